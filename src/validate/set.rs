//! The models that are checked together, and what their headers say.

use std::collections::VecDeque;
use std::ops::Range;

use hashbrown::{HashMap, HashSet};

use super::catalog::Catalog;
use super::finding::Findings;
use super::plan::{Plan, Planner};
use crate::model::{Model, Place, identity_key};
use crate::schema::Schema;

/// A row of some model of the set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Spot {
    pub member: usize,
    pub place: Place,
}

pub(super) struct Member<'a> {
    pub model: &'a Model,
    /// The schema's names for the profiles that the header names.
    pub profiles: HashSet<String>,
    /// The members whose header depends on this one.
    pub dependents: Vec<usize>,
    /// A model that it depends on, directly or not, and that the set lacks.
    pub absent: Option<String>,
    /// Whether it has more rows than objects.
    pub repeats_identities: bool,
}

pub(super) struct Set<'a> {
    pub members: Vec<Member<'a>>,
    /// For each member, one for each of its tables.
    plans: Vec<Vec<Option<Plan<'a>>>>,
}

impl<'a> Set<'a> {
    pub fn new(models: &'a [Model], schemas: Vec<&'a Schema>, findings: &mut Findings) -> Self {
        let mut members: Vec<_> =
            models.iter().zip(&schemas).map(|(model, schema)| Member::new(model, schema)).collect();
        link(&mut members);
        let mut catalogs = HashMap::new();
        let mut suggestions_left = 200;
        let plans = schemas.into_iter().enumerate().map(|(member, schema)| {
            let catalog = catalogs.entry(std::ptr::from_ref(schema)).or_insert_with(|| Catalog::new(schema));
            Planner::new(&members, member, catalog, findings, &mut suggestions_left).plans()
        });
        Self { plans: plans.collect(), members }
    }

    pub fn plans(&self) -> impl Iterator<Item = &Plan<'a>> {
        self.plans.iter().flatten().flatten()
    }

    #[inline]
    pub fn plan(&self, spot: Spot) -> Option<&Plan<'a>> {
        self.plans.get(spot.member)?.get(spot.place.table as usize)?.as_ref()
    }

    /// The first row of an object in one member.
    #[inline]
    pub fn find_in(&self, member: usize, identifier: &[u8]) -> Option<Spot> {
        Some(Spot { member, place: self.members.get(member)?.model.find(identifier)? })
    }

    /// Every row of an object in the set, in order.
    pub fn spots<'s>(&'s self, identifier: &'s [u8]) -> impl Iterator<Item = Spot> + 's {
        self.spots_in(0..self.members.len(), identifier)
    }

    pub fn spots_in<'s>(&'s self, members: Range<usize>, identifier: &'s [u8]) -> impl Iterator<Item = Spot> + 's {
        members.filter_map(|member| self.find_in(member, identifier)).flat_map(|Spot { member, place }| {
            self.members[member].model.places_of(place).map(move |place| Spot { member, place })
        })
    }

    /// `file:line`, for messages.
    pub fn describe(&self, spot: Spot) -> String {
        let model = self.members[spot.member].model;
        let line = model.row_at(spot.place).map_or(0, |(_, row)| row.line());
        model.document().name().map_or_else(|| format!("line {line}"), |name| format!("{name}:{line}"))
    }
}

impl<'a> Member<'a> {
    fn new(model: &'a Model, schema: &Schema) -> Self {
        let named: HashSet<_> = header_values(model, "profile").chain(header_values(model, "conformsTo")).collect();
        let known = schema.profile_iris().filter(|(_, iri)| named.contains(*iri));
        let mut profiles: HashSet<_> = known.map(|(name, _)| name.into_owned()).collect();
        // Whoever checks a file that names no profile against a single one means that one.
        let main: HashSet<_> = schema.profile_iris().map(|(name, _)| name).filter(|name| !name.contains('.')).collect();
        if named.is_empty() && main.len() == 1 {
            profiles.extend(main.into_iter().map(Into::into));
        }
        let rows: usize = model.object_tables().map(|(_, table, _)| table.len()).sum();
        Self { model, profiles, dependents: Vec::new(), absent: None, repeats_identities: rows != model.len() }
    }

    /// Whether the header names a profile, or each of `EQ+EQ.Operation`.
    pub fn names(&self, profile: &str) -> bool {
        profile.split('+').all(|part| self.profiles.contains(part))
    }
}

/// Follows the headers' `DependentOn`.
fn link(members: &mut [Member<'_>]) {
    let mut by_id: HashMap<Vec<u8>, Vec<usize>> = HashMap::new();
    for (index, member) in members.iter().enumerate() {
        for id in ["ID", "URI", "rdf:ID"].into_iter().flat_map(|name| header_values(member.model, name)) {
            by_id.entry_ref(identity_key(id.as_bytes())).or_default().push(index);
        }
    }
    let mut lacking = VecDeque::new();
    for index in 0..members.len() {
        let model = members[index].model;
        for id in header_values(model, "DependentOn").chain(header_values(model, "requires")) {
            match by_id.get(identity_key(id.as_bytes())) {
                Some(given) => given.iter().for_each(|&given| members[given].dependents.push(index)),
                None => lacking.push_back((index, id)),
            }
        }
    }
    while let Some((index, id)) = lacking.pop_front() {
        if members[index].absent.is_none() {
            lacking.extend(members[index].dependents.iter().map(|&dependent| (dependent, id.clone())));
            members[index].absent = Some(id);
        }
    }
}

fn header_values<'a>(model: &'a Model, name: &'a str) -> impl Iterator<Item = String> + 'a {
    model.document().header().into_iter().flat_map(move |header| {
        let cells = header.block().columns().iter().zip(header.cells());
        let is_named =
            move |written: &str| written.eq_ignore_ascii_case(name) || written.rsplit('.').next() == Some(name);
        let values = cells.filter(move |(column, _)| is_named(column.bare_name())).flat_map(|(_, cell)| cell.values());
        values.map(|value| value.trim().to_owned()).filter(|value| !value.is_empty())
    })
}
