//! The working, one elementary operation at a time.

use std::rc::Rc;

use orbitone::worker::temperament::{Findings, STAGES, Step};
use yew::prelude::*;

use super::view::View;
use crate::components::address::use_here;
use crate::components::controls::{Choice, picks, step_buttons};
use crate::components::notice::sentence;
use crate::pages::frame::PageView;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub view: Rc<View>,
    pub findings: Rc<Findings>,
}

#[function_component]
pub(super) fn Stepper(Props { view, findings }: &Props) -> Html {
    let address = use_here();
    let draw = |steps: &Vec<Step>| {
        let last = steps.len() - 1;
        let link = {
            let view = view.clone();
            Callback::from(move |step| view.after(|view| view.step = step))
        };
        let at = view.step.min(last);
        let step = &steps[view.step.min(last)];
        let stages = picks((0..).zip(STAGES), &step.stage, |stage| {
            steps.iter().position(|step| step.stage == stage).map(|first| link.emit(first))
        });
        let cell = |(column, (entry, is_new)): (usize, &(String, bool))| {
            let class = classes!(is_new.then_some("changed"), (column == step.left).then_some("barred"));
            html! { <td {class}>{ entry.replace('-', "−") }</td> }
        };
        html! {
            <>
                <Choice label="Stage" hides_label=true options={stages} />
                { step_buttons(&address, "Step", at, last, link) }
                <p class="words" aria-live="polite">
                    <span class="hint">{ format!("Step {at} of {last}. ") }</span>{ &step.words }
                </p>
                <div class="table-box" tabindex="0">
                    <table class="matrix">
                        <tbody>
                            for row in &step.entries { <tr>{ for row.iter().enumerate().map(cell) }</tr> }
                        </tbody>
                    </table>
                </div>
            </>
        }
    };
    let working = match &findings.steps {
        Ok(steps) => draw(steps),
        Err(refusal) => html! { <p class="hint">{ sentence(refusal) }</p> },
    };
    html! {
        <section class="panel stepper by-hand" aria-label="Working">
            <h2>{ "The working" }</h2>
            { working }
        </section>
    }
}
