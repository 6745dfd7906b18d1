//! What a model says of one object, by the names of CIM.

use std::cell::Cell;
use std::collections::BTreeMap;

use crate::model::{Form, Model, Place, Property};
use crate::names;
use crate::profile::contextual::Origin;

/// The values of one property.
struct Fact {
    owner: Option<String>,
    values: Vec<String>,
    is_used: Cell<bool>,
}

/// The properties of an object by their path: `name`, `address.town`, and `address#1.town` for a
/// second address.
pub(super) struct Facts {
    by_path: BTreeMap<String, Vec<Fact>>,
    pub class: String,
    pub namespace: String,
    pub identifier: Option<String>,
    pub line: u64,
}

impl Facts {
    pub fn of(model: &Model, place: Place) -> Self {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let (class, namespace, line) = Default::default();
        let identifier = model.identifier_at(place).map(|identifier| text(&identifier));
        let mut facts = Self { by_path: BTreeMap::new(), class, namespace, identifier, line };
        for (binding, row) in model.places_of(place).filter_map(|place| model.row_at(place)) {
            if facts.class.is_empty() {
                facts.class = names::decode(&binding.class.local).into_owned();
                (facts.namespace, facts.line) = (binding.class.namespace.to_string(), row.line());
            }
            for (column, property) in binding.stated().filter(|(column, _)| !row.at(*column).is_null()) {
                let values = match property.is_pointer() {
                    true => Vec::from_iter(binding.pointed_at(column, row.at(column)).map(|value| text(&value))),
                    false => Vec::from_iter(row.at(column).values().map(String::from)),
                };
                let owner = property.name.split().0.map(|owner| names::decode(owner).into_owned());
                let known = facts.by_path.entry(path_of(property)).or_default();
                // Several rows of one object may say the same.
                if !known.iter().any(|fact| fact.owner == owner && fact.values == values) {
                    let is_marker = matches!(property.form, Form::Compound { .. });
                    known.push(Fact { owner, values, is_used: Cell::new(is_marker) });
                }
            }
        }
        facts
    }

    /// The values of a property within the compound at `path`. Where two classes declare its name,
    /// they are those of the class that the profile means.
    pub fn take(&self, path: &str, origin: &Origin) -> Vec<&str> {
        let facts = self.by_path.get(&[path, &origin.name].concat()).map_or(&[][..], Vec::as_slice);
        let has_owner = facts.iter().any(|fact| fact.owner == origin.owner);
        let meant = facts.iter().filter(|fact| !has_owner || fact.owner == origin.owner);
        meant.inspect(|fact| fact.is_used.set(true)).flat_map(|fact| fact.values.iter().map(String::as_str)).collect()
    }

    /// The paths of the compounds that a property holds, each with its closing dot.
    pub fn compounds(&self, path: &str, origin: &Origin) -> Vec<String> {
        let repeat = |count| if count == 0 { String::new() } else { format!("#{count}") };
        let is_there = |compound: &String| {
            let inside = format!("{compound}.");
            self.by_path.contains_key(compound)
                || self.by_path.range(inside.clone()..).next().is_some_and(|(first, _)| first.starts_with(&inside))
        };
        let all = (0_u32..).map(|count| format!("{path}{}{}", origin.name, repeat(count)));
        all.take_while(is_there).map(|compound| compound + ".").collect()
    }

    /// The paths that nothing has taken.
    pub fn unused(&self) -> impl Iterator<Item = &str> {
        let unused = self.by_path.iter().filter(|(_, facts)| facts.iter().any(|fact| !fact.is_used.get()));
        unused.map(|(path, _)| path.as_str())
    }

    pub fn mrid(&self) -> Option<&str> {
        self.by_path.get("mRID")?.first()?.values.first().map(String::as_str)
    }
}

fn path_of(property: &Property) -> String {
    let steps = std::iter::successors(Some(property), |step| step.parent.as_deref());
    let mut steps = Vec::from_iter(steps.map(|step| match step.form {
        Form::Compound { repeat: repeat @ 1.., .. } => format!("{}#{repeat}", names::decode(step.name.split().1)),
        _ => names::decode(step.name.split().1).into_owned(),
    }));
    steps.reverse();
    steps.join(".")
}
