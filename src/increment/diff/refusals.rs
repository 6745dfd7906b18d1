//! Differences that no increment can say.

use hashbrown::HashMap;

use super::line;
use crate::error::{Error, ErrorKind, Result, quoted};
use crate::model::{IdForm, Model, Place};
use crate::syntax::Section;

/// No increment can name an anonymous object, so those must be the same in both.
pub(super) fn check_anonymous(old: &Model, new: &Model) -> Result<()> {
    let mut balance = HashMap::new();
    for (model, side) in [(old, -1), (new, 1)] {
        for (table, rows, binding) in model.object_tables().filter(|table| table.2.identity.form == IdForm::Anonymous) {
            for (slot, row) in rows.rows_in(0..rows.slots()) {
                let statements = model.row_statements(Place { table, slot: slot as u32 });
                let mut said: Vec<_> = statements.map(|said| (said.property.name.clone(), said.value)).collect();
                said.sort();
                let own = balance.entry((&binding.class, said)).or_insert((0i64, model, row.line()));
                own.0 += side;
            }
        }
    }
    let Some((_, model, line)) = balance.into_values().filter(|own| own.0 != 0).min_by_key(|own| (own.2, own.0)) else {
        return Ok(());
    };
    let error = Error::new(
        ErrorKind::Key,
        "the models differ in this object, which has no identifier for an increment to name",
    );
    Err(model.document.named(error.at_line(line)))
}

pub(super) fn nested(model: &Model, place: Place) -> Error {
    let error = Error::new(ErrorKind::Inexpressible, "an increment cannot put a row into a nested block, or move one");
    model
        .document
        .named(error.at_line(model.row_at(place).map_or(0, |(_, row)| row.line())))
        .with_help("send the full model")
}

/// Refuses two rows of one table with one identifier. Only in CIM/XML do they make one object.
pub(super) fn check_distinct(model: &Model, first: Place) -> Result<()> {
    let twin = model.places_of(first).zip(model.places_of(first).skip(1)).find(|(one, next)| one.table == next.table);
    let Some((_, row)) = twin.filter(|_| !model.bindings.from_xml).and_then(|(_, twin)| model.row_at(twin)) else {
        return Ok(());
    };
    let message = format!("several rows have the identifier {}", quoted(&line(model, first, Section::Change).id));
    Err(model.document.named(Error::new(ErrorKind::Key, message).at_line(row.line())))
}
