//! The selected set: its clock, and what can be done with it.

use std::rc::Rc;

use orbitone::formats::Playing;
use orbitone::sets::PcSet;
use orbitone::worker::sets::{Generator, Relation};
use yew::prelude::*;

use super::relations::Chips;
use super::view::{Mode, View};
use super::{Props, exports, facts, input, relations};
use crate::components::address::{Address, use_here};
use crate::components::clock::{Clock, generator_arrows, generator_colour, label_choice, use_generators};
use crate::components::controls::{Fold, action, beyond_inversion, multipliers, select};
use crate::components::player::{Player, use_sounding};
use crate::components::surface::use_strokes;
use crate::numbers::{set_of, units};
use crate::pages::frame::PageView;

#[function_component]
fn Operations(Props { view }: &Props) -> Html {
    let address = use_here();
    let set = &view.set;
    let n = view.n();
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
            { button("Clear", "Remove every note", set_of(n, [])) }
        </div>
    }
}

/// The key to the arrows on the clock. Each generator can be applied.
fn generator_buttons(address: &Address, view: &View, generators: &[Generator]) -> Html {
    let button = |(index, Generator { name, images }): (usize, &Generator)| {
        let image = set_of(view.n(), view.set.pcs().iter().map(|&pc| images[pc]));
        let class = classes!("key", generator_colour(index));
        html! {
            <button {class} title={format!("Apply {name}")} onclick={address.to(view.show(image))}>
                { name }
            </button>
        }
    };
    html! {
        if !generators.is_empty() {
            <div class="buttons generators" role="group" aria-label="Apply a generator">
                { for generators.iter().enumerate().map(button) }
            </div>
        }
    }
}

#[function_component]
fn DialOptions(Props { view }: &Props) -> Html {
    let address = use_here();
    let n = view.n();
    let fifth = (n as f64 * 1.5f64.log2()).round() as usize;
    let name = |unit: usize| match unit {
        1 => "By steps".into(),
        _ if !view.period().is_octave() => format!("By {unit}"),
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
        let others = set.pcs().iter().copied().filter(|pc| !points.contains(pc));
        set_of(set.n(), others.chain(points.iter().copied().filter(|_| !set.contains(points[0]))))
    };
    let (set, onstroke) = use_strokes(view.set.clone(), paint, show);
    let generators = use_generators(view.list.group(), view.n());
    let ways = [("Chord", Playing::Chord), ("Scale", Playing::Scale), ("Rhythm", Playing::Rhythm)];
    let ways =
        ways.into_iter().filter(|&(_, playing)| view.mode == Mode::Pitch || playing == Playing::Rhythm);
    let sounds: Vec<_> = ways.map(|(name, playing)| (name, Rc::new(view.scale().sound(playing)))).collect();
    html! {
        <>
            <input::SetInput {view} />
            <Clock dial={view.dial} set={set.clone()} {sounding} {onstroke}>
                { generator_arrows(view.dial, &generators) }
                <path class="axes" d={set.axes(view.dial)} />
                <polygon points={view.dial.polygon(set.pcs())} />
            </Clock>
            if set.size() == 0 {
                <p class="hint">{ "Click or drag across the clock, or choose a class from the list." }</p>
            }
            { generator_buttons(&address, view, &generators) }
            <div class="buttons">
                <Player {sounds} {onsound} />
                { exports::menu(view) }
            </div>
            <facts::Facts {view} {set} />
            <Operations {view} />
            <DialOptions {view} />
            <Fold title="How the prime form is found"><relations::Working {view} /></Fold>
            <Fold title="Members of the class"><Chips {view} relation={Relation::Members} /></Fold>
            <Fold title="Subsets and supersets"><relations::Inclusions {view} /></Fold>
            <Fold title="Modes"><relations::Modes {view} /></Fold>
        </>
    }
}
