//! Reads a chord, prints its report as JSON, and counts a list.
//!
//! `cargo run --example chord`

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let chord: orbitone::sets::PcSet = "C E G Bb".parse()?;
    println!("{}", serde_json::to_string(&chord.report())?);

    let query: orbitone::Query = "sets?n=31&k=7&step-range=3..5".parse()?;
    println!("{}", query.count()?);
    Ok(())
}
