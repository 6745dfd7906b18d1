use std::collections::HashSet;
use std::path::{Path, PathBuf};

use cime::files::{Bundle, Input};
use cime::{Document, Format, Result};

use crate::output::{self, OutputArgs, Target};
use crate::{Context, Verdict, usage};

/// Convert between CIM/E and CIM/XML, to JSON, or to another dialect or encoding
#[derive(clap::Args)]
#[command(after_help = "Examples:
  cime convert model.e -o model.xml
  cime convert cgmes.zip --to e -o tables/
  cime convert snapshot.QS --dialect iec --output-encoding UTF-8 -o snapshot.e")]
pub struct Args {
    /// Files, folders, zips or gzips; - is standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    #[command(flatten)]
    output: OutputArgs,
}

pub fn run(args: Args, context: &Context) -> Result<Verdict> {
    let asked = args.output.target()?;
    context.schema()?;
    let inputs = context.inputs(&args.inputs)?;
    let names_folder =
        |path: &Path| output::is_bundle(path) || (inputs[0].is_contained() && path.extension().is_none());
    match (inputs.as_slice(), args.output.path()) {
        (_, Some(path)) if names_folder(path) || (inputs.len() > 1 && Target::named_by(path).is_none()) => {
            into_bundle(&args, &inputs, path, context)?;
        }
        ([_], _) => context.for_each(&inputs, |input| {
            let document = args.read(input, context)?;
            args.output.write(&document, other_format(&document), context)
        })?,
        (_, None) if asked == Some(Target::Json) => output::write_to(None, |out| {
            context.for_each(&inputs, |input| args.read(input, context)?.write_json(&mut *out))
        })?,
        _ => {
            let error = usage(format!("there are {} documents, so `-o` must name a folder or a .zip", inputs.len()));
            return Err(error.with_help("to make one model of them, use `cime merge`"));
        }
    }
    Ok(Verdict::Done)
}

impl Args {
    fn read(&self, input: &Input, context: &Context) -> Result<Document> {
        context.read(input)
    }
}

fn other_format(document: &Document) -> Target {
    if document.format() == Format::Xml { Target::E } else { Target::Xml }
}

fn into_bundle(args: &Args, inputs: &[Input], path: &Path, context: &Context) -> Result<()> {
    // Outputs lie side by side, unless it takes their inputs' folders to tell them apart.
    let stems: HashSet<_> = inputs.iter().map(|input| input.output_path("", false)).collect();
    let nested = stems.len() < inputs.len();
    let mut bundle = Bundle::new(path)?;
    context.for_each(inputs, |input| {
        let document = args.read(input, context)?;
        let target = args.output.target()?.unwrap_or_else(|| other_format(&document));
        bundle.add(input.output_path(target.extension(), nested), |out| {
            args.output.render(&document, target, out, context)
        })
    })?;
    bundle.commit()
}
