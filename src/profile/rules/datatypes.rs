//! Datatype rules (clauses 6.4.1 to 6.4.4, and Annex C).

use std::cmp::Ordering;

use hashbrown::HashSet;

use super::bases::{Artefact, Members, is_qualified};
use super::{Checker, Place, Rule, attributes};
use crate::error::quoted;
use crate::profile::value::{Basic, Facet, Restriction};
use crate::profile::vocabulary::{Kind, Meta, local_name, place_of, referent_name};
use crate::schema::{Attribute, Class, Enumeration, Schema};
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
            Some(basic) => self.constraints(&[["AP3"; 2]], place, basic, class.meta(), None),
            None if self.parent.class(class.name()).is_some() => {}
            None => self.find(["GD1"; 2], place, "it is no primitive of the CIM"),
        }
    }

    pub(super) fn enumeration(&mut self, enumeration: &Enumeration) {
        let place = (enumeration.name(), enumeration.line);
        let base = self.bases.of(Artefact::Enumeration(enumeration));
        self.class_naming(place, base.map(Artefact::name));
        let Some(Artefact::Enumeration(base)) = base else {
            return self.find(["GD1"; 2], place, "it is based on no enumeration of the parent");
        };
        self.derived_name(["DE1", "DE3"], place, base.name());
        let known: HashSet<_> = base.literals().iter().map(|literal| literal.name()).collect();
        // A list without literals is open.
        for literal in enumeration.literals().iter().filter(|it| !known.is_empty() && !known.contains(it.name())) {
            self.find(
                ["DE2", "DE4"],
                place,
                format!("{} has no literal {}", quoted(base.name()), quoted(literal.name())),
            );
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
        if let Some(Artefact::Primitive(basic)) = own {
            let rules = [["D7", "D16"], if restricts_primitive { ["PC1"; 2] } else { [""; 2] }];
            self.constraints(&rules, place, basic, meta, theirs.and_then(|(_, meta)| meta));
        }
    }

    pub(super) fn derived_type(&mut self, rule: Rule, place: Place<'_>, row: &Attribute, base: &Attribute) {
        let expected = referent_name(self.parent, base).and_then(|name| Artefact::named(self.parent, name));
        if let Some(name) = referent_name(self.schema, row) {
            self.derived(rule, place, name, expected);
        }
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

    /// Facets must be among those of Table 11, and may not widen those of the base.
    pub(super) fn constraints(
        &mut self,
        rules: &[Rule],
        place: Place<'_>,
        basic: Basic,
        meta: &Attributes,
        base: Option<&Attributes>,
    ) {
        let own = Facet::implied(meta, basic);
        let forbidden = own.iter().filter(|(facet, _)| !is_permitted(*facet, basic.primitive()));
        let mut causes = Vec::from_iter(
            forbidden.map(|(facet, _)| format!("`{}` is no permitted constraint on `{}`", facet.name(), basic.name())),
        );
        for (theirs, limit) in base.map(|base| Facet::implied(base, basic)).unwrap_or_default() {
            let Some((wider, is_exclusive)) = direction(theirs) else { continue };
            for &(facet, value) in &own {
                let Some((_, is_own_exclusive)) = direction(facet).filter(|(way, _)| *way == wider) else { continue };
                let order = Restriction::compare(value, limit)
                    .filter(|_| facet == theirs || (facet.is_limit() && theirs.is_limit()));
                if order == Some(wider) || (order == Some(Ordering::Equal) && is_exclusive && !is_own_exclusive) {
                    causes.push(format!(
                        "its `{}` {} widens the parent's {}",
                        facet.name(),
                        quoted(value),
                        quoted(limit)
                    ));
                }
            }
        }
        for cause in causes {
            rules.iter().for_each(|&rule| self.find(rule, place, cause.clone()));
        }
    }
}

/// The type of a datatype's value, the meta-attributes that hold its facets, and its row if it has one.
fn value_of<'a>(schema: &Schema, class: &'a Class) -> Option<(&'a str, &'a Attributes, Option<&'a Attribute>)> {
    match class.attributes().iter().find(|row| row.name() == "value") {
        Some(row) => Some((referent_name(schema, row).unwrap_or("String"), row.meta(), Some(row))),
        None => Some((class.meta().get("Type")?, class.meta(), None)),
    }
}

/// The way in which a bound moves to allow more, and whether it is exclusive.
fn direction(facet: Facet) -> Option<(Ordering, bool)> {
    use Facet::*;
    match facet {
        MinLength | MinInclusive | MinExclusive => Some((Ordering::Less, facet == MinExclusive)),
        MaxLength | TotalDigits | FractionDigits | MaxInclusive | MaxExclusive => {
            Some((Ordering::Greater, facet == MaxExclusive))
        }
        _ => None,
    }
}

/// Table 11.
fn is_permitted(facet: Facet, primitive: Basic) -> bool {
    match facet {
        Facet::Enumeration => true,
        Facet::Length | Facet::MinLength | Facet::MaxLength | Facet::WhiteSpace => primitive == Basic::String,
        Facet::Pattern => primitive != Basic::String,
        Facet::Precision => primitive == Basic::Float,
        Facet::TotalDigits => matches!(primitive, Basic::Integer | Basic::Decimal),
        Facet::FractionDigits => primitive == Basic::Decimal,
        Facet::MultipleOf => false,
        _ => primitive.is_number() || primitive.is_temporal(),
    }
}
