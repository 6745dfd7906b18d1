//! CIM/E lines to events and back.

mod attributes;
mod block;
mod cell;
mod dialect;
mod escape;
mod event;
mod options;
pub(crate) mod parser;
mod reader;
mod row;
pub(crate) mod shape;
mod source;
mod split;
mod tag;
pub(crate) mod token;
pub(crate) mod write;

pub use attributes::Attributes;
pub(crate) use block::Note;
pub use block::{Block, BlockKind, Column, Layout, Section};
pub use cell::{Cell, Value, Values};
pub use dialect::{Dialect, LineEnd};
pub use event::{Comment, Event, FreeBlock};
pub use options::ReadOptions;
pub use reader::Reader;
pub use row::{Cells, Row};
pub(crate) use source::decoded_start;
pub use write::{WriteOptions, Writer};
