//! The statements about one subject as meta-attributes.

use hashbrown::{HashMap, HashSet};

use super::graph::{Form, Graph, Node, Statement};
use super::vocabulary::{CIMS, META, RDF, RDFS, TEXTS, UML, UML_STEREOTYPES, split};
use crate::error::{Diagnostic, ErrorKind, quoted};
use crate::names;
use crate::schema::Schema;
use crate::syntax::Attributes;

/// Meta-attributes so common that the root says once how they are written.
const USUAL_FORMS: [&str; 3] = ["Comment", "isFixed", "isDefault"];

/// Fills a schema, and remembers the name that each IRI was given in it.
pub(super) struct Describer<'a> {
    pub graph: &'a Graph,
    pub schema: Schema,
    /// The classes whose instances are values, not objects.
    pub value_types: HashSet<&'a str>,
    pub enumerations: HashSet<&'a str>,
    /// Each name that was given, with its IRI.
    pub given: Vec<(String, &'a str)>,
    names: HashMap<&'a str, usize>,
    taken: HashSet<String>,
    usual_forms: HashMap<&'static str, String>,
}

impl<'a> Describer<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        let mut schema = Schema::default();
        for (prefix, iri) in &graph.namespaces {
            schema.declare(prefix, iri);
        }
        schema.meta.extend(graph.base.as_deref().map(|base| ("xml:base", base)));
        schema.report.extend(graph.warning.clone());
        let (value_types, enumerations, given, names, taken, usual_forms) = Default::default();
        Self { graph, schema, value_types, enumerations, given, names, taken, usual_forms }
    }

    /// The local name of an IRI, after a prefix if another IRI has that name already.
    pub fn name(&mut self, iri: &'a str) -> String {
        if let Some(&position) = self.names.get(iri) {
            return self.given[position].0.clone();
        }
        let (namespace, local) = split(iri);
        let mut name = names::decode(local).into_owned();
        if name.is_empty() || !self.taken.insert(name.clone()) {
            name = format!("{}:{name}", self.schema.declare("", namespace));
        }
        self.names.insert(iri, self.given.len());
        self.given.push((name.clone(), iri));
        name
    }

    /// The meta-attributes of the subject called `name`, but for what its place in the schema says.
    pub fn meta(&mut self, subject: &Node, name: &str, is_implicit: impl Fn(&Statement) -> bool) -> Attributes {
        let (mut meta, mut counts) = (Attributes::new(), HashMap::<String, usize>::new());
        let (mut parents, mut stereotypes, mut seen) = (Vec::new(), Vec::new(), HashSet::new());
        for statement in self.graph.statements(subject).iter().filter(|statement| !is_implicit(statement)) {
            let Some(object) = self.simple(statement) else { continue };
            if !seen.insert((&statement.namespace, &statement.local, object)) {
                continue;
            }
            match (&*statement.namespace, statement.local.as_str(), object) {
                (RDFS, "label", Node::Literal(label, _)) if **label == *name => {}
                (RDFS, "subClassOf", Node::Iri(parent)) => parents.push(self.name(parent)),
                (CIMS, "stereotype", Node::Literal(text, _)) => stereotypes.push(&**text),
                (CIMS, "stereotype", Node::Iri(iri)) => {
                    stereotypes.push(iri.strip_prefix(UML).filter(|name| UML_STEREOTYPES.contains(name)).unwrap_or(iri))
                }
                _ => match self.term(statement, object, &counts) {
                    Some((key, value)) => {
                        counts.insert(key.to_owned(), 1);
                        meta.push(key, value);
                        meta.extend(self.unusual_form(key, statement).map(|form| (format!("{key}.form"), form)));
                    }
                    None => self.other(statement, object, &mut counts, &mut meta),
                },
            }
        }
        let lists = [("Inherit", parents.join(",")), ("Stereotype", stereotypes.join(","))];
        meta.extend(lists.into_iter().filter(|(_, list)| !list.is_empty()));
        meta
    }

    /// The object of a statement. Old files wrap a text in a node of its own, which is taken off.
    fn simple(&mut self, statement: &'a Statement) -> Option<&'a Node> {
        match (&statement.object, self.graph.statements(&statement.object)) {
            (Node::Blank(_), [only]) if only.is(RDFS, "Literal") || only.is(RDF, "value") => {
                only.object.text().map(|_| &only.object)
            }
            (Node::Blank(_), _) => {
                let message =
                    format!("{} is left out: a schema cannot hold a node with no name", quoted(&statement.local));
                let warning = Diagnostic::new(ErrorKind::Inexpressible, message).at_line(statement.line);
                self.schema.report.push(warning.into_warning());
                None
            }
            (object, _) => Some(object),
        }
    }

    /// The first statement of a kind that names another part of the schema.
    fn term(
        &mut self,
        said: &Statement,
        object: &'a Node,
        counts: &HashMap<String, usize>,
    ) -> Option<(&'static str, String)> {
        let iri = object.iri()?;
        let is_value = |iri| self.value_types.contains(iri) || iri == [RDFS, "Literal"].concat() || is_xsd(iri);
        let key = match (&*said.namespace, said.local.as_str()) {
            (CIMS, "dataType") => "Type",
            (RDFS, "range") if self.enumerations.contains(iri) || is_value(iri) => "Type",
            (RDFS, "range") => "Range",
            (CIMS, "inverseRoleName") => "inverseRoleName",
            (CIMS, "multiplicity") if split(iri).1.starts_with("M:") => "Multiplicity",
            (CIMS, "belongsToCategory") => "belongsToCategory",
            _ => return None,
        };
        (!counts.contains_key(key)).then(|| match key {
            "Multiplicity" => (key, split(iri).1.trim_start_matches("M:").to_owned()),
            "belongsToCategory" => (key, category_name(iri)),
            _ => (key, self.name(iri)),
        })
    }

    /// What it takes to write a term back as it was, where its name is not enough.
    fn unusual_form(&self, key: &str, said: &'a Statement) -> Option<&'a str> {
        let iri = said.object.iri()?;
        match key {
            // An enumeration is usually given as a range, and any other type as a data type.
            "Type" => (self.enumerations.contains(iri) != (said.local == "range")).then_some(&said.local),
            "belongsToCategory" => {
                let usual =
                    format!("{}#Package_", self.graph.base.as_deref().unwrap_or_default().trim_end_matches('#'));
                (!self.graph.is_a(&said.object, CIMS, "ClassCategory") && !iri.starts_with(&usual)).then_some(iri)
            }
            _ => None,
        }
    }

    /// Any other statement: its predicate names the meta-attribute, and `#2` a second of its kind.
    fn other(&mut self, said: &Statement, object: &Node, counts: &mut HashMap<String, usize>, meta: &mut Attributes) {
        let mut key = match TEXTS.iter().find(|(_, namespace, local)| said.is(namespace, local)) {
            Some((key, ..)) => (*key).to_owned(),
            None if *said.namespace == *META => names::decode(&said.local).into_owned(),
            None => format!("{}:{}", self.schema.declare("", &said.namespace), said.local),
        };
        let count = counts.entry(key.clone()).or_default();
        *count += 1;
        if *count > 1 {
            key = format!("{key}#{count}");
        }
        let (value, form) = match object {
            Node::Iri(iri) => (iri, "resource".to_owned()),
            Node::Literal(text, form) => (text, form_name(form)),
            Node::Blank(_) => return,
        };
        let usual = USUAL_FORMS.iter().find(|usual| **usual == key).map_or("plain", |usual| {
            self.usual_forms.entry(usual).or_insert_with(|| {
                let first = match form.as_str() {
                    "markup" => "xml",
                    "resource" => "plain",
                    text => text,
                };
                self.schema.meta.extend((first != "plain").then(|| (format!("{usual}.form"), first)));
                first.to_owned()
            })
        });
        let unusual = (form != usual).then(|| (format!("{key}.form"), form));
        meta.push(key, &**value);
        meta.extend(unusual);
    }
}

pub(super) fn category_name(iri: &str) -> String {
    let local = split(iri).1;
    names::decode(local.strip_prefix("Package_").unwrap_or(local)).into_owned()
}

fn is_xsd(iri: &str) -> bool {
    iri.starts_with("http://www.w3.org/2001/XMLSchema#")
}

fn form_name(form: &Form) -> String {
    match form {
        Form::Plain => "plain".into(),
        Form::Language(language) => format!("@{language}"),
        Form::Datatype(iri) => iri.to_string(),
        Form::XmlText => "xml".into(),
        Form::Markup => "markup".into(),
    }
}
