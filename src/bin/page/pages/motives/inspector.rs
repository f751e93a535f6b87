//! The selected motive or passage: its roll, its class, and what can be done with it.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;

use orbitone::Result;
use orbitone::formats::{Keyboard, Labels};
use orbitone::motives::{Operation, Pair};
use orbitone::worker::files::{Choice, Wanted};
use orbitone::worker::motives::{AboutPairs, PairFacts, ReadPairs};
use yew::prelude::*;

use super::view::{Kind, View, lines, spelled};
use crate::components::address::use_here;
use crate::components::clock::label_of;
use crate::components::controls::{action, multipliers};
use crate::components::exports::{Export, ExportMenu};
use crate::components::facts::{fact, link_chip, report_lines};
use crate::components::field::{Edited, Field, edit_with};
use crate::components::hooks::use_answer_on_budget;
use crate::components::keys::Keys;
use crate::components::opener::{Opener, Opens, use_opener};
use crate::components::player::{Player, use_sounding};
use crate::components::roll::{Roll, Size};
use crate::components::staff::{Staff, note_names};
use crate::components::surface::{Stroke, use_strokes};
use crate::numbers::{dial_of, joined, set_of, units};
use crate::pages::frame::PageView;
use crate::pages::list_page::ListPage;
use crate::platform::pool::ask;

/// The lines of the reports that come before the representative. The rest come after it.
const FIRST: &[&str] = &["notes", "pairs"];
const REPRESENTATIVE: &str = "The member that stands for the whole class in the list.";

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub view: Rc<View>,
}

/// Links to the pitches and to the rhythm, each as a set.
fn projections(view: &View) -> Html {
    let Size { beats, n } = view.size();
    let pairs = view.shown();
    let is_motive = view.kind() == Kind::Motives;
    let firsts = || pairs.iter().map(|&(first, _)| first);
    let pitches = set_of(n, pairs.iter().map(|&(_, second)| second).chain(firsts().filter(|_| !is_motive)));
    let pitches = link_chip(pitches.link(), joined(pitches.pcs(), " "));
    let rhythm = set_of(beats, firsts());
    let rhythm = link_chip(rhythm.link().with("mode", "rhythm"), joined(rhythm.pcs(), " "));
    html! {
        if !pairs.is_empty() {
            { fact("Pitches", "The set of all its pitch classes.", pitches) }
            if is_motive { { fact("Rhythm", "The beats on which it has a note.", rhythm) } }
        }
    }
}

#[function_component]
fn Facts(Props { view }: &Props) -> Html {
    let question = AboutPairs { link: view.list.whole(), pairs: view.shown(), drawn: Vec::new() };
    let answer = use_answer_on_budget(Some(question));
    let list = answer.show_latest(|PairFacts { representative, lines }| {
        let least = link_chip(view.show(representative.clone()), spelled(representative, " "));
        html! {
            <dl>
                { report_lines(lines, |name| FIRST.contains(&name)) }
                { fact("Representative", REPRESENTATIVE, least) }
                { report_lines(lines, |name| !FIRST.contains(&name)) }
                { projections(view) }
            </dl>
        }
    });
    html! { <div class={classes!("facts", answer.staleness())}>{ list }</div> }
}

#[function_component]
fn Operations(Props { view }: &Props) -> Html {
    let address = use_here();
    let beats = view.size().beats;
    let button = |Operation { name, help, result, .. }| action(&address, name, help, view.show(result));
    let augment = address.through(&Callback::from({
        let view = view.clone();
        move |unit: usize| {
            view.show(view.pairs.iter().map(|&(beat, pitch)| (beat * unit % beats, pitch)).collect())
        }
    }));
    html! {
        <div class="buttons" role="group" aria-label="Operations">
            { for view.operations().into_iter().flatten().map(button) }
            if view.kind() == Kind::Motives {
                { multipliers("Augment ×", units(beats).split_off(1), 3, augment) }
                { action(&address, "Clear", "Remove every note", view.show(Vec::new())) }
            }
        </div>
    }
}

fn exports(view: &Rc<View>) -> Html {
    let mut exports = vec![Export::of("MIDI file", ".mid", view, |view| view.sound(&view.shown())?.midi())];
    exports.extend(Export::notation(
        view,
        |view| view.sound(&view.shown()),
        |view| Ok((view.sound(&view.shown())?, vec![spelled(&view.shown(), " ")])),
    ));
    exports.extend(Export::keyboards(view, |view| {
        let pitches = Vec::from_iter(view.sound(&view.shown())?.notes().iter().map(|note| note.pc));
        Ok(Keyboard::new(dial_of(view.size().n, Labels::Note)).svg(&pitches, false).into())
    }));
    html! { <ExportMenu stem={view.file_stem()} {exports} /> }
}

