//! The sets that are related to the selected one, each a link.

use yew::prelude::*;

use super::Props;
use super::view::{Mode, View};
use crate::group::Group;
use crate::numbers::{abridged, joined, thousands};
use crate::sets::table::class_name;
use crate::sets::working::rotations;
use crate::sets::{Form, PcSet};
use crate::web::components::hooks::use_answer;
use crate::web::pages::frame::PageView;
use crate::worker::sets::{Neighbours, ZSearch, notes};

/// The most sets that one section draws.
const SHOWN: usize = 96;
/// The work of the first search for Z-partners: about a third of a second.
const FIRST_SEARCH: u64 = 200_000_000;

/// A link that puts `set` on the clock, with the name of its class under `group` and a remark.
pub(super) fn chip(view: &View, set: &PcSet, group: &Group, remark: Option<String>) -> Html {
    let name = class_name(set, group).filter(|_| view.mode == Mode::Pitch);
    html! {
        <a class="chip" href={view.show(set.clone()).to_string()}>
            if let Some(name) = name { <b>{ name.to_string() }</b>{ " " } }
            { view.spell(set) }
            if let Some(remark) = remark { { " " }<i>{ remark }</i> }
        </a>
    }
}

fn chips(mut chips: impl Iterator<Item = Html>, total: String) -> Html {
    let shown: Vec<Html> = chips.by_ref().take(SHOWN).collect();
    html! {
        <div class="chips">
            if shown.is_empty() { { "none" } }
            { for shown.into_iter() }
            if chips.next().is_some() {
                <span class="hint">{ format!("… the first {SHOWN} of {total}") }</span>
            }
        </div>
    }
}

#[function_component]
pub(super) fn ZGroup(Props { view }: &Props) -> Html {
    let work = use_state(|| FIRST_SEARCH);
    use_answer(ZSearch(notes(&view.set), *work)).show(|(partners, is_complete)| {
        let each = partners
            .iter()
            .map(|pcs| chip(view, &PcSet::reduced(view.classes.n, pcs.clone()), &Group::TI, None));
        html! {
            <>
                if *is_complete || !partners.is_empty() { { chips(each, thousands(partners.len())) } }
                if !is_complete {
                    <p class="hint">{ "Incomplete: the search used up its budget, so there may be more." }</p>
                    <button onclick={move |_| work.set(work.saturating_mul(10))}>
                        { "Search ten times longer" }
                    </button>
                }
            </>
        }
    })
}

#[function_component]
pub(super) fn Working(Props { view }: &Props) -> Html {
    let table = |form: Form, author: &'static str| {
        let mut rotations = rotations(&view.set, view.classes.group != Group::T, form);
        // Of very many rotations, show the narrowest.
        if rotations.len() > 32 {
            rotations.sort_by_key(|rotation| (!rotation.wins, rotation.from_zero.last().copied()));
            rotations.truncate(8);
        }
        html! {
            <table class="working">
                <caption>{ author }</caption>
                <thead><tr><th>{ "Rotation" }</th><th>{ "From 0" }</th><th>{ "Verdict" }</th></tr></thead>
                <tbody>
                    for rotation in rotations {
                        <tr class={classes!(rotation.wins.then_some("wins"))}>
                            <td>
                                if rotation.is_inverted { <i>{ "I: " }</i> }{ joined(rotation.order, " ") }
                            </td>
                            <td>{ joined(rotation.from_zero, " ") }</td>
                            <td>{ rotation.verdict }</td>
                        </tr>
                    }
                </tbody>
            </table>
        }
    };
    let scope = match view.classes.group {
        Group::T => "Write the set from each of its notes in turn",
        _ => "Under TI, write the set and its inversion (I) from each note in turn",
    };
    let cut = if view.set.size() > 16 { " Only the narrowest are shown." } else { "" };
    html! {
        <>
            <p class="hint">
                { format!("{scope}, and move each to 0. The narrowest wins. Rahn breaks ties from the right, Forte from the left.{cut}") }
            </p>
            { table(Form::Rahn, "Rahn") }
            { table(Form::Forte, "Forte") }
        </>
    }
}

#[function_component]
pub(super) fn Members(Props { view }: &Props) -> Html {
    let group = &view.classes.group;
    chips(
        view.set.members(group).map(|member| chip(view, &member, &Group::T, None)),
        abridged(&view.set.class_size(group)),
    )
}

#[function_component]
pub(super) fn Inclusions(Props { view }: &Props) -> Html {
    let group = &view.classes.group;
    let n = view.classes.n;
    let smaller = use_answer(Neighbours(notes(&view.set), group.to_string(), false));
    let larger = use_answer(Neighbours(notes(&view.set), group.to_string(), true));
    let draw = |classes: &Vec<(Vec<usize>, usize)>| {
        let each = classes.iter().map(|(pcs, times)| {
            chip(view, &PcSet::reduced(n, pcs.clone()), group, (*times > 1).then(|| format!("×{times}")))
        });
        chips(each, thousands(classes.len()))
    };
    let search = |is_within: bool| {
        let link = view.after(|view| {
            view.classes.k = None;
            view.classes.filter = Default::default();
            let filter = &mut view.classes.filter;
            *(if is_within { &mut filter.within } else { &mut filter.contains }) = Some((*view.set).clone());
        });
        link.to_string()
    };
    html! {
        <>
            <h3>{ "One note less " }<a href={search(true)}>{ "List all subsets" }</a></h3>
            { smaller.show(draw) }
            <h3>{ "One note more " }<a href={search(false)}>{ "List all supersets" }</a></h3>
            { larger.show(draw) }
        </>
    }
}

#[function_component]
pub(super) fn Modes(Props { view }: &Props) -> Html {
    let each = view.set.modes().map(|mode| {
        let name =
            mode.common_names().into_iter().find(|&(_, root)| root == 0).filter(|_| view.mode == Mode::Pitch);
        chip(view, &mode, &Group::T, name.map(|(name, _)| name.into()))
    });
    html! {
        <>
            <p class="hint">{ "The same steps, started from each note in turn." }</p>
            { chips(each, thousands(view.set.size() * view.set.period() / view.classes.n)) }
        </>
    }
}
