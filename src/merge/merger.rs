//! The merged model: its objects, and the sheets that they are written to.

use std::borrow::Cow;

use hashbrown::{HashMap, HashSet};

use super::MergeOptions;
use super::agree::Arbiter;
use super::join::{Desk, Joiner};
use super::knowledge::Knowledge;
use super::objects::Objects;
use super::sheet::Sheets;
use super::source::{Origin, Source, Spelling};
use crate::error::{Report, Result};
use crate::model::identity::IdSource;
use crate::model::property::is_absolute;
use crate::model::{IdForm, Place};

/// Whether a row of a source is to be taken.
pub(crate) type Selection<'a> = &'a dyn Fn(Place) -> bool;

pub(crate) struct Merger<'a> {
    pub(super) options: MergeOptions<'a>,
    pub(super) objects: Objects,
    pub(super) sheets: Sheets,
    pub(super) spellings: Vec<Spelling>,
    pub(super) arbiter: Arbiter<'a>,
}

impl<'a> Merger<'a> {
    /// Tables of CIM/E keep their own form, unless they would mean something else side by side, or
    /// meet tables from CIM/XML.
    pub fn new(sources: &[Source], options: MergeOptions<'a>, only: Option<Selection<'_>>) -> Result<(Self, Report)> {
        if sources.iter().all(|source| !source.model.bindings.from_xml) {
            let (mut merger, report) = Self::build(sources, options, only, true)?;
            if merger.reads_back(sources) {
                return Ok((merger, report));
            }
        }
        let (merger, mut report) = Self::build(sources, options, only, false)?;
        report.extend(sources.iter().filter_map(super::frame::loss_of_form));
        Ok((merger, report))
    }

    fn build(
        sources: &[Source],
        options: MergeOptions<'a>,
        only: Option<Selection<'_>>,
        keeps_tables: bool,
    ) -> Result<(Self, Report)> {
        let largest = sources.iter().map(|source| source.model.len()).max().filter(|_| only.is_none());
        let mut merger = Self {
            options,
            objects: Objects::with_capacity(largest.unwrap_or(0)),
            sheets: Sheets::new(keeps_tables, sources),
            spellings: Spelling::of_each(sources, keeps_tables),
            arbiter: Arbiter::new(Knowledge::new(sources, options.schema), options.prefer),
        };
        (0..).zip(sources).for_each(|(index, source)| merger.enrol(index, source, only));
        let all = 0..merger.objects.all.len();
        for object in all.clone() {
            merger.choose_home(object, sources);
        }
        if keeps_tables && only.is_none() {
            merger.lay_out(sources);
        }
        merger.write(all.collect(), sources);
        if keeps_tables {
            merger.carry_inserts(sources, only.is_none());
        }
        let report = merger.arbiter.verdict()?;
        Ok((merger, report))
    }

    fn enrol(&mut self, index: u32, source: &Source, only: Option<Selection<'_>>) {
        let spelling = &self.spellings[index as usize];
        for (position, table, binding) in source.model.object_tables() {
            let at = |slot: usize| Origin { source: index, place: Place { table: position, slot: slot as u32 } };
            let rows = table.rows_in(0..table.slots());
            for (slot, row) in rows.filter(|(slot, _)| only.is_none_or(|is_taken| is_taken(at(*slot).place))) {
                let identifier = binding.identity.of(slot, row).map(|identifier| spelling.identifier(identifier));
                let object = self.objects.entry(identifier.as_deref());
                self.objects.all[object].rows.push(at(slot));
            }
        }
    }

    /// Makes the sheets in the order of the sources' tables. An empty table stays, unless an earlier
    /// source has one of its class and entity.
    fn lay_out(&mut self, sources: &[Source]) {
        let homes = self.objects.all.iter().filter_map(|object| object.rows.get(object.home));
        let homes: HashSet<_> = homes.map(|home| (home.source, home.place.table)).collect();
        let mut first_sources = HashMap::new();
        for ((source, model), spelling) in (0..).zip(sources.iter().map(|source| &source.model)).zip(&self.spellings) {
            for (position, table, binding) in model.object_tables() {
                let scope = (&binding.class, spelling.entity_of(table.block()));
                let is_first = *first_sources.entry(scope).or_insert(source) == source;
                if homes.contains(&(source, position)) || (table.is_empty() && is_first) {
                    let at = Origin { source, place: Place { table: position, slot: 0 } };
                    self.sheets.home(at, table.block(), binding, binding.identity.form, spelling);
                }
            }
        }
    }

