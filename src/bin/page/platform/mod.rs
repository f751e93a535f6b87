//! The browser's services, with no Yew in them.

pub(super) mod audio;
pub(super) mod files;
pub(super) mod midi;
pub(super) mod pool;
pub(super) mod requests;
pub(super) mod task;

use js_sys::Promise;
use orbitone::{Error, ErrorKind, Result};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

// From `static/app/devices.js`. As a module that is imported here, each worker would have to load it too.
#[wasm_bindgen(js_namespace = orbitone)]
extern "C" {
    /// The address of a file in `static/app`.
    pub(super) fn asset(name: &str) -> String;
    #[wasm_bindgen(js_name = startWorker, catch)]
    fn start_worker() -> std::result::Result<web_sys::Worker, JsValue>;
    #[wasm_bindgen(js_name = hasMidi)]
    pub(super) fn has_midi() -> bool;
    #[wasm_bindgen(js_name = listenToMidi)]
    fn listen_to_midi(receive: &JsValue) -> Promise;
    #[wasm_bindgen(js_name = claimPlayback)]
    fn claim_playback();
    #[wasm_bindgen(js_name = whenReleased)]
    fn when_released(lock: &str) -> Promise;
    #[wasm_bindgen(js_name = copyText)]
    fn copy_text(text: &str) -> Promise;
}

/// The message of a JavaScript exception.
fn explain(fault: &JsValue) -> Error {
    let message = js_sys::Reflect::get(fault, &"message".into()).ok().and_then(|message| message.as_string());
    Error::new(ErrorKind::Io, message.unwrap_or_else(|| "the browser gave no reason".into()))
}

/// Must be called in the click.
pub(super) fn copy(text: &str) -> impl Future<Output = Result<()>> + use<> {
    let copying = JsFuture::from(copy_text(text));
    async { copying.await.map(drop).map_err(|fault| explain(&fault)) }
}

/// Seconds since the page opened.
pub(super) fn now() -> f64 {
    gloo::utils::window().performance().map_or(0.0, |clock| clock.now() / 1000.0)
}
