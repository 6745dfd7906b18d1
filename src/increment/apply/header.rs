//! The header of the result. In IEC 61970-552 a difference model stands for the model that it
//! makes, so that takes its identifier and supersedes the base.

use crate::error::{Diagnostic, ErrorKind, quoted};
use crate::increment::{Increment, values};
use crate::model::statement::Statement;
use crate::model::{Model, identity_key};

/// The attribute in which State Grid's files declare the moment that they describe.
const TIME: &str = "time";

/// A warning if the increment was made for another model.
pub(super) fn check(base: &Model, increment: &Increment) -> Option<Diagnostic> {
    let (said, own) = (increment.supersedes().next()?, base.header_id()?);
    if increment.supersedes().any(|id| identity_key(id.as_bytes()) == identity_key(own.as_bytes())) {
        return None;
    }
    let message = format!("the increment supersedes {}, but the model is {}", quoted(said), quoted(&own));
    let (_, row) = increment.source.row_at(increment.source.header_place()?)?;
    let line = row.block().column_index("Supersedes").map_or(row.line(), |column| row.line_of(column));
    Some(increment.document().named(Diagnostic::new(ErrorKind::Supersedes, message).at_line(line).into_warning()))
}

pub(super) fn update(model: &mut Model, increment: &Increment) {
    if let Some(time) = increment.document().setting(TIME).filter(|_| model.document.setting(TIME).is_some()) {
        model.document.set_setting(TIME, Some(time));
    }
    let (Some(header), Some(id)) = (model.header_place(), increment.id()) else { return };
    let superseded = match model.header_id() {
        Some(own) if own != id => Statement::in_header("Supersedes", own),
        _ => None,
    };
    let said = increment.header.iter().filter(|statement| !statement.is_of("Supersedes")).cloned().chain(superseded);
    // The base may have the standard's attributes in an older namespace.
    let in_own_terms = |statement: Statement| {
        let own = model
            .binding(header.table)
            .stated()
            .find(|(_, own)| statement.is_of(own.name.split().1) && own.parent == statement.property.parent);
        Statement { property: own.map_or(statement.property.clone(), |(_, own)| own.clone()), ..statement }
    };
    let (profiles, mut statements): (Vec<_>, Vec<_>) =
        said.map(in_own_terms).partition(|statement| statement.is_of("profile"));
    // An increment may touch only some of the model's profiles, and may name its own kind among them.
    let profiles: Vec<_> = profiles.into_iter().filter(|profile| !profile.value.contains("DifferenceModel")).collect();
    if let Some(first) = profiles.first() {
        let mut all = model.values(header, &first.property);
        values::add(&mut all, &profiles);
        statements.extend(all);
    }
    model.set_header("FullModel", id, &statements);
}
