//! The set that is selected or sought, or the statement of a row, on clock, staff and keyboard.

use std::rc::Rc;

use orbitone::formats::{Labels, Playing, Sound};
use orbitone::scores::HitKind;
use orbitone::sets::PcSet;
use orbitone::worker::scores::{Found, Roll};
use yew::prelude::*;

use super::view::View;
use crate::components::address::use_here;
use crate::components::clock::{Clock, label_of, painted};
use crate::components::facts::{fact, link_chip};
use crate::components::hooks::Shared;
use crate::components::keys::Keys;
use crate::components::player::{Player, use_sounding};
use crate::components::staff::{Staff, note_names};
use crate::components::surface::use_strokes;
use crate::numbers::{dial_of, joined, set_of};
use crate::pages::frame::PageView;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub view: Rc<View>,
    pub roll: Option<Shared<Roll>>,
    pub found: Option<Shared<Found>>,
}

#[function_component]
pub(super) fn Inspector(Props { view, roll, found }: &Props) -> Html {
    let address = use_here();
    let (sounding, onsound) = use_sounding();
    let n = found.as_ref().map(|found| found.n).or(roll.as_ref().map(|roll| roll.n)).unwrap_or(12);
    let hit = found.as_ref().and_then(|found| found.hits.get(view.hit.or(found.set.is_none().then_some(0))?));
    let sought = found.as_ref().and_then(|found| found.set.as_ref());
    // What the search has been asked stands here until it answers.
    let asked = || {
        view.options
            .find
            .iter()
            .flat_map(|text| text.split(' ').map_while(|word| word.parse().ok()))
            .collect()
    };
    let pcs: Vec<usize> =
        hit.map(|hit| hit.pcs.clone()).or(sought.map(|chord| chord.set.pcs().into())).unwrap_or_else(asked);
    let statement = hit.filter(|hit| hit.kind == HitKind::Row);
    let find = {
        let view = view.clone();
        address.through(&Callback::from(move |set: PcSet| view.finding(set.pcs()).link()))
    };
    let (set, onstroke) = use_strokes(Rc::new(set_of(n, pcs.iter().copied())), painted, find);
    let (way, played, written) = match statement {
        Some(_) => ("Row", Sound::of_line(n, &pcs), Sound::of_line(n, &pcs)),
        None => ("Chord", set.sound(Playing::Chord), set.in_period(Default::default()).overview()),
    };
    let dial = dial_of(n, Labels::Note);
    let names = note_names(&written);
    let marks: Vec<_> = set.pcs().iter().map(|&pc| (pc, label_of(dial, &names, pc))).collect();
    let title = statement.and_then(|hit| hit.operation.clone()).or(sought.map(|chord| chord.label()));
    let common_names = if statement.is_none() { set.names().join(", ") } else { String::new() };
    html! {
        <>
            <div class="facts title"><h2>{ title.unwrap_or("No set yet".into()) }<span class="names">{ common_names }</span></h2></div>
            <Clock {dial} set={set.clone()} sounding={sounding.clone()} onstroke={&onstroke} {names}>
                if statement.is_some() { <path class="path" d={dial.path(&pcs)} /> } else { <polygon points={dial.polygon(set.pcs())} /> }
            </Clock>
            <div class="buttons">
                <Player sounds={vec![(way, Rc::new(played))]} {onsound} />
                if statement.is_none() && set.size() > 0 { { link_chip(set.link().with("labels", "note"), "All about this set".into()) } }
            </div>
            <Staff sound={Rc::new(written)} sounding={sounding.clone()} />
            <Keys {dial} {marks} fills={statement.is_none()} {sounding} {onstroke} />
            if let Some(chord) = sought {
                <dl>
                    { fact("Pitch classes", "Its notes as steps above C.", joined(set.pcs(), " ").into()) }
                    { fact("Prime form", "The member that stands for its whole class.", format!("({})", joined(chord.prime.pcs(), " ")).into()) }
                </dl>
            } else if statement.is_none() {
                <p class="hint">{ "Select notes on the roll, or click them here, to find their set in the piece." }</p>
            }
        </>
    }
}
