//! Message schemas and derivation rules from a profile.
