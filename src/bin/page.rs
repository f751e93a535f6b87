//! The page and its workers: one module, so that the browser fetches and compiles what they share once.

use wasm_bindgen::prelude::wasm_bindgen;

/// Draws the page. `static/app/start.js` calls it.
#[wasm_bindgen]
pub fn show() {
    orbitone::web::show();
}

/// The answer to one request from the page. `static/app/worker.js` calls it.
#[wasm_bindgen]
pub fn answer(request: &[u8]) -> Vec<js_sys::Uint8Array> {
    orbitone::worker::answer(request)
}

fn main() {}
