use std::borrow::Cow;
use std::fmt;

use super::{Binding, Model, Place};
use crate::encoding::Encoding;
use crate::syntax::{Cell, Row};

/// An object of a [`Model`]: the row, or the few rows, that have one identity.
///
/// ```
/// let text = "<Bus::West>\n@ id name\n# 1 North\n</Bus>\n<Load::West>\n@ id *Bus\n# 1 1\n</Load>";
/// let model = cime::Model::new(cime::Document::parse(text)?)?;
/// let bus = model.get("_Bus.West.1").unwrap();
/// let (load, pointer) = bus.referrers().next().unwrap();
/// assert_eq!((load.class(), pointer), ("Load", "Bus"));
/// # Ok::<(), cime::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Object<'a> {
    model: &'a Model,
    place: Place,
    first_row: Row<'a>,
}

impl<'a> Object<'a> {
    /// The object whose first row is at `place`.
    pub(crate) fn at(model: &'a Model, place: Place) -> Option<Self> {
        Some(Self { model, place, first_row: model.row_at(place)?.1 })
    }

    /// Its identifier, as its first row spells it. An anonymous node of CIM/XML has none.
    pub fn id(&self) -> Option<Cow<'a, str>> {
        Some(match self.model.identifier_at(self.place)? {
            Cow::Borrowed(identifier) => Encoding::UTF_8.decode(identifier),
            Cow::Owned(identifier) => Encoding::UTF_8.decode(&identifier).into_owned().into(),
        })
    }

    /// The class of its first row.
    pub fn class(&self) -> &'a str {
        self.first_row.block().class()
    }

    /// Its rows. There are several where a document describes one object in several blocks.
    pub fn rows(&self) -> impl Iterator<Item = Row<'a>> + use<'a> {
        self.bound_rows().map(|(_, row)| row)
    }

    /// The value of an attribute, by its column (`name`) or its CIM property
    /// (`IdentifiedObject.name`). `None` if it has none.
    pub fn get(&self, attribute: &str) -> Option<Cell<'a>> {
        self.cells(attribute).map(|(_, _, cell)| cell).find(|cell| !cell.is_null())
    }

    /// The objects that a pointer leads to. A target that the model lacks is passed over.
    pub fn follow<'n>(&self, pointer: &'n str) -> impl Iterator<Item = Object<'a>> + use<'a, 'n> {
        let model = self.model;
        let targets = self.cells(pointer).flat_map(|(binding, column, cell)| binding.pointed_at(column, cell));
        targets.filter_map(move |identifier| Self::at(model, model.find(&identifier)?))
    }

    /// The objects that point at this one, each with the name of its pointer.
    pub fn referrers(&self) -> impl Iterator<Item = (Object<'a>, &'a str)> + use<'a> {
        let model = self.model;
        let cells =
            model.identifier_at(self.place).into_iter().flat_map(move |identifier| model.cells_pointing_at(identifier));
        cells.filter_map(move |(place, column)| {
            let pointer = model.row_at(place)?.1.block().columns().get(column)?.bare_name();
            Some((Self::at(model, model.first_place(place))?, pointer))
        })
    }

    fn bound_rows(&self) -> impl Iterator<Item = (&'a Binding, Row<'a>)> + use<'a> {
        let model = self.model;
        model.places_of(self.place).filter_map(move |place| model.row_at(place))
    }

    fn cells<'n>(&self, attribute: &'n str) -> impl Iterator<Item = (&'a Binding, usize, Cell<'a>)> + use<'a, 'n> {
        self.bound_rows().filter_map(move |(binding, row)| {
            let by_property =
                || binding.stated().find(|(_, property)| *property.name.local == *attribute).map(|(column, _)| column);
            let column = row.block().column_index(attribute).or_else(by_property)?;
            Some((binding, column, row.at(column)))
        })
    }
}

impl fmt::Debug for Object<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.class(), self.id().unwrap_or_default())
    }
}
