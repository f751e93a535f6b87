//! The selected set: its clock, and what can be done with it.

use std::rc::Rc;

use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::view::Mode;
use super::{Props, exports, facts, input, relations};
use crate::export::dial::Labels;
use crate::export::score::{Playing, Score};
use crate::numbers::units;
use crate::sets::PcSet;
use crate::web::components::address::use_here;
use crate::web::components::clock::Clock;
use crate::web::components::controls::{Choice, Fold, picks};
use crate::web::components::player::Player;

/// The most multipliers that get a button each.
const MULTIPLIER_BUTTONS: usize = 2;

/// A drop-down list of numbers, each of which leads somewhere.
fn select(label: &'static str, options: Vec<(usize, String)>, current: usize, go: Callback<usize>) -> Html {
    let onchange = move |event: Event| {
        let element = event.target_unchecked_into::<HtmlSelectElement>();
        let chosen = element.value().parse();
        element.set_value(&current.to_string());
        chosen.into_iter().for_each(|number| go.emit(number));
    };
    html! {
        // The key makes a new element for each value: a browser ignores `selected` once the user has chosen.
        <select key={format!("{label}{current}")} aria-label={label} {onchange}>
            for (number, name) in options { <option value={number.to_string()} selected={number == current}>{ name }</option> }
        </select>
    }
}

#[function_component]
fn Operations(Props { view }: &Props) -> Html {
    let (address, set, n) = (use_here(), &view.set, view.classes.n);
    let button = |name: String, title: String, result: PcSet| {
        html! { <button {title} onclick={address.to(view.show(result))}>{ name }</button> }
    };
    let multipliers: Vec<_> = units(n).into_iter().filter(|&unit| unit != 1 && unit != n - 1).collect();
    let multiply = {
        let (address, view) = (address.clone(), view.clone());
        Callback::from(move |unit| address.go(view.show(view.set.multiply(unit))))
    };
    let names =
        [(1, "M…".into())].into_iter().chain(multipliers.iter().map(|&unit| (unit, format!("M{unit}"))));
    html! {
        <div class="buttons" role="group" aria-label="Operations">
            { button("T−1".into(), "Transpose down a step".into(), set.transpose(n - 1)) }
            { button("T+1".into(), "Transpose up a step".into(), set.transpose(1)) }
            { button("I".into(), "Invert about 0".into(), set.invert()) }
            if multipliers.len() <= MULTIPLIER_BUTTONS {
                for &unit in &multipliers { { button(format!("M{unit}"), format!("Multiply by {unit}"), set.multiply(unit)) } }
            } else {
                { select("Multiply by", names.collect(), 1, multiply) }
            }
            { button("Complement".into(), "Exchange notes and gaps".into(), set.complement()) }
            { button("Clear".into(), "Remove every note".into(), PcSet::reduced(n, [])) }
        </div>
    }
}

#[function_component]
fn DialOptions(Props { view }: &Props) -> Html {
    let (address, n) = (use_here(), view.classes.n);
    let labels = [(Labels::Number, "Numbers"), (Labels::Note, "Notes"), (Labels::Cents, "Cents")];
    let labels = picks(labels, &view.dial.labels, |labels| {
        Some(view.after(|view| view.dial = view.dial.labelled(labels)))
    });
    let fifth = (n as f64 * 1.5f64.log2()).round() as usize;
    let name = |unit: usize| match unit {
        1 => "By steps".into(),
        _ if unit == fifth => format!("By fifths ({unit})"),
        _ if unit == n - fifth => format!("By fourths ({unit})"),
        _ => format!("By {unit}"),
    };
    let orders = units(n).into_iter().map(|unit| (unit, name(unit))).collect();
    let reorder = {
        let view = view.clone();
        Callback::from(move |unit| {
            address.go(view.after(|view| view.dial = view.dial.ordered_by(unit).unwrap_or(view.dial)))
        })
    };
    html! {
        <div class="dial-options">
            <Choice label="Labels" hides_label=true options={labels} />
            <div>{ select("Order of the clock", orders, view.dial.generator(), reorder) }</div>
        </div>
    }
}

#[function_component]
pub(super) fn Inspector(Props { view }: &Props) -> Html {
    let (address, sounding) = (use_here(), use_state_eq(Vec::new));
    // A drag shows at once, but reaches the link and the list only when it ends.
    let painted = use_state_eq(|| None::<Rc<PcSet>>);
    let set = (*painted).clone().filter(|set| set.n() == view.classes.n).unwrap_or_else(|| view.set.clone());
    let onedit = use_callback((view.clone(), address), {
        let painted = painted.setter();
        move |(set, has_ended): (PcSet, bool), (view, address)| {
            if has_ended {
                address.go(view.show(set.clone()));
            }
            painted.set((!has_ended).then(|| set.into()));
        }
    });
    let onsound = use_callback(sounding.setter(), |mut points: Vec<usize>, sounding| {
        points.sort_unstable();
        sounding.set(points);
    });
    let ways = [("Chord", Playing::Chord), ("Scale", Playing::Scale), ("Rhythm", Playing::Rhythm)];
    let ways =
        ways.into_iter().filter(|&(_, playing)| view.mode == Mode::Pitch || playing == Playing::Rhythm);
    let scores: Vec<_> = ways.map(|(name, playing)| (name, Rc::new(Score::of(&view.set, playing)))).collect();
    html! {
        <section class="panel inspector" aria-label="Selected set">
            <input::SetInput {view} />
            <Clock dial={view.dial} set={set.clone()} sounding={(*sounding).clone()} {onedit} />
            <div class="buttons">
                <Player {scores} {onsound} />
                <exports::ExportMenu {view} />
            </div>
            <facts::Facts {view} {set} />
            <Operations {view} />
            <DialOptions {view} />
            <Fold title="How the prime form is found"><relations::Working {view} /></Fold>
            <Fold title="Members of the class"><relations::Members {view} /></Fold>
            <Fold title="Subsets and supersets"><relations::Inclusions {view} /></Fold>
            <Fold title="Modes"><relations::Modes {view} /></Fold>
        </section>
    }
}
