//! Which pointers mean containment.
//!
//! A schema says so in the meta-attribute `Ownership` of a pointer: `owner` if it leads to the
//! object's owner, `owned` if it leads to what the object owns, and `none` if neither. The schema
//! in `ownership.e` says it for CIM, by name alone, so that it holds in every namespace of CIM.

use std::sync::OnceLock;

use super::{Model, Property};
use crate::document::Document;
use crate::schema::Schema;
use crate::syntax::Block;

const OWNERSHIP: &str = "Ownership";

/// What a pointer column says of its row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ownership {
    /// The row is owned by the target, as a voltage level is by its substation.
    OwnedByTarget,
    /// The row owns the target.
    OwnsTarget,
}

impl Model {
    /// Whether a column of a table means containment, and which way.
    pub(crate) fn ownership(&self, table: u32, column: usize) -> Option<Ownership> {
        *self.ownerships().get(table as usize)?.get(column)?
    }

    /// [`ownership`](Self::ownership) for each column of each table.
    pub(crate) fn ownerships(&self) -> &[Vec<Option<Ownership>>] {
        self.editing.ownership.get_or_init(|| {
            let says = self.document.schema_tables().any(|table| table.block().column_index(OWNERSHIP).is_some());
            let own = says.then(|| Schema::from_document(&self.document).ok()).flatten();
            let schemas: Vec<_> = own.iter().chain(self.given.as_deref()).collect();
            let tables = self.document.tables.iter().zip(&self.bindings.tables).map(|(table, binding)| {
                let properties = binding.iter().flat_map(|binding| &binding.properties).enumerate();
                let pointers =
                    properties.map(|(column, own)| Some((column, own.as_ref().filter(|own| own.is_pointer())?)));
                pointers
                    .map(|found| found.and_then(|(column, own)| decide(&schemas, table.block(), column, own)))
                    .collect()
            });
            tables.collect()
        })
    }
}

fn decide(schemas: &[&Schema], block: &Block, column: usize, property: &Property) -> Option<Ownership> {
    let (declaring, role) = property.name.split();
    let names = [Some((block.class(), block.columns[column].bare_name())), declaring.map(|class| (class, role))];
    let by_user =
        || schemas.iter().find_map(|schema| names.iter().flatten().find_map(|(class, role)| said(schema, class, role)));
    let by_cim = || match property.name.is_local() {
        false => said(built_in()?, declaring?, role),
        // No schema has said which ancestor declares the pointer.
        true => said(built_in()?, block.class(), role).or_else(|| {
            let mut lineage =
                Schema::built_in_names().filter_map(Schema::built_in).flat_map(|cim| cim.lineage(block.class()));
            lineage.find_map(|class| said(built_in()?, class.name(), role))
        }),
    };
    // Up to CIM14, the name of a role says that it is containment.
    let by_name =
        || role.starts_with("MemberOf_").then_some("owner").or(role.starts_with("Contains_").then_some("owned"));
    match by_user().or_else(by_cim).or_else(by_name)? {
        word if word.eq_ignore_ascii_case("owner") => Some(Ownership::OwnedByTarget),
        word if word.eq_ignore_ascii_case("owned") => Some(Ownership::OwnsTarget),
        _ => None,
    }
}

fn said<'a>(schema: &'a Schema, class: &str, role: &str) -> Option<&'a str> {
    schema.attribute(class, role)?.1.meta().get(OWNERSHIP)
}

fn built_in() -> Option<&'static Schema> {
    static PARSED: OnceLock<Schema> = OnceLock::new();
    PARSED.get().or_else(|| {
        let schema = Schema::from_document(&Document::parse(include_str!("ownership.e")).ok()?).ok()?;
        Some(PARSED.get_or_init(|| schema))
    })
}
