use cime::Result;

use crate::{Context, Verdict};

#[derive(clap::Args)]
#[command(hide = true)]
pub struct Args {}

pub fn run(_: Args, _: &Context) -> Result<Verdict> {
    Err(crate::usage("this version has no `schema`"))
}

/// The schemas at some paths, and the built-in ones among their names, as one.
pub fn load(paths: &[std::path::PathBuf], context: &Context) -> Result<cime::Schema> {
    cime::Schema::from_document(&context.read(&context.input(&paths[0])?)?)
}
