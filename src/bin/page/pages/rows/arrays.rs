//! Stravinsky's rotational arrays of the selected row.

use orbitone::rows::Array;
use orbitone::worker::rows::{self, Segment};
use yew::prelude::*;

use super::Props;
use crate::components::hooks::use_answer_if;
use crate::numbers::joined;

const HINT: &str = "Each line starts a half of the form one note later, and is transposed back to the first note. \
    Stravinsky played the lines as melodies, and the columns as chords: his verticals.";

#[function_component]
pub(super) fn Arrays(Props { view }: &Props) -> Html {
    let answer = use_answer_if(view.row().map(|row| rows::Arrays { of: view.shown(&row) }));
    let vertical = |Segment { notes, prime, forte_name }: &Segment| {
        let name = forte_name.clone().unwrap_or_else(|| format!("({})", joined(prime.pcs(), " ")));
        html! { <td><a href={notes.link().to_string()}>{ name }</a></td> }
    };
    let table = |(Array { form, start, lines, .. }, verticals): &(Array, Vec<Segment>)| {
        html! {
            <div class="table-box" tabindex="0">
                <table class="array">
                    <caption>{ format!("{form}, notes {start} to {}", start + lines.len() - 1) }</caption>
                    for line in lines { <tr>for &note in line { <td>{ view.dial.text(note) }</td> }</tr> }
                    <tr class="verticals">{ for verticals.iter().map(vertical) }</tr>
                </table>
            </div>
        }
    };
    html! {
        <>
            <p class="hint">{ HINT }</p>
            { answer.show_latest(|arrays| html! { <div class="arrays">{ for arrays.iter().map(table) }</div> }) }
        </>
    }
}
