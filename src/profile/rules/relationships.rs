//! Relationship rules (clauses 6.3.1.2 and 6.3.2.2).
//!
//! A row that leads to a class is an aggregation: its class is the owner and its name the role at the
//! member end. An `inverseRoleName` is a role at the aggregation end.

use super::bases::{Members, is_qualified};
use super::{Checker, Place};
use crate::error::quoted;
use crate::profile::vocabulary::{Meta, is_association, local_name, place_of, referent_name, split_property};
use crate::schema::{Attribute, Class, Schema};

impl<'a> Checker<'a> {
    pub(super) fn relationship(&mut self, class: &Class, base: &Class, row: &Attribute, members: &Members<'a>) {
        let name = place_of(class, row);
        let place = (name.as_str(), row.line);
        self.ends(place, row);
        let found = members.base_of(row).or_else(|| self.renamed_base(row, members));
        let found = found.filter(|found| is_association(self.parent, found.row));
        self.member_naming(place, base, row, found, true);
        self.source_class(["R7", "R18"], place, base, row, found);
        let Some(found) = found else {
            return self.find(["R5", "R18"], place, format!("{} has no such relationship", quoted(base.name())));
        };
        let theirs = found.bounds(true);
        if let Some(own) = row.bounds().filter(|own| own.union(theirs) != theirs) {
            self.find(["R14", "R21"], place, format!("its multiplicity {own} is not within {theirs}"));
        }

        let ends = member_classes(self.parent, found.row);
        let mut specialization = None;
        for name in member_classes(self.schema, row) {
            let Some(member) = self.schema.class(name) else {
                if !ends.contains(&name) || row.meta().flag("ByReference") == Some(false) {
                    self.find(
                        ["R6", "R18"],
                        place,
                        format!("its member end {} is no class of the profile", quoted(name)),
                    );
                }
                continue;
            };
            let Some(member_base) = self.bases.class_of(member).filter(|it| !ends.contains(&it.name())) else {
                continue;
            };
            let mut generals = ends.iter().filter_map(|end| self.parent.class(end));
            match generals.find(|general| self.specializes(member_base, general)) {
                Some(general) => specialization = Some((general, member_base)),
                None => {
                    let cause = format!(
                        "it leads to {}, where the parent's leads to {}",
                        quoted(name),
                        quoted(&ends.join(", "))
                    );
                    self.find(["R5", "R18"], place, cause);
                }
            }
        }
        // The mappings rename the roles of a union themselves.
        let role = found.row.name();
        match specialization.filter(|(general, _)| general.name().eq_ignore_ascii_case(role) && !row.meta().is_union())
        {
            Some((_, special)) if !is_role_of(row.name(), special.name()) => {
                let cause =
                    format!("its role is named after a generalization, and must become {}", quoted(special.name()));
                self.find(["R11", "R20"], place, cause);
            }
            None if !row.name().is_empty() && !is_qualified(row.name(), role) => {
                let cause = format!("its role must be {}, or that behind a qualifier and an underscore", quoted(role));
                self.find(["R10", "R19"], place, cause);
            }
            _ => {}
        }
    }

    fn ends(&mut self, place: Place<'_>, row: &Attribute) {
        if row.name().is_empty() {
            self.find(["R8", "R19"], place, "it has no role at its member end");
        }
        if row.bounds().is_none() {
            self.find(["R12", "R17"], place, "it has no multiplicity at its member end");
        }
        let Some(inverse) = row.meta().get("inverseRoleName") else { return };
        self.find(["R9", ""], place, format!("it has the role {} at its aggregation end", quoted(inverse)));
        let (class, role) = split_property(inverse);
        let other_end = class.or(row.range()).and_then(|class| self.schema.attribute(class, role));
        if other_end.is_some_and(|(_, other_end)| other_end.multiplicity().is_some()) {
            self.find(
                ["R13", "R16"],
                place,
                format!("it has a multiplicity at its aggregation end {}", quoted(inverse)),
            );
        }
    }

    /// The base of a role that took the name of a specialization, and does not say what it is based on.
    fn renamed_base(&self, row: &Attribute, members: &Members<'a>) -> Option<super::bases::Member<'a>> {
        let special = self.bases.class_of(self.schema.class(referent_name(self.schema, row)?)?)?;
        let is_renamed = row.meta().based_on().is_none() && is_role_of(row.name(), special.name());
        members.all.iter().filter(|_| is_renamed).copied().find(|member| {
            let general = member.row.range().filter(|range| range.eq_ignore_ascii_case(member.row.name()));
            general.and_then(|name| self.parent.class(name)).is_some_and(|general| self.specializes(special, general))
        })
    }
}

/// The names of the classes at the member end.
fn member_classes<'a>(schema: &Schema, row: &'a Attribute) -> Vec<&'a str> {
    let listed = Vec::from_iter(row.meta().list("Union").filter(|_| row.meta().flag("Union").is_none()));
    let single = || referent_name(schema, row).or(row.meta().get("BaseRange").map(local_name));
    if listed.is_empty() { single().into_iter().collect() } else { listed }
}

fn is_role_of(role: &str, class: &str) -> bool {
    is_qualified(&role.to_lowercase(), &class.to_lowercase())
}
