//! The meta-attributes by which a CIM/E schema says what Table 1 of IEC 62361-100 lists.

use crate::error::{Error, ErrorKind, Result, quoted};
use crate::schema::{Attribute, Bounds, Class, Schema, items};
use crate::syntax::Attributes;

/// No real model comes near this many generations, and the bound keeps all work on them linear.
pub(super) const MOST_GENERATIONS: usize = 100;

/// A profile that cannot be loaded or mapped.
pub(super) fn fault(line: u64, message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Profile, message).at_line(line)
}

/// What a Class block stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Structured,
    Compound,
    Primitive,
    Simple,
    Data,
}

impl Kind {
    pub fn of(class: &Class) -> Self {
        match class.meta() {
            meta if meta.has_stereotype("Primitive") => Self::Primitive,
            meta if meta.get("Type").is_some() && class.attributes().is_empty() => Self::Simple,
            meta if meta.has_stereotype("CIMDatatype") || meta.has_stereotype("Datatype") => Self::Data,
            meta if meta.has_stereotype("Compound") => Self::Compound,
            _ => Self::Structured,
        }
    }
}

/// Readings of the added meta-attributes.
pub(super) trait Meta {
    /// The items of a comma-separated value.
    fn list(&self, name: &str) -> impl Iterator<Item = &str>;

    /// A value that says yes or no.
    fn flag(&self, name: &str) -> Option<bool>;

    fn has_stereotype(&self, stereotype: &str) -> bool {
        self.list("Stereotype").any(|known| local_name(known).eq_ignore_ascii_case(stereotype))
    }

    /// The artefact that this one is a subset of, as an IRI or a name.
    fn based_on(&self) -> Option<&str>;

    fn is_union(&self) -> bool {
        self.flag("Union").unwrap_or_else(|| self.list("Union").next().is_some() || self.has_stereotype("Union"))
    }

    /// Whether it says that the class has standalone instances.
    fn is_root(&self) -> bool {
        self.flag("Root").unwrap_or_else(|| {
            self.list("Root").next().is_some() || self.has_stereotype("Root") || self.has_stereotype("concrete")
        })
    }

    /// Whether it is the end of an association that is stated from the other end.
    fn is_unused_end(&self) -> bool {
        self.flag("AssociationUsed") == Some(false)
    }
}

impl Meta for Attributes {
    fn list(&self, name: &str) -> impl Iterator<Item = &str> {
        self.get(name).into_iter().flat_map(items)
    }

    fn based_on(&self) -> Option<&str> {
        self.get("BasedOn").or(self.get("IRI"))
    }

    fn flag(&self, name: &str) -> Option<bool> {
        match self.get(name)?.to_ascii_lowercase().as_str() {
            "true" | "yes" => Some(true),
            "false" | "no" => Some(false),
            _ => None,
        }
    }
}

impl Bounds {
    pub(super) const OPTIONAL: Self = Self { least: 0, most: Some(1) };
    pub(super) const ONE: Self = Self { least: 1, most: Some(1) };
    pub(super) const ANY: Self = Self { least: 0, most: None };

    pub(super) fn stated(text: &str, place: &str, line: u64) -> Result<Self> {
        // Validators count occurrences in 32 bits, of which libxml2 spares two.
        let is_countable = |bounds: &Self| bounds.least.max(bounds.most.unwrap_or(0)) < 1 << 30;
        Self::parse(text).filter(is_countable).ok_or_else(|| {
            fault(line, format!("{} has the cardinality {}, which is none", quoted(place), quoted(text)))
                .with_help("write the least and the greatest number, as in `0..1`, `1..1` or `0..n`")
        })
    }

    /// The `Multiplicity` of a row. Unless it is stated, an attribute takes at most one value and an
    /// association any number.
    pub(super) fn of_row(row: &Attribute, is_association: bool, place: &str) -> Result<Self> {
        let unstated = if is_association { Self::ANY } else { Self::OPTIONAL };
        row.multiplicity().map_or(Ok(unstated), |text| Self::stated(text, place, row.line))
    }

    pub(super) fn takes_many(self) -> bool {
        self.most.is_none_or(|most| most > 1)
    }

    pub(super) fn takes(self, count: usize) -> bool {
        count >= self.least && self.most.is_none_or(|most| count <= most)
    }
}

/// An IRI as namespace and local name. A plain name has no namespace.
pub(super) fn split_iri(iri: &str) -> (Option<&str>, &str) {
    let cut = iri.rfind('#').or_else(|| iri.rfind('/').filter(|_| iri.contains("://")));
    cut.map_or((None, iri), |cut| (Some(&iri[..=cut]), &iri[cut + 1..]))
}

pub(super) fn local_name(iri: &str) -> &str {
    split_iri(iri).1
}

/// The declaring class, if it is named, and the property in `Class.property` or its IRI.
pub(super) fn split_property(based_on: &str) -> (Option<&str>, &str) {
    let local = local_name(based_on);
    local.split_once('.').map_or((None, local), |(class, property)| (Some(class), property))
}

/// A name, and then what is left of it as each qualifier and its underscore are taken off.
pub(super) fn unqualified(name: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(name), |name| name.split_once('_').map(|(_, rest)| rest))
        .filter(|name| !name.is_empty())
        .take(16)
}

/// The name of what a row's values are: `Range` where that is a class, or else `Type`.
pub(super) fn referent_name<'a>(schema: &Schema, row: &'a Attribute) -> Option<&'a str> {
    row.range().filter(|range| schema.class(range).is_some()).or(row.data_type()).or(row.range())
}

/// Whether a row is an association end.
pub(super) fn is_association(schema: &Schema, row: &Attribute) -> bool {
    let Some(name) = referent_name(schema, row) else { return row.meta().is_union() };
    match schema.class(name) {
        Some(class) => Kind::of(class) == Kind::Structured && !is_unmarked_primitive(class),
        None => row.data_type().is_none() && schema.enumeration(name).is_none(),
    }
}

/// Whether a block only gives a basic type its description, as `Float` without `Primitive` does.
pub(super) fn is_unmarked_primitive(class: &Class) -> bool {
    Kind::of(class) == Kind::Structured
        && class.attributes().is_empty()
        && class.meta().get("Root").is_none()
        && super::value::Basic::named(class.name()).is_some_and(|basic| basic.name() == class.name())
}

/// A class and its superclasses, nearest first, as far as the schema has them and no cycle closes.
pub(super) fn ancestry<'a>(schema: &'a Schema, class: &'a Class) -> Vec<&'a Class> {
    let mut found = vec![class];
    let mut next = 0;
    while let Some(&class) = found.get(next) {
        for parent in class.parents().filter_map(|parent| schema.class(parent)) {
            if found.len() < MOST_GENERATIONS && !found.iter().any(|&known| std::ptr::eq(known, parent)) {
                found.push(parent);
            }
        }
        next += 1;
    }
    found
}

/// The name of an attribute with that of its class, for messages.
pub(super) fn place_of(class: &Class, row: &Attribute) -> String {
    format!("{}.{}", class.name(), row.name())
}
