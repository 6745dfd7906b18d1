//! A document's tables as JSON, with every cell as text.

mod read;
mod write;

pub use read::is_json;
