//! `#/temperament`: the canonical form of a temperament, the working, and its music.

mod music;
mod results;
mod stepper;
mod view;

use std::rc::Rc;

use orbitone::Result;
use orbitone::temperament::{Method, Notation, Temperament};
use orbitone::text::Params;
use orbitone::worker::files::{Choice, Wanted};
use orbitone::worker::temperament::{Analyse, Findings, ReadTemperament};
use yew::prelude::*;

use super::frame::{PageView, or_blank, use_view};
use crate::components::address::use_here;
use crate::components::controls::{Term, named_select};
use crate::components::facts::names;
use crate::components::field::{Edit, Edited, Field, edit_with};
use crate::components::hooks::use_answer;
use crate::components::opener::{Opener, Opens, use_opener};
use crate::platform::pool::ask;
use view::View;

const TEMPERAMENT: &str = "A temperament treats certain small intervals, its commas, as unisons; its mapping \
    says how many of each generator make each prime.";
const METHODS: &str = "Defactoring takes a hidden common factor out of the rows. The first three methods \
    always agree; the others are there for study.";

/// The facts of the report that are drawn in ways of their own. Any other shows as its line.
const DRAWN: &[&str] = &[
    "read_as",
    "name",
    "rank",
    "hermite",
    "canonical",
    "comma_basis",
    "commas",
    "wedgie",
    "greatest_factor",
    "reasons",
    "method_result",
    "remarks",
    "generator_cents",
    "error_cents",
    "equal_divisions",
    "scales",
    "comparison",
    "tuned_scales",
];

fn method_name(method: Method) -> &'static str {
    match method {
        Method::ColumnHermite => "Column Hermite",
        Method::PernetStein => "Pernet-Stein",
        Method::Smith => "Smith",
        Method::Madam => "MADAM (study)",
        Method::SumDifference => "Sum and difference (study)",
        Method::Nullspace => "Nullspace and back (study)",
        Method::OneRow => "Last row only (study)",
        _ => orbitone::text::Named::name(method),
    }
}

fn notation_name(notation: Notation) -> &'static str {
    ["Brackets", "Wolfram", "Python", "LaTeX", "JSON"][notation as usize]
}

#[derive(Properties, PartialEq)]
struct Props {
    view: Rc<View>,
}

/// The link of a view, if that is not too long and its temperament can be read.
async fn checked(view: View) -> Result<Edited> {
    let (_, params) = Params::from_link(&view.link().to_string());
    if params.is_empty() {
        params.finish()?;
    }
    ask(ReadTemperament { source: view.source.clone() }).await??;
    Ok(view.link().into())
}

fn opens(view: &Rc<View>) -> Opens {
    let wanted = Wanted::Temperaments { subgroup: view.source.subgroup.clone() };
    let view = view.clone();
    Opens {
        wanted,
        nouns: ("temperament", "temperaments"),
        link: (move |choice: Choice| view.show(choice.text)).into(),
    }
}

/// What a box does that holds one of the view's texts.
fn edit_text(view: &Rc<View>, put: fn(&mut View, Option<String>)) -> Edit {
    edit_with(view, move |view, text| {
        let mut view = View { step: 0, ..(*view).clone() };
        put(&mut view, Some(text).filter(|text| !text.trim().is_empty()));
        checked(view)
    })
}

#[function_component]
fn Input(Props { view }: &Props) -> Html {
    let edit = edit_text(view, |view, text| text.into_iter().for_each(|text| view.source.text = text));
    let Opener { button, batch, .. } = use_opener(opens(view));
    let suggest =
        |text: String| Temperament::suggest(&text).into_iter().map(String::from).collect::<Vec<_>>();
    html! {
        <div>
            <Field
                label="Temperament" lines={view.source.text.lines().count().clamp(2, 6)}
                placeholder="meantone, 12 & 19, 81/80, or a pasted matrix"
                value={view.source.text.clone()} {edit} {suggest}
            ><Term of="temperament" text={TEMPERAMENT} />{ button }</Field>
            { batch }
        </div>
    }
}

#[function_component]
fn Controls(Props { view }: &Props) -> Html {
    let address = use_here();
    let text = |put| edit_text(view, put);
    let by_method = view.clone();
    let by_notation = view.clone();
    let choose_method =
        address.through(&Callback::from(move |method| by_method.after(|view| view.method = method)));
    let choose_notation =
        address.through(&Callback::from(move |notation| by_notation.after(|view| view.notation = notation)));
    html! {
        <div class="controls">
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
    let opened = use_view(View::read);
    let view = &opened.view;
    let answer = use_answer(Analyse {
        source: view.source.clone(),
        method: view.method,
        other: view.compared.clone(),
        drawn: names(&[DRAWN]),
    });
    // While a worker answers a keystroke the last findings stay, so that the page does not jump.
    let latest = use_mut_ref(|| None::<Rc<Findings>>);
    if let Some(answer) = answer.get() {
        latest.replace(answer.clone().ok().map(Rc::new));
    }
    let findings = latest.borrow().clone();
    let state = answer.state();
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
    let inspector = html! {
        <>
            <Input {view} />
            if let Some(findings) = findings {
                <div {class}><music::Music {view} {findings} /></div>
            } else {
                <p class="hint">{ "The tuning and its scales will stand here." }</p>
            }
        </>
    };
    opened.frame(html! { <Controls {view} /> }, middle, Some(inspector))
}
