//! Facets (clause 5.6 of both mappings).

use std::cmp::Ordering;

use super::basic::{is_common, unsigned};
use super::pattern::Pattern;
use super::{Basic, Number};
use crate::error::quoted;
use crate::syntax::Attributes;

macro_rules! facets {
    ($($variant:ident = $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Facet {
            $($variant,)*
        }

        impl Facet {
            const ALL: &[Self] = &[$(Self::$variant,)*];

            /// The name of its meta-attribute, which is XML Schema's where that has the facet.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

facets! {
    Precision = "precision",
    Length = "length",
    MinLength = "minLength",
    MaxLength = "maxLength",
    MinInclusive = "minInclusive",
    MinExclusive = "minExclusive",
    MaxInclusive = "maxInclusive",
    MaxExclusive = "maxExclusive",
    TotalDigits = "totalDigits",
    FractionDigits = "fractionDigits",
    MultipleOf = "multipleOf",
    WhiteSpace = "whiteSpace",
    Pattern = "pattern",
    Enumeration = "enumeration",
}

impl Facet {
    /// The facets that meta-attributes state by name.
    pub fn stated(meta: &Attributes) -> impl Iterator<Item = (Self, &str)> {
        Self::ALL.iter().filter_map(|&facet| Some((facet, meta.get(facet.name())?)))
    }

    /// Those, and what CIM/E's own `Size`, `minVal` and `maxVal` mean for a type.
    pub fn implied(meta: &Attributes, basic: Basic) -> Vec<(Self, &str)> {
        let mut facets = Vec::from_iter(Self::stated(meta));
        let own = [
            ("Size", Self::MaxLength, Self::Length),
            ("minVal", Self::MinInclusive, Self::MinExclusive),
            ("maxVal", Self::MaxInclusive, Self::MaxExclusive),
        ];
        for (name, facet, rival) in own {
            let is_stated = facets.iter().any(|(known, _)| [facet, rival].contains(known));
            // Clause 8.3 lets the limits of anything but a number be a mere hint.
            let is_meant = |value: &&str| facet.applies_to(basic) && (!basic.is_temporal() || basic.admits(value));
            facets.extend(meta.get(name).filter(is_meant).filter(|_| !is_stated).map(|value| (facet, value)));
        }
        facets
    }

    /// Whether a type that states this facet no longer has `other` from its base.
    pub fn replaces(self, other: Self) -> bool {
        self == other || (self.is_limit() && self.rival() == Some(other))
    }

    pub fn is_limit(self) -> bool {
        matches!(self, Self::MinInclusive | Self::MinExclusive | Self::MaxInclusive | Self::MaxExclusive)
    }

    fn applies_to(self, basic: Basic) -> bool {
        match self {
            Self::Precision => basic.primitive() == Basic::Float,
            Self::Length | Self::MinLength | Self::MaxLength | Self::WhiteSpace => {
                // The two mappings would count the length of binary data differently.
                basic.is_text() && !matches!(basic, Basic::Base64Binary | Basic::HexBinary)
            }
            Self::TotalDigits => matches!(basic, Basic::Integer | Basic::Decimal),
            Self::FractionDigits => basic == Basic::Decimal,
            Self::MultipleOf => basic.is_number(),
            Self::Pattern | Self::Enumeration => basic != Basic::Boolean,
            _ => basic.is_number() || basic.is_temporal(),
        }
    }

    /// The facet that cannot stand beside this one.
    pub(super) fn rival(self) -> Option<Self> {
        match self {
            Self::MinInclusive => Some(Self::MinExclusive),
            Self::MinExclusive => Some(Self::MinInclusive),
            Self::MaxInclusive => Some(Self::MaxExclusive),
            Self::MaxExclusive => Some(Self::MaxInclusive),
            Self::MinLength | Self::MaxLength => Some(Self::Length),
            _ => None,
        }
    }
}

/// A basic type with sound facets.
#[derive(Clone, Debug)]
pub(crate) struct Restriction {
    pub basic: Basic,
    pub facets: Vec<(Facet, String)>,
    pub pattern: Option<Pattern>,
}

impl From<Basic> for Restriction {
    fn from(basic: Basic) -> Self {
        Self { basic, facets: Vec::new(), pattern: None }
    }
}

impl Restriction {
    /// This value space with the facets of some meta-attributes, each in place of the one of its kind.
    pub fn narrowed(&self, meta: &Attributes) -> Result<Self, String> {
        let mut narrowed = self.clone();
        let added = Facet::implied(meta, self.basic);
        narrowed.facets.retain(|(old, _)| !added.iter().any(|(new, _)| new.replaces(*old)));
        for (facet, value) in added {
            narrowed.add(facet, value)?;
        }
        narrowed.check_together().map(|()| narrowed)
    }

    fn add(&mut self, facet: Facet, value: &str) -> Result<(), String> {
        let (basic, name) = (self.basic, facet.name());
        if !facet.applies_to(basic) {
            return Err(format!("the type `{}` has no facet `{name}`", basic.name()));
        }
        let is_sound = match facet {
            Facet::Precision if value.eq_ignore_ascii_case("single") || value.eq_ignore_ascii_case("double") => {
                self.basic = Basic::named(value).unwrap_or(Basic::Float);
                return Ok(());
            }
            Facet::Precision => false,
            Facet::Pattern => {
                let refused = |cause| format!("the pattern {} cannot be mapped: {cause}", quoted(value));
                self.pattern = Some(Pattern::new(value).map_err(refused)?);
                true
            }
            Facet::Enumeration => value.split(',').all(|item| basic.admits(item)),
            // A restriction may not undo what its type does to white space.
            Facet::WhiteSpace => match basic {
                Basic::String => matches!(value, "preserve" | "replace" | "collapse"),
                Basic::NormalizedString => matches!(value, "replace" | "collapse"),
                _ => value == "collapse",
            },
            Facet::MultipleOf => value.parse().is_ok_and(|step: f64| step.is_finite() && step > 0.0),
            Facet::TotalDigits => value.parse().is_ok_and(|digits: u32| digits > 0),
            _ if facet.is_limit() => basic.admits(value) && basic.to_json(value).is_some(),
            _ => value.parse::<u32>().is_ok(),
        };
        self.facets.push((facet, value.to_owned()));
        if is_sound { Ok(()) } else { Err(format!("{} is no `{name}` for `{}`", quoted(value), basic.name())) }
    }

    fn check_together(&self) -> Result<(), String> {
        use Facet::*;
        for (facet, _) in &self.facets {
            if let Some(rival) = facet.rival().filter(|&rival| self.get(rival).is_some()) {
                return Err(format!("`{}` and `{}` exclude each other", facet.name(), rival.name()));
            }
        }
        let pairs = [(MinLength, MaxLength), (FractionDigits, TotalDigits), (MinInclusive, MaxInclusive)];
        let strict = [(MinInclusive, MaxExclusive), (MinExclusive, MaxInclusive), (MinExclusive, MaxExclusive)];
        for (low, high) in pairs.into_iter().chain(strict) {
            let order = self.get(low).zip(self.get(high)).and_then(|(low, high)| Self::compare(low, high));
            if order.is_some_and(|order| order.is_gt() || (order.is_eq() && strict.contains(&(low, high)))) {
                return Err(format!("`{}` and `{}` leave no value", low.name(), high.name()));
            }
        }
        Ok(())
    }

    pub fn get(&self, facet: Facet) -> Option<&str> {
        self.facets.iter().find(|(known, _)| *known == facet).map(|(_, value)| value.as_str())
    }

    /// The order of two numbers, or of two dates or times that are written alike and in one zone.
    pub fn compare(left: &str, right: &str) -> Option<Ordering> {
        if let (Some(left), Some(right)) = (Number::parse(left), Number::parse(right)) {
            return Some(left.compare(&right));
        }
        if let (Ok(left), Ok(right)) = (left.parse::<f64>(), right.parse::<f64>()) {
            return left.partial_cmp(&right);
        }
        fn offset(text: &str) -> Option<&str> {
            let tail = text.get(text.len().checked_sub(6)?..)?;
            (tail.starts_with(['+', '-']) && tail.contains(':')).then_some(tail)
        }
        let shape = |text: &str| text.replace(|c: char| c.is_ascii_digit(), "0");
        (shape(left) == shape(right) && offset(left) == offset(right) && !left.contains('P')).then(|| left.cmp(right))
    }

    /// Whether a value lies in this space, or else what it breaks. `Ok(false)` says that a facet
    /// could not be decided.
    pub fn check(&self, text: &str) -> Result<bool, String> {
        if !self.basic.admits(text) {
            return Err(format!("{} is no `{}`", quoted(text), self.basic.name()));
        }
        let mut is_decided = !self.basic.is_name() || text.chars().all(is_common);
        for (facet, limit) in &self.facets {
            match self.holds(*facet, limit, text) {
                Some(true) => {}
                Some(false) => return Err(format!("{} breaks `{}` {}", quoted(text), facet.name(), quoted(limit))),
                None => is_decided = false,
            }
        }
        Ok(is_decided)
    }

    fn holds(&self, facet: Facet, limit: &str, text: &str) -> Option<bool> {
        let (count, length) = (limit.parse::<usize>().ok(), || text.chars().count());
        let (whole, fraction) = unsigned(text).split_once('.').unwrap_or((unsigned(text), ""));
        let (whole, fraction) = (whole.trim_start_matches('0').len(), fraction.trim_end_matches('0').len());
        Some(match facet {
            Facet::Length => length() == count?,
            Facet::MinLength => length() >= count?,
            Facet::MaxLength => length() <= count?,
            Facet::MinInclusive => self.is_ordered(text, limit, Ordering::is_ge)?,
            Facet::MinExclusive => self.is_ordered(text, limit, Ordering::is_gt)?,
            Facet::MaxInclusive => self.is_ordered(text, limit, Ordering::is_le)?,
            Facet::MaxExclusive => self.is_ordered(text, limit, Ordering::is_lt)?,
            Facet::TotalDigits => whole + fraction <= count?,
            Facet::FractionDigits => fraction <= count?,
            Facet::MultipleOf => {
                let steps = text.parse::<f64>().ok()? / limit.parse::<f64>().ok()?;
                (steps - steps.round()).abs() < 1e-9
            }
            Facet::WhiteSpace => Self::spacing(limit).admits(text),
            Facet::Pattern => self.pattern.as_ref()?.matches(text)?,
            Facet::Enumeration => limit.split(',').any(|item| self.basic.are_equal(item, text)),
            Facet::Precision => true,
        })
    }

    /// A float must meet a limit as each mapping rounds it: JSON to 64 bits, XML Schema a `Float` to 32.
    fn is_ordered(&self, text: &str, limit: &str, is_right: fn(Ordering) -> bool) -> Option<bool> {
        if self.basic.primitive() != Basic::Float {
            return Self::compare(text, limit).map(is_right);
        }
        let double = text.parse::<f64>().ok()?.partial_cmp(&limit.parse().ok()?);
        let single = text.parse::<f32>().ok()?.partial_cmp(&limit.parse().ok()?);
        Some(double.is_some_and(is_right) && (self.basic == Basic::Double || single.is_some_and(is_right)))
    }

    /// The type whose values a `whiteSpace` facet leaves as they are.
    pub fn spacing(white_space: &str) -> Basic {
        match white_space {
            "replace" => Basic::NormalizedString,
            "collapse" => Basic::TokenString,
            _ => Basic::String,
        }
    }
}
