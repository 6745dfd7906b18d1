//! Where output goes, and in which format.

mod tables;

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use cime::files::{Bundle, write_file};
use cime::{Dialect, Document, Encoding, Format, Report, Result, WriteOptions};

use crate::{Context, usage};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Target {
    /// CIM/E
    E,
    /// CIM/XML
    Xml,
    /// The tables as JSON
    Json,
    /// A folder with a CSV file for each class
    Csv,
    /// A folder with a Parquet file for each class; of several inputs, a dataset for each class
    Parquet,
}

impl Target {
    pub fn extension(self) -> &'static str {
        match self {
            Self::E => "e",
            Self::Xml => "xml",
            Self::Json => "json",
            Self::Csv => "csv",
            Self::Parquet => "parquet",
        }
    }

    /// Whether each class gets a file of its own.
    pub fn is_by_class(self) -> bool {
        matches!(self, Self::Csv | Self::Parquet)
    }

    /// What the extension of a file asks for, behind a `.gz` too.
    pub fn named_by(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "gz" => Self::named_by(Path::new(path.file_stem()?)),
            "json" => Some(Self::Json),
            "csv" => Some(Self::Csv),
            "parquet" => Some(Self::Parquet),
            _ => Format::named_by(path).map(Self::from),
        }
    }
}

impl From<Format> for Target {
    fn from(format: Format) -> Self {
        if format == Format::Xml { Self::Xml } else { Self::E }
    }
}

/// The options of every command that writes a model.
#[derive(clap::Args)]
#[command(next_help_heading = "Writing")]
pub struct OutputArgs {
    /// Where to write [default: standard output]
    #[arg(long, short, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// The format to write [default: by the extension of OUT, else by the input]
    #[arg(long, value_name = "FORMAT")]
    to: Option<Target>,
    /// The dialect of CIM/E to write: iec, gbt2013, gbt2019 or qgdw [default: the input's]
    #[arg(long)]
    dialect: Option<Dialect>,
    /// The encoding of CIM/E to write [default: the input's]
    #[arg(long, value_name = "NAME")]
    output_encoding: Option<Encoding>,
    /// Line the columns of CIM/E up
    #[arg(long)]
    align: bool,
}

impl OutputArgs {
    /// The path to write to, unless that is standard output.
    pub fn path(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| *path != Path::new("-"))
    }

    /// The format that the options ask for, if they do.
    pub fn target(&self) -> Result<Option<Target>> {
        let styles_cim_e = self.dialect.is_some()
            || self.align
            || self.output_encoding.is_some_and(|encoding| encoding != Encoding::UTF_8);
        match self.to.or_else(|| Target::named_by(self.path()?)) {
            Some(target) if target != Target::E && styles_cim_e => Err(usage(
                "`--dialect`, `--align` and `--output-encoding` are for CIM/E; the other formats are written in UTF-8",
            )),
            asked => Ok(asked.or((styles_cim_e || self.output_encoding.is_some()).then_some(Target::E))),
        }
    }

    pub fn write_options(&self) -> WriteOptions {
        WriteOptions::new().dialect(self.dialect).encoding(self.output_encoding).align(self.align)
    }

    /// Writes one document, as `default` unless the options ask for another format.
    pub fn write(&self, document: &Document, default: impl Into<Target>, context: &Context) -> Result<()> {
        let target = self.target()?.unwrap_or(default.into());
        let render = |out: &mut dyn Write| self.render(document, target, out, context);
        match self.path().filter(|path| is_bundle(path) || (target.is_by_class() && may_be_folder(path))) {
            Some(path) => {
                let stem =
                    path.file_stem().filter(|_| !path.is_dir()).map_or("model".into(), |stem| stem.to_string_lossy());
                let mut bundle = Bundle::new(path)?;
                match target.is_by_class() {
                    true => tables::add_all(&mut bundle, Path::new(""), document, target, context)?,
                    false => bundle.add(format!("{stem}.{}", target.extension()), render)?,
                }
                bundle.commit()
            }
            None => write_to(self.path(), render),
        }
    }

    /// Adds a document to a bundle as the file `name`, or as a folder of tables with its stem.
    pub fn add_to(
        &self,
        bundle: &mut Bundle,
        name: &Path,
        document: &Document,
        target: Target,
        context: &Context,
    ) -> Result<()> {
        match target.is_by_class() {
            true => tables::add_all(bundle, &name.with_extension(""), document, target, context),
            false => bundle.add(name, |out| self.render(document, target, out, context)),
        }
    }

    pub fn render(&self, document: &Document, target: Target, out: &mut dyn Write, context: &Context) -> Result<()> {
        let notices = match target {
            Target::E => document.write(out, &self.write_options()).map(|()| Report::default()),
            Target::Xml => document.write_xml(out, context.schema()?),
            Target::Json => document.write_json(out).map(|()| Report::default()),
            Target::Csv | Target::Parquet => return tables::write_only(document, target, out, context),
        };
        notices.map(|notices| context.print_report(&notices))
    }
}

/// Whether a path is plainly a folder or a zip.
pub fn is_bundle(path: &Path) -> bool {
    let ends_in_separator = path.to_string_lossy().ends_with(std::path::is_separator);
    path.is_dir()
        || ends_in_separator
        || path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("zip"))
}

/// Whether a path is free to become a folder: nothing is there, and it is not named as a file is.
pub fn may_be_folder(path: &Path) -> bool {
    !path.exists() && Target::named_by(path).is_none()
}

/// Writes a file, or standard output, whole or not at all.
pub fn write_to(path: Option<&Path>, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    if let Some(path) = path.filter(|path| *path != Path::new("-")) {
        return write_file(path, write);
    }
    let mut whole = Vec::new();
    write(&mut whole)?;
    let mut stdout = io::stdout().lock();
    if stdout.is_terminal() {
        whole = without_controls(&whole);
    }
    stdout.write_all(&whole)?;
    Ok(stdout.flush()?)
}

/// Prints a JSON value on standard output.
pub fn print_json(value: &serde_json::Value) -> Result<()> {
    write_to(None, |out| Ok(writeln!(out, "{value:#}")?))
}

/// Spells out whatever could steer a terminal, but for tabs and line ends.
fn without_controls(output: &[u8]) -> Vec<u8> {
    let text = String::from_utf8_lossy(output).replace("\r\n", "\n");
    let pieces = text.split_inclusive(['\n', '\t']).flat_map(|piece| {
        let (body, end) = piece.split_at(piece.trim_end_matches(['\n', '\t']).len());
        [cime::printable(body), end.into()]
    });
    pieces.collect::<String>().into_bytes()
}
