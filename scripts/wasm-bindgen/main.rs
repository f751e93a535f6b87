//! The part of the `wasm-bindgen` command that Trunk uses, for machines that cannot download the real one.
//!
//! The real command takes minutes to compile, for the sake of a test runner and a web server. This one calls
//! the same library, and refuses any flag that it does not know.

use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let mut bindgen = Bindgen::new();
    let mut folder = None;
    for argument in std::env::args().skip(1) {
        match argument.split_once('=').unwrap_or((&argument, "")) {
            ("--version", _) => {
                println!("wasm-bindgen {}", env!("CARGO_PKG_VERSION"));
                return Ok(());
            }
            ("--target", "web") => _ = bindgen.web(true)?,
            ("--out-dir", path) => folder = Some(path.to_owned()),
            ("--out-name", name) => _ = bindgen.out_name(name),
            ("--no-typescript", _) => _ = bindgen.typescript(false),
            _ if argument.starts_with('-') => {
                return Err(format!("{argument} needs the real wasm-bindgen").into());
            }
            _ => _ = bindgen.input_path(&argument),
        }
    }
    // The real command has this default, and the library has not.
    bindgen.omit_default_module_path(false);
    Ok(bindgen.generate(folder.ok_or("--out-dir is missing")?)?)
}
