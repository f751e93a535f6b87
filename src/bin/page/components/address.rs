//! The address bar, which holds the whole configuration.

use gloo::events::EventListener;
use gloo::timers::future::TimeoutFuture;
use gloo::utils::window;
use orbitone::text::Link;
use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::hooks::use_task;

/// What a change of address does to the history.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum History {
    /// Back returns to the address before.
    NewEntry,
    SameEntry,
}

#[derive(Clone, PartialEq)]
pub(crate) struct Address {
    /// From the `#` on.
    pub link: AttrValue,
    change: Callback<(Link, History)>,
}

impl Address {
    pub(crate) fn change(&self, link: Link, history: History) {
        self.change.emit((link, history));
    }

    pub(crate) fn go(&self, link: Link) {
        self.change(link, History::NewEntry);
    }

    /// Changes the address without a new entry in the history.
    pub(crate) fn replace(&self, link: Link) {
        self.change(link, History::SameEntry);
    }

    /// A handler for any event that leads to `link`.
    pub(crate) fn to<E>(&self, link: Link) -> Callback<E> {
        let address = self.clone();
        Callback::from(move |_| address.go(link.clone()))
    }

    /// A handler that goes to the link that `link` makes of a value.
    pub(crate) fn through<T: 'static>(&self, link: &Callback<T, Link>) -> Callback<T> {
        let address = self.clone();
        let link = link.clone();
        Callback::from(move |value| address.go(link.emit(value)))
    }

    pub(crate) fn whole(&self) -> String {
        let href = window().location().href().unwrap_or_default();
        format!("{}{}", href.split('#').next().unwrap_or_default(), self.link)
    }
}

fn shown() -> AttrValue {
    window().location().hash().unwrap_or_default().into()
}

/// Browsers refuse writes that come too fast: Safari throws, Chromium ignores them.
fn write(link: &str, entry: History) -> bool {
    if shown() != link
        && let Ok(history) = window().history()
    {
        let write = if entry == History::NewEntry {
            web_sys::History::push_state_with_url
        } else {
            web_sys::History::replace_state_with_url
        };
        drop(write(&history, &JsValue::NULL, "", Some(link)));
    }
    shown() == link
}

/// Follows the address. Only the shell calls this; others use [`use_here`].
#[hook]
pub(crate) fn use_address() -> Address {
    let link = use_state_eq(shown);
    let retry = use_task();
    use_effect_with((), {
        let link = link.setter();
        let retry = retry.clone();
        move |()| {
            let listener = EventListener::new(&window(), "hashchange", move |_| {
                retry.stop();
                link.set(shown());
            });
            move || drop(listener)
        }
    });
    let change = use_callback(link.setter(), move |(link, entry): (Link, History), state| {
        let link = link.to_string();
        state.set(link.clone().into());
        retry.stop();
        if !write(&link, entry) {
            retry.start(async move {
                while !write(&link, entry) {
                    TimeoutFuture::new(1000).await;
                }
            });
        }
    });
    Address { link: (*link).clone(), change }
}

#[hook]
pub(crate) fn use_here() -> Address {
    use_context().unwrap_or_else(|| Address { link: shown(), change: Callback::noop() })
}
