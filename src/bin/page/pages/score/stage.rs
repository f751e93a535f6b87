//! The roll with what acts on it: selecting, playing, stepping and exporting.

use std::collections::BTreeSet;
use std::rc::Rc;

use orbitone::formats::{Tempo, captioned};
use orbitone::scores::{Hit, HitKind, Listed, Options};
use orbitone::text::Link;
use orbitone::worker::scores::{Found, Roll, WriteScore};
use web_sys::Element;
use yew::prelude::*;

use super::Loaded;
use super::drawing::{Drawing, Scale};
use super::view::View;
use super::window::Window;
use crate::components::address::use_here;
use crate::components::exports::{Export, ExportMenu};
use crate::components::hooks::Shared;
use crate::components::player::{Player, use_sounding};
use crate::components::staff::tempo_box;
use crate::components::surface::Stroke;
use crate::numbers::{counted, thousands};
use crate::pages::frame::PageView;
use crate::platform::pool::ask;

/// A picture of a wider roll shows this much of it, from the left edge of the window.
const WIDEST_PICTURE: f64 = 4000.0;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub view: Rc<View>,
    pub loaded: Loaded,
    pub roll: Shared<Roll>,
    pub found: Option<Shared<Found>>,
}

fn sounding_during(roll: &Roll, onset: f64, duration: f64) -> Vec<usize> {
    roll.near(onset, onset + duration)
        .filter(|(_, note)| note.sounds_during(onset, duration))
        .map(|(index, _)| index)
        .collect()
}

fn notes_of(roll: &Roll, hit: &Hit) -> Vec<usize> {
    if hit.kind == HitKind::Chord {
        sounding_during(roll, hit.place.onset, hit.duration)
    } else {
        hit.notes.clone()
    }
}

/// A drag selects the notes and the slices that it meets. A click on one note adds it, or takes it away.
fn stroked(roll: &Roll, selected: &[usize], points: &[usize]) -> Vec<usize> {
    let mut notes = BTreeSet::new();
    for &point in points {
        match point.checked_sub(roll.notes.len()).map(|slice| roll.slices[slice]) {
            Some(slice) => notes.extend(sounding_during(roll, slice.place.onset, slice.duration)),
            None => drop(notes.insert(point)),
        }
    }
    if matches!(points, [note] if *note < roll.notes.len()) {
        notes = &notes ^ &selected.iter().copied().collect();
    }
    notes.into_iter().collect()
}

/// The link that selects some notes, and looks for their set.
fn selecting(view: &View, roll: &Roll, selected: Vec<usize>) -> Link {
    let pcs: BTreeSet<usize> =
        selected.iter().filter_map(|&index| roll.notes.get(index)).map(|note| note.pc.into()).collect();
    View { selected, ..view.finding(&Vec::from_iter(pcs)) }.link()
}

fn exports(
    Props { view, loaded, roll, found }: &Props,
    scale: Scale,
    chosen: &Rc<Vec<usize>>,
    scroller: &NodeRef,
) -> Html {
    let table = |name, ending, options: Options, listed| {
        let loaded = loaded.clone();
        Export::later(name, ending, move || {
            ask(WriteScore { piece: loaded.piece(), options: options.clone(), listed })
        })
    };
    let picture = |name, ending| {
        let shown = (roll.clone(), found.clone(), chosen.clone());
        let scroller = scroller.clone();
        let caption =
            Vec::from_iter(loaded.0.0.title().map(String::from).into_iter().chain(view.options.find.clone()));
        Export::later(name, ending, move || {
            let (roll, found, chosen) = &shown;
            let is_long = scale.width() > WIDEST_PICTURE;
            let left = f64::from(
                scroller.cast::<Element>().filter(|_| is_long).map_or(0, |window| window.scroll_left()),
            );
            let width = (scale.width() - left).min(WIDEST_PICTURE);
            let drawing = Drawing { roll, found: found.as_deref(), chosen, scale, left, width };
            std::future::ready(Ok(captioned(&drawing.file(), &caption).into()))
        })
    };
    let mut exports = vec![
        table("CSV of the slices", "-slices.csv", view.shown(), Listed::Findings),
        table("CSV of the classes", "-classes.csv", view.shown(), Listed::Summary),
        table("CSV of the notes", "-notes.csv", view.shown(), Listed::Notes),
    ];
    exports.extend(
        view.is_search()
            .then(|| table("CSV of the hits", "-hits.csv", view.options.clone(), Listed::Findings)),
    );
    exports.extend([picture("SVG picture", ".svg"), picture("PNG picture", ".png")]);
    html! { <ExportMenu stem="score" {exports} /> }
}

fn status(view: &View, roll: &Roll, found: Option<&Found>) -> String {
    let whole = format!(
        "{} in {}.",
        counted(roll.notes.len(), "note", "notes"),
        counted(roll.slices.len(), "slice", "slices")
    );
    let Some(found) = found else { return whole + " Drag across some notes to find their set." };
    let Some((index, hit)) = view.hit.and_then(|index| Some((index, found.hits.get(index)?))) else {
        let what = found.set.as_ref().map_or("The row".into(), |set| set.label());
        return format!("{what} occurs {}. {whole}", counted(found.hits.len(), "time", "times"));
    };
    let how = hit.operation.as_ref().map(|operation| format!(", {operation}")).unwrap_or_default();
    let place = format!("bar {}, beat {}", hit.place.bar, (hit.place.beat * 100.0).round() / 100.0);
    format!("{} of {}: a {} at {place}{how}.", thousands(index + 1), thousands(found.hits.len()), hit.kind)
}

