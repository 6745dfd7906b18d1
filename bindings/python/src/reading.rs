//! Files, bytes and data frames to documents.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use arrow_array::ffi_stream::RecordBatchStreamReader;
use arrow_pyarrow::PyArrowType;
use cime::export::{DocumentBuilder, is_csv, is_json};
use cime::files::Input;
use cime::{Encoding, Limits, ReadOptions, Result, Schema};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::document::Document;
use crate::threads::work;

/// What a file of CIM/E says and tables do not.
#[pyclass(frozen, module = "cime._native")]
#[derive(Default)]
pub struct Builder(DocumentBuilder);

#[pymethods]
impl Builder {
    #[new]
    fn new(like: Option<Document>, entity: Option<String>, declaration: Vec<(String, String)>) -> Self {
        let mut builder = like.map(|template| DocumentBuilder::like(&template.inner)).unwrap_or_default();
        if let Some(entity) = entity {
            builder = builder.entity(entity);
        }
        Self(declaration.into_iter().fold(builder, |builder, (name, value)| builder.declare(&name, value)))
    }
}

#[derive(FromPyObject)]
pub enum Source {
    Bytes(PyBackedBytes),
    Path(PathBuf),
}

/// How to read.
#[pyclass(frozen, module = "cime._native")]
pub struct Reader {
    pub options: ReadOptions,
    pub limits: Limits,
    pub schema: Option<Arc<Schema>>,
}

#[pymethods]
impl Reader {
    #[new]
    fn new(
        py: Python<'_>,
        schema: Vec<PathBuf>,
        encoding: Option<&str>,
        strict: bool,
        recover: bool,
        limits: Vec<(String, usize)>,
    ) -> PyResult<Self> {
        work(py, || {
            let with =
                |limits: Limits, (name, value): &(String, usize)| name.parse().map(|limit| limits.with(limit, *value));
            let limits = limits.iter().try_fold(Limits::default(), with)?;
            let encoding = encoding.map(str::parse::<Encoding>).transpose()?;
            let options = ReadOptions::new().encoding(encoding).strict(strict).recover(recover).limits(limits);
            let schema = (!schema.is_empty()).then(|| Schema::load(&schema, &limits).map(Arc::new)).transpose()?;
            Ok(Self { options, limits, schema })
        })
    }

    /// Every document of a source.
    fn read(&self, py: Python<'_>, source: Source) -> PyResult<Vec<Document>> {
        let builder = Builder::default();
        work(py, || match source {
            Source::Bytes(bytes) if is_json(&bytes) => {
                let mut builder = builder.0;
                builder.add_json(&bytes, &self.options)?;
                Ok(vec![self.document(builder.finish()?)])
            }
            Source::Bytes(bytes) => Ok(vec![self.document(self.options.parse_any(bytes.to_vec())?)]),
            Source::Path(path) => {
                self.find(&path)?.iter().map(|inputs| Ok(self.read_inputs(inputs, &builder)?.0)).collect()
            }
        })
    }

    /// Data frames, each with its class, as a document.
    fn frames(
        &self,
        py: Python<'_>,
        frames: Vec<(String, PyArrowType<RecordBatchStreamReader>)>,
        builder: &Builder,
    ) -> PyResult<Document> {
        work(py, || {
            let mut builder = builder.0.clone();
            frames.into_iter().try_for_each(|(class, batches)| builder.add_batches(&class, batches.0))?;
            Ok(self.document(builder.finish()?))
        })
    }

    /// The same document, under this reader's schema if it has one.
    fn adopt(&self, document: Document) -> Document {
        Document { schema: self.schema.clone().or(document.schema), ..document }
    }
}

impl Reader {
    fn document(&self, inner: cime::Document) -> Document {
        Document { inner, schema: self.schema.clone(), limits: self.limits }
    }

    /// The inputs of each document at a path. CSV files together are one.
    pub fn find(&self, path: &Path) -> Result<Vec<Vec<Input>>> {
        let inputs = Input::find(path, &self.limits)?;
        Ok(if inputs.iter().all(Input::is_csv) {
            vec![inputs]
        } else {
            inputs.into_iter().map(|one| vec![one]).collect()
        })
    }

    /// The document of some inputs, and whether they were CSV or JSON.
    pub fn read_inputs(&self, inputs: &[Input], builder: &Builder) -> Result<(Document, bool)> {
        let mut builder = builder.0.clone();
        for input in inputs {
            let (bytes, options) = (input.bytes()?, self.options.clone().name(input.name()));
            if is_json(&bytes) {
                builder.add_json(&bytes, &options)?;
            } else if inputs.len() > 1 || is_csv(input.name(), &bytes) {
                builder.add_csv(&input.csv_class(), &bytes, &options)?;
            } else {
                return Ok((self.document(options.parse_any(bytes)?), false));
            }
        }
        Ok((self.document(builder.finish()?), true))
    }
}
