//! The forms of a temperament, each of which can be copied.

use orbitone::temperament::{Notation, Report};
use orbitone::worker::temperament::{Comparison, Findings, Rows, Written};
use yew::prelude::*;

use super::view::View;
use crate::components::controls::Term;
use crate::components::exports::CopyButtons;
use crate::components::facts::link_chip;
use crate::components::notice::{alerts, sentence};
use crate::pages::frame::PageView;

/// The most entries that are drawn, and the most digits of one. A copy has them all.
const DRAWN: usize = 1000;
const DIGITS: usize = 40;

const ENTERED: &str = "The rows that the text was read as.";

#[derive(Properties, PartialEq)]
struct FormProps {
    title: &'static str,
    help: &'static str,
    written: Written,
    /// The notation of a copy.
    notation: Notation,
    /// The headings of the columns.
    primes: Vec<String>,
    /// What stands after each row.
    #[prop_or_default]
    notes: Vec<String>,
}

#[function_component]
fn Form(FormProps { title, help, written, notation, primes, notes }: &FormProps) -> Html {
    let whole = written.clone();
    let notation = *notation;
    let entry = |entry: &String| {
        if entry.len() > DIGITS {
            format!("{}… ({} digits)", &entry[..12], entry.trim_start_matches('-').len())
        } else {
            entry.replace('-', "−")
        }
    };
    let line = |(index, row): (usize, &Vec<String>)| {
        let note = notes.get(index).filter(|note| note.len() < 130);
        html! {
            <tr>
                for value in row { <td>{ entry(value) }</td> }
                if let Some(note) = note { <th scope="row">{ note }</th> }
            </tr>
        }
    };
    let height = written.rows.len();
    let width = written.rows.first().map_or(0, Vec::len);
    let too_many = format!("{height} × {width} entries: too many to draw, but they can be copied.");
    html! {
        <div class="result" role="group" aria-label={*title}>
            <div class="caption"><h3>{ *title }</h3><Term of={*title} text={*help} /></div>
            <CopyButtons choices={vec![("Copy", Callback::from(move |()| whole.text(notation)))]} />
            <div class="table-box" tabindex="0">
                if written.rows.is_empty() {
                    <span class="hint">{ "none" }</span>
                } else if height * width > DRAWN {
                    <span class="hint">{ too_many }</span>
                } else if matches!(written.kind, Rows::Wedgie(_)) {
                    { written.kind.bracketed(written.rows[0].iter().map(entry)) }
                } else {
                    <table class="matrix">
                        <thead><tr>for prime in primes { <th scope="col">{ prime }</th> }</tr></thead>
                        <tbody>{ for written.rows.iter().enumerate().map(line) }</tbody>
                    </table>
                }
            </div>
        </div>
    }
}

fn compared(view: &View, Comparison { reason, results, .. }: &Comparison) -> Html {
    let chip = |(name, (mapping, commas)): (&str, &(Written, Vec<String>))| {
        let link = view.after(|view| {
            view.source.text = mapping.text(Notation::Brackets);
            view.compared = None;
            view.step = 0;
        });
        link_chip(link, format!("{name}: {}", commas.join(", ")))
    };
    let chips = ["Their sum", "Their difference"].into_iter().zip(results).map(chip);
    html! { <div class="remark"><p>{ reason }</p><div class="chips">{ for chips }</div></div> }
}

pub(super) fn results(
    view: &View,
    Findings { analysis, comparison, remarks, other_readings, lines, .. }: &Findings,
) -> Html {
    let primes = &analysis.primes;
    let rank = analysis.canonical.rows.len();
    let are_commas = analysis.input.kind == Rows::Commas;
    let title = analysis.name.as_ref().map_or_else(
        || format!("A temperament of rank {rank}"),
        |name| sentence(name).trim_end_matches('.').into(),
    );
    let factor_name = if are_commas { "Torsion" } else { "Greatest factor" };
    let factor = html! {
        <div class={classes!("factor", (!analysis.reasons.is_empty()).then_some("found"))}>
            <strong>{ format!("{factor_name}: {}", analysis.greatest_factor) }</strong>
            if analysis.reasons.is_empty() { <p>{ "No common factor is hidden in it." }</p> }
            for reason in analysis.reasons.iter().filter(|reason| reason.len() < 2000) { <p>{ reason }</p> }
        </div>
    };
    let subgroup = primes.join(".");
    let reading = format!("Read as {} in the subgroup {subgroup}. Its rank is {rank}.", analysis.read_as);
    let comparison = comparison.as_ref().map(|comparison| match comparison {
        Ok(comparison) => compared(view, comparison),
        Err(refusal) => alerts(&[refusal.clone().within("to compare")]),
    });
    let explain = Report::explanation;
    let notation = view.notation;
    let form = |title: &'static str, help: &'static str, written: &Written| {
        html! { <Form {title} {help} written={written.clone()} {notation} primes={primes.clone()} /> }
    };
    html! {
        <>
            <h2>{ title }</h2>
            for line in lines.iter().filter(|line| line.name == "summary") { <p class="lead">{ &line.text }</p> }
            <p class="hint" role="status">{ reading }</p>
            if !other_readings.is_empty() {
                <div class="chips">
                    for other in other_readings { { link_chip(view.show(other.clone()), format!("Or as {other}")) } }
                </div>
            }
            { comparison }
            for remark in remarks.iter().chain(&analysis.remarks) { <p class="remark">{ remark }</p> }
            if !analysis.reasons.is_empty() { { factor.clone() } }
            <div class="results">
                { form("Canonical form", explain("canonical"), &analysis.canonical) }
                <Form
                    title="Commas" help={explain("comma_basis")} written={analysis.comma_basis.clone()}
                    {notation}
                    primes={primes.clone()} notes={analysis.commas.clone()}
                />
                { form("As entered", ENTERED, &analysis.input) }
                if analysis.hermite != analysis.canonical { { form("Hermite form", explain("hermite"), &analysis.hermite) } }
                if let Some((written, _)) = &analysis.study {
                    { form("The method's result", explain("method_result"), written) }
                }
                if let Some(wedgie) = &analysis.wedgie { { form("Wedgie", explain("wedgie"), wedgie) } }
            </div>
            if analysis.reasons.is_empty() { { factor } }
        </>
    }
}
