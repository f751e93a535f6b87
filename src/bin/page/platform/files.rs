//! Saving and opening files. `static/app/files.js` chooses how.

use js_sys::{Promise, Uint8Array};
use orbitone::{Error, ErrorKind, Result};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Blob, File};

use super::explain;

/// The largest file of objects that the page opens.
const FILE_BYTES: f64 = 1024.0 * 1024.0;

#[wasm_bindgen]
extern "C" {
    type Sink;

    #[wasm_bindgen(method)]
    fn write(this: &Sink, bytes: &Uint8Array) -> Promise;
    #[wasm_bindgen(method)]
    fn close(this: &Sink) -> Promise;
    #[wasm_bindgen(method)]
    fn abort(this: &Sink) -> Promise;
}

#[wasm_bindgen(js_namespace = orbitone)]
extern "C" {
    #[wasm_bindgen(js_name = openSink)]
    fn open_sink(name: &str) -> Promise;
    fn release(bytes: &Uint8Array);

    /// Saves a small file.
    pub(crate) fn download(name: &str, content: &[u8]);
    #[wasm_bindgen(js_name = downloadPng)]
    fn start_png_download(name: &str, svg: &str) -> Promise;
}

async fn settle(promise: Promise) -> Result<JsValue> {
    JsFuture::from(promise).await.map_err(|fault| {
        let name = js_sys::Reflect::get(&fault, &"name".into()).ok().and_then(|name| name.as_string());
        match name.as_deref() {
            Some("QuotaExceededError") => {
                Error::new(ErrorKind::Io, "the disk, or this browser's share of it, is full")
            }
            Some("NotAllowedError" | "SecurityError" | "NoModificationAllowedError") => {
                Error::new(ErrorKind::Io, "permission to write the file was refused")
            }
            _ => explain(&fault),
        }
    })
}

pub(crate) async fn download_png(name: &str, svg: &str) -> Result<()> {
    settle(start_png_download(name, svg)).await.map(drop)
}

/// A file being written. Dropped before [`Self::finish`], it is abandoned.
pub(crate) struct Saving(Option<Sink>);

impl Saving {
    /// Must be called in the click. `None` if the user cancels.
    pub(crate) fn open(name: &str) -> impl Future<Output = Result<Option<Self>>> + use<> {
        let sink = open_sink(name);
        async { settle(sink).await.map(|sink| (!sink.is_null()).then(|| Self(Some(sink.unchecked_into())))) }
    }

    pub(crate) async fn write(&self, bytes: &Uint8Array) -> Result<()> {
        match &self.0 {
            Some(sink) if bytes.length() > 0 => settle(sink.write(bytes)).await.map(|_| release(bytes)),
            _ => Ok(()),
        }
    }

    pub(crate) async fn finish(mut self) -> Result<()> {
        if let Some(sink) = &self.0 {
            settle(sink.close()).await?;
        }
        self.0 = None;
        Ok(())
    }
}

impl Drop for Saving {
    fn drop(&mut self) {
        if let Some(sink) = self.0.take() {
            spawn_local(async move { drop(settle(sink.abort()).await) });
        }
    }
}

async fn bytes_of(blob: &Blob) -> Result<Vec<u8>> {
    let buffer = JsFuture::from(blob.array_buffer()).await.map_err(|fault| explain(&fault))?;
    Ok(Uint8Array::new(&buffer).to_vec())
}

/// The bytes of a file of objects that the user opened or dropped.
pub(crate) async fn read_bytes(file: &File) -> Result<Vec<u8>> {
    if file.size() > FILE_BYTES {
        let message = "it is past the page's limit of 1 MiB; the command line reads larger files";
        return Err(Error::new(ErrorKind::PastLimit, message));
    }
    bytes_of(file).await
}

/// At most so many bytes, from the start of a file.
pub(crate) async fn read_start(file: &File, length: usize) -> Result<Vec<u8>> {
    bytes_of(&file.slice_with_f64_and_f64(0.0, length as f64).map_err(|fault| explain(&fault))?).await
}
