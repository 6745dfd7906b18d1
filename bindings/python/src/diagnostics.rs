//! The library's diagnostics as Python's objects and exceptions.

use cime::validate::Finding;
use cime::{ErrorKind, Report};
use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

/// Becomes a `cime.Diagnostic`.
pub enum Diagnostic {
    Plain(cime::Diagnostic),
    Finding(Box<Finding>),
}

pub fn listed(report: &Report) -> Vec<Diagnostic> {
    report.iter().cloned().map(Diagnostic::Plain).collect()
}

impl<'py> IntoPyObject<'py> for Diagnostic {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        let fields = PyDict::new(py);
        let diagnostic = match &self {
            Self::Plain(diagnostic) => diagnostic,
            Self::Finding(finding) => {
                fields.set_item("class_name", finding.class())?;
                fields.set_item("object", finding.object())?;
                fields.set_item("attribute", finding.attribute())?;
                fields.set_item("value", finding.value())?;
                finding.diagnostic()
            }
        };
        fields.set_item("severity", diagnostic.severity().to_string())?;
        fields.set_item("code", diagnostic.kind().code())?;
        fields.set_item("message", diagnostic.message())?;
        fields.set_item("file", diagnostic.file())?;
        fields.set_item("line", diagnostic.line())?;
        fields.set_item("column", diagnostic.column())?;
        fields.set_item("help", diagnostic.help())?;
        fields.set_item("related", PyTuple::new(py, diagnostic.related().iter().cloned().map(Self::Plain))?)?;
        py.import("cime._errors")?.call_method("Diagnostic", (), Some(&fields))
    }
}

/// The system's errors are Python's own, such as `FileNotFoundError`; all others are `cime.Error`.
pub fn raise(py: Python<'_>, error: cime::Error) -> PyErr {
    if error.kind() == ErrorKind::Io {
        let file = error.file().map(str::to_owned);
        return match error.io_error().and_then(std::io::Error::raw_os_error) {
            // On Windows the number is not an `errno`, and Python wants it in the fourth place.
            Some(number) if cfg!(windows) => PyOSError::new_err((0, error.message().to_owned(), file, number)),
            Some(number) => PyOSError::new_err((number, error.message().to_owned(), file)),
            None => PyOSError::new_err(error.to_string()),
        };
    }
    let exception =
        py.import("cime._errors").and_then(|errors| errors.call_method1("Error", (Diagnostic::Plain(error),)));
    exception.map_or_else(|failure| failure, PyErr::from_value)
}

pub fn usage(message: impl Into<String>) -> cime::Error {
    cime::Error::new(ErrorKind::Usage, message)
}
