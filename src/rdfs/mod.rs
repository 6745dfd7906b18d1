//! CIM RDF Schema (IEC 61970-501) to a [`Schema`](crate::Schema) and back.
//!
//! [`Schema::from_rdfs`](crate::Schema::from_rdfs) reads a profile and
//! [`Schema::write_rdfs`](crate::Schema::write_rdfs) writes one. What RDFS says beyond clause 8.3,
//! such as stereotypes, fixed values and inverse roles, is kept in meta-attributes. What only CIM/E
//! says, such as aliases and sizes, is written in the namespace `urn:cim-e:meta#`.

mod describe;
pub(crate) mod graph;
mod read;
pub(crate) mod vocabulary;
mod write;
