//! How a temperament is tuned, and the scales that it leads to.

use yew::prelude::*;

use crate::list::params::Link;
use crate::numbers::joined;
use crate::sets::PcSet;
use crate::sets::query::set_link;
use crate::temperament::report::{Analysis, cents};
use crate::temperament::tuning::Division;
use crate::web::components::chart::BarChart;
use crate::web::components::controls::Term;
use crate::web::components::facts::{fact, link_chip, long};

const DIVISIONS: &str = "Equal divisions whose nearest approximations temper out the same commas. A moment \
    of symmetry is a chain of the generator that has just two sizes of step.";

const GENERATORS: &str = "Their Tenney-Euclidean sizes: those that make the primes' errors least, with \
    simple primes counting most.";

fn division(Division { n, scales }: &Division) -> Html {
    let link = |notes: &Vec<usize>| set_link(&PcSet::reduced(*n, notes.iter().copied()));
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

pub(super) fn music(analysis: &Analysis) -> Html {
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
                    { fact("Generators", GENERATORS, sizes(&tuning.generators)) }
                    { fact("Errors", "How far each prime then lies from just.", sizes(&tuning.errors)) }
                </dl>
                <BarChart title="Error of each prime in cents" bars={bars(&tuning.errors)} />
            } else {
                <p class="hint">
                    { "There is none to give: it has no generator, or entries past 16 million." }
                </p>
            }
            <div class="caption">
                <h2>{ "Equal divisions and scales" }</h2><Term of="moment of symmetry" text={DIVISIONS} />
            </div>
            <p class="hint">{ advice }</p>
            <ul class="divisions">{ for analysis.divisions.iter().map(division) }</ul>
        </>
    }
}
