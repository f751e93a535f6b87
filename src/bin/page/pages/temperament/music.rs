//! How a temperament is tuned, and the scales that it leads to.

use orbitone::temperament::Report;
use orbitone::text::Link;
use orbitone::worker::temperament::{Division, Findings, cents};
use yew::prelude::*;

use crate::components::chart::BarChart;
use crate::components::controls::Term;
use crate::components::facts::{fact, link_chip, long, report_lines};
use crate::numbers::joined;
use crate::numbers::set_of;

const DIVISIONS: &str = "Equal divisions whose nearest approximations temper out the same commas. A moment \
    of symmetry is a chain of the generator that has just two sizes of step.";

fn division(Division { n, scales }: &Division) -> Html {
    let link = |notes: &Vec<usize>| set_of(*n, notes.iter().copied()).link();
    let nearest_to_seven =
        scales.iter().min_by_key(|notes| (notes.len().abs_diff(7), usize::MAX - notes.len()));
    let href = nearest_to_seven.map_or_else(|| Link::to("sets").with("n", n).with("k", 3.min(*n)), link);
    let chip = |notes: &Vec<usize>| link_chip(link(notes), format!("{} notes", notes.len()));
    html! {
        <li>
            <a href={href.to_string()}>{ format!("{n}-equal") }</a>
            <div class="chips">{ for scales.iter().map(chip) }</div>
        </li>
    }
}

pub(super) fn music(Findings { analysis, lines, .. }: &Findings) -> Html {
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
            if !lines.is_empty() { <dl>{ report_lines(lines, |_| true) }</dl> }
            <div class="caption">
                <h2>{ "Equal divisions and scales" }</h2><Term of="moment of symmetry" text={DIVISIONS} />
            </div>
            <p class="hint">{ advice }</p>
            <ul class="divisions">{ for analysis.divisions.iter().map(division) }</ul>
        </>
    }
}
