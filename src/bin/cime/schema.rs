use std::path::{Path, PathBuf};

use cime::files::Input;
use cime::{ErrorKind, Format, Model, Result, Schema, WriteOptions};

use crate::output::{self, Target};
use crate::{Context, Verdict};

/// Convert schemas between CIM/E and RDFS, combine them, or draft one from data
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  cime schema Equipment.rdf Topology.rdf -o profile.e\n  cime schema profile.e --to rdfs\n  cime schema snapshot.QS -o draft.e"
)]
pub struct Args {
    /// CIM/E schemas, RDFS, data files, folders or zips of them, cgmes-2.4.15 or cgmes-3.0
    #[arg(required = true, value_name = "SCHEMA")]
    inputs: Vec<PathBuf>,
    /// Where to write [default: standard output]
    #[arg(long, short, value_name = "OUT")]
    output: Option<PathBuf>,
    /// The format to write [default: by the extension of OUT, else that of the first schema, else e]
    #[arg(long, value_name = "FORMAT")]
    to: Option<Language>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Language {
    /// Class and Enum blocks
    E,
    /// CIM RDF Schema, IEC 61970-501
    #[value(alias = "xml", alias = "rdf")]
    Rdfs,
}

impl Language {
    fn named_by(path: &Path) -> Option<Self> {
        match Target::named_by(path) {
            Some(Target::E) => Some(Self::E),
            Some(Target::Xml) => Some(Self::Rdfs),
            _ => path.extension().filter(|extension| extension.eq_ignore_ascii_case("rdfs")).map(|_| Self::Rdfs),
        }
    }
}

pub fn run(args: Args, context: &Context) -> Result<Verdict> {
    let (mut schemas, mut models, mut first_language) = (Vec::new(), Vec::new(), None);
    for path in &args.inputs {
        if let Some(built_in) = built_in(path) {
            first_language.get_or_insert(Language::E);
            schemas.push(built_in.clone());
            continue;
        }
        for input in context.inputs(&[path])? {
            match schema_or_data(&input, context)? {
                Content::Schema(schema, language) => {
                    first_language.get_or_insert(language);
                    schemas.push(schema);
                }
                Content::Data(model) => models.push(model),
            }
        }
    }
    if !models.is_empty() {
        schemas.push(Schema::implied_by(&models)?);
    }
    let schema = Schema::combine(&schemas)?;
    let language = args.to.or_else(|| Language::named_by(args.output.as_deref()?)).or(first_language);
    output::write_to(args.output.as_deref(), |out| match language {
        Some(Language::Rdfs) => schema.write_rdfs(out),
        _ => schema.to_document().write(out, &WriteOptions::new()),
    })?;
    Ok(Verdict::Done)
}

#[allow(clippy::large_enum_variant, reason = "each is taken apart at once")]
enum Content {
    Schema(Schema, Language),
    Data(Model),
}

fn schema_or_data(input: &Input, context: &Context) -> Result<Content> {
    let (bytes, options) = (input.bytes()?, context.read_options().name(input.name()));
    let schema = |language| {
        Schema::read(bytes.clone(), &options)
            .inspect(|schema| context.print_report(schema.report()))
            .map(|schema| Content::Schema(schema, language))
    };
    if Format::of(&bytes) == Format::Xml {
        match schema(Language::Rdfs) {
            Err(error) if error.kind() == ErrorKind::Schema => {}
            outcome => return outcome,
        }
    }
    let document = options.parse_any(bytes.clone())?;
    if document.tables().next().is_none() {
        return schema(Language::E);
    }
    context.print_report(document.report());
    Model::with_schema(document, context.schema()?).map(Content::Data)
}

/// The schemas at some paths, and the built-in ones among their names, as one.
pub fn load(paths: &[PathBuf], context: &Context) -> Result<Schema> {
    let mut schemas = Vec::new();
    for path in paths {
        if let Some(built_in) = built_in(path) {
            schemas.push(built_in.clone());
            continue;
        }
        let names = || {
            format!("a schema is a file, a folder, or one of {}", Vec::from_iter(Schema::built_in_names()).join(", "))
        };
        for input in
            context.inputs(&[path]).map_err(|error| if path.exists() { error } else { error.with_help(names()) })?
        {
            let schema =
                Schema::read(input.bytes()?, &cime::ReadOptions::new().limits(context.limits()).name(input.name()))?;
            context.print_report(schema.report());
            schemas.push(schema);
        }
    }
    Schema::combine(&schemas)
}

fn built_in(path: &Path) -> Option<&'static Schema> {
    Schema::built_in(path.to_str()?)
}
