//! Reads CIM/E of any size from standard input, and writes one class of it to standard output.
//!
//! `cargo run --example stream -- Substation < testdata/grid/west.e`

use std::io;

use cime::{Event, Reader, Writer};

fn main() -> cime::Result<()> {
    let class = std::env::args().nth(1).unwrap_or_else(|| "Substation".into());
    let (mut reader, mut writer) = (Reader::new(io::stdin()), Writer::new(io::stdout()));
    let mut is_open = false;
    while let Some(event) = reader.next_event()? {
        match event {
            Event::Row(row) if row.block().class() == class => {
                if !std::mem::replace(&mut is_open, true) {
                    writer.start_block(row.block())?;
                }
                writer.row(row.cells())?;
            }
            Event::BlockEnd(block) if block.class() == class && std::mem::take(&mut is_open) => writer.end_block()?,
            Event::Attribute { values, .. } if values.block().class() == class => {
                return Err(cime::Error::new(cime::ErrorKind::Usage, "this example copies only transverse tables"));
            }
            Event::Warning(warning) => eprintln!("warning: {warning}"),
            _ => {}
        }
    }
    writer.finish().map(drop)
}
