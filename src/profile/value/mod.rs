//! Value spaces: the basic types, and the facets that narrow them.

mod basic;
mod facets;
mod pattern;

pub(super) use basic::Basic;
pub(super) use facets::{Facet, Restriction};
