//! `#/temperament`: the canonical form of a temperament, the working, and its music.

mod music;
mod results;
mod stepper;
mod view;

use std::rc::Rc;

use yew::prelude::*;

use super::frame::{PageView, or_blank, use_view};
use crate::error::Error;
use crate::named::Named;
use crate::temperament::Method;
use crate::temperament::export::Notation;
use crate::web::components::address::use_here;
use crate::web::components::controls::{Term, named_select};
use crate::web::components::field::Field;
use crate::web::components::hooks::use_answer;
use crate::web::components::notice::alerts;
use crate::worker::temperament::{Analyse, Findings};
use view::View;

const TEMPERAMENT: &str = "A temperament treats certain small intervals, its commas, as unisons; its mapping \
    says how many of each generator make each prime.";
const METHODS: &str = "Defactoring takes a hidden common factor out of the rows. The first three methods \
    always agree; the others are there for study.";

fn method_name(method: Method) -> &'static str {
    match method {
        Method::ColumnHermite => "Column Hermite",
        Method::PernetStein => "Pernet-Stein",
        Method::Smith => "Smith",
        Method::Madam => "MADAM (study)",
        Method::SumDifference => "Sum and difference (study)",
        Method::Nullspace => "Nullspace and back (study)",
        Method::OneRow => "Last row only (study)",
    }
}

fn notation_name(notation: Notation) -> &'static str {
    ["Brackets", "Wolfram", "Python", "LaTeX", "JSON"][notation as usize]
}

#[derive(Properties, PartialEq)]
struct Props {
    view: Rc<View>,
}

#[function_component]
fn Controls(Props { view }: &Props) -> Html {
    let address = use_here();
    let text = |put: fn(&mut View, Option<String>)| {
        view.edit(move |view, text| {
            put(view, Some(text.to_owned()).filter(|text| !text.trim().is_empty()));
            view.step = 0;
            Ok(())
        })
    };
    let by_method = view.clone();
    let by_notation = view.clone();
    let choose_method =
        address.through(&Callback::from(move |method| by_method.after(|view| view.method = method)));
    let choose_notation =
        address.through(&Callback::from(move |notation| by_notation.after(|view| view.notation = notation)));
    html! {
        <div class="controls">
            <Field
                label="Temperament" lines=4 placeholder="12 & 19, or 81/80, or a pasted matrix"
                value={view.source.text.clone()}
                edit={text(|view, text| view.source.text = text.unwrap_or_else(|| view.source.text.clone()))}
            ><Term of="temperament" text={TEMPERAMENT} /></Field>
            <Field
                label="Subgroup" placeholder="7 or 2.3.7" value={or_blank(view.source.subgroup.as_ref())}
                edit={text(|view, text| view.source.subgroup = text)}
            />
            <Field
                label="Compare with" placeholder="250/243" value={or_blank(view.compared.as_ref())}
                edit={text(|view, text| view.compared = text)}
            />
            <div class="field">
                <div class="caption"><span>{ "Method" }</span><Term of="defactoring" text={METHODS} /></div>
                { named_select("Method", view.method, method_name, choose_method) }
            </div>
            <div class="field">
                <div class="caption"><span>{ "Copy as" }</span></div>
                { named_select("Copy as", view.notation, notation_name, choose_notation) }
            </div>
        </div>
    }
}

#[function_component]
pub(crate) fn TemperamentPage() -> Html {
    let opened = use_view::<View>();
    let view = &opened.view;
    let answer = use_answer(Analyse(view.source.clone(), view.method.name().into(), view.compared.clone()));
    // While a worker answers a keystroke the last findings stay, so that the page does not jump.
    let latest = use_mut_ref(|| None::<Rc<Findings>>);
    if let Some(answer) = answer.get() {
        latest.replace(answer.clone().ok().map(Rc::new));
    }
    let findings = latest.borrow().clone();
    let state = answer.show(|answer| {
        alerts(answer.as_ref().err().map(|message| Error::new(crate::ErrorKind::BadText, message)).as_slice())
    });
    let class = classes!("stack", "findings", answer.get().is_none().then_some("stale"));
    let middle = html! {
        <>
            <section class="panel" aria-label="Canonical form">
                <div class="state">{ state }</div>
                if let Some(findings) = &findings {
                    <div class={class.clone()}>{ results::results(view, findings) }</div>
                }
            </section>
            if let Some(findings) = findings.clone() { <stepper::Stepper {view} {findings} /> }
        </>
    };
    let music = findings.map(|findings| html! { <div {class}>{ music::music(&findings.analysis) }</div> });
    opened.frame(
        html! { <Controls {view} /> },
        middle,
        Some(music.unwrap_or_else(
            || html! { <p class="hint">{ "The tuning and its scales will stand here." }</p> },
        )),
    )
}
