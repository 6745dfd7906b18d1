//! Which rows the serials in a pointer column mean.

use std::sync::Arc;

use hashbrown::HashMap;

use super::Bindings;
use super::identity::{IdSource, Identity, Target, is_serial, mint_prefix, serial_column};
use super::resolve::Resolver;
use crate::document::{Document, Table};
use crate::error::{Diagnostic, ErrorKind, quoted};
use crate::syntax::{BlockKind, Column, Dialect, Section};

/// Finds the rows of the class that a column or its range names, or of a subclass of it: in the
/// pointer's own entity, or else in the others.
pub(super) struct Targets<'a> {
    document: &'a Document,
    identities: &'a [Identity],
    resolver: &'a Resolver<'a>,
    /// The data tables, by the name that the schemas have for their class.
    by_class: HashMap<&'a str, Vec<usize>>,
    has_serials: bool,
    known: HashMap<(String, Option<&'a str>, bool), Option<Target>>,
}

impl<'a> Targets<'a> {
    pub fn new(document: &'a Document, identities: &'a [Identity], resolver: &'a Resolver<'a>) -> Self {
        let (mut by_class, mut has_serials) = (HashMap::<&str, Vec<usize>>::new(), false);
        for (index, (table, identity)) in document.tables.iter().zip(identities).enumerate() {
            let block = table.block();
            // Only its rows say whether a column `ID` holds serials or identifiers.
            let is_undecided = table.is_empty() && block.columns().iter().any(|column| column.name() == "ID");
            if block.kind() == BlockKind::Data && !is_undecided {
                by_class.entry(resolver.unaliased(block.class())).or_default().push(index);
                has_serials = has_serials || is_minted(identity) || counter(table, identity).is_some();
            }
        }
        Self { document, identities, resolver, by_class, has_serials, known: HashMap::new() }
    }

    /// The target of a pointer column of the table at `from`.
    pub fn of(&mut self, from: usize, column: &Column) -> Option<Target> {
        let (block, is_numbered) = (self.document.tables[from].block(), is_minted(&self.identities[from]));
        if !self.has_serials && !is_numbered {
            return None;
        }
        let named = self.resolver.unaliased(column.bare_name());
        let class = match self.by_class.contains_key(named) {
            true => named,
            false => self.resolver.range(block, column).map_or(named, |range| self.resolver.unaliased(range)),
        };
        // Rows that are in another file are numbered if this one's are, and their class is named as this one's is.
        let written = match self.by_class.get(class) {
            Some(tables) => self.document.tables[tables[0]].block().class(),
            None if self.resolver.is_described(block, column) => self.resolver.spelled_like(class, block.class()),
            None => column.bare_name(),
        };
        let prefix = mint_prefix(written, block.entity());
        let key = ([class, ".", &prefix].concat(), block.entity(), is_numbered);
        if !self.known.contains_key(&key) {
            self.known.insert(key.clone(), self.search(class, block.entity(), prefix, is_numbered));
        }
        self.known.get(&key)?.clone()
    }

    fn search(&self, class: &str, entity: Option<&str>, prefix: String, is_numbered: bool) -> Option<Target> {
        let exact = self.by_class.get(class).map(|tables| self.nearest(tables, entity)).unwrap_or_default();
        let is_one_scope = exact.iter().all(|&table| self.identities[table].prefix == self.identities[exact[0]].prefix);
        // A file that names its classes without a schema need not pay for loading CIM's.
        let may_have_heirs = exact.is_empty() || self.resolver.has_schema();
        let heirs = self
            .by_class
            .iter()
            .filter(|(heir, _)| may_have_heirs && **heir != class && self.resolver.is_a(heir, class));
        let mut others: Vec<_> = heirs.flat_map(|(_, tables)| self.nearest(tables, entity)).collect();
        let named = if is_one_scope { &exact[..] } else { &[] };
        others.extend(exact.iter().filter(|_| !is_one_scope));
        // Of an increment's rows, only new ones say what a serial means. The rest is for the base to say.
        others.retain(|&table| matches!(self.document.tables[table].block().section(), None | Some(Section::Create)));
        others.retain(|&table| !self.identities[table].prefix.is_empty());
        match (named.first(), others.is_empty()) {
            (Some(&first), true) => self.within(first, named),
            (None, true) => is_numbered.then_some(Target::Minted { prefix, any_text: false }),
            (first, false) => {
                let prefix = first.map_or(prefix, |&first| self.identities[first].prefix.clone());
                let (own, foreign): (Vec<_>, Vec<_>) = others.iter().partition(|&&table| self.entity(table) == entity);
                self.among([named, &own, &foreign], prefix)
            }
        }
    }

    /// Those of some tables that are of an entity, or else all.
    fn nearest(&self, tables: &[usize], entity: Option<&str>) -> Vec<usize> {
        let has_own = tables.iter().any(|&table| self.entity(table) == entity);
        tables.iter().copied().filter(|&table| !has_own || self.entity(table) == entity).collect()
    }

    fn entity(&self, table: usize) -> Option<&str> {
        self.document.tables[table].block().entity()
    }

