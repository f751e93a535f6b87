//! The selected set beside another: both on the clock, and how they are related.

use std::rc::Rc;

use orbitone::Result;
use orbitone::formats::Dial;
use orbitone::sets::Comparison;
use orbitone::worker::sets::ReadSet;
use yew::prelude::*;

use super::view::View;
use crate::components::address::use_here;
use crate::components::controls::action;
use crate::components::facts::report_lines;
use crate::components::field::{Edited, Field, edit_with};
use crate::components::player::Player;
use crate::components::staff::Staff;
use crate::numbers::{joined, set_of};
use crate::pages::frame::PageView;
use crate::pages::list_page::read_as;
use crate::platform::pool::ask;

/// Up to this n the common tones stand in a table.
const TABULATED: usize = 36;

/// The other set's polygon and rings, and an arrow for each voice that moves.
pub(super) fn overlay(dial: Dial, comparison: &Comparison) -> Html {
    let ring = |&pc: &usize| {
        let (x, y) = dial.point(pc);
        html! { <circle cx={x.to_string()} cy={y.to_string()} r={(dial.point_radius(true) + 2.5).to_string()} /> }
    };
    let moves =
        comparison.voice_leading.iter().flat_map(|leading| &leading.moves).filter(|[from, to]| from != to);
    let arrows: String = moves.map(|&[from, to]| dial.arrow(from, to, 0.35, true)).collect();
    html! {
        <g class="other">
            <polygon points={dial.polygon(&comparison.pcs)} />
            { for comparison.pcs.iter().map(ring) }
            <path class="voices" d={arrows} />
        </g>
    }
}

/// A set of another n comes as its nearest pitches.
async fn typed(view: Rc<View>, text: String) -> Result<Edited> {
    if text.trim().is_empty() {
        return Ok(view.after(|view| view.compared = None).into());
    }
    let question = ReadSet { text, n: view.n(), group: view.list.group().into(), period: view.period() };
    let reading = ask(question).await??.likeliest;
    let other = reading.set.retuned(view.n())?;
    let rounding =
        (other != reading.set).then(|| html! { <p>{ format!("Its nearest pitches here are {other}.") }</p> });
    Ok(Edited {
        link: view.after(|view| view.compared = Some(spelled(other.pcs()))),
        about: html! { <>{ read_as(&reading) }{ rounding }</> },
    })
}

fn spelled(pcs: &[usize]) -> String {
    if pcs.is_empty() { "{}".into() } else { joined(pcs, ",") }
}

/// The highest counts stand out.
fn common_tones(comparison: &Comparison) -> Html {
    let Comparison { common_tones_t, common_tones_i, .. } = comparison;
    let most = common_tones_t.iter().chain(common_tones_i).max();
    let cell = |count: &usize| html! { <td class={classes!((Some(count) == most).then_some("most"))}>{ count }</td> };
    html! {
        <div class="table-box" tabindex="0">
            <table class="common-tones">
                <caption>{ "Common tones with the second set, after each operation on the first" }</caption>
                <tr><th scope="row">{ "t" }</th>for t in 0..common_tones_t.len() { <th scope="col">{ t }</th> }</tr>
                <tr><th scope="row">{ "Tt" }</th>{ for common_tones_t.iter().map(cell) }</tr>
                <tr><th scope="row">{ "TtI" }</th>{ for common_tones_i.iter().map(cell) }</tr>
            </table>
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub view: Rc<View>,
    pub comparison: Option<Comparison>,
    /// Why there is none yet.
    pub excuse: Html,
    pub sounding: Vec<usize>,
    pub onsound: Callback<Vec<usize>>,
}

#[function_component]
pub(super) fn Compared(Props { view, comparison, excuse, sounding, onsound }: &Props) -> Html {
    let address = use_here();
    let results = |comparison: &Comparison| {
        let leading = comparison.voice_leading.as_ref();
        let sound = leading.map(|leading| Rc::new(view.dressed(leading.sound(view.n(), view.period()))));
        let mut swapped = view.showing(set_of(view.n(), comparison.pcs.iter().copied()));
        swapped.compared = Some(spelled(view.set.pcs()));
        let has_table = view.n() <= TABULATED;
        html! {
            <>
                <dl>{ report_lines(&comparison.lines(), |name| !(has_table && name.starts_with("common_tones"))) }</dl>
                if let Some(sound) = &sound { <Staff {sound} sounding={sounding.clone()} /> }
                <div class="buttons">
                    <Player sounds={Vec::from_iter(sound.map(|sound| ("Voice leading", sound)))} {onsound} />
                    { action(&address, "Swap", "Exchange the two sets", swapped.link()) }
                    { action(&address, "Remove", "Stop comparing", view.after(|view| view.compared = None)) }
                </div>
                if has_table { { common_tones(comparison) } }
            </>
        }
    };
    let keep = view.after(|view| view.compared = Some(spelled(view.set.pcs())));
    html! {
        <>
            <Field
                label="Second set" placeholder="Type A C# E, 4-Z29 or any other" edit={edit_with(view, typed)}
                value={view.compared.clone().unwrap_or_default()}
            >
                <a class="link-button" href={keep.to_string()} title="Keep this set, and choose another from the list">
                    { "Use this one" }
                </a>
            </Field>
            if view.compared.is_some() { { comparison.as_ref().map_or_else(|| excuse.clone(), results) } }
        </>
    }
}
