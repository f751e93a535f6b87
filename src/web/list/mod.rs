//! A list of any length on the page: its run, its rows in view, and saving it.

mod rows;
mod run;
mod save;
mod slices;
mod status;
mod table;
mod view;
mod viewport;

use std::rc::Rc;

use yew::prelude::*;

use super::components::address::use_here;
use super::components::controls::{Choice, Term, picks};
use crate::list::Query;
use crate::list::params::Link;
use crate::list::sample::Sample;
use crate::sets::query::Sort;
use run::Run;
use save::SaveMenu;
pub(crate) use slices::count_by_search;
use status::{Status, Total};
use view::Layout;
pub(crate) use view::ListView;
use viewport::Viewport;

/// A column of the table.
#[derive(Clone, PartialEq)]
pub(crate) struct Heading {
    pub name: &'static str,
    /// About how many characters its cells have.
    pub width: usize,
    /// Where space is short, columns of a higher rank are left out first. Rank 0 stays.
    pub rank: u8,
    /// The order that a click asks for, and whether it is the present one and descending.
    pub sorts: Option<(Link, Option<bool>)>,
}

impl Heading {
    /// A column that does not sort.
    pub(crate) fn plain(name: &'static str, width: usize, rank: u8) -> Self {
        Self { name, width, rank, sorts: None }
    }
}

/// How a page draws its records.
pub(crate) trait Painter {
    /// The first heading is that of the row's number, which the list draws itself.
    fn headings(&self) -> Vec<Heading>;
    /// The other cells of a row.
    fn cells(&self, record: &[u64]) -> Vec<String>;
    /// Whether neighbours differ in the end of their first cell, so that a long one should lose its start.
    fn differs_at_end(&self) -> bool {
        false
    }
    /// The picture and caption in the gallery.
    fn card(&self, record: &[u64]) -> (Html, String);
    /// Whether a row begins a new group after the row before it.
    fn starts_group(&self, _previous: &[u64], _record: &[u64]) -> bool {
        false
    }
    /// The link that selects a record.
    fn select(&self, record: &[u64]) -> Link;
    fn with_list(&self, list: ListView, keeps_selection: bool) -> Link;
}

/// A painter that is equal only to itself.
#[derive(Clone)]
pub(crate) struct Paint(pub Rc<dyn Painter>);

impl PartialEq for Paint {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub query: Query,
    #[prop_or_default]
    pub sort: Option<Sort>,
    pub list: ListView,
    /// The record of the selected object's class, once that is known.
    pub selected: Option<Vec<u64>>,
    /// Without a selection, a sample selects its first row.
    pub has_selection: bool,
    pub paint: Paint,
    pub title: AttrValue,
    /// The name of what is listed, and a sentence that explains it.
    pub term: (&'static str, &'static str),
    /// Each new value asks for the list of that link to be generated, however long it is.
    #[prop_or_default]
    pub order: Option<(u32, Link)>,
}

/// Short enough to read out.
pub(crate) fn fresh_seed() -> u64 {
    (js_sys::Math::random() * 1e6) as u64
}

/// How many finished or stopped lists are kept, so that Back finds them again.
const KEPT_RUNS: usize = 4;

#[function_component]
pub(crate) fn List(props: &Props) -> Html {
    let address = use_here();
    let redraw = use_force_update();
    let kept = use_mut_ref(Vec::<Rc<Run>>::new);
    let served = use_mut_ref(|| None);
    let run = use_memo((props.query.clone(), props.sort), |(query, sort)| {
        let mut kept = kept.borrow_mut();
        let known = kept
            .iter()
            .position(|run| run.query == *query && run.sort == *sort)
            .map(|index| kept.remove(index));
        let run = known.unwrap_or_else(|| {
            Run::new(query.clone(), *sort, Callback::from(move |()| redraw.force_update()))
        });
        kept.retain(|run| run.is_worth_keeping());
        kept.insert(0, run.clone());
        kept.truncate(KEPT_RUNS + 1);
        run
    });
    let run = (*run).clone();
    use_effect_with(run.clone(), |run| {
        run.open();
        let run = run.clone();
        move || run.close()
    });
    use_effect_with((run.clone(), props.order.clone()), move |(run, order)| {
        if order.as_ref().is_some_and(|(_, link)| *link == run.query.link())
            && served.replace(order.clone()) != *order
        {
            run.generate();
        }
    });
    let layouts = [(Layout::Table, "Table"), (Layout::Gallery, "Gallery")];
    let paint = props.paint.0.clone();
    let list = props.list;
    let layouts =
        picks(layouts, &list.layout, |layout| Some(paint.with_list(ListView { layout, ..list }, true)));
    let whole = list.sample.map(|_| paint.with_list(ListView { sample: None, ..list }, true).to_string());
    let surprise = address.through(&Callback::from(move |_: MouseEvent| {
        let sample = Sample {
            size: list.sample.map_or(Sample::USUAL_SIZE, |sample| sample.size),
            seed: fresh_seed(),
            is_uniform: true,
        };
        paint.with_list(ListView { sample: Some(sample), ..list }, false)
    }));
    let version = run.version();
    html! {
        <section class="panel list" aria-label="List">
            <div class="list-head">
                <div class="caption">
                    <h2>{ &props.title }</h2>
                    <Term of={props.term.0} text={props.term.1} />
                </div>
                <Total run={run.clone()} {version} />
            </div>
            <Status run={run.clone()} {version}>
                if let Some(href) = whole { <a {href}>{ "Whole list" }</a> }
                <button onclick={surprise}>{ "Surprise me" }</button>
            </Status>
            <Viewport
                key={format!("{} {:?}", run.link, props.sort)} run={run.clone()} {version} {address}
                layout={list.layout} selects_first={list.sample.is_some() && !props.has_selection}
                selected={props.selected.clone()} paint={props.paint.clone()}
            >
                <Choice label="View" hides_label=true options={layouts} />
            </Viewport>
            <SaveMenu query={props.query.clone()} sort={props.sort} />
        </section>
    }
}
