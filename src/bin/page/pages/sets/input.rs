//! The ways in for a set: typed, pasted, from a file, or from a MIDI keyboard.

use std::collections::BTreeSet;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use orbitone::group::Group;
use orbitone::sets::{PcSet, Reading, Readings};
use orbitone::worker::sets::{FileSet, FileSets, ReadFile, ReadSet, Relative};
use orbitone::{Error, Result};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, File, HtmlInputElement};
use yew::prelude::*;

use super::Props;
use super::relations::chip;
use super::view::View;
use crate::components::address::use_here;
use crate::components::facts::link_chip;
use crate::components::field::{Edited, Field, edit_with};
use crate::components::hooks::use_task;
use crate::components::notice::alerts;
use crate::numbers::{counted, set_of};
use crate::pages::frame::PageView;
use crate::pages::list_page::{ListPage, read_as};
use crate::platform::files::read_bytes;
use crate::platform::pool::ask;
use crate::platform::{has_midi, midi};

/// How many sets of a file are drawn at a time.
const DRAWN: usize = 100;

fn explained(view: &View, readings: &Readings) -> Html {
    let other =
        |other: &Reading| link_chip(view.show(other.set.clone()), format!("Or as {}", other.summary()));
    html! { <>{ read_as(&readings.likeliest) }{ for readings.others.iter().map(other) }</> }
}

async fn typed(view: Rc<View>, text: String) -> Result<Edited> {
    if text.trim().is_empty() {
        return Ok(view.link().into());
    }
    let readings = ask(ReadSet { text, n: view.n(), group: view.list.group().into() }).await??;
    let set = readings.likeliest.set.clone();
    let fitted = view.resized(set.n()).await.unwrap_or_else(|_| (*view).clone());
    Ok(Edited { link: fitted.show(set), about: explained(&view, &readings) })
}

/// Where several sets come from.
enum Origin {
    File(File),
    Paste(String),
}

/// The sets of a file or of a paste of several lines.
struct Batch {
    name: String,
    found: FileSets,
}

impl Batch {
    async fn read(origin: Origin, view: &View) -> Self {
        let (name, bytes) = match origin {
            Origin::File(file) => (file.name(), read_bytes(&file).await),
            Origin::Paste(text) => ("Pasted text".into(), Ok(text.into())),
        };
        let group = view.list.group().into();
        let found = async {
            ask(ReadFile { name: name.clone(), bytes: bytes?, n: view.n(), group, form: view.form() }).await
        };
        let failed = |error: Error| FileSets { sets: Vec::new(), faults: vec![error.within(&name)] };
        Self { found: found.await.unwrap_or_else(failed), name }
    }

    fn draw(&self, view: &View, drawn: &UseStateHandle<usize>) -> Html {
        let FileSets { sets, faults } = &self.found;
        let row = |FileSet { line, readings, prime }: &FileSet| {
            let set =
                Relative::new(readings.likeliest.set.clone(), &Group::T, Some(format!("prime form {prime}")));
            html! { <li value={line.to_string()}>{ chip(view, &set) }{ explained(view, readings) }</li> }
        };
        let more = {
            let drawn = drawn.clone();
            move |_| drawn.set(*drawn + DRAWN)
        };
        html! {
            <>
                { alerts(&faults[..faults.len().min(**drawn)]) }
                if let ([only], []) = (&sets[..], &faults[..]) {
                    { explained(view, &only.readings) }
                } else {
                    <ol>{ for sets.iter().take(**drawn).map(row) }</ol>
                }
                if sets.len().max(faults.len()) > **drawn { <button onclick={more}>{ "Show more" }</button> }
            </>
        }
    }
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
    let batch = use_state(|| None::<Rc<Batch>>);
    let drawn = use_state(|| DRAWN);
    let reading = use_task();
    let is_listening = use_state(|| false);
    let midi_error = use_state(|| None::<Error>);
    let listening = use_task();
    // Files and keys arrive later, and must act on the view of that moment.
    let latest = use_mut_ref(|| view.clone());
    latest.replace(view.clone());

    let load = {
        let latest = latest.clone();
        let address = address.clone();
        let batch = batch.setter();
        let drawn = drawn.setter();
        Callback::from(move |origin: Origin| {
            let latest = latest.clone();
            let address = address.clone();
            let batch = batch.clone();
            let drawn = drawn.clone();
            reading.start(async move {
                let view = latest.borrow().clone();
                let read = Batch::read(origin, &view).await;
                if let Some(first) = read.found.sets.first() {
                    let link = latest.borrow().show(first.readings.likeliest.set.clone());
                    address.go(link);
                }
                drawn.set(DRAWN);
                batch.set(Some(read.into()));
            });
        })
    };
    let open = load.reform(Origin::File);
    use_effect_with((), {
        let open = open.clone();
        move |()| {
            let listeners = ["dragover", "drop"].map(|kind| {
                let open = open.clone();
                EventListener::new_with_options(
                    &gloo::utils::window(),
                    kind,
                    EventListenerOptions::enable_prevent_default(),
                    move |event| {
                        let dragged = event.dyn_ref::<DragEvent>().and_then(DragEvent::data_transfer);
                        if let Some(dragged) =
                            dragged.filter(|dragged| dragged.types().includes(&"Files".into(), 0))
                        {
                            event.prevent_default();
                            dragged
                                .files()
                                .and_then(|files| files.get(0))
                                .filter(|_| kind == "drop")
                                .into_iter()
                                .for_each(|file| open.emit(file));
                        }
                    },
                )
            });
            move || drop(listeners)
        }
    });
    let onchange = move |event: Event| {
        let input = event.target_unchecked_into::<HtmlInputElement>();
        input.files().and_then(|files| files.get(0)).into_iter().for_each(|file| open.emit(file));
        input.set_value("");
    };
    // A text box would join the lines of a paste into one set.
    let onpaste = move |event: Event| {
        let text = event
            .dyn_ref()
            .and_then(ClipboardEvent::clipboard_data)
            .and_then(|data| data.get_data("text").ok());
        if let Some(text) = text.filter(|text| text.trim().contains(['\n', '\r'])) {
            event.prevent_default();
            load.emit(Origin::Paste(text));
        }
    };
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
    let close = batch.setter();
    html! {
        <div class="set-input" {onpaste}>
            <Field label="Set" placeholder="Type C E G, 0146, 4-Z15 or x..x..x." value="" {edit}>
                <label class="link-button">{ "Open file" }<input type="file" {onchange} /></label>
                if has_midi() {
                    <button class="link-button" aria-pressed={is_listening.to_string()} onclick={toggle_midi}>
                        { "MIDI keyboard" }
                    </button>
                }
            </Field>
            if *is_listening { <p class="about">{ advice }</p> }
            { alerts(midi_error.as_slice()) }
            if let Some(batch) = &*batch {
                <section class="batch about" aria-label="Sets that were read">
                    <div class="caption">
                        <strong>
                            { &batch.name }{ ": " }{ counted(batch.found.sets.len(), "set", "sets") }
                        </strong>
                        <button class="link-button" onclick={move |_| close.set(None)}>{ "Close" }</button>
                    </div>
                    { batch.draw(view, &drawn) }
                </section>
            }
        </div>
    }
}
