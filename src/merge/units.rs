//! The units of the `$` line. Values are never converted, so a column has to keep to one.

use super::agree::Statement;
use super::sheet::Sheet;
use super::source::Source;
use crate::error::{Diagnostic, ErrorKind, quoted};
use crate::names;
use crate::syntax::Note;

/// `kV` is `KV` and `Mvar` is `MVAr`, but `mW` is not `MW`. A value with no unit fits any.
pub(super) fn differ(one: Option<&str>, other: Option<&str>) -> bool {
    one.zip(other)
        .is_some_and(|(one, other)| !one.eq_ignore_ascii_case(other) || one.starts_with('m') != other.starts_with('m'))
}

impl Statement<'_> {
    pub fn unit<'s>(&self, sources: &'s [Source]) -> Option<&'s str> {
        self.field.has_unit.then(|| self.origin.row(sources)?.1.block().columns().get(self.field.column)?.unit())?
    }
}

impl Sheet {
    /// Takes note of the unit of a value that goes into a column. It is an error if the column has
    /// another, and a warning if the column's table has its own lines and shows none.
    pub fn admit_unit(
        &mut self,
        column: usize,
        statement: &Statement<'_>,
        keeps_tables: bool,
        sources: &[Source],
    ) -> Option<Diagnostic> {
        let (unit, block) = (statement.unit(sources)?, self.table.block());
        let shown = block.columns()[column].unit().filter(|_| block.notes.contains(&Note::Units));
        let is_first = !self.units.contains_key(&column);
        let held = self.units.entry(column).or_insert_with(|| shown.unwrap_or(unit).to_owned());
        let subject = || {
            let attribute = quoted(&names::decode(statement.property.name.split().1));
            format!("{attribute} of the class {} is in {} here", names::decode(&self.kind.class.local), quoted(unit))
        };
        let found = if differ(Some(held), Some(unit)) {
            let message = format!("{}, and would join a column in {}", subject(), quoted(held));
            Diagnostic::new(ErrorKind::Conflict, message)
                .with_help("units are not converted: give both models the same")
        } else if is_first && keeps_tables && shown.is_none() {
            let message = format!("{}, and joins a column that shows no unit", subject());
            Diagnostic::new(ErrorKind::Inexpressible, message).into_warning()
        } else {
            return None;
        };
        Some(statement.origin.locate(found, Some(statement.field.column), sources))
    }
}
