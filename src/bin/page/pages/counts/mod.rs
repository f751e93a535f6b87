//! `#/counts`: how the number of classes grows with n, and the cycle index that gives it.

mod table;
mod view;

use std::rc::Rc;

use orbitone::Result;
use orbitone::group::Group;
use orbitone::limits::MODULUS;
use orbitone::rows::Symmetries;
use orbitone::worker::counts::Objects;
use orbitone::worker::counts::{Formula, ReadGroup};
use yew::prelude::*;

use super::frame::{PageView, or_blank, use_view};
use crate::components::address::use_here;
use crate::components::controls::{Term, named_select};
use crate::components::drops::use_files_but_scores;
use crate::components::exports::CopyButtons;
use crate::components::field::{Edited, Field, edit_with};
use crate::components::formula::formula;
use crate::components::group::GroupChoice;
use crate::components::hooks::use_answer;
use crate::components::notice::alerts;
use crate::components::symmetries::{OF_ROWS, SymmetryChoice};
use crate::numbers::{counted, thousands};
use crate::platform::pool::ask;
use view::View;

const GROUPS: &str =
    "What counts as the same: transpositions (T), inversions too (TI), or also multiplications (affine).";
const INDEX: &str = "The cycle index tallies a group's elements by the lengths of their cycles, where z₃⁴ is \
    four cycles of length 3; substituting into it counts the classes.";
const STRUCTURES: &str = "Each term is one choice of steps, where y₃ is a step of 3, and its coefficient is \
    the number of classes with just those steps.";

#[derive(Properties, PartialEq)]
struct Props {
    view: Rc<View>,
}

async fn typed_group(view: Rc<View>, text: String) -> Result<Edited> {
    let is_named = Group::named(&text).is_some() || view::is_symmetric(&text);
    let group = if is_named { text } else { ask(ReadGroup { text, n: view.n }).await?? };
    Ok(view.after(|view| view.set_group(&group)).into())
}

fn group_choice(view: &Rc<View>) -> Html {
    let group = view.table.group.clone();
    let edit = edit_with(view, typed_group);
    let view = view.clone();
    let choose = move |group: &'static str| Some(view.after(|view| view.set_group(group)));
    html! { <GroupChoice {group} {choose} {edit} help={GROUPS} /> }
}

fn symmetry_choice(view: &Rc<View>) -> Option<Html> {
    let chosen = Symmetries::parse(&view.table.symmetry).ok()?;
    let view = view.clone();
    let choose = move |chosen: Symmetries| Some(view.after(|view| view.table.symmetry = chosen.to_string()));
    Some(html! { <SymmetryChoice offered={OF_ROWS} {chosen} {choose} /> })
}

#[function_component]
fn Controls(Props { view }: &Props) -> Html {
    let address = use_here();
    let objects = view.table.objects;
    let choose = address.through(&Callback::from({
        let view = view.clone();
        move |objects| view.after(|view| view.table.objects = objects)
    }));
    html! {
        <div class="controls">
            <div class="field">
                <div class="caption"><span>{ "Objects" }</span></div>
                { named_select("Objects", objects, view::name, choose) }
            </div>
            <div class="pair">
                <Field
                    label="First n" value={view.from.to_string()} range={(1, MODULUS)}
                    edit={view.edit(View::set_from)}
                />
                <Field
                    label="Last n" value={view.to.to_string()} range={(1, MODULUS)}
                    edit={view.edit(View::set_to)}
                />
            </div>
            if objects.has_group() { { group_choice(view) } }
            if objects == Objects::Rows { { symmetry_choice(view) } }
            if objects == Objects::Motives {
                <Field
                    label="Beats" placeholder="the same as n" value={or_blank(view.table.beats)}
                    range={(1, MODULUS)}
                    edit={view.edit(View::set_beats)}
                />
            }
            if let Some(label) = view.table.column_name() {
                <Field
                    {label} hint="to chart" value={or_blank(view.column)} range={(1, MODULUS)}
                    edit={view.edit(View::set_column)}
                />
            }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct FormulaProps {
    question: Formula,
}

#[function_component]
fn FormulaPanel(FormulaProps { question }: &FormulaProps) -> Html {
    let Formula { ref table, n, k } = *question;
    let (term, help, title) = match k {
        None if table.objects == Objects::Rows => {
            ("cycle index", INDEX, format!("Cycle index on the notes for n = {n}"))
        }
        None => ("cycle index", INDEX, format!("Cycle index for n = {n}")),
        Some(k) => ("interval structure", STRUCTURES, format!("Interval structures for n = {n}, k = {k}")),
    };
    let body = use_answer(question.clone()).show(|answer| match answer {
        Err(refusal) => alerts(std::slice::from_ref(refusal)),
        Ok(polynomial) => {
            let text = polynomial.clone();
            let latex = polynomial.clone();
            let choices = vec![
                ("Copy as text", Callback::from(move |()| text.to_string())),
                ("Copy as LaTeX", Callback::from(move |()| latex.latex())),
            ];
            let order =
                k.is_none().then(|| format!("The group has order {}. ", thousands(&polynomial.divisor)));
            html! {
                <>
                    <p class="hint">{ order }{ counted(polynomial.terms.len(), "term.", "terms.") }</p>
                    { formula(polynomial) }
                    <CopyButtons {choices} />
                </>
            }
        }
    });
    html! {
        <section class="panel stack" aria-label={title.clone()}>
            <div class="caption"><h2>{ title }</h2><Term of={term} text={help} /></div>
            { body }
        </section>
    }
}

#[function_component]
pub(crate) fn CountsPage() -> Html {
    // This page reads no file itself.
    let _ = use_files_but_scores(Callback::noop());
    let opened = use_view(View::read);
    let view = &opened.view;
    let has_steps = matches!(view.table.objects, Objects::Chords | Objects::Rhythms)
        && matches!(Group::named(&view.table.group), Some(Group::T | Group::TI));
    let formula =
        |k| html! { <FormulaPanel question={Formula { table: view.table.clone(), n: view.n, k }} /> };
    let middle = html! {
        <>
            <table::Counts {view} />
            if view.table.objects == Objects::Mosaics {
                <super::partitions::Types n={view.n} group={view.table.generators(view.n).to_owned()} />
            }
            { formula(None) }
            { view.column.filter(|&k| has_steps && k <= view.n).map(|k| formula(Some(k))) }
        </>
    };
    opened.frame(html! { <Controls {view} /> }, middle, None)
}
