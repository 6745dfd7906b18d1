//! A schema to RDFS.

use std::io::Write;

use hashbrown::{HashMap, HashSet};

use super::vocabulary::{CIMS, Iris, META, RDF, RDFS, ROOT, TEXTS, UML, UML_STEREOTYPES, split};
use crate::error::{Error, Result};
use crate::limits::Limits;
use crate::names;
use crate::schema::{Attribute, Class, Enumeration, Schema, items};
use crate::syntax::Attributes;
use crate::xml::{self, escape};

impl Schema {
    /// Writes it as CIM RDF Schema.
    ///
    /// ```
    /// let text = "<Class Name='Bus'>\n<@> Name Alias Type</@>\n<#> v 电压 Float</#>\n</Class>";
    /// let mut rdfs = Vec::new();
    /// cime::Schema::read(text, &Default::default())?.write_rdfs(&mut rdfs)?;
    /// let again = cime::Schema::read(rdfs, &Default::default())?;
    /// assert_eq!(again.attribute("Bus", "电压").unwrap().1.data_type(), Some("Float"));
    /// # Ok::<(), cime::Error>(())
    /// ```
    pub fn write_rdfs(&self, mut out: impl Write) -> Result<()> {
        let mut scribe = Scribe::new(self);
        scribe.root()?;
        for class in self.classes() {
            scribe.class(class).map_err(|error: Error| error.at_line(class.line))?;
        }
        for enumeration in self.enumerations() {
            scribe.enumeration(enumeration).map_err(|error: Error| error.at_line(enumeration.line))?;
        }
        out.write_all(&scribe.start()?)?;
        out.write_all(&scribe.body)?;
        out.write_all(b"</rdf:RDF>\n")?;
        Ok(out.flush()?)
    }
}

struct Scribe<'a> {
    schema: &'a Schema,
    iris: Iris,
    /// Holds nothing but the prefixes of the output.
    prefixes: Schema,
    usual_forms: HashMap<&'a str, &'a str>,
    /// The properties and the classes that several classes inherit, once they are written.
    inherited: HashMap<String, &'a Attributes>,
    parents: HashSet<&'a str>,
    body: Vec<u8>,
}

impl<'a> Scribe<'a> {
    fn new(schema: &'a Schema) -> Self {
        let mut prefixes = Schema::default();
        let own = schema.namespaces.iter().map(|(prefix, iri)| (prefix.as_str(), iri.as_str()));
        for (prefix, iri) in [("rdf", RDF), ("rdfs", RDFS), ("cims", CIMS)].into_iter().chain(own) {
            if !iri.is_empty() && iri != xml::XML {
                prefixes.declare(prefix, iri);
            }
        }
        let iris = Iris::of(schema);
        let declared = schema.classes().iter().flat_map(|class| {
            let own = class.attributes.iter().filter(|attribute| attribute.declaring_class().is_none());
            own.map(|attribute| (iris.property(class, attribute), &attribute.meta))
        });
        let inherited = declared.collect();
        let usual_forms =
            schema.meta.iter().filter_map(|(key, form)| Some((key.strip_suffix(".form")?, form))).collect();
        Self { schema, iris, prefixes, usual_forms, inherited, parents: HashSet::new(), body: Vec::new() }
    }

    fn start(&self) -> Result<Vec<u8>> {
        let mut start = b"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<rdf:RDF".to_vec();
        for (prefix, iri) in &self.prefixes.namespaces {
            attribute(&format!("xmlns:{prefix}"), iri, &mut start)?;
        }
        if let Some(base) = self.iris.home.strip_suffix('#') {
            attribute("xml:base", base, &mut start)?;
        }
        start.extend_from_slice(b">\n");
        Ok(start)
    }

    /// The packages, the ontology header, and the root's other attributes.
    fn root(&mut self) -> Result<()> {
        let (mut own, mut subjects, mut said) = (Attributes::new(), Vec::new(), HashMap::<_, Attributes>::new());
        for (key, value) in self.schema.meta.iter() {
            match key.splitn(3, ':').collect::<Vec<_>>()[..] {
                [lead @ ("category" | "about"), name] => subjects.push((lead, name, value)),
                [lead @ ("category" | "about"), name, inner] => {
                    said.entry((lead, name)).or_default().push(inner, value)
                }
                ["external", _] | ["xml", "base"] => {}
                _ if key.ends_with(".form") => {}
                _ => own.push(key, value),
            }
        }
        if !own.is_empty() {
            self.subject(ROOT, None, &own)?;
        }
        for (lead, name, iri) in subjects {
            let (meta, name) = (said.remove(&(lead, name)).unwrap_or_default(), names::decode(name));
            self.subject(iri, (lead == "category").then_some((&name, &[CIMS, "ClassCategory"].concat())), &meta)?;
        }
        Ok(())
    }

