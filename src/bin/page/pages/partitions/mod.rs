//! `#/partitions` and `#/mosaics`: ways to share the notes among blocks.

mod controls;
mod inspector;
mod stepper;
mod types;
mod view;

use std::rc::Rc;

use yew::prelude::*;

use super::frame::PageView;
use super::list_page::use_list_view;
use crate::list::{List, Paint};
use crate::numbers::joined;
pub(super) use types::Types;
use view::View;

const PARTITION: &str = "A partition shares the items among blocks; its growth string gives each item's \
    block, numbering the blocks as they first appear.";
const MOSAIC: &str = "A mosaic is a way to share all the notes among blocks, up to the group; a trope is a \
    mosaic of two equal halves.";

#[derive(Properties, PartialEq)]
struct Props {
    view: Rc<View>,
}

#[function_component]
pub(crate) fn PartitionsPage() -> Html {
    let opened = use_list_view::<View>();
    let view = &opened.view;
    let paint = (*use_memo(view.clone(), |view| Paint(view.clone()))).clone();
    let selected = view.chosen.as_ref().map(|chosen| joined(chosen.growth(), ","));
    let (term, explanation) = if view.has_mosaics() { ("mosaic", MOSAIC) } else { ("partition", PARTITION) };
    let middle = html! {
        <>
            if !view.has_mosaics() { <stepper::Stepper {view} /> }
            <List
                list={view.list.clone()} {selected} has_selection={view.chosen.is_some()} {paint}
                title={view.title()} {term} {explanation}
            />
            if view.has_mosaics() {
                <Types n={view.n()} group={view.list.group().to_owned()} />
            } else {
                <stepper::StirlingTable {view} />
            }
        </>
    };
    opened.frame(
        html! { <controls::Controls {view} /> },
        middle,
        Some(html! { <inspector::Inspector {view} /> }),
    )
}
