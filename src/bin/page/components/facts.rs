//! The lines of the panel about the selected object.

use orbitone::formats::Line;
use orbitone::text::Link;
use yew::prelude::*;

use super::controls::Term;

/// A line of a `<dl>`, with a sentence that explains it.
pub(crate) fn fact(name: &str, help: impl Into<AttrValue>, value: Html) -> Html {
    let name = AttrValue::from(name.to_owned());
    html! {
        <div class="fact"><dt>{ &name }<Term of={&name} text={help.into()} /></dt><dd>{ value }</dd></div>
    }
}

/// The lines of a report that `is_wanted` picks by name, with the report's own labels and explanations.
pub(crate) fn report_lines(lines: &[Line], is_wanted: impl Fn(&str) -> bool) -> Html {
    let draw = |line: &Line| fact(&line.label, line.explanation.clone(), long(line.text.clone()));
    lines.iter().filter(|line| is_wanted(&line.name)).map(draw).collect()
}

/// Names of facts, as a question carries them.
pub(crate) fn names(lists: &[&[&str]]) -> Vec<String> {
    lists.concat().into_iter().map(String::from).collect()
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
