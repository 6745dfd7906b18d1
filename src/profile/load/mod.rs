//! A file of any of the four kinds to a profile.

mod assembly;
mod catalog;
mod identity;
mod owl;
mod owl_base;
mod owl_property;

use bytes::Bytes;
use hashbrown::HashSet;

use super::Profile;
use super::vocabulary::{ancestry, fault};
use crate::error::{Result, quoted};
use crate::rdfs::graph::Graph;
use crate::schema::{Class, Schema};
use crate::syntax::{Attributes, ReadOptions};
use crate::xml;

pub(super) fn read(bytes: Bytes, options: &ReadOptions, base: Option<&Schema>) -> Result<Profile> {
    let (text, warning) = xml::decode(&bytes, options.encoding).unwrap_or_default();
    let root = xml::Parser::new(&text, &options.limits).open_root();
    let mut profile = match root.as_ref().map(|root| root.local) {
        Ok("Catalog") => {
            let mut profile = catalog::read(&xml::parse(&text, &options.limits)?.0, base)?;
            profile.schema.report.extend(warning);
            profile
        }
        Ok("RDF") => match Graph::read(&bytes, options)? {
            graph if owl::is_profile(&graph) => owl::read(&graph, base)?,
            _ => with_borrowed_superclasses(Schema::from_rdfs(&bytes, options)?, base).into(),
        },
        _ => {
            let schema = with_borrowed_superclasses(Schema::read(bytes.clone(), options)?, base);
            let document = options.parse(bytes.clone())?;
            let blocks = document.schema_tables().map(|table| table.block());
            let named = blocks.filter_map(|block| Some((block.kind(), block.attributes().get("Name")?, block.line())));
            let mut seen = HashSet::new();
            let repeated = named.filter(|&(kind, name, _)| !seen.insert((kind as u8, name)));
            Profile { repeated: repeated.map(|(_, name, line)| (name.to_owned(), line)).collect(), ..schema.into() }
        }
    };
    profile.file.clone_from(&options.name);
    Ok(profile)
}

/// Some official profiles skip a generation that only another profile defines. Where the base closes
/// the gap, the class joins the profile with no attributes, so that what lies above it is inherited.
fn with_borrowed_superclasses(mut schema: Schema, base: Option<&Schema>) -> Schema {
    let mut borrowed = Vec::new();
    for class in schema.classes() {
        for parent in class.parents().filter(|parent| schema.class(parent).is_none()) {
            let Some(base) = base.or_else(|| Schema::for_namespace(class.namespace()?)) else { continue };
            let Some(found) = base.class(parent) else { continue };
            // A dictionary vouches only for what it says of this very class.
            if base.class(class.name()).is_none_or(|known| known.parents().all(|known| known != parent)) {
                continue;
            }
            let Some(above) = ancestry(base, found).into_iter().find(|it| schema.class(it.name()).is_some()) else {
                continue;
            };
            let meta = Attributes::from_iter([("Root", "false"), ("Inherit", above.name())]);
            let (name, namespace) = (parent.to_owned(), found.namespace.clone());
            let message = format!("{} inherits from {}, which the profile lacks", quoted(class.name()), quoted(parent));
            let warning = fault(class.line, format!("{message}; it is taken from the base, without its attributes"));
            borrowed.push((Class { name, namespace, meta, attributes: Vec::new(), line: class.line }, warning));
        }
    }
    for (class, warning) in borrowed {
        schema.add_class(class);
        schema.report.push(warning.into_warning());
    }
    schema
}
