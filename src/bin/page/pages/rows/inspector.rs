//! The selected row on its clock, where a row can also be built note by note.

use std::rc::Rc;

use orbitone::Result;
use orbitone::formats::{Keyboard, Labels, captioned};
use orbitone::rows::{Reading, Report, Row};
use orbitone::text::Link;
use orbitone::worker::files::{Choice, Wanted};
use orbitone::worker::rows::{Completions, NextNotes, ReadRow, RowFile, WriteRow};
use yew::prelude::*;

use super::view::View;
use super::{Props, facts};
use crate::components::address::use_here;
use crate::components::clock::{Clock, label_choice};
use crate::components::controls::{action, beyond_inversion, multipliers};
use crate::components::exports::{Export, ExportMenu};
use crate::components::facts::{fact, link_chip, long};
use crate::components::field::{Edited, Field, edit_with};
use crate::components::hooks::use_answer_if;
use crate::components::keys::Keys;
use crate::components::notice::sentence;
use crate::components::opener::{Opener, Opens, use_opener};
use crate::components::player::{Player, use_sounding};
use crate::components::staff::{Staff, note_names};
use crate::components::surface::use_strokes;
use crate::numbers::{joined, set_of, thousands};
use crate::pages::frame::PageView;
use crate::pages::list_page::ListPage;
use crate::platform::pool::ask;

/// The work of the first count of completions: under a second.
const FIRST_COUNT: u64 = 500_000_000;

/// A stroke goes on from the note on which it starts. A click on the last note takes it back.
fn extended(n: usize, is_all_interval: bool, notes: &[usize], points: &[usize]) -> Vec<usize> {
    let mut notes = notes.to_vec();
    match notes.iter().position(|note| *note == points[0]) {
        Some(place) if points.len() == 1 && place + 1 == notes.len() => return notes[..place].to_vec(),
        Some(place) => notes.truncate(place + 1),
        None => {}
    }
    for &point in points {
        let interval = |from: usize, to: usize| (to + n - from) % n;
        let is_used = |wanted: usize| notes.windows(2).any(|pair| interval(pair[0], pair[1]) == wanted);
        let repeats_interval = notes.last().is_some_and(|&last| is_used(interval(last, point)));
        if !(notes.contains(&point) || is_all_interval && repeats_interval) {
            notes.push(point);
        }
    }
    notes
}

fn ways(Completions { found, is_all }: Completions) -> String {
    match (found, is_all) {
        (0, false) => "?".into(),
        (_, false) => format!("≥ {}", thousands(found)),
        (_, true) => thousands(found),
    }
}

/// The arrows up to the note that sounds, their intervals, the axes, and the ways to go on.
fn drawing(view: &View, notes: &[usize], sounding: &[usize], next: &[Completions]) -> Html {
    let dial = view.dial;
    let n = view.n();
    let drawn = notes.iter().position(|note| sounding.contains(note)).map_or(notes, |place| &notes[..=place]);
    let label = |pair: &[usize]| {
        let a = dial.point(pair[0]);
        let b = dial.point(pair[1]);
        // Off the middle, where long arrows cross; a short arrow has its label inside the rim.
        let (along, inward) = if dial.are_close(pair[0], pair[1]) { (0.5, 0.83) } else { (0.3, 1.0) };
        let at = |a: f64, b: f64| format!("{:.1}", (a + along * (b - a)) * inward);
        html! {
            <text class="interval" x={at(a.0, b.0)} y={at(a.1, b.1)} dy="0.35em">
                { (pair[1] + n - pair[0]) % n }
            </text>
        }
    };
    let count = |(note, &completions): (usize, &Completions)| {
        let (x, y) = dial.beside(note);
        (completions.found > 0 && completions.found < 10_000 && completions.is_all).then(|| html! {
            <text class="ways" x={x.to_string()} y={y.to_string()} dy="0.35em">{ completions.found }</text>
        })
    };
    let row = Row::new(notes.to_vec()).ok().filter(|row| row.n() == n);
    html! {
        <>
            if let Some(row) = &row { <path class="axes" d={row.axes(dial)} /> }
            <path class="path" d={dial.path(drawn)} />
            if n <= 24 {
                { for drawn.windows(2).map(label) }
                { for next.iter().enumerate().filter_map(count) }
            }
        </>
    }
}

