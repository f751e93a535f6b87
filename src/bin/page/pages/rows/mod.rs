//! `#/dils` and `#/rows`: lists of rows, and all about one.

mod arrays;
mod controls;
mod examples;
mod facts;
mod inspector;
mod locate;
mod matrix;
mod orders;
mod view;

use std::rc::Rc;

use orbitone::worker::entries::Listed;
use yew::prelude::*;

use super::frame::PageView;
use super::list_page::use_list_view;
use crate::components::controls::Fold;
use crate::list::{List, Paint};
use crate::numbers::joined;
use view::View;

const DIL: &str = "An all-interval row, or dil (distinct interval list), has every note once and every \
    upward interval once.";
const ROW: &str = "A tone row has every note once; a class gathers the rows that the chosen symmetries turn \
    into one another.";

#[derive(Properties, PartialEq)]
struct Props {
    view: Rc<View>,
}

#[function_component]
pub(crate) fn RowsPage() -> Html {
    let opened = use_list_view::<View>();
    let view = &opened.view;
    let paint = (*use_memo(view.clone(), |view| Paint(view.clone()))).clone();
    let (term, explanation) = if view.has_dils() { ("dil", DIL) } else { ("tone row", ROW) };
    let selected = view.row().map(|row| joined(row.notes(), ","));
    let is_search_of_classes = view.has_dils() && view.symmetries().is_some() && view.list.query.is_search();
    let listed = if is_search_of_classes { Listed::AsItStands } else { Listed::Representative };
    let middle = html! {
        <>
            if !view.has_dils() { <matrix::Matrix {view} /> }
            <List
                list={view.list.clone()} {selected} {listed} has_selection={!view.notes.is_empty()} {paint}
                title={view.title()} {term} {explanation}
            />
            if !view.has_dils() && view.row().is_some() {
                <section class="panel" aria-label="Rotational arrays">
                    <Fold title="Stravinsky's rotational arrays" opens={view.has_arrays}><arrays::Arrays {view} /></Fold>
                </section>
            }
            if view.has_dils() { <orders::Orders {view} /> }
        </>
    };
    opened.frame(
        html! { <controls::Controls {view} /> },
        middle,
        Some(html! { <inspector::Inspector {view} /> }),
    )
}