    fn class(&mut self, class: &'a Class) -> Result<()> {
        let mut meta = class.meta.clone();
        // The standard's figures name the parents in the rows alone.
        let mut ancestors = self.schema.ancestors_in_rows(class);
        ancestors.retain(|ancestor| self.is_superclass(ancestor, class));
        if class.parents().next().is_none() && !ancestors.is_empty() {
            meta.push("Inherit", ancestors.join(","));
        }
        let is_class = [RDFS, "Class"].concat();
        if meta.remove("Defined").as_deref() != Some("false") {
            self.subject(&self.iris.class(class), Some((&class.name, &is_class)), &meta)?;
        }
        for &ancestor in &ancestors {
            if self.schema.class(ancestor).is_none() && self.parents.insert(ancestor) {
                self.subject(&self.iris.named(ancestor), Some((ancestor, &is_class)), &Attributes::new())?;
            }
        }
        class.attributes.iter().try_for_each(|attribute| self.property(class, attribute, &ancestors))
    }

    /// Whether a class that a row names can be written as a superclass. It must bring no attribute that the class lacks.
    fn is_superclass(&self, ancestor: &str, class: &Class) -> bool {
        let (above, own) = (self.schema.lineage(ancestor), self.schema.lineage(class.name()));
        let Some(general) = above.first() else { return true };
        if class.parents().next().is_some() {
            return own.iter().any(|known| known.name == general.name);
        }
        let listed: HashSet<_> = class.attributes.iter().map(Attribute::name).collect();
        above.iter().flat_map(|class| &class.attributes).all(|attribute| listed.contains(attribute.name()))
    }

    fn property(&mut self, class: &'a Class, attribute: &'a Attribute, superclasses: &[&str]) -> Result<()> {
        let (mut iri, mut domain) = (self.iris.property(class, attribute), self.iris.class(class));
        let mut meta = attribute.meta.clone();
        let mut inherit = meta.remove("Inherit");
        if let Some(owner) = attribute.declaring_class() {
            let is_inherited = owner == class.name || superclasses.contains(&owner);
            match self.inherited.get(&iri) {
                None if is_inherited => {
                    self.inherited.insert(iri.clone(), &attribute.meta);
                    (domain, inherit) = (self.iris.named(owner), None);
                }
                Some(known)
                    if is_inherited
                        && known.iter().filter(|pair| !pair.0.eq_ignore_ascii_case("Inherit")).eq(meta.iter()) =>
                {
                    return Ok(());
                }
                // This class says more of it than its parent does, or has no such parent, so it needs its own.
                _ => iri = [split(&iri).0, &names::encode_part(&format!("{}.{}", class.name, attribute.name))].concat(),
            }
        }
        if attribute.unit().is_some() && attribute.unit() == self.schema.unit_of_type(attribute).as_deref() {
            meta.remove("Unit");
        }
        self.open(&iri, Some((&attribute.name, &[RDF, "Property"].concat())), &meta)?;
        self.resource("rdfs:domain", &domain)?;
        inherit.map_or(Ok(()), |inherit| self.other(META, "Inherit", &inherit, "plain"))?;
        self.close(&meta)
    }

    fn enumeration(&mut self, enumeration: &Enumeration) -> Result<()> {
        let (iri, mut meta) = (self.iris.enumeration(enumeration), enumeration.meta.clone());
        if meta.get("Stereotype").is_none() {
            meta.push("Stereotype", "enumeration");
        }
        if meta.remove("Defined").as_deref() != Some("false") {
            self.subject(&iri, Some((&enumeration.name, &[RDFS, "Class"].concat())), &meta)?;
        }
        for (serial, literal) in (1usize..).zip(&enumeration.literals) {
            let mut meta = literal.meta.clone();
            if literal.value() == Some(&serial.to_string()) {
                meta.remove("Value");
            }
            self.subject(&self.iris.literal(enumeration, literal), Some((&literal.name, &iri)), &meta)?;
        }
        Ok(())
    }

    fn subject(&mut self, iri: &str, name_and_type: Option<(&str, &str)>, meta: &Attributes) -> Result<()> {
        self.open(iri, name_and_type, meta)?;
        self.close(meta)
    }

    fn open(&mut self, iri: &str, name_and_type: Option<(&str, &str)>, meta: &Attributes) -> Result<()> {
        self.body.extend_from_slice(b"  <rdf:Description");
        attribute("rdf:about", relative(iri, &self.iris.home), &mut self.body)?;
        self.body.extend_from_slice(b">\n");
        let Some((name, class)) = name_and_type else { return Ok(()) };
        if meta.get("Label").is_none() {
            self.element("rdfs:label", name, "@en")?;
        }
        self.resource("rdf:type", class)
    }

