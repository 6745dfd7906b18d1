//! Where output goes, and in which format.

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
}

impl Target {
    pub fn extension(self) -> &'static str {
        match self {
            Self::E => "e",
            Self::Xml => "xml",
            Self::Json => "json",
        }
    }

    /// What the extension of a file asks for, behind a `.gz` too.
    pub fn named_by(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "gz" => Self::named_by(Path::new(path.file_stem()?)),
            "e" | "cime" | "qs" | "dt" | "rb" | "sce" => Some(Self::E),
            "xml" | "rdf" => Some(Self::Xml),
            "json" => Some(Self::Json),
            _ => None,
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
            Some(Target::Xml | Target::Json) if styles_cim_e => Err(usage(
                "`--dialect`, `--align` and `--output-encoding` are for CIM/E; XML and JSON are written in UTF-8",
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
        match self.path().filter(|path| is_bundle(path)) {
            Some(path) => {
                let stem =
                    path.file_stem().filter(|_| !path.is_dir()).map_or("model".into(), |stem| stem.to_string_lossy());
                let mut bundle = Bundle::new(path)?;
                bundle.add(format!("{stem}.{}", target.extension()), render)?;
                bundle.commit()
            }
            None => write_to(self.path(), render),
        }
    }

    pub fn render(&self, document: &Document, target: Target, out: &mut dyn Write, context: &Context) -> Result<()> {
        let notices = match target {
            Target::E => document.write(out, &self.write_options()).map(|()| Report::default()),
            Target::Xml => document.write_xml(out, context.schema()?),
            Target::Json => document.write_json(out).map(|()| Report::default()),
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
