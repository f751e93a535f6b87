//! The address bar, which holds the whole configuration.

use gloo::events::EventListener;
use gloo::timers::future::TimeoutFuture;
use gloo::utils::window;
use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::hooks::use_task;
use crate::list::params::Link;

#[derive(Clone, PartialEq)]
pub(crate) struct Address {
    /// From the `#` on.
    pub link: AttrValue,
    /// Takes the new link, and whether Back should return to the present one.
    change: Callback<(Link, bool)>,
}

impl Address {
    pub(crate) fn go(&self, link: Link) {
        self.change.emit((link, true));
    }

    /// Changes the address without a new entry in the history.
    pub(crate) fn replace(&self, link: Link) {
        self.change.emit((link, false));
    }

    /// A handler for any event that leads to `link`.
    pub(crate) fn to<E>(&self, link: Link) -> Callback<E> {
        let address = self.clone();
        Callback::from(move |_| address.go(link.clone()))
    }

    /// A handler that goes to the link that `link` makes of a value.
    pub(crate) fn through<T: 'static>(&self, link: &Callback<T, Link>) -> Callback<T> {
        let (address, link) = (self.clone(), link.clone());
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
fn write(link: &str, is_new_entry: bool) -> bool {
    if shown() != link
        && let Ok(history) = window().history()
    {
        let write = if is_new_entry {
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
    let (link, retry) = (use_state_eq(shown), use_task());
    use_effect_with((), {
        let (link, retry) = (link.setter(), retry.clone());
        move |()| {
            let listener = EventListener::new(&window(), "hashchange", move |_| {
                retry.stop();
                link.set(shown());
            });
            move || drop(listener)
        }
    });
    let change = use_callback(link.setter(), move |(link, is_new_entry): (Link, bool), state| {
        let link = link.to_string();
        state.set(link.clone().into());
        retry.stop();
        if !write(&link, is_new_entry) {
            retry.start(async move {
                while !write(&link, is_new_entry) {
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
