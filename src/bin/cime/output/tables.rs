//! A table for each class, as CSV or Parquet.

use std::io::Write;
use std::path::Path;

use cime::export::Tables;
use cime::files::Bundle;
use cime::{Diagnostic, Document, ErrorKind, Result, printable};

use super::Target;
use crate::{Context, usage};

fn tables_of(document: &Document, context: &Context) -> Result<Tables> {
    let tables = Tables::with_limits(document, context.schema()?, &context.limits())?;
    context.print_report(tables.report());
    for table in tables.iter().filter(|table| table.columns().len() == 0 && !context.is_quiet()) {
        context.say(&format!("`{}` has no columns, and gets no table", printable(table.class())));
    }
    Ok(tables)
}

/// Adds every table to a folder of a bundle.
pub fn add_all(
    bundle: &mut Bundle,
    folder: &Path,
    document: &Document,
    target: Target,
    context: &Context,
) -> Result<()> {
    let tables = tables_of(document, context)?;
    if target == Target::Csv { tables.write_csv(bundle, folder) } else { tables.write_parquet(bundle, folder) }
}

/// Writes the table of a document that has one class.
pub fn write_only(document: &Document, target: Target, out: &mut dyn Write, context: &Context) -> Result<()> {
    let tables = tables_of(document, context)?;
    match tables.iter().filter(|table| table.columns().len() > 0).collect::<Vec<_>>()[..] {
        [] => Err(Diagnostic::new(ErrorKind::Inexpressible, "there is no table in it").in_file(document.name())),
        [only] if target == Target::Csv => only.write_csv(out),
        [only] => only.write_parquet(out),
        ref several => {
            let error = usage(format!("there are {} classes, and each needs a file of its own", several.len()));
            Err(error.with_help(format!("name a folder or a .zip: `--to {} -o tables/`", target.extension())))
        }
    }
}
