//! Value spaces: the basic types, and the facets that narrow them.

mod basic;
mod facets;
mod number;
mod pattern;
mod widening;

pub(super) use basic::Basic;
pub(super) use facets::{Facet, Restriction};
pub(super) use number::Number;
pub(super) use widening::widenings;
