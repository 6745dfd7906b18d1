//! RDF/XML as statements, however it is nested. Meant for schemas and profiles, which are small.

use std::sync::Arc;

use hashbrown::HashMap;

use super::vocabulary::RDF;
use crate::error::{Diagnostic, Error, ErrorKind, Result, quoted};
use crate::syntax::ReadOptions;
use crate::xml::{self, Element, XML};

/// A subject or an object.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    /// Resolved against `xml:base`, if there is one.
    Iri(Arc<str>),
    Blank(usize),
    Literal(Arc<str>, Form),
}

/// How a literal was written.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Form {
    Plain,
    Language(Arc<str>),
    Datatype(Arc<str>),
    /// `parseType="Literal"` around text alone. References are resolved.
    XmlText,
    /// `parseType="Literal"` around elements. The literal is their source.
    Markup,
}

impl Node {
    pub fn iri(&self) -> Option<&str> {
        if let Self::Iri(iri) = self { Some(iri) } else { None }
    }

    pub fn text(&self) -> Option<&str> {
        if let Self::Literal(text, _) = self { Some(text) } else { None }
    }

    fn in_rdf(local: &str) -> Self {
        Self::Iri([RDF, local].concat().into())
    }
}

/// What is said of a subject.
#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub namespace: Arc<str>,
    pub local: String,
    pub object: Node,
    pub line: u64,
}

impl Statement {
    pub fn is(&self, namespace: &str, local: &str) -> bool {
        self.local == local && *self.namespace == *namespace
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Graph {
    /// Every prefix that the document declares, and its IRI.
    pub namespaces: Vec<(String, String)>,
    /// The root's `xml:base`.
    pub base: Option<String>,
    /// A doubt about the encoding.
    pub warning: Option<Diagnostic>,
    subjects: Vec<(Node, Vec<Statement>)>,
    positions: HashMap<Node, usize>,
}

impl Graph {
    pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Self> {
        let read = || {
            let (text, warning) = xml::decode(bytes, options.encoding)?;
            let (root, namespaces) = xml::parse(&text, &options.limits)?;
            if !root.is(RDF, "RDF") {
                return Err(fault(&root, format!("the root {} is not the `RDF` of {RDF}", quoted(root.written))));
            }
            let base = root.attribute(XML, "base").map(str::to_owned);
            let graph = Self { namespaces, base, warning, ..Self::default() };
            let mut walk = Walk { text: &text, graph, labels: HashMap::new(), blanks: 0 };
            let scope = Scope::default().inside(&root);
            root.children.iter().try_for_each(|child| walk.node(child, &scope).map(drop))?;
            Ok(walk.graph)
        };
        read().map_err(|error: Error| error.in_file(options.name.as_deref()))
    }

    /// Each subject with its statements, in the order of the document.
    pub fn subjects(&self) -> impl Iterator<Item = (&Node, &[Statement])> {
        self.subjects.iter().map(|(subject, statements)| (subject, statements.as_slice()))
    }

    pub fn statements(&self, subject: &Node) -> &[Statement] {
        self.positions.get(subject).map_or(&[], |&position| &self.subjects[position].1)
    }

    pub fn objects<'a>(&'a self, subject: &Node, namespace: &str, local: &str) -> impl Iterator<Item = &'a Node> {
        let said = self.statements(subject).iter().filter(move |statement| statement.is(namespace, local));
        said.map(|statement| &statement.object)
    }

    pub fn object<'a>(&'a self, subject: &Node, namespace: &str, local: &str) -> Option<&'a Node> {
        self.objects(subject, namespace, local).next()
    }

    /// Whether `rdf:type` gives a subject this type.
    pub fn is_a(&self, subject: &Node, namespace: &str, local: &str) -> bool {
        self.objects(subject, RDF, "type")
            .any(|class| class.iri().and_then(|iri| iri.strip_prefix(namespace)) == Some(local))
    }

    /// The line of the first statement about a subject, or 0.
    pub fn line(&self, subject: &Node) -> u64 {
        self.statements(subject).first().map_or(0, |statement| statement.line)
    }

    /// The items of an RDF list. A cell with no item is passed over, and a broken link or a cycle ends it.
    pub fn list<'a>(&'a self, head: &'a Node) -> Vec<&'a Node> {
        let mut seen = hashbrown::HashSet::new();
        let cells = std::iter::successors(Some(head), |cell| self.object(cell, RDF, "rest"));
        cells.take_while(|&cell| seen.insert(cell)).filter_map(|cell| self.object(cell, RDF, "first")).collect()
    }

    fn add(&mut self, subject: &Node, (namespace, local): (Arc<str>, &str), object: Node, line: u64) {
        let position = *self.positions.entry(subject.clone()).or_insert(self.subjects.len());
        if position == self.subjects.len() {
            self.subjects.push((subject.clone(), Vec::new()));
        }
        self.subjects[position].1.push(Statement { namespace, local: local.to_owned(), object, line });
    }
}

