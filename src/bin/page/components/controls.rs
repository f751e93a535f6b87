//! Small controls: choices, explanations, folds and menus.

use orbitone::text::Link;
use orbitone::text::Named;
use web_sys::{Element, HtmlDetailsElement, HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

use super::address::{Address, use_here};
use super::field::use_id;
use crate::numbers::units;

/// One option of a [`Choice`]. Without a link it cannot be chosen at present.
#[derive(Clone, PartialEq)]
pub(crate) struct Pick {
    pub name: &'static str,
    pub link: Option<Link>,
    pub is_chosen: bool,
}

/// The options for a value that is now `current`.
pub(crate) fn picks<T: PartialEq>(
    options: impl IntoIterator<Item = (T, &'static str)>,
    current: &T,
    link: impl Fn(T) -> Option<Link>,
) -> Vec<Pick> {
    options
        .into_iter()
        .map(|(value, name)| Pick { name, is_chosen: value == *current, link: link(value) })
        .collect()
}

#[derive(Properties, PartialEq)]
pub(crate) struct ChoiceProps {
    pub label: &'static str,
    pub options: Vec<Pick>,
    /// One sentence on what the choice means.
    #[prop_or_default]
    pub help: Option<AttrValue>,
    #[prop_or_default]
    pub hides_label: bool,
}

#[function_component]
pub(crate) fn Choice(props: &ChoiceProps) -> Html {
    let address = use_here();
    let name = use_id();
    html! {
        <div class="field">
            if !props.hides_label {
                <div class="caption">
                    <span class="label">{ props.label }</span>
                    if let Some(help) = &props.help { <Term of={props.label} text={help} /> }
                </div>
            }
            <div class="segments" role="radiogroup" aria-label={props.label}>
                for option in &props.options {
                    <label>
                        <input
                            type="radio" name={name.clone()} checked={option.is_chosen}
                            disabled={option.link.is_none()}
                            onchange={option.link.clone().map(|link| address.to(link))}
                        />
                        <span>{ option.name }</span>
                    </label>
                }
            </div>
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub(crate) struct TermProps {
    pub of: AttrValue,
    pub text: AttrValue,
}

/// A question mark that unfolds an explanation.
#[function_component]
pub(crate) fn Term(props: &TermProps) -> Html {
    let is_open = use_state(|| false);
    let onclick = {
        let is_open = is_open.clone();
        move |_| is_open.set(!*is_open)
    };
    html! {
        <>
            <button
                class="term" aria-label={format!("Explain: {}", props.of)} aria-expanded={is_open.to_string()}
                {onclick}
            >
                { "?" }
            </button>
            if *is_open { <span class="explanation">{ &props.text }</span> }
        </>
    }
}

#[derive(Properties, PartialEq)]
pub(crate) struct PanelProps {
    /// Its name for a screen reader.
    pub label: AttrValue,
    pub title: AttrValue,
    /// A sentence or two under the title.
    #[prop_or_default]
    pub hint: Option<&'static str>,
    #[prop_or_default]
    pub children: Html,
}

/// A section of the middle column.
#[function_component]
pub(crate) fn Panel(PanelProps { label, title, hint, children }: &PanelProps) -> Html {
    html! {
        <section class="panel stack" aria-label={label}>
            <h2>{ title }</h2>
            if let Some(hint) = *hint { <p class="hint">{ hint }</p> }
            { children.clone() }
        </section>
    }
}

#[derive(Properties, PartialEq)]
pub(crate) struct FoldProps {
    pub title: AttrValue,
    /// Opens it, now and whenever this turns true.
    #[prop_or_default]
    pub opens: bool,
    pub children: Html,
}

/// A section whose content is made only while it is open.
#[function_component]
pub(crate) fn Fold(props: &FoldProps) -> Html {
    let details = use_node_ref();
    let is_open = use_state_eq(|| props.opens);
    use_effect_with(props.opens, {
        let details = details.clone();
        move |&opens| {
            details
                .cast::<HtmlDetailsElement>()
                .filter(|_| opens)
                .into_iter()
                .for_each(|details| details.set_open(true))
        }
    });
    let ontoggle = {
        let is_open = is_open.setter();
        let details = details.clone();
        move |_| is_open.set(details.cast::<HtmlDetailsElement>().is_some_and(|details| details.open()))
    };
    html! {
        <details class="fold" ref={details} {ontoggle}>
            <summary>{ &props.title }</summary>
            if *is_open { <div class="folded">{ props.children.clone() }</div> }
        </details>
    }
}

#[derive(Properties, PartialEq)]
pub(crate) struct MenuProps {
    pub title: &'static str,
    pub children: Html,
}

/// A button that drops a list of actions. A choice, Escape or a click elsewhere closes it.
#[function_component]
pub(crate) fn Menu(props: &MenuProps) -> Html {
    let details = use_node_ref();
    let close = {
        let details = details.clone();
        Callback::from(move |()| {
            details.cast::<HtmlDetailsElement>().into_iter().for_each(|details| details.set_open(false))
        })
    };
    use_effect_with((), {
        let details = details.clone();
        let close = close.clone();
        move |()| {
            let listener =
                gloo::events::EventListener::new(&gloo::utils::document(), "pointerdown", move |event| {
                    if !details.get().is_some_and(|details| {
                        details.contains(event.target_dyn_into::<Element>().as_deref())
                    }) {
                        close.emit(());
                    }
                });
            move || drop(listener)
        }
    });
    let onkeydown = close.filter_reform(|event: KeyboardEvent| (event.key() == "Escape").then_some(()));
    html! {
        <details class="menu" ref={details} onkeydown={move |event| { onkeydown.emit(event); }}>
            <summary class="button">{ props.title }</summary>
            <div class="items" onclick={close.reform(|_| ())}>{ props.children.clone() }</div>
        </details>
    }
}

pub(crate) fn scroll_to_top() {
    gloo::utils::window().scroll_to_with_x_and_y(0.0, 0.0);
}

/// Links that show what a page can do.
pub(crate) fn examples(examples: &[(&'static str, &'static str)]) -> Html {
    html! {
        <nav class="examples" aria-label="Examples">
            <h2>{ "Examples" }</h2>
            for &(name, link) in examples { <a href={link} onclick={|_| scroll_to_top()}>{ name }</a> }
        </nav>
    }
}

/// A drop-down list of numbers, each of which leads somewhere.
pub(crate) fn select(
    label: &'static str,
    options: Vec<(usize, String)>,
    current: usize,
    go: Callback<usize>,
) -> Html {
    let onchange = move |event: Event| {
        let element = event.target_unchecked_into::<HtmlSelectElement>();
        let chosen = element.value().parse();
        element.set_value(&current.to_string());
        chosen.into_iter().for_each(|number| go.emit(number));
    };
    html! {
        // The key makes a new element for each value: a browser ignores `selected` once the user has chosen.
        <select key={format!("{label}{current}")} aria-label={label} {onchange}>
            for (number, name) in options {
                <option value={number.to_string()} selected={number == current}>{ name }</option>
            }
        </select>
    }
}

/// A drop-down list of all values of a type.
pub(crate) fn named_select<T: Named>(
    label: &'static str,
    current: T,
    name: fn(T) -> &'static str,
    go: Callback<T>,
) -> Html {
    let options = T::NAMES.iter().map(|&(value, _)| name(value).into()).enumerate().collect();
    let chosen = T::NAMES.iter().position(|&(value, _)| value == current).unwrap_or(0);
    select(label, options, chosen, go.reform(|index: usize| T::NAMES[index].0))
}

pub(crate) fn slider_value(event: &InputEvent) -> usize {
    event.target_unchecked_into::<HtmlInputElement>().value_as_number() as usize
}

/// Buttons and a slider for the steps from 0 to `last`.
pub(crate) fn step_buttons(
    address: &Address,
    label: &'static str,
    at: usize,
    last: usize,
    link: Callback<usize, Link>,
) -> Html {
    let button = |name: &'static str, to: usize| {
        html! {
            <button aria-disabled={(to == at).to_string()} onclick={address.to(link.emit(to))}>
                { name }
            </button>
        }
    };
    let oninput = {
        let address = address.clone();
        let link = link.clone();
        move |event: InputEvent| address.replace(link.emit(slider_value(&event)))
    };
    html! {
        <div class="buttons">
            { button("First", 0) }
            { button("Back", at.saturating_sub(1)) }
            { button("Forward", last.min(at + 1)) }
            { button("Last", last) }
            <input
                type="range" aria-label={label} min="0" max={last.to_string()} value={at.to_string()}
                {oninput}
            />
        </div>
    }
}

/// A checkbox that leads to a link.
pub(crate) fn toggle(address: &Address, label: &'static str, is_on: bool, flipped: Link) -> Html {
    html! { <label class="check"><input type="checkbox" checked={is_on} onchange={address.to(flipped)} />{ label }</label> }
}

/// A button that leads to a link.
pub(crate) fn action(
    address: &Address,
    name: impl Into<AttrValue>,
    title: impl Into<AttrValue>,
    link: Link,
) -> Html {
    html! { <button title={title.into()} onclick={address.to(link)}>{ name.into() }</button> }
}

/// The units mod `n` that have no button of their own: all but 1, and −1, which is the inversion.
pub(crate) fn beyond_inversion(n: usize) -> Vec<usize> {
    units(n).into_iter().filter(|&unit| unit != 1 && unit != n - 1).collect()
}

/// A button for each multiplier, or a list if they are more than `most_buttons`.
pub(crate) fn multipliers(
    prefix: &'static str,
    units: Vec<usize>,
    most_buttons: usize,
    go: Callback<usize>,
) -> Html {
    if units.len() > most_buttons {
        let names = [(1, format!("{prefix}…"))]
            .into_iter()
            .chain(units.iter().map(|&unit| (unit, format!("{prefix}{unit}"))));
        return select("Multiply by", names.collect(), 1, go);
    }
    let button = |unit: usize| {
        let onclick = go.reform(move |_| unit);
        html! {
            <button title={format!("Multiply by {unit}")} {onclick}>{ format!("{prefix}{unit}") }</button>
        }
    };
    units.into_iter().map(button).collect()
}
