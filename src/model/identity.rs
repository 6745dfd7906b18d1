//! Which object a row is, and which object a pointer means.

use std::borrow::Cow;
use std::sync::Arc;

use hashbrown::{HashMap, HashSet};

use crate::document::{Document, Table};
use crate::names;
use crate::syntax::token::SERIALS;
use crate::syntax::{Block, BlockKind, Cell, Row, Section};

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
    /// The identifier of a row, in UTF-8. Only an anonymous object has none.
    #[inline]
    pub fn of<'a>(&self, slot: usize, row: Row<'a>) -> Option<Cow<'a, [u8]>> {
        let single = |column| Some(row.at(column)).and_then(|cell| Some(cell.encoding.to_utf8(cell.as_bytes()?)));
        let position = self.rows_before + slot + 1;
        let minted = match self.source {
            _ if self.form == IdForm::Anonymous => return None,
            IdSource::Column(column) => match single(column) {
                Some(id) if !id.is_empty() || self.prefix.is_empty() => return Some(id),
                _ => format!("{}row{position}", self.prefix),
            },
            IdSource::Serial(column) => mint(&self.prefix, &single(column).unwrap_or_default()),
            IdSource::Position => format!("{}{position}", self.prefix),
            IdSource::PositionBesideSerials => format!("{}row{position}", self.prefix),
        };
        Some(minted.into_bytes().into())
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

fn mint_prefix(class: &str, entity: Option<&str>) -> String {
    let part = |text: &str| names::encode_part(text).replace('.', "_x002E_");
    format!("_{}.{}.", part(class), part(entity.unwrap_or_default()))
}

/// Short numbers count rows. Longer ones are the identifiers that some systems use.
fn is_serial(value: &[u8]) -> bool {
    (1..10).contains(&value.len()) && value.iter().all(u8::is_ascii_digit)
}

/// The tables of one class and entity, within one section.
type Scope<'a> = (&'a str, Option<&'a str>, Option<Section>);

fn scope_of(block: &Block) -> Scope<'_> {
    (block.class(), block.entity(), block.section())
}

/// The identity of each table. `from_xml` says that a converter wrote the document.
pub(crate) fn identities(document: &Document, from_xml: bool) -> Vec<Identity> {
    let mut scopes: HashMap<Scope<'_>, Vec<usize>> = HashMap::new();
    let mut identities = Vec::with_capacity(document.tables.len());
    for (index, table) in document.tables.iter().enumerate() {
        identities.push(identity_of(table, from_xml));
        scopes.entry(scope_of(table.block())).or_default().push(index);
    }
    for members in scopes.values() {
        let serials = members.iter().filter_map(|&index| match identities[index].source {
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
            let may_recur = document.tables[index].block().section().is_some();
            match identity.source {
                IdSource::Serial(_) if !are_distinct && !may_recur => identity.source = IdSource::PositionBesideSerials,
                IdSource::Position if has_serials => identity.source = IdSource::PositionBesideSerials,
                _ => {}
            }
        }
    }
    identities
}

fn all_distinct(serials: Vec<Option<&[u8]>>) -> bool {
    let rising = serials.is_sorted_by(|a, b| a.map(|a| (a.len(), a)) < b.map(|b| (b.len(), b)));
    !serials.contains(&None) && (rising || serials.iter().collect::<HashSet<_>>().len() == serials.len())
}

fn identity_of(table: &Table, from_xml: bool) -> Identity {
    let block = table.block();
    let named = |name: &str| block.columns().iter().position(|column| column.name() == name);
    let stated = |form, source| Identity { form, source, prefix: String::new(), rows_before: 0 };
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
    let is_complete = |column| table.rows().all(|row| row.at(column).as_bytes().is_some());
    match (first, block.attributes().get("Identity")) {
        _ if !from_xml => {}
        (_, Some("none")) => return stated(IdForm::Anonymous, IdSource::Position),
        (Some("URI"), Some("verbatim")) if is_complete(0) => return stated(IdForm::Verbatim, IdSource::Column(0)),
        (Some("URI"), _) if is_complete(0) => return stated(IdForm::About, IdSource::Column(0)),
        (Some("ID"), _) if is_complete(0) => return stated(IdForm::Id, IdSource::Column(0)),
        _ => {}
    }

    let counts_rows = |column| table.rows().all(|row| row.at(column).as_bytes().is_some_and(is_serial));
    let id = named("ID").filter(|&column| !counts_rows(column));
    let mrid = block.columns().iter().position(|column| column.name().eq_ignore_ascii_case("mRID"));
    let leading = id.filter(|&column| column == 0).or(named("URI").filter(|&column| column == 0));
    let source = match leading.or(mrid).or(named("URI")).or(id) {
        Some(column) => IdSource::Column(column),
        None => serial_column(table).map_or(IdSource::Position, IdSource::Serial),
    };
    let form =
        if named("URI").is_some_and(|column| source == IdSource::Column(column)) { IdForm::About } else { IdForm::Id };
    Identity { form, source, prefix: mint_prefix(block.class(), block.entity()), rows_before: 0 }
}

/// The column that numbers the rows: the first, by its name or by rising through short numbers.
fn serial_column(table: &Table) -> Option<usize> {
    const NAMES: [&str; 8] = ["id", "idx", "index", "Num", "No", "serial", "序号", "顺序"];
    let columns = table.block().columns();
    let is_named =
        NAMES.iter().any(|name| columns.first().is_some_and(|first| first.name().eq_ignore_ascii_case(name)));
    let counts_up = || {
        let numbers = table.rows().map(|row| row.at(0).text()?.parse::<usize>().ok());
        !table.is_empty() && numbers.enumerate().all(|(index, number)| number == Some(index + 1))
    };
    (is_named || counts_up()).then_some(0).or_else(|| columns.iter().position(|column| column.name() == "ID"))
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
            _ => value,
        }
    }
}

