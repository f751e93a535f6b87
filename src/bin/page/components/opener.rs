//! Many objects at once: from a file that is chosen or dropped, or from a paste of several lines.

use std::rc::Rc;

use orbitone::text::{Column, Link};
use orbitone::worker::files::{Choice, Found, Object, ReadFile, Wanted, WriteTable};
use orbitone::{Error, Result};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, File};
use yew::prelude::*;

use super::address::use_here;
use super::controls::select;
use super::drops::use_files_but_scores;
use super::exports::{Export, ExportMenu};
use super::facts::link_chip;
use super::hooks::use_task;
use super::notice::{alerts, sentence};
use crate::numbers::counted;
use crate::platform::files::read_bytes;
use crate::platform::pool::ask;

/// How many objects are drawn at a time.
const DRAWN: usize = 100;

/// What a page opens.
#[derive(Clone, PartialEq)]
pub(crate) struct Opens {
    pub wanted: Wanted,
    /// One object, and several.
    pub nouns: (&'static str, &'static str),
    /// The link that shows an object.
    pub link: Callback<Choice, Link>,
}

/// The parts that a page places around its text box.
pub(crate) struct Opener {
    pub button: Html,
    /// For an element around a box of one line, which would join the lines of a paste.
    pub onpaste: Callback<Event>,
    pub batch: Html,
}

enum Origin {
    File(File),
    Paste(String),
    /// The same file with another column.
    Again(ReadFile),
}

struct Batch {
    question: ReadFile,
    found: Found,
}

impl Batch {
    async fn read(origin: Origin, wanted: Wanted) -> Self {
        let (name, bytes, column): (_, Result<Vec<u8>>, _) = match origin {
            Origin::File(file) => (file.name(), read_bytes(&file).await, None),
            Origin::Paste(text) => ("Pasted text".into(), Ok(text.into()), None),
            Origin::Again(ReadFile { name, bytes, column, .. }) => (name, Ok(bytes), column),
        };
        let question = ReadFile { name, bytes: bytes.clone().unwrap_or_default(), column, wanted };
        let found = async { bytes.and(ask(question.clone()).await) }.await;
        let failed = |error: Error| Found { faults: vec![error.within(&question.name)], ..Found::default() };
        Self { found: found.unwrap_or_else(failed), question }
    }
}

fn column_name(Column { choice, heading, example, .. }: &Column) -> String {
    let short = |text: &str| text.chars().take(30).collect::<String>();
    format!("{choice}: {}", short(if heading.is_empty() { example } else { heading }))
}

/// The choice of column, where the first entry stands for none.
fn column_choice(batch: &Batch, load: &Callback<Origin>) -> Html {
    let columns = batch.found.columns.clone();
    let chosen = columns.iter().position(|column| column.is_chosen).map_or(0, |place| place + 1);
    let names = columns.iter().map(column_name);
    let options =
        ["Choose a column".into()].into_iter().chain(names).enumerate().skip(chosen.min(1)).collect();
    let question = batch.question.clone();
    let choose = load.reform(move |place: usize| {
        let column = place.checked_sub(1).map(|place| columns[place].choice.clone());
        Origin::Again(ReadFile { column, ..question.clone() })
    });
    select("Column", options, chosen, choose)
}

fn details(object: &Object, headings: &[String], link: &Callback<Choice, Link>) -> Html {
    let cells = headings.iter().zip(&object.cells).filter(|(_, cell)| !cell.is_empty());
    let other = |other: &Choice| link_chip(link.emit(other.clone()), format!("Or as {}", other.label));
    html! {
        <>
            if !object.cells.is_empty() {
                <p class="cells">for (heading, cell) in cells { <span title={heading.clone()}>{ cell }</span> }</p>
            }
            for remark in &object.remarks { <p>{ sentence(remark) }</p> }
            { for object.others.iter().map(other) }
        </>
    }
}

fn objects(found: &Found, drawn: usize, link: &Callback<Choice, Link>) -> Html {
    let row = |object: &Object| {
        let chip = link_chip(link.emit(object.likeliest.clone()), object.likeliest.label.clone());
        html! { <li value={object.line.to_string()}>{ chip }{ details(object, &found.headings, link) }</li> }
    };
    match (&found.objects[..], &found.faults[..]) {
        ([only], []) => details(only, &found.headings, link),
        (all, _) => html! { <ol>{ for all.iter().take(drawn).map(row) }</ol> },
    }
}

#[hook]
pub(crate) fn use_opener(opens: Opens) -> Opener {
    let address = use_here();
    let batch = use_state(|| None::<Rc<Batch>>);
    let drawn = use_state(|| DRAWN);
    let reading = use_task();
    // A file arrives later, and must act on the view of that moment.
    let latest = use_mut_ref(|| opens.clone());
    latest.replace(opens.clone());

    let load = {
        let batch = batch.setter();
        let drawn = drawn.setter();
        Callback::from(move |origin: Origin| {
            let latest = latest.clone();
            let address = address.clone();
            let batch = batch.clone();
            let drawn = drawn.clone();
            reading.start(async move {
                let wanted = latest.borrow().wanted.clone();
                let read = Batch::read(origin, wanted).await;
                if let Some(first) = read.found.objects.first() {
                    let link = latest.borrow().link.emit(first.likeliest.clone());
                    address.go(link);
                }
                drawn.set(DRAWN);
                batch.set(Some(read.into()));
            });
        })
    };
    let button = use_files_but_scores(load.reform(Origin::File));
    let paste = load.reform(Origin::Paste);
    let onpaste = Callback::from(move |event: Event| {
        let data = event.dyn_ref().and_then(ClipboardEvent::clipboard_data);
        let text = data.and_then(|data| data.get_data("text").ok());
        if let Some(text) = text.filter(|text| text.trim().contains(['\n', '\r'])) {
            event.prevent_default();
            paste.emit(text);
        }
    });
    let draw = |shown: &Rc<Batch>| {
        let Batch { question, found } = &**shown;
        let (one, many) = opens.nouns;
        let close = batch.setter();
        let more = drawn.clone();
        let exports =
            vec![Export::asked("CSV table of answers", ".csv", WriteTable { of: question.clone() })];
        html! {
            <section class="batch about" aria-label={sentence(format!("{many} that were read")).replace('.', "")}>
                <div class="caption">
                    <strong>{ &question.name }{ ": " }{ counted(found.objects.len(), one, many) }</strong>
                    <button class="link-button" onclick={move |_| close.set(None)}>{ "Close" }</button>
                </div>
                { alerts(&found.faults[..found.faults.len().min(*drawn)]) }
                for remark in &found.remarks { <p>{ sentence(remark) }</p> }
                <div class="buttons">
                    if !found.columns.is_empty() { { column_choice(shown, &load) } }
                    if found.objects.len() > 1 { <ExportMenu title="Save" stem={format!("{many}-answers")} {exports} /> }
                </div>
                { objects(found, *drawn, &opens.link) }
                if found.objects.len().max(found.faults.len()) > *drawn {
                    <button onclick={move |_| more.set(*more + DRAWN)}>{ "Show more" }</button>
                }
            </section>
        }
    };
    Opener { button, onpaste, batch: batch.as_ref().map(draw).unwrap_or_default() }
}
