//! Tables of counts.

use orbitone::BigUint;
use orbitone::text::Link;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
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

/// The controls in the cells.
const CONTROL: &str = ":is(a, button)";

fn find(within: &Element, selector: &str) -> Option<HtmlElement> {
    within.query_selector(selector).ok()??.dyn_into().ok()
}

/// The nearest control in the direction of an arrow key.
fn neighbour(from: &Element, key: &str) -> Option<HtmlElement> {
    let cell = from.closest("td, th").ok()??;
    let column = std::iter::successors(Some(cell.clone()), Element::previous_element_sibling).count();
    let along = |step: fn(&Element) -> Option<Element>| {
        std::iter::successors(step(&cell), step).find_map(|cell| find(&cell, CONTROL))
    };
    let across = |step: fn(&Element) -> Option<Element>| {
        let row = cell.parent_element()?;
        // The head and the body are joined by their neighbouring rows.
        let section = || step(&row.parent_element()?)?.first_element_child();
        let rows = std::iter::successors(step(&row).or_else(section), step);
        rows.into_iter().find_map(|row| find(&row, &format!(":scope > :nth-child({column}) {CONTROL}")))
    };
    match key {
        "ArrowLeft" => along(Element::previous_element_sibling),
        "ArrowRight" => along(Element::next_element_sibling),
        "ArrowUp" => across(Element::previous_element_sibling),
        "ArrowDown" => across(Element::next_element_sibling),
        _ => None,
    }
}

/// Makes a table one stop for the Tab key, within which the arrow keys move. Returns their handler.
#[hook]
pub(crate) fn use_one_stop(table: NodeRef) -> Callback<KeyboardEvent> {
    use_effect(move || {
        let Some(table) = table.cast::<Element>() else { return };
        let stop =
            [":focus", "[aria-current]", CONTROL].into_iter().find_map(|selector| find(&table, selector));
        let Ok(controls) = table.query_selector_all(&format!("{CONTROL}:not([tabindex='-1'])")) else {
            return;
        };
        let each = (0..controls.length()).filter_map(|index| controls.get(index));
        each.for_each(|control| control.unchecked_into::<HtmlElement>().set_tab_index(-1));
        stop.inspect(|stop| stop.set_tab_index(0));
    });
    Callback::from(|event: KeyboardEvent| {
        let from = event.target_unchecked_into::<HtmlElement>();
        if let Some(to) = neighbour(&from, &event.key()).filter(|_| !event.alt_key()) {
            event.prevent_default();
            from.set_tab_index(-1);
            to.set_tab_index(0);
            drop(to.focus());
        }
    })
}

#[function_component]
pub(crate) fn NumberTable(Props { headings, box_class, class, children }: &Props) -> Html {
    let table = use_node_ref();
    let onkeydown = use_one_stop(table.clone());
    html! {
        <div class={classes!("table-box", box_class.clone())} ref={table} {onkeydown}>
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
