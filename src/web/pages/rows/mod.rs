//! `#/dils` and `#/rows`: lists of rows, and all about one.

mod controls;
mod examples;
mod facts;
mod inspector;
mod matrix;
mod orders;
mod view;

use std::rc::Rc;

use yew::prelude::*;

use super::frame::{PageView, use_view};
use crate::web::list::{List, Paint};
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
    let opened = use_view::<View>();
    let view = &opened.view;
    let paint = use_memo(view.clone(), |view| Paint(view.clone()));
    let term = if view.dils().is_some() { ("dil", DIL) } else { ("tone row", ROW) };
    let middle = html! {
        <>
            if view.dils().is_none() { <matrix::Matrix {view} /> }
            <List
                query={view.query()} list={view.list} selected={view.selected()}
                has_selection={!view.notes.is_empty()}
                paint={(*paint).clone()} title={view.title()} {term}
            />
            if view.dils().is_some() { <orders::Orders {view} /> }
        </>
    };
    opened.frame(
        html! { <controls::Controls {view} /> },
        middle,
        Some(html! { <inspector::Inspector {view} /> }),
    )
}
