//! Classes and properties that a model could not tell apart by their base, such as `Sender_Party` and
//! `Receiver_Party`. These go by the profile's names there.

use std::borrow::Cow;

use hashbrown::{HashMap, HashSet};

use super::instance::{Field, Layouts};
use crate::profile::contextual::{Contextual, Label, Origin, Property, Referent, Type, TypeId};

/// The roots that share a base, and the members of one union that do.
pub(super) fn classes(model: &Contextual) -> HashSet<TypeId> {
    let unions = model.types.iter().flat_map(Type::properties).map(std::slice::from_ref);
    let mut sharing = HashSet::new();
    for rivals in unions.chain([model.envelope.properties()]) {
        let mut first_with = HashMap::new();
        for id in rivals.iter().flat_map(|it| &it.branches).filter_map(|branch| branch.referent.defined()) {
            let first = *first_with.entry(&model.types[id].label.origin).or_insert(id);
            sharing.extend([first, id].into_iter().filter(|_| first != id));
        }
    }
    sharing
}

/// Marks the properties that share a base, unless the classes that they lead to tell them apart.
pub(super) fn mark_properties(model: &Contextual, fields: &mut [Field<'_>]) {
    let mut by_base: HashMap<&Origin, Vec<Field<'_>>> = HashMap::new();
    fields.iter().for_each(|field| by_base.entry(&field.property.label.origin).or_default().push(*field));
    by_base.retain(|_, rivals| rivals.iter().any(|one| rivals.iter().any(|other| overlaps(model, one, other))));
    fields.iter_mut().for_each(|field| field.keeps_name = by_base.contains_key(&field.property.label.origin));
}

/// Whether a value of `special` could also be one of `general`.
fn overlaps(model: &Contextual, special: &Field<'_>, general: &Field<'_>) -> bool {
    let origin = |referent| Referent::origin(referent, &model.types);
    let (referent, properties) = (&special.branch.referent, [special.property, general.property]);
    if std::ptr::eq(special.property, general.property) {
        return false;
    }
    let Some((own, wanted)) = origin(referent).zip(origin(&general.branch.referent)) else { return true };
    let inherits = || {
        let generations = referent.defined().into_iter().flat_map(|id| model.generations(&model.types[id]));
        generations.map(|class| &class.label.origin).any(|origin| origin == wanted)
            || own.known_lineage().any(|name| name == wanted.name)
    };
    let all = |is: fn(&Property) -> bool| properties.into_iter().all(is);
    own == wanted || all(|it| it.is_simple) || (!all(|it| it.is_by_subclass) && inherits())
}

impl<'m> Field<'m> {
    /// Its name in a model.
    pub fn in_model(self) -> Cow<'m, Origin> {
        named(&self.property.label, self.keeps_name)
    }
}

impl<'m> Layouts<'m> {
    /// The name of a class in a model.
    pub fn class_in_model(&self, class: TypeId) -> Cow<'m, Origin> {
        named(&self.model.types[class].label, self.sharing_bases.contains(&class))
    }
}

fn named(label: &Label, keeps_name: bool) -> Cow<'_, Origin> {
    match keeps_name {
        true => Cow::Owned(Origin { name: label.name.clone(), ..label.origin.clone() }),
        false => Cow::Borrowed(&label.origin),
    }
}
