//! A CIMTool `.owl` to a profile: a walk from its named classes, which no orphan node disturbs.

use std::collections::{BTreeMap, VecDeque};

use hashbrown::{HashMap, HashSet};

use super::assembly::{Assembly, stated};
use crate::error::{Error, ErrorKind, Result, quoted};
use crate::profile::Profile;
use crate::profile::vocabulary::{Kind, Meta, fault, local_name, split_iri, split_property};
use crate::rdfs::graph::{Graph, Node};
use crate::rdfs::vocabulary::{OWL, RDFS};
use crate::schema::{Attribute, Literal, Schema};
use crate::syntax::Attributes;

const UML: &str = "http://langdale.com.au/2005/UML#";

/// Whether a graph restricts the classes of another, where RDFS defines its own.
pub(super) fn is_profile(graph: &Graph) -> bool {
    let subjects = || graph.subjects().map(|(subject, _)| subject);
    subjects().any(|subject| graph.is_a(subject, OWL, "Class"))
        && !subjects().any(|subject| graph.object(subject, RDFS, "domain").is_some())
}

pub(super) fn read(graph: &Graph, base: Option<&Schema>) -> Result<Profile> {
    let subjects = || graph.subjects().map(|(subject, _)| subject);
    let ontology = subjects().find(|subject| graph.is_a(subject, OWL, "Ontology"));
    let imports = ontology.into_iter().flat_map(|ontology| graph.objects(ontology, OWL, "imports"));
    let base = base.or_else(|| imports.filter_map(Node::iri).find_map(Schema::for_namespace)).ok_or_else(|| {
        Error::new(ErrorKind::Usage, "a CIMTool profile needs the schema that it is based on")
            .with_help("give it with `--schema`, or use the profile's catalog, which is self-contained")
    })?;
    let (assembly, narrowed, names, waiting, met) = Default::default();
    let mut loader = Loader { graph, base, assembly, narrowed, names, waiting, met };
    loader.assembly.schema.report.extend(graph.warning.clone());
    let is_named = |node: &Node| node.iri().is_some_and(|iri| !iri.starts_with(OWL));
    let classes = Vec::from_iter(subjects().filter(|it| is_named(it) && graph.is_a(it, OWL, "Class")));
    let namespace = classes.first().and_then(|class| split_iri(class.iri()?).0).filter(|iri| *iri != "#");
    let [name, note] = ["label", "comment"].map(|local| ontology.and_then(|it| loader.text(it, RDFS, local)));
    loader.assembly.schema.meta = stated([("Name", name), ("Namespace", namespace), ("Note", note)]);
    for class in classes {
        let name = loader.text(class, RDFS, "label").or(class.iri().map(local_name)).unwrap_or_default();
        loader.assembly.taken.insert(name.to_owned());
        loader.narrowed.extend(graph.object(class, OWL, "oneOf").map(|_| name));
        loader.names.insert(class, name.to_owned());
        loader.waiting.push_back(class);
    }
    while let Some(class) = loader.waiting.pop_front() {
        loader.class(class)?;
    }
    loader.report_orphans();
    Ok(loader.assembly.finish())
}

pub(super) struct Loader<'a> {
    graph: &'a Graph,
    pub base: &'a Schema,
    pub assembly: Assembly,
    /// The enumerations of the profile that pick their literals.
    pub narrowed: HashSet<&'a str>,
    names: HashMap<&'a Node, String>,
    /// The classes that have a name and no definition yet.
    waiting: VecDeque<&'a Node>,
    /// The properties that were looked up in the base.
    met: HashSet<&'a str>,
}

/// What the restrictions of a class say of one property.
#[derive(Default)]
struct Restrictions<'a> {
    /// The nodes that `owl:allValuesFrom` leads to.
    values: Vec<&'a Node>,
    least: Option<&'a str>,
    most: Option<&'a str>,
}

