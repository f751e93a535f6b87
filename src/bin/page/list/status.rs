//! What a run has to say: its size, its progress and how it ended.

use std::rc::Rc;

use orbitone::BigUint;
use yew::prelude::*;

use super::run::{Phase, Run};
use crate::components::notice::{failure, sentence};
use crate::numbers::{abridged, roughly, thousands};

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub run: Rc<Run>,
    pub version: u32,
    #[prop_or_default]
    pub children: Html,
}

/// The length of the list, as soon as it is known.
#[function_component]
pub(super) fn Total(Props { run, .. }: &Props) -> Html {
    let state = run.state();
    let total = state
        .outline
        .count
        .clone()
        .or_else(|| (state.phase == Phase::Done).then(|| state.checkpoints.rows().into()));
    html! { <p class="total" title={total.as_ref().map(thousands)}>{ total.as_ref().map(abridged) }</p> }
}

fn verdict(run: &Run) -> String {
    let state = run.state();
    let rows = state.checkpoints.rows();
    let found = run.counted(rows);
    let time = state.seconds;
    let time = if time < 0.1 { String::new() } else { format!(" in {time:.1} s") };
    let unsorted = if run.is_sorted() && !run.can_sort() {
        " That is past the limit of 100,000 for sorting."
    } else {
        ""
    };
    match (&state.phase, &state.outline.count) {
        (Phase::Counting, _) => "Counting…".into(),
        (Phase::Waiting, _) if run.is_open() => {
            "Scroll or go to any class. Generating them all waits for you.".into()
        }
        (Phase::Waiting, _) => "This list is long, so it waits for you.".into(),
        (Phase::Open, _) => {
            format!("All {} are ready: scroll or go to any of them.", state.outline.plural)
        }
        (Phase::Running, _) => "Generating…".into(),
        (Phase::Stopped, _) => format!("Stopped after {found}."),
        (Phase::Paused, _) => format!("{found} so far. The search is long, so it waits for you."),
        (Phase::Failed(_), _) => format!("Interrupted after {found}."),
        (Phase::Done, None) if run.query.is_sample() => {
            format!("{found} found by a random search; they are not all equally likely.")
        }
        (Phase::Done, _) if run.query.is_sample() => {
            format!("{found} drawn at random, all equally likely.")
        }
        (Phase::Done, None) => format!("{found} found{time}.{unsorted}"),
        (Phase::Done, Some(count)) if *count == BigUint::from(rows) => match &state.outline.counted_by {
            Some(method) => format!("{found}{time}, which matches {method}.{unsorted}"),
            // The list was made from this count, so their agreement proves nothing.
            None => format!("{found} found{time}.{unsorted}"),
        },
        (Phase::Done, Some(count)) => {
            format!("{found} listed, but the formula gives {}. Please report this.", thousands(count))
        }
    }
}

/// "12,582,912 · 180 million a second · 3 s left"
pub(super) fn pace(rows: u64, seconds: f64, share: f64) -> String {
    let rate = match rows as f64 / seconds.max(0.001) {
        rate if rate >= 1e7 => format!("{:.0} million", rate / 1e6),
        rate => thousands(rate.round()),
    };
    let left = if share > 0.0 {
        format!(" · {} left", roughly(seconds * (1.0 - share) / share))
    } else {
        String::new()
    };
    format!("{} · {rate} a second{left}", thousands(rows))
}

#[function_component]
pub(super) fn Status(Props { run, children, .. }: &Props) -> Html {
    let action = |act: fn(&Rc<Run>)| {
        let run = run.clone();
        Callback::from(move |_| act(&run))
    };
    let state = run.state();
    let button = match state.phase {
        Phase::Waiting => Some(("Generate", action(Run::generate))),
        Phase::Stopped | Phase::Paused => Some(("Generate the rest", action(Run::generate))),
        Phase::Running => Some(("Stop", action(|run| run.stop()))),
        _ => None,
    };
    let is_running = state.phase == Phase::Running;
    // A short run ends before its progress would fade in.
    let is_young = state.seconds < 0.2 && run.can_sort();
    let estimate = state.estimate.filter(|_| run.is_open() && state.phase == Phase::Waiting);
    html! {
        <div class={classes!("run", is_running.then_some("running"), is_young.then_some("young"))}>
            <div class="words">
                <p role="status">{ verdict(run) }</p>
                if let Some(seconds) = estimate {
                    <p class="hint">{ format!("Estimated time: {}.", roughly(seconds)) }</p>
                }
                if is_running {
                    <p class="pace">{ pace(state.checkpoints.rows(), state.seconds, run.share()) }</p>
                }
            </div>
            { children.clone() }
            if let Some((name, onclick)) = button {
                <button class={classes!((!is_running).then_some("primary"))} {onclick}>{ name }</button>
            }
            if is_running { <progress aria-label="Progress" max="1" value={format!("{:.4}", run.share())} /> }
            if let Phase::Failed(error) = &state.phase { { failure(error, action(Run::retry)) } }
        </div>
    }
}

/// What stands in the place of the rows while there are none.
pub(super) fn placeholder(run: &Run) -> Html {
    let state = run.state();
    let (headline, advice) = match (&state.phase, &state.outline.count) {
        _ if state.outline.obstacle.is_some() => {
            ("There are none".into(), state.outline.obstacle.as_ref().map(sentence).unwrap_or_default())
        }
        (Phase::Waiting, Some(count)) => {
            let time = state
                .estimate
                .map_or_else(String::new, |seconds| format!(" Estimated time: {}.", roughly(seconds)));
            (
                format!("{} {}", abridged(count), state.outline.plural),
                format!("Generate shows the first rows at once, and you can stop at any time.{time}"),
            )
        }
        (Phase::Done, _) => {
            ("Nothing fits".into(), "Nothing passes every condition. Loosen or clear one.".into())
        }
        _ => return Html::default(),
    };
    html! { <div class="placeholder"><strong>{ headline }</strong><p>{ advice }</p></div> }
}
