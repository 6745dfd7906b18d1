//! Class rules (clause 6.1) and generalizations (6.3.1.1 and 6.3.2.1).

use super::bases::{Artefact, Members, is_qualified};
use super::{Checker, Rule, attributes};
use crate::error::quoted;
use crate::profile::vocabulary::{Kind, Meta, ancestry, is_association, is_unmarked_primitive};
use crate::schema::Class;

impl<'a> Checker<'a> {
    pub(super) fn uniqueness(&mut self, repeated: &[(String, u64)]) {
        // RDFS can define one name in two namespaces, and the second then has a prefix.
        let prefixed =
            self.schema.classes().iter().filter_map(|class| Some((class.name().split_once(':')?.1, class.line)));
        for place in repeated.iter().map(|(name, line)| (name.as_str(), *line)).chain(prefixed) {
            self.find(["C5", "C10"], place, "another class has the same name");
        }
    }

    pub(super) fn package(&mut self) {
        let is_package = ["Name", "Namespace"].iter().any(|name| self.schema.meta.get(name).is_some());
        let classes = self.schema.classes().iter().filter(|class| Kind::of(class) == Kind::Structured);
        for class in classes.filter(|class| !is_package && class.category().is_none()) {
            let cause = "it is in no package: the profile has no `Name`, and the class no `belongsToCategory`";
            self.find(["C1", "C6"], (class.name(), class.line), cause);
        }
    }

    pub(super) fn class(&mut self, class: &'a Class) {
        if Kind::of(class) == Kind::Primitive || is_unmarked_primitive(class) {
            return self.primitive(class);
        }
        let base = self.bases.of(Artefact::Class(class));
        self.class_naming((class.name(), class.line), class.meta(), base.map(Artefact::name));
        // A missing stereotype is a finding of its own, and must not hide what the class is.
        let kind = match (Kind::of(class), base) {
            (Kind::Structured, Some(Artefact::Class(base))) => Kind::of(base),
            (Kind::Structured, Some(Artefact::Primitive(_))) if class.meta().based_on().is_some() => Kind::Data,
            (kind, _) => kind,
        };
        match kind {
            Kind::Structured => self.structured(class),
            Kind::Compound => self.compound(class),
            _ => self.datatype(class, base),
        }
    }

    fn structured(&mut self, class: &'a Class) {
        let place = (class.name(), class.line);
        for (rule, stereotype) in [(["C3", ""], "ACC"), (["", "C8"], "ABIE")] {
            if !class.meta().has_stereotype(stereotype) {
                self.find(rule, place, format!("it lacks the stereotype `{stereotype}`"));
            }
        }
        let base = self.bases.class_of(class);
        class.parents().for_each(|superclass| self.generalization(class, base, superclass));
        let Some(base) = base else { return self.find(["C2", "C7"], place, "it is based on no class of the parent") };
        self.derived_name(["C4", "C9"], place, base.name());
        self.union_members(class, base);
        let members = Members::of(self.parent, base);
        for row in class.attributes().iter().filter(|row| !row.meta().is_unused_end()) {
            match is_association(self.schema, row) {
                true => self.relationship(class, base, row, &members),
                false => self.attribute(class, base, row, &members, &attributes::OF_CLASS),
            }
        }
        self.mandatory_attributes(class, base, &members, &attributes::OF_CLASS);
    }

    /// A relationship to a union leads to each of its members.
    fn union_members(&mut self, class: &Class, base: &Class) {
        for name in class.meta().list("Union").filter(|_| class.meta().flag("Union").is_none()) {
            let member = self.schema.class(name).map_or(self.parent.class(name), |it| self.bases.class_of(it));
            if member.is_none_or(|member| member.name() != base.name() && !self.specializes(member, base)) {
                let cause = format!("its member {} is no specialization of {}", quoted(name), quoted(base.name()));
                self.find(["R5", "R18"], (class.name(), class.line), cause);
            }
        }
    }

    fn compound(&mut self, class: &'a Class) {
        let place = (class.name(), class.line);
        if Kind::of(class) != Kind::Compound {
            self.find(["DC1", "DC3"], place, "it lacks the stereotype `Compound`");
        }
        let Some(base) = self.bases.class_of(class).filter(|base| Kind::of(base) == Kind::Compound) else {
            return self.find(["GD1"; 2], place, "it is based on no compound of the parent");
        };
        self.derived_name(["DC2", "DC4"], place, base.name());
        let members = Members::of(self.parent, base);
        for row in class.attributes() {
            self.attribute(class, base, row, &members, &attributes::OF_COMPOUND);
        }
        self.mandatory_attributes(class, base, &members, &attributes::OF_COMPOUND);
    }

    fn generalization(&mut self, class: &Class, base: Option<&Class>, name: &str) {
        let (place, it_inherits) = ((class.name(), class.line), format!("it inherits from {}", quoted(name)));
        self.find(["", "R15"], place, format!("{it_inherits}, and a document contextual model has no generalizations"));
        if base.is_none() {
            self.find(["R3", ""], place, format!("{it_inherits}, but is itself based on no CIM class"));
        }
        let Some(superclass) = self.schema.class(name) else {
            return self.find(["R2", ""], place, format!("{it_inherits}, which the profile lacks"));
        };
        let Some(general) = self.bases.class_of(superclass) else {
            return self.find(["R2", ""], place, format!("{it_inherits}, which is based on no CIM class"));
        };
        let Some(base) = base else { return };
        if !self.specializes(base, general) {
            let (general, base) = (quoted(general.name()), quoted(base.name()));
            self.find(
                ["R1", ""],
                place,
                format!("{it_inherits}, but {general} is no generalization of {base} in the CIM"),
            );
        }
        let of_general = Members::of(self.parent, general);
        let uses_general = ancestry(self.schema, superclass).iter().any(|class| !class.attributes().is_empty())
            || class.attributes().iter().any(|row| of_general.base_of(row).is_some());
        if uses_general && !self.is_abstract(superclass) {
            self.find(
                ["R4", ""],
                place,
                format!("{it_inherits} and uses its properties, but that class is not abstract"),
            );
        }
    }

    /// Whether a class of the parent is a specialization of another.
    pub(super) fn specializes(&self, special: &Class, general: &Class) -> bool {
        let ancestors = ancestry(self.parent, special);
        ancestors.iter().skip(1).any(|ancestor| ancestor.name() == general.name())
            || ancestors.iter().any(|it| self.parent.ancestors_in_rows(it).contains(&general.name()))
    }

    fn is_abstract(&self, class: &Class) -> bool {
        class.meta().has_stereotype("abstract") || (self.marks_roots && !class.meta().is_root())
    }

    pub(super) fn derived_name(&mut self, rule: Rule, place: super::Place<'_>, base: &str) {
        if !is_qualified(place.0, base) {
            let cause = format!("its name must be {}, or that behind a qualifier and an underscore", quoted(base));
            self.find(rule, place, cause);
        }
    }
}