impl<'a> Loader<'a> {
    fn class(&mut self, class: &'a Node) -> Result<()> {
        let (name, line) = (self.names[class].clone(), self.graph.line(class));
        let based_on = self.based_on(class);
        let base_name = based_on.map_or(name.as_str(), local_name);
        let (base_class, base_enumeration) = (self.base.class(base_name), self.base.enumeration(base_name));
        let comment = base_class.and_then(|it| it.comment()).or(base_enumeration.and_then(|it| it.comment()));
        let mut meta = self.described(class, based_on, comment);
        let chosen = self.graph.object(class, OWL, "oneOf").map(|list| self.graph.list(list));
        let restrictions = self.restrictions(class);
        if base_class.is_none() && base_enumeration.is_none() {
            let message = format!("the base lacks the class {}", quoted(base_name));
            if !restrictions.is_empty() {
                return Err(fault(line, message).with_help("give `--schema` the one that the profile was made from"));
            }
            self.assembly.warn(line, format!("{message}, so it is mapped as the profile describes it"));
        }
        if base_enumeration.is_some() || chosen.is_some() || meta.has_stereotype("enumeration") {
            let all = base_enumeration.map_or(&[][..], |enumeration| enumeration.literals());
            let known: HashMap<_, _> = all.iter().map(|it| (it.name(), it)).collect();
            let literal = |iri: &str| {
                let name = split_property(iri).1;
                let comment = known.get(name).and_then(|literal| literal.comment());
                Literal { name: name.to_owned(), meta: stated([("BasedOn", Some(iri)), ("Comment", comment)]) }
            };
            let chosen = Vec::from_iter(chosen.into_iter().flatten().filter_map(Node::iri).map(literal));
            let literals = if chosen.is_empty() { all.to_vec() } else { chosen };
            self.assembly.add_enumeration(&name, meta, literals, line);
            return Ok(());
        }

        // In OWL every class is a subclass of itself, and some files say so.
        let parents = self.graph.objects(class, RDFS, "subClassOf").filter(|it| self.is_own(it) && *it != class);
        let parents = parents.filter_map(|it| self.names.get(it).map(String::as_str).or(it.iri().map(local_name)));
        meta.extend(stated([("Inherit", Some(&*Vec::from_iter(parents).join(",")))]).iter());
        match base_class.map(Kind::of) {
            Some(Kind::Compound) => meta.set("Stereotype", "Compound"),
            Some(Kind::Data) => meta.set("Stereotype", "CIMDatatype"),
            _ if meta.has_stereotype("concrete") => {
                let [least, most] = ["hasMinCardinality", "hasMaxCardinality"].map(|it| self.text(class, UML, it));
                let most = most.filter(|most| most.parse().is_ok_and(|most: u32| most < 1 << 30));
                meta.push("Root", format!("{}..{}", least.unwrap_or("0"), most.unwrap_or("n")));
            }
            _ => meta.push("Root", "false"),
        }
        let mut attributes = Vec::new();
        for (property, said) in restrictions {
            for &value in &said.values {
                attributes.extend(self.attribute(&name, base_name, property, value, &said));
            }
        }
        self.assembly.add_class(&name, meta, attributes, line);
        Ok(())
    }

    /// A restriction that no class uses changes nothing, but may still show that the base is another.
    fn report_orphans(&mut self) {
        for (node, _) in self.graph.subjects() {
            let Some(property) = self.graph.object(node, OWL, "onProperty").and_then(Node::iri) else { continue };
            let (class, name) = split_property(property);
            // The built-in dictionaries do not list the units of a data type.
            let is_data_type = |class| self.base.class(class).is_some_and(|class| Kind::of(class) == Kind::Data);
            let is_lacking = class.is_some_and(|it| !is_data_type(it) && self.base.attribute(it, name).is_none());
            if is_lacking && self.met.insert(property) {
                let message =
                    format!("the base lacks the property {}, which no class uses", quoted(local_name(property)));
                self.assembly.warn(self.graph.line(node), message);
            }
        }
    }

    fn restrictions(&self, class: &'a Node) -> BTreeMap<&'a str, Restrictions<'a>> {
        let mut by_property: BTreeMap<&str, Restrictions<'_>> = BTreeMap::new();
        for restriction in self.graph.objects(class, RDFS, "subClassOf") {
            let Some(property) = self.graph.object(restriction, OWL, "onProperty").and_then(Node::iri) else {
                continue;
            };
            let said = by_property.entry(property).or_default();
            let count = |local| self.text(restriction, OWL, local).or(self.text(restriction, OWL, "cardinality"));
            said.values.extend(self.graph.objects(restriction, OWL, "allValuesFrom"));
            (said.least, said.most) = (said.least.or(count("minCardinality")), said.most.or(count("maxCardinality")));
        }
        by_property
    }

