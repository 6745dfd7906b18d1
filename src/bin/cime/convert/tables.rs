//! CSV and JSON as inputs.

use std::path::PathBuf;

use cime::export::{DocumentBuilder, is_csv, is_json};
use cime::files::Input;
use cime::{Document, Result};

use crate::{Context, usage};

/// What a file of CIM/E says and tables do not.
#[derive(clap::Args)]
#[command(next_help_heading = "From CSV and JSON")]
pub struct TableArgs {
    /// Take dialect, encoding, declaration, header, schema and tags from this file
    #[arg(long, value_name = "FILE")]
    like: Option<PathBuf>,
    /// The class of a CSV table [default: the name of its file]
    #[arg(long, value_name = "NAME")]
    class: Option<String>,
    /// The entity of the tables: the West of <Line::West>
    #[arg(long, value_name = "NAME")]
    entity: Option<String>,
    /// Set an attribute of the declaration; may be repeated
    #[arg(long, value_name = "NAME=VALUE", value_parser = parse_attribute)]
    declare: Vec<(String, String)>,
}

fn parse_attribute(text: &str) -> Result<(String, String)> {
    let (name, value) = text.split_once('=').ok_or_else(|| usage("an attribute is given as NAME=VALUE"))?;
    Ok((name.to_owned(), value.to_owned()))
}

impl TableArgs {
    /// Reads CSV files as one document.
    pub fn read_csv(&self, inputs: &[Input], context: &Context) -> Result<Document> {
        let mut builder = self.builder(context)?;
        context.for_each(inputs, |input| self.add_csv(&mut builder, input, &input.bytes()?, context))?;
        builder.finish().inspect(|document| context.print_report(document.report()))
    }

    /// Reads an input in any format, and tells whether that was CSV or JSON.
    pub fn read(&self, input: &Input, context: &Context) -> Result<(Document, bool)> {
        let (bytes, options) = (input.bytes()?, context.read_options().name(input.name()));
        let is_json = is_json(&bytes);
        // With `--class`, a pipe needs no name to be taken for CSV.
        let name = if self.class.is_some() { ".csv" } else { input.name() };
        if !is_json && !is_csv(name, &bytes) {
            self.refuse_if_given().map_err(|error| error.in_file(input.name()))?;
            let document = options.parse_any(bytes)?;
            context.print_report(document.report());
            if let faults @ 1.. = document.report().count(cime::Severity::Error) {
                context.say(&format!("{}: read without the parts at fault ({faults})", cime::printable(input.name())));
            }
            return Ok((document, false));
        }
        let mut builder = self.builder(context)?;
        if is_json { builder.add_json(&bytes, &options) } else { self.add_csv(&mut builder, input, &bytes, context) }?;
        let document = builder.finish()?;
        context.print_report(document.report());
        Ok((document, true))
    }

    /// An option that would be ignored is a mistake in the call.
    pub fn refuse_if_given(&self) -> Result<()> {
        match self.like.is_some() || self.class.is_some() || self.entity.is_some() || !self.declare.is_empty() {
            true => Err(usage("`--like`, `--class`, `--entity` and `--declare` are for inputs in CSV or JSON")),
            false => Ok(()),
        }
    }

    fn add_csv(&self, builder: &mut DocumentBuilder, input: &Input, bytes: &[u8], context: &Context) -> Result<()> {
        let class = self.class.clone().unwrap_or_else(|| input.csv_class());
        builder.add_csv(&class, bytes, &context.read_options().name(input.name()))
    }

    fn builder(&self, context: &Context) -> Result<DocumentBuilder> {
        let mut builder = match &self.like {
            // `--encoding` is said of the tables, which a spreadsheet may have saved in any.
            Some(path) => DocumentBuilder::like(&context.input(path)?.read(&context.read_options().encoding(None))?),
            None => DocumentBuilder::new(),
        };
        if let Some(entity) = &self.entity {
            builder = builder.entity(entity);
        }
        Ok(self.declare.iter().fold(builder, |builder, (name, value)| builder.declare(name, value)))
    }
}
