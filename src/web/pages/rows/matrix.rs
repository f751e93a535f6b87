//! A row's matrix, each of whose forms can be played.

use yew::prelude::*;

use super::Props;
use crate::formats::score::Score;
use crate::rows::Row;
use crate::rows::matrix::Zero;
use crate::web::components::controls::{Choice, Term, picks};
use crate::web::components::hooks::use_task;
use crate::web::components::notice::alerts;
use crate::web::pages::frame::PageView;
use crate::web::platform::audio;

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
        return html! {
            <section class="panel stack" aria-label="Matrix">
                <h2>{ "Matrix" }</h2>
                <p class="hint">{ "Finish a row on the clock, type one or pick one to see its matrix." }</p>
            </section>
        };
    };
    let n = row.n();
    let lines = row.matrix();
    let label = |kind: &'static str, index: usize| {
        let is_column = kind.ends_with('I');
        let (name, form) =
            row.form(kind, if is_column { row.notes()[index] } else { lines[index].notes()[0] }, view.zero);
        let task = task.clone();
        let sounding = sounding.setter();
        let error = error.setter();
        let onclick = move |_| {
            drop(audio::wake());
            let (form, sounding, error): (Row, _, _) = (form.clone(), sounding.clone(), error.clone());
            task.start(async move {
                let show = |notes: Vec<usize>| {
                    let place = form.notes().iter().position(|note| notes.contains(note));
                    let place = place.map(|place| if kind.starts_with('R') { n - 1 - place } else { place });
                    sounding.set(place.map(|place| if is_column { (place, index) } else { (index, place) }));
                };
                error.set(audio::play(&Score::of_line(n, form.notes()), show).await.err());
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
                    { edge("I") }
                    for (index, line) in lines.iter().enumerate() {
                        <tr>
                            { label("P", index) }
                            for (place, &note) in line.notes().iter().enumerate() {
                                <td
                                    class={classes!((*sounding == Some((index, place))).then_some("sounding"), (index == 0).then_some("given"), (2 * place == n).then_some("half"), (2 * index == n).then_some("lower"))}
                                >
                                    { &names[note] }
                                </td>
                            }
                            { label("R", index) }
                        </tr>
                    }
                    { edge("RI") }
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
