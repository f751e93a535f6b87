//! Tables of counts.

use orbitone::BigUint;
use orbitone::text::Link;
use yew::prelude::*;

use crate::numbers::{abridged, thousands};

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub headings: Vec<Html>,
    /// More classes for the box that scrolls, and for the table in it.
    #[prop_or_default]
    pub box_class: Classes,
    #[prop_or_default]
    pub class: Classes,
    /// The rows.
    pub children: Html,
}

#[function_component]
pub(crate) fn NumberTable(Props { headings, box_class, class, children }: &Props) -> Html {
    html! {
        <div class={classes!("table-box", box_class.clone())}>
            <table class={classes!("numbers", class.clone())}>
                <thead><tr>for heading in headings { <th scope="col">{ heading.clone() }</th> }</tr></thead>
                <tbody>{ children.clone() }</tbody>
            </table>
        </div>
    }
}

/// The class of the row or cell that the page is about.
pub(crate) fn chosen_if(is_chosen: bool) -> Classes {
    classes!(is_chosen.then_some("chosen"))
}

/// A count that leads to the list that it counts.
pub(crate) fn count_link(count: &BigUint, list: Link) -> Html {
    html! { <a href={list.to_string()} title={thousands(count)}>{ abridged(count) }</a> }
}
