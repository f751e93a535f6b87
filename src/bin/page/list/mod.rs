//! A list of any length on the page: its run, its rows in view, and saving it.

mod painter;
mod rows;
mod run;
mod save;
mod slices;
mod status;
mod table;
mod view;
mod viewport;

use std::rc::Rc;

use orbitone::worker::entries::{Columns, Listed, RecordOf};
use yew::prelude::*;

use crate::components::address::use_here;
use crate::components::controls::{Choice, Term, picks};
use crate::components::hooks::use_answer_on_budget;
pub(crate) use painter::{Card, Cell, Direction, Heading, Paint, Painter, Selection, Sorting};
use run::Run;
use save::SaveMenu;
pub(crate) use slices::count_by_search;
use status::{Status, Total};
use view::Layout;
pub(crate) use view::{Chance, ListView};
use viewport::Viewport;

/// How many finished or stopped lists are kept, so that Back finds them again.
const KEPT_RUNS: usize = 4;

/// The user's wish that a list be generated, however long it is.
#[derive(Clone, PartialEq)]
pub(crate) struct Order {
    /// Tells this wish from an earlier one for the same list.
    pub serial: u32,
    pub whole_link: String,
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub list: ListView,
    /// The text of the selected object, if the list may hold it.
    pub selected: Option<String>,
    #[prop_or(Listed::Representative)]
    pub listed: Listed,
    /// Without a selection, a sample selects its first row.
    pub has_selection: bool,
    pub paint: Paint,
    pub title: AttrValue,
    /// The name of what is listed, and a sentence that explains it.
    pub term: &'static str,
    pub explanation: &'static str,
    #[prop_or_default]
    pub order: Option<Order>,
    /// What stands beside Surprise me, and under it.
    #[prop_or_default]
    pub tools: Html,
    #[prop_or_default]
    pub note: Html,
}

/// The run of the list in view.
#[hook]
fn use_run(list: &ListView, painter: &dyn Painter) -> Rc<Run> {
    let redraw = use_force_update();
    let kept = use_mut_ref(Vec::<Rc<Run>>::new);
    let columns = Columns { facts: painter.facts(), has_class_size: painter.has_quick_sizes() };
    let run = use_memo((list.query.clone(), columns), |(query, columns)| {
        let mut kept = kept.borrow_mut();
        let known = kept
            .iter()
            .position(|run| run.query == *query && run.columns == *columns)
            .map(|place| kept.remove(place));
        let changed = Callback::from(move |()| redraw.force_update());
        let run = known.unwrap_or_else(|| Run::new(query.clone(), columns.clone(), changed));
        kept.retain(|run| run.is_worth_keeping());
        kept.insert(0, run.clone());
        kept.truncate(KEPT_RUNS + 1);
        // Not in an effect: so the list is the first question, and is answered while the page is laid out.
        run.open();
        run
    });
    use_effect_with((*run).clone(), |run| {
        let run = run.clone();
        move || run.close()
    });
    (*run).clone()
}

/// The record of the selected object. Within one list the last one stays until the next is known, so that the
/// mark moves and does not blink.
#[hook]
fn use_selected(props: &Props) -> Option<Vec<u64>> {
    let link = props.list.whole();
    let known = use_memo(link.clone(), |_| std::cell::RefCell::new(None));
    let question = props.selected.clone().map(|object| RecordOf { link, object, listed: props.listed });
    let answer = use_answer_on_budget(question);
    if answer.staleness().is_none() || props.selected.is_none() {
        known.replace(answer.get().cloned());
    }
    known.borrow().clone()
}

#[function_component]
pub(crate) fn List(props: &Props) -> Html {
    let Props { list, paint, .. } = props;
    let address = use_here();
    let run = use_run(list, &*paint.0);
    let selected = use_selected(props);
    let served = use_mut_ref(|| None);
    let order = props.order.clone().filter(|order| order.whole_link == list.whole());
    use_effect_with((run.clone(), order), move |(run, order)| {
        if order.is_some() && served.replace(order.clone()) != *order {
            run.generate();
        }
    });
    let layouts = picks([(Layout::Table, "Table"), (Layout::Gallery, "Gallery")], &list.layout, |layout| {
        Some(paint.0.with_list(ListView { layout, ..list.clone() }, Selection::Keep))
    });
    let whole = list.query.is_sample().then(|| {
        let mut whole = list.clone();
        whole.query.clear_sample();
        paint.0.with_list(whole, Selection::Keep).to_string()
    });
    let surprise = address.through(&Callback::from({
        let list = list.clone();
        let painter = paint.0.clone();
        move |_: MouseEvent| {
            let mut sample = list.clone();
            sample.pick_afresh(painter.chance());
            painter.with_list(sample, Selection::Clear)
        }
    }));
    let version = run.version();
    let selects_first = list.query.is_sample() && !props.has_selection;
    html! {
        <section class="panel list" aria-label="List">
            <div class="list-head">
                <div class="caption">
                    <h2>{ &props.title }</h2>
                    <Term of={props.term} text={props.explanation} />
                </div>
                <Total run={run.clone()} {version} />
            </div>
            <Status run={run.clone()} {version}>
                if let Some(href) = whole { <a {href}>{ "Whole list" }</a> }
                { props.tools.clone() }
                <button onclick={surprise}>{ "Surprise me" }</button>
            </Status>
            { props.note.clone() }
            <Viewport
                key={format!("{} {}", run.link, run.columns.facts.join(","))} run={run.clone()} {version} {address} layout={list.layout}
                {selects_first} {selected} paint={paint.clone()}
            >
                <Choice label="View" hides_label=true options={layouts} />
            </Viewport>
            <SaveMenu run={run.clone()} {version} />
        </section>
    }
}
