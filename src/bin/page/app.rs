//! The shell around every page: title, navigation and Copy link.

use orbitone::text::Params;
use orbitone::text::quoted;
use orbitone::{Error, ErrorKind};
use yew::prelude::*;

use super::components::address::{Address, use_address};
use super::components::exports::CopyButtons;
use super::components::notice::alerts;
use super::pages::{CountsPage, MotivesPage, PartitionsPage, RowsPage, SetsPage, TemperamentPage};
use super::platform::asset;

struct Page {
    /// The navigation leads to the first.
    routes: &'static [&'static str],
    name: &'static str,
    body: fn() -> Html,
}

const PAGES: &[Page] = &[
    Page { routes: &["sets", ""], name: "Sets", body: || html! { <SetsPage /> } },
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
    let entry = |Page { routes, name, .. }: &Page| {
        let is_current = *name == current.name;
        html! {
            <a href={format!("#/{}", routes[0])} aria-current={is_current.then_some("page")}>{ *name }</a>
        }
    };
    let whole = {
        let address = address.clone();
        Callback::from(move |()| address.whole())
    };
    html! {
        <ContextProvider<Address> context={address}>
            <header class="top">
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
