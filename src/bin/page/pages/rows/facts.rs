//! What there is to say about a whole row.

use std::rc::Rc;

use orbitone::partitions::Partition;
use orbitone::rows::{Report, Row, Study};
use orbitone::text::{Link, modulus};
use orbitone::worker::rows::{AboutRow, RowFacts, Segment};
use yew::prelude::*;

use super::view::View;
use crate::components::address::use_here;
use crate::components::controls::{Fold, toggle};
use crate::components::facts::{fact, link_chip, long, names, report_lines};
use crate::components::field::Field;
use crate::components::hooks::use_answer;
use crate::numbers::{abridged, joined};
use crate::pages::frame::PageView;

/// The facts of the report that are drawn in ways of their own below. Any other shows as its line.
const DRAWN: &[&str] =
    &["all_interval", "derived_from", "representative", "trope", "discrete_segments", "overlapping_segments"];
/// They stand under the text box.
const ELSEWHERE: &[&str] = &["read_as", "remarks"];
/// The lines that have a place among the drawn facts. The rest come after those.
const PLACED: &[&str] = &["intervals", "symmetries"];

/// The class of some notes, as a link to them on the page of sets.
fn segment(Segment { notes, prime, forte_name }: &Segment) -> Html {
    let name = forte_name.as_ref().map_or_else(String::new, |name| format!("{name} "));
    link_chip(notes.link(), format!("{name}({})", joined(prime.pcs(), " ")))
}

fn all_interval(view: &View, row: &Row) -> Html {
    let chip = |route, text: &str| {
        let link = Link::to(route).with("n", row.n()).with("row", joined(row.notes(), ","));
        link_chip(link.with_choice("labels", view.dial.labels()), text.into())
    };
    html! {
        <div class="chips">
            { if row.is_all_interval() { "yes" } else { "no" } }
            if view.has_dils() {
                { chip("rows", "See its matrix") }
            } else if row.is_all_interval() {
                { chip("dils", "See the others") }
            }
        </div>
    }
}

fn trope(halves: &[Segment; 2]) -> Html {
    let first = &halves[0].notes;
    let partition = Partition::from_labels((0..first.n()).map(|note| first.contains(note)));
    html! {
        <div class="chips">
            { for halves.iter().map(segment) }{ link_chip(partition.link(), "See all tropes".into()) }
        </div>
    }
}

/// Each class leads to the other rows that are derived from it.
fn derived(view: &View, classes: &[Segment]) -> Html {
    let chip = |Segment { prime, forte_name, .. }: &Segment| {
        let name = forte_name.clone().unwrap_or_else(|| format!("({})", joined(prime.pcs(), " ")));
        let others = Link::to("rows").with("n", view.n()).with("derived", joined(prime.pcs(), ","));
        link_chip(
            others.with("row", joined(&view.notes, ",")).with_choice("labels", view.dial.labels()),
            format!("{name}: list all"),
        )
    };
    html! { <div class="chips">{ for classes.iter().map(chip) }</div> }
}

fn list(view: &View, facts: &RowFacts) -> Html {
    let RowFacts { row, representative, lines, .. } = facts;
    let shown = |label, name, value| fact(label, Report::explanation(name), value);
    let notes = long(joined(row.notes().iter().map(|&note| view.dial.text(note)), " "));
    let least = link_chip(view.show(representative.notes()), representative.to_string());
    let size = format!("{} under {}", abridged(&facts.class_size), facts.under);
    html! {
        <dl>
            { shown("Row", "row", notes) }
            { report_lines(lines, |name| name == "intervals") }
            { shown("All-interval", "all_interval", all_interval(view, row)) }
            if !facts.derived_from.is_empty() { { shown("Derived from", "derived_from", derived(view, &facts.derived_from)) } }
            { report_lines(lines, |name| name == "symmetries") }
            { shown("Representative", "representative", least) }
            { shown("Class size", "class_size", size.into()) }
            { report_lines(lines, |name| !PLACED.contains(&name)) }
            { facts.trope.as_ref().map(|halves| shown("Trope", "trope", trope(halves))) }
        </dl>
    }
}

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub view: Rc<View>,
    pub row: Row,
}

#[function_component]
pub(super) fn Facts(Props { view, row }: &Props) -> Html {
    let address = use_here();
    let answer = use_answer(AboutRow { of: view.shown(row), drawn: names(&[DRAWN, ELSEWHERE]) });
    let discrete = answer.latest().into_iter().flat_map(|facts| &facts.discrete);
    let overlapping = answer.latest().into_iter().flat_map(|facts| &facts.overlapping);
    let edit = view.edit(|view, text| modulus(text).map(|overlap| view.overlap = overlap));
    html! {
        <>
            <div class={classes!("facts", answer.staleness())}>
                { answer.show_latest(|facts| list(view, facts)) }
            </div>
            <Fold title="Segments" opens={view.wraps || view.overlap != Study::USUAL_OVERLAP}>
                for parts in discrete {
                    <h3>{ format!("In groups of {}", parts[0].notes.size()) }</h3>
                    <div class="chips">{ for parts.iter().map(segment) }</div>
                }
                <Field
                    label="Overlapping" hint="notes at a time" value={view.overlap.to_string()}
                    range={(1, row.n())} {edit}
                />
                { toggle(&address, "Run round the end", view.wraps, view.after(|view| view.wraps ^= true)) }
                <div class="chips">{ for overlapping.map(segment) }</div>
            </Fold>
        </>
    }
}
