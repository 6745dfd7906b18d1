//! Which object a row is, and which object a pointer means.

use std::borrow::Cow;
use std::sync::Arc;

use hashbrown::{HashMap, HashSet};

use super::resolve::Resolver;
use crate::document::{Document, Table};
use crate::names;
use crate::parallel;
use crate::syntax::token::SERIALS;
use crate::syntax::{Block, BlockKind, Cell, Column, Row, Section};

/// The tag attribute by which a block of an increment names the column that tells its rows apart.
/// It is empty if they are counted.
pub(crate) const KEY: &str = "Key";

/// The names by which a first column is known to number the rows.
const SERIAL_NAMES: [&str; 8] = ["id", "idx", "index", "Num", "No", "serial", "序号", "顺序"];

/// How XML states the identifier of an object.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum IdForm {
    /// `rdf:ID="x"`.
    Id,
    /// `rdf:about="#x"`, or an absolute IRI.
    About,
    /// `rdf:about`, with the whole reference in the cell.
    Verbatim,
    /// Not at all.
    Anonymous,
}

/// Where the rows of a table get their identifiers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Identity {
    pub form: IdForm,
    pub source: IdSource,
    /// What a minted identifier starts with: the class and the entity.
    pub prefix: String,
    /// How many rows of the same class and entity come before the table.
    pub rows_before: usize,
    /// Whether its serials stand in a column of identifiers, such as an `mRID` that each class counts from 1.
    pub is_per_class: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum IdSource {
    /// This column holds an identifier that is good everywhere.
    Column(usize),
    /// This column tells rows apart within their class and entity.
    Serial(usize),
    /// The rows are counted.
    Position,
    /// The rows are counted, since their serials recur. No serial pointer can mean them.
    PositionBesideSerials,
}

impl Identity {
    /// That of a table which mints no identifiers.
    pub fn stated(form: IdForm, source: IdSource) -> Self {
        Self { form, source, prefix: String::new(), rows_before: 0, is_per_class: false }
    }

    /// The identifier of a row, in UTF-8. Only an anonymous object has none.
    #[inline(always)]
    pub fn of<'a>(&self, slot: usize, row: Row<'a>) -> Option<Cow<'a, [u8]>> {
        if self.form == IdForm::Anonymous {
            return None;
        }
        let cell = self.column().map_or(Cell::ABSENT, |column| row.at(column));
        Some(match cell.as_bytes() {
            Some(id) if matches!(self.source, IdSource::Column(_)) && (!id.is_empty() || self.prefix.is_empty()) => {
                cell.encoding.to_utf8(id)
            }
            _ => self.minted(slot, cell).into_bytes().into(),
        })
    }

    fn minted(&self, slot: usize, serial: Cell<'_>) -> String {
        let position = self.rows_before + slot + 1;
        match self.source {
            IdSource::Serial(_) => mint(&self.prefix, &serial.encoding.to_utf8(serial.as_bytes().unwrap_or_default())),
            IdSource::Position => format!("{}{position}", self.prefix),
            IdSource::Column(_) | IdSource::PositionBesideSerials => format!("{}row{position}", self.prefix),
        }
    }

    pub fn column(&self) -> Option<usize> {
        match self.source {
            IdSource::Column(column) | IdSource::Serial(column) => Some(column),
            _ => None,
        }
    }
}

fn mint(prefix: &str, serial: &[u8]) -> String {
    format!("{prefix}{}", names::encode_part(&String::from_utf8_lossy(serial)))
}

pub(super) fn mint_prefix(class: &str, entity: Option<&str>) -> String {
    let part = |text: &str| names::encode_part(text).replace('.', "_x002E_");
    format!("_{}.{}.", part(class), part(entity.unwrap_or_default()))
}

/// Short numbers count rows. Longer ones are the identifiers that some systems use.
pub(crate) fn is_serial(value: &[u8]) -> bool {
    (1..10).contains(&value.len()) && value.iter().all(u8::is_ascii_digit)
}

pub(crate) fn has_serial_name(column: &Column) -> bool {
    SERIAL_NAMES.iter().any(|name| column.name().eq_ignore_ascii_case(name))
}

/// The serial at the end of a minted identifier, as it is spelled there.
pub(crate) fn serial_in(identifier: &str) -> Option<&str> {
    identifier.strip_prefix('_')?.splitn(3, '.').nth(2)
}

fn holds_serials(table: &Table, column: usize) -> bool {
    table.rows().all(|row| row.at(column).as_bytes().is_some_and(is_serial))
}

