//! Totals the generation in a state-estimation file.
//!
//!     cargo run --example total_generation -- testdata/schema/state-estimate.QS

use std::borrow::Cow;
use std::error::Error;
use std::process::ExitCode;

use serde::Deserialize;

#[derive(Deserialize)]
struct Unit<'a> {
    /// Borrowed from the file, unless it has to be decoded.
    #[serde(borrow)]
    name: Cow<'a, str>,
    #[serde(rename = "P")]
    active: f64,
    #[serde(rename = "Q")]
    reactive: f64,
    off: bool,
}

fn total(path: &str) -> Result<(), Box<dyn Error>> {
    let bytes = std::fs::read(path).map_err(|error| format!("{path}: {error}"))?;
    let document = cime::ReadOptions::new().name(path).parse(bytes)?;
    let mut units: Vec<Unit> = document.deserialize("Unit").collect::<Result<_, _>>()?;
    units.retain(|unit| !unit.off);

    let largest = units.iter().max_by(|one, other| one.active.total_cmp(&other.active)).ok_or("no unit is running")?;
    let active: f64 = units.iter().map(|unit| unit.active).sum();
    let reactive: f64 = units.iter().map(|unit| unit.reactive).sum();
    println!("{} units generate {active:.1} MW and {reactive:.1} Mvar", units.len());
    println!("the largest is {}, at {:.1} MW", cime::printable(&largest.name), largest.active);
    Ok(())
}

fn main() -> ExitCode {
    let outcome = std::env::args().nth(1).map_or(Err("usage: total_generation FILE".into()), |path| total(&path));
    outcome.inspect_err(|error| eprintln!("{error}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
