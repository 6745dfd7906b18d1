//! What belongs to a territory, and what that needs.

use hashbrown::{HashMap, HashSet};

use super::knowledge::Knowledge;
use crate::model::ownership::Ownership;
use crate::model::{Model, Place};

const NODES: [&str; 4] = ["ConnectivityNode", "TopologicalNode", "DCNode", "DCTopologicalNode"];
const TERMINALS: [&str; 2] = ["ACDCTerminal", "Terminal"];

/// What holds other objects without being made of them. One that is only needed comes empty, where
/// a transformer comes with its ends and a curve with its points.
const CONTAINERS: [&str; 7] = [
    "ConnectivityNodeContainer",
    "GeographicalRegion",
    "SubGeographicalRegion",
    "SubControlArea",
    "ControlArea",
    "EnergyArea",
    "Diagram",
];

/// A territory in a model that has one row for each object.
pub(super) struct Territory<'a> {
    model: &'a Model,
    knowledge: Knowledge<'a>,
    /// What the territory owns.
    own: HashSet<Place>,
    /// For each table and column, whether a pointer takes several values.
    takes_several: HashMap<(u32, usize), Option<bool>>,
}

/// The objects of an extract.
pub(super) struct Selection {
    objects: HashSet<Place>,
    /// The cells whose pointers were not followed.
    loose: Vec<(Place, usize)>,
}

impl<'a> Territory<'a> {
    pub fn new(model: &'a Model, knowledge: Knowledge<'a>) -> Self {
        Self { model, knowledge, own: HashSet::new(), takes_several: HashMap::new() }
    }

    /// Adds some objects with all that they own.
    pub fn add(&mut self, mut pending: Vec<Place>) {
        while let Some(place) = pending.pop() {
            if self.own.insert(place) {
                pending.extend(self.parts(place));
                let nested = self.model.blocks_under(place).flat_map(|table| {
                    (0..self.model.document.tables[table].slots() as u32)
                        .map(move |slot| Place { table: table as u32, slot })
                });
                pending.extend(nested);
            }
        }
    }

    /// The territory, the equipment that is connected to its nodes, and all that they need.
    pub fn complete(mut self) -> Selection {
        let mut pending: Vec<_> = self.own.iter().copied().collect();
        for node in pending.clone() {
            if self.is_a(node, &NODES) {
                let referrers: Vec<_> = self.referrers(node).map(|(place, _)| place).collect();
                pending.extend(referrers.into_iter().filter(|&place| self.is_a(place, &TERMINALS)));
            }
        }
        let (model, mut selection) = (self.model, Selection { objects: HashSet::new(), loose: Vec::new() });
        while let Some(place) = pending.pop() {
            let Some((binding, row)) = model.row_at(place).filter(|_| selection.objects.insert(place)) else {
                continue;
            };
            let is_own = self.own.contains(&place);
            if !is_own && self.knowledge.knows(&binding.class) && !self.is_a(place, &CONTAINERS) {
                pending.extend(self.parts(place));
            }
            for (column, property) in binding.stated().filter(|(_, property)| property.is_pointer()) {
                // A base voltage that lists its equipment would bring the whole grid along.
                let rule = self.takes_several.entry((place.table, column));
                let lists = rule
                    .or_insert_with(|| self.knowledge.rule(property).takes_several)
                    .unwrap_or(row.at(column).is_list());
                if !is_own && (lists || model.ownership(place.table, column) == Some(Ownership::OwnsTarget)) {
                    selection.loose.push((place, column));
                } else {
                    pending.extend(binding.pointed_at(column, row.at(column)).filter_map(|target| model.find(&target)));
                }
            }
        }
        selection
    }

    /// What an object owns directly.
    fn parts(&self, owner: Place) -> Vec<Place> {
        let model = self.model;
        let is = |ownership, table, column| model.ownership(table, column) == Some(ownership);
        let pointing = self.referrers(owner).filter(|&(part, column)| is(Ownership::OwnedByTarget, part.table, column));
        let listed = model.row_at(owner).into_iter().flat_map(|(binding, row)| {
            let columns = binding.stated().filter(|&(column, _)| is(Ownership::OwnsTarget, owner.table, column));
            columns.flat_map(move |(column, _)| binding.pointed_at(column, row.at(column)))
        });
        pointing.map(|(part, _)| part).chain(listed.filter_map(|part| model.find(&part))).collect()
    }

    fn referrers(&self, place: Place) -> impl Iterator<Item = (Place, usize)> + use<'a> {
        let model = self.model;
        model.identifier_at(place).into_iter().flat_map(|identifier| model.cells_pointing_at(identifier))
    }

    fn is_a(&mut self, place: Place, kinds: &[&str]) -> bool {
        self.model.row_at(place).is_some_and(|(binding, _)| self.knowledge.is_a(&binding.class, kinds))
    }
}

impl Selection {
    pub fn contains(&self, place: Place) -> bool {
        self.objects.contains(&place)
    }

    /// Takes what stays behind out of the lists that were not followed.
    pub fn trim_pointers(&self, model: &mut Model) {
        for &(place, column) in &self.loose {
            let Some((binding, row)) = model.row_at(place) else { continue };
            let targets = binding.statements(column, row.at(column)).map(|pointer| pointer.value);
            let stays_behind =
                |target: &String| model.find(target.as_bytes()).is_some_and(|found| !self.contains(found));
            let behind: HashSet<_> = targets.filter(stays_behind).collect();
            model.retain_pointers(place, column, |target| !behind.contains(target));
        }
    }
}
