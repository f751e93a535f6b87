//! The selected set: its clock, and what can be done with it.

use std::rc::Rc;

use orbitone::formats::{Labels, Playing};
use orbitone::sets::PcSet;
use orbitone::worker::properties::Compare;
use orbitone::worker::sets::{Generator, Relation};
use yew::prelude::*;

use super::relations::Chips;
use super::view::{Mode, View};
use super::{Props, comparison, exports, facts, input, properties, relations};
use crate::components::address::{Address, use_here};
use crate::components::clock::{
    Clock, generator_arrows, generator_colour, label_choice, label_of, painted, use_generators,
};
use crate::components::controls::{Fold, action, beyond_inversion, multipliers};
use crate::components::hooks::use_answer_on_budget;
use crate::components::keys::Keys;
use crate::components::player::{Player, use_sounding};
use crate::components::staff::{Staff, note_names};
use crate::components::surface::use_strokes;
use crate::numbers::set_of;
use crate::pages::frame::PageView;
use crate::pages::list_page::ListPage;

#[function_component]
fn Operations(Props { view }: &Props) -> Html {
    let address = use_here();
    let set = &view.set;
    let n = view.n();
    let button = |(name, title): (&'static str, &'static str), result: PcSet| {
        action(&address, name, title, view.show(result))
    };
    let multiply = {
        let view = view.clone();
        address.through(&Callback::from(move |unit| view.show(view.set.multiply(unit))))
    };
    let [down, up, mirror] = match view.mode {
        Mode::Pitch => {
            [("T−1", "Transpose down a step"), ("T+1", "Transpose up a step"), ("I", "Invert about 0")]
        }
        Mode::Rhythm => [
            ("Earlier", "Turn it a beat earlier"),
            ("Later", "Turn it a beat later"),
            ("Reverse", "Play it backwards"),
        ],
    };
    html! {
        <div class="buttons" role="group" aria-label="Operations">
            { button(down, set.transpose(n - 1)) }
            { button(up, set.transpose(1)) }
            { button(mirror, set.invert()) }
            { multipliers("M", beyond_inversion(n), 2, multiply) }
            { button(("Complement", "Exchange notes and gaps"), set.complement()) }
            { button(("Clear", "Remove every note"), set_of(n, [])) }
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
pub(super) fn Inspector(Props { view }: &Props) -> Html {
    let address = use_here();
    let (sounding, onsound) = use_sounding();
    let show = {
        let view = view.clone();
        address.through(&Callback::from(move |set| view.show(set)))
    };
    let (set, onstroke) = use_strokes(view.set.clone(), painted, show);
    let generators = use_generators(view.list.group(), view.n());
    let ways = [("Chord", Playing::Chord), ("Scale", Playing::Scale), ("Rhythm", Playing::Rhythm)];
    let ways =
        ways.into_iter().filter(|&(_, playing)| view.mode == Mode::Pitch || playing == Playing::Rhythm);
    let sounds: Vec<_> =
        ways.map(|(name, playing)| (name, Rc::new(view.sound(&view.set, playing)))).collect();
    let answer =
        use_answer_on_budget(view.compared.clone().map(|other| Compare { of: view.classed(&set), other }));
    let comparison = answer.latest().and_then(|answer| answer.clone().ok());
    let comparison =
        comparison.filter(|known| view.compared.is_some() && known.common_tones_t.len() == view.n());
    let excuse = answer.state();
    let is_pitch = view.mode == Mode::Pitch;
    let dial = if is_pitch { view.dial } else { view.dial.labelled(Labels::Number) };
    let written = Rc::new(view.written(&set));
    let names = note_names(&written);
    let marks: Vec<_> = set.pcs().iter().map(|&pc| (pc, label_of(dial, &names, pc))).collect();
    html! {
        <>
            <input::SetInput {view} />
            <facts::Title {view} set={set.clone()} />
            <Clock {dial} set={set.clone()} sounding={sounding.clone()} onstroke={&onstroke} {names}>
                { generator_arrows(dial, &generators) }
                <path class="axes" d={set.axes(dial)} />
                <polygon points={dial.polygon(set.pcs())} />
                { comparison.as_ref().map(|comparison| comparison::overlay(dial, comparison)) }
            </Clock>
            <div class="buttons">
                <Player {sounds} onsound={&onsound} />
                if !is_pitch { { view.tempo_box() } }
                { exports::menu(view) }
            </div>
            <Staff sound={written} sounding={sounding.clone()} />
            if is_pitch { <Keys {dial} {marks} sounding={sounding.clone()} {onstroke} /> }
            if is_pitch {
                <div class="dial-options">
                    { label_choice(view.dial, |dial| view.after(|view| view.dial = dial)) }
                    { view.tempo_box() }
                </div>
            }
            if set.size() == 0 {
                <p class="hint">{ "Click or drag across the clock, or choose a class from the list." }</p>
            }
            { generator_buttons(&address, view, &generators) }
            <Operations {view} />
            <Fold title="Compare with another set" opens={view.compared.is_some()}>
                <comparison::Compared {view} {comparison} {excuse} {sounding} {onsound} />
            </Fold>
            <facts::Facts {view} {set} />
            <Fold title="Properties as a scale"><properties::Properties {view} /></Fold>
            <Fold title="Fourier transform"><properties::Fourier {view} /></Fold>
            <Fold title="How the prime form is found"><relations::Working {view} /></Fold>
            <Fold title="Members of the class"><Chips {view} relation={Relation::Members} /></Fold>
            <Fold title="Subsets and supersets"><relations::Inclusions {view} /></Fold>
            <Fold title="Modes"><relations::Modes {view} /></Fold>
        </>
    }
}