/// Finds the rows that serial pointers mean: those of the class that the column names, in the
/// pointer's own entity or else in the only entity that has the class.
pub(crate) struct Targets<'a> {
    document: &'a Document,
    identities: &'a [Identity],
    by_class: HashMap<&'a str, Vec<usize>>,
    known: HashMap<(String, Option<&'a str>), Option<Target>>,
}

impl<'a> Targets<'a> {
    pub fn new(document: &'a Document, identities: &'a [Identity]) -> Self {
        let mut by_class: HashMap<&str, Vec<usize>> = HashMap::new();
        for (index, table) in document.tables.iter().enumerate() {
            let block = table.block();
            // Only its rows say whether a column `ID` holds serials or identifiers.
            let is_undecided = table.is_empty() && block.columns().iter().any(|column| column.name() == "ID");
            if block.kind() == BlockKind::Data && !is_undecided {
                by_class.entry(block.class()).or_default().push(index);
            }
        }
        Self { document, identities, by_class, known: HashMap::new() }
    }

    pub fn has_class(&self, class: &str) -> bool {
        self.by_class.contains_key(class)
    }

    /// The target of a pointer to `class` in the table at `from`.
    pub fn of(&mut self, from: usize, class: &str) -> Option<Target> {
        let entity = self.document.tables[from].block().entity();
        if !self.has_class(class) {
            // The rows are in another file, which numbers them if this one does.
            let is_numbered = !matches!(self.identities[from].source, IdSource::Column(_));
            return is_numbered.then(|| Target::Minted { prefix: mint_prefix(class, entity), any_text: false });
        }
        let key = (class.to_owned(), entity);
        if !self.known.contains_key(&key) {
            self.known.insert(key.clone(), self.search(class, entity));
        }
        self.known.get(&key)?.clone()
    }

    fn search(&self, class: &str, own_entity: Option<&str>) -> Option<Target> {
        let entity_of = |index: usize| self.document.tables[index].block().entity();
        let all = self.by_class.get(class)?;
        let only_entity = Some(entity_of(all[0])).filter(|&first| all.iter().all(|&index| entity_of(index) == first));
        let entity = only_entity.unwrap_or(own_entity);
        let tables: Vec<_> = all.iter().copied().filter(|&index| entity_of(index) == entity).collect();
        let source = self.identities[*tables.first().unwrap_or(&all[0])].source;
        if !matches!(source, IdSource::Column(_)) {
            return Some(Target::Minted {
                prefix: mint_prefix(class, entity),
                any_text: matches!(source, IdSource::Serial(_)),
            });
        }
        let mut identifiers = HashMap::new();
        for (table, identity) in tables.into_iter().map(|index| (&self.document.tables[index], &self.identities[index]))
        {
            let Some(column) = serial_column(table).filter(|&column| Some(column) != identity.column()) else {
                continue;
            };
            for (slot, row) in table.rows_in(0..table.slots()) {
                let pair = row.at(column).as_bytes().filter(|serial| is_serial(serial)).zip(identity.of(slot, row));
                identifiers.extend(pair.map(|(serial, identifier)| (serial.to_vec(), identifier.into_owned())));
            }
        }
        let bare_numbers = self.document.dialect() == crate::Dialect::Qgdw;
        (!identifiers.is_empty()).then(|| Target::Rows { identifiers: Arc::new(identifiers), bare_numbers })
    }
}
