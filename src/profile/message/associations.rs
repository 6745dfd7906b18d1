//! The objects that an association leads to, from whichever end a model states it.

use hashbrown::HashSet;

use super::facts::Facts;
use super::from_model::{Builder, Source, bare};
use super::instance::{Field, Item, Layout};
use super::misfit;
use crate::error::{Result, quoted};
use crate::profile::contextual::{Origin, Property, TypeId};

impl<'m> Builder<'_, 'm> {
    /// The items of an object property: objects of `class`, or references if there is none.
    pub(super) fn linked(
        &mut self,
        layout: &Layout<'m>,
        field: Field<'m>,
        class: Option<TypeId>,
        source: Source<'_>,
    ) -> Result<Vec<Item<'m>>> {
        let (Source { facts, path, depth, .. }, origin) = (source, &field.property.label.origin);
        // The subclasses of a union, and the uses of one association, share the targets between them.
        let rivals = Vec::from_iter(layout.fields.iter().copied().filter(|it| it.property.label.origin == *origin));
        let branches = Vec::from_iter(rivals.iter().copied().filter(|it| std::ptr::eq(it.property, field.property)));
        let by_own_name =
            |field: &Field<'_>| if field.keeps_name { facts.take(path, &field.in_model()) } else { Vec::new() };
        let mut targets = Vec::from_iter(by_own_name(&field).into_iter().map(|target| (target.to_owned(), &branches)));
        let mut settled: HashSet<_> = rivals.iter().flat_map(by_own_name).map(bare).collect();
        let stated = Vec::from_iter(facts.take(path, origin).into_iter().filter(|it| !settled.contains(&bare(it))));
        settled.extend(stated.iter().copied().map(bare));
        let referrers = self.referrers(layout, field, source, settled);
        targets.extend(stated.into_iter().map(str::to_owned).chain(referrers).map(|target| (target, &rivals)));

        let mut items = Vec::new();
        for (identifier, takers) in targets {
            let is_selective = field.property.is_union || takers.len() > 1;
            let Some(place) = self.model.find(identifier.as_bytes()) else {
                if is_selective || class.is_some() {
                    let (pointer, target) = (quoted(&origin.name), quoted(&identifier));
                    let message = format!("{}: {pointer} leads to {target}, which the model lacks", facts.name());
                    return Err(misfit(facts.line, message)
                        .with_help("the message needs its class or its content, so merge in the model that has it"));
                }
                items.push(Item::Reference(bare(&identifier), None));
                continue;
            };
            let target = self.facts_of(place);
            if is_selective {
                match self.nearest(&target, takers)? {
                    Some(nearest) if std::ptr::eq(nearest.branch, field.branch) => {}
                    Some(_) => continue,
                    None => {
                        self.note("no union covers pointers to these classes", &target.class);
                        continue;
                    }
                }
            }
            items.push(match class {
                None => {
                    Item::Reference(target.first(&self.mrid).map_or_else(|| bare(&identifier), str::to_owned), None)
                }
                Some(class) => Item::Nested(self.object(place, class, depth + 1)?),
            });
        }
        Ok(items)
    }

    /// The identifiers of the objects that state an association from its other end, but for the `settled` ones.
    fn referrers(
        &mut self,
        layout: &Layout<'m>,
        field: Field<'m>,
        source: Source<'_>,
        mut settled: HashSet<String>,
    ) -> Vec<String> {
        let (property, origin) = (field.property, &field.property.label.origin);
        let (Some(inverse), Some(own)) = (inverse_of(property), &source.facts.identifier) else { return Vec::new() };
        let inverse = Origin { name: inverse.clone(), owner: None, namespace: origin.namespace.clone() };
        let (model, mut referrers) = (self.model, Vec::new());
        for (place, column) in model.cells_pointing_at(own.as_bytes().into()) {
            let pointer = model.row_at(place).and_then(|(binding, _)| binding.properties.get(column)?.as_ref());
            if pointer.is_none_or(|it| it.name.split().1 != inverse.name) || model.first_place(place) == source.place {
                continue;
            }
            let referrer = self.facts_of(model.first_place(place));
            let is_linked = self.is_a(&referrer, &field.branch.referent)
                && (property.inverse.is_some() || self.is_only_guess(layout, field, &referrer))
                && referrer.take("", &inverse).into_iter().any(|target| bare(target) == bare(own));
            referrers.extend(referrer.identifier.clone().filter(|it| is_linked && settled.insert(bare(it))));
        }
        if !referrers.is_empty() && property.inverse.is_none() {
            let note = "these associations were followed backwards, by the pointer named after their class";
            self.note(note, &origin.name);
        }
        referrers
    }

    /// Whether the pointer that is guessed for the other end of a field can belong to no other association.
    fn is_only_guess(&mut self, layout: &Layout<'m>, field: Field<'m>, referrer: &Facts) -> bool {
        let (origin, pointer) = (&field.property.label.origin, inverse_of(field.property));
        let far_fields = field.branch.referent.defined().into_iter().flat_map(|id| &self.layouts.types[id].fields);
        let mut far_ends = far_fields.filter(|it| Some(&it.property.label.origin.name) == pointer);
        if let Some(role) = far_ends.find_map(|it| it.property.inverse.as_ref()) {
            return *role == origin.name;
        }
        let others = layout.fields.iter().filter(|it| !it.property.is_simple && it.property.label.origin != *origin);
        let mut rivals = others.filter(|it| inverse_of(it.property) == pointer);
        let Some(rival) = rivals.find(|it| self.is_a(referrer, &it.branch.referent)) else { return true };
        if rival.property.inverse.is_none() {
            let note = "these associations need an `inverseRoleName` to be followed backwards";
            self.warn(note, &origin.name);
        }
        false
    }
}

/// The role at the other end. In the CIM, the single end of an association mostly has the name of its class.
fn inverse_of(property: &Property) -> Option<&String> {
    property.inverse.as_ref().or(property.label.origin.owner.as_ref().filter(|_| property.bounds.takes_many()))
}
