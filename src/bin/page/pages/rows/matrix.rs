//! A row's matrix, each of whose forms can be played.

use orbitone::rows::{Form, Zero};
use yew::prelude::*;

use super::Props;
use crate::components::controls::{Choice, Panel, Term, picks};
use crate::components::hooks::use_task;
use crate::components::notice::alerts;
use crate::pages::frame::PageView;
use crate::platform::audio;

const HELP: &str = "Read to the right for the transpositions (P), down for the inversions (I), and backwards \
    for their retrogrades (R and RI).";

#[function_component]
pub(super) fn Matrix(Props { view }: &Props) -> Html {
    // The line and column that sound.
    let task = use_task();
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
    let label = |kind: Form, index: usize| {
        let is_column = matches!(kind, Form::I | Form::RI);
        let is_backwards = matches!(kind, Form::R | Form::RI);
        let (name, form) =
            row.form(kind, if is_column { row.notes()[index] } else { lines[index].notes()[0] }, view.zero);
        let task = task.clone();
        let sounding = sounding.setter();
        let error = error.setter();
        let onclick = move |_| {
            drop(audio::wake());
            let form = form.clone();
            let sounding = sounding.clone();
            let error = error.clone();
            task.start(async move {
                let show = |notes: Vec<usize>| {
                    let place = form.notes().iter().position(|note| notes.contains(note));
                    let place = place.map(|place| if is_backwards { n - 1 - place } else { place });
                    sounding.set(place.map(|place| if is_column { (place, index) } else { (index, place) }));
                };
                error.set(audio::play(&form.sound(), show).await.err());
                sounding.set(None);
            });
        };
        html! {
            <th scope={if is_column { "col" } else { "row" }}>
                <button aria-label={format!("Play {name}")} {onclick}>{ name }</button>
            </th>
        }
    };
    let edge = |kind| html! { <tr><td></td>{ for (0..n).map(|index| label(kind, index)) }<td></td></tr> };
    let names: Vec<_> = (0..n).map(|note| view.dial.text(note)).collect();
    let cell = |line: usize, place: usize, note: usize| {
        let class = classes!(
            (*sounding == Some((line, place))).then_some("sounding"),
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
            <div class="table-box whole">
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
            <div class="buttons">
                <Choice label="Names of the forms" hides_label=true options={zeros} />
                <button onclick={|_| drop(gloo::utils::window().print())}>{ "Print" }</button>
                <span class="hint">{ "Click a name to hear its form." }</span>
            </div>
            { alerts(error.as_slice()) }
        </section>
    }
}
