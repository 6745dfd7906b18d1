//! Basic types, facets and codes as keywords (clauses 5.5, 5.6, 5.8, 5.9 and Annex C).

use serde_json::{Value, json};

use super::{Object, object};
use crate::profile::contextual::Literal;
use crate::profile::value::{Basic, Facet, Restriction};

/// A value that its type admits.
pub(super) fn value(basic: Basic, text: &str) -> Value {
    basic.to_json(text).and_then(|json| serde_json::from_str(&json).ok()).unwrap_or_else(|| text.into())
}

pub(super) fn codes<'a>(basic: Basic, literals: impl IntoIterator<Item = &'a Literal>) -> Object {
    let codes = Vec::from_iter(literals.into_iter().map(|literal| value(basic, &literal.code)));
    let mut keywords = object(json!({"type": basic.json_name()}));
    keywords.extend((!codes.is_empty()).then(|| ("enum".into(), codes.into())));
    keywords
}

pub(super) fn restricted(space: &Restriction) -> Object {
    let basic = space.basic;
    let mut keywords = object(json!({"type": basic.json_name()}));
    let mut patterns = Vec::from_iter(basic.json_pattern());
    let mut further = Vec::new();
    for (facet, text) in &space.facets {
        let names: &[&str] = match facet {
            Facet::Length => &["minLength", "maxLength"],
            Facet::MinLength => &["minLength"],
            Facet::MaxLength => &["maxLength"],
            Facet::MultipleOf => &["multipleOf"],
            Facet::MinInclusive if basic.is_number() => &["minimum"],
            Facet::MinExclusive if basic.is_number() => &["exclusiveMinimum"],
            Facet::MaxInclusive if basic.is_number() => &["maximum"],
            Facet::MaxExclusive if basic.is_number() => &["exclusiveMaximum"],
            _ => &[],
        };
        keywords.extend(names.iter().map(|&name| (name.into(), value(Basic::Double, text))));
        match facet {
            Facet::WhiteSpace => patterns.extend(Restriction::spacing(text).json_pattern()),
            Facet::Pattern if !basic.is_number() => patterns.extend(space.pattern.iter().map(|it| it.ecma.clone())),
            Facet::Enumeration if !basic.is_temporal() => {
                keywords.insert("enum".into(), text.split(',').map(|item| value(basic, item)).collect());
            }
            Facet::TotalDigits if basic == Basic::Integer => {
                let largest = text.parse().ok().and_then(|digits| 10_i64.checked_pow(digits)).map(|power| power - 1);
                further.extend(largest.into_iter().flat_map(|it| [("minimum", json!(-it)), ("maximum", json!(it))]));
            }
            _ => {}
        }
    }
    further.extend(patterns.into_iter().map(|pattern| ("pattern", pattern.into())));
    // A keyword can stand in an object once, and all of them must hold.
    let mut repeated = Vec::new();
    for (keyword, value) in further {
        match keywords.contains_key(keyword) {
            true => repeated.push(json!({keyword: value})),
            false => keywords.extend([(keyword.into(), value)]),
        }
    }
    keywords.extend((!repeated.is_empty()).then(|| ("allOf".into(), repeated.into())));
    keywords
}
