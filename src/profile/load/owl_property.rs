//! The restrictions of a class in an `.owl`, as rows.

use std::collections::BTreeMap;

use super::assembly::stated;
use super::owl::{Loader, MESSAGE};
use crate::error::quoted;
use crate::profile::vocabulary::{Meta, is_association, local_name, referent_name, split_iri, split_property};
use crate::rdfs::graph::Node;
use crate::rdfs::vocabulary::{OWL, RDFS};
use crate::schema::Attribute;

const XSD: &str = "http://www.w3.org/2001/XMLSchema#";

/// What the restrictions of a class say of one property.
#[derive(Default)]
pub(super) struct Restrictions<'a> {
    /// The nodes that `owl:allValuesFrom` leads to.
    pub values: Vec<&'a Node>,
    least: Option<&'a str>,
    most: Option<&'a str>,
}

impl<'a> Restrictions<'a> {
    /// All cardinalities hold, so the tightest counts. One that is no number is kept, to be refused.
    fn tighten(&mut self, least: Option<&'a str>, most: Option<&'a str>) {
        self.least = self.least.into_iter().chain(least).max_by_key(|count| count.parse().unwrap_or(u64::MAX));
        self.most = self.most.into_iter().chain(most).min_by_key(|count| count.parse::<u64>().ok());
    }
}

impl<'a> Loader<'a> {
    /// The properties that a class restricts, with what its superclasses say of the same.
    pub(super) fn restrictions(&self, class: &'a Node) -> BTreeMap<&'a str, Restrictions<'a>> {
        let mut by_property = self.own_restrictions(class);
        for (property, above) in self.lineage(class).skip(1).flat_map(|it| self.own_restrictions(it)) {
            let Some(said) = by_property.get_mut(property) else { continue };
            said.tighten(above.least, above.most);
            if said.values.is_empty() {
                said.values = above.values;
            }
        }
        by_property
    }

    fn own_restrictions(&self, class: &Node) -> BTreeMap<&'a str, Restrictions<'a>> {
        let mut by_property: BTreeMap<&str, Restrictions<'_>> = BTreeMap::new();
        for restriction in self.graph.objects(class, RDFS, "subClassOf") {
            let Some(property) = self.graph.object(restriction, OWL, "onProperty").and_then(Node::iri) else {
                continue;
            };
            let (said, count) = (by_property.entry(property).or_default(), |local| self.text(restriction, OWL, local));
            said.values.extend(self.graph.objects(restriction, OWL, "allValuesFrom"));
            said.tighten(count("minCardinality"), count("maxCardinality"));
            said.tighten(count("cardinality"), count("cardinality"));
        }
        by_property
    }

    pub(super) fn attribute(
        &mut self,
        owner: &str,
        base_class: &str,
        property: &'a str,
        node: &'a Node,
        said: &Restrictions<'_>,
    ) -> Option<Attribute> {
        self.met.insert(property);
        let (declaring, base_name) = split_property(property);
        let known = self.base.attribute(declaring.unwrap_or(base_class), base_name).map(|(_, known)| known);
        let (comment, end) = (known.and_then(Attribute::comment), known.and_then(|it| referent_name(self.base, it)));
        // A named class is the target itself, and its label and remarks are not the property's.
        let (name, mut meta, range) = match node.iri() {
            Some(iri) => {
                let meta = stated([("BasedOn", Some(property)), ("Comment", comment)]);
                (base_name, meta, Some(iri).filter(|_| !self.is_own(node)))
            }
            None => {
                let name = self.text(node, RDFS, "label").unwrap_or(base_name);
                (name, self.described(node, Some(property), comment), self.based_on(node))
            }
        };
        let (line, targets) = (self.graph.line(node), self.targets(node));
        let is_value = self.graph.is_a(node, RDFS, "Datatype")
            || meta.has_stereotype("enumeration")
            || match range.or_else(|| self.nearest_base(targets.first()?)) {
                Some(range) => range.starts_with(XSD) || self.is_value_type(local_name(range)),
                None => end.is_some() && known.is_some_and(|known| !is_association(self.base, known)),
            };

        let mut referents = Vec::from_iter(targets.into_iter().filter_map(|it| self.referent(it, owner, name, end)));
        if is_value && referents.is_empty() {
            let stated = self.graph.object(node, OWL, "equivalentClass").and_then(Node::iri).or(range);
            let candidates = known.and_then(Attribute::data_type).into_iter().chain(stated.map(local_name));
            referents.extend(Vec::from_iter(candidates).into_iter().find_map(|name| self.borrow_type(name, line)));
        }
        if !is_value {
            let range = range.or(known.and_then(Attribute::range));
            let by_reference = referents.is_empty() || meta.has_stereotype("byreference") || self.is_reference(node);
            referents.extend(range.filter(|_| referents.is_empty()).map(|range| local_name(range).to_owned()));
            meta.push("ByReference", by_reference.to_string());
            let inverse = known.and_then(|known| known.meta().get("inverseRoleName"));
            meta.extend(stated([("BaseRange", range), ("BaseInverse", inverse)]).iter());
        }
        if known.is_none() || referents.is_empty() {
            let lack = if known.is_none() { "lacks the property" } else { "gives no type for" };
            let outcome = if referents.is_empty() { "left out" } else { "mapped as the profile describes it" };
            self.assembly.warn(line, format!("the base {lack} {}, so it is {outcome}", quoted(local_name(property))));
        }
        if self.graph.object(node, OWL, "withRestrictions").is_some() {
            self.assembly.warn(line, format!("the facets of {} are left out", quoted(local_name(property))));
        }
        match &referents[..] {
            [] => return None,
            [only, ..] if is_value => meta.push("Type", only),
            [only] => meta.push("Range", only),
            several => meta.push("Union", several.join(",")),
        }
        meta.extend(known.and_then(|known| known.meta().get("isFixed")).map(|value| ("isFixed", value)));
        let base_most = known.and_then(Attribute::bounds).map_or(is_value.then_some(1), |bounds| bounds.most);
        let most = said.most.map(str::to_owned).or(base_most.map(|most| most.to_string()));
        meta.push("Multiplicity", format!("{}..{}", said.least.unwrap_or("0"), most.as_deref().unwrap_or("n")));
        Some(Attribute { name: name.to_owned(), namespace: None, meta, line })
    }

    /// The classes that the node at the end of a property stands for. Older files have no `owl:unionOf`:
    /// there the node is an inline type if it narrows anything, and otherwise names its superclasses.
    fn targets(&self, node: &'a Node) -> Vec<&'a Node> {
        let narrows = || self.graph.object(node, OWL, "oneOf").is_some() || !self.own_restrictions(node).is_empty();
        self.alternatives(match self.graph.object(node, OWL, "unionOf") {
            _ if node.iri().is_some() => Vec::from_iter(self.is_own(node).then_some(node)),
            Some(list) => self.graph.list(list),
            None if self.graph.is_a(node, RDFS, "Datatype") => Vec::new(),
            None if narrows() => vec![node],
            None => self.superclasses(node),
        })
    }

    fn is_reference(&self, node: &Node) -> bool {
        let mut parents = self.graph.objects(node, RDFS, "subClassOf").filter_map(Node::iri);
        parents.any(|iri| split_iri(iri) == (Some(MESSAGE), "Reference"))
    }
}
