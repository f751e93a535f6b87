//! The selected set: its clock, and what can be done with it.

use std::rc::Rc;

use yew::prelude::*;

use super::view::Mode;
use super::{Props, exports, facts, input, relations};
use crate::formats::score::{Playing, Score};
use crate::group::Group;
use crate::numbers::units;
use crate::sets::PcSet;
use crate::web::components::address::use_here;
use crate::web::components::clock::{Clock, generator_arrows, label_choice};
use crate::web::components::controls::{Fold, action, beyond_inversion, multipliers, select};
use crate::web::components::player::{Player, use_sounding};
use crate::web::components::surface::use_strokes;
use crate::web::pages::frame::PageView;

#[function_component]
fn Operations(Props { view }: &Props) -> Html {
    let address = use_here();
    let set = &view.set;
    let n = view.classes.n;
    let button = |name: &'static str, title: &'static str, result: PcSet| {
        action(&address, name, title, view.show(result))
    };
    let multiply = {
        let view = view.clone();
        address.through(&Callback::from(move |unit| view.show(view.set.multiply(unit))))
    };
    html! {
        <div class="buttons" role="group" aria-label="Operations">
            { button("T−1", "Transpose down a step", set.transpose(n - 1)) }
            { button("T+1", "Transpose up a step", set.transpose(1)) }
            { button("I", "Invert about 0", set.invert()) }
            { multipliers("M", beyond_inversion(n), 2, multiply) }
            { button("Complement", "Exchange notes and gaps", set.complement()) }
            { button("Clear", "Remove every note", PcSet::reduced(n, [])) }
        </div>
    }
}

/// The key to the arrows on the clock. Each generator can be applied.
#[function_component]
fn Generators(Props { view }: &Props) -> Html {
    let address = use_here();
    let Group::Generated(group) = &view.classes.group else { return Html::default() };
    html! {
        <div class="buttons generators" role="group" aria-label="Apply a generator">
            for (index, (name, map)) in group.generators().iter().take(8).enumerate() {
                <button
                    class={format!("key series-{}", [0, 2, 3, 1][index % 4])} title={format!("Apply {name}")}
                    onclick={address.to(view.show(view.set.mapped(map)))}
                >
                    { name }
                </button>
            }
        </div>
    }
}

#[function_component]
fn DialOptions(Props { view }: &Props) -> Html {
    let address = use_here();
    let n = view.classes.n;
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
            { label_choice(view.dial, |dial| view.after(|view| view.dial = dial)) }
            <div>{ select("Order of the clock", orders, view.dial.generator(), reorder) }</div>
        </div>
    }
}

#[function_component]
pub(super) fn Inspector(Props { view }: &Props) -> Html {
    let address = use_here();
    let (sounding, onsound) = use_sounding();
    let show = {
        let view = view.clone();
        address.through(&Callback::from(move |set| view.show(set)))
    };
    // The first point of a drag decides whether it paints on or off.
    let paint = |set: &PcSet, points: &[usize]| {
        points.iter().fold(set.clone(), |painted, &pc| painted.with(pc, !set.contains(points[0])))
    };
    let (set, onstroke) = use_strokes(view.set.clone(), paint, show);
    let ways = [("Chord", Playing::Chord), ("Scale", Playing::Scale), ("Rhythm", Playing::Rhythm)];
    let ways =
        ways.into_iter().filter(|&(_, playing)| view.mode == Mode::Pitch || playing == Playing::Rhythm);
    let scores: Vec<_> = ways.map(|(name, playing)| (name, Rc::new(Score::of(&view.set, playing)))).collect();
    html! {
        <>
            <input::SetInput {view} />
            <Clock dial={view.dial} set={set.clone()} {sounding} {onstroke}>
                { generator_arrows(view.dial, &view.classes.group) }
                <path class="axes" d={view.dial.axes(&set)} />
                <polygon points={view.dial.polygon(&set)} />
            </Clock>
            if set.size() == 0 {
                <p class="hint">{ "Click or drag across the clock, or choose a class from the list." }</p>
            }
            <Generators {view} />
            <div class="buttons">
                <Player {scores} {onsound} />
                { exports::menu(view) }
            </div>
            <facts::Facts {view} {set} />
            <Operations {view} />
            <DialOptions {view} />
            <Fold title="How the prime form is found"><relations::Working {view} /></Fold>
            <Fold title="Members of the class"><relations::Members {view} /></Fold>
            <Fold title="Subsets and supersets"><relations::Inclusions {view} /></Fold>
            <Fold title="Modes"><relations::Modes {view} /></Fold>
        </>
    }
}
