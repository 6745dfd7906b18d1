//! Inputs from files, folders, archives and pipes; outputs that appear whole or not at all.
//!
//! ```
//! use cime::files::{Input, write_file};
//!
//! let folder = tempfile::tempdir()?;
//! for input in Input::find("testdata/grid/west.e", &cime::Limits::default())? {
//!     let document = input.read(&cime::ReadOptions::new())?;
//!     write_file(folder.path().join("west.xml"), |out| document.write_xml(out, None))?;
//! }
//! assert!(folder.path().join("west.xml").exists());
//! # Ok::<(), cime::Error>(())
//! ```

mod input;
mod output;
mod unpack;
mod whole;

use std::path::Path;

pub use input::Input;
pub use output::{Bundle, write_file};

use crate::error::{Error, ErrorKind};

/// Names the file of a system error. Other errors have their own places.
fn at_path(error: impl Into<Error>, path: &Path) -> Error {
    let error = error.into();
    if error.kind() == ErrorKind::Io { error.in_file(&*path.to_string_lossy()) } else { error }
}
