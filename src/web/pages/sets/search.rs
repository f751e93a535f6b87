//! The filters, each with the number of classes that it alone would keep.

use yew::prelude::*;

use super::Props;
use crate::error::{Error, Result};
use crate::numbers::abridged;
use crate::sets::filter::Filter;
use crate::sets::query::{vector_text, write};
use crate::sets::{PcSet, SetClasses, reader as set};
use crate::text::{Modulus, search};
use crate::web::components::address::use_here;
use crate::web::components::controls::Term;
use crate::web::components::field::Field;
use crate::web::components::hooks::use_answer;
use crate::web::components::notice::alerts;
use crate::web::pages::frame::{PageView, unless_blank};
use crate::worker::lists::Tally;

#[derive(Properties, PartialEq)]
struct KeepsProps {
    link: String,
}

#[function_component]
fn Keeps(KeepsProps { link }: &KeepsProps) -> Html {
    let tally = use_answer(Tally(link.clone()));
    let text =
        tally.get().map(|(count, is_all)| format!("{}{}", if *is_all { "" } else { "≥ " }, abridged(count)));
    html! { <span class="keeps" title="Classes that this condition alone keeps">{ text }</span> }
}

type Switch = fn(&mut Filter) -> &mut bool;

const SWITCHES: [(&str, Switch, &str); 4] = [
    (
        "Mirror-symmetric",
        |filter| &mut filter.inversion,
        "Some inversion leaves the set unchanged, so its clock has an axis.",
    ),
    (
        "Repeating",
        |filter| &mut filter.transposition,
        "A transposition within the octave leaves the set unchanged, as in Messiaen's modes.",
    ),
    (
        "Self-complementary",
        |filter| &mut filter.self_complementary,
        "The notes that the set lacks form a set of the same class.",
    ),
    (
        "Z-related",
        |filter| &mut filter.z_related,
        "Another class has the same interval vector; the list shows such classes together.",
    ),
];

fn read_set(text: &str, of: &SetClasses) -> Result<Option<PcSet>> {
    unless_blank(text, |text| Ok(set::read_under(text, Modulus::Fixed(of.n), &of.group)?.likeliest.set))
}

#[function_component]
pub(super) fn Search(Props { view }: &Props) -> Html {
    let address = use_here();
    let refusal = use_state(|| None::<(AttrValue, Error)>);
    let n = view.classes.n;
    let filter = &view.classes.filter;
    let keeps = |alone: Filter| {
        let classes = SetClasses { filter: Filter::default(), ..view.classes.clone() }.filtered(alone).ok();
        let classes = classes.filter(|classes| !classes.filter.is_empty());
        classes.map(|classes| html! { <Keeps link={write(&classes).to_string()} /> })
    };
    let edit = |apply: fn(&mut Filter, &str, &SetClasses) -> Result<()>| {
        let of = view.classes.clone();
        view.edit(move |view, text| apply(&mut view.classes.filter, text, &of))
    };
    let group = view.classes.group.clone();
    let about = Callback::from(move |text: String| {
        let reading =
            set::read_under(&text, Modulus::Fixed(n), &group).ok().map(|readings| readings.likeliest);
        reading.map(|reading| super::input::read_as(&reading)).unwrap_or_default()
    });
    let text = |set: &Option<PcSet>| set.as_ref().map(PcSet::to_string).unwrap_or_default();
    let switch = |(name, field, help): (&'static str, Switch, &'static str)| {
        let mut alone = Filter::default();
        let is_on = *field(&mut filter.clone());
        // Z-groups are costly enough to count only when asked for.
        *field(&mut alone) = true;
        alone.z_related &= is_on;
        let view = view.clone();
        let address = address.clone();
        let refusal = refusal.setter();
        let onchange = move |_| {
            let flipped = view.try_after(|view| {
                *field(&mut view.classes.filter) = !is_on;
                Ok(())
            });
            refusal
                .set(flipped.map(|link| address.go(link)).err().map(|error| (address.link.clone(), error)));
        };
        html! {
            <div class="caption">
                <label class="check"><input type="checkbox" checked={is_on} {onchange} />{ name }</label>
                <Term of={name} text={help} />
                { keeps(alone) }
            </div>
        }
    };
    let refusal = refusal.as_ref().filter(|(link, _)| *link == address.link).map(|(_, error)| error.clone());
    html! {
        <div class="search">
            <Field
                label="Contains" placeholder="0 4 7" value={text(&filter.contains)} about={about.clone()}
                edit={edit(|filter, text, of| read_set(text, of).map(|set| filter.contains = set))}
            >{ keeps(Filter { contains: filter.contains.clone(), ..Filter::default() }) }</Field>
            <Field
                label="Lies within" placeholder="C D E F G A B" value={text(&filter.within)} {about}
                edit={edit(|filter, text, of| read_set(text, of).map(|set| filter.within = set))}
            >{ keeps(Filter { within: filter.within.clone(), ..Filter::default() }) }</Field>
            <Field
                label="Vector" hint="* is any" placeholder="0,*,1,..."
                value={filter.vector.as_deref().map(vector_text).unwrap_or_default()}
                edit={edit(|filter, text, of| unless_blank(text, |text| search::vector(text, of.n)).map(|vector| filter.vector = vector))}
            >{ keeps(Filter { vector: filter.vector.clone(), ..Filter::default() }) }</Field>
            <Field
                label="Step range" placeholder="1..2"
                value={filter.steps.map(|(low, high)| format!("{low}..{high}")).unwrap_or_default()}
                edit={edit(|filter, text, of| unless_blank(text, |text| search::range(text, of.n)).map(|range| filter.steps = range))}
            >{ keeps(Filter { steps: filter.steps, ..Filter::default() }) }</Field>
            <div>{ for SWITCHES.map(switch).into_iter() }</div>
            { alerts(refusal.as_slice()) }
            <button
                disabled={filter.is_empty()}
                onclick={address.to(view.after(|view| view.classes.filter = Filter::default()))}
            >
                { "Clear search" }
            </button>
        </div>
    }
}
