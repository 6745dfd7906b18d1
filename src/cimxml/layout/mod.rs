//! What only CIM/E knows, kept in `<?cim-e … ?>` before the root of CIM/XML.
//!
//! The instruction holds the document without its data rows, as JSON: the statements stay the one
//! place where values are. A cell that the statements would not give back as it was written is
//! listed with the values that it stood for, and is restored only while they are the same.

mod derivable;
mod outline;
mod reading;
mod restore;
mod store;
mod stored;

pub(super) use derivable::is_derivable;
pub(super) use restore::restore;
pub(super) use store::store;

/// The name of the instruction.
pub(super) const TARGET: &str = "cim-e";
