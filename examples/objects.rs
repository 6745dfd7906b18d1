//! Loads CIM/E or CIM/XML files as models, side by side, and counts their objects.
//!
//! `cargo run --example objects -- testdata/grid/*.e`

use cime::{Limits, Model, ReadOptions, files::Input};
use rayon::prelude::*;

fn main() -> cime::Result<()> {
    let mut inputs = Vec::new();
    for path in std::env::args_os().skip(1) {
        inputs.extend(Input::find(path, &Limits::default())?);
    }
    let load = |input: &Input| Model::new(input.read(&ReadOptions::new())?);
    let models: Vec<Model> = inputs.par_iter().map(load).collect::<cime::Result<_>>()?;
    for (input, model) in inputs.iter().zip(&models) {
        println!("{}: {} objects", input.name(), model.len());
    }
    println!("in all: {} objects", models.iter().map(Model::len).sum::<usize>());
    Ok(())
}