fn exports(view: &View, row: &Row) -> Html {
    let written = |file| WriteRow { of: view.shown(row), file };
    let shown = (view.clone(), row.clone());
    let mut exports = vec![Export::of("MIDI file", ".mid", view, |view| view.sound(&view.notes).midi())];
    exports.extend(Export::pictures(&shown, |(view, row)| {
        Ok(captioned(&row.svg(view.dial), &row.caption()).into())
    }));
    exports.extend(Export::keyboards(&shown, |(view, row)| {
        Ok(captioned(&Keyboard::new(view.dial).svg(row.notes(), true), &row.caption()).into())
    }));
    exports.extend(Export::notation(
        &shown,
        |(view, row)| Ok(view.sound(row.notes())),
        |(view, row)| Ok((view.sound(row.notes()), row.caption())),
    ));
    exports.extend([
        Export::asked("Text report", ".txt", written(RowFile::Text)),
        Export::asked("JSON report", ".json", written(RowFile::Json)),
        Export::asked("CSV matrix", "-matrix.csv", written(RowFile::CsvMatrix)),
        Export::asked("CSV row", ".csv", written(RowFile::CsvRow)),
    ]);
    let stem = format!("row-n{}-{}", row.n(), joined(row.notes().iter().take(12), "-"));
    html! { <ExportMenu {stem} {exports} /> }
}

async fn typed(view: Rc<View>, text: String) -> Result<Edited> {
    if text.trim().is_empty() {
        return Ok(view.link().into());
    }
    let has_names = !text.contains(':') && "CDFG".chars().all(|letter| text.to_uppercase().contains(letter));
    let Reading { row, read_as, other, remarks, .. } = ask(ReadRow { text, n: view.n() }).await??;
    let mut fitted = view.resized(row.n()).await?;
    if has_names && fitted.dial.labels() == Labels::Number {
        fitted.dial = fitted.dial.labelled(Labels::Note);
    }
    let link = fitted.show(row.notes());
    let mut chip = None;
    if let Some((row, notation)) = other {
        let fitted = view.resized(row.n()).await.ok();
        chip = fitted.map(|view| link_chip(view.show(row.notes()), format!("Or as {notation}")));
    }
    let remarks: Html = remarks.iter().map(|remark| html! { <p>{ sentence(remark) }</p> }).collect();
    Ok(Edited {
        link,
        about: html! { <><p class="read-as">{ format!("Read as {read_as}.") }</p>{ remarks }{ chip }</> },
    })
}

fn opens(view: &Rc<View>) -> Opens {
    let view = view.clone();
    let link = move |row: Choice| match row.n == view.n() {
        true => view.show(&row.numbers),
        false => Link::to("rows").with("n", row.n).with("row", joined(row.numbers, ",")),
    };
    Opens { wanted: Wanted::Rows, nouns: ("row", "rows"), link: link.into() }
}

#[function_component]
fn Operations(Props { view }: &Props) -> Html {
    let address = use_here();
    let button = |name: &'static str, title: &'static str, notes: &[usize]| {
        action(&address, name, title, view.show(notes))
    };
    let whole = |row: Row| {
        let multiply = {
            let view = view.clone();
            let row = row.clone();
            let times =
                move |unit: usize| row.notes().iter().map(|note| note * unit % row.n()).collect::<Vec<_>>();
            address.through(&Callback::from(move |unit| view.show(&times(unit))))
        };
        html! {
            <>
                { button("T+1", "Transpose up a step, which turns the face", row.transpose(1).notes()) }
                { button("I", "Invert about 0: McDonnell's ry", row.invert().notes()) }
                { button("R", "Play it backwards", row.retrograde().notes()) }
                { multipliers("M", beyond_inversion(row.n()), 2, multiply) }
                if view.has_dils() {
                    if let Some(cut) = row.cut() {
                        { button("Q", "Exchange the parts around the half-octave", cut.notes()) }
                    }
                    { button("rx", "Reflect in the level axis, and walk backwards", row.reflect_x().notes()) }
                    { button("rxy", "Turn by half, and walk backwards", row.reflect_xy().notes()) }
                } else {
                    { button("S", "Move the first note to the end", row.shifted(1).notes()) }
                }
            </>
        }
    };
    let undone = &view.notes[..view.notes.len().saturating_sub(1)];
    html! {
        <div class="buttons" role="group" aria-label="Operations">
            { view.row().map(whole) }
            { button("Undo", "Take the last note back", undone) }
            { button("Clear", "Start a new row", &[]) }
        </div>
    }
}

