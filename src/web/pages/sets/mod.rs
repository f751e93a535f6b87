//! `#/sets`: the classes of Zₙ, and all about one set.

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

use crate::numbers::lowered;
use crate::query::Query;
use crate::query::params::Link;
use crate::web::components::address::use_here;
use crate::web::components::controls::{Fold, examples};
use crate::web::components::notice::{alerts, sentence};
use crate::web::list::{List, Paint};
use view::{Mode, View};

const EXAMPLES: [(&str, &str); 8] = [
    ("The major scale, by fifths", "#/sets?n=12&k=7&group=TI&set=0,2,4,5,7,9,11&labels=note&generator=7"),
    ("Forte's list of hexachords", "#/sets?n=12&k=6&group=TI&form=forte&set=0,1,4,5,8,9&sort=forte"),
    (
        "Modes of limited transposition",
        "#/sets?n=12&group=T&symmetric=transposition&set=0,1,3,4,6,7,9,10&view=gallery",
    ),
    ("Five strokes in eight beats", "#/sets?n=8&k=5&group=T&set=0,2,3,5,6&view=gallery&mode=rhythm"),
    (
        "Seven-note scales in 31",
        "#/sets?n=31&k=7&group=TI&step-range=3..5&set=0,5,10,13,18,23,28&view=gallery&labels=note",
    ),
    ("Quarter-tone Z-groups", "#/sets?n=24&k=6&group=TI&z-related=1"),
    (
        "A harmonic seventh in cents",
        "#/sets?n=1200&k=4&group=TI&within=0,204,386,551,702,841,969,1088&set=0,386,702,969",
    ),
    ("Collins's 34 million", "#/sets?n=34&k=17&group=TI"),
];

const SET_CLASS: &str = "A set class gathers all chords or scales that the group turns into one another; the list shows one of each.";
const RHYTHM_CLASS: &str = "A class of rhythms gathers all patterns that the group turns into one another; the list shows one of each.";

/// What most parts of this page are given.
#[derive(Properties, PartialEq)]
struct Props {
    view: Rc<View>,
}

fn title(view: &View) -> String {
    const CHORDS: [&str; 9] = [
        "Dyads",
        "Trichords",
        "Tetrachords",
        "Pentachords",
        "Hexachords",
        "Heptachords",
        "Octachords",
        "Nonachords",
        "Decachords",
    ];
    let n = view.classes.n;
    match (view.mode, view.classes.k) {
        (Mode::Rhythm, Some(k)) => format!("{k}-rhythms in a bar of {n}"),
        (Mode::Rhythm, None) => format!("All rhythms in a bar of {n}"),
        (Mode::Pitch, Some(k @ 2..=10)) => format!("{} of Z{}", CHORDS[k - 2], lowered(n)),
        (Mode::Pitch, Some(k)) => format!("{k}-note classes of Z{}", lowered(n)),
        (Mode::Pitch, None) => format!("All set classes of Z{}", lowered(n)),
    }
}

#[function_component]
pub(crate) fn SetsPage() -> Html {
    let address = use_here();
    let opened = use_memo(address.link.clone(), |link| View::open(link));
    let (view, order) = (&opened.view, use_state(|| None::<(u32, Link)>));
    let paint = use_memo(view.clone(), |view| Paint(view.clone()));
    let selected = use_memo(view.clone(), |view| {
        let View { classes, set, .. } = &**view;
        classes.k.is_none_or(|k| k == set.size()).then(|| classes.form.encode(&classes.representative(set)))
    });
    use_effect_with(address.clone(), {
        let opened = opened.clone();
        move |address| {
            gloo::utils::document().set_title(&format!("{} · Orbitone", title(&opened.view)));
            if opened.faults.is_empty() && ["", "#", "#/", "#/sets"].contains(&address.link.as_str()) {
                address.replace(opened.view.link());
            }
        }
    });
    let ongenerate = {
        let order = order.clone();
        move |wanted: View| {
            order.set(Some((
                order.as_ref().map_or(0, |(serial, _)| serial + 1),
                Query::Sets(wanted.classes.clone()).link(),
            )));
            address.go(wanted.link());
        }
    };
    html! {
        <>
            { alerts(&opened.faults) }
            for remark in &opened.remarks { <p class="remark">{ sentence(remark) }</p> }
            <div class="page">
                <div class="side">
                    <section class="panel" aria-label="Controls">
                        <controls::Controls {view} />
                        <Fold title="Search" opens={!view.classes.filter.is_empty()}><search::Search {view} /></Fold>
                    </section>
                    { examples(&EXAMPLES) }
                </div>
                <div class="middle">
                    <List
                        query={Query::Sets(view.classes.clone())} sort={view.sort} layout={view.layout}
                        selected={(*selected).clone()} paint={(*paint).clone()} title={title(view)} order={(*order).clone()}
                        term={("set class", if view.mode == Mode::Pitch { SET_CLASS } else { RHYTHM_CLASS })}
                    />
                    <counts::Counts {view} {ongenerate} />
                    <section class="panel" aria-label="Algorithm">
                        <Fold title="See Collins's algorithm at work" opens={view.step.is_some()}><stepper::Stepper {view} /></Fold>
                    </section>
                </div>
                <inspector::Inspector {view} />
            </div>
        </>
    }
}
