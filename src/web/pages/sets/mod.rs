//! `#/sets`: the classes of Zₙ, and all about one set.

mod catalogue;
mod controls;
mod counts;
mod exports;
mod facts;
mod input;
mod inspector;
mod painter;
mod relations;
mod search;
mod stepper;
mod view;

use std::rc::Rc;

use yew::prelude::*;

use super::frame::{PageView, use_view};
use crate::list::Query;
use crate::list::params::Link;
use crate::list::subject::Subject;
use crate::web::components::address::use_here;
use crate::web::components::controls::Fold;
use crate::web::list::{List, Paint};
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
    let opened = use_view::<View>();
    let view = &opened.view;
    let order = use_state(|| None::<(u32, Link)>);
    let paint = use_memo(view.clone(), |view| Paint(view.clone()));
    let selected = use_memo(view.clone(), |view| {
        let View { classes, set, .. } = &**view;
        classes.k.is_none_or(|k| k == set.size()).then(|| classes.form.encode(&classes.representative(set)))
    });
    let ongenerate = {
        let order = order.clone();
        move |wanted: View| {
            order.set(Some((order.as_ref().map_or(0, |(serial, _)| serial + 1), wanted.classes.link())));
            address.go(wanted.link());
        }
    };
    let controls = html! {
        <>
            <controls::Controls {view} />
            <Fold title="Search" opens={!view.classes.filter.is_empty()}><search::Search {view} /></Fold>
        </>
    };
    let middle = html! {
        <>
            <List
                query={Query::new(view.classes.clone(), view.list.sample)} sort={view.sort} list={view.list}
                selected={(*selected).clone()} has_selection={view.set.size() > 0} paint={(*paint).clone()}
                title={view.title()}
                order={(*order).clone()}
                term={("set class", if view.mode == Mode::Pitch { SET_CLASS } else { RHYTHM_CLASS })}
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
