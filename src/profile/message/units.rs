//! The unit that a model states for a column, against the one that a message gives its values.

use super::instance::Item;
use crate::profile::contextual::{DataType, Property};

/// The unit in which the reader of a message takes a value, if the profile gives it one.
pub(super) fn in_message(property: &Property, data: Option<&DataType>, item: &Item<'_>) -> Option<String> {
    let part = |name: &str| {
        let (Some(data), Item::Quantity(parts)) = (data, item) else { return None };
        let related = data.related.iter().find(|related| related.label.origin.name == name)?;
        let written = parts.iter().find(|(part, _)| std::ptr::eq(*part, related)).map(|(_, text)| text.as_str());
        written.or(related.preset.as_ref().map(|preset| preset.value())).filter(|text| *text != "none")
    };
    let unit = |multiplier, symbol| Some([part(multiplier).unwrap_or_default(), part(symbol)?].concat());
    match (unit("multiplier", "unit"), unit("denominatorMultiplier", "denominatorUnit")) {
        (Some(numerator), Some(denominator)) => Some(format!("{numerator}/{denominator}")),
        (numerator, _) => numerator.or_else(|| property.unit.clone()),
    }
}

/// Whether two spellings are one unit. Files differ in case (`Mvar`, `KV`), but `mW` is never `MW`.
pub(super) fn are_same(left: &str, right: &str) -> bool {
    let plain = |unit: &str| {
        let signs = [("Ω", "ohm"), ("\u{2126}", "ohm"), ("℃", "degC"), ("°", "deg"), ("Per", "/")];
        let unit = signs.iter().fold(unit.to_owned(), |unit, (sign, word)| unit.replace(sign, word));
        let (first, rest) = unit.split_at(usize::from(unit.starts_with(['m', 'M', 'p', 'P'])));
        first.to_owned() + &rest.to_lowercase()
    };
    plain(left) == plain(right)
}