    fn attribute(
        &mut self,
        owner: &str,
        base_class: &str,
        property: &'a str,
        node: &'a Node,
        said: &Restrictions<'_>,
    ) -> Option<Attribute> {
        self.met.insert(property);
        let (declaring, base_name) = split_property(property);
        let (name, line) = (self.text(node, RDFS, "label").unwrap_or(base_name), self.graph.line(node));
        let known = self.base.attribute(declaring.unwrap_or(base_class), base_name).map(|(_, known)| known);
        let mut meta = self.described(node, Some(property), known.and_then(Attribute::comment));
        let listed = self.graph.object(node, OWL, "unionOf").map(|list| self.graph.list(list)).unwrap_or_default();
        let range = self.based_on(node);
        let is_datatype = self.graph.is_a(node, RDFS, "Datatype");
        let is_value = is_datatype
            || meta.has_stereotype("enumeration")
            || range.is_some_and(|range| self.is_value_type(local_name(range)));

        let mut referents = Vec::from_iter(listed.into_iter().filter_map(|it| self.referent(it, owner, name)));
        if is_value && referents.is_empty() {
            let stated = self.graph.object(node, OWL, "equivalentClass").and_then(Node::iri).or(range);
            let candidates = known.and_then(Attribute::data_type).into_iter().chain(stated.map(local_name));
            referents.extend(Vec::from_iter(candidates).into_iter().find_map(|name| self.borrow_type(name, line)));
        }
        if referents.is_empty() && !is_value {
            referents.extend(range.map(local_name).or(known.and_then(Attribute::range)).map(str::to_owned));
            meta.push("ByReference", "true");
        } else if !is_value {
            meta.push("ByReference", meta.has_stereotype("byreference").to_string());
        }
        if known.is_none() || referents.is_empty() {
            let lack = if known.is_none() { "lacks the property" } else { "gives no type for" };
            let outcome = if referents.is_empty() { "left out" } else { "mapped as the profile describes it" };
            self.assembly.warn(line, format!("the base {lack} {}, so it is {outcome}", quoted(local_name(property))));
        }
        match &referents[..] {
            [] => return None,
            [only, ..] if is_value => meta.push("Type", only),
            [only] => meta.push("Range", only),
            several => meta.push("Union", several.join(",")),
        }
        meta.extend(range.filter(|_| !is_value).map(|iri| ("BaseRange", iri)));
        meta.extend(known.and_then(|known| known.meta().get("isFixed")).map(|value| ("isFixed", value)));
        let base_most = known.and_then(Attribute::bounds).map_or(is_value.then_some(1), |bounds| bounds.most);
        let most = said.most.map(str::to_owned).or(base_most.map(|most| most.to_string()));
        meta.push("Multiplicity", format!("{}..{}", said.least.unwrap_or("0"), most.as_deref().unwrap_or("n")));
        Some(Attribute { name: name.to_owned(), namespace: None, meta, line })
    }

    /// The name of a class that a property leads to. A blank node is an inline type, and gets one.
    fn referent(&mut self, class: &'a Node, owner: &str, property: &str) -> Option<String> {
        if let Some(name) = self.names.get(class).cloned().or(class.iri().map(|iri| local_name(iri).to_owned())) {
            return Some(name);
        }
        let name = self.assembly.inline_name(owner, property, local_name(self.based_on(class)?));
        self.names.insert(class, name.clone());
        self.waiting.push_back(class);
        Some(name)
    }

    fn based_on(&self, class: &Node) -> Option<&'a str> {
        self.graph
            .objects(class, RDFS, "subClassOf")
            .filter(|parent| !self.is_own(parent))
            .filter_map(Node::iri)
            .find(|iri| !iri.starts_with(OWL))
    }

    /// Whether a node is named in the profile's own namespace.
    fn is_own(&self, node: &Node) -> bool {
        let own = self.assembly.schema.meta.get("Namespace").unwrap_or("#");
        node.iri().is_some_and(|iri| self.names.contains_key(node) || split_iri(iri).0 == Some(own))
    }

    fn described(&self, node: &Node, based_on: Option<&str>, comment: Option<&str>) -> Attributes {
        let stereotypes = self.graph.objects(node, UML, "hasStereotype").filter_map(Node::iri).map(local_name);
        let stereotypes = Vec::from_iter(stereotypes).join(",");
        let note = self.text(node, RDFS, "comment");
        stated([("BasedOn", based_on), ("Comment", comment), ("Note", note), ("Stereotype", Some(&stereotypes))])
    }

    fn text(&self, node: &Node, namespace: &str, local: &str) -> Option<&'a str> {
        self.graph.objects(node, namespace, local).filter_map(Node::text).map(str::trim).find(|text| !text.is_empty())
    }
}
