//! A schema's classes with all that they inherit, and the attribute that a column stands for.

use std::sync::Arc;

use hashbrown::{HashMap, HashSet};

use super::rule::Rule;
use crate::model::{Name, Property, namespaces};
use crate::names;
use crate::schema::{Attribute, Class, Schema};
use crate::syntax::Column;

/// An attribute, and the class in whose block it stands.
pub(super) type Member<'a> = (&'a Class, &'a Attribute);

/// A class with all that it inherits.
pub(super) struct Flat<'a> {
    pub class: &'a Class,
    /// The class and those that it inherits from, the nearest first.
    pub lineage: Vec<&'a Class>,
    /// Their names, and those of parents that have no block.
    pub ancestors: HashSet<&'a str>,
    /// The nearest first.
    pub members: Vec<Member<'a>>,
    by_name: HashMap<&'a str, Vec<Member<'a>>>,
}

impl<'a> Flat<'a> {
    fn new(schema: &'a Schema, class: &'a Class) -> Self {
        let lineage = schema.lineage(class.name());
        let named = lineage.iter().flat_map(|class| class.parents().chain(schema.ancestors_in_rows(class)));
        let ancestors = lineage.iter().map(|class| class.name()).chain(named).collect();
        let members: Vec<_> = lineage
            .iter()
            .flat_map(|&class| class.attributes().iter().map(move |attribute| (class, attribute)))
            .collect();
        let mut by_name: HashMap<_, Vec<_>> = HashMap::new();
        let aliases = members.iter().filter_map(|member| Some((member.1.alias()?, member)));
        for (name, member) in members.iter().map(|member| (member.1.name(), member)).chain(aliases) {
            by_name.entry(name).or_default().push(*member);
        }
        Self { class, lineage, ancestors, members, by_name }
    }

    pub fn named(&self, name: &str) -> impl Iterator<Item = Member<'a>> + use<'a, '_> {
        self.by_name.get(name).into_iter().flatten().copied()
    }

    /// The attribute that a CIM property is. Whatever the schema says of where it is declared must agree.
    fn property(&self, name: &Name) -> Option<Member<'a>> {
        let (declaring, short) = name.split();
        self.named(&names::decode(short)).find(|&(class, attribute)| {
            let namespace = attribute.namespace().or(class.namespace());
            let knows_owner = attribute.inherit().is_some() || self.class.parents().next().is_some();
            let owner = attribute.inherit().unwrap_or(class.name());
            is_in(name, namespace)
                && declaring.is_none_or(|declaring| !knows_owner || names::decode(declaring) == owner)
        })
    }
}

/// Whether a name may be of a namespace. A side that states none agrees with any.
pub(super) fn is_in(name: &Name, namespace: Option<&str>) -> bool {
    namespace.is_none_or(|namespace| [namespace, namespaces::LOCAL, ""].contains(&&*name.namespace))
}

/// What a column is to its class.
pub(super) struct Meaning<'a> {
    /// The class's own attribute: for a part of a compound, the compound.
    pub outer: &'a Attribute,
    /// `None` within a compound whose parts the schema does not list.
    pub inner: Option<&'a Attribute>,
}

pub(super) struct Catalog<'a> {
    pub schema: &'a Schema,
    /// The classes, and the parents that have no block.
    class_names: HashSet<&'a str>,
    flats: HashMap<&'a str, Arc<Flat<'a>>>,
    rules: HashMap<*const Attribute, Arc<Rule<'a>>>,
}

impl<'a> Catalog<'a> {
    pub fn new(schema: &'a Schema) -> Self {
        let names = |class: &'a Class| {
            [class.name()]
                .into_iter()
                .chain(class.alias())
                .chain(class.parents())
                .chain(schema.ancestors_in_rows(class))
        };
        let class_names = schema.classes().iter().flat_map(names).collect();
        Self { schema, class_names, flats: HashMap::new(), rules: HashMap::new() }
    }

    pub fn flat(&mut self, name: &str) -> Option<Arc<Flat<'a>>> {
        let class = self.schema.class(name)?;
        Some(self.flats.entry(class.name()).or_insert_with(|| Arc::new(Flat::new(self.schema, class))).clone())
    }

    /// The rule of an attribute, and whether this is the first time that it is asked for.
    pub fn rule(&mut self, attribute: &'a Attribute) -> (Arc<Rule<'a>>, bool) {
        let is_new = !self.rules.contains_key(&std::ptr::from_ref(attribute));
        let make = || Arc::new(Rule::new(self.schema, attribute, |name| self.class_names.contains(name)));
        (self.rules.entry(attribute).or_insert_with(make).clone(), is_new)
    }

    /// A column of CIM/E, by its own name.
    pub fn column(&mut self, flat: &Flat<'a>, column: &Column) -> Option<Meaning<'a>> {
        let name = column.bare_name();
        let direct = flat.named(name).next().or_else(|| flat.named(column.alias()?).next());
        direct.map(|(_, attribute)| Meaning { outer: attribute, inner: Some(attribute) }).or_else(|| {
            let (_, outer) = flat.named(name.split_once('.')?.0).next()?;
            self.is_opaque(outer).then_some(Meaning { outer, inner: None })
        })
    }

    /// A column by the property that it is bound to, through the compounds that it is part of.
    pub fn property(&mut self, flat: &Flat<'a>, property: &Property) -> Option<Meaning<'a>> {
        let mut path: Vec<_> = std::iter::successors(Some(property), |step| step.parent.as_deref()).collect();
        let root = path.pop()?;
        let Some((_, outer)) = flat.property(&root.name) else {
            return spread(flat, property).map(|attribute| Meaning { outer: attribute, inner: Some(attribute) });
        };
        let mut inner = outer;
        for step in path.into_iter().rev() {
            if self.is_opaque(inner) {
                return Some(Meaning { outer, inner: None });
            }
            let member = inner.data_type().and_then(|compound| self.flat(compound)?.property(&step.name));
            inner = member.map(|(_, attribute)| attribute).or_else(|| spread(flat, property))?;
        }
        Some(Meaning { outer, inner: Some(inner) })
    }

    fn is_opaque(&self, attribute: &Attribute) -> bool {
        let class = attribute.data_type().and_then(|name| self.schema.class(name));
        class.is_some_and(|class| class.has_stereotype("Compound") && class.attributes().is_empty())
    }
}

/// The row such as `s.number` that a part of a compound has in a schema that spreads it (8.5).
fn spread<'a>(flat: &Flat<'a>, property: &Property) -> Option<&'a Attribute> {
    let (parent, short) = (property.parent.as_ref()?.name.split().1.to_lowercase(), property.name.split().1);
    flat.members.iter().map(|(_, attribute)| *attribute).find(|attribute| {
        let mut segments = attribute.name().rsplit('.');
        segments.next() == Some(short)
            && segments.next().is_some_and(|written| parent.starts_with(&written.to_lowercase()))
    })
}
