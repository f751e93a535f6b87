//! Catalogue numbers on the page. A worker finds them, either way.

use std::rc::Rc;

use yew::prelude::*;

use super::Props;
use super::view::View;
use crate::sets::PcSet;
use crate::web::components::address::use_here;
use crate::web::components::hooks::use_answer;
use crate::web::components::notice::sentence;
use crate::worker::sets::{CatalogueName, ReadSet, notes};

#[function_component]
pub(super) fn Number(Props { view }: &Props) -> Html {
    use_answer(CatalogueName(notes(&view.set), view.classes.group.to_string())).show(|name| {
        html! {
            <>
                <span class="place">{ name.clone() }</span>
                if view.set.n() == 12 { <span class="hint">{ " not Forte's number" }</span> }
            </>
        }
    })
}

#[derive(Properties, PartialEq)]
pub(super) struct LookupProps {
    pub view: Rc<View>,
    pub text: String,
}

/// Puts the class with a typed number on the clock.
#[function_component]
pub(super) fn Lookup(LookupProps { view, text }: &LookupProps) -> Html {
    let address = use_here();
    let answer = use_answer(ReadSet(text.clone(), view.classes.group.to_string()));
    let has_entry = use_mut_ref(|| false);
    let found = answer.get().and_then(|answer| answer.as_ref().ok());
    let link = found.map(|((n, pcs), _)| view.show(PcSet::reduced(*n, pcs.iter().copied())));
    use_effect_with(link, move |link| match link.clone() {
        Some(link) if has_entry.replace(true) => address.replace(link),
        Some(link) => address.go(link),
        None => {}
    });
    answer.show(|answer| match answer {
        Ok((_, summary)) => html! { <p>{ format!("Read as {summary}.") }</p> },
        Err(message) => html! { <p class="error" role="alert">{ sentence(message) }</p> },
    })
}
