//! Type definitions and their elements (clauses 5.3 to 5.13).

use hashbrown::HashMap;

use super::{Generator, annotation};
use crate::profile::contextual::{Branch, Definition, Enumeration, Label, Preset, Property, Referent, Type};
use crate::profile::markup::Markup;
use crate::profile::value::{Basic, Facet, Restriction};
use crate::schema::Bounds;

const MODEL_REFERENCE: &str = "sawsdl:modelReference";

pub(super) fn is_value_type(defined: &Type) -> bool {
    !matches!(defined.definition, Definition::Structured { .. } | Definition::Compound(_))
}

/// The name of the simple type that restricts the value of a data type, if one does.
pub(super) fn base_name(defined: &Type) -> Option<String> {
    let is_restricted = matches!(&defined.definition, Definition::Data(data) if data.restriction.is_some());
    is_restricted.then(|| format!("{}-base", defined.label.name))
}

impl Generator<'_> {
    pub(super) fn definitions(&self, defined: &Type) -> Vec<Markup> {
        let named = |kind| labelled(Markup::new(kind).attribute("name", &defined.label.name), &defined.label);
        match &defined.definition {
            Definition::Structured { superclass: Some(superclass), .. } => {
                let extension = extension(self.type_name(*superclass)).child(self.sequence(defined));
                vec![named("xs:complexType").child(Markup::new("xs:complexContent").child(extension))]
            }
            Definition::Structured { .. } | Definition::Compound(_) => {
                vec![named("xs:complexType").child(self.sequence(defined))]
            }
            Definition::Simple(space) => vec![named("xs:simpleType").child(restriction(space))],
            Definition::Enumeration(enumeration) => vec![named("xs:simpleType").child(literals(enumeration))],
            Definition::Data(data) => {
                let base_name = base_name(defined);
                let base = base_name.iter().zip(&data.restriction).map(|(name, space)| {
                    Markup::new("xs:simpleType").attribute("name", name).child(restriction(space))
                });
                let value = base_name.clone().or_else(|| self.referent_name(&data.value.branches.first()?.referent));
                let related = data.related.iter().map(|property| self.attribute(property));
                let content =
                    Markup::new("xs:simpleContent").child(extension(value.unwrap_or_default()).children(related));
                base.chain([named("xs:complexType").child(content)]).collect()
            }
        }
    }

    pub(super) fn sequence(&self, class: &Type) -> Markup {
        let mut groups: HashMap<&str, Vec<&Property>> = HashMap::new();
        for property in class.properties() {
            if let Some(group) = &property.group {
                groups.entry(group).or_default().push(property);
            }
        }
        // An exclusive group stands where its first member would.
        let particles = class.properties().iter().filter_map(|property| match &property.group {
            None => Some(self.particle(property)),
            Some(group) => {
                let members = groups.remove(group.as_str())?;
                Some(Markup::new("xs:choice").children(members.into_iter().map(|member| self.particle(member))))
            }
        });
        Markup::new("xs:sequence").children(particles)
    }

    fn particle(&self, property: &Property) -> Markup {
        if let (false, [only]) = (property.is_union, &property.branches[..]) {
            return self.element(property, only, Some(property.bounds));
        }
        let choice = labelled(occurring(Markup::new("xs:choice"), property.bounds), &property.label);
        choice.children(property.branches.iter().map(|branch| self.element(property, branch, None)))
    }

    fn element(&self, property: &Property, branch: &Branch, bounds: Option<Bounds>) -> Markup {
        let element = Markup::new("xs:element")
            .attribute("name", &branch.name)
            .optional("type", self.referent_name(&branch.referent));
        let element = labelled(preset(bounds.into_iter().fold(element, occurring), property, true), &property.label);
        let Referent::Reference { origin, .. } = &branch.referent else { return element };
        let attribute = |name| Markup::new("xs:attribute").attribute("name", name).attribute("type", "xs:string");
        let reference = Markup::new("xs:complexType")
            .attribute(MODEL_REFERENCE, origin.reference())
            .child(attribute("ref").attribute("use", "required"))
            .child(attribute("referenceType").attribute("default", "mRID").attribute("use", "optional"));
        element.child(reference)
    }

    fn attribute(&self, property: &Property) -> Markup {
        let usage = match property.bounds {
            Bounds { most: Some(0), .. } => "prohibited",
            Bounds { least: 0, .. } => "optional",
            _ => "required",
        };
        let type_name = property.branches.first().and_then(|branch| self.referent_name(&branch.referent));
        let attribute = Markup::new("xs:attribute").attribute("name", &property.label.name).optional("type", type_name);
        // XML Schema allows a default on an optional attribute only.
        labelled(preset(attribute, property, usage == "optional").attribute("use", usage), &property.label)
    }

    fn referent_name(&self, referent: &Referent) -> Option<String> {
        match referent {
            Referent::Basic(basic) => Some(basic_name(*basic)),
            Referent::Defined(id) => Some(self.type_name(*id)),
            Referent::Reference { .. } => None,
        }
    }
}

fn labelled(markup: Markup, label: &Label) -> Markup {
    let annotation = annotation::if_any(&label.documentation);
    markup.attribute(MODEL_REFERENCE, label.origin.reference()).children(annotation).line(label.line)
}

fn occurring(particle: Markup, bounds: Bounds) -> Markup {
    let max = bounds.most.map_or_else(|| "unbounded".to_owned(), |max| max.to_string());
    particle.attribute("minOccurs", bounds.least.to_string()).attribute("maxOccurs", max)
}

fn preset(markup: Markup, property: &Property, takes_default: bool) -> Markup {
    match &property.preset {
        Some(Preset::Fixed(value)) => markup.attribute("fixed", value),
        Some(Preset::Default(value)) if takes_default => markup.attribute("default", value),
        _ => markup,
    }
}

fn basic_name(basic: Basic) -> String {
    format!("xs:{}", basic.xs_name())
}

fn extension(base: String) -> Markup {
    Markup::new("xs:extension").attribute("base", base)
}

fn restriction(space: &Restriction) -> Markup {
    let facets = space.facets.iter().flat_map(|(facet, value)| {
        let values = match facet {
            Facet::MultipleOf => Vec::new(),
            Facet::Enumeration => value.split(',').collect(),
            _ => vec![value.as_str()],
        };
        values.into_iter().map(|value| Markup::new(format!("xs:{}", facet.name())).attribute("value", value))
    });
    Markup::new("xs:restriction").attribute("base", basic_name(space.basic)).children(facets)
}

fn literals(enumeration: &Enumeration) -> Markup {
    restriction(&enumeration.basic().into()).children(enumeration.literals.iter().map(|literal| {
        let value = Markup::new("xs:enumeration").attribute("value", &literal.code);
        match enumeration.code_type {
            Some(_) => {
                value.attribute(MODEL_REFERENCE, literal.label.origin.reference()).child(annotation::of_code(literal))
            }
            None => labelled(value, &literal.label),
        }
    }))
}