/// The tables of one class and entity, within one section.
type Scope<'a> = (&'a str, Option<&'a str>, Option<Section>);

fn scope_of(block: &Block) -> Scope<'_> {
    (block.class(), block.entity(), block.section())
}

/// The identity of each table. `from_xml` says that a converter wrote the document, and
/// `per_class` that another has shown its identifiers to be numbers within their class.
pub(super) fn identities(
    document: &Document,
    resolver: &Resolver<'_>,
    from_xml: bool,
    per_class: bool,
) -> Vec<Identity> {
    let mut scopes: HashMap<Scope<'_>, Vec<usize>> = HashMap::new();
    let mut identities: Vec<_> = document.tables.iter().map(|table| identity_of(table, resolver, from_xml)).collect();
    for (index, table) in document.tables.iter().enumerate() {
        scopes.entry(scope_of(table.block())).or_default().push(index);
    }
    number_per_class(document, resolver, &mut identities, per_class);
    for members in scopes.values() {
        let serials = members.iter().filter_map(|&index| match identities[index].source {
            IdSource::Serial(_) if identities[index].is_per_class => None,
            IdSource::Serial(column) => Some(document.tables[index].rows().map(move |row| row.at(column).as_bytes())),
            _ => None,
        });
        let are_distinct = all_distinct(serials.flatten().collect());
        let has_serials = members.iter().any(|&index| matches!(identities[index].source, IdSource::Serial(_)));
        let mut rows_before = 0;
        for &index in members {
            let identity = &mut identities[index];
            identity.rows_before = rows_before;
            rows_before += document.tables[index].slots();
            // The tables of an increment may well name one object twice.
            let may_recur = document.tables[index].block().section().is_some() || identity.is_per_class;
            match identity.source {
                IdSource::Serial(_) if !are_distinct && !may_recur => identity.source = IdSource::PositionBesideSerials,
                IdSource::Position if has_serials => identity.source = IdSource::PositionBesideSerials,
                _ => {}
            }
        }
    }
    identities
}

/// Makes serials of identifiers that are short numbers, if unrelated classes share one (Figure 8).
fn number_per_class(document: &Document, resolver: &Resolver<'_>, identities: &mut [Identity], is_known: bool) {
    let identified =
        identities.iter().zip(document.tables.iter()).enumerate().filter_map(|(index, (identity, table))| {
            let IdSource::Column(column) = identity.source else { return None };
            (!identity.prefix.is_empty()).then_some((index, table, column))
        });
    let numbered: Vec<_> = identified.clone().filter(|&(_, table, column)| holds_serials(table, column)).collect();
    let is_declared = numbered.iter().any(|&(_, table, column)| {
        let block = table.block();
        block.section().is_some() && block.attributes().get(KEY) == Some(block.columns[column].name())
    });
    let is_shared = || {
        let (mut classes, mut related) = (HashMap::new(), HashSet::new());
        identified.clone().any(|(_, table, column)| {
            let (class, section) = (table.block().class(), table.block().section());
            let mut numbers = table.rows().filter_map(|row| row.at(column).as_bytes()).filter(|id| is_serial(id));
            numbers.any(|number| {
                let first = *classes.entry((section, number)).or_insert(class);
                first != class && related.insert((first, class)) && !resolver.are_related(first, class)
            })
        })
    };
    if is_known || is_declared || (numbered.iter().any(|(_, table, _)| !table.is_empty()) && is_shared()) {
        for (index, _, column) in numbered {
            let identity = &mut identities[index];
            (identity.form, identity.source, identity.is_per_class) = (IdForm::Id, IdSource::Serial(column), true);
        }
    }
}

fn all_distinct(serials: Vec<Option<&[u8]>>) -> bool {
    let rising = serials.is_sorted_by(|a, b| a.map(|a| (a.len(), a)) < b.map(|b| (b.len(), b)));
    !serials.contains(&None) && (rising || serials.iter().collect::<HashSet<_>>().len() == serials.len())
}

