//! The controls that choose the list.

use orbitone::limits::SEQUENCE;
use orbitone::rows::{Kind, Symmetries, Symmetry};
use yew::prelude::*;

use super::Props;
use crate::components::address::use_here;
use crate::components::controls::{Choice, picks};
use crate::components::symmetries::{OF_DILS, OF_ROWS, SymmetryChoice};
use crate::list::Chance;
use crate::pages::frame::PageView;
use crate::pages::list_page::{ListPage, Setting};
use crate::pages::search::{Counts, search};

/// What only a list of dils has.
#[function_component]
fn DilControls(Props { view }: &Props) -> Html {
    let kind = view.list.query.get("kind").and_then(|kind| kind.parse().ok()).unwrap_or(Kind::Basic);
    let kinds = [(Kind::All, "All"), (Kind::Basic, "Basic"), (Kind::Primitive, "Primitive")];
    let options = picks(kinds, &kind, |kind| view.with("kind", kind));
    let help = view.help("kind");
    let view = view.clone();
    let find = use_here().through(&Callback::from(move |_: MouseEvent| {
        view.after(|view| {
            view.list.query.clear_sample();
            view.list.pick_afresh(Chance::Found);
            view.notes.clear();
        })
    }));
    html! {
        <>
            <Choice label="Kind" {options} {help} />
            <div class="field">
                <div class="caption"><span>{ "Too many to list?" }</span></div>
                <button onclick={find}>{ "Find some" }</button>
            </div>
        </>
    }
}

#[function_component]
pub(super) fn Controls(Props { view }: &Props) -> Html {
    let offered = if view.has_dils() { OF_DILS } else { OF_ROWS };
    let transposition = Symmetries::USUAL.with(Symmetry::I, false).with(Symmetry::R, false);
    let chosen = view.symmetries().unwrap_or(transposition);
    let n = Setting { unit: "notes", limits: Some((1, SEQUENCE)), ..Setting::default() };
    let choose = {
        let view = view.clone();
        move |symmetries: Symmetries| view.with("symmetry", symmetries)
    };
    html! {
        <>
            <div class="controls">
                { view.setting("n", n) }
                <SymmetryChoice {offered} {chosen} {choose} />
                if view.has_dils() { <DilControls {view} /> }
            </div>
            { search(view, Counts::None) }
        </>
    }
}
