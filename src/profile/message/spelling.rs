//! The values of a model as a message spells them.

use std::sync::LazyLock;

use regex_lite::Regex;

use super::facts::Facts;
use super::instance::{Item, Layouts};
use crate::profile::contextual::{DataType, Definition, Preset, Property, Referent};
use crate::profile::value::Basic;

impl<'m> Layouts<'m> {
    /// A value with what gives it meaning: as the model has that at `inside`, or as the profile fixes it.
    pub fn quantity(&self, data: &'m DataType, value: &str, facts: &Facts, inside: &str) -> Item<'m> {
        let mut parts = vec![(&data.value, self.spelled(&data.value, value))];
        for related in &data.related {
            let mut texts = if inside.is_empty() { Vec::new() } else { facts.take(inside, &related.label.origin) };
            if texts.is_empty() && related.bounds.most != Some(0) {
                let is_needed = |preset: &&Preset| related.bounds.least > 0 || matches!(preset, Preset::Fixed(_));
                texts.extend(related.preset.as_ref().filter(is_needed).map(Preset::value));
            }
            parts.extend(texts.into_iter().map(|text| (related, self.spelled(related, text))));
        }
        Item::Quantity(parts)
    }

    /// CIM/E files write `''` for a number or a time that they do not have.
    pub fn is_value(&self, property: &Property, text: &str) -> bool {
        !text.is_empty() || self.basic(property).is_text()
    }

    /// A cell's value as a message spells it. What fits nothing is left for the check to refuse.
    pub fn spelled(&self, property: &Property, text: &str) -> String {
        if let Some(Referent::Defined(id)) = property.branches.first().map(|branch| &branch.referent)
            && let Definition::Enumeration(enumeration) = &self.model.types[*id].definition
        {
            let local = text.rsplit('#').next().unwrap_or(text);
            let short = local.split_once('.').map_or(local, |(_, literal)| literal);
            let named =
                |name: &str| enumeration.literals.iter().find(|it| it.label.origin.name == name || it.code == name);
            return match named(text).or_else(|| named(short)) {
                Some(literal) => literal.code.clone(),
                None => {
                    local.strip_prefix(&format!("{}.", self.model.types[*id].label.origin.name)).unwrap_or(text).into()
                }
            };
        }
        match self.basic(property) {
            Basic::Boolean => text.trim_ascii().to_ascii_lowercase(),
            Basic::Date | Basic::DateTime => iso_8601(text.trim_ascii()),
            basic if basic.is_text() => text.to_owned(),
            _ => text.trim_ascii().to_owned(),
        }
    }
}

/// The times of CIM/E files, such as `20260301_080000` and `2026/3/1 8:00`, in XML Schema's form.
fn iso_8601(text: &str) -> String {
    static FORMS: LazyLock<Vec<Regex>> = LazyLock::new(|| {
        let days = [r"(\d{4})(\d\d)(\d\d)", r"(\d{4})[-/](\d\d?)[-/](\d\d?)"];
        let clocks = [r"(\d\d)(\d\d)(\d\d)", r"(\d\d?):(\d\d)(?::(\d\d))?"];
        let forms =
            days.into_iter().flat_map(|day| clocks.map(|clock| format!(r"^{day}(?:[T _]{clock}([.Z+-].*)?)?$")));
        forms.filter_map(|form| Regex::new(&form).ok()).collect()
    });
    let Some(parts) = FORMS.iter().find_map(|form| form.captures(text)) else { return text.to_owned() };
    let [year, month, day, hour, minute, second, rest] =
        [1, 2, 3, 4, 5, 6, 7].map(|at| parts.get(at).map_or("", |part| part.as_str()));
    match hour {
        "" => format!("{year}-{month:0>2}-{day:0>2}"),
        _ => format!("{year}-{month:0>2}-{day:0>2}T{hour:0>2}:{minute}:{second:0>2}{rest}"),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn times_take_the_form_of_xml_schema() {
        for (text, expected) in [
            ("20260301_080000", "2026-03-01T08:00:00"),
            ("2026/3/1 8:00", "2026-03-01T08:00:00"),
            ("2026-03-01T08:00:00.50+08:00", "2026-03-01T08:00:00.50+08:00"),
            ("20260301", "2026-03-01"),
            ("soon", "soon"),
        ] {
            assert_eq!(super::iso_8601(text), expected);
        }
    }
}