async fn typed(view: Rc<View>, text: String) -> Result<Edited> {
    if text.trim().is_empty() {
        return Ok(view.link().into());
    }
    Ok(view.show(ask(ReadPairs { link: view.list.whole(), text }).await??).into())
}

fn opens(view: &Rc<View>) -> Opens {
    let wanted = Wanted::Entries { link: view.list.whole() };
    let nouns = if view.kind() == Kind::Voices { ("passage", "passages") } else { ("motive", "motives") };
    let view = view.clone();
    let link =
        move |object: Choice| view.show(object.numbers.chunks(2).map(|pair| (pair[0], pair[1])).collect());
    Opens { wanted, nouns, link: link.into() }
}

#[function_component]
pub(super) fn Inspector(Props { view }: &Props) -> Html {
    let address = use_here();
    let (sounding, onsound) = use_sounding();
    let Opener { button, onpaste, batch } = use_opener(opens(view));
    let voice = use_state(|| 0);
    let next_beat = use_memo(*voice, |_| RefCell::new(0));
    let size @ Size { beats, .. } = view.size();
    let kind = view.kind();
    let drawn = *voice;
    let show = address.through(&Callback::from({
        let view = view.clone();
        move |pairs| view.show(pairs)
    }));
    // The first cell of a drag decides whether it paints notes on or off. A voice is only moved.
    let paint = move |pairs: &Vec<Pair>, points: &[usize]| {
        let mut pairs = pairs.clone();
        let cells = points.iter().map(|point| (point % beats, point / beats));
        let paints_on = cells.clone().next().is_some_and(|first| !pairs.contains(&first));
        for (beat, pitch) in cells {
            match kind {
                Kind::Voices if drawn == 0 => pairs[beat].0 = pitch,
                Kind::Voices => pairs[beat].1 = pitch,
                Kind::Motives => {
                    pairs.retain(|&note| note != (beat, pitch));
                    pairs.extend(paints_on.then_some((beat, pitch)));
                }
            }
        }
        pairs
    };
    let (pairs, onstroke) = use_strokes(Rc::new(view.shown()), paint, show);
    let [notes, others] = match kind {
        Kind::Motives => [pairs.to_vec(), Vec::new()],
        Kind::Voices => [drawn, 1 - drawn].map(|voice| lines(&pairs)[voice].clone()),
    };
    let (label, placeholder) = match kind {
        Kind::Motives => ("Motive", "Type 0:C 1:E 2:G"),
        Kind::Voices => ("Passage", "Type C:E D:F E:G"),
    };
    let sounds: Vec<_> =
        view.sound(&view.shown()).into_iter().map(|sound| ("Notes", Rc::new(sound))).collect();
    let written = view.sound(&pairs).ok().map(Rc::new);
    let dial = dial_of(size.n, Labels::Note);
    let marks = Vec::from_iter(BTreeSet::from_iter(notes.iter().map(|&(_, pitch)| pitch)));
    let names = written.as_deref().map(note_names).unwrap_or_default();
    let marks: Vec<_> = marks.into_iter().map(|pitch| (pitch, label_of(dial, &names, pitch))).collect();
    let sounding_keys: Vec<_> = sounding.iter().map(|point| point / beats).collect();
    // A key writes on the beat after a motive's last note, or on each beat of a voice in turn.
    let onkey = {
        let onstroke = onstroke.clone();
        let after_last = notes.iter().map(|&(beat, _)| beat + 1).max().unwrap_or(0);
        let next_beat = next_beat.clone();
        move |stroke: Stroke| {
            if let Some(pitch) = stroke.points.last().filter(|_| stroke.has_ended) {
                let beat =
                    if kind == Kind::Voices { next_beat.replace_with(|beat| *beat + 1) } else { after_last };
                onstroke.emit(Stroke::click(beat % beats + beats * pitch));
            }
        }
    };
    let pen = |index: usize, name: &'static str| {
        let voice = voice.setter();
        let onclick = move |_| voice.set(index);
        html! { <button aria-pressed={(index == drawn).to_string()} {onclick}>{ name }</button> }
    };
    html! {
        <>
            <div {onpaste}>
                <Field {label} value="" hint="or drag, or press keys" {placeholder} edit={edit_with(view, typed)}>{ button }</Field>
                { batch }
            </div>
            <Roll {size} {notes} {others} sounding={sounding.clone()} {onstroke} />
            <div class="buttons">
                <Player {sounds} {onsound} />
                { view.tempo_box() }
                { exports(view) }
            </div>
            if let Some(sound) = written { <Staff {sound} {sounding} /> }
            <Keys {dial} {marks} sounding={sounding_keys} onstroke={onkey} />
            if kind == Kind::Voices {
                <div class="buttons" role="group" aria-label="Voice to draw">
                    { pen(0, "Draw the first voice") }
                    { pen(1, "Draw the second voice") }
                </div>
            }
            <Operations {view} />
            <Facts {view} />
        </>
    }
}
