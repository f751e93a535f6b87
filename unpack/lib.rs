//! Unpacks the page's module in the browser. Many static servers send WebAssembly uncompressed, and most
//! others with gzip, which leaves it a third larger than LZMA does.

use lzma_rust2::{LzmaReader, Read};
use wasm_bindgen::prelude::wasm_bindgen;

/// The content of an `.lzma` file, or nothing if it is damaged.
#[wasm_bindgen]
pub fn unpack(packed: &[u8]) -> Option<Vec<u8>> {
    let mut reader = LzmaReader::new_mem_limit(packed, u32::MAX, None).ok()?;
    let (mut content, mut part) = (Vec::new(), vec![0; 1 << 16]);
    loop {
        match reader.read(&mut part).ok()? {
            0 => return Some(content),
            length => content.extend_from_slice(&part[..length]),
        }
    }
}
