//! Documents to files.

use std::collections::HashSet;
use std::io::Write;
use std::path::{Path, PathBuf};

use cime::files::{Bundle, write_file};
use cime::{Dialect, Encoding, Format, Report, Result, WriteOptions};
use pyo3::prelude::*;

use crate::diagnostics::{Diagnostic, listed, raise, usage};
use crate::document::Document;
use crate::reading::{Builder, Reader};
use crate::threads::work;

#[derive(Clone, Copy, PartialEq)]
enum Target {
    E,
    Xml,
    Json,
    Csv,
    Parquet,
}

impl Target {
    const ALL: [Self; 5] = [Self::E, Self::Xml, Self::Json, Self::Csv, Self::Parquet];

    fn extension(self) -> &'static str {
        match self {
            Self::E => "e",
            Self::Xml => "xml",
            Self::Json => "json",
            Self::Csv => "csv",
            Self::Parquet => "parquet",
        }
    }

    fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|target| target.extension().eq_ignore_ascii_case(name))
    }

    fn named_by(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_string_lossy();
        Format::named_by(path).map(Self::of).or_else(|| Self::named(name.trim_end_matches(".gz").rsplit_once('.')?.1))
    }

    fn of(format: Format) -> Self {
        if format == Format::Xml { Self::Xml } else { Self::E }
    }

    fn is_by_class(self) -> bool {
        matches!(self, Self::Csv | Self::Parquet)
    }
}

/// Where and how to write.
#[pyclass(frozen, module = "cime._native")]
pub struct Writer {
    path: PathBuf,
    asked: Option<Target>,
    options: WriteOptions,
}

#[pymethods]
impl Writer {
    #[new]
    fn new(
        py: Python<'_>,
        path: PathBuf,
        to: Option<&str>,
        dialect: Option<&str>,
        encoding: Option<&str>,
        align: bool,
    ) -> PyResult<Self> {
        let checked = || {
            let unknown = |name| usage(format!("`{name}` is no format; the formats are e, xml, json, csv and parquet"));
            let asked = to.map(|name| Target::named(name).ok_or_else(|| unknown(name))).transpose()?;
            let dialect = dialect.map(str::parse::<Dialect>).transpose()?;
            let encoding = encoding.map(str::parse::<Encoding>).transpose()?;
            let styles_cim_e = dialect.is_some() || align || encoding.is_some_and(|named| named != Encoding::UTF_8);
            let asked = asked.or_else(|| Target::named_by(&path)).or(styles_cim_e.then_some(Target::E));
            if styles_cim_e && asked != Some(Target::E) {
                return Err(usage(
                    "a dialect, an encoding and `align` are for CIM/E; the other formats are written in UTF-8",
                ));
            }
            Ok(Self { path, asked, options: WriteOptions::new().dialect(dialect).encoding(encoding).align(align) })
        };
        checked().map_err(|error| raise(py, error))
    }

    /// Writes a document, in its own format unless another is asked for.
    fn write(&self, py: Python<'_>, document: &Document) -> PyResult<Vec<Diagnostic>> {
        let target = self.asked.unwrap_or(Target::of(document.inner.format()));
        work(py, || self.write_one(document, target)).map(|report| listed(&report))
    }

    /// Writes each document at a path, in the other format unless one is asked for.
    fn convert(
        &self,
        py: Python<'_>,
        source: PathBuf,
        reader: &Reader,
        builder: Option<&Builder>,
    ) -> PyResult<Vec<Diagnostic>> {
        let (mut report, plain) = (Report::default(), Builder::default());
        let read = |inputs: &[_], report: &mut Report| {
            let (document, is_from_tables) = reader.read_inputs(inputs, builder.unwrap_or(&plain))?;
            if builder.is_some() && !is_from_tables {
                return Err(usage("`like`, `entity` and `declaration` are for sources in CSV or JSON"));
            }
            report.append(document.inner.report().clone());
            let other = if is_from_tables || document.inner.format() == Format::Xml { Target::E } else { Target::Xml };
            Ok((document, self.asked.unwrap_or(other)))
        };
        work(py, || {
            let documents = reader.find(&source)?;
            if let [only] = documents.as_slice() {
                let (document, target) = read(only, &mut report)?;
                report.append(self.write_one(&document, target)?);
                return Ok(listed(&report));
            }
            if !self.may_be_bundle() {
                return Err(usage(format!(
                    "there are {} documents, so the target must be a folder or a .zip",
                    documents.len()
                )));
            }
            let stems: HashSet<_> = documents.iter().flatten().map(|input| input.output_path("", false)).collect();
            let mut bundle = Bundle::new(&self.path)?;
            for input in documents.iter().flatten() {
                let (document, target) = read(std::slice::from_ref(input), &mut report)?;
                let name = input.output_path(target.extension(), stems.len() < documents.len());
                report.append(self.add(&mut bundle, &name, &name.with_extension(""), &document, target)?);
            }
            bundle.commit().map(|()| listed(&report))
        })
    }
}

impl Writer {
    fn is_bundle(&self) -> bool {
        self.path.is_dir() || self.path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("zip"))
    }

    fn may_be_bundle(&self) -> bool {
        self.is_bundle() || Target::named_by(&self.path).is_none()
    }

    fn write_one(&self, document: &Document, target: Target) -> Result<Report> {
        let is_bundle = if target.is_by_class() { self.may_be_bundle() } else { self.is_bundle() };
        if !is_bundle {
            return write_file(&self.path, |out| self.render(document, target, out));
        }
        let named_after =
            if self.path.is_dir() { Path::new(document.inner.name().unwrap_or("model")) } else { &self.path };
        let stem = named_after.file_stem().map_or("model".into(), |stem| stem.to_string_lossy());
        let (mut bundle, name) = (Bundle::new(&self.path)?, format!("{stem}.{}", target.extension()));
        let report = self.add(&mut bundle, Path::new(&name), Path::new(""), document, target)?;
        bundle.commit().map(|()| report)
    }

    /// Adds a document as the file `name`, or its tables to `folder`.
    fn add(
        &self,
        bundle: &mut Bundle,
        name: &Path,
        folder: &Path,
        document: &Document,
        target: Target,
    ) -> Result<Report> {
        if !target.is_by_class() {
            return bundle.add(name, |out| self.render(document, target, out));
        }
        let tables = document.typed_tables()?;
        if target == Target::Csv { tables.write_csv(bundle, folder) } else { tables.write_parquet(bundle, folder) }?;
        Ok(tables.report().clone())
    }

    fn render(&self, document: &Document, target: Target, out: &mut dyn Write) -> Result<Report> {
        match target {
            Target::E => document.inner.write(out, &self.options).map(|()| Report::default()),
            Target::Xml => document.inner.write_xml(out, document.schema()),
            Target::Json => document.inner.write_json(out).map(|()| Report::default()),
            Target::Csv | Target::Parquet => {
                let tables = document.typed_tables()?;
                let [only] = tables.iter().as_slice() else {
                    return Err(usage("each class needs a file of its own, so the target must be a folder or a .zip"));
                };
                if target == Target::Csv { only.write_csv(out) } else { only.write_parquet(out) }?;
                Ok(tables.report().clone())
            }
        }
    }
}
