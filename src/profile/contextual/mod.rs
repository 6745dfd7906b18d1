//! A contextual model: a profile with every name resolved and mapped, and found sound.
//!
//! The two generators and the messages all read this one form, so they cannot disagree.

mod classes;
mod documentation;
mod names;
mod properties;
mod resolve;
mod tightening;
mod unions;

pub(super) use documentation::{Categorized, Documentation};
pub(super) use names::{alphabetical, mapped_name, uri};

use super::value::{Basic, Restriction};
use crate::error::{Report, quoted};
use crate::schema::{Bounds, Class, Schema};

/// A position in [`Contextual::types`].
pub(super) type TypeId = usize;

#[derive(Debug)]
pub(super) struct Contextual {
    /// The profile as a class, with a property for each root class.
    pub envelope: Type,
    pub has_envelope: bool,
    pub namespace: String,
    pub version: Option<String>,
    pub types: Vec<Type>,
    pub report: Report,
}

/// What every artefact has.
#[derive(Clone, Debug, Default)]
pub(super) struct Label {
    /// The mapped name.
    pub name: String,
    pub origin: Origin,
    pub documentation: Documentation,
    pub line: u64,
}

/// The CIM artefact that one of the profile is based on.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Origin {
    /// With its closing `#` or `/`.
    pub namespace: String,
    /// The class that declares a property, or the enumeration that holds a literal.
    pub owner: Option<String>,
    pub name: String,
}

impl Origin {
    /// The names of a class and its superclasses in the built-in dictionary of its namespace, nearest first.
    pub fn known_lineage(&self) -> impl Iterator<Item = &'static str> + use<> {
        let known = Schema::for_namespace(&self.namespace).map(|dictionary| dictionary.lineage(&self.name));
        known.into_iter().flatten().map(Class::name)
    }

    /// The value of `modelReference`.
    pub fn reference(&self) -> String {
        let owner = self.owner.as_ref().map(|owner| format!("{owner}.")).unwrap_or_default();
        uri(&self.namespace) + &uri(&(owner + &self.name)).replace('#', "%23")
    }
}

#[derive(Clone, Debug)]
pub(super) struct Type {
    pub label: Label,
    pub definition: Definition,
    /// The location and namespace of an XML schema that someone else keeps, and that defines it.
    pub external: Option<(String, Option<String>)>,
    /// Whether its objects are defined in other models, and only described by this profile.
    pub is_description: bool,
}

#[derive(Clone, Debug)]
pub(super) enum Definition {
    /// Properties are in the order of IEC 62361-100, without the inherited ones. A class that tightens one
    /// of those holds them all, and has no superclass.
    Structured {
        superclass: Option<TypeId>,
        properties: Vec<Property>,
    },
    Compound(Vec<Property>),
    Simple(Restriction),
    Data(Box<DataType>),
    Enumeration(Enumeration),
}

#[derive(Clone, Debug)]
pub(super) struct DataType {
    /// Its referent is a basic type or an enumeration.
    pub value: Property,
    /// The facets of a value of a basic type.
    pub restriction: Option<Restriction>,
    /// Unit, multiplier and the like.
    pub related: Vec<Property>,
}

#[derive(Clone, Debug)]
pub(super) struct Enumeration {
    /// The type of the codes, if it is a code list.
    pub code_type: Option<Basic>,
    pub literals: Vec<Literal>,
}