/// The notes and the intervals of a row that is not yet whole.
fn so_far(view: &View, notes: &[usize]) -> Html {
    let intervals = notes.windows(2).map(|pair| (pair[1] + view.n() - pair[0]) % view.n());
    html! {
        <dl>
            { fact("Row so far", Report::explanation("row"), long(joined(notes.iter().map(|&note| view.dial.text(note)), " "))) }
            { fact("Intervals", Report::explanation("intervals"), long(joined(intervals, " "))) }
        </dl>
    }
}

#[function_component]
pub(super) fn Inspector(Props { view }: &Props) -> Html {
    let address = use_here();
    let Opener { button, onpaste, batch } = use_opener(opens(view));
    let (sounding, onsound) = use_sounding();
    let n = view.n();
    let is_dil = view.has_dils();
    let show = {
        let view = view.clone();
        address.through(&Callback::from(move |notes: Vec<usize>| view.show(&notes)))
    };
    let (notes, onstroke) = use_strokes(
        Rc::new(view.notes.clone()),
        move |notes: &Vec<usize>, points| extended(n, is_dil, notes, points),
        show,
    );
    // The start whose completions the user wants counted for longer, and the work for that.
    let longer = use_state(|| (Vec::new(), FIRST_COUNT));
    let (start, more_work) = &*longer;
    let work = if *start == *notes { *more_work } else { FIRST_COUNT };
    let answer = use_answer_if((is_dil && (1..n).contains(&notes.len())).then(|| NextNotes {
        n,
        start: notes.to_vec(),
        work,
    }));
    let next = answer.get().map_or(&[][..], Vec::as_slice);
    let style = |note: usize| match next.get(note) {
        _ if notes.first() == Some(&note) => "first",
        Some(completions) if completions.found > 0 => "open",
        Some(completions) if completions.is_all && !notes.contains(&note) => "closed",
        _ => "",
    };
    let advice = |next: &Vec<Completions>| {
        let chip = |(note, &completions): (usize, &Completions)| {
            link_chip(
                view.show(&[&notes[..], &[note]].concat()),
                format!("{} ({})", view.dial.text(note), ways(completions)),
            )
        };
        let open: Vec<_> = next
            .iter()
            .enumerate()
            .filter(|(_, completions)| completions.found > 0 || !completions.is_all)
            .map(chip)
            .collect();
        let hint = if open.is_empty() {
            "No all-interval row begins like this. Take a note back."
        } else {
            "The next note (and in how many ways the row can then be finished):"
        };
        let longer = longer.setter();
        let notes = notes.to_vec();
        html! {
            <>
                <p class="hint">{ hint }</p>
                <div class="chips">{ for open.into_iter() }</div>
                if next.iter().any(|completions| !completions.is_all) {
                    <button onclick={move |_| longer.set((notes.clone(), work.saturating_mul(10)))}>
                        { "Count ten times longer" }
                    </button>
                }
            </>
        }
    };
    let edit = edit_with(view, typed);
    let written = Rc::new(view.sound(&notes));
    let marks: Vec<_> =
        notes.iter().zip(1..).map(|(&note, place): (_, usize)| (note, place.to_string())).collect();
    let set = Rc::new(set_of(n, notes.iter().copied()));
    let styles: Vec<AttrValue> = (0..n).map(|note| style(note).into()).collect();
    html! {
        <>
            <div {onpaste}>
                <Field
                    label="Row" hint="or click note after note"
                    placeholder="Type numbers, names, intervals: or atomic:" value="" {edit}
                >{ button }</Field>
                { batch }
            </div>
            <Clock dial={view.dial} {set} sounding={sounding.clone()} onstroke={&onstroke} {styles} names={note_names(&written)}>
                { drawing(view, &notes, &sounding, next) }
            </Clock>
            <div class="buttons">
                <Player sounds={vec![("Row", Rc::new(view.sound(&view.notes)))]} {onsound} />
                if let Some(row) = view.row() { { exports(view, &row) } }
            </div>
            <Staff sound={written} sounding={sounding.clone()} />
            <Keys dial={view.dial} {marks} fills={notes.len() < n} {sounding} {onstroke} />
            <div class="dial-options">
                { label_choice(view.dial, |dial| view.after(|view| view.dial = dial)) }
                { view.tempo_box() }
            </div>
            <Operations {view} />
            if (1..n).contains(&notes.len()) { { so_far(view, &notes) } }
            if let Some(row) = view.row() {
                <facts::Facts {view} {row} />
            } else if is_dil && (1..n).contains(&notes.len()) {
                <div class="stack next-notes">{ answer.show(advice) }</div>
            } else {
                <p class="hint">{ "Click or drag from note to note to build a row." }</p>
            }
        </>
    }
}
