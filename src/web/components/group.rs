//! The choice of a group: by name, or by generators.

use yew::prelude::*;

use super::controls::{Choice, picks};
use super::field::{Edit, Field};
use crate::group::Group;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    /// The group as a link spells it.
    pub group: String,
    pub edit: Edit,
    pub help: &'static str,
}

#[function_component]
pub(crate) fn GroupChoice(Props { group, edit, help }: &Props) -> Html {
    let options = picks(["T", "TI", "affine"].map(|name| (name, name)), &group.as_str(), |name| {
        edit.emit(name.into()).ok()
    });
    let generators = if Group::named(group).is_some() { String::new() } else { group.clone() };
    let edit = edit.reform(|text: String| if text.trim().is_empty() { "TI".into() } else { text });
    html! {
        <>
            <Choice label="Group" {options} help={*help} />
            <Field
                label="Generators" hint="of any group" placeholder="T3,I or (0 1 2)(3 4)" value={generators}
                {edit}
            />
        </>
    }
}
