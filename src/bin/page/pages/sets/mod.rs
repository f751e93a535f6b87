//! `#/sets`: the classes of Zₙ, and all about one set.

mod columns;
mod comparison;
mod controls;
mod counts;
mod exports;
mod facts;
mod input;
mod inspector;
mod painter;
mod properties;
mod relations;
mod stepper;
mod view;

use std::rc::Rc;

use yew::prelude::*;

use super::frame::PageView;
use super::list_page::use_list_view;
use super::search::{Counts, search};
use crate::components::address::use_here;
use crate::components::controls::Fold;
use crate::list::{List, Order, Paint};
use view::{Mode, View};

const SET_CLASS: &str = "A set class gathers all chords or scales that the group turns into one another; the \
    list shows one of each.";
const RHYTHM_CLASS: &str = "A class of rhythms gathers all patterns that the group turns into one another; \
    the list shows one of each.";

/// What most parts of this page are given.
#[derive(Properties, PartialEq)]
struct Props {
    view: Rc<View>,
}

#[function_component]
pub(crate) fn SetsPage() -> Html {
    let address = use_here();
    let opened = use_list_view::<View>();
    let view = &opened.view;
    let order = use_state(|| None::<Order>);
    let paint = (*use_memo(view.clone(), |view| Paint(view.clone()))).clone();
    let selected = view.k().is_none_or(|k| k == view.set.size()).then(|| view.set.to_string());
    let ongenerate = {
        let order = order.clone();
        move |wanted: View| {
            let serial = order.as_ref().map_or(0, |last| last.serial + 1);
            order.set(Some(Order { serial, whole_link: wanted.list.whole() }));
            address.go(wanted.link());
        }
    };
    let controls =
        html! { <><controls::Controls {view} />{ search(view, Counts::AllBut(&["z-related"])) }</> };
    let explanation = if view.mode == Mode::Pitch { SET_CLASS } else { RHYTHM_CLASS };
    let middle = html! {
        <>
            <List
                list={view.list.clone()} {selected} has_selection={view.set.size() > 0} {paint}
                title={view.title()} order={(*order).clone()} term="set class" {explanation}
                tools={html! { <controls::ColumnChoice {view} /> }} note={controls::mirror_hint(view)}
            />
            <counts::Counts {view} {ongenerate} />
            <section class="panel" aria-label="Algorithm">
                <Fold title="See Collins's algorithm at work" opens={view.step.is_some()}>
                    <stepper::Stepper {view} />
                </Fold>
            </section>
        </>
    };
    opened.frame(controls, middle, Some(html! { <inspector::Inspector {view} /> }))
}
