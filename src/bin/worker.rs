//! The web worker. `static/worker_start.js` passes each message to [`answer`].

use wasm_bindgen::prelude::wasm_bindgen;

/// The answer to one request from the page.
#[wasm_bindgen]
pub fn answer(request: &[u8]) -> Vec<js_sys::Uint8Array> {
    orbitone::worker::answer(request)
}

fn main() {}
