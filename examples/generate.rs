//! Writes a made-up grid of any size: `cargo run --example generate -- xml 4800 > grid.xml`.

#[path = "../testdata/generator.rs"]
mod generator;

use std::io::Write;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let seed = arguments.get(2).map_or(Ok(1), |seed| seed.parse())?;
    let bytes = match arguments[..] {
        ["e", substations, ..] => generator::grid(substations.parse()?, seed)?,
        ["xml", substations, ..] => generator::grid_xml(substations.parse()?, seed)?,
        ["snapshot", rows, ..] => generator::snapshot(rows.parse()?, seed),
        _ => return Err("usage: generate e|xml SUBSTATIONS [SEED], or generate snapshot ROWS [SEED]".into()),
    };
    Ok(std::io::stdout().write_all(&bytes)?)
}
