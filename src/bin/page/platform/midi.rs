//! Chords from a MIDI keyboard.

use std::collections::BTreeSet;

use futures::StreamExt;
use futures::channel::mpsc;
use orbitone::Result;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

use super::{explain, listen_to_midi};

struct Listening(js_sys::Function);

impl Drop for Listening {
    fn drop(&mut self) {
        drop(self.0.call0(&JsValue::NULL));
    }
}

/// Passes `show` the keys of the chord after each key that is pressed, until dropped.
/// A chord grows while any key is held; the first key after that starts a new one.
pub(crate) async fn chords(show: impl Fn(&BTreeSet<u8>)) -> Result<()> {
    let (sender, mut messages) = mpsc::unbounded();
    let receive = Closure::<dyn Fn(Vec<u8>)>::new(move |message| drop(sender.unbounded_send(message)));
    let stop =
        JsFuture::from(listen_to_midi(&receive.into_js_value())).await.map_err(|fault| explain(&fault))?;
    let _listening = Listening(stop.unchecked_into());
    let mut held = BTreeSet::new();
    let mut chord = BTreeSet::new();
    while let Some(message) = messages.next().await {
        match message[..] {
            [0x90..=0x9f, key, 1..=127] => {
                if held.is_empty() {
                    chord.clear();
                }
                held.insert(key);
                chord.insert(key);
                show(&chord);
            }
            [0x80..=0x9f, key, _] => drop(held.remove(&key)),
            _ => {}
        }
    }
    Ok(())
}
