//! The choice of a row's symmetries.

use orbitone::rows::{Symmetries, Symmetry};
use orbitone::text::Link;
use yew::prelude::*;

use super::address::use_here;
use super::controls::Term;

const HELP: &str = "What counts as the same: transposition (T), inversion (I), retrograde (R), starting \
    later and wrapping round (S), multiplication such as M5 (M), and exchanging the parts of an all-interval \
    row around its half-octave (Q).";

/// Those that apply to any row, and those that keep a row all-interval.
pub(crate) const OF_ROWS: &[Symmetry] = &[Symmetry::T, Symmetry::I, Symmetry::R, Symmetry::S, Symmetry::M];
pub(crate) const OF_DILS: &[Symmetry] = &[Symmetry::I, Symmetry::R, Symmetry::M, Symmetry::Q];

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub offered: &'static [Symmetry],
    pub chosen: Symmetries,
    /// Where another choice leads.
    pub choose: Callback<Symmetries, Option<Link>>,
}

#[function_component]
pub(crate) fn SymmetryChoice(Props { offered, chosen, choose }: &Props) -> Html {
    let address = use_here();
    let option = |&symmetry: &Symmetry| {
        let link = choose.emit(chosen.with(symmetry, !chosen.has(symmetry)));
        let onchange = link.map(|link| address.to(link));
        html! {
            <label>
                <input type="checkbox" checked={chosen.has(symmetry)} {onchange} />
                <span>{ symmetry.to_string() }</span>
            </label>
        }
    };
    html! {
        <div class="field">
            <div class="caption"><span>{ "Symmetries" }</span><Term of="symmetries" text={HELP} /></div>
            <div class="segments several" role="group" aria-label="Symmetries">
                { for offered.iter().map(option) }
            </div>
        </div>
    }
}
