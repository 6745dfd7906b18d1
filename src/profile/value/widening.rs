//! Whether one set of facets allows what another forbids.

use std::cmp::Ordering;

use super::{Facet, Number, Restriction};
use crate::error::quoted;

/// Each way in which `own` allows more than `theirs`, the facets of `whose`. Two patterns are not compared.
pub(crate) fn widenings(
    own: &[(Facet, impl AsRef<str>)],
    theirs: &[(Facet, impl AsRef<str>)],
    whose: &str,
) -> Vec<String> {
    let causes = theirs.iter().filter(|(facet, _)| *facet != Facet::Precision).filter_map(|(bound, limit)| {
        let (limit, mut rivals) = (limit.as_ref(), own.iter().filter(|(facet, _)| stands_for(*facet, *bound)));
        let Some((facet, value)) = rivals.clone().next() else {
            return Some(format!("it drops {whose} `{}` {}", bound.name(), quoted(limit)));
        };
        rivals
            .all(|(facet, value)| is_wider((*facet, value.as_ref()), (*bound, limit)))
            .then(|| format!("its `{}` {} widens {whose} {}", facet.name(), quoted(value.as_ref()), quoted(limit)))
    });
    causes.collect()
}

fn stands_for(own: Facet, theirs: Facet) -> bool {
    own == theirs || theirs.rival() == Some(own)
}

fn is_wider((own, value): (Facet, &str), (theirs, limit): (Facet, &str)) -> bool {
    use Facet::*;
    let outward = match theirs {
        MinLength | MinInclusive | MinExclusive => Ordering::Less,
        MaxLength | TotalDigits | FractionDigits | MaxInclusive | MaxExclusive => Ordering::Greater,
        Length => return Restriction::compare(value, limit) != Some(Ordering::Equal),
        Enumeration => return value.split(',').any(|item| limit.split(',').all(|known| known != item)),
        WhiteSpace => return value != limit && value != "collapse" && limit != "preserve",
        Precision | MultipleOf | Pattern => return false,
    };
    match Restriction::compare(value, limit) {
        Some(Ordering::Equal) => own != theirs && matches!(theirs, MinExclusive | MaxExclusive),
        Some(order) => order == outward,
        // Not every two times can be compared, but what is no number bounds no number.
        None => Number::parse(limit).is_some(),
    }
}
