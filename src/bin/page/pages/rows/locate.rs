//! Looking for some notes in the matrix.

use std::rc::Rc;

use orbitone::Result;
use orbitone::rows::Location;
use orbitone::worker::rows::{Locate, Located};
use yew::prelude::*;

use super::view::View;
use crate::components::address::Address;
use crate::components::controls::toggle;
use crate::components::field::{Edited, Field, edit_with};
use crate::components::hooks::{Answer, use_answer_if};
use crate::components::notice::alerts;
use crate::numbers::{counted, joined};
use crate::pages::frame::PageView;
use crate::platform::pool::ask;

/// The most places that are written out.
const LISTED: usize = 48;

fn question(view: &View) -> Option<Locate> {
    Some(Locate { of: view.shown(&view.row()?), text: view.sought.clone()?, is_unordered: view.is_unordered })
}

#[hook]
pub(super) fn use_located(view: &View) -> Answer<Result<Located>> {
    use_answer_if(question(view))
}

async fn typed(view: Rc<View>, text: String) -> Result<Edited> {
    let view = View { sought: Some(text).filter(|text| !text.trim().is_empty()), ..(*view).clone() };
    if let Some(question) = question(&view) {
        ask(question).await??;
    }
    Ok(view.link().into())
}

fn summary(Located { places, .. }: &Located) -> Html {
    let place = |Location { form, start, .. }: &Location| format!("{form} at {start}");
    let more = if places.len() > LISTED { ", …" } else { "" };
    let listed = joined(places.iter().take(LISTED).map(place), ", ");
    let text = match places.len() {
        0 => "In no form do these notes stand together.".into(),
        many => format!("{}, counted from 0: {listed}{more}", counted(many, "place", "places")),
    };
    html! { <p class="hint located">{ text }</p> }
}

pub(super) fn form(address: &Address, view: &Rc<View>, answer: &Answer<Result<Located>>) -> Html {
    let outcome = |found: &Result<Located>| {
        found.as_ref().map_or_else(|error| alerts(std::slice::from_ref(error)), summary)
    };
    html! {
        <div class="locate">
            <Field label="Locate" placeholder="Type some notes: G Bb D" value={view.sought.clone().unwrap_or_default()} edit={edit_with(view, typed)} />
            { toggle(address, "In any order", view.is_unordered, view.after(|view| view.is_unordered ^= true)) }
            { toggle(address, "Round the end", view.wraps, view.after(|view| view.wraps ^= true)) }
            <div aria-live="polite">if view.sought.is_some() { { answer.show_latest(outcome) } }</div>
        </div>
    }
}
