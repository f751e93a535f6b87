//! The shell around every page: title, navigation and Copy link.

use yew::prelude::*;

use super::components::address::{Address, use_address};
use super::components::exports::CopyButtons;
use super::components::notice::alerts;
use super::pages::{CountsPage, MotivesPage, PartitionsPage, RowsPage, SetsPage, TemperamentPage};
use super::platform::asset;
use crate::error::{Error, ErrorKind, quoted};
use crate::list::params::Params;

/// A page's routes, its name in the navigation, and its body.
type Page = (&'static [&'static str], &'static str, fn() -> Html);

const PAGES: &[Page] = &[
    (&["sets", ""], "Sets", || html! { <SetsPage /> }),
    (&["dils"], "All-interval rows", || html! { <RowsPage key="dils" /> }),
    (&["rows"], "Tone rows", || html! { <RowsPage key="rows" /> }),
    (&["mosaics"], "Mosaics", || html! { <PartitionsPage key="mosaics" /> }),
    (&["partitions"], "Partitions", || html! { <PartitionsPage key="partitions" /> }),
    (&["motives", "voices"], "Motives", || html! { <MotivesPage /> }),
    (&["temperament"], "Temperaments", || html! { <TemperamentPage /> }),
    (&["counts"], "Counts", || html! { <CountsPage /> }),
];

#[function_component]
pub(super) fn App() -> Html {
    let address = use_address();
    let route = Params::from_link(&address.link).0;
    let known = PAGES.iter().find(|(routes, ..)| routes.contains(&route.as_str()));
    let lost = known.is_none().then(|| {
        Error::new(
            ErrorKind::Invalid,
            format!("There is no page called {}; this is the page of sets.", quoted(&route)),
        )
    });
    let (_, current, body) = known.unwrap_or(&PAGES[0]);
    let whole = {
        let address = address.clone();
        Callback::from(move |()| address.whole())
    };
    html! {
        <ContextProvider<Address> context={address}>
            <header class="top">
                <h1><img src={asset("icon.svg")} alt="" width="28" height="28" />{ "Orbitone" }</h1>
                <nav aria-label="Pages">
                    for (routes, name, _) in PAGES {
                        <a href={format!("#/{}", routes[0])} aria-current={(name == current).then_some("page")}>{ *name }</a>
                    }
                </nav>
                <CopyButtons choices={vec![("Copy link", whole)]} />
            </header>
            <main>
                { alerts(lost.as_slice()) }
                { body() }
            </main>
            <footer>{ "Everything is computed in this browser, and nothing leaves it." }</footer>
        </ContextProvider<Address>>
    }
}
