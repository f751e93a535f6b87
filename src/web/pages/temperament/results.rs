//! The forms of a temperament, each of which can be copied.

use yew::prelude::*;

use super::view::View;
use crate::error::{Error, ErrorKind};
use crate::temperament::export::{Notation, Rows, Written};
use crate::temperament::report::Comparison;
use crate::web::components::controls::Term;
use crate::web::components::exports::CopyButtons;
use crate::web::components::facts::link_chip;
use crate::web::components::notice::{alerts, sentence};
use crate::web::pages::frame::PageView;
use crate::worker::temperament::Findings;

/// The most entries that are drawn, and the most digits of one. A copy has them all.
const DRAWN: usize = 1000;
const DIGITS: usize = 40;

fn result(
    view: &View,
    title: &'static str,
    help: &'static str,
    written: &Written,
    heads: &[String],
    notes: &[String],
) -> Html {
    let (whole, notation) = (written.clone(), view.notation);
    let entry = |entry: &String| {
        if entry.len() > DIGITS {
            format!("{}… ({} digits)", &entry[..12], entry.trim_start_matches('-').len())
        } else {
            entry.replace('-', "−")
        }
    };
    let line = |(index, row): (usize, &Vec<String>)| html! { <tr>for value in row { <td>{ entry(value) }</td> }if let Some(note) = notes.get(index).filter(|note| note.len() < 130) { <th scope="row">{ note }</th> }</tr> };
    html! {
        <div class="result" role="group" aria-label={title}>
            <div class="caption"><h3>{ title }</h3><Term of={title} text={help} /></div>
            <CopyButtons choices={vec![("Copy", Callback::from(move |()| whole.text(notation)))]} />
            <div class="table-box" tabindex="0">
                if written.rows.is_empty() {
                    <span class="hint">{ "none" }</span>
                } else if written.rows.len() * written.rows[0].len() > DRAWN {
                    <span class="hint">{ format!("{} × {} entries: too many to draw, but they can be copied.", written.rows.len(), written.rows[0].len()) }</span>
                } else if matches!(written.kind, Rows::Wedgie(_)) {
                    { written.kind.bracketed(written.rows[0].iter().map(entry)) }
                } else {
                    <table class="matrix">
                        <thead><tr>for head in heads { <th scope="col">{ head }</th> }</tr></thead>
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
            (view.source.text, view.compared, view.step) = (mapping.text(Notation::Brackets), None, 0)
        });
        link_chip(link, format!("{name}: {}", commas.join(", ")))
    };
    html! { <div class="remark"><p>{ reason }</p><div class="chips">{ for ["Their sum", "Their difference"].into_iter().zip(results).map(chip) }</div></div> }
}

pub(super) fn results(view: &View, Findings { analysis, comparison, .. }: &Findings) -> Html {
    let (primes, rank, are_commas) =
        (&analysis.primes, analysis.canonical.rows.len(), analysis.input.kind == Rows::Commas);
    let title = analysis.name.as_ref().map_or_else(
        || format!("A temperament of rank {rank}"),
        |name| sentence(name).trim_end_matches('.').into(),
    );
    let factor =
        format!("{}: {}", if are_commas { "Torsion" } else { "Greatest factor" }, analysis.greatest_factor);
    html! {
        <>
            <h2>{ title }</h2>
            <p class="hint" role="status">{ format!("Read as {} in the subgroup {}. Its rank is {rank}.", analysis.read_as, primes.join(".")) }</p>
            { comparison.as_ref().map(|comparison| comparison.as_ref().map_or_else(|message| alerts(&[Error::new(ErrorKind::Invalid, format!("to compare: {message}"))]), |comparison| compared(view, comparison))) }
            for remark in &analysis.remarks { <p class="remark">{ remark }</p> }
            <div class={classes!("factor", (!analysis.reasons.is_empty()).then_some("found"))}>
                <strong>{ factor }</strong>
                if analysis.reasons.is_empty() { <p>{ "No common factor is hidden in it." }</p> }
                for reason in analysis.reasons.iter().filter(|reason| reason.len() < 2000) { <p>{ reason }</p> }
            </div>
            <div class="results">
                { result(view, "Canonical form", "The one matrix that all ways of writing this temperament lead to: defactored, then in Hermite form.", &analysis.canonical, primes, &[]) }
                { result(view, "Commas", "Intervals that the temperament treats as unisons, as powers of the primes; all others are products of these.", &analysis.comma_basis, primes, &analysis.commas) }
                { result(view, "As entered", "The rows that the text was read as.", &analysis.input, primes, &[]) }
                { result(view, "Hermite form", "Those rows after adding and exchanging them into a staircase, which keeps any common factor.", &analysis.hermite, primes, &[]) }
                if let Some((written, _)) = &analysis.study { { result(view, "The method's result", "What the chosen method makes of the rows.", written, primes, &[]) } }
                if let Some(wedgie) = &analysis.wedgie { { result(view, "Wedgie", "The largest minors of the canonical form, which also identify the temperament.", wedgie, &[], &[]) } }
            </div>
        </>
    }
}
