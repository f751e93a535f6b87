//! The ways in for a set: typed, pasted, from a file, or from a MIDI keyboard.

use std::collections::BTreeSet;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, File, HtmlInputElement};
use yew::prelude::*;

use super::Props;
use super::catalogue::Lookup;
use super::relations::chip;
use super::view::View;
use crate::error::{Error, Result, refuse};
use crate::group::Group;
use crate::numbers::{counted, thousands};
use crate::sets::reader::catalogue;
use crate::sets::{PcSet, SetClasses, reader as set};
use crate::text::{Modulus, Reading, Readings, file};
use crate::web::components::address::use_here;
use crate::web::components::field::Field;
use crate::web::components::hooks::use_task;
use crate::web::components::notice::{alerts, sentence};
use crate::web::pages::frame::PageView;
use crate::web::platform::files::read_text;
use crate::web::platform::{has_midi, midi, now};

/// The most sets that the page reads from one file, and how many it draws at a time.
const FILE_SETS: usize = 10_000;
const DRAWN: usize = 100;

pub(super) fn read_as(reading: &Reading) -> Html {
    html! {
        <>
            <p class="read-as">{ format!("Read as {}.", reading.summary()) }</p>
            for remark in &reading.remarks { <p>{ sentence(remark) }</p> }
        </>
    }
}

fn explained(view: &View, readings: &Readings) -> Html {
    html! {
        <>
            { read_as(&readings.likeliest) }
            for other in &readings.others {
                <a class="chip" href={view.show(other.set.clone()).to_string()}>
                    { format!("Or as {}", other.summary()) }
                </a>
            }
        </>
    }
}

/// The sets of a file or of a paste of several lines.
struct Batch {
    name: String,
    sets: Vec<(usize, Readings)>,
    faults: Vec<Error>,
}

impl Batch {
    fn read(name: String, text: Result<String>, of: &SetClasses) -> Self {
        let mut batch = Self { name, sets: Vec::new(), faults: Vec::new() };
        if let Err(error) = text.and_then(|text| batch.fill(&text, of)) {
            batch.faults.insert(0, error.within(&batch.name));
        }
        batch
    }

    fn fill(&mut self, text: &str, of: &SetClasses) -> Result<()> {
        let started = now();
        for (index, entry) in file::sets(&self.name, text, Modulus::Default(of.n), &of.group).enumerate() {
            match (entry.readings, entry.line) {
                // Catalogue numbers of a large n take a while each.
                _ if now() - started > 3.0 => refuse!(
                    PastLimit,
                    "only the first {} sets were read within the page's limit of 3 s; the command line has \
                        none",
                    thousands(index)
                ),
                _ if index == FILE_SETS => refuse!(
                    PastLimit,
                    "only the first {} sets were read, which is the page's limit",
                    thousands(FILE_SETS)
                ),
                (Ok(readings), line) => self.sets.push((line, readings)),
                (Err(error), 0) => return Err(error),
                (Err(error), line) => self.faults.push(error.within(format!("line {line}"))),
            }
        }
        if self.sets.is_empty() && self.faults.is_empty() {
            refuse!(Invalid, "it holds no sets");
        }
        Ok(())
    }

    fn draw(&self, view: &View, drawn: &UseStateHandle<usize>) -> Html {
        let row = |(line, readings): &(usize, Readings)| {
            let set = &readings.likeliest.set;
            html! {
                <li value={line.to_string()}>
                    { chip(view, set, &Group::T, Some(format!("prime form {}", set.prime(&Group::TI, view.classes.form)))) }
                    { explained(view, readings) }
                </li>
            }
        };
        let more = {
            let drawn = drawn.clone();
            move |_| drawn.set(*drawn + DRAWN)
        };
        html! {
            <>
                { alerts(&self.faults[..self.faults.len().min(**drawn)]) }
                if let ([(_, only)], []) = (&self.sets[..], &self.faults[..]) {
                    { explained(view, only) }
                } else {
                    <ol>{ for self.sets.iter().take(**drawn).map(row) }</ol>
                }
                if self.sets.len().max(self.faults.len()) > **drawn {
                    <button onclick={more}>{ "Show more" }</button>
                }
            </>
        }
    }
}

/// Where n is a multiple of 12 a key keeps its pitch; otherwise each key is one step from middle C.
fn from_keys(n: usize, keys: &BTreeSet<u8>) -> PcSet {
    let step = |key: usize| if n.is_multiple_of(12) { key * n / 12 } else { key + 60 * n - 60 };
    PcSet::reduced(n, keys.iter().map(|&key| step(key.into())))
}

#[function_component]
pub(super) fn SetInput(Props { view }: &Props) -> Html {
    let address = use_here();
    let n = view.classes.n;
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
        Callback::from(move |(name, text): (String, Result<String>)| {
            let view = latest.borrow().clone();
            let read = Batch::read(name, text, &view.classes);
            read.sets
                .iter()
                .take(1)
                .for_each(|(_, first)| address.go(view.show(first.likeliest.set.clone())));
            drawn.set(DRAWN);
            batch.set(Some(read.into()));
        })
    };
    let open = {
        let load = load.clone();
        Callback::from(move |file: File| {
            let load = load.clone();
            reading.start(async move { load.emit((file.name(), read_text(&file).await)) });
        })
    };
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
            load.emit(("Pasted text".into(), Ok(text)));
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
                    let link = view.show(from_keys(view.classes.n, keys));
                    if keys.len() == 1 { address.go(link) } else { address.replace(link) }
                };
                midi_error
                    .set(midi::chords(show).await.err().map(|error| error.within("MIDI is not available")));
                is_listening.set(false);
            });
        }
    };
    let edit = {
        let view = view.clone();
        move |text: String| match text.trim() {
            "" => Ok(view.link()),
            _ if catalogue::is_marked(&text) => Ok(view.link()),
            _ => set::read(&text, Modulus::Default(n)).map(|readings| view.show(readings.likeliest.set)),
        }
    };
    let about = {
        let view = view.clone();
        Callback::from(move |text: String| {
            if catalogue::is_marked(&text) {
                return html! { <Lookup view={view.clone()} {text} /> };
            }
            set::read(&text, Modulus::Default(n)).map(|all| explained(&view, &all)).unwrap_or_default()
        })
    };
    let close = batch.setter();
    html! {
        <div class="set-input" {onpaste}>
            <Field
                label="Set" placeholder="Type C E G, 0146, 4-Z15 or x..x..x." value="" {edit} {about}
                is_awaited={Callback::from(|text: String| catalogue::is_marked(&text))}
            >
                <label class="link-button">{ "Open file" }<input type="file" {onchange} /></label>
                if has_midi() {
                    <button class="link-button" aria-pressed={is_listening.to_string()} onclick={toggle_midi}>
                        { "MIDI keyboard" }
                    </button>
                }
            </Field>
            if *is_listening {
                <p class="about">
                    { if n.is_multiple_of(12) { "Play a chord." } else { "Play a chord. Each key is one step, and middle C is 0." } }
                </p>
            }
            { alerts(midi_error.as_slice()) }
            if let Some(batch) = &*batch {
                <section class="batch about" aria-label="Sets that were read">
                    <div class="caption">
                        <strong>
                            { format!("{}: {}", batch.name, counted(batch.sets.len(), "set", "sets")) }
                        </strong>
                        <button class="link-button" onclick={move |_| close.set(None)}>{ "Close" }</button>
                    </div>
                    { batch.draw(view, &drawn) }
                </section>
            }
        </div>
    }
}