pub(super) fn identity_of(table: &Table, resolver: &Resolver<'_>, from_xml: bool) -> Identity {
    let block = table.block();
    let named = |name: &str| block.columns().iter().position(|column| column.name() == name);
    let stated = Identity::stated;
    if block.kind() == BlockKind::Header {
        let about = named("ID").or_else(|| named("URI")).map(|column| (IdForm::Verbatim, column));
        let found = about
            .or_else(|| Some((IdForm::Id, named("rdf:ID")?)))
            .filter(|found| table.rows().all(|row| row.at(found.1).as_bytes().is_some()));
        return found.map_or(stated(IdForm::Anonymous, IdSource::Position), |(form, column)| {
            stated(form, IdSource::Column(column))
        });
    }
    let first = block.columns().first().map(|column| column.name());
    let is_complete = |column| {
        let has_values = |slots| table.rows_in(slots).all(|(_, row)| row.at(column).as_bytes().is_some());
        !parallel::map_rows(table.len(), table.pieces(0..table.slots(), 16 << 10).collect(), has_values)
            .contains(&false)
    };
    match (first, block.attributes().get("Identity")) {
        _ if !from_xml => {}
        (_, Some("none")) => return stated(IdForm::Anonymous, IdSource::Position),
        (Some("URI"), Some("verbatim")) if is_complete(0) => return stated(IdForm::Verbatim, IdSource::Column(0)),
        (Some("URI"), _) if is_complete(0) => return stated(IdForm::About, IdSource::Column(0)),
        (Some("ID"), _) if is_complete(0) => return stated(IdForm::Id, IdSource::Column(0)),
        _ => {}
    }

    let meant: Vec<_> = block.columns().iter().map(|column| resolver.column_name(block, column)).collect();
    let named = |name: &str| named(name).or_else(|| meant.iter().position(|meant| *meant == name));
    let id = named("ID").filter(|&column| !holds_serials(table, column));
    let mrid = block.columns().iter().position(|column| resolver.is_mrid(block, column));
    let leading = id.filter(|&column| column == 0).or(named("URI").filter(|&column| column == 0));
    let source = match leading.or(mrid).or(named("URI")).or(id) {
        Some(column) => IdSource::Column(column),
        None => serial_column(table).or(named("ID")).map_or(IdSource::Position, IdSource::Serial),
    };
    let form =
        if named("URI").is_some_and(|column| source == IdSource::Column(column)) { IdForm::About } else { IdForm::Id };
    Identity { prefix: mint_prefix(block.class(), block.entity()), ..stated(form, source) }
}

/// The column that numbers the rows: the first, by its name or by rising through short numbers.
pub(super) fn serial_column(table: &Table) -> Option<usize> {
    let columns = table.block().columns();
    let is_first = columns.first().is_some_and(has_serial_name) || counts_up(table);
    is_first.then_some(0).or_else(|| columns.iter().position(|column| column.name() == "ID"))
}

/// Whether the first column holds 1, 2, 3, …
pub(crate) fn counts_up(table: &Table) -> bool {
    let numbers = table.rows().map(|row| row.at(0).text()?.parse::<usize>().ok());
    !table.is_empty() && numbers.enumerate().all(|(index, number)| number == Some(index + 1))
}

/// What the values of a pointer column mean where they are not identifiers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    /// Serials of rows whose identifiers are minted with this prefix.
    Minted {
        prefix: String,
        /// Whether any text is a serial, not only a short number.
        any_text: bool,
    },
    /// Serials of rows that have identifiers too.
    Rows {
        identifiers: Arc<HashMap<Vec<u8>, Vec<u8>>>,
        /// Whether a number is a serial even without its `*`.
        bare_numbers: bool,
    },
    /// Serials of rows of several classes or entities.
    Among {
        /// The identifier for each serial. `None` if several rows have it.
        identifiers: Arc<HashMap<Vec<u8>, Option<Vec<u8>>>>,
        /// What goes before a serial that no one row has.
        prefix: String,
    },
}

impl Target {
    /// The identifier that one value of `cell` stands for.
    pub fn resolve<'a>(&self, cell: Cell<'_>, value: Cow<'a, [u8]>) -> Cow<'a, [u8]> {
        match self {
            Self::Minted { prefix, any_text } if *any_text || is_serial(&value) => {
                mint(prefix, &value).into_bytes().into()
            }
            Self::Rows { identifiers, bare_numbers } if *bare_numbers || cell.token.starts_with(&[SERIALS]) => {
                identifiers.get(&*value).map_or(value, |identifier| identifier.clone().into())
            }
            Self::Among { .. } => self.among(value),
            _ => value,
        }
    }

    /// What a value means if the target is [`Among`](Self::Among).
    pub fn among<'a>(&self, value: Cow<'a, [u8]>) -> Cow<'a, [u8]> {
        let Self::Among { identifiers, prefix } = self else { return value };
        match identifiers.get(&*value) {
            Some(Some(identifier)) => identifier.clone().into(),
            None if !is_serial(&value) => value,
            _ => mint(prefix, &value).into_bytes().into(),
        }
    }
}
