//! The selected row on its clock, where a row can also be built note by note.

use std::rc::Rc;

use yew::prelude::*;

use super::view::View;
use super::{Props, facts};
use crate::error::Result;
use crate::formats::score::Score;
use crate::formats::{fields, midi, svg, table};
use crate::numbers::thousands;
use crate::rows::generators::find::Completions;
use crate::rows::object::intervals;
use crate::rows::reader::RowReading;
use crate::rows::report::RowReport;
use crate::rows::{Row, reader as row, report as row_report};
use crate::sets::PcSet;
use crate::web::components::address::use_here;
use crate::web::components::clock::{Clock, label_choice};
use crate::web::components::controls::{action, beyond_inversion, multipliers};
use crate::web::components::exports::{Export, ExportMenu};
use crate::web::components::facts::link_chip;
use crate::web::components::field::Field;
use crate::web::components::hooks::use_answer_if;
use crate::web::components::player::{Player, use_sounding};
use crate::web::components::surface::use_strokes;
use crate::web::pages::frame::PageView;
use crate::worker::rows::NextNotes;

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
        let repeats_interval =
            notes.last().is_some_and(|last| intervals(n, &notes).contains(&((point + n - last) % n)));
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
    let row = Row::in_order(n, notes.to_vec()).ok();
    html! {
        <>
            if let Some(row) = &row { <path class="axes" d={dial.row_axes(row)} /> }
            <path class="path" d={dial.path(drawn)} />
            if n <= 24 {
                { for drawn.windows(2).map(label) }
                { for next.iter().enumerate().filter_map(count) }
            }
        </>
    }
}

fn exports(view: &Rc<View>, row: &Row) -> Html {
    type Both = (Rc<View>, Row);
    fn report((view, row): &Both, write: fn(&RowReport) -> String) -> Result<Vec<u8>> {
        let reading = &RowReading { row: row.clone(), read_as: "integers", other: None };
        Ok(write(&RowReport {
            reading,
            symmetries: view.symmetries(row)[1],
            zero: view.zero,
            overlap: view.overlap.min(row.n()),
        })
        .into())
    }
    let both = &(view.clone(), row.clone());
    let mut exports =
        vec![Export::of("MIDI file", ".mid", row, |row| midi::file(&Score::of_line(row.n(), row.notes())))];
    exports.extend(Export::pictures(both, |(view, row)| Ok(svg::row(view.dial, row).into())));
    exports.extend([
        Export::of("Text report", ".txt", both, |both| report(both, |report| report.text())),
        Export::of("JSON report", ".json", both, |both| report(both, |report| report.json())),
        Export::of("CSV matrix", "-matrix.csv", both, |both| {
            report(both, |report| table::csv(&report.grid()))
        }),
        Export::of("CSV row", ".csv", both, |(view, row)| {
            let [class, own] = view.symmetries(row);
            Ok(format!(
                "{}\n{}",
                row_report::COLUMNS,
                fields::csv_line(&row_report::properties(row, class, own))
            )
            .into())
        }),
    ]);
    html! {
        <ExportMenu
            stem={format!("row-n{}-{}", row.n(), crate::numbers::joined(row.notes().iter().take(12), "-"))}
            {exports}
        />
    }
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
            address.through(&Callback::from(move |unit| view.show(row.mapped(unit, 0).notes())))
        };
        html! {
            <>
                { button("T+1", "Transpose up a step, which turns the face", row.transpose(1).notes()) }
                { button("I", "Invert about 0: McDonnell's ry", row.invert().notes()) }
                { button("R", "Play it backwards", row.retrograde().notes()) }
                { multipliers("M", beyond_inversion(row.n()), 2, multiply) }
                if view.dils().is_some() {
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
    html! {
        <div class="buttons" role="group" aria-label="Operations">
            { view.row().map_or_else(|| button("Undo", "Take the last note back", &view.notes[..view.notes.len().saturating_sub(1)]), whole) }
            { button("Clear", "Start a new row", &[]) }
        </div>
    }
}

#[function_component]
pub(super) fn Inspector(Props { view }: &Props) -> Html {
    let address = use_here();
    let (sounding, onsound) = use_sounding();
    let n = view.n();
    let is_dil = view.dils().is_some();
    let show = {
        let view = view.clone();
        address.through(&Callback::from(move |notes: Vec<usize>| view.show(&notes)))
    };
    let (notes, onstroke) = use_strokes(
        Rc::new(view.notes.clone()),
        move |notes: &Vec<usize>, points| extended(n, is_dil, notes, points),
        show,
    );
    let longer = use_state(|| (Vec::new(), FIRST_COUNT));
    let work = if longer.0 == *notes { longer.1 } else { FIRST_COUNT };
    let answer =
        use_answer_if((is_dil && (1..n).contains(&notes.len())).then(|| NextNotes(n, notes.to_vec(), work)));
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
        let longer = longer.setter();
        let notes = notes.to_vec();
        html! {
            <>
                <p class="hint">
                    { if open.is_empty() { "No all-interval row begins like this. Take a note back." } else { "The next note (and in how many ways the row can then be finished):" } }
                </p>
                <div class="chips">{ for open.into_iter() }</div>
                if next.iter().any(|completions| !completions.is_all) {
                    <button onclick={move |_| longer.set((notes.clone(), work.saturating_mul(10)))}>
                        { "Count ten times longer" }
                    </button>
                }
            </>
        }
    };
    let about = {
        let view = view.clone();
        Callback::from(move |text: String| {
            let Ok(RowReading { read_as, other, .. }) = row::read(&text, None) else {
                return Html::default();
            };
            let other = other.and_then(|(row, why)| {
                Some(link_chip(view.try_after(|view| view.put(&row)).ok()?, format!("Or as {why}")))
            });
            html! { <><p class="read-as">{ format!("Read as {read_as}.") }</p>{ other }</> }
        })
    };
    let edit = view.edit(|view, text| {
        let n = text.trim_start().to_ascii_lowercase().starts_with("atomic").then_some(view.n());
        if text.trim().is_empty() { Ok(()) } else { view.put(&row::read(text, n)?.row) }
    });
    html! {
        <>
            <Field
                label="Row" hint="or click note after note"
                placeholder="Type numbers, names, intervals: or atomic:" value="" {edit} {about}
            />
            <Clock
                dial={view.dial} set={Rc::new(PcSet::reduced(n, notes.iter().copied()))}
                sounding={sounding.clone()} {onstroke}
                styles={(0..n).map(|note| style(note).into()).collect::<Vec<AttrValue>>()}
            >
                { drawing(view, &notes, &sounding, next) }
            </Clock>
            <div class="buttons">
                <Player scores={vec![("Row", Rc::new(Score::of_line(n, &view.notes)))]} {onsound} />
                if let Some(row) = view.row() { { exports(view, &row) } }
            </div>
            <Operations {view} />
            { label_choice(view.dial, |dial| view.after(|view| view.dial = dial)) }
            if let Some(row) = view.row() {
                { facts::facts(view, &row) }
            } else if is_dil && (1..n).contains(&notes.len()) {
                <div class="stack next-notes">{ answer.show(advice) }</div>
            } else {
                <p class="hint">{ "Click or drag from note to note to build a row." }</p>
            }
        </>
    }
}
