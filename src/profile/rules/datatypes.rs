//! Datatype rules (clauses 6.4.1 to 6.4.4, and Annex C).

use hashbrown::HashMap;

use super::bases::{Artefact, Members, is_qualified};
use super::constraints::Space;
use super::{Checker, Place, Rule, attributes};
use crate::error::quoted;
use crate::profile::value::{Basic, Facet};
use crate::profile::vocabulary::{Kind, Meta, local_name, place_of, referent_name};
use crate::schema::{Attribute, Class, Enumeration, Literal, Schema};
use crate::syntax::Attributes;

impl<'a> Checker<'a> {
    pub(super) fn primitive(&mut self, class: &Class) {
        let place = (class.name(), class.line);
        if Kind::of(class) != Kind::Primitive {
            self.find(["AP1"; 2], place, "it lacks the stereotype `Primitive`");
        }
        let bases = class.meta().based_on().map(local_name).into_iter().chain(class.meta().get("Type"));
        if let Some(other) = bases.chain(class.parents()).find(|other| !other.eq_ignore_ascii_case(class.name())) {
            self.find(["AP2"; 2], place, format!("it is a primitive, and derived from {}", quoted(other)));
        }
        match Basic::named(class.name()) {
            Some(basic) => self.constraints(&[["AP3"; 2]], place, basic, class.meta()),
            None if self.parent.class(class.name()).is_some() => {}
            None => self.find(["GD1"; 2], place, "it is no primitive of the CIM"),
        }
    }

    pub(super) fn enumeration(&mut self, enumeration: &Enumeration) {
        let place = (enumeration.name(), enumeration.line);
        let base = self.bases.of(Artefact::Enumeration(enumeration));
        self.class_naming(place, enumeration.meta(), base.map(Artefact::name));
        let Some(Artefact::Enumeration(base)) = base else {
            return self.find(["GD1"; 2], place, "it is based on no enumeration of the parent");
        };
        self.derived_name(["DE1", "DE3"], place, base.name());
        const WITHIN: Rule = ["DE2", "DE4"];
        let name = quoted(base.name());
        let known: HashMap<_, _> = base.literals().iter().map(|literal| (literal.name(), literal)).collect();
        // A list without literals is open, unless others keep it or it says that it has all of its base's.
        let is_kept_elsewhere = ["SchemaLocation", "Literals"].iter().any(|it| enumeration.meta().get(it).is_some());
        if enumeration.literals().is_empty() && !known.is_empty() && !is_kept_elsewhere {
            self.find(WITHIN, place, format!("it has no literals, so it takes any text, which {name} does not"));
        }
        for literal in enumeration.literals().iter().filter(|_| !known.is_empty()) {
            let Some(theirs) = known.get(literal.name()) else {
                self.find(WITHIN, place, format!("{name} has no literal {}", quoted(literal.name())));
                continue;
            };
            let own = code_of(enumeration, literal).unwrap_or(literal.name());
            if let Some(code) = code_of(base, theirs).filter(|code| *code != own) {
                self.find(
                    WITHIN,
                    place,
                    format!("{name} has the code {} for {}", quoted(code), quoted(literal.name())),
                );
            }
        }
    }

    /// A CIMdatatype, or a simple type, which is short for one with a value alone.
    pub(super) fn datatype(&mut self, class: &'a Class, base: Option<Artefact<'a>>) {
        let place = (class.name(), class.line);
        if Kind::of(class) == Kind::Structured {
            self.find(["", "D9"], place, "it lacks the stereotype `CIMDatatype`");
        }
        let base = match base {
            Some(Artefact::Primitive(basic)) => Err(basic),
            Some(Artefact::Class(base)) if matches!(Kind::of(base), Kind::Data | Kind::Simple) => Ok(base),
            _ => return self.find(["GD1"; 2], place, "it is based on no primitive or CIMdatatype of the parent"),
        };
        let base_name = base.map_or_else(|basic| basic.name(), Class::name);
        self.derived_name(["D1", "D10"], place, base_name);
        if base.is_err() && (class.name() == base_name || !is_qualified(class.name(), base_name)) {
            self.find(["DP1"; 2], place, format!("a restricted primitive must be named `Qualifier_{base_name}`"));
        }
        let theirs = base.map_or_else(
            |basic| Some((basic.name(), None)),
            |base| value_of(self.parent, base).map(|(name, meta, _)| (name, Some(meta))),
        );
        self.value(class, theirs, base.is_err());
        let Ok(base) = base else { return };
        let members = Members::of(self.parent, base);
        for row in class.attributes().iter().filter(|row| row.name() != "value") {
            self.attribute(class, base, row, &members, &attributes::OF_DATATYPE);
        }
        self.mandatory_attributes(class, base, &members, &attributes::OF_DATATYPE);
    }

