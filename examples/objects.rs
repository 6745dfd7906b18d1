//! Loads CIM/E or CIM/XML files as models, and counts their objects.
//!
//! `cargo run --example objects -- testdata/grid/*.e`

use cime::{Limits, Model, ReadOptions, files::Input};

fn main() -> cime::Result<()> {
    let mut models = Vec::new();
    for path in std::env::args_os().skip(1) {
        for input in Input::find(path, &Limits::default())? {
            let model = Model::new(input.read(&ReadOptions::new())?)?;
            println!("{}: {} objects", input.name(), model.len());
            models.push(model);
        }
    }
    println!("in all: {} objects", models.iter().map(Model::len).sum::<usize>());
    Ok(())
}
