//! Checking, comparing, changing and joining models.

use std::path::PathBuf;
use std::sync::mpsc;

use cime::export::{Archive, ArchiveEvent};
use cime::files::Input;
use cime::increment::{ApplyOptions, DiffOptions, Form, Increment};
use cime::merge::{MergeOptions, Prefer};
use cime::validate::validate;
use cime::{ErrorKind, Model, Report, Result, Schema, Severity};
use pyo3::prelude::*;

use crate::diagnostics::{Diagnostic, listed, raise, usage};
use crate::document::Document;
use crate::reading::{Reader, Source};
use crate::threads::{pool, work};

/// A new document, and what was noticed in making it.
type Made = (Document, Vec<Diagnostic>);

#[derive(FromPyObject)]
pub enum Checked {
    Document(Py<Document>),
    Unread(Source),
}

/// `reader` is to recover, so that every fault of syntax is listed.
#[pyfunction]
pub fn check(py: Python<'_>, sources: Vec<Checked>, reader: &Reader) -> PyResult<Vec<Diagnostic>> {
    work(py, || {
        let mut schema = reader.schema.clone();
        let mut outcomes = Vec::new();
        for source in sources {
            match source {
                Checked::Document(document) => {
                    schema = schema.or(document.get().schema.clone());
                    outcomes.push(Ok(document.get().inner.clone()));
                }
                Checked::Unread(Source::Bytes(bytes)) => outcomes.push(reader.options.parse_any(bytes.to_vec())),
                Checked::Unread(Source::Path(path)) => match Input::find(path, &reader.limits) {
                    Ok(inputs) => outcomes.extend(inputs.iter().map(|input| input.read(&reader.options))),
                    Err(fault) => outcomes.push(Err(fault)),
                },
            }
        }
        let (mut report, mut documents) = (Report::default(), Vec::new());
        for outcome in outcomes {
            match outcome {
                Ok(document) => {
                    report.append(document.report().clone());
                    documents.push(document);
                }
                Err(fault) if matches!(fault.kind(), ErrorKind::Io | ErrorKind::Usage) => return Err(fault),
                Err(fault) => report.push(fault),
            }
        }
        let mut found = listed(&report);
        // Objects that could not be read would show as missing all over the others.
        if report.count(Severity::Error) == 0 {
            found.extend(findings(documents, schema.as_deref()).unwrap_or_else(|fault| vec![Diagnostic::Plain(fault)]));
        }
        Ok(found)
    })
}

fn findings(documents: Vec<cime::Document>, schema: Option<&Schema>) -> Result<Vec<Diagnostic>> {
    let declares_nothing = |document| Schema::declared_by(document).is_ok_and(|own| own.is_empty());
    if schema.is_none() && documents.iter().all(declares_nothing) {
        return Ok(Vec::new());
    }
    let models = documents.into_iter().map(|document| Model::with_schema(document, schema));
    let findings = validate(&models.collect::<Result<Vec<_>>>()?, schema)?;
    Ok(findings.iter().map(|finding| Diagnostic::Finding(Box::new(finding.clone()))).collect())
}

#[pyfunction]
pub fn diff(py: Python<'_>, old: &Document, new: &Document, form: &str, keys: Vec<String>) -> PyResult<Made> {
    work(py, || {
        let form = match form {
            "statements" => Form::Statements,
            "verbs" => Form::Verbs,
            other => return Err(usage(format!("`{other}` is no form; the forms are statements and verbs"))),
        };
        let options = keys.iter().fold(DiffOptions::new().form(form), DiffOptions::key);
        let model = |document: &Document| Model::with_schema(document.inner.clone(), old.schema());
        let increment = model(old)?.diff(&model(new)?, &options)?;
        Ok((old.with(increment.document().clone()), listed(increment.document().report())))
    })
}

#[pyfunction]
pub fn apply(
    py: Python<'_>,
    base: &Document,
    increments: Vec<Document>,
    reverse: bool,
    force: bool,
    cascade: Option<bool>,
    keys: Vec<String>,
) -> PyResult<Made> {
    work(py, || {
        let options = keys.iter().fold(ApplyOptions::new().force(force).cascade(cascade), ApplyOptions::key);
        let (mut model, mut report) = (Model::with_schema(base.inner.clone(), base.schema())?, Report::default());
        for document in increments {
            let mut increment = Increment::with_schema(document.inner, base.schema())?;
            if reverse {
                increment = increment.reversed()?;
                report.append(increment.document().report().clone());
            }
            report.append(model.apply(&increment, &options)?.report().clone());
        }
        Ok((base.with(model.into_document()), listed(&report)))
    })
}

#[pyfunction]
pub fn merge(py: Python<'_>, documents: Vec<Document>, prefer: Option<&str>) -> PyResult<Made> {
    work(py, || {
        let prefer = match prefer {
            None => None,
            Some("first") => Some(Prefer::First),
            Some("last") => Some(Prefer::Last),
            Some(other) => return Err(usage(format!("`prefer` is first or last, and not `{other}`"))),
        };
        let first = documents.first().ok_or_else(|| usage("there is nothing to merge"))?;
        let options = MergeOptions::new().prefer(prefer).schema(first.schema());
        let merged = options.merge(documents.iter().map(|document| document.inner.clone()))?;
        Ok((first.with(merged.document().clone()), listed(merged.report())))
    })
}

/// Runs beside this thread, which alone can call `progress` and notice Ctrl-C.
#[pyfunction]
pub fn archive(
    py: Python<'_>,
    sources: Vec<PathBuf>,
    target: PathBuf,
    reader: &Reader,
    progress: Py<PyAny>,
) -> PyResult<Vec<Diagnostic>> {
    let pool = pool(py)?;
    let (mut found, mut outcome) = (Vec::new(), Ok(0));
    let observed = py.detach(|| {
        pool.in_place_scope(|scope| {
            let (steps, taken) = mpsc::sync_channel(0);
            let (go_on, leave) = mpsc::sync_channel(0);
            let (found, outcome) = (&mut found, &mut outcome);
            scope.spawn(move |_| {
                let archive = Archive::new().read_options(reader.options.clone()).schema(reader.schema.as_deref());
                *outcome = archive.write(&sources, &target, |event| {
                    match event {
                        ArchiveEvent::BadFile(cause) => found.push(Diagnostic::Plain(cause.clone())),
                        ArchiveEvent::Warnings(report) => found.extend(listed(report)),
                        ArchiveEvent::Progress { done, total } => {
                            steps
                                .send((done, total))
                                .ok()
                                .and_then(|()| leave.recv().ok())
                                .ok_or_else(|| usage("stopped"))?;
                        }
                        _ => {}
                    }
                    Ok(())
                });
            });
            taken.into_iter().try_for_each(|step| {
                Python::attach(|py| py.check_signals().and_then(|()| progress.call1(py, step).map(drop)))?;
                _ = go_on.send(());
                PyResult::Ok(())
            })
        })
    });
    observed?;
    outcome.map(|_| found).map_err(|error| raise(py, error))
}