#[function_component]
pub(super) fn Stage(props: &Props) -> Html {
    let Props { view, loaded, roll, found } = props;
    let address = use_here();
    let scroller = use_node_ref();
    let (sounding, onsound) = use_sounding();
    let zoom = use_state(|| 1.0);
    let dragged = use_state_eq(|| None::<Vec<usize>>);
    let scale = *use_memo((roll.clone(), *zoom), |(roll, zoom)| Scale::new(roll, *zoom));
    let hits = found.as_ref().map_or(&[][..], |found| &found.hits);
    let hit = view.hit.and_then(|index| hits.get(index));
    let mut chosen = (*dragged)
        .clone()
        .or_else(|| hit.map(|hit| notes_of(roll, hit)))
        .unwrap_or_else(|| view.selected.clone());
    chosen.sort_unstable();
    let chosen = Rc::new(chosen);
    let onset_of = |index: &usize| roll.notes.get(*index).map(|note| note.onset);
    // In a slice, the notes that began last show where it is.
    let place = hit.map(|hit| hit.place.onset).or_else(|| view.selected.iter().max().and_then(onset_of));
    let own_tempo = loaded.0.0.tempo().and_then(|bpm| Tempo::new(bpm.round()).ok());
    let tempo = view.tempo.or(own_tempo).unwrap_or_default();
    let from = hit.map(|hit| hit.place.onset).or_else(|| view.selected.iter().min().and_then(onset_of));
    let from = from.or(roll.slices.first().map(|first| first.place.onset)).unwrap_or(0.0);
    let sound = use_memo((roll.clone(), from, tempo), |(roll, from, tempo)| roll.sound(*from, *tempo));
    let onstroke = {
        let shown = (view.clone(), roll.clone());
        let address = address.clone();
        let dragged = dragged.setter();
        move |Stroke { points, has_ended }| {
            let (view, roll) = &shown;
            let notes = stroked(roll, &view.selected, &points);
            dragged.set((!has_ended).then(|| notes.clone()));
            if has_ended && !points.is_empty() {
                address.go(selecting(view, roll, notes));
            }
        }
    };
    let button = |name: &'static str, label: &'static str, link: Option<Link>| {
        let is_off = link.is_none();
        html! { <button aria-label={label} aria-disabled={is_off.to_string()} onclick={link.map(|link| address.to(link))}>{ name }</button> }
    };
    // Without a hit, the steps lead to those on either side of the selection.
    let later = hits.partition_point(|hit| Some(hit.place.onset) <= place);
    let (previous_hit, next_hit) =
        view.hit.filter(|_| hit.is_some()).map_or((later, later), |index| (index, index + 1));
    let to_hit =
        |index: usize| index.checked_rem(hits.len()).map(|index| view.after(|view| view.hit = Some(index)));
    let is_selected = |index: &usize| {
        let slice = roll.slices[*index];
        sounding_during(roll, slice.place.onset, slice.duration) == *chosen
    };
    let first_there = place
        .map(|time| roll.slices.partition_point(|slice| slice.place.onset + slice.duration <= time + 1e-7));
    let current =
        first_there.map(|first| (first..roll.slices.len()).take(16).find(is_selected).unwrap_or(first));
    let to_slice = |index: Option<usize>| {
        let index = index.filter(|&index| index < roll.slices.len())?;
        Some(selecting(view, roll, stroked(roll, &[], &[roll.notes.len() + index])))
    };
    let zoom_by = |name: &'static str, label: &'static str, factor: f64| {
        let zoom = zoom.clone();
        html! { <button aria-label={label} onclick={move |_| zoom.set((*zoom * factor).clamp(0.05, 20.0))}>{ name }</button> }
    };
    let link_at = {
        let view = view.clone();
        move |tempo| view.after(|view| view.tempo = Some(tempo))
    };
    html! {
        <>
            <Window
                scroller={scroller.clone()} roll={roll.clone()} found={found.clone()} {scale} chosen={chosen.clone()}
                focus={sounding.last().and_then(onset_of).or(place)} {sounding} {onstroke}
            />
            <div class="buttons">
                <Player sounds={vec![("Score", sound)]} {onsound} />
                { tempo_box(tempo, link_at) }
                { zoom_by("−", "Zoom out", 1.0 / 1.5) }
                { zoom_by("+", "Zoom in", 1.5) }
                { exports(props, scale, &chosen, &scroller) }
            </div>
            <div class="buttons steps">
                <p role="status">{ status(view, roll, found.as_deref()) }</p>
                { button("‹ Hit", "Previous hit", to_hit(previous_hit + hits.len().max(1) - 1)) }
                { button("Hit ›", "Next hit", to_hit(next_hit)) }
                { button("‹ Slice", "Previous slice", to_slice(current.and_then(|index| index.checked_sub(1)))) }
                { button("Slice ›", "Next slice", to_slice(Some(current.map_or(0, |index| index + 1)))) }
            </div>
        </>
    }
}
