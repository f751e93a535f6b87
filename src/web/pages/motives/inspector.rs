//! The selected motive or passage: its roll, its class, and what can be done with it.

use std::rc::Rc;

use num_bigint::BigUint;
use yew::prelude::*;

use super::view::{Kind, View, lines};
use crate::formats::midi;
use crate::formats::score::Score;
use crate::list::params::Link;
use crate::motives::Pair;
use crate::motives::query::pairs_text;
use crate::numbers::{abridged, joined};
use crate::sets::PcSet;
use crate::sets::query::set_link;
use crate::web::components::address::use_here;
use crate::web::components::controls::{action, multipliers};
use crate::web::components::exports::{Export, ExportMenu};
use crate::web::components::facts::{fact, link_chip, long};
use crate::web::components::field::Field;
use crate::web::components::player::{Player, use_sounding};
use crate::web::components::roll::{Roll, Size};
use crate::web::components::surface::use_strokes;
use crate::web::list::Painter;
use crate::web::pages::frame::PageView;

fn score(view: &View) -> Score {
    let Size { beats, n } = view.size();
    let note = |(beat, pitch): Pair, octave: usize| (beat, pitch + octave * n, beat + beats * pitch);
    match view.kind {
        Kind::Motives(_) => Score::of_notes(n, 2, view.pairs.iter().map(|&pair| note(pair, 0))),
        Kind::Voices(_) => {
            let [first, second] = lines(&view.shown());
            Score::of_notes(n, 4, first.into_iter().zip(second).flat_map(|(a, b)| [note(a, 0), note(b, 1)]))
        }
    }
}

pub(super) fn facts(view: &View, record: &[u64], size: &BigUint) -> Html {
    let Size { beats, n } = view.size();
    let pairs = view.shown();
    let set = |set: PcSet, mode: Option<&str>| {
        link_chip(set_link(&set).with_some("mode", mode), joined(set.pcs(), " "))
    };
    let is_motive = matches!(view.kind, Kind::Motives(_));
    let pitches = PcSet::reduced(n, pairs.iter().flat_map(|&(a, b)| [if is_motive { b } else { a }, b]));
    html! {
        <dl>
            { fact("Notes", "Each pair is beat:pitch in a motive, and first voice:second voice in a passage.", long(pairs_text(&pairs, " "))) }
            { fact("Representative", "The member that stands for the whole class in the list.", link_chip(view.select(record), pairs_text(&view.decode(record), " "))) }
            { fact("Class size", "How many different members the class has.", abridged(size).into()) }
            if !pairs.is_empty() {
                { fact("Pitches", "The set of all its pitch classes.", set(pitches, None)) }
                if is_motive {
                    { fact("Rhythm", "The beats on which it has a note.", set(PcSet::reduced(beats, pairs.iter().map(|&(beat, _)| beat)), Some("rhythm"))) }
                }
            }
        </dl>
    }
}

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub view: Rc<View>,
    pub facts: Html,
}

#[function_component]
pub(super) fn Inspector(Props { view, facts }: &Props) -> Html {
    let address = use_here();
    let (sounding, onsound) = use_sounding();
    let voice = use_state(|| 0);
    let size @ Size { beats, .. } = view.size();
    let kind = view.kind;
    let drawn = *voice;
    let show = {
        let view = view.clone();
        Callback::<Vec<Pair>, Link>::from(move |pairs| view.after(|view| view.put(pairs)))
    };
    let paint = move |pairs: &Vec<Pair>, points: &[usize]| {
        let mut pairs = pairs.clone();
        let cells = points.iter().map(|point| (point % beats, point / beats));
        let paints_on = cells.clone().next().is_some_and(|first| !pairs.contains(&first));
        for (beat, pitch) in cells {
            match kind {
                Kind::Voices(_) if drawn == 0 => pairs[beat].0 = pitch,
                Kind::Voices(_) => pairs[beat].1 = pitch,
                Kind::Motives(_) => {
                    pairs.retain(|&note| note != (beat, pitch));
                    pairs.extend(paints_on.then_some((beat, pitch)));
                }
            }
        }
        pairs
    };
    let (pairs, onstroke) = use_strokes(Rc::new(view.shown()), paint, address.through(&show));
    let (operations, [notes, others]) = match kind {
        Kind::Motives(grid) => (grid.operations(&view.pairs), [pairs.to_vec(), Vec::new()]),
        Kind::Voices(voices) => {
            (voices.operations(&view.shown()), [drawn, 1 - drawn].map(|voice| lines(&pairs)[voice].clone()))
        }
    };
    let exports = vec![Export::of("MIDI file", ".mid", view, |view| midi::file(&score(view)))];
    let pen = |(index, name): (usize, &'static str)| {
        let voice = voice.setter();
        html! {
            <button aria-pressed={(index == drawn).to_string()} onclick={move |_| voice.set(index)}>
                { name }
            </button>
        }
    };
    html! {
        <>
            <Field
                label={if matches!(kind, Kind::Motives(_)) { "Motive" } else { "Passage" }} value=""
                hint="or drag on the grid"
                placeholder={if matches!(kind, Kind::Motives(_)) { "Type 0:C 1:E 2:G" } else { "Type C:E D:F E:G" }}
                edit={view.edit(|view, text| if text.trim().is_empty() { Ok(()) } else { view.type_in(text) })}
            />
            <Roll {size} {notes} {others} {sounding} {onstroke} />
            if matches!(kind, Kind::Voices(_)) {
                <div class="buttons" role="group" aria-label="Voice to draw">
                    { for ["Draw the first voice", "Draw the second voice"].into_iter().enumerate().map(pen) }
                </div>
            }
            <div class="buttons">
                <Player scores={vec![("Notes", Rc::new(score(view)))]} {onsound} />
                <ExportMenu stem={view.query().subject.file_stem()} {exports} />
            </div>
            <div class="buttons" role="group" aria-label="Operations">
                for (name, title, result) in operations {
                    { action(&address, name, title, show.emit(result)) }
                }
                if let Kind::Motives(grid) = kind {
                    { multipliers("Augment ×", crate::numbers::units(beats).split_off(1), 3, address.through(&show).reform({ let view = view.clone(); move |unit| grid.augmented(&view.pairs, unit) })) }
                    { action(&address, "Clear", "Remove every note", show.emit(Vec::new())) }
                }
            </div>
            <div class="facts">{ facts.clone() }</div>
        </>
    }
}
