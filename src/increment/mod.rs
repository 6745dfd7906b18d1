//! Incremental models (clause 7).
