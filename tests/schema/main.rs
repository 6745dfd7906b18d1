//! Schemas, RDFS, the dictionaries, validation and typed access.

mod typed;
