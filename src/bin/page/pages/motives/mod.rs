//! `#/motives` and `#/voices`: notes in time, on a piano roll.

mod inspector;
mod view;

use std::rc::Rc;

use orbitone::text::Link;
use yew::prelude::*;

use super::frame::PageView;
use super::list_page::{ListPage, Setting, use_list_view};
use super::search::{Counts, search};
use crate::components::controls::{Choice, picks};
use crate::components::roll::Size;
use crate::list::{List, Paint};
use view::{Kind, View};

const MOTIVE: &str = "A motive is a set of notes in a bar; a class gathers those that shifts, \
    transpositions, arpeggios, augmentations and the exchange of time and pitch turn into one another.";
const VOICES: &str = "A passage pairs a note of each voice at each step; a class gathers those that \
    Mazzola's symmetries of counterpoint, rotation and retrograde turn into one another.";

fn controls(view: &Rc<View>) -> Html {
    let Size { beats, n } = view.size();
    let kinds = picks([(Kind::Motives, "Motives"), (Kind::Voices, "Two voices")], &view.kind(), |kind| {
        let link = match kind {
            Kind::Motives => Link::to("motives").with("n", n.min(32)).with("k", 3),
            Kind::Voices => Link::to("voices").with("n", n.min(32)).with("length", 3),
        };
        Some(link.with_choice("view", view.list.layout))
    });
    let k = Setting { unit: "notes", blank: "all", limits: Some((0, beats * n)), value: None };
    // A list has no box for a parameter that it lacks.
    html! {
        <>
            <div class="controls">
                <Choice label="Objects" options={kinds} />
                <div class="pair">
                    { view.setting("n", Setting { unit: "pitches", ..Setting::default() }) }
                    { view.setting("beats", Setting { value: Some(beats), ..Setting::default() }) }
                    { view.setting("length", Setting::default()) }
                </div>
                { view.setting("k", k) }
            </div>
            { search(view, Counts::None) }
        </>
    }
}

#[function_component]
pub(crate) fn MotivesPage() -> Html {
    let opened = use_list_view::<View>();
    let view = &opened.view;
    let paint = (*use_memo(view.clone(), |view| Paint(view.clone()))).clone();
    let (term, explanation) = match view.kind() {
        Kind::Motives => ("motive", MOTIVE),
        Kind::Voices => ("two voices", VOICES),
    };
    let list = html! {
        <List
            list={view.list.clone()} selected={view.selected()} has_selection={!view.pairs.is_empty()} {paint}
            title={view.title()} {term} {explanation}
        />
    };
    opened.frame(controls(view), list, Some(html! { <inspector::Inspector {view} /> }))
}
