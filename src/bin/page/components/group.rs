//! The choice of a group: by name, or by generators.

use orbitone::text::Link;
use yew::prelude::*;

use super::controls::{Choice, Pick};
use super::field::{Edit, Field};

pub(crate) const NAMED_GROUPS: [&str; 3] = ["T", "TI", "affine"];

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    /// The group as a link spells it.
    pub group: String,
    /// Where each of the groups with a name leads.
    pub choose: Callback<&'static str, Option<Link>>,
    /// Takes typed generators.
    pub edit: Edit,
    pub help: AttrValue,
}

#[function_component]
pub(crate) fn GroupChoice(Props { group, choose, edit, help }: &Props) -> Html {
    let pick = |name| Pick { name, link: choose.emit(name), is_chosen: name == group };
    let options = Vec::from(NAMED_GROUPS.map(pick));
    let generators = if NAMED_GROUPS.contains(&group.as_str()) { String::new() } else { group.clone() };
    let edit = edit.reform(|text: String| if text.trim().is_empty() { "TI".into() } else { text });
    html! {
        <>
            <Choice label="Group" {options} help={help} />
            <Field
                label="Generators" hint="of any group" placeholder="T3,I or (0 1 2)(3 4)" value={generators}
                {edit}
            />
        </>
    }
}