/// What an element inherits from those around it.
#[derive(Clone, Default)]
struct Scope {
    base: Arc<str>,
    language: Option<Arc<str>>,
}

impl Scope {
    fn inside(&self, element: &Element<'_>) -> Self {
        Self {
            base: element.attribute(XML, "base").map_or_else(|| self.base.clone(), |base| self.resolve(base)),
            language: element.attribute(XML, "lang").map(Arc::from).or_else(|| self.language.clone()),
        }
    }

    fn resolve(&self, reference: &str) -> Arc<str> {
        let document = self.base.split('#').next().unwrap_or_default();
        let has_scheme = reference.split(['/', '#', '?']).next().is_some_and(|start| start.contains(':'));
        if has_scheme {
            return reference.into();
        }
        if reference.is_empty() || reference.starts_with('#') {
            return [document, reference].concat().into();
        }
        let host = document.find("://").map_or(0, |at| at + 3);
        let (origin, path) = document.split_at(document[host..].find('/').map_or(document.len(), |at| host + at));
        let mut segments: Vec<_> = path.split('/').skip(1).filter(|_| !reference.starts_with('/')).collect();
        segments.pop();
        for segment in reference.trim_start_matches('/').split('/').filter(|&segment| segment != ".") {
            if segment == ".." { segments.truncate(segments.len().saturating_sub(1)) } else { segments.push(segment) }
        }
        if origin.is_empty() { reference.into() } else { format!("{origin}/{}", segments.join("/")).into() }
    }

    fn literal(&self, text: &str) -> Node {
        let language = self.language.clone().filter(|language| !language.is_empty());
        Node::Literal(text.into(), language.map_or(Form::Plain, Form::Language))
    }
}

/// Recurses as deep as the elements nest, which the XML parser has bounded.
struct Walk<'a> {
    text: &'a str,
    graph: Graph,
    labels: HashMap<String, usize>,
    blanks: usize,
}

