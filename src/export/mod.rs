//! Tables for other tools.

#[cfg(feature = "json")]
mod json;
