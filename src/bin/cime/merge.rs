use std::path::PathBuf;

use cime::merge::{MergeOptions, Prefer};
use cime::{Document, Result};

use crate::output::OutputArgs;
use crate::{Context, Verdict};

/// Make one model of several profiles and areas
#[derive(clap::Args)]
#[command(after_help = "Examples:
  cime merge boundary.e west.e east.xml -o interconnection.e
  cime merge cgmes.zip -o model.xml
  cime merge ours.e theirs.e --prefer first")]
pub struct Args {
    /// Files, folders, zips or gzips; - is standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    #[command(flatten)]
    merging: MergeArgs,
    #[command(flatten)]
    output: OutputArgs,
}

/// The options of every command that merges.
#[derive(clap::Args)]
pub struct MergeArgs {
    /// Whose value to take where models disagree [default: refuse]
    #[arg(long, value_name = "WHICH")]
    prefer: Option<Which>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Which {
    First,
    Last,
}

impl MergeArgs {
    pub fn options<'a>(&self, context: &'a Context) -> Result<MergeOptions<'a>> {
        let prefer = self.prefer.map(|which| match which {
            Which::First => Prefer::First,
            Which::Last => Prefer::Last,
        });
        Ok(MergeOptions::new().prefer(prefer).schema(context.schema()?))
    }
}

/// Every document at some paths.
pub fn read_all(paths: &[PathBuf], context: &Context) -> Result<Vec<Document>> {
    let mut documents = Vec::new();
    context.for_each(&context.inputs(paths)?, |input| context.read(input).map(|document| documents.push(document)))?;
    Ok(documents)
}

pub fn run(args: Args, context: &Context) -> Result<Verdict> {
    args.output.target()?;
    let merged = args.merging.options(context)?.merge(read_all(&args.inputs, context)?)?;
    context.print_report(merged.report());
    args.output.write(merged.document(), merged.document().format(), context)?;
    Ok(Verdict::Done)
}
