//! What a user means by a path, for every front end alike.

use std::path::Path;

use crate::document::Format;
use crate::error::{Error, Result};
use crate::files::Input;
use crate::limits::Limits;
use crate::schema::Schema;
use crate::syntax::ReadOptions;

impl Format {
    /// The format that the extension of an output asks for, behind a `.gz` too.
    ///
    /// ```
    /// assert_eq!(cime::Format::named_by("1140.QS.gz"), Some(cime::Format::E));
    /// ```
    pub fn named_by(path: impl AsRef<Path>) -> Option<Self> {
        let name = path.as_ref().file_name()?.to_string_lossy().to_ascii_lowercase();
        match name.trim_end_matches(".gz").rsplit_once('.')?.1 {
            "e" | "cime" | "qs" | "dt" | "rb" | "sce" => Some(Self::E),
            "xml" | "rdf" => Some(Self::Xml),
            _ => None,
        }
    }
}

impl Schema {
    /// Combines built-in dictionaries, by their names, and the schemas in files and folders.
    ///
    /// ```
    /// let schema = cime::Schema::load(&["cgmes-3.0"], &cime::Limits::default())?;
    /// assert!(schema.class("Breaker").is_some());
    /// # Ok::<(), cime::Error>(())
    /// ```
    pub fn load(names: &[impl AsRef<Path>], limits: &Limits) -> Result<Self> {
        let mut schemas = Vec::new();
        for name in names.iter().map(AsRef::as_ref) {
            if let Some(built_in) = name.to_str().and_then(Self::built_in) {
                schemas.push(built_in.clone());
                continue;
            }
            let with_names = |error: Error| {
                let known = Vec::from_iter(Self::built_in_names()).join(", ");
                if name.exists() {
                    error
                } else {
                    error.with_help(format!("a schema is a file, a folder, or one of {known}"))
                }
            };
            for input in Input::find(name, limits).map_err(with_names)? {
                schemas.push(Self::read(input.bytes()?, &ReadOptions::new().limits(*limits).name(input.name()))?);
            }
        }
        match <[Self; 1]>::try_from(schemas) {
            Ok([only]) => Ok(only),
            Err(several) => Self::combine(&several),
        }
    }
}