    /// `theirs` is the type of the base's value, and the meta-attributes that hold its facets.
    fn value(&mut self, class: &Class, theirs: Option<(&str, Option<&Attributes>)>, restricts_primitive: bool) {
        const VALUE: Rule = ["D2", "D11"];
        let Some((type_name, meta, row)) = value_of(self.schema, class) else {
            return self.find(VALUE, (class.name(), class.line), "it has no attribute `value`");
        };
        let name = row.map_or_else(|| class.name().to_owned(), |row| place_of(class, row));
        let place = (name.as_str(), row.map_or(class.line, |row| row.line));
        if row.is_some_and(|row| row.bounds().is_none_or(|bounds| bounds.least == 0)) {
            self.find(VALUE, place, "the value must be mandatory");
        }
        let own = Artefact::named(self.schema, type_name);
        let expected = theirs.and_then(|(name, _)| Artefact::named(self.parent, name));
        // An enumeration is how a value of any primitive is restricted to a list.
        if !matches!((own, expected), (Some(Artefact::Enumeration(_)), Some(Artefact::Primitive(_)))) {
            self.derived(VALUE, place, type_name, expected);
        }
        if meta.get(Facet::Enumeration.name()).is_some() {
            self.find(["D8", "D17"], place, "its values are listed in a facet, and must be an enumeration type");
        }
        let Some(space) = Space::of(self.schema, type_name, meta) else { return };
        let rules = [["D7", "D16"], if restricts_primitive { ["PC1"; 2] } else { [""; 2] }];
        self.constraints(&rules, place, space.basic, meta);
        if let Some(theirs) = theirs.and_then(|(name, meta)| Space::of(self.parent, name, meta?)) {
            self.widening(rules[0], place, &space, &theirs.facets, "the parent's");
        }
    }

    pub(super) fn derived_type(&mut self, rule: Rule, place: Place<'_>, row: &Attribute, base: &Attribute) {
        let expected = referent_name(self.parent, base).and_then(|name| Artefact::named(self.parent, name));
        self.derived(rule, place, referent_name(self.schema, row).unwrap_or("String"), expected);
    }

    /// A type of the profile must be based on the one that the parent has in its place.
    fn derived(&mut self, rule: Rule, place: Place<'_>, name: &str, expected: Option<Artefact<'_>>) {
        let base = match Artefact::named(self.schema, name) {
            // One with no base has a finding of its own.
            Some(own) => self.bases.of(own),
            None if Artefact::named(self.parent, name).is_some() => Artefact::named(self.parent, name),
            None => return self.find(rule, place, format!("its type {} is defined nowhere", quoted(name))),
        };
        if let Some((_, expected)) = base.zip(expected).filter(|(base, expected)| base.name() != expected.name()) {
            self.find(rule, place, format!("its type {} is not based on {}", quoted(name), quoted(expected.name())));
        }
    }
}

/// The code that a literal states.
fn code_of<'a>(list: &Enumeration, literal: &'a Literal) -> Option<&'a str> {
    let is_code_list = list.meta().get("CodeType").is_some() || list.meta().has_stereotype("CodeList");
    literal.meta().get("Code").or(literal.value().filter(|_| is_code_list))
}

/// The type of a datatype's value, the meta-attributes that hold its facets, and its row if it has one.
pub(super) fn value_of<'a>(
    schema: &Schema,
    class: &'a Class,
) -> Option<(&'a str, &'a Attributes, Option<&'a Attribute>)> {
    match class.attributes().iter().find(|row| row.name() == "value") {
        Some(row) => Some((referent_name(schema, row).unwrap_or("String"), row.meta(), Some(row))),
        None => Some((class.meta().get("Type")?, class.meta(), None)),
    }
}
