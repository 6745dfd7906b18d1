//! What in the parent each artefact of a profile is based on.

use hashbrown::HashMap;

use super::Checker;
use crate::profile::value::Basic;
use crate::profile::vocabulary::{
    Kind, Meta, ancestry, is_unmarked_primitive, local_name, referent_name, split_iri, split_property, unqualified,
};
use crate::schema::{Attribute, Bounds, Class, Enumeration, Schema};
use crate::syntax::Attributes;

/// A type of either model.
#[derive(Clone, Copy)]
pub(super) enum Artefact<'a> {
    Primitive(Basic),
    Class(&'a Class),
    Enumeration(&'a Enumeration),
}

impl<'a> Artefact<'a> {
    pub fn named(schema: &'a Schema, name: &str) -> Option<Self> {
        let class = schema.class(name).filter(|it| Kind::of(it) != Kind::Primitive && !is_unmarked_primitive(it));
        let defined = class.map(Self::Class).or(schema.enumeration(name).map(Self::Enumeration));
        defined.or_else(|| Basic::named(name).map(|basic| Self::Primitive(basic.primitive())))
    }

    pub fn name(self) -> &'a str {
        match self {
            Self::Primitive(basic) => basic.name(),
            Self::Class(class) => class.name(),
            Self::Enumeration(enumeration) => enumeration.name(),
        }
    }

    fn meta(self) -> Option<&'a Attributes> {
        match self {
            Self::Primitive(_) => None,
            Self::Class(class) => Some(class.meta()),
            Self::Enumeration(enumeration) => Some(enumeration.meta()),
        }
    }

    /// The name of the artefact that it says it is based on, or else its own.
    fn stated_base(self) -> &'a str {
        self.meta().and_then(Meta::based_on).map_or(self.name(), local_name)
    }
}

/// The types of the parent.
pub(super) struct Bases<'a> {
    parent: &'a Schema,
    /// By the name of what they are based on in turn.
    by_origin: HashMap<&'a str, Artefact<'a>>,
}

impl<'a> Bases<'a> {
    pub fn new(parent: &'a Schema) -> Self {
        let classes = parent.classes().iter().map(Artefact::Class);
        let all = classes.chain(parent.enumerations().iter().map(Artefact::Enumeration));
        Self { parent, by_origin: all.rev().map(|artefact| (artefact.stated_base(), artefact)).collect() }
    }

    /// The base of a type of the profile.
    pub fn of(&self, artefact: Artefact<'_>) -> Option<Artefact<'a>> {
        let meta = match artefact {
            Artefact::Primitive(basic) => return Some(Artefact::Primitive(basic)),
            _ => artefact.meta()?,
        };
        let mut namesakes = unqualified(artefact.name()).filter_map(|name| Artefact::named(self.parent, name));
        match meta.based_on().map(split_iri) {
            Some((None, name)) => Artefact::named(self.parent, name),
            // An IRI names a class of the CIM, on which a regional model may base several of its own.
            Some((Some(_), origin)) => (namesakes.find(|namesake| namesake.stated_base() == origin))
                .or_else(|| Artefact::named(self.parent, origin))
                .or_else(|| self.by_origin.get(origin).copied()),
            None => namesakes.next().or_else(|| Artefact::named(self.parent, meta.get("Type")?)),
        }
    }

    pub fn class_of(&self, class: &Class) -> Option<&'a Class> {
        if let Artefact::Class(base) = self.of(Artefact::Class(class))? { Some(base) } else { None }
    }
}

/// A row with the class in whose block it stands.
#[derive(Clone, Copy)]
pub(super) struct Member<'a> {
    pub class: &'a Class,
    pub row: &'a Attribute,
}

impl Member<'_> {
    /// Its cardinality. What a dictionary of several profiles requires, only those profiles require.
    pub fn bounds(self, is_association: bool) -> Bounds {
        let bounds = self.row.bounds().unwrap_or(if is_association { Bounds::ANY } else { Bounds::OPTIONAL });
        if self.row.meta().get("Profile").is_some() { Bounds { least: 0, ..bounds } } else { bounds }
    }

    /// The class that declares it in the CIM.
    pub fn declaring(&self) -> &str {
        declaring_class(self.row).unwrap_or(Artefact::Class(self.class).stated_base())
    }
}

/// The CIM class that a row says it is taken from.
pub(super) fn declaring_class(row: &Attribute) -> Option<&str> {
    row.meta().based_on().and_then(|based_on| split_property(based_on).0).or(row.declaring_class())
}

/// The rows of a class of the parent, with those that it inherits.
pub(super) struct Members<'a> {
    pub all: Vec<Member<'a>>,
    by_name: HashMap<&'a str, Member<'a>>,
    by_origin: HashMap<&'a str, Member<'a>>,
}

impl<'a> Members<'a> {
    pub fn of(schema: &'a Schema, class: &'a Class) -> Self {
        let rows = |class: &'a Class| class.attributes().iter().map(move |row| Member { class, row });
        let all = Vec::from_iter(ancestry(schema, class).into_iter().flat_map(rows));
        let by =
            |key: fn(&'a Attribute) -> &'a str| all.iter().rev().map(|member| (key(member.row), *member)).collect();
        Self { by_name: by(Attribute::name), by_origin: by(origin), all }
    }

    /// The member that a row of the profile is based on.
    pub fn base_of(&self, row: &Attribute) -> Option<Member<'a>> {
        let mut namesakes = unqualified(row.name()).filter_map(|name| self.by_name.get(name));
        let found = match row.meta().based_on() {
            None => namesakes.next(),
            Some(_) => (namesakes.find(|namesake| origin(namesake.row) == origin(row)))
                .or(self.by_name.get(origin(row)))
                .or(self.by_origin.get(origin(row))),
        };
        found.copied()
    }
}

fn origin(row: &Attribute) -> &str {
    row.meta().based_on().map_or(row.name(), |based_on| split_property(based_on).1)
}

impl<'a> Checker<'a> {
    pub(super) fn type_of(schema: &'a Schema, row: &Attribute) -> Option<Artefact<'a>> {
        Artefact::named(schema, referent_name(schema, row).unwrap_or("String"))
    }
}

/// Whether a name is another, with or without a qualifier and its underscore in front.
pub(super) fn is_qualified(name: &str, base: &str) -> bool {
    name.strip_suffix(base).is_some_and(|front| front.is_empty() || (front.len() > 1 && front.ends_with('_')))
}
