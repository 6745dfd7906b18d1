//! Deleting objects, with what they own and the pointers to them (7.3).

use hashbrown::HashSet;

use super::commit::effect;
use crate::increment::{Action, Effect};
use crate::model::ownership::Ownership;
use crate::model::{Model, Place, identity_key};

pub(super) fn delete(model: &mut Model, named: Vec<Place>, cascades: bool, effects: &mut Vec<Effect>) {
    let (start, named_count) = (effects.len(), named.len());
    let mut doomed = Doomed { known: named.iter().copied().collect(), objects: named, pointers: Vec::new() };
    let mut next = 0;
    while let Some(&first) = doomed.objects.get(next) {
        let effect = effect(model, if next < named_count { Action::Deleted } else { Action::Cascaded }, first);
        doomed.add_nested(model, first);
        if cascades {
            doomed.add_owned(model, first, effect.id.as_bytes());
        }
        effects.push(effect);
        next += 1;
    }
    let Doomed { objects, mut pointers, .. } = doomed;
    objects.into_iter().for_each(|first| model.remove(first));

    pointers.retain(|&(place, _)| model.row_at(place).is_some());
    pointers.sort_unstable();
    pointers.dedup();
    let gone: HashSet<_> = effects[start..].iter().map(|effect| identity_key(effect.id.as_bytes())).collect();
    pointers.retain(|&(place, column)| {
        model.retain_pointers(place, column, |id| !gone.contains(identity_key(id.as_bytes())))
    });
    drop(gone);
    pointers.dedup_by_key(|cell| cell.0);
    effects.extend(pointers.into_iter().map(|(place, _)| effect(model, Action::Unlinked, place)));
}

struct Doomed {
    objects: Vec<Place>,
    known: HashSet<Place>,
    /// Cells that may point at them.
    pointers: Vec<(Place, usize)>,
}

impl Doomed {
    fn add(&mut self, first: Place) {
        if self.known.insert(first) {
            self.objects.push(first);
        }
    }

    /// A nested block cannot outlive its row, whether or not the increment cascades.
    fn add_nested(&mut self, model: &Model, first: Place) {
        for table in model.places_of(first).flat_map(|place| model.blocks_under(place)) {
            let rows = &model.document.tables[table];
            for (slot, _) in rows.rows_in(0..rows.slots()) {
                self.add(model.first_place(Place { table: table as u32, slot: slot as u32 }));
            }
        }
    }

    fn add_owned(&mut self, model: &Model, first: Place, id: &[u8]) {
        for place in model.places_of(first) {
            let columns = model.ownerships()[place.table as usize].iter().enumerate();
            for (column, _) in columns.filter(|(_, ownership)| **ownership == Some(Ownership::OwnsTarget)) {
                let Some((binding, row)) = model.row_at(place) else { continue };
                binding
                    .pointed_at(column, row.at(column))
                    .filter_map(|owned| model.find(&owned))
                    .for_each(|owned| self.add(owned));
            }
        }
        for (place, column) in model.cells_that_may_point_at(id) {
            let is_owned = model.ownership(place.table, column) == Some(Ownership::OwnedByTarget);
            if is_owned && self.has_every_target(model, place, column, id) {
                self.add(model.first_place(place));
            } else if !self.known.contains(&place) {
                self.pointers.push((place, column));
            }
        }
    }

    /// Whether a cell points only at doomed objects. What has several owners goes with the last.
    fn has_every_target(&self, model: &Model, place: Place, column: usize, doomed_id: &[u8]) -> bool {
        model.row_at(place).is_some_and(|(binding, row)| {
            let mut targets = binding.pointed_at(column, row.at(column)).peekable();
            targets.peek().is_some()
                && targets
                    .all(|id| *id == *doomed_id || model.find(&id).is_some_and(|first| self.known.contains(&first)))
        })
    }
}
