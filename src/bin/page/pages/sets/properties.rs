//! What a set is like as a scale: its properties, and its Fourier transform.

use orbitone::sets::{Coefficient, Property, Report};
use orbitone::worker::properties::Judge;
use yew::prelude::*;

use super::Props;
use crate::components::facts::{fact, long};
use crate::components::hooks::use_answer;
use crate::components::notice::sentence;
use crate::numbers::joined;
use crate::pages::frame::PageView;

/// Past this many coefficients there is no room for the hands that show their phases.
const MOST_HANDS: usize = 18;

#[function_component]
pub(super) fn Properties(Props { view }: &Props) -> Html {
    let line = |(property, reason): &(Property, Option<String>)| {
        let others = view.after(|view| {
            view.list.query.clear_search();
            view.list.query.set("is", property);
        });
        let verdict = match reason {
            Some(reason) => html! { <span class="hint">{ format!("No: {reason}.") }</span> },
            None => html! { <><b>{ "Yes. " }</b><a href={others.to_string()}>{ "List the others" }</a></> },
        };
        fact(property.label(), sentence(property.explanation()), verdict)
    };
    use_answer(Judge { set: (*view.set).clone() }).show_latest(|judged| {
        html! {
            <dl class="properties">
                { for judged.verdicts.iter().map(line) }
                { fact("Variety", Report::explanation("max_variety"), judged.max_variety.into()) }
            </dl>
        }
    })
}

/// A bar for each magnitude from 1 on, over a hand that points as its phase does.
fn plot(coefficients: &[Coefficient], notes: usize) -> Html {
    let slot = (340.0 / coefficients.len() as f64).min(56.0);
    let middle = |place: usize| (place as f64 + 0.5) * slot;
    let bar = |(place, coefficient): (usize, &Coefficient)| {
        let height = 70.0 * coefficient.magnitude / notes.max(1) as f64;
        format!("M{:.1},74v-{height:.1}h{:.1}V74z", middle(place) - 0.35 * slot, (0.7 * slot).max(0.6))
    };
    let hand = |(place, coefficient): (usize, &Coefficient)| {
        let turn = coefficient.phase.map(|phase| format!("rotate({:.1})", -phase));
        html! {
            <g transform={format!("translate({:.1} 103)", middle(place))}>
                <circle r="8" />
                if let Some(transform) = turn { <line x2="8" {transform} /> }
            </g>
        }
    };
    let every = [1, 2, 5, 10, 20, 50]
        .into_iter()
        .find(|&every| every as f64 * slot >= 18.0 + every as f64 / 4.0)
        .unwrap_or(100);
    let has_hands = coefficients.len() <= MOST_HANDS;
    html! {
        <svg
            class="vector fourier" viewBox={if has_hands { "0 0 350 114" } else { "0 0 350 92" }} role="img"
            aria-label="The Fourier magnitudes from 1 on, as parts of the greatest possible"
        >
            <path d={coefficients.iter().enumerate().map(bar).collect::<String>()} />
            for y in ["4", "74.5"] { <line x2={(slot * coefficients.len() as f64).to_string()} y1={y} y2={y} /> }
            for index in (every..=coefficients.len()).step_by(every) {
                <text x={format!("{:.1}", middle(index - 1))} y="88">{ index }</text>
            }
            if has_hands { { for coefficients.iter().enumerate().map(hand) } }
        </svg>
    }
}

#[function_component]
pub(super) fn Fourier(Props { view }: &Props) -> Html {
    use_answer(Judge { set: (*view.set).clone() }).show_latest(|judged| {
        let all = &judged.fourier;
        let magnitudes = joined(all.iter().map(|own| format!("{:.3}", own.magnitude)), " ");
        let phases = joined(all.iter().map(|own| own.phase.map_or("·".into(), |phase| format!("{:.0}°", phase.round() + 0.0))), " ");
        html! {
            <>
                <p class="hint">{ "A full bar at j means that the notes lie on a division of the circle into j equal parts." }</p>
                if all.len() > 1 { { plot(&all[1..], all[0].magnitude as usize) } }
                <dl>
                    { fact("Magnitudes", Report::explanation("fourier"), long(magnitudes)) }
                    { fact("Phases", Report::explanation("fourier_phases"), long(phases)) }
                </dl>
            </>
        }
    })
}
