//! Reads and writes CIM/E.

#[cfg(feature = "xml")]
mod cimxml;
mod document;
mod encoding;
mod error;
pub mod export;
#[cfg(feature = "files")]
pub mod files;
#[cfg(feature = "follow")]
pub mod follow;
#[cfg(feature = "exchange")]
pub mod increment;
mod limits;
#[cfg(feature = "exchange")]
pub mod merge;
mod model;
mod names;
mod parallel;
#[cfg(feature = "profile")]
pub mod profile;
#[cfg(all(feature = "xml", any(test, fuzzing)))]
#[doc(hidden)]
pub mod properties;
#[cfg(feature = "xml")]
pub mod rdfs;
mod scan;
pub mod schema;
mod syntax;
#[cfg(feature = "serde")]
pub mod typed;
#[cfg(feature = "validate")]
pub mod validate;
#[cfg(feature = "xml")]
mod xml;

pub use document::{Document, Format, Table};
pub use encoding::Encoding;
pub use error::{Diagnostic, Error, ErrorKind, Excerpt, Report, Result, Severity, printable};
pub use limits::{Limit, Limits};
pub use model::{Model, Object};
pub use schema::Schema;
pub use syntax::{
    Attributes, Block, BlockKind, Cell, Cells, Column, Comment, Dialect, Event, FreeBlock, Layout, LineEnd,
    ReadOptions, Reader, Row, Section, Value, Values, WriteOptions, Writer,
};
