//! Writes any list as CSV to standard output, on all cores and with progress.
//!
//! `cargo run --release --example long_list -- 'sets?n=28&k=14' > classes.csv`

use std::io::Write;

use orbitone::formats::Format;
use orbitone::list::{Options, Run};
use orbitone::{Error, Query};

fn main() -> Result<(), Error> {
    let query: Query = std::env::args().nth(1).as_deref().unwrap_or("mosaics?n=12&type=6,6").parse()?;
    let mut options = Options::default();
    options.format = Format::Csv;
    options.threads = std::thread::available_parallelism()?.get();

    let entries = Run::new(&query, &options)?.execute(|batch| {
        eprint!("\r{:3.0}%", 100.0 * batch.share_done());
        std::io::stdout().write_all(batch.bytes()).map_err(Error::from)
    })?;
    eprintln!("\r{}", query.counted(entries));
    Ok(())
}
