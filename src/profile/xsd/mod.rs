//! A contextual model as XML Schema (IEC 62361-100): the schema documents, and which holds what.

mod annotation;
mod types;

use std::collections::BTreeMap;

use super::SchemaFile;
use super::contextual::{Contextual, Definition, Type, TypeId, alphabetical, uri};
use super::markup::Markup;
use super::vocabulary::fault;
use crate::error::Result;

/// Where the data types, enumerations and code lists of an XML schema go (Annex A).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Modules {
    /// Into the one standalone schema.
    #[default]
    None,
    /// Into dedicated schemas of the profile's namespace.
    Include,
    /// Into dedicated schemas with namespaces of their own.
    Import,
}

/// The dedicated schemas, with the prefixes of their namespaces. Each may use those after it.
const DEDICATED: [(&str, &str); 3] = [("datatypes", "dt"), ("enumerations", "en"), ("codelists", "cl")];

/// A schema document.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Module {
    /// 0 for the main schema, then the dedicated ones, then those that others keep.
    rank: usize,
    location: String,
    /// `None` for an outside schema that takes the namespace of the one that includes it.
    namespace: Option<String>,
}

const OUTSIDE: usize = DEDICATED.len() + 1;

pub(super) fn generate(model: &Contextual, modules: Modules) -> Result<Vec<SchemaFile>> {
    let bases = Vec::from_iter(model.types.iter().filter_map(types::base_name));
    let envelope = model.has_envelope.then_some((model.envelope.label.name.as_str(), "the envelope"));
    model.check_made_up(bases.iter().map(|name| (name.as_str(), "the value of a data type")).chain(envelope))?;
    if !model.has_envelope && model.envelope.properties().is_empty() {
        return Err(fault(0, "the profile has no root class to be its top level element"));
    }

    let homes = Vec::from_iter(model.types.iter().map(|defined| home(model, defined, modules)));
    let main = home(model, &model.envelope, modules);
    let mut contents: BTreeMap<&Module, Vec<&Type>> = BTreeMap::from([(&main, Vec::new())]);
    for (defined, home) in model.types.iter().zip(&homes) {
        contents.entry(home).or_default().push(defined);
    }
    let prefix = |at: usize, module: &Module| match DEDICATED.get(module.rank.wrapping_sub(1)) {
        Some((_, prefix)) => (*prefix).to_owned(),
        None => format!("ns{at}"),
    };
    let prefixes = BTreeMap::from_iter(contents.keys().enumerate().map(|(at, &module)| (module, prefix(at, module))));
    let own = contents.into_iter().filter(|(module, _)| module.rank < OUTSIDE);
    own.map(|(module, mut types)| {
        types.sort_by_cached_key(|defined| (types::is_value_type(defined), alphabetical(&defined.label.name)));
        let text = Generator { model, homes: &homes, prefixes: &prefixes, module }.schema(&types).to_document()?;
        Ok(SchemaFile { name: module.location.clone(), text })
    })
    .collect()
}

fn home(model: &Contextual, defined: &Type, modules: Modules) -> Module {
    if let Some((location, namespace)) = defined.external.clone().filter(|_| types::is_value_type(defined)) {
        return Module { rank: OUTSIDE, location, namespace };
    }
    let (name, namespace) = (&model.envelope.label.name, &model.namespace);
    let rank = match &defined.definition {
        _ if modules == Modules::None => 0,
        Definition::Structured { .. } | Definition::Compound(_) => 0,
        Definition::Simple(_) | Definition::Data(_) => 1,
        Definition::Enumeration(enumeration) => 2 + usize::from(enumeration.code_type.is_some()),
    };
    let Some((content, _)) = DEDICATED.get(rank.wrapping_sub(1)) else {
        return Module { rank, location: format!("{name}.xsd"), namespace: Some(namespace.clone()) };
    };
    let namespace = match modules {
        Modules::Import => format!("{}/{content}#", namespace.trim_end_matches(['#', '/'])),
        _ => namespace.clone(),
    };
    Module { rank, location: format!("{name}-{content}.xsd"), namespace: Some(namespace) }
}

/// Writes one schema document.
struct Generator<'a> {
    model: &'a Contextual,
    /// The module of each type.
    homes: &'a [Module],
    prefixes: &'a BTreeMap<&'a Module, String>,
    module: &'a Module,
}

impl Generator<'_> {
    fn schema(&self, types: &[&Type]) -> Markup {
        let (model, target) = (self.model, self.module.namespace.as_deref());
        let mut schema = Markup::new("xs:schema")
            .attribute("xmlns:xs", "http://www.w3.org/2001/XMLSchema")
            .attribute("xmlns:sawsdl", "http://www.w3.org/ns/sawsdl")
            .attribute("xmlns:p", model.namespace.trim_end_matches('#'))
            .optional("xmlns:cim", self.model_namespace())
            .optional("xmlns", target);
        // Only the main schema and that of the data types refer to other types.
        let used = self.prefixes.iter().filter(|(other, _)| other.rank > self.module.rank && self.module.rank < 2);
        for (other, prefix) in used {
            let link = match self.foreign_namespace(other) {
                Some(namespace) => {
                    schema = schema.attribute(format!("xmlns:{prefix}"), namespace);
                    Markup::new("xs:import").attribute("namespace", namespace)
                }
                None => Markup::new("xs:include"),
            };
            let location = if other.rank == OUTSIDE { other.location.clone() } else { uri(&other.location) };
            schema = schema.child(link.attribute("schemaLocation", location));
        }
        schema
            .optional("targetNamespace", target)
            .attribute("elementFormDefault", "qualified")
            .attribute("attributeFormDefault", "unqualified")
            .optional("version", model.version.as_deref())
            .child(annotation::of(&model.envelope.label.documentation))
            .children(if self.module.rank == 0 { self.top_level() } else { Vec::new() })
            .children(types.iter().flat_map(|defined| self.definitions(defined)))
    }

    /// The namespace that most types are based on, which clause 5.2.1 recommends to declare.
    fn model_namespace(&self) -> Option<String> {
        let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
        self.model.types.iter().for_each(|defined| *counts.entry(&defined.label.origin.namespace).or_default() += 1);
        counts.into_iter().max_by_key(|&(_, count)| count).map(|(namespace, _)| uri(namespace))
    }

    fn foreign_namespace<'m>(&self, other: &'m Module) -> Option<&'m str> {
        other.namespace.as_deref().filter(|_| other.namespace != self.module.namespace)
    }

    fn top_level(&self) -> Vec<Markup> {
        let envelope = &self.model.envelope;
        let element = |name: &str| Markup::new("xs:element").attribute("name", name).attribute("type", name);
        if !self.model.has_envelope {
            // A global element cannot have the occurrences that clause 5.2.3.3 shows.
            return envelope.properties().iter().map(|root| element(&root.label.name)).collect();
        }
        let name = &envelope.label.name;
        vec![element(name), Markup::new("xs:complexType").attribute("name", name).child(self.sequence(envelope))]
    }

    /// The qualified name of a type, as this document spells it.
    fn type_name(&self, id: TypeId) -> String {
        let (home, name) = (&self.homes[id], &self.model.types[id].label.name);
        match self.foreign_namespace(home).and(self.prefixes.get(home)) {
            Some(prefix) => format!("{prefix}:{name}"),
            None => name.clone(),
        }
    }
}
