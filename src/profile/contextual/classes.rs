//! The definitions of classes, simple types, data types and enumerations.

use hashbrown::HashSet;

use super::resolve::Resolver;
use super::{Branch, DataType, Definition, Enumeration, Label, Literal, Property, Referent, TypeId};
use crate::error::{Result, Severity, quoted};
use crate::profile::value::{Basic, Facet, Restriction};
use crate::profile::vocabulary::{
    Kind, MOST_GENERATIONS, Meta, fault, place_of, referent_name, split_iri, split_property,
};
use crate::schema::{self, Attribute, Bounds, Class};
use crate::syntax::Attributes;

impl Resolver<'_> {
    pub(super) fn define_classes(&mut self) -> Result<()> {
        let of_kind = |kind| Vec::from_iter((0..self.classes.len()).filter(|&id| self.kind_of(id) == Some(kind)));
        let [simple, data, compound, structured] =
            [Kind::Simple, Kind::Data, Kind::Compound, Kind::Structured].map(of_kind);
        for id in simple {
            self.types[id].definition = Definition::Simple(self.simple_type(self.classes[id])?);
        }
        for id in data {
            self.types[id].definition = Definition::Data(Box::new(self.data_type(id)?));
        }
        let by_generation = self.link_superclasses(&[structured, compound].concat())?;
        for id in by_generation {
            let (mut properties, tightened) = self.properties(id)?;
            // Clause 5.4 has no derived compound, and an extension cannot tighten. Such a type holds what it inherits.
            let is_extension = self.kind_of(id) == Some(Kind::Structured) && tightened.is_empty();
            let superclass = self.types[id].superclass().filter(|_| is_extension);
            if !is_extension {
                properties.splice(..0, self.inherited(id, &tightened));
            }
            self.types[id].definition = match self.kind_of(id) {
                Some(Kind::Structured) => Definition::Structured { superclass, properties },
                _ => Definition::Compound(properties),
            };
        }
        Ok(())
    }

    /// Gives each class its superclass, and returns the classes with the most general first.
    fn link_superclasses(&mut self, ids: &[TypeId]) -> Result<Vec<TypeId>> {
        for &id in ids {
            let superclass = self.superclass(id)?;
            self.types[id].definition = Definition::Structured { superclass, properties: Vec::new() };
            if let Some(superclass) = superclass {
                self.subclasses.entry(superclass).or_default().push(id);
            }
        }
        let mut depths = Vec::new();
        for &id in ids {
            let chain = std::iter::successors(Some(id), |&id| self.types[id].superclass());
            let chain = Vec::from_iter(chain.take(MOST_GENERATIONS));
            let (name, line) = (quoted(self.classes[id].name()), self.classes[id].line);
            if let Some(length) = chain.iter().skip(1).position(|&ancestor| ancestor == id) {
                let cycle = Vec::from_iter(chain.iter().take(length + 2).map(|&id| quoted(self.classes[id].name())));
                return Err(fault(line, format!("{name} is in an inheritance cycle: {}", cycle.join(" inherits "))));
            }
            depths.push((chain.len(), id));
        }
        depths.sort_unstable();
        match depths.last() {
            Some(&(MOST_GENERATIONS, id)) => {
                let message = format!("{} has {MOST_GENERATIONS} generations or more", quoted(self.classes[id].name()));
                Err(fault(self.classes[id].line, message).with_help("look for an inheritance cycle"))
            }
            _ => Ok(depths.into_iter().map(|(_, id)| id).collect()),
        }
    }

    fn superclass(&self, id: TypeId) -> Result<Option<TypeId>> {
        let class = self.classes[id];
        let refused = |cause: String| fault(class.line, format!("{} inherits from {cause}", quoted(class.name())));
        let mut parents = class.meta().list("Inherit");
        let Some(parent) = parents.next() else { return Ok(None) };
        if parents.next().is_some() {
            return Err(refused("several classes, and the mappings have room for one".into()));
        }
        match self.id_of(parent) {
            Some(found) if self.kind_of(found) == self.kind_of(id) => Ok(Some(found)),
            Some(_) => Err(refused(format!("{}, which is another kind of type", quoted(parent)))),
            None => Err(refused(format!("{}, which the profile lacks", quoted(parent)))
                .with_help("add the base class to the profile")),
        }
    }

    fn simple_type(&self, class: &Class) -> Result<Restriction> {
        let refused = |cause| fault(class.line, format!("the simple type {}: {cause}", quoted(class.name())));
        let name = class.meta().get("Type").unwrap_or_default();
        let basic = Basic::named(name).ok_or_else(|| refused(format!("{} is no basic type", quoted(name))))?;
        Restriction::from(basic).narrowed(class.meta()).map_err(refused)
    }

    fn data_type(&mut self, id: TypeId) -> Result<DataType> {
        let class = self.classes[id];
        let (mut value, mut related, mut names) = (None, Vec::new(), HashSet::new());
        // The built-in dictionaries name a few quantities without describing them.
        let meta = Attributes::from_iter([("Type", "Float")]);
        let assumed = Attribute { name: "value".into(), namespace: None, meta, line: class.line };
        let assumed = class.attributes().is_empty().then(|| {
            let message =
                format!("the data type {} has no attributes, and is taken for a `Float`", quoted(class.name()));
            self.report.push(fault(class.line, message).with_severity(Severity::Notice));
            &assumed
        });
        for row in class.attributes().iter().chain(assumed) {
            let place = place_of(class, row);
            let refused = |cause: &str| fault(row.line, format!("{}: {cause}", quoted(&place)));
            let name = referent_name(self.schema, row).unwrap_or("String");
            let mut referent = self.value_referent(name, &place, row.line)?;
            let space = match referent {
                Referent::Basic(basic) => Some(Restriction::from(basic)),
                Referent::Defined(id) => match (self.kind_of(id), &self.types[id].definition) {
                    (Some(Kind::Simple), Definition::Simple(restriction)) => Some(restriction.clone()),
                    (None, _) => None,
                    _ => return Err(refused("a data type holds only basic types, simple types and enumerations")),
                },
                Referent::Reference { .. } => None,
            };
            let mut restriction = None;
            if row.name() != "value" {
                referent = self.narrowed(referent, class, row)?;
            } else if let Some(space) = space {
                let narrowed = space.narrowed(row.meta()).map_err(|cause| refused(&cause))?;
                referent = Referent::Basic(narrowed.basic);
                restriction = Some(narrowed).filter(|narrowed| !narrowed.facets.is_empty());
            } else if Facet::stated(row.meta()).next().is_some() {
                return Err(refused("an enumeration takes no facets"));
            }
            let label = self.property_label(id, row);
            if !names.insert(label.name.clone()) {
                return Err(refused("another property is mapped to the same name"));
            }
            let branches = vec![Branch { name: label.name.clone(), referent }];
            let property = Property::simple(label, Bounds::of_row(row, false, &place)?, branches, row, &place)?;
            if property.bounds.takes_many() {
                return Err(refused("a property of a data type takes one value at most"));
            }
            match row.name() {
                "value" => value = Some((Property { bounds: Bounds::ONE, preset: None, ..property }, restriction)),
                _ => related.push(property),
            }
        }
        let (value, restriction) = value.ok_or_else(|| {
            fault(class.line, format!("the data type {} has no attribute `value`", quoted(class.name())))
        })?;
        Ok(DataType { value, restriction, related })
    }

    pub(super) fn enumeration(&self, source: &schema::Enumeration, label: &Label) -> Result<Enumeration> {
        let refused = |cause: String| fault(source.line, format!("the enumeration {}: {cause}", quoted(source.name())));
        let code_type = source.meta().get("CodeType").or(source.meta().has_stereotype("CodeList").then_some("String"));
        let code_type = code_type.map(|name| {
            let basic = Basic::named(name).filter(|&basic| basic != Basic::Boolean);
            basic.ok_or_else(|| refused(format!("{} is no type for codes", quoted(name))))
        });
        let mut enumeration = Enumeration { code_type: code_type.transpose()?, literals: Vec::new() };
        let mut codes = HashSet::new();
        for literal in source.literals() {
            let (name, meta) = (literal.name(), literal.meta());
            let code = meta.get("Code").or(literal.value()).filter(|_| enumeration.code_type.is_some()).unwrap_or(name);
            Restriction::from(enumeration.basic()).check(code).map_err(refused)?;
            if !codes.insert(code) {
                return Err(refused(format!("{} is listed twice", quoted(code))));
            }
            let (namespace, (owner, base)) = match meta.based_on() {
                Some(based_on) => (split_iri(based_on).0, split_property(based_on)),
                None => (None, (None, name)),
            };
            let origin =
                self.origin(namespace.or(Some(&label.origin.namespace)), owner.or(Some(&label.origin.name)), base);
            enumeration.literals.push(Literal {
                label: Label { name: name.into(), origin, documentation: self.documentation(meta), line: source.line },
                code: code.to_owned(),
                is_local: meta.flag("Local") == Some(true),
            });
        }
        Ok(enumeration)
    }
}
