//! The class of the profile that an object of a model goes under.

use std::rc::Rc;

use super::facts::Facts;
use super::from_model::Builder;
use super::instance::Field;
use super::misfit;
use crate::error::{Result, quoted};
use crate::profile::contextual::{Origin, Referent, Type};

/// A class of the model and its superclasses, nearest first.
#[derive(Default)]
pub(super) struct Lineage {
    /// Empty if the class only shares its name with one of the profile.
    pub names: Vec<String>,
    pub is_in_profile: bool,
}

impl<'m> Builder<'_, 'm> {
    /// The field whose class is nearest to an object's. To choose between two as near would be to guess.
    pub(super) fn nearest(&mut self, object: &Facts, fields: &[Field<'m>]) -> Result<Option<Field<'m>>> {
        let (lineage, types) = (self.lineage(object), &self.layouts.model.types);
        let fitting = fields.iter().filter_map(|it| Some((lineage.distance(&it.branch.referent, types)?, *it)));
        let mut fitting = Vec::from_iter(fitting);
        fitting.sort_by_key(|(distance, _)| *distance);
        match fitting[..] {
            [(distance, one), (next, other), ..] if distance == next => {
                let (one, other) = (quoted(&one.branch.name), quoted(&other.branch.name));
                Err(misfit(object.line, format!("{} could be {one} or {other}, which share a base", object.name()))
                    .with_help("give its class or its pointer the name that the profile has for it"))
            }
            _ => Ok(fitting.first().map(|(_, field)| *field)),
        }
    }

    pub(super) fn is_a(&mut self, object: &Facts, referent: &Referent) -> bool {
        self.lineage(object).distance(referent, &self.layouts.model.types).is_some()
    }

    pub(super) fn lineage(&mut self, object: &Facts) -> Rc<Lineage> {
        let (model, key) = (self.layouts.model, (object.stated_namespace.clone(), object.class.clone()));
        let lineage = self.lineages.entry(key).or_insert_with(|| {
            let namesakes = Vec::from_iter(model.types.iter().filter(|class| object.is_named_as(&class.label)));
            let own = Vec::from_iter(namesakes.iter().filter(|it| object.stated_namespace.fits(&it.label.origin)));
            if own.is_empty() && !namesakes.is_empty() {
                return Rc::default();
            }
            let origin = Origin { namespace: object.namespace.clone(), owner: None, name: object.class.clone() };
            let mut names = vec![object.class.clone()];
            names.extend(origin.known_lineage().map(str::to_owned));
            // The model may know the class by the profile's name, by an alias or by that of its base.
            let starts = [&object.class].into_iter().chain(own.iter().map(|class| &class.label.name));
            for (at, class) in starts.flat_map(|name| self.profile.lineage(name).into_iter().enumerate()) {
                let Some(Type { label, .. }) = model.types.iter().find(|it| it.label.name == class.name()) else {
                    names.push(class.name().to_owned());
                    continue;
                };
                names.extend((at > 0).then(|| label.name.clone()));
                names.push(label.origin.name.clone());
                names.extend(label.origin.known_lineage().map(str::to_owned));
            }
            Rc::new(Lineage { names, is_in_profile: !own.is_empty() })
        });
        lineage.clone()
    }
}

impl Lineage {
    /// How far it is to a referent, if that is among these. Its own name is nearer than that of its base.
    fn distance(&self, referent: &Referent, types: &[Type]) -> Option<(usize, bool)> {
        let (own, base) = (referent.defined().map(|id| &types[id].label.name), &referent.origin(types)?.name);
        let at = self.names.iter().position(|name| Some(name) == own || name == base)?;
        Some((at, own.is_some_and(|own| *own != self.names[at])))
    }
}
