//! Which of two times is the later.

use std::cmp::Ordering;

/// `None` if one of them is no time. A time without an offset counts as UTC.
#[cfg(any(feature = "serde", feature = "validate"))]
pub(crate) fn order(one: &str, other: &str) -> Option<Ordering> {
    let instant = |text| {
        let moment = crate::schema::lexical::Moment::parse(text)?;
        moment.offset.unwrap_or(jiff::tz::Offset::UTC).to_timestamp(moment.civil()).ok()
    };
    Some(instant(one)?.cmp(&instant(other)?))
}

/// With no parser for times, only those that are written alike and have no offset can be ordered.
#[cfg(not(any(feature = "serde", feature = "validate")))]
pub(crate) fn order(one: &str, other: &str) -> Option<Ordering> {
    let shape = |text: &str| text.replace(|letter: char| letter.is_ascii_digit(), "0");
    let own = shape(one);
    let has_offset = own.contains('+') || own.matches('-').count() % 2 == 1;
    (own.starts_with("0000") && own == shape(other) && !has_offset).then(|| one.cmp(other))
}