#[derive(Clone, Debug)]
pub(super) struct Literal {
    pub label: Label,
    /// What a message says for it: its code in a code list, and otherwise its name.
    pub code: String,
    /// Whether it is a local extension of the list.
    pub is_local: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Property {
    pub label: Label,
    pub bounds: Bounds,
    /// One element, or for a union one for each subclass.
    pub branches: Vec<Branch>,
    pub is_union: bool,
    /// Whether it is a simple property, as against an object or compound property.
    pub is_simple: bool,
    /// The name of its exclusive property group.
    pub group: Option<String>,
    pub order: Option<i64>,
    pub preset: Option<Preset>,
    /// The role at the other end of an association.
    pub inverse: Option<String>,
    /// Whether it is one of several uses of a role, each named after the subclass that it leads to.
    pub is_by_subclass: bool,
    /// The `Unit` of its row.
    pub unit: Option<String>,
}

/// An element of a message.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Branch {
    pub name: String,
    pub referent: Referent,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Referent {
    Basic(Basic),
    Defined(TypeId),
    /// An object by reference. The profile need not define its class.
    Reference {
        class: String,
        origin: Origin,
        defined: Option<TypeId>,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Preset {
    Fixed(String),
    Default(String),
}

impl Preset {
    pub fn value(&self) -> &str {
        let (Self::Fixed(value) | Self::Default(value)) = self;
        value
    }
}

impl Type {
    /// The properties that a structured or compound class declares itself.
    pub fn properties(&self) -> &[Property] {
        match &self.definition {
            Definition::Structured { properties, .. } | Definition::Compound(properties) => properties,
            _ => &[],
        }
    }

    pub fn superclass(&self) -> Option<TypeId> {
        if let Definition::Structured { superclass, .. } = self.definition { superclass } else { None }
    }
}

impl Referent {
    /// The type of the profile that it is, or refers to.
    pub fn defined(&self) -> Option<TypeId> {
        match self {
            Self::Defined(id) => Some(*id),
            Self::Reference { defined, .. } => *defined,
            Self::Basic(_) => None,
        }
    }

    /// The CIM class that it is based on.
    pub fn origin<'a>(&'a self, types: &'a [Type]) -> Option<&'a Origin> {
        match self {
            Self::Defined(id) => Some(&types[*id].label.origin),
            Self::Reference { origin, .. } => Some(origin),
            Self::Basic(_) => None,
        }
    }
}

impl Enumeration {
    pub fn basic(&self) -> Basic {
        self.code_type.unwrap_or(Basic::String)
    }
}

impl Property {
    pub fn is_mrid(&self) -> bool {
        self.is_simple && self.label.name == "mRID"
    }

    /// Where it stands in the alphabetical order of clause 5.16, under one of its names.
    pub fn alphabetical_place(&self, name: &str) -> impl Ord + use<> {
        (!self.is_mrid(), !self.is_simple, alphabetical(name))
    }
}

impl Contextual {
    /// A class and its superclasses, the most general first.
    pub fn generations<'a>(&'a self, class: &'a Type) -> Vec<&'a Type> {
        let mut generations = Vec::from_iter(lineage(&self.types, class));
        generations.reverse();
        generations
    }

    /// The basic type in which the values of a referent are written, unless they have structure.
    pub fn basic_of(&self, referent: &Referent) -> Option<Basic> {
        match referent {
            Referent::Basic(basic) => Some(*basic),
            Referent::Defined(id) => match &self.types[*id].definition {
                Definition::Simple(restriction) => Some(restriction.basic),
                Definition::Enumeration(enumeration) => Some(enumeration.basic()),
                _ => None,
            },
            Referent::Reference { .. } => None,
        }
    }

    /// Whether a text is a value of a referent without structure, as [`Restriction::check`] says it.
    pub fn check_value(&self, referent: &Referent, text: &str) -> Result<bool, String> {
        let defined = match referent {
            Referent::Basic(basic) => return Restriction::from(*basic).check(text),
            Referent::Defined(id) => Some(&self.types[*id]),
            Referent::Reference { .. } => None,
        };
        match defined.map(|defined| (&defined.label.name, &defined.definition)) {
            Some((_, Definition::Simple(restriction))) => restriction.check(text),
            Some((name, Definition::Enumeration(Enumeration { literals, .. }))) => {
                // A list without literals is open.
                let is_listed = literals.is_empty() || literals.iter().any(|literal| literal.code == text);
                if is_listed { Ok(true) } else { Err(format!("{} is no value of {}", quoted(text), quoted(name))) }
            }
            _ => Err(format!("{} stands where a structure must", quoted(text))),
        }
    }
}

/// A class and its superclasses, nearest first.
fn lineage<'a>(types: &'a [Type], class: &'a Type) -> impl Iterator<Item = &'a Type> {
    std::iter::successors(Some(class), |class| types.get(class.superclass()?))
}
