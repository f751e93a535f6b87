//! What there is to say about the selected set at a glance.

use std::rc::Rc;

use orbitone::group::Group;
use orbitone::limits::CATALOGUE;
use orbitone::sets::{PcSet, Report};
use orbitone::worker::sets::{AboutClass, AboutSet, CatalogueName, ClassFacts, Relative, SetFacts};
use yew::prelude::*;

use super::controls::FORMS;
use super::relations::{ZGroup, chip};
use super::view::{Mode, View};
use crate::components::clock::label_of;
use crate::components::controls::{Fold, Term};
use crate::components::facts::{fact, long, names, report_lines};
use crate::components::hooks::{pending, use_answer, use_answer_on_budget};
use crate::components::notice::sentence;
use crate::components::staff::note_names;
use crate::numbers::joined;

/// The facts of the report that are drawn in ways of their own below. Any other shows as its line.
const DRAWN: &[&str] = &[
    "forte_name",
    "names",
    "rhythm_names",
    "prime_rahn",
    "prime_forte",
    "prime_forte_group",
    "catalogue_number",
    "interval_vector",
    "normal_order",
    "symmetries",
    "z_related",
    "complement",
    "self_complementary",
    "collins_code",
];
/// Those that stand under the text box, or in a fold.
const ELSEWHERE: &[&str] = &[
    "read_as",
    "remarks",
    "members",
    "subset_classes",
    "superset_classes",
    "modes",
    "properties",
    "lacking_properties",
    "max_variety",
    "fourier",
    "fourier_phases",
    "comparison",
];
/// The lines that have a place among the drawn facts. The rest come after those.
const PLACED: &[&str] = &["steps", "class_size", "note_cents", "step_cents"];

const PRIME_FORM: &str = "The member that stands for the whole class in the list.";
const FORTE_NAME: &str = "Its place in Forte's list: the number of notes, and then a running number. Z marks a class \
    that shares its interval vector. A is the transpositions of the prime form, and B their inversions; a list that \
    merges the two leaves the letter out.";

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub view: Rc<View>,
    /// The set on the clock, which during a drag is ahead of the view.
    pub set: Rc<PcSet>,
}

/// A bar for each interval class, with numbers where they fit.
fn vector_chart(vector: &[usize]) -> Html {
    let most = vector.iter().copied().max().unwrap_or(0).max(1) as f64;
    let slot = (300.0 / vector.len() as f64).min(36.0);
    let left = |index: usize| (index as f64 + 0.12) * slot;
    let bars = vector.iter().enumerate().filter(|(_, pairs)| **pairs > 0);
    let bars: String = bars
        .map(|(i, &pairs)| {
            format!("M{:.1},34v-{:.1}h{:.1}V34z", left(i), 32.0 * pairs as f64 / most, (0.76 * slot).max(1.0))
        })
        .collect();
    let every = [1, 2, 5, 10, 20, 50, 100]
        .into_iter()
        .find(|&every| every as f64 * slot >= 20.0 + every as f64 / 4.0)
        .unwrap_or(100);
    html! {
        <svg class="vector" viewBox="0 0 310 48" role="img" aria-label="Pairs of notes at each interval">
            <path d={bars} />
            <line x1="0" x2={(slot * vector.len() as f64).to_string()} y1="34.5" y2="34.5" />
            for class in (every..=vector.len()).step_by(every) {
                <text x={format!("{:.1}", (class as f64 - 0.5) * slot)} y="46">{ class }</text>
            }
        </svg>
    }
}

fn numbers(numbers: &[usize], open: char, close: char) -> String {
    format!("{open}{}{close}", joined(numbers, " "))
}

fn heading(view: &View, SetFacts { set, forte_name, names, rhythm_names, .. }: &SetFacts) -> Html {
    let is_pitch = view.mode == Mode::Pitch;
    let forte_name = forte_name.clone().filter(|_| view.has_names());
    let names = match view.mode {
        Mode::Pitch if forte_name.is_none() => String::new(),
        Mode::Pitch => sentence(names.join(", ")),
        Mode::Rhythm => sentence(rhythm_names.join("; ")),
    };
    let title = match &forte_name {
        Some(name) => name.clone(),
        None if (1..=8).contains(&set.size()) && is_pitch => {
            let spelled = note_names(&view.written(set));
            let unit = if view.is_in_cents() { " ¢" } else { "" };
            joined(set.pcs().iter().map(|&pc| label_of(view.dial, &spelled, pc)), " ") + unit
        }
        None if set.size() <= 8 || !is_pitch && set.n() <= 32 => view.spell(set),
        None => format!("{} of {}", set.size(), set.n()),
    };
    html! {
        <>
            if forte_name.is_some() { <span class="hint">{ "Forte name" }</span><Term of="Forte name" text={FORTE_NAME} /> }
            <h2>{ title }<span class="names" title={names.clone()}>{ names.trim_end_matches('.') }</span></h2>
        </>
    }
}

