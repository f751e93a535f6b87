//! The page and its workers: one module, so that the browser fetches and compiles what they share once.
//!
//! `app` uses `pages`, which use `list`, then `components`, then `platform`.

mod app;
mod components;
mod list;
mod numbers;
mod pages;
mod platform;

use std::pin::pin;

use futures::future::select;
use gloo::timers::future::TimeoutFuture;
use wasm_bindgen::prelude::wasm_bindgen;
use wasm_bindgen_futures::spawn_local;
use web_sys::Element;

/// How long the first drawing of the page may wait for its list.
const OPENING_MILLISECONDS: u32 = 100;

/// Replaces the loading message with the page. `static/app/start.js` calls it.
#[wasm_bindgen]
pub fn show() {
    if let Some(root) = gloo::utils::document().get_element_by_id("app") {
        platform::pool::warm_up();
        root.set_inner_html("");
        hide_until_answered(root.clone());
        yew::Renderer::<app::App>::with_root(root).render();
    }
}

/// The first answer usually comes within a frame. To draw the page without it would only flicker, and delay the list.
fn hide_until_answered(root: Element) {
    root.set_class_name("opening");
    spawn_local(async move {
        select(pin!(platform::pool::next_change()), TimeoutFuture::new(OPENING_MILLISECONDS)).await;
        root.set_class_name("");
    });
}

/// The answer to one request from the page, and its attachment. `static/app/worker.js` calls it.
#[wasm_bindgen]
pub fn answer(request: &[u8]) -> Vec<js_sys::Uint8Array> {
    platform::requests::answer(request)
}

fn main() {}