    /// Tells whether the spelling of the object's identifier has changed.
    pub(super) fn choose_home(&mut self, object: usize, sources: &[Source]) -> bool {
        let rows = &self.objects.all[object].rows;
        let home = if rows.len() > 1 { self.arbiter.home(rows, self.objects.identifier(object), sources) } else { 0 };
        let identifier = rows.get(home).and_then(|row| self.identifier_at(*row, sources));
        self.objects.all[object].home = home;
        identifier.is_some_and(|identifier| self.objects.respell(object, &identifier))
    }

    #[inline]
    pub(super) fn identifier_at<'s>(&self, origin: Origin, sources: &'s [Source]) -> Option<Cow<'s, [u8]>> {
        let identifier = sources[origin.source as usize].model.identifier_at(origin.place)?;
        Some(self.spellings[origin.source as usize].identifier(identifier))
    }

    /// The sheet of an object, with a column for all that its rows state. `None` if it has no rows.
    fn prepare_sheet(&mut self, object: usize, sources: &[Source]) -> Option<usize> {
        let found = &self.objects.all[object];
        let home = *found.rows.get(found.home)?;
        let ((binding, row), spelling) = (home.row(sources)?, &self.spellings[home.source as usize]);
        let is_iri = spelling.fits_for_xml && is_absolute(self.objects.identifier(object));
        let form = if is_iri { IdForm::About } else { binding.identity.form };
        let sheet = self.sheets.home(home, row.block(), binding, form, spelling);
        self.sheets.fit(sheet, home, binding, row);
        for &origin in found.rows.iter().filter(|&&origin| origin != home) {
            let (binding, row) = origin.row(sources)?;
            self.sheets.fit(sheet, origin, binding, row);
        }
        Some(sheet)
    }

    /// Writes the rows of some objects, in place of those that they had.
    pub(super) fn write(&mut self, mut objects: Vec<usize>, sources: &[Source]) {
        objects.sort_by_key(|&object| (self.objects.all[object].rows.get(self.objects.all[object].home), object));
        objects.dedup();
        // All columns are there before the first row is written, so that no row lacks any.
        let homes: Vec<_> = objects.iter().map(|&object| self.prepare_sheet(object, sources)).collect();
        let doubts = self.sheets.doubts.drain(..);
        self.arbiter.report.extend(doubts.map(|(origin, doubt)| origin.locate(doubt, None, sources)));
        let mut joiner = Joiner::new(sources, &self.spellings);
        for (&object, home) in objects.iter().zip(homes) {
            let old = self.objects.all[object].written.take();
            if let Some(old) = old.filter(|old| Some(old.table as usize) != home) {
                self.sheets.all[old.table as usize].table.remove_row(old.slot as usize);
            }
            let Some(index) = home else { continue };
            let mut desk = Desk { objects: &self.objects, sheets: &mut self.sheets, arbiter: &mut self.arbiter };
            joiner.join(object, index, &mut desk);
            let sheet = &mut self.sheets.all[index];
            let slot = match old.filter(|old| old.table as usize == index) {
                Some(old) => {
                    sheet.table.replace_row(old.slot as usize, |_, cells| cells.clone_from(&joiner.cells));
                    old.slot as usize
                }
                None => {
                    let slot = sheet.table.slots() + sheet.pending_rows;
                    std::mem::swap(&mut sheet.pending.cells, &mut joiner.cells);
                    sheet.pending.end_row(0, &[]);
                    sheet.pending_rows += 1;
                    sheet.last_row = Some((slot, object));
                    self.sheets.are_unchecked |= !matches!(sheet.identity, IdSource::Column(_));
                    slot
                }
            };
            self.objects.all[object].written = Some(Place { table: index as u32, slot: slot as u32 });
        }
        self.sheets.all.iter_mut().for_each(|sheet| sheet.flush());
    }
}
