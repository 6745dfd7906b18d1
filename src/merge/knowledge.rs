//! What schemas say about inheritance and multiplicity.

use std::cmp::Ordering;

use hashbrown::HashMap;

use super::source::Source;
use crate::document::Document;
use crate::model::{Name, Property};
use crate::names;
use crate::schema::{Attribute, Schema};
use crate::syntax::Attributes;

/// The built-in dictionary that a document's namespaces name.
pub(crate) fn dictionary_of(document: &Document) -> Option<&'static Schema> {
    document.as_stated().prologue().flat_map(Attributes::namespaces).find_map(|(_, iri)| Schema::for_namespace(iri))
}

/// What a schema says about the values of an attribute.
#[derive(Clone, Copy, Default)]
pub(super) struct Rule {
    /// `None` if no schema says.
    pub takes_several: Option<bool>,
    pub nature: Nature,
}

/// What is known of the type of some values. Where several things are said, the greatest holds.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Nature {
    /// `1` is `1.0`, but `007` and `1E2` may be codes.
    #[default]
    Unknown,
    Number,
    Text,
}

impl Nature {
    /// By the type in a schema or a `%` line. Only of numbers and text does the spelling matter.
    pub fn of(data_type: Option<&str>) -> Self {
        let Some(name) = data_type.and_then(|name| name.rsplit(':').next()) else { return Self::Unknown };
        let is_text = ["s", "string", "char", "varchar", "text"].iter().any(|text| name.eq_ignore_ascii_case(text));
        if is_text { Self::Text } else { Self::Number }
    }
}

pub(super) struct Knowledge<'a> {
    given: Option<&'a Schema>,
    /// The schema blocks of the sources.
    own: Vec<Schema>,
    ancestors: HashMap<Name, Option<Vec<String>>>,
}

impl<'a> Knowledge<'a> {
    pub fn new(sources: &[Source], given: Option<&'a Schema>) -> Self {
        let own = sources.iter().filter_map(|source| Schema::from_document(source.document()).ok());
        let own = own.filter(|schema| schema.classes().iter().any(|class| !class.is_implied())).collect();
        Self { given, own, ancestors: HashMap::new() }
    }

    /// The schemas that may know a name, the likeliest first. Inheritance and multiplicity change
    /// little between the versions of CIM, so the dictionaries serve those that have none too.
    fn schemas(&self, name: &Name) -> impl Iterator<Item = &Schema> {
        let fitting = Schema::for_namespace(&name.namespace);
        let others = Schema::built_in_names().filter_map(|name| Schema::built_in(name).map(|found| found as &Schema));
        self.own.iter().chain(self.given).chain(fitting).chain(others)
    }

    /// The classes that one inherits from, or `None` if no schema knows it.
    fn ancestors(&mut self, class: &Name) -> Option<&[String]> {
        if !self.ancestors.contains_key(class) {
            let (mut found, mut is_known) = (vec![names::decode(&class.local).into_owned()], false);
            // An extension's schema names its parent, and CIM's goes on from there.
            for schema in self.schemas(class) {
                let lineage = found.iter().flat_map(|name| schema.lineage(name)).filter(|class| !class.is_implied());
                let lineage: Vec<_> = lineage.collect();
                is_known |= !lineage.is_empty();
                let parents = lineage.iter().flat_map(|class| class.parents().chain(schema.ancestors_in_rows(class)));
                found.extend(parents.map(str::to_owned));
                found.sort_unstable();
                found.dedup();
            }
            self.ancestors.insert(class.clone(), is_known.then_some(found));
        }
        self.ancestors.get(class)?.as_deref()
    }

    pub fn knows(&mut self, class: &Name) -> bool {
        self.ancestors(class).is_some()
    }

    /// Whether a class is, or inherits from, one of these.
    pub fn is_a(&mut self, class: &Name, kinds: &[&str]) -> bool {
        kinds.contains(&&*class.local)
            || self.ancestors(class).is_some_and(|all| all.iter().any(|name| kinds.contains(&name.as_str())))
    }

    /// The more specific class is the greater. `None` if no object can be of both.
    pub fn specificity(&mut self, one: &Name, other: &Name) -> Option<Ordering> {
        let mut refines = |class: &Name, of: &Name| {
            let adds_namespace = class.local == of.local && of.is_local();
            of.is_untyped()
                || adds_namespace
                || (class.local != of.local && self.is_a(class, &[&names::decode(&of.local)]))
        };
        match () {
            () if one == other => Some(Ordering::Equal),
            () if refines(one, other) => Some(Ordering::Greater),
            () => refines(other, one).then_some(Ordering::Less),
        }
    }

    pub fn rule(&self, property: &Property) -> Rule {
        let (Some(class), short) = property.name.split() else { return Rule::default() };
        let (class, short) = (names::decode(class), names::decode(short));
        let described = |schema| -> Option<&Attribute> {
            Schema::attribute(schema, &class, &short).filter(|(class, _)| !class.is_implied()).map(|found| found.1)
        };
        let attribute = self.schemas(&property.name).find_map(described);
        Rule {
            takes_several: attribute.and_then(Attribute::bounds).map(|bounds| bounds.most.is_none_or(|most| most > 1)),
            nature: Nature::of(attribute.and_then(Attribute::data_type)),
        }
    }

    /// Whether it is known what a pointer says of ownership, be it nothing: CIM has the pointer, or
    /// a schema says.
    pub fn knows_ownership(&self, pointer: &Property) -> bool {
        let (class, role) = pointer.name.split();
        let (class, role) = (names::decode(class.unwrap_or_default()), names::decode(role));
        let mut said = self.own.iter().chain(self.given).filter_map(|schema| schema.attribute(&class, &role));
        let mut dictionaries = Schema::built_in_names().filter_map(Schema::built_in);
        said.any(|(_, attribute)| attribute.meta().get("Ownership").is_some())
            || dictionaries.any(|cim| cim.attribute(&class, &role).is_some())
    }
}
