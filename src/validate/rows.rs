//! The values, pointers and required attributes of each row.

use std::ops::Range;

use super::finding::{Complaint, Findings};
use super::identity;
use super::plan::{At, Plan};
use super::rule::{Kind, Lineage, Rule};
use super::set::Set;
use crate::document::Format;
use crate::error::{ErrorKind, quoted};
use crate::model::IdForm;
use crate::schema::ANYWHERE;
use crate::syntax::Cell;

/// How many rows of one object are looked through. More are duplicates, and reported as such.
pub(super) const MOST_ROWS: usize = 256;

pub(super) fn check(set: &Set<'_>, plan: &Plan<'_>, slots: Range<usize>, findings: &mut Findings) {
    if !plan.is_checked {
        return;
    }
    let mut checker = Checker { set, plan, findings, fitting: vec![None; plan.width()] };
    for (slot, row) in plan.table.rows_in(slots) {
        let at = At { row: Some((slot, row)), ..At::default() };
        for (column, rule) in &plan.rules {
            let cell = row.at(*column);
            if !cell.is_null() {
                checker.cell(cell, *column, rule, &at);
            }
        }
        if plan.table.block().section().is_none() {
            let identifier = plan.binding.identity.of(slot, row);
            plan.required.check(set, plan, row, identifier.as_deref(), &at, checker.findings);
            identifier.inspect(|identifier| identity::check(set, plan, slot, identifier, &at, checker.findings));
        }
    }
}

struct Checker<'c, 'a> {
    set: &'c Set<'a>,
    plan: &'c Plan<'a>,
    findings: &'c mut Findings,
    /// For each column, the member and table where its last pointer rightly led. The next one mostly does too.
    fitting: Vec<Option<(usize, u32)>>,
}

impl Checker<'_, '_> {
    fn cell(&mut self, cell: Cell<'_>, column: usize, rule: &Rule<'_>, at: &At<'_>) {
        let (plan, document) = (self.plan, self.plan.model.document());
        let at = |value| At { column: Some(column), value, ..*at };
        let mut count = 0;
        if let Kind::Pointer(range) = &rule.kind {
            let range = range.as_ref();
            let is_followed = range.is_some() || rule.attribute.range() != Some(ANYWHERE);
            for target in plan.binding.pointed_at(column, cell) {
                count += 1;
                if is_followed && let Some(kind) = self.pointer_fault(&target, column, range) {
                    let complain = || explain_pointer(self.set, plan, kind, &target, range);
                    plan.report(self.findings, kind, At { value: Some(&target), ..at(None) }, complain);
                }
            }
        } else {
            // CIM/E files write `''` for a number that they do not have.
            let is_stated = |value: &[u8]| !value.is_empty() || rule.is_text() || document.format() == Format::Xml;
            for value in cell.utf8_values().filter(|value| is_stated(value)) {
                count += 1;
                if let Some(kind) = rule.fault(&value, document.encoding()) {
                    let complain = || rule.explain(kind, &String::from_utf8_lossy(&value), document.encoding());
                    plan.report(self.findings, kind, At { value: Some(&value), ..at(None) }, complain);
                }
            }
        }
        if let Some(bounds) = rule.bounds.filter(|bounds| bounds.most.is_some_and(|most| count > most)) {
            let all = cell.text().unwrap_or_default();
            let complain = || format!("{} is {count} values, and the multiplicity is {bounds}", quoted(&all)).into();
            plan.report(
                self.findings,
                ErrorKind::Multiplicity,
                At { value: Some(all.as_bytes()), ..at(None) },
                complain,
            );
        }
    }

    fn pointer_fault(&mut self, target: &[u8], column: usize, range: Option<&Lineage<'_>>) -> Option<ErrorKind> {
        let (set, plan) = (self.set, self.plan);
        if let Some((member, table)) = self.fitting[column]
            && set.find_in(member, target).is_some_and(|spot| spot.place.table == table)
        {
            return None;
        }
        let mut fault = None;
        for spot in set.spots(target).take(MOST_ROWS) {
            if range.is_none_or(|range| set.plan(spot).is_some_and(|found| is_a(found, range[0]))) {
                self.fitting[column] = Some((spot.member, spot.place.table));
                return None;
            }
            fault = fault.max(Some(set.plan(spot).zip(range).is_some_and(|(found, range)| !is_vague(found, range))));
        }
        match fault {
            Some(is_wrong) => is_wrong.then_some(ErrorKind::PointerClass),
            // An increment points into its base.
            None if plan.table.block().section().is_some() => None,
            None if set.members[plan.member].absent.is_some() => Some(ErrorKind::ExternalPointer),
            None => Some(ErrorKind::DanglingPointer),
        }
    }
}

fn is_a(plan: &Plan<'_>, class: &str) -> bool {
    plan.flat.as_ref().map_or(plan.table.block().class() == class, |flat| flat.ancestors.contains(class))
}

/// Whether a row leaves the class of its object open: a description may name no more than a parent.
fn is_vague(plan: &Plan<'_>, range: &Lineage<'_>) -> bool {
    let describes = plan.binding.identity.form != IdForm::Id && plan.model.bindings.from_xml;
    plan.flat.as_ref().is_none_or(|flat| describes && range.contains(&flat.class.name()))
}

fn explain_pointer(
    set: &Set<'_>,
    plan: &Plan<'_>,
    kind: ErrorKind,
    target: &[u8],
    range: Option<&Lineage<'_>>,
) -> Complaint {
    let shown = quoted(&String::from_utf8_lossy(target));
    let found = set.spots(target).next().and_then(|spot| Some((spot, set.plan(spot)?.table.block().class())));
    match (found, &set.members[plan.member].absent) {
        (Some((spot, class)), _) if kind == ErrorKind::PointerClass => {
            let message = format!(
                "{shown} is of the class {}, not {}",
                quoted(class),
                quoted(range.map_or("", |range| range[0]))
            );
            Complaint::from(message).with_help(format!("it stands at {}", set.describe(spot)))
        }
        (_, Some(absent)) => Complaint::from(format!("{shown} is not here, and may be in a model that was not given"))
            .with_help(format!("to check it, add the model {}", quoted(absent))),
        _ => Complaint::from(format!("there is no object {shown}"))
            .with_help("if another file has it, check the files together".to_owned()),
    }
}
