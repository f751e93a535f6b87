//! A row's matrix, each of whose forms can be played.

use std::collections::HashSet;

use orbitone::rows::{Form, Zero};
use orbitone::worker::rows::Located;
use yew::prelude::*;

use super::Props;
use super::locate::{self, use_located};
use crate::components::address::use_here;
use crate::components::controls::{Choice, Panel, Term, picks};
use crate::components::hooks::use_task;
use crate::components::notice::alerts;
use crate::components::numbers::use_one_stop;
use crate::pages::frame::PageView;
use crate::platform::audio;

const HELP: &str = "Read to the right for the transpositions (P), down for the inversions (I), and backwards \
    for their retrogrades (R and RI).";

/// The line and the column of a place in the form at an edge of the matrix.
fn cell_of(n: usize, kind: Form, index: usize, place: usize) -> (usize, usize) {
    let place = if matches!(kind, Form::R | Form::RI) { n - 1 - place } else { place };
    if matches!(kind, Form::I | Form::RI) { (place, index) } else { (index, place) }
}

#[function_component]
pub(super) fn Matrix(Props { view }: &Props) -> Html {
    let address = use_here();
    let located = use_located(view);
    let table = use_node_ref();
    let onkeydown = use_one_stop(table.clone());
    let task = use_task();
    // The line and column that sound.
    let sounding = use_state_eq(|| None::<(usize, usize)>);
    let error = use_state(|| None);
    use_effect_with(view.notes.clone(), {
        let task = task.clone();
        let sounding = sounding.setter();
        move |_| {
            task.stop();
            sounding.set(None);
        }
    });
    let Some(row) = view.row() else {
        let hint = "Finish a row on the clock, type one or pick one to see its matrix.";
        return html! { <Panel label="Matrix" title="Matrix" {hint} /> };
    };
    let n = row.n();
    let lines = row.matrix();
    let form_at = |kind: Form, index: usize| {
        let (line, column) =
            cell_of(n, kind, index, if matches!(kind, Form::R | Form::RI) { n - 1 } else { 0 });
        row.form(kind, lines[line].notes()[column], view.zero)
    };
    let mut lit = HashSet::new();
    let mut hit_forms = HashSet::new();
    if let Some(Ok(Located { length, places })) = located.latest().filter(|_| view.sought.is_some()) {
        for (kind, index) in [Form::P, Form::I, Form::R, Form::RI]
            .into_iter()
            .flat_map(|kind| (0..n).map(move |index| (kind, index)))
        {
            let (name, _) = form_at(kind, index);
            for start in places.iter().filter(|place| place.form == name).map(|place| place.start) {
                lit.extend((start..start + length).map(|place| cell_of(n, kind, index, place % n)));
                hit_forms.insert(name.clone());
            }
        }
    }
    let label = |kind: Form, index: usize| {
        let is_column = matches!(kind, Form::I | Form::RI);
        let (name, form) = form_at(kind, index);
        let sound = view.sound(form.notes());
        let class = classes!(hit_forms.contains(&name).then_some("hit"));
        let task = task.clone();
        let sounding = sounding.setter();
        let error = error.setter();
        let onclick = move |_| {
            drop(audio::wake());
            let form = form.clone();
            let sound = sound.clone();
            let sounding = sounding.clone();
            let error = error.clone();
            task.start(async move {
                let show = |notes: Vec<usize>| {
                    let place = form.notes().iter().position(|note| notes.contains(note));
                    sounding.set(place.map(|place| cell_of(n, kind, index, place)));
                };
                error.set(audio::play(&sound, show).await.err());
                sounding.set(None);
            });
        };
        html! {
            <th {class} scope={if is_column { "col" } else { "row" }}>
                <button aria-label={format!("Play {name}")} {onclick}>{ name }</button>
            </th>
        }
    };
    let edge = |kind| html! { <tr><td></td>{ for (0..n).map(|index| label(kind, index)) }<td></td></tr> };
    let names: Vec<_> = (0..n).map(|note| view.dial.text(note)).collect();
    let cell = |line: usize, place: usize, note: usize| {
        let class = classes!(
            (*sounding == Some((line, place))).then_some("sounding"),
            lit.contains(&(line, place)).then_some("lit"),
            (line == 0).then_some("given"),
            (2 * place == n).then_some("half"),
            (2 * line == n).then_some("lower")
        );
        html! { <td {class}>{ &names[note] }</td> }
    };
    let zeros = picks([(Zero::C, "C as zero"), (Zero::First, "First note as zero")], &view.zero, |zero| {
        Some(view.after(|view| view.zero = zero))
    });
    html! {
        <section class="panel stack printed" aria-label="Matrix">
            <div class="caption">
                <h2>{ format!("Matrix, with {}", view.zero.description()) }</h2>
                <Term of="matrix" text={HELP} />
            </div>
            <div class="table-box whole" ref={table} {onkeydown}>
                <table class="row-matrix" style={format!("--cells:{}", n + 2)}>
                    { edge(Form::I) }
                    for (index, line) in lines.iter().enumerate() {
                        <tr>
                            { label(Form::P, index) }
                            for (place, &note) in line.notes().iter().enumerate() {
                                { cell(index, place, note) }
                            }
                            { label(Form::R, index) }
                        </tr>
                    }
                    { edge(Form::RI) }
                </table>
            </div>
            { locate::form(&address, view, &located) }
            <div class="buttons">
                <Choice label="Names of the forms" hides_label=true options={zeros} />
                <button onclick={|_| drop(gloo::utils::window().print())}>{ "Print" }</button>
                <span class="hint">{ "Click a name to hear its form." }</span>
            </div>
            { alerts(error.as_slice()) }
        </section>
    }
}