/// What the set is called.
#[function_component]
pub(super) fn Title(Props { view, set }: &Props) -> Html {
    let own = use_answer(AboutSet { set: (**set).clone() });
    html! { <div class={classes!("facts", "title", own.staleness())}>{ own.show_latest(|own| heading(view, own)) }</div> }
}

/// Where the conventions part, the other one is shown too.
fn prime_form(class: &ClassFacts) -> Html {
    let rival = |(form, author)| {
        let (_, other) = class.rivals.iter().find(|(rival, _)| *rival == form)?;
        Some(html! {
            <div class="hint">{ long(format!("{author}: {}", numbers(other.pcs(), '(', ')'))) }</div>
        })
    };
    html! { <>{ long(numbers(class.prime.pcs(), '(', ')')) }{ for FORMS.into_iter().filter_map(rival) }</> }
}

fn interval_vector(SetFacts { set, interval_vector, .. }: &SetFacts) -> Html {
    html! {
        <>
            { long(numbers(interval_vector, '⟨', '⟩')) }
            if set.size() > 1 { { vector_chart(interval_vector) } }
        </>
    }
}

fn symmetries(SetFacts { symmetries, .. }: &SetFacts) -> Html {
    long(if symmetries.is_empty() { "none".into() } else { symmetries.join(", ") })
}

#[function_component]
fn CatalogueNumber(super::Props { view }: &super::Props) -> Html {
    use_answer(CatalogueName { of: view.classed(&view.set) }).show(|name| {
        html! {
            <>
                <span class="place">{ name.clone() }</span>
                if view.n() == 12 && view.has_names() { <span class="hint">{ " not Forte's number" }</span> }
            </>
        }
    })
}

#[function_component]
pub(super) fn Facts(Props { view, set }: &Props) -> Html {
    let own = use_answer(AboutSet { set: (**set).clone() });
    let drawn = names(&[DRAWN, ELSEWHERE]);
    let class = use_answer_on_budget(Some(AboutClass { of: view.classed(set), form: view.form(), drawn }));
    let lines = class.latest().map_or(&[][..], |class| &class.lines);
    let shown = |label, name, value| fact(label, Report::explanation(name), value);
    let own_fact = |label, name, draw: fn(&SetFacts) -> Html| {
        shown(label, name, own.latest().map(draw).unwrap_or_default())
    };
    // The searches wait for the end of a drag.
    let when_still = |search: Html| if *set == view.set { search } else { pending() };
    let is_numbered = set.n() <= CATALOGUE && matches!(view.list.group(), "T" | "TI");
    let catalogue_number = when_still(html! { <CatalogueNumber {view} /> });
    let z_related = when_still(html! { <ZGroup key={set.to_string()} {view} /> });
    let complement = html! {
        <div class="chips">
            { chip(view, &Relative::new(set.complement(), &Group::T, None)) }
            if class.latest().is_some_and(|class| class.is_self_complementary) {
                <span>{ "in the same class" }</span>
            }
        </div>
    };
    let cents = report_lines(lines, |name| {
        view.mode == Mode::Pitch && name.ends_with("_cents") && PLACED.contains(&name)
    });
    html! {
        <>
            <dl class={classes!("facts", class.staleness())}>
                { fact("Prime form", PRIME_FORM, class.show_latest(prime_form)) }
                { own_fact("Interval vector", "interval_vector", interval_vector) }
                { report_lines(lines, |name| name == "steps") }
                if view.is_in_cents() { { cents.clone() } }
                { shown("Z-related", "z_related", z_related) }
            </dl>
            <Fold title="More facts">
                <dl class={classes!("facts", class.staleness())}>
                    if is_numbered { { shown("Catalogue no.", "catalogue_number", catalogue_number) } }
                    { own_fact("Normal order", "normal_order", |own| long(numbers(&own.normal_order, '[', ']'))) }
                    { own_fact("Symmetries", "symmetries", symmetries) }
                    { report_lines(lines, |name| name == "class_size") }
                    { shown("Complement", "complement", complement) }
                    if !view.is_in_cents() { { cents } }
                    { report_lines(lines, |name| !PLACED.contains(&name)) }
                    { own_fact("Collins's code", "collins_code", |own| long(own.collins_code.to_string())) }
                </dl>
            </Fold>
        </>
    }
}
