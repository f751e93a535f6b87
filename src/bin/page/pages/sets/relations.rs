//! The sets that are related to the selected one, each a link.

use std::rc::Rc;

use orbitone::BigUint;
use orbitone::group::Group;
use orbitone::sets::Form;
use orbitone::worker::sets::{self, Relation, Relative, Relatives, Rotation, ZSearch};
use yew::prelude::*;

use super::Props;
use super::view::View;
use crate::components::hooks::{use_answer, use_answer_on_budget};
use crate::numbers::{abridged, joined};
use crate::pages::frame::PageView;

/// The most sets that one section draws.
const SHOWN: usize = 96;
/// The work of the first search for Z-partners: about a third of a second.
const FIRST_SEARCH: u64 = 200_000_000;

/// A link that puts a set on the clock.
pub(super) fn chip(view: &View, Relative { set, forte_name, remark }: &Relative) -> Html {
    html! {
        <a class="chip" href={view.show(set.clone()).to_string()}>
            if let Some(name) = forte_name.as_ref().filter(|_| view.has_names()) {
                <b>{ name }</b>{ " " }
            }
            { view.spell(set) }
            if let Some(remark) = remark { { " " }<i>{ remark }</i> }
        </a>
    }
}

fn chips(view: &View, first: &[Relative], total: &BigUint) -> Html {
    let rest = (*total > SHOWN.into()).then(|| format!("… the first {SHOWN} of {}", abridged(total)));
    html! {
        <div class="chips">
            if first.is_empty() { { "none" } }
            { for first.iter().map(|relative| chip(view, relative)) }
            if let Some(rest) = rest { <span class="hint">{ rest }</span> }
        </div>
    }
}

#[function_component]
pub(super) fn ZGroup(Props { view }: &Props) -> Html {
    let work = use_state(|| FIRST_SEARCH);
    let answer = use_answer(ZSearch { set: (*view.set).clone(), work: *work });
    let onclick = move |_| work.set(work.saturating_mul(10));
    answer.show(|found| {
        let classes = found.classes.iter().take(SHOWN);
        let first: Vec<_> = classes.map(|class| Relative::new(class.clone(), &Group::TI, None)).collect();
        html! {
            <>
                if found.is_complete || !first.is_empty() {
                    { chips(view, &first, &found.classes.len().into()) }
                }
                if !found.is_complete {
                    <p class="hint">{ "Incomplete: the search used up its budget, so there may be more." }</p>
                    <button {onclick}>{ "Search ten times longer" }</button>
                }
            </>
        }
    })
}

fn rotations(author: &'static str, rotations: &[Rotation]) -> Html {
    let line = |rotation: &Rotation| {
        html! {
            <tr class={classes!(rotation.wins.then_some("wins"))}>
                <td>if rotation.is_inverted { <i>{ "I: " }</i> }{ joined(&rotation.order, " ") }</td>
                <td>{ joined(&rotation.from_zero, " ") }</td>
                <td>{ &rotation.verdict }</td>
            </tr>
        }
    };
    html! {
        <table class="working">
            <caption>{ author }</caption>
            <thead><tr><th>{ "Rotation" }</th><th>{ "From 0" }</th><th>{ "Verdict" }</th></tr></thead>
            <tbody>{ for rotations.iter().map(line) }</tbody>
        </table>
    }
}

#[function_component]
pub(super) fn Working(Props { view }: &Props) -> Html {
    let rahn = use_answer(sets::Working { of: view.classed(&view.set), form: Form::Rahn });
    let forte = use_answer(sets::Working { of: view.classed(&view.set), form: Form::Forte });
    let scope = match view.list.group() {
        "T" => "Write the set from each of its notes in turn",
        _ => "Under TI, write the set and its inversion (I) from each note in turn",
    };
    let rule = "The narrowest wins. Rahn breaks ties from the right, Forte from the left.";
    let cut = if view.set.size() > 16 { " Only the narrowest are shown." } else { "" };
    html! {
        <>
            <p class="hint">{ format!("{scope}, and move each to 0. {rule}{cut}") }</p>
            { rahn.show_latest(|found| rotations("Rahn", found)) }
            { forte.show_latest(|found| rotations("Forte", found)) }
        </>
    }
}

#[derive(Properties, PartialEq)]
pub(super) struct ChipsProps {
    pub view: Rc<View>,
    pub relation: Relation,
}

/// The sets that stand in one relation to the selected one.
#[function_component]
pub(super) fn Chips(ChipsProps { view, relation }: &ChipsProps) -> Html {
    let question = Relatives { of: view.classed(&view.set), relation: *relation, most: SHOWN };
    use_answer_on_budget(Some(question)).show_latest(|related| chips(view, &related.first, &related.total))
}

#[function_component]
pub(super) fn Inclusions(Props { view }: &Props) -> Html {
    let search = |condition: &str| {
        let link = view.after(|view| {
            view.list.query.remove("k");
            view.list.query.clear_search();
            view.list.query.set(condition, joined(view.set.pcs(), ","));
        });
        link.to_string()
    };
    html! {
        <>
            <h3>{ "One note less " }<a href={search("within")}>{ "List all subsets" }</a></h3>
            <Chips {view} relation={Relation::Subsets} />
            <h3>{ "One note more " }<a href={search("contains")}>{ "List all supersets" }</a></h3>
            <Chips {view} relation={Relation::Supersets} />
        </>
    }
}

#[function_component]
pub(super) fn Modes(Props { view }: &Props) -> Html {
    html! {
        <>
            <p class="hint">{ "The same steps, started from each note in turn." }</p>
            <Chips {view} relation={Relation::Modes} />
        </>
    }
}
