//! The page and its workers: one module, so that the browser fetches and compiles what they share once.
//!
//! `app` uses `pages`, which use `list`, then `components`, then `platform`.

mod app;
mod components;
mod list;
mod numbers;
mod pages;
mod platform;

use wasm_bindgen::prelude::wasm_bindgen;

/// Replaces the loading message with the page. `static/app/start.js` calls it.
#[wasm_bindgen]
pub fn show() {
    if let Some(root) = gloo::utils::document().get_element_by_id("app") {
        platform::pool::warm_up();
        root.set_inner_html("");
        yew::Renderer::<app::App>::with_root(root).render();
    }
}

/// The answer to one request from the page, and its attachment. `static/app/worker.js` calls it.
#[wasm_bindgen]
pub fn answer(request: &[u8]) -> Vec<js_sys::Uint8Array> {
    platform::requests::answer(request)
}

fn main() {}
