//! Schemas to and from CIM RDF Schema (IEC 61970-501).