impl Walk<'_> {
    fn node(&mut self, element: &Element<'_>, outer: &Scope) -> Result<Node> {
        let scope = outer.inside(element);
        let subject = match (syntax(element, "about"), syntax(element, "ID")) {
            (Some(about), _) => Node::Iri(scope.resolve(about)),
            (None, Some(id)) => Node::Iri(scope.resolve(&format!("#{id}"))),
            (None, None) => self.blank(syntax(element, "nodeID")),
        };
        if !element.is(RDF, "Description") {
            let class = Node::Iri([&element.namespace, element.local].concat().into());
            self.graph.add(&subject, (RDF.into(), "type"), class, element.line);
        }
        self.describe(&subject, element, &scope)?;
        Ok(subject)
    }

    /// Takes the attributes and the children of `element` as properties of `subject`.
    fn describe(&mut self, subject: &Node, element: &Element<'_>, scope: &Scope) -> Result<()> {
        if element.has_text() {
            return Err(fault(element, format!("{} holds text where properties belong", quoted(element.written))));
        }
        for attribute in element.attributes.iter().filter(|attribute| is_property(attribute)) {
            let is_type = *attribute.namespace == *RDF && attribute.local == "type";
            let object =
                if is_type { Node::Iri(scope.resolve(&attribute.value)) } else { scope.literal(&attribute.value) };
            self.graph.add(subject, (attribute.namespace.clone(), attribute.local), object, element.line);
        }
        for property in &element.children {
            let object = self.object(property, &scope.inside(property))?;
            self.graph.add(subject, (property.namespace.clone(), property.local), object, property.line);
        }
        Ok(())
    }

    fn object(&mut self, property: &Element<'_>, scope: &Scope) -> Result<Node> {
        let (resource, label) = (syntax(property, "resource"), syntax(property, "nodeID"));
        let is_node = resource.or(label).is_some() || property.attributes.iter().any(is_property);
        match (syntax(property, "parseType"), property.children.as_slice()) {
            (Some("Collection"), items) => self.collection(items, scope),
            (Some("Resource"), _) => {
                let object = self.blank(None);
                self.describe(&object, property, scope).map(|()| object)
            }
            (Some(_), []) => Ok(Node::Literal(property.text.as_ref().into(), Form::XmlText)),
            (Some(_), _) => Ok(Node::Literal(self.source_inside(property)?.into(), Form::Markup)),
            (None, []) if is_node => {
                let object = resource.map_or_else(|| self.blank(label), |iri| Node::Iri(scope.resolve(iri)));
                self.describe(&object, property, scope).map(|()| object)
            }
            (None, []) => Ok(match syntax(property, "datatype") {
                Some(datatype) => Node::Literal(property.text.as_ref().into(), Form::Datatype(scope.resolve(datatype))),
                None => scope.literal(&property.text),
            }),
            (None, [only]) if !property.has_text() && !is_node => self.node(only, scope),
            (None, _) => Err(fault(property, format!("{} holds more than one value", quoted(property.written)))
                .with_help("markup in a text needs `rdf:parseType=\"Literal\"`")),
        }
    }

    fn collection(&mut self, items: &[Element<'_>], scope: &Scope) -> Result<Node> {
        let nodes = items.iter().map(|item| self.node(item, scope)).collect::<Result<Vec<_>>>()?;
        Ok(nodes.into_iter().zip(items).rev().fold(Node::in_rdf("nil"), |rest, (first, item)| {
            let cell = self.blank(None);
            self.graph.add(&cell, (RDF.into(), "first"), first, item.line);
            self.graph.add(&cell, (RDF.into(), "rest"), rest, item.line);
            cell
        }))
    }

    fn blank(&mut self, label: Option<&str>) -> Node {
        self.blanks += 1;
        Node::Blank(label.map_or(self.blanks, |label| *self.labels.entry_ref(label).or_insert(self.blanks)))
    }

    /// The source between an element's tags, with line ends as XML reads them.
    fn source_inside(&self, element: &Element<'_>) -> Result<String> {
        let source = self.text.get(element.offset..).unwrap_or_default();
        let mut reader = quick_xml::Reader::from_str(source);
        let span = match reader.read_event() {
            Ok(quick_xml::events::Event::Start(start)) => reader.read_to_end(start.name()).ok(),
            _ => None,
        };
        let inside = span.and_then(|span| source.get(span.start as usize..span.end as usize));
        let inside = inside.ok_or_else(|| fault(element, "the markup of this literal cannot be read".into()))?;
        Ok(inside.replace("\r\n", "\n").replace('\r', "\n"))
    }
}

/// One of RDF/XML's own attributes. Old files leave out their prefix.
fn syntax<'a>(element: &'a Element<'_>, local: &str) -> Option<&'a str> {
    element.attribute(RDF, local).or_else(|| element.attribute("", local))
}

fn is_property(attribute: &xml::Attribute<'_>) -> bool {
    match &*attribute.namespace {
        "" | XML => false,
        RDF => !matches!(attribute.local, "about" | "ID" | "nodeID" | "resource" | "datatype" | "parseType"),
        _ => true,
    }
}

fn fault(element: &Element<'_>, message: String) -> Error {
    Error::new(ErrorKind::Rdf, message).at_line(element.line)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nested_and_flat_forms_give_statements() {
        let text = r##"<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="urn:v#" xml:base="http://a/b/c#">
            <Thing rdf:ID="one">
              <items rdf:parseType="Collection"><Thing rdf:about="../d"/><rdf:Description rdf:nodeID="n"/></items>
              <part rdf:parseType="Resource"><note rdf:parseType="Literal">x<b>&amp;</b></note></part>
            </Thing>
            <rdf:Description rdf:nodeID="n"><note xml:lang="en">flat</note></rdf:Description>
            </rdf:RDF>"##;
        let graph = Graph::read(text.as_bytes(), &ReadOptions::new()).unwrap();
        let one = Node::Iri("http://a/b/c#one".into());
        assert!(graph.is_a(&one, "urn:v#", "Thing") && graph.line(&one) == 2);
        let items = graph.list(graph.object(&one, "urn:v#", "items").unwrap());
        assert_eq!(items[0].iri(), Some("http://a/d"));
        let note = |subject| graph.object(subject, "urn:v#", "note").unwrap().clone();
        assert_eq!(note(items[1]), Node::Literal("flat".into(), Form::Language("en".into())));
        assert_eq!(
            note(graph.object(&one, "urn:v#", "part").unwrap()),
            Node::Literal("x<b>&amp;</b>".into(), Form::Markup)
        );
    }
}
