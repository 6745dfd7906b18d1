mod archive;
mod tables;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use cime::files::{Bundle, Input};
use cime::{Document, Format, Result};

use crate::diff::IncrementArgs;
use crate::output::{self, OutputArgs, Target};
use crate::{Context, Verdict, usage};
use tables::TableArgs;

/// Convert between CIM/E, CIM/XML and tables (JSON, CSV, Parquet), or to another dialect or encoding
#[derive(clap::Args)]
#[command(after_help = "Examples:
  cime convert model.e -o model.xml
  cime convert cgmes.zip --to e -o tables/
  cime convert snapshot.QS --dialect iec --output-encoding UTF-8 -o snapshot.e
  cime convert snapshot.QS --to csv -o tables/
  cime convert tables/ --like snapshot.QS -o upload.QS
  cime convert snapshots/ --to parquet -o history/")]
pub struct Args {
    /// Files, folders, zips or gzips; - is standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    tables: TableArgs,
    #[command(flatten)]
    increments: IncrementArgs,
}

pub fn run(args: Args, context: &Context) -> Result<Verdict> {
    let asked = args.output.target()?;
    context.schema()?;
    let as_archive = || {
        args.tables.refuse_if_given()?;
        archive::run(&args.inputs, args.output.path(), context)
    };
    // Before the inputs are opened, since an archive goes on past one that cannot be.
    if asked == Some(Target::Parquet) && (args.inputs.len() > 1 || args.inputs.iter().any(|path| path.is_dir())) {
        return as_archive();
    }
    let inputs = context.inputs(&args.inputs)?;
    let is_contained = inputs.iter().any(Input::is_contained);
    let names_folder = |path: &Path| output::is_bundle(path) || (is_contained && path.extension().is_none());
    match (inputs.as_slice(), args.output.path()) {
        ([_, _, ..], _) if inputs.iter().all(Input::is_csv) => {
            args.output.write(&args.tables.read_csv(&inputs, context)?, Target::E, context)?;
        }
        ([_, _, ..], _) if asked == Some(Target::Parquet) => return as_archive(),
        ([_], _) if asked.is_some_and(Target::is_by_class) => args.convert_only(&inputs, context)?,
        (_, Some(path)) if names_folder(path) || (inputs.len() > 1 && Target::named_by(path).is_none()) => {
            args.convert_each(&inputs, path, context)?;
        }
        ([_], _) => args.convert_only(&inputs, context)?,
        (_, None) if asked == Some(Target::Json) => output::write_to(None, |out| {
            context.for_each(&inputs, |input| args.read(input, context)?.0.write_json(&mut *out))
        })?,
        _ => {
            let error = usage(format!("there are {} documents, so `-o` must name a folder or a .zip", inputs.len()));
            return Err(error.with_help("to make one model of them, use `cime merge`"));
        }
    }
    Ok(Verdict::Done)
}

impl Args {
    /// A document, and the format that it is to become.
    fn read(&self, input: &Input, context: &Context) -> Result<(Document, Target)> {
        let (document, is_from_tables) = self.tables.read(input, context)?;
        let other = if is_from_tables || document.format() == Format::Xml { Target::E } else { Target::Xml };
        let target = self.output.target()?.unwrap_or(other);
        Ok((self.increments.convert(document, target, context)?, target))
    }

    fn convert_only(&self, inputs: &[Input], context: &Context) -> Result<()> {
        context.for_each(inputs, |input| {
            let (document, target) = self.read(input, context)?;
            self.output.write(&document, target, context)
        })
    }

    fn convert_each(&self, inputs: &[Input], path: &Path, context: &Context) -> Result<()> {
        // Outputs lie side by side, unless it takes their inputs' folders to tell them apart.
        let stems: HashSet<_> = inputs.iter().map(|input| input.output_path("", false)).collect();
        let nested = stems.len() < inputs.len();
        let mut bundle = Bundle::new(path)?;
        context.for_each(inputs, |input| {
            let (document, target) = self.read(input, context)?;
            self.output.add_to(&mut bundle, &input.output_path(target.extension(), nested), &document, target, context)
        })?;
        bundle.commit()
    }
}
