use cime::Result;

use crate::{Context, Verdict};

#[derive(clap::Args)]
#[command(hide = true)]
pub struct Args {}

pub fn run(_: Args, _: &Context) -> Result<Verdict> {
    Err(crate::usage("this version has no `diff`"))
}
