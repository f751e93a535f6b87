//! `#/counts`: how the number of classes grows with n, and the cycle index that gives it.

mod table;
mod view;

use std::rc::Rc;

use yew::prelude::*;

use super::frame::{PageView, or_blank, unless_blank, use_view};
use crate::error::{Error, ErrorKind};
use crate::group::Group;
use crate::limits::MODULUS;
use crate::list::counts::Objects;
use crate::numbers::{counted, thousands};
use crate::rows::Symmetries;
use crate::sets::query::modulus;
use crate::web::components::address::use_here;
use crate::web::components::controls::{Term, named_select};
use crate::web::components::exports::CopyButtons;
use crate::web::components::field::Field;
use crate::web::components::formula::formula;
use crate::web::components::group::GroupChoice;
use crate::web::components::hooks::use_answer;
use crate::web::components::notice::alerts;
use crate::web::components::symmetries::{OF_ROWS, SymmetryChoice};
use crate::worker::counts::Formula;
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
            if objects.has_group() {
                <GroupChoice
                    group={view.table.group.clone()} edit={view.edit(View::set_group)} help={GROUPS}
                />
            }
            if let (Objects::Rows, Ok(chosen)) = (objects, Symmetries::parse(&view.table.symmetry)) {
                <SymmetryChoice
                    offered={OF_ROWS} {chosen}
                    edit={view.edit(|view, text| view::symmetry(text).map(|symmetry| view.table.symmetry = symmetry))}
                />
            }
            if objects == Objects::Motives {
                <Field
                    label="Beats" placeholder="the same as n" value={or_blank(view.table.beats)}
                    range={(1, MODULUS)}
                    edit={view.edit(|view, text| unless_blank(text, modulus).map(|beats| view.table.beats = beats))}
                />
            }
            if let Some(label) = view.table.column_name() {
                <Field
                    {label} hint="to chart" value={or_blank(view.column)} range={(1, MODULUS)}
                    edit={view.edit(|view, text| unless_blank(text, view::column).map(|column| view.column = column))}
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
    let Formula(ref table, n, k) = *question;
    let (term, help, title) = match k {
        None if table.objects == Objects::Rows => {
            ("cycle index", INDEX, format!("Cycle index on the notes for n = {n}"))
        }
        None => ("cycle index", INDEX, format!("Cycle index for n = {n}")),
        Some(k) => ("interval structure", STRUCTURES, format!("Interval structures for n = {n}, k = {k}")),
    };
    let body = use_answer(question.clone()).show(|answer| match answer {
        Err(message) => alerts(&[Error::new(ErrorKind::Invalid, message)]),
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
    let opened = use_view::<View>();
    let view = &opened.view;
    let has_steps = matches!(view.table.objects, Objects::Chords | Objects::Rhythms)
        && matches!(Group::named(&view.table.group), Some(Group::T | Group::TI));
    let middle = html! {
        <>
            <table::Counts {view} />
            if view.table.objects == Objects::Mosaics {
                <super::partitions::Types n={view.n} group={view.table.generators(view.n).to_owned()} />
            }
            <FormulaPanel question={Formula(view.table.clone(), view.n, None)} />
            if let Some(k) = view.column.filter(|&k| has_steps && k <= view.n) {
                <FormulaPanel question={Formula(view.table.clone(), view.n, Some(k))} />
            }
        </>
    };
    opened.frame(html! { <Controls {view} /> }, middle, None)
}
