//! Which of two times is the later.

use std::cmp::Ordering;

/// `None` if one of them is no time. A time without an offset counts as UTC.
pub(crate) fn order(one: &str, other: &str) -> Option<Ordering> {
    let instant = |text| {
        let moment = crate::schema::lexical::Moment::parse(text)?;
        moment.offset.unwrap_or(jiff::tz::Offset::UTC).to_timestamp(moment.civil()).ok()
    };
    Some(instant(one)?.cmp(&instant(other)?))
}
