//! The classes of a piece, by how long they sound.

use std::rc::Rc;

use orbitone::scores::ClassTotal;
use orbitone::worker::scores::{Found, Roll};
use yew::prelude::*;

use super::view::View;
use crate::components::controls::Panel;
use crate::components::hooks::Shared;
use crate::numbers::counted;
use crate::pages::frame::PageView;

/// How many are drawn at a time.
const DRAWN: usize = 12;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub view: Rc<View>,
    pub roll: Shared<Roll>,
    pub found: Option<Shared<Found>>,
}

#[function_component]
pub(super) fn Chart(Props { view, roll, found }: &Props) -> Html {
    let drawn = use_state(|| DRAWN);
    let whole: f64 = roll.summary.iter().map(|total| total.duration).sum();
    let longest = roll.summary.first().map_or(1.0, |first| first.duration);
    let sought = found.as_ref().and_then(|found| found.set.as_ref()).map(|chord| &chord.prime);
    let line = |ClassTotal { chord, count, duration, .. }: &ClassTotal| {
        html! {
            <a href={view.finding(chord.prime.pcs()).link().to_string()} aria-current={(sought == Some(&chord.prime)).then_some("true")}>
                <b>{ chord.label() }</b>
                <span class="share" style={format!("--share:{:.1}%", 100.0 * duration / longest)}></span>
                <span class="hint">{ format!("{:.0}% · {}", 100.0 * duration / whole, counted(count, "slice", "slices")) }</span>
            </a>
        }
    };
    let more = drawn.clone();
    html! {
        <Panel
            label="Classes" title={counted(roll.summary.len(), "class", "classes")}
            hint="The share of the sounding time that each has. Click one to find it."
        >
            <div class="classes">{ for roll.summary.iter().take(*drawn).map(line) }</div>
            if roll.summary.len() > *drawn { <button onclick={move |_| more.set(*more * 3)}>{ "Show more" }</button> }
        </Panel>
    }
}
