//! `#/partitions` and `#/mosaics`: ways to share the notes among blocks.

mod controls;
mod inspector;
mod stepper;
mod types;
mod view;

use std::rc::Rc;

use yew::prelude::*;

use super::frame::{PageView, use_view};
use crate::web::list::{List, Paint};
pub(super) use types::Types;
use view::{Listed, View};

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
    let opened = use_view::<View>();
    let view = &opened.view;
    let paint = use_memo(view.clone(), |view| Paint(view.clone()));
    let selected = use_memo(view.clone(), |view| view.selected());
    let term = if view.mosaics().is_some() { ("mosaic", MOSAIC) } else { ("partition", PARTITION) };
    let middle = html! {
        <>
            if let Listed::Partitions(list) = view.listed { <stepper::Stepper {view} {list} /> }
            <List
                query={view.query()} list={view.list} selected={(*selected).clone()}
                has_selection={view.chosen.is_some()}
                paint={(*paint).clone()} title={view.title()} {term}
            />
            { match &view.listed {
                Listed::Partitions(list) => stepper::stirling_table(view, list),
                Listed::Mosaics(search) => html! {
                    <Types n={view.n()} group={search.mosaics.group.to_string()} />
                },
            } }
        </>
    };
    opened.frame(
        html! { <controls::Controls {view} /> },
        middle,
        Some(html! { <inspector::Inspector {view} /> }),
    )
}
