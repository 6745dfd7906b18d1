//! The tables of the merged model, and which of them a source's rows and cells go to.

use std::sync::Arc;

use hashbrown::{HashMap, HashSet};

use super::objects::Objects;
use super::source::{Origin, Source, Spelling};
use crate::document::Table;
use crate::document::run::RunBuilder;
use crate::model::assemble::Kind;
use crate::model::edit::counter_column;
use crate::model::identity::IdSource;
use crate::model::{Binding, IdForm, Property, identity_key};
use crate::syntax::{Block, Column, Row};

/// A table of the merged model.
pub(super) struct Sheet {
    pub kind: Kind,
    pub table: Table,
    /// Rows that are yet to go into the table, and how many.
    pub pending: RunBuilder,
    pub pending_rows: usize,
    /// One for each column.
    pub properties: Vec<Option<Arc<Property>>>,
    /// The column of each property, by its number.
    pub columns: HashMap<u32, usize>,
    /// Where the rows of its first source have their identity.
    pub identity: IdSource,
    /// The source table that it took its tag from.
    pub founder: (u32, u32),
    takes_others: bool,
    /// The slot and object of its last row. If any row has changed its identity, this one has.
    pub last_row: Option<(usize, usize)>,
    /// One pointer of each sort: as it is written, and what it must go on meaning.
    pub pointers: HashMap<PointerSort, (Vec<u8>, Vec<u8>)>,
}

/// What decides how a pointer is read.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct PointerSort {
    pub column: usize,
    pub source: u32,
    pub is_serial: bool,
    pub is_number: bool,
}

/// A column of a source that states something.
#[derive(Clone, Copy)]
pub(super) struct Field {
    pub column: usize,
    /// The number of its property.
    pub property: u32,
    /// The number that all spellings of its property share.
    pub meaning: u32,
    /// Whether it only numbers the rows of its own table.
    pub is_serial: bool,
}

/// What is known of a table of a source.
#[derive(Default)]
pub(super) struct Plan {
    pub fields: Vec<Field>,
    width: usize,
    is_nested: bool,
    /// The sheet of the objects that are at home in it, for each form of their identifiers.
    pub homes: Vec<(IdForm, usize)>,
    /// The sheets that have a column for each of its fields.
    fitted: HashSet<usize>,
}

#[derive(Default)]
pub(super) struct Sheets {
    /// Whether tables keep their tags and columns. If not, schema blocks say what each name means.
    pub keeps_tables: bool,
    pub all: Vec<Sheet>,
    /// For each source, one for each table.
    pub plans: Vec<Vec<Plan>>,
    /// Whether something was added that may make a reader take the tables for something else.
    pub are_unchecked: bool,
    by_kind: HashMap<(Kind, Option<String>), usize>,
    numbers: HashMap<Arc<Property>, u32>,
}

impl Sheets {
    pub fn new(keeps_tables: bool, sources: &[Source]) -> Self {
        let plans = sources.iter().map(|_| Vec::new()).collect();
        let mut sheets = Self { keeps_tables, plans, ..Self::default() };
        sources.iter().enumerate().for_each(|(index, source)| sheets.survey(index, source));
        sheets
    }

    /// Takes note of the tables and columns of a source that are new.
    pub fn survey(&mut self, index: usize, source: &Source) {
        let mut plans = std::mem::take(&mut self.plans[index]);
        plans.resize_with(source.document().tables.len(), Plan::default);
        for (position, table, binding) in source.model.object_tables() {
            let plan = &mut plans[position as usize];
            if plan.width == binding.properties.len() {
                continue;
            }
            let field = |(column, property): (usize, &Arc<Property>)| Field {
                column,
                property: self.number(property.clone()),
                meaning: self.number(Arc::new(property.unspelled().into_owned())),
                is_serial: counter_column(table.block(), &binding.identity) == Some(column),
            };
            plan.fields = binding.stated().map(field).collect();
            plan.width = binding.properties.len();
            plan.fitted.clear();
            for (_, child) in table.children() {
                plans[position as usize].is_nested = true;
                plans[child].is_nested = true;
            }
        }
        self.plans[index] = plans;
    }

    fn number(&mut self, property: Arc<Property>) -> u32 {
        let next = self.numbers.len() as u32;
        *self.numbers.entry(property).or_insert(next)
    }

    #[inline]
    pub fn plan(&self, origin: Origin) -> &Plan {
        &self.plans[origin.source as usize][origin.place.table as usize]
    }

    fn plan_mut(&mut self, origin: Origin) -> &mut Plan {
        &mut self.plans[origin.source as usize][origin.place.table as usize]
    }

