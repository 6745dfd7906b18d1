//! Attribute rules of classes (clause 6.2), CIMdatatypes (6.4.4) and compounds (6.4.6).

use hashbrown::HashSet;

use super::bases::{Artefact, Member, Members, declaring_class};
use super::{Checker, Place, Rule};
use crate::error::quoted;
use crate::profile::value::Facet;
use crate::profile::vocabulary::{ancestry, is_association, place_of};
use crate::schema::{Attribute, Bounds, Class};

/// The standard says the same of the attributes of each kind of class, under other numbers.
pub(super) struct AttributeRules {
    taken_from_base: Rule,
    mandatory: Rule,
    mandatory_inherited: Rule,
    name: Rule,
    multiplicity: Rule,
}

pub(super) const OF_CLASS: AttributeRules = AttributeRules {
    taken_from_base: ["A1", "A7"],
    mandatory: ["A3", "A9"],
    mandatory_inherited: ["A3", "A8"],
    name: ["A5", "A11"],
    multiplicity: ["A6", "A12"],
};

pub(super) const OF_DATATYPE: AttributeRules = AttributeRules {
    taken_from_base: ["D5", "D14"],
    mandatory: ["D3", "D12"],
    mandatory_inherited: ["D3", "D12"],
    name: ["D5", "D14"],
    multiplicity: ["D6", "D15"],
};

pub(super) const OF_COMPOUND: AttributeRules = AttributeRules {
    taken_from_base: ["DC7", "DC11"],
    mandatory: ["DC5", "DC9"],
    mandatory_inherited: ["DC5", "DC9"],
    name: ["DC7", "DC11"],
    multiplicity: ["DC8", "DC12"],
};

impl<'a> Checker<'a> {
    pub(super) fn attribute(
        &mut self,
        class: &Class,
        base: &Class,
        row: &'a Attribute,
        members: &Members<'a>,
        rules: &AttributeRules,
    ) {
        let name = place_of(class, row);
        let place = (name.as_str(), row.line);
        let found = members.base_of(row).filter(|found| !is_association(self.parent, found.row));
        self.member_naming(place, base, row, found, false);
        self.source_class(["A2", "A7"], place, base, row, found);
        let Some(found) = found else {
            return self.find(rules.taken_from_base, place, format!("{} has no such attribute", quoted(base.name())));
        };
        if row.name() != found.row.name() {
            self.find(rules.name, place, format!("its name must be {}", quoted(found.row.name())));
        }
        let (own, theirs) = (row.multiplicity().map_or(Some(Bounds::OPTIONAL), Bounds::parse), found.bounds(false));
        let mandatory = Bounds { least: theirs.least.max(1), ..theirs };
        if own != Some(theirs) && own != Some(mandatory) {
            let own = quoted(row.multiplicity().unwrap_or("0..1"));
            self.find(
                rules.multiplicity,
                place,
                format!("its multiplicity {own} is neither {theirs} nor that made mandatory"),
            );
        }
        self.attribute_type(place, row, found.row);
    }

    /// A row may say which class it is taken from. That must be the base or one of its generalizations.
    pub(super) fn source_class(
        &mut self,
        rule: Rule,
        place: Place<'_>,
        base: &Class,
        row: &Attribute,
        found: Option<Member<'_>>,
    ) {
        let Some(source) = declaring_class(row).and_then(|name| self.parent.class(name)) else { return };
        let is_sound = source.name() == base.name()
            || found.is_some_and(|found| found.declaring() == source.name())
            || self.specializes(base, source);
        // At the document level this is the very rule that the caller reports for a row with no base.
        if !is_sound && (found.is_some() || self.level == super::Level::Regional) {
            let (source, base) = (quoted(source.name()), quoted(base.name()));
            self.find(rule, place, format!("it is taken from {source}, which is no generalization of {base}"));
        }
    }

    pub(super) fn mandatory_attributes(
        &mut self,
        class: &Class,
        base: &Class,
        members: &Members<'_>,
        rules: &AttributeRules,
    ) {
        let rows = ancestry(self.schema, class).into_iter().flat_map(Class::attributes);
        let mut present: HashSet<_> = rows.filter_map(|row| Some(members.base_of(row)?.row.name())).collect();
        // The value of a CIMdatatype has a rule of its own.
        present.extend((rules.mandatory == OF_DATATYPE.mandatory).then_some("value"));
        for member in members.all.iter().filter(|member| !is_association(self.parent, member.row)) {
            if member.bounds(false).least > 0 && present.insert(member.row.name()) {
                let is_own = std::ptr::eq(member.class, base);
                let cause = format!("it lacks the mandatory attribute {}", quoted(&place_of(member.class, member.row)));
                self.find(
                    if is_own { rules.mandatory } else { rules.mandatory_inherited },
                    (class.name(), class.line),
                    cause,
                );
            }
        }
    }

    fn attribute_type(&mut self, place: Place<'_>, row: &Attribute, base: &Attribute) {
        let own = Self::type_of(self.schema, row);
        self.derived_type(["GD1"; 2], place, row, base);
        self.row_constraints(place, row, base);
        let Some(Artefact::Primitive(basic)) = own else { return };
        // CIM/E asks every basic attribute for a `Size`, so that alone is no choice to restrict.
        let inherited = Facet::implied(base.meta(), basic);
        let is_size = |facet: Facet| facet == Facet::MaxLength && row.meta().get(facet.name()).is_none();
        if Facet::implied(row.meta(), basic).iter().any(|facet| !inherited.contains(facet) && !is_size(facet.0)) {
            let cause = format!("it restricts `{0}` in place, which takes a CIMdatatype `Qualifier_{0}`", basic.name());
            self.find(["DP1"; 2], place, cause);
        }
    }
}
