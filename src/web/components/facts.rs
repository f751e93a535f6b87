//! The lines of the panel about the selected object.

use yew::prelude::*;

use super::controls::Term;
use crate::list::params::Link;

/// A line of a `<dl>`, with a sentence that explains it.
pub(crate) fn fact(name: &'static str, help: &'static str, value: Html) -> Html {
    html! { <div class="fact"><dt>{ name }<Term of={name} text={help} /></dt><dd>{ value }</dd></div> }
}

/// A value that may run to thousands of characters.
pub(crate) fn long(text: String) -> Html {
    let is_long = text.len() > 120;
    html! {
        <div class={classes!(is_long.then_some("long"))} tabindex={is_long.then_some("0")}>{ text }</div>
    }
}

pub(crate) fn link_chip(link: Link, text: String) -> Html {
    html! { <a class="chip" href={link.to_string()}>{ text }</a> }
}