    /// The sheet for the objects that are at home in a table, which is made if need be.
    pub fn home(&mut self, at: Origin, block: &Block, binding: &Binding, form: IdForm, spelling: &Spelling) -> usize {
        if let Some(&(_, sheet)) = self.plan(at).homes.iter().find(|home| home.0 == form) {
            return sheet;
        }
        let class = binding.class.clone();
        let kind = Kind { section: None, class, id_form: form, typed_by_statement: binding.typed_by_statement };
        let entity = block.entity.clone().or_else(|| spelling.entity.clone());
        let plan = self.plan(at);
        // Units and serials hold for the rows that they came with, and for no others.
        let takes_others =
            !plan.is_nested && block.notes.is_empty() && !plan.fields.iter().any(|field| field.is_serial);
        let first = *self.by_kind.entry((kind.clone(), entity.clone())).or_insert(self.all.len());
        let is_alike = |sheet: &Sheet| {
            let own = sheet.table.block();
            (takes_others && sheet.takes_others && sheet.founder.0 != at.source)
                && (sheet.identity, own.layout) == (binding.identity.source, block.layout)
                && (&own.attributes, &own.parents) == (&block.attributes, &block.parents)
        };
        let shared = self.all.get(first).filter(|sheet| !self.keeps_tables || is_alike(sheet)).map(|_| first);
        let index = shared.unwrap_or(self.all.len());
        self.plan_mut(at).homes.push((form, index));
        if shared.is_none() {
            let (block, properties) = match self.keeps_tables {
                true => (Block { entity, line: 0, ..block.clone() }, binding.properties.clone()),
                false if form == IdForm::Anonymous => (Block { entity, ..Block::default() }, Vec::new()),
                false => (Block { entity, ..Block::default() }.with_columns(["ID"]), vec![None]),
            };
            let fields = self.plan(at).fields.iter().filter(|_| self.keeps_tables);
            self.all.push(Sheet {
                kind,
                table: Table::new(block),
                pending: RunBuilder::default(),
                pending_rows: 0,
                properties,
                columns: fields.map(|field| (field.property, field.column)).collect(),
                identity: binding.identity.source,
                founder: (at.source, at.place.table),
                takes_others,
                last_row: None,
                pointers: HashMap::new(),
            });
            self.are_unchecked = true;
        }
        index
    }

    /// Gives a sheet a column for everything that the table of a row can state.
    #[inline]
    pub fn fit(&mut self, index: usize, at: Origin, binding: &Binding, row: Row<'_>) {
        let plan = &mut self.plans[at.source as usize][at.place.table as usize];
        if !plan.fitted.insert(index) {
            return;
        }
        let (sheet, is_home) = (&mut self.all[index], plan.homes.iter().any(|home| home.1 == index));
        for field in plan.fields.iter().filter(|field| is_home || !field.is_serial) {
            sheet.columns.entry(field.property).or_insert_with(|| {
                self.are_unchecked = true;
                sheet.properties.push(binding.properties[field.column].clone());
                sheet.table.add_column(Column::clone(&row.block().columns[field.column]))
            });
        }
    }
}

impl Sheet {
    pub fn flush(&mut self) {
        self.table.push_runs(self.pending.take());
        self.pending_rows = 0;
    }

    /// Whether a reader who finds this meaning for the table reads what was written.
    /// `is_pointed_at` tells whether serial pointers lead to the identifiers with some prefix.
    pub fn reads_back(&self, binding: &Binding, objects: &Objects, is_pointed_at: impl Fn(&str) -> bool) -> bool {
        let is_minted = |source| !matches!(source, IdSource::Column(_));
        let keeps_identity = self.last_row.iter().all(|(slot, object)| {
            let found = self.table.row_at(*slot).map(|row| binding.identity.of(*slot, row).unwrap_or_default());
            found.is_none_or(|found| identity_key(&found) == identity_key(objects.identifier(*object)))
        });
        let may_be_renumbered =
            is_minted(self.identity) && is_minted(binding.identity.source) && !is_pointed_at(&binding.identity.prefix);
        let keeps_pointers = self.pointers.iter().all(|(sort, (written, meant))| {
            let cell = crate::Cell { token: written, encoding: crate::Encoding::UTF_8 };
            match binding.targets.get(sort.column).and_then(Option::as_ref) {
                Some(target) => *target.resolve(cell, written.into()) == **meant,
                None => written == meant,
            }
        });
        // A column of serials states nothing while it gives the rows their identity.
        let mut properties = binding.properties.iter().zip(&self.properties).enumerate();
        let keeps_properties = properties.all(|(column, (found, meant))| {
            found == meant || (column == 0 && may_be_renumbered && found.is_none() != meant.is_none())
        });
        binding.class == self.kind.class && keeps_properties && (keeps_identity || may_be_renumbered) && keeps_pointers
    }
}
