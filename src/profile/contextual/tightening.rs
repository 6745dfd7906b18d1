//! A subclass that allows less of a property than its superclass does.

use super::resolve::Resolver;
use super::{Definition, Preset, Property, Referent, Type, TypeId, lineage};
use crate::profile::value::{Restriction, widenings};
use crate::profile::vocabulary::ancestry;

impl Resolver<'_> {
    /// Whether a property of a class is the inherited one, and allows nothing that this forbids.
    pub(super) fn tightens(&self, class: TypeId, own: &Property, inherited: &Property) -> bool {
        let (origin, theirs) = (&own.label.origin, &inherited.label.origin);
        let is_same = origin == theirs
            || (origin.name == theirs.name && origin.owner.as_ref() == Some(&self.types[class].label.origin.name));
        let keeps_fixed = !matches!(inherited.preset, Some(Preset::Fixed(_))) || own.preset == inherited.preset;
        let has_narrower_types = own.branches.iter().all(|branch| {
            let known = inherited.branches.iter().find(|known| known.name == branch.name);
            known.is_some_and(|known| self.is_within(&branch.referent, &known.referent))
        });
        is_same
            && own.bounds.union(inherited.bounds) == inherited.bounds
            && (own.bounds.most == Some(0) || (keeps_fixed && has_narrower_types))
    }

    /// The properties of a class's superclasses, the most general first, with each of `tightened` in its place.
    pub(super) fn inherited(&self, class: TypeId, tightened: &[Property]) -> Vec<Property> {
        let generations = Vec::from_iter(lineage(&self.types, &self.types[class]).skip(1));
        let properties = generations.into_iter().rev().flat_map(Type::properties).map(|known| {
            let has = |name: &String| known.branches.iter().any(|branch| branch.name == *name);
            let mut property = known.clone();
            if let Some(own) = tightened.iter().find(|own| own.branches.first().is_some_and(|it| has(&it.name))) {
                (property.bounds, property.branches) = (own.bounds, own.branches.clone());
                property.preset = own.preset.clone().or(property.preset);
            }
            property
        });
        properties.filter(|property| property.bounds.most != Some(0)).collect()
    }

    fn is_within(&self, own: &Referent, theirs: &Referent) -> bool {
        if own == theirs {
            return true;
        }
        if let Some((own, theirs)) = self.space(own).zip(self.space(theirs)) {
            return is_subspace(&own, &theirs);
        }
        let Some((id, their_id)) = own.defined().zip(theirs.defined()) else { return false };
        let is_same_base = self.types[id].label.origin == self.types[their_id].label.origin;
        match (&self.types[id].definition, &self.types[their_id].definition) {
            (Definition::Enumeration(own), Definition::Enumeration(theirs)) => {
                let is_known = |code: &String| theirs.literals.iter().any(|known| known.code == *code);
                theirs.literals.is_empty()
                    || (!own.literals.is_empty() && own.literals.iter().all(|literal| is_known(&literal.code)))
            }
            (Definition::Data(own), Definition::Data(theirs)) => {
                let keeps = |theirs| own.restriction.as_ref().is_some_and(|own| is_subspace(own, theirs));
                is_same_base && theirs.restriction.as_ref().is_none_or(keeps)
            }
            _ => self.classes.get(id).zip(self.classes.get(their_id)).is_some_and(|(class, general)| {
                let inherits = ancestry(self.schema, class).iter().any(|it| std::ptr::eq(*it, *general));
                std::mem::discriminant(own) == std::mem::discriminant(theirs)
                    && self.kind_of(id) == self.kind_of(their_id)
                    && (is_same_base || inherits)
            }),
        }
    }

    fn space(&self, referent: &Referent) -> Option<Restriction> {
        match (referent, referent.defined().map(|id| &self.types[id].definition)) {
            (Referent::Basic(basic), _) => Some((*basic).into()),
            (_, Some(Definition::Simple(restriction))) => Some(restriction.clone()),
            _ => None,
        }
    }
}

fn is_subspace(own: &Restriction, theirs: &Restriction) -> bool {
    own.basic == theirs.basic && widenings(&own.facets, &theirs.facets, "").is_empty()
}