    fn close(&mut self, meta: &Attributes) -> Result<()> {
        let forms: HashMap<_, _> =
            meta.iter().filter_map(|(key, form)| Some((key.strip_suffix(".form")?, form))).collect();
        for (key, value) in meta.iter().filter(|(key, _)| !key.ends_with(".form")) {
            self.statement(key, value, forms.get(key).copied())?;
        }
        self.body.extend_from_slice(b"  </rdf:Description>\n");
        Ok(())
    }

    fn statement(&mut self, key: &str, value: &str, form: Option<&str>) -> Result<()> {
        match key.to_ascii_lowercase().as_str() {
            "iri" => Ok(()),
            "inherit" => items(value).try_for_each(|parent| self.resource("rdfs:subClassOf", &self.iris.named(parent))),
            "range" => self.resource("rdfs:range", &self.iris.named(value)),
            "type" => {
                let is_range = form.map_or(self.schema.enumeration(value).is_some(), |form| form == "range");
                self.resource(if is_range { "rdfs:range" } else { "cims:dataType" }, &self.iris.named(value))
            }
            "multiplicity" => self.resource("cims:multiplicity", &format!("{CIMS}M:{value}")),
            "inverserolename" => self.resource("cims:inverseRoleName", &self.iris.named(value)),
            "belongstocategory" => {
                self.resource("cims:belongsToCategory", &form.map_or_else(|| self.iris.category(value), str::to_owned))
            }
            "stereotype" => items(value).try_for_each(|word| match word {
                _ if UML_STEREOTYPES.contains(&word) => self.resource("cims:stereotype", &[UML, word].concat()),
                _ if word.contains("://") => self.resource("cims:stereotype", word),
                _ => self.element("cims:stereotype", word, "plain"),
            }),
            _ => {
                let is_count = |count: &str| count.parse::<usize>().is_ok_and(|count| count > 1);
                let form = form.or(self.usual_forms.get(key).copied()).unwrap_or("plain");
                let key = key.rsplit_once('#').filter(|(_, count)| is_count(count)).map_or(key, |(key, _)| key);
                let (namespace, local) = self.predicate(key);
                self.other(namespace, local, value, form)
            }
        }
    }

    fn predicate<'k>(&self, key: &'k str) -> (&'a str, &'k str) {
        let standard = TEXTS.iter().find(|(known, ..)| known.eq_ignore_ascii_case(key));
        let prefixed = || {
            let (prefix, local) = key.split_once(':').filter(|(_, local)| names::is_xml_name(local))?;
            let (_, iri) = self.schema.namespaces.iter().find(|(known, iri)| known == prefix && !iri.is_empty())?;
            Some((iri.as_str(), local))
        };
        standard.map(|&(_, namespace, local)| (namespace, local)).or_else(prefixed).unwrap_or((META, key))
    }

    fn other(&mut self, namespace: &str, local: &str, value: &str, form: &str) -> Result<()> {
        let local = if namespace == META { names::encode(local) } else { local.into() };
        let name = format!("{}:{local}", self.prefixes.declare("cime", namespace));
        if form == "resource" { self.resource(&name, value) } else { self.element(&name, value, form) }
    }

    fn resource(&mut self, name: &str, iri: &str) -> Result<()> {
        write!(self.body, "    <{name}")?;
        attribute("rdf:resource", relative(iri, &self.iris.home), &mut self.body)?;
        Ok(self.body.write_all(b"/>\n")?)
    }

    fn element(&mut self, name: &str, text: &str, form: &str) -> Result<()> {
        let out = &mut self.body;
        write!(out, "    <{name}")?;
        match (form, form.strip_prefix('@')) {
            ("plain", _) => {}
            ("xml" | "markup", _) => attribute("rdf:parseType", "Literal", out)?,
            (_, Some(language)) => attribute("xml:lang", language, out)?,
            (datatype, None) => attribute("rdf:datatype", datatype, out)?,
        }
        out.push(b'>');
        if form == "markup" && is_balanced(text) {
            out.extend_from_slice(text.as_bytes());
        } else {
            escape::content(text.as_bytes(), out)?;
        }
        Ok(writeln!(out, "</{name}>")?)
    }
}

/// Whether markup stays inside the element around it. It may have been edited since it was read.
fn is_balanced(markup: &str) -> bool {
    xml::parse(&format!("<a><b>{markup}</b></a>"), &Limits::default()).is_ok_and(|(root, _)| root.children.len() == 1)
}

fn relative<'a>(iri: &'a str, home: &str) -> &'a str {
    let fragment = home.strip_suffix('#').and_then(|base| iri.strip_prefix(base));
    fragment.filter(|fragment| fragment.starts_with('#')).unwrap_or(iri)
}

fn attribute(name: &str, value: &str, out: &mut Vec<u8>) -> Result<()> {
    write!(out, " {name}=\"")?;
    escape::attribute(value.as_bytes(), out)?;
    out.push(b'"');
    Ok(())
}
