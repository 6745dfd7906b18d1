//! Models against a schema.
//!
//! ```
//! use cime::{Document, ErrorKind, Model, Schema};
//!
//! let text = "<BaseVoltage>\n<@> ID nominalVoltage</@>\n<#> bv1 high</#>\n</BaseVoltage>";
//! let schema = Schema::built_in("cgmes-3.0");
//! let findings = cime::validate::validate(&[Model::with_schema(Document::parse(text)?, schema)?], schema)?;
//! let finding = findings.iter().next().unwrap();
//! assert_eq!((finding.diagnostic().kind(), finding.diagnostic().line()), (ErrorKind::Type, Some(3)));
//! assert_eq!((finding.object(), finding.value()), (Some("bv1"), Some("high")));
//! # Ok::<(), cime::Error>(())
//! ```

mod catalog;
mod finding;
mod identity;
mod plan;
mod required;
mod rows;
mod rule;
mod set;

use std::borrow::Cow;

pub use finding::{Finding, Findings};

use crate::error::Result;
use crate::model::Model;
use crate::parallel;
use crate::schema::Schema;
use set::Set;

/// How many cells a thread checks at a time.
const PIECE: usize = 32 << 10;

/// Checks models as one set: a pointer may lead from any of them to any other.
///
/// Build the models [with the same schema](Model::with_schema). Without `schema`, each is held to [its own](Schema::declared_by). One that has none is held to
/// the members of the set that are nothing but a schema, if there are such.
///
/// An attribute is required only by the profiles that the headers name. A pointer to a missing
/// object is a notice, not an error, if its model depends on one that is not in the set.
pub fn validate(models: &[Model], schema: Option<&Schema>) -> Result<Findings> {
    let (own, shared) = match schema {
        Some(schema) => (Vec::new(), schema.with_profiles()),
        None => own_schemas(models).map(|(own, shared)| (own, Cow::Owned(shared)))?,
    };
    // Models that borrow another member's schema were indexed without it, and so lack its aliases and compounds.
    let rebind = |(model, own): (&Model, &Schema)| match own.is_empty() {
        true => Model::with_schema(model.document().clone(), &*shared),
        false => Ok(model.clone()),
    };
    let is_borrowed = schema.is_none() && !shared.is_empty();
    let rebound = is_borrowed.then(|| models.iter().zip(&own).map(rebind).collect::<Result<Vec<_>>>()).transpose()?;
    let models = rebound.as_deref().unwrap_or(models);
    let schemas = (0..models.len()).map(|index| own.get(index).filter(|own| !own.is_empty()).unwrap_or(&shared));
    let mut findings = Findings::default();
    let set = Set::new(models, schemas.collect(), &mut findings);

    let pieces =
        set.plans().flat_map(|plan| plan.table.pieces(0..plan.table.slots(), PIECE).map(move |slots| (plan, slots)));
    let mut bundles =
        parallel::bundled(pieces.collect(), |(plan, slots)| slots.len() * plan.width(), PIECE).into_iter();
    // A batch at a time, so that findings past those that are kept never pile up.
    while let batch @ [_, ..] = &bundles.by_ref().take(64).collect::<Vec<_>>()[..] {
        let checked = parallel::map(batch.iter().collect(), |bundle| {
            let mut found = Findings::default();
            bundle.iter().for_each(|(plan, slots)| rows::check(&set, plan, slots.clone(), &mut found));
            found
        });
        checked.into_iter().for_each(|found| findings.append(found));
    }
    set.plans().for_each(|plan| identity::check_serials(&set, plan, &mut findings));
    findings.sort();
    Ok(findings)
}

/// The schema of each model, and the one that those with no data make together.
fn own_schemas(models: &[Model]) -> Result<(Vec<Schema>, Schema)> {
    let declared = models.iter().map(|model| Ok(Schema::declared_by(model.document())?.with_profiles().into_owned()));
    let own = declared.collect::<Result<Vec<_>>>()?;
    let apart = own.iter().zip(models).filter(|(_, model)| model.document().tables().next().is_none());
    let shared = Schema::combine(apart.map(|(schema, _)| schema))?;
    Ok((own, shared))
}
