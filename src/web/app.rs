//! The shell around every page: title, navigation and Copy link.

use gloo::timers::future::TimeoutFuture;
use yew::prelude::*;

use super::components::address::{Address, use_address};
use super::components::hooks::use_task;
use super::components::notice::alerts;
use super::pages::sets::SetsPage;
use super::platform::copy;
use crate::error::{Error, quoted};
use crate::query::params::Params;

/// Each route with its name in the navigation.
const PAGES: [(&str, &str); 1] = [("sets", "Sets")];

#[function_component]
fn CopyLink() -> Html {
    let address = use_context::<Address>();
    let (message, task) = (use_state(|| ""), use_task());
    let onclick = {
        let message = message.clone();
        move |_| {
            let (copying, message) =
                (copy(&address.as_ref().map(Address::whole).unwrap_or_default()), message.clone());
            task.start(async move {
                message.set(if copying.await.is_ok() { "Copied" } else { "Copy it from the address bar" });
                TimeoutFuture::new(3000).await;
                message.set("");
            });
        }
    };
    html! {
        <div class="copy">
            <span aria-live="polite">{ *message }</span>
            <button {onclick}>{ "Copy link" }</button>
        </div>
    }
}

#[function_component]
pub(super) fn App() -> Html {
    let address = use_address();
    let route = Params::from_link(&address.link).0;
    let known = PAGES.iter().find(|(known, _)| *known == route).map(|(route, _)| *route);
    let is_lost = known.is_none() && !route.is_empty();
    let lost = is_lost.then(|| {
        Error::new(format!("There is no page called {}; this is the page of sets.", quoted(&route)))
    });
    let current = known.unwrap_or("sets");
    html! {
        <ContextProvider<Address> context={address}>
            <header class="top">
                <h1><img src="./icon.svg" alt="" width="28" height="28" />{ "Orbitone" }</h1>
                <nav aria-label="Pages">
                    for (route, name) in PAGES {
                        <a href={format!("#/{route}")} aria-current={(route == current).then_some("page")}>{ name }</a>
                    }
                </nav>
                <CopyLink />
            </header>
            <main>
                { alerts(lost.as_slice()) }
                <SetsPage />
            </main>
            <footer>{ "Everything is computed in this browser, and nothing leaves it." }</footer>
        </ContextProvider<Address>>
    }
}