    /// The target for tables of one class and entity.
    fn within(&self, first: usize, tables: &[usize]) -> Option<Target> {
        let (identity, bare_numbers) = (&self.identities[first], self.document.dialect() == Dialect::Qgdw);
        let is_counted =
            identity.is_per_class && bare_numbers && counter(&self.document.tables[first], identity).is_some();
        if is_counted {
            return self.among([tables, &[], &[]], identity.prefix.clone());
        } else if !matches!(identity.source, IdSource::Column(_)) {
            let any_text = matches!(identity.source, IdSource::Serial(_)) && !identity.is_per_class;
            let block = self.document.tables[first].block();
            return Some(Target::Minted { prefix: mint_prefix(block.class(), block.entity()), any_text });
        }
        let mut identifiers = HashMap::new();
        for (table, identity) in tables.iter().map(|&index| (&self.document.tables[index], &self.identities[index])) {
            let Some(column) = counter(table, identity) else { continue };
            for (slot, row) in table.rows_in(0..table.slots()) {
                let pair = row.at(column).as_bytes().filter(|serial| is_serial(serial)).zip(identity.of(slot, row));
                identifiers.extend(pair.map(|(serial, identifier)| (serial.to_vec(), identifier.into_owned())));
            }
        }
        (!identifiers.is_empty()).then(|| Target::Rows { identifiers: Arc::new(identifiers), bare_numbers })
    }

    /// The target for tables of several classes or entities. A serial means a row of the first rank that has it.
    fn among(&self, ranks: [&[usize]; 3], prefix: String) -> Option<Target> {
        let mut identifiers = HashMap::new();
        for rank in ranks.iter().rev() {
            let mut found: HashMap<Vec<u8>, Option<Vec<u8>>> = HashMap::new();
            for (serial, identifier) in rank.iter().flat_map(|&table| self.serials(table)) {
                let known = found.entry(serial).or_insert_with(|| Some(identifier.clone()));
                known.take_if(|known| *known != identifier);
            }
            identifiers.extend(found);
        }
        let mints = ranks.iter().copied().flatten().any(|&table| is_minted(&self.identities[table]));
        let prefix = if mints { prefix } else { String::new() };
        let is_needed = mints || identifiers.iter().any(|(serial, identifier)| identifier.as_ref() != Some(serial));
        is_needed.then(|| Target::Among { identifiers: Arc::new(identifiers), prefix })
    }

    /// The serial by which a pointer may name each row of a table, with the row's identifier.
    fn serials(&self, index: usize) -> impl Iterator<Item = (Vec<u8>, Vec<u8>)> {
        let (table, identity) = (&self.document.tables[index], &self.identities[index]);
        let has_identifiers = identity.is_per_class || !is_minted(identity);
        let counter = counter(table, identity).filter(|_| has_identifiers && self.document.dialect() == Dialect::Qgdw);
        table.rows_in(0..table.slots()).filter_map(move |(slot, row)| {
            let serial = match counter.or(identity.column()) {
                Some(column) => {
                    let text = row.at(column).as_bytes().filter(|text| !has_identifiers || is_serial(text))?;
                    row.at(column).encoding.to_utf8(text).into_owned()
                }
                None if identity.source == IdSource::Position => (identity.rows_before + slot + 1).to_string().into(),
                None => return None,
            };
            Some((serial, identity.of(slot, row)?.into_owned()))
        })
    }
}

fn is_minted(identity: &Identity) -> bool {
    !matches!(identity.source, IdSource::Column(_)) && !identity.prefix.is_empty()
}

/// The column that numbers the rows of a table beside its identifiers.
fn counter(table: &Table, identity: &Identity) -> Option<usize> {
    serial_column(table).filter(|&column| Some(column) != identity.column())
}

impl Bindings {
    /// A warning for each column with serials that several rows of its range have, and one for
    /// each with serials that none has.
    pub fn unresolved_serials(&self, document: &Document) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        let tables = document.tables.iter().zip(&self.tables).filter(|(table, _)| table.block().section().is_none());
        for (table, binding) in tables.filter_map(|(table, binding)| Some((table, binding.as_ref()?))) {
            for (column, target) in binding.targets.iter().enumerate() {
                let Some(Target::Among { identifiers, .. }) = target else { continue };
                let values =
                    || table.rows().flat_map(|row| row.at(column).utf8_values().map(move |value| (row, value)));
                for (kind, how) in [(ErrorKind::Ambiguous, "several rows"), (ErrorKind::DanglingPointer, "no row")] {
                    let mut open = values().filter(|(_, value)| match identifiers.get(&**value) {
                        Some(identifier) => kind == ErrorKind::Ambiguous && identifier.is_none(),
                        None => kind == ErrorKind::DanglingPointer && is_serial(value),
                    });
                    let Some((row, serial)) = open.next() else { continue };
                    let more = match open.count() {
                        0 => String::new(),
                        count => format!(", like {count} more in this column"),
                    };
                    let block = table.block();
                    let name = quoted(&format!("{}.{}", block.class(), block.columns[column].bare_name()));
                    let serial = quoted(&String::from_utf8_lossy(&serial));
                    let message = format!("the serial {serial} in {name} fits {how} and leads to no object{more}");
                    let warning = Diagnostic::new(kind, message).at_line(row.line_of(column));
                    let help = "name the row that is meant as `_Class.Entity.serial`";
                    warnings.push(document.named(warning.with_help(help).into_warning()));
                }
            }
        }
        warnings
    }
}
