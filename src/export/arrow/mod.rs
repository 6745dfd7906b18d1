//! Arrow record batches, which data frames take without a copy.

mod read;
mod text;
mod write;

use jiff::civil::DateTime;

use crate::error::{Error, ErrorKind};

/// Arrow counts days and times from here.
const EPOCH: DateTime = jiff::civil::datetime(1970, 1, 1, 0, 0, 0, 0);

/// What the Arrow or Parquet library refuses.
pub(super) fn refused(error: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Inexpressible, error.to_string())
}
