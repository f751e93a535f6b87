//! The shell around every page: title, navigation and Copy link.

use std::collections::HashMap;

use orbitone::text::Params;
use orbitone::text::quoted;
use orbitone::{Error, ErrorKind};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::components::address::{Address, use_address};
use super::components::controls::scroll_to_top;
use super::components::exports::CopyButtons;
use super::components::notice::alerts;
use super::pages::{CountsPage, MotivesPage, PartitionsPage, RowsPage, ScorePage, SetsPage, TemperamentPage};
use super::platform::asset;

struct Page {
    /// The navigation leads to the first, until the page has been visited.
    routes: &'static [&'static str],
    name: &'static str,
    body: fn() -> Html,
}

const PAGES: &[Page] = &[
    Page { routes: &["sets", ""], name: "Sets", body: || html! { <SetsPage /> } },
    Page { routes: &["score"], name: "Scores", body: || html! { <ScorePage /> } },
    Page { routes: &["dils"], name: "All-interval rows", body: || html! { <RowsPage key="dils" /> } },
    Page { routes: &["rows"], name: "Tone rows", body: || html! { <RowsPage key="rows" /> } },
    Page { routes: &["mosaics"], name: "Mosaics", body: || html! { <PartitionsPage key="mosaics" /> } },
    Page {
        routes: &["partitions"],
        name: "Partitions",
        body: || html! { <PartitionsPage key="partitions" /> },
    },
    Page { routes: &["motives", "voices"], name: "Motives", body: || html! { <MotivesPage /> } },
    Page { routes: &["temperament"], name: "Temperaments", body: || html! { <TemperamentPage /> } },
    Page { routes: &["counts"], name: "Counts", body: || html! { <CountsPage /> } },
];

fn element(selector: &str) -> Option<HtmlElement> {
    gloo::utils::document().query_selector(selector).ok()??.dyn_into().ok()
}

/// For a keyboard the selection is many stops away.
fn skip_to_selection() {
    if let Some(panel) = element(".inspector").or_else(|| element(".middle")) {
        drop(panel.focus());
    }
}

/// On a phone the navigation scrolls sideways.
fn centre_current_tab() {
    if let Some((nav, tab)) = element(".top nav").zip(element(".top [aria-current]")) {
        nav.set_scroll_left(
            tab.offset_left() - nav.offset_left() - (nav.client_width() - tab.client_width()) / 2,
        );
    }
}

#[function_component]
pub(super) fn App() -> Html {
    let address = use_address();
    let route = Params::from_link(&address.link).0;
    let known = PAGES.iter().find(|page| page.routes.contains(&route.as_str()));
    let lost = known.is_none().then(|| {
        Error::new(
            ErrorKind::Invalid,
            format!("There is no page called {}; this is the page of sets.", quoted(&route)),
        )
    });
    let current = known.unwrap_or(&PAGES[0]);
    // Each tab leads back to where it was left.
    let left_at = use_mut_ref(HashMap::<&str, AttrValue>::new);
    left_at
        .borrow_mut()
        .extend(known.filter(|_| !route.is_empty()).map(|page| (page.name, address.link.clone())));
    let shown = use_mut_ref(|| current.name);
    use_effect_with(current.name, move |&name| {
        if shown.replace(name) != name {
            scroll_to_top();
        }
        centre_current_tab();
    });
    let entry = |Page { routes, name, .. }: &Page| {
        let is_current = *name == current.name;
        let href = left_at.borrow().get(name).cloned().unwrap_or_else(|| format!("#/{}", routes[0]).into());
        html! {
            <a {href} aria-current={is_current.then_some("page")}>{ *name }</a>
        }
    };
    let whole = {
        let address = address.clone();
        Callback::from(move |()| address.whole())
    };
    html! {
        <ContextProvider<Address> context={address}>
            <header class="top">
                <button class="skip" onclick={|_| skip_to_selection()}>{ "Skip to the selection" }</button>
                <h1><img src={asset("icon.svg")} alt="" width="28" height="28" />{ "Orbitone" }</h1>
                <nav aria-label="Pages">{ for PAGES.iter().map(entry) }</nav>
                <CopyButtons choices={vec![("Copy link", whole)]} />
            </header>
            <main>
                { alerts(lost.as_slice()) }
                { (current.body)() }
            </main>
            <footer>{ "Everything is computed in this browser, and nothing leaves it." }</footer>
        </ContextProvider<Address>>
    }
}
