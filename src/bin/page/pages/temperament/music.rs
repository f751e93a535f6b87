//! How a temperament is tuned, and the scales that it leads to.

use std::rc::Rc;

use orbitone::temperament::{Report, TunedScale};
use orbitone::worker::temperament::{Division, Findings, cents};
use yew::prelude::*;

use super::view::View;
use crate::components::address::use_here;
use crate::components::chart::BarChart;
use crate::components::controls::{Term, select};
use crate::components::exports::{Export, ExportMenu};
use crate::components::facts::{fact, link_chip, long, report_lines};
use crate::components::player::{Player, use_sounding};
use crate::components::staff::Staff;
use crate::numbers::{joined, set_of};
use crate::pages::frame::PageView;

const DIVISIONS: &str = "Equal divisions whose nearest approximations temper out the same commas. A moment \
    of symmetry is a chain of the generator that has just two sizes of step.";

fn division(Division { n, scales }: &Division) -> Html {
    let link = |notes: &Vec<usize>| set_of(*n, notes.iter().copied()).link();
    let nearest_to_seven =
        scales.iter().min_by_key(|notes| (notes.len().abs_diff(7), usize::MAX - notes.len()));
    // Without a moment of symmetry, a small division is a scale itself, and a large one has a major scale.
    let plain = || match set_of(12, [0, 2, 4, 5, 7, 9, 11]).retuned(*n) {
        Ok(major) if *n >= 12 => major.link(),
        _ => set_of(*n, 0..*n).link(),
    };
    let href = nearest_to_seven.map_or_else(plain, link);
    let chip = |notes: &Vec<usize>| link_chip(link(notes), format!("{} notes", notes.len()));
    html! {
        <li>
            <a href={href.to_string()}>{ format!("{n}-equal") }</a>
            <div class="chips">{ for scales.iter().map(chip) }</div>
        </li>
    }
}

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub view: Rc<View>,
    pub findings: Rc<Findings>,
}

/// One scale in the temperament's own tuning.
#[function_component]
fn Tuned(Props { view, findings }: &Props) -> Html {
    let address = use_here();
    let (sounding, onsound) = use_sounding();
    let scales = &findings.scales;
    let chosen = scales.iter().find(|scale| Some(scale.cents.len()) == view.notes);
    let Some(scale) = chosen.or(TunedScale::usual(scales)) else { return Html::default() };
    let sound = Rc::new(scale.sound());
    let size = scale.cents.len();
    let sizes =
        scales.iter().map(|scale| (scale.cents.len(), format!("{} notes", scale.cents.len()))).collect();
    let view = view.clone();
    let choose = address.through(&Callback::from(move |notes| view.after(|view| view.notes = Some(notes))));
    let mut exports = vec![
        Export::of("Scala tuning (.scl)", ".scl", scale, |scale| Ok(scale.scala().into())),
        Export::of("MIDI scale", ".mid", scale, |scale| scale.sound().midi()),
    ];
    exports.extend(Export::notation(
        scale,
        |scale| Ok(scale.sound()),
        |scale| Ok((scale.sound(), Vec::new())),
    ));
    let stem =
        format!("{}-{size}", findings.analysis.name.as_deref().unwrap_or("temperament").replace(' ', "-"));
    let pitches = long(joined(scale.cents.iter().map(|cents| format!("{cents:.1}")), " "));
    html! {
        <>
            <div class="buttons">
                <Player sounds={vec![("Scale", sound.clone())]} {onsound} />
                <div>{ select("Size of the scale", sizes, size, choose) }</div>
                <ExportMenu {stem} {exports} />
            </div>
            <Staff {sound} {sounding} />
            <dl>{ fact("Scale in cents", Report::explanation("tuned_scales"), pitches) }</dl>
        </>
    }
}

#[function_component]
pub(super) fn Music(Props { view, findings }: &Props) -> Html {
    let Findings { analysis, lines, .. } = &**findings;
    let sizes =
        |sizes: &[f64]| long(joined(sizes.iter().map(|&size| cents(size).replace('-', "−") + "¢"), ", "));
    let bars = |errors: &[f64]| analysis.primes.iter().cloned().zip(errors.to_vec()).collect::<Vec<_>>();
    let advice = if analysis.divisions.is_empty() {
        "No division up to 1,200 supports it with its nearest approximations."
    } else {
        "Each opens on the clock, to play and export."
    };
    html! {
        <>
            for line in lines.iter().filter(|line| line.name == "summary") { <p class="lead on-phone">{ &line.text }</p> }
            <Tuned {view} {findings} />
            <h2>{ "Tuning" }</h2>
            if let Some(tuning) = &analysis.tuning {
                <dl>
                    { fact("Generators", Report::explanation("generator_cents"), sizes(&tuning.generators)) }
                    { fact("Errors", Report::explanation("error_cents"), sizes(&tuning.errors)) }
                </dl>
                <BarChart title="Error of each prime in cents" bars={bars(&tuning.errors)} />
            } else {
                <p class="hint">
                    { "There is none to give: it has no generator, or entries past 16 million." }
                </p>
            }
            if lines.iter().any(|line| line.name != "summary") { <dl>{ report_lines(lines, |name| name != "summary") }</dl> }
            <div class="caption">
                <h2>{ "Equal divisions and scales" }</h2><Term of="moment of symmetry" text={DIVISIONS} />
            </div>
            <p class="hint">{ advice }</p>
            <ul class="divisions">{ for analysis.divisions.iter().map(division) }</ul>
        </>
    }
}
