//! The ways in for a set: typed, pasted, from a file, or from a MIDI keyboard.

use std::collections::BTreeSet;
use std::rc::Rc;

use orbitone::formats::Labels;
use orbitone::sets::{PcSet, Reader, Reading};
use orbitone::worker::files::{Choice, Wanted};
use orbitone::worker::sets::ReadSet;
use orbitone::{Error, Result};
use yew::prelude::*;

use super::Props;
use super::view::{Mode, View};
use crate::components::address::use_here;
use crate::components::facts::link_chip;
use crate::components::field::{Edited, Field, edit_with};
use crate::components::hooks::use_task;
use crate::components::notice::alerts;
use crate::components::opener::{Opener, Opens, use_opener};
use crate::components::staff::note_names;
use crate::numbers::set_of;
use crate::pages::frame::PageView;
use crate::pages::list_page::{ListPage, read_as};
use crate::platform::pool::ask;
use crate::platform::{has_midi, midi};

async fn typed(view: Rc<View>, text: String) -> Result<Edited> {
    if text.trim().is_empty() {
        return Ok(view.link().into());
    }
    let question =
        ReadSet { text: text.clone(), n: view.n(), group: view.list.group().into(), period: view.period() };
    let readings = ask(question).await??;
    let Reading { set, period, is_rhythm, has_names, .. } = &readings.likeliest;
    let fitted = view.resized(set.n()).await.unwrap_or_else(|_| (*view).clone());
    let other = |other: &Reading| {
        link_chip(view.in_period(other.period).show(other.set.clone()), format!("Or as {}", other.summary()))
    };
    let mut shown = fitted.in_period(*period).showing(set.clone());
    if *is_rhythm {
        shown.mode = Mode::Rhythm;
    }
    if *has_names {
        shown.mode = Mode::Pitch;
        if shown.dial.labels() == Labels::Number {
            shown.dial = shown.dial.labelled(Labels::Note);
        }
        let own = shown.written(set);
        shown.spelling =
            Some(text).filter(|text| note_names(&own.clone().spelled_like(text)) != note_names(&own));
    }
    Ok(Edited {
        link: shown.link(),
        about: html! { <>{ read_as(&readings.likeliest) }{ for readings.others.iter().map(other) }</> },
    })
}

fn opens(view: &Rc<View>) -> Opens {
    let wanted = Wanted::Sets {
        n: view.n(),
        group: view.list.group().into(),
        form: view.form(),
        period: view.period(),
    };
    let view = view.clone();
    let link = move |set: Choice| view.in_period(set.period).show(set_of(set.n, set.numbers));
    Opens { wanted, nouns: ("set", "sets"), link: link.into() }
}

/// Where n is a multiple of 12 a key keeps its pitch; otherwise each key is one step from middle C.
fn from_keys(n: usize, keys: &BTreeSet<u8>) -> PcSet {
    let step = |key: usize| if n.is_multiple_of(12) { key * n / 12 } else { key + 60 * n - 60 };
    set_of(n, keys.iter().map(|&key| step(key.into())))
}

#[function_component]
pub(super) fn SetInput(Props { view }: &Props) -> Html {
    let address = use_here();
    let n = view.n();
    let Opener { button, onpaste, batch } = use_opener(opens(view));
    let is_listening = use_state(|| false);
    let midi_error = use_state(|| None::<Error>);
    let listening = use_task();
    // Keys arrive later, and must act on the view of that moment.
    let latest = use_mut_ref(|| view.clone());
    latest.replace(view.clone());

    let toggle_midi = {
        let is_listening = is_listening.clone();
        let midi_error = midi_error.setter();
        move |_| {
            midi_error.set(None);
            let was_listening = *is_listening;
            is_listening.set(!was_listening);
            if was_listening {
                return listening.stop();
            }
            let latest = latest.clone();
            let address = address.clone();
            let is_listening = is_listening.setter();
            let midi_error = midi_error.clone();
            listening.start(async move {
                let show = |keys: &BTreeSet<u8>| {
                    let view = latest.borrow().clone();
                    let link = view.show(from_keys(view.n(), keys));
                    if keys.len() == 1 { address.go(link) } else { address.replace(link) }
                };
                midi_error
                    .set(midi::chords(show).await.err().map(|error| error.within("MIDI is not available")));
                is_listening.set(false);
            });
        }
    };
    let edit = edit_with(view, typed);
    let advice = if n.is_multiple_of(12) {
        "Play a chord."
    } else {
        "Play a chord. Each key is one step, and middle C is 0."
    };
    let placeholder = match view.mode {
        Mode::Pitch => "Type C E G, Cmaj7, D dorian or 0146",
        Mode::Rhythm => "Type son clave, x..x..x., 3 3 2 or E(5,16)",
    };
    let suggest = |text: String| Reader::suggest(&text);
    html! {
        <div class="set-input" {onpaste}>
            <Field label="Set" {placeholder} value="" {edit} {suggest}>
                { button }
                if has_midi() {
                    <button class="link-button" aria-pressed={is_listening.to_string()} onclick={toggle_midi}>
                        { "MIDI keyboard" }
                    </button>
                }
            </Field>
            if *is_listening { <p class="about">{ advice }</p> }
            { alerts(midi_error.as_slice()) }
            { batch }
        </div>
    }
}
