//! The choice of a row's symmetries.

use yew::prelude::*;

use super::address::use_here;
use super::controls::Term;
use super::field::Edit;
use crate::rows::Symmetries;

const HELP: &str = "What counts as the same: transposition (T), inversion (I), retrograde (R), starting later and wrapping round (S), multiplication such as M5 (M), and exchanging the parts of an all-interval row around its half-octave (Q).";

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub letters: &'static str,
    pub chosen: Symmetries,
    pub edit: Edit,
}

#[function_component]
pub(crate) fn SymmetryChoice(Props { letters, chosen, edit }: &Props) -> Html {
    let address = use_here();
    let option = |letter: char| {
        let Ok(symmetry) = letter.to_string().parse() else { return html! {} };
        let link = edit.emit(chosen.with(symmetry, !chosen.has(symmetry)).to_string()).ok();
        html! { <label><input type="checkbox" checked={chosen.has(symmetry)} onchange={link.map(|link| address.to(link))} /><span>{ letter }</span></label> }
    };
    html! {
        <div class="field">
            <div class="caption"><span>{ "Symmetries" }</span><Term of="symmetries" text={HELP} /></div>
            <div class="segments several" role="group" aria-label="Symmetries">{ for letters.chars().map(option) }</div>
        </div>
    }
}
