//! Checking models against a schema.
