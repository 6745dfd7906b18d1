//! The basic types (clause 5.5 of both mappings).

use std::sync::LazyLock;

use regex_lite::Regex;

use super::Restriction;
use crate::names::{is_safe_name, is_xml_name};

macro_rules! basic_types {
    ($($variant:ident = $xs:literal, $json:literal $(, $alias:literal)*;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Basic {
            $($variant,)*
        }

        impl Basic {
            const ALL: &[Self] = &[$(Self::$variant,)*];

            /// The type of a name in CIM, in XML Schema or in CIM/E files, whatever its case.
            pub fn named(name: &str) -> Option<Self> {
                let name = name.rsplit(':').next()?;
                let is = |known: &[&str]| known.iter().any(|known| known.eq_ignore_ascii_case(name));
                $(if is(&[stringify!($variant), $xs $(, $alias)*]) {
                    return Some(Self::$variant);
                })*
                None
            }

            /// Its name in a CIM/E schema.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => stringify!($variant),)*
                }
            }

            pub fn xs_name(self) -> &'static str {
                match self {
                    $(Self::$variant => $xs,)*
                }
            }

            pub fn json_name(self) -> &'static str {
                match self {
                    $(Self::$variant => $json,)*
                }
            }
        }
    };
}

basic_types! {
    Boolean = "boolean", "boolean", "Bool";
    Integer = "integer", "integer", "Int", "Long", "Short", "Byte", "i";
    Decimal = "decimal", "number";
    Float = "float", "number", "SingleFloat", "f";
    Double = "double", "number", "DoubleFloat", "Real", "Number", "d";
    Date = "date", "string";
    DateTime = "dateTime", "string", "Timestamp", "DateTimeStamp", "AbsoluteDateTime";
    Time = "time", "string";
    Duration = "duration", "string";
    MonthDay = "gMonthDay", "string";
    GYear = "gYear", "string";
    GYearMonth = "gYearMonth", "string";
    String = "string", "string", "UUID", "Char", "Varchar", "Text", "Literal", "s";
    NormalizedString = "normalizedString", "string";
    TokenString = "token", "string";
    NmtokenString = "NMTOKEN", "string";
    NameString = "Name", "string";
    NcNameString = "NCName", "string";
    AnyUriString = "anyURI", "string", "URI", "IRI";
    Base64Binary = "base64Binary", "string";
    HexBinary = "hexBinary", "string";
}

const YEAR: &str = "-?([1-9][0-9]{3,}|0[0-9]{3})";
const DAY: &str = "-?([1-9][0-9]{3,}|0[0-9]{3})-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])";
const CLOCK: &str = r"(([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\.[0-9]+)?|(24:00:00(\.0+)?))";
const ZONE: &str = r"(Z|(\+|-)((0[0-9]|1[0-3]):[0-5][0-9]|14:00))?";
const DURATION: &str =
    r"^(-?)P(?=\d|T\d)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)([DW]))?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$";
const MONTH_DAY: &str = concat!(
    "^(--(((02)-(0[1-9]|[1][0-9]|2[0-9]))|((0[4689]|(11))-(0[1-9]|[1][0-9]|2[0-9]|(30)))",
    "|((0[13578]|(1[02]))-(0[1-9]|[1][0-9]|2[0-9]|(3[0-1])))))$"
);
/// The insides of character classes for what may start an XML name, and for what may also follow.
pub(super) const NAME_START: &str = "A-Z_a-z\u{c0}-\u{d6}\u{d8}-\u{f6}\u{f8}-\u{2ff}\u{370}-\u{1fff}\u{3001}-\u{d7a3}";
pub(super) const NAME_REST: &str = ".0-9\u{b7}\u{300}-\u{36f}\\-";
/// The letters outside ASCII that every edition of XML and of Unicode takes for letters.
pub(super) const COMMON_LETTERS: &str = "À-ÖØ-öø-ÿΑ-ΡΣ-ώА-яぁ-ゔァ-ヺ一-龥가-힣";
const BASE64: &str = "^([A-Za-z0-9+/] ?[A-Za-z0-9+/] ?[A-Za-z0-9+/] ?[A-Za-z0-9+/] ?)*\
    ([A-Za-z0-9+/] ?([A-Za-z0-9+/] ?[AEIMQUYcgkosw048]|[AQgw] ?=) ?=)?$";

/// Whether all validators agree on the classes that a character is in.
pub(super) fn is_common(c: char) -> bool {
    c.is_ascii() || is_safe_name(c.encode_utf8(&mut [0; 4]))
}

impl Basic {
    pub fn is_name(self) -> bool {
        matches!(self, Self::NmtokenString | Self::NameString | Self::NcNameString)
    }

    pub fn is_number(self) -> bool {
        matches!(self, Self::Integer | Self::Decimal | Self::Float | Self::Double)
    }

    pub fn is_temporal(self) -> bool {
        matches!(
            self,
            Self::Date | Self::DateTime | Self::Time | Self::Duration | Self::MonthDay | Self::GYear | Self::GYearMonth
        )
    }

    pub fn is_text(self) -> bool {
        self != Self::Boolean && !self.is_number() && !self.is_temporal()
    }

    /// The CIM primitive that it is a subset of.
    pub fn primitive(self) -> Self {
        match self {
            Self::Double => Self::Float,
            _ if self.is_text() => Self::String,
            _ => self,
        }
    }

    /// The pattern that stands for the type in JSON Schema: Table 2 and Annex C of IEC 62361-104.
    pub fn json_pattern(self) -> Option<String> {
        Some(match self {
            Self::Date => format!("^({DAY}{ZONE})$"),
            Self::DateTime => format!("^({DAY}T{CLOCK}{ZONE})$"),
            Self::Time => format!("^({CLOCK}{ZONE})$"),
            Self::Duration => DURATION.to_owned(),
            Self::MonthDay => MONTH_DAY.to_owned(),
            Self::GYear => format!("^({YEAR}{ZONE})$"),
            Self::GYearMonth => format!("^({YEAR}-(0[1-9]|1[0-2]){ZONE})$"),
            Self::Base64Binary => BASE64.to_owned(),
            Self::HexBinary => "^([0-9A-Fa-f]{2})*$".to_owned(),
            Self::NormalizedString => r"^[^\t\n\r]*$".to_owned(),
            Self::TokenString => r"^([^ \t\n\r]+( [^ \t\n\r]+)*)?$".to_owned(),
            Self::NmtokenString => format!("^[:{NAME_START}{NAME_REST}]+$"),
            Self::NameString => format!("^[{NAME_START}:][{NAME_START}:{NAME_REST}]*$"),
            Self::NcNameString => format!("^[{NAME_START}][{NAME_START}{NAME_REST}]*$"),
            Self::AnyUriString => r"^\S*$".to_owned(),
            _ => return None,
        })
    }

    /// Whether a text is a value of this type in both mappings.
    pub fn admits(self, text: &str) -> bool {
        static FORMS: LazyLock<Vec<(Basic, Regex)>> = LazyLock::new(|| {
            let compiled = |basic: Basic| Regex::new(&basic.json_pattern()?.replace(r"(?=\d|T\d)", "")).ok();
            Basic::ALL.iter().filter_map(|&basic| Some((basic, compiled(basic)?))).collect()
        });
        let has_form = || FORMS.iter().any(|(basic, form)| *basic == self && form.is_match(text));
        let is_one_line = || !text.contains(['\t', '\n', '\r']);
        match self {
            Self::Boolean => matches!(text, "true" | "false" | "1" | "0"),
            Self::Integer => is_digits(unsigned(text)),
            Self::Decimal => is_decimal(text),
            Self::Float | Self::Double => match text.split_once(['e', 'E']) {
                Some((mantissa, exponent)) => is_decimal(mantissa) && is_digits(unsigned(exponent)),
                None => is_decimal(text) || matches!(text, "INF" | "-INF" | "NaN"),
            },
            Self::Date | Self::DateTime => has_form() && is_in_calendar(text).unwrap_or(false),
            Self::Time | Self::MonthDay | Self::Base64Binary | Self::HexBinary => has_form(),
            Self::GYear | Self::GYearMonth => has_form() && !unsigned(text).starts_with("0000"),
            Self::Duration => has_form() && !text.ends_with(['P', 'T']) && !text.contains('W'),
            Self::String => true,
            Self::NormalizedString => is_one_line(),
            Self::TokenString => is_one_line() && text.trim_matches(' ') == text && !text.contains("  "),
            Self::NmtokenString | Self::NameString | Self::NcNameString => {
                has_form() && is_xml_name(&format!("_{}", text.replace(':', "_")))
            }
            Self::AnyUriString => !text.contains(char::is_whitespace) && is_uri_reference(text),
        }
    }

    /// Whether two texts that the type admits are one value.
    pub fn are_equal(self, left: &str, right: &str) -> bool {
        match self {
            Self::Boolean => self.to_json(left) == self.to_json(right),
            _ => left == right || (self.is_number() && Restriction::compare(left, right).is_some_and(|it| it.is_eq())),
        }
    }

    /// A value that the type admits, as JSON. A number keeps its spelling where JSON allows that.
    /// JSON has no infinity and no NaN.
    pub fn to_json(self, text: &str) -> Option<String> {
        if self == Self::Boolean {
            return Some(matches!(text, "true" | "1").to_string());
        }
        if !self.is_number() {
            return serde_json::to_string(text).ok();
        }
        let (mantissa, exponent) = text.split_at(text.find(['e', 'E']).unwrap_or(text.len()));
        let (whole, fraction) = unsigned(mantissa).split_once('.').unwrap_or((unsigned(mantissa), ""));
        let sign = if text.starts_with('-') { "-" } else { "" };
        let whole = Some(whole.trim_start_matches('0')).filter(|digits| !digits.is_empty()).unwrap_or("0");
        let point = if fraction.is_empty() { "" } else { "." };
        is_decimal(mantissa).then(|| format!("{sign}{whole}{point}{fraction}{exponent}"))
    }
}

pub(super) fn unsigned(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_decimal(text: &str) -> bool {
    match unsigned(text).split_once('.') {
        Some((only, "") | ("", only)) => is_digits(only),
        Some((whole, fraction)) => is_digits(whole) && is_digits(fraction),
        None => is_digits(unsigned(text)),
    }
}

/// RFC 3986, but for the characters that XML Schema escapes before it looks.
fn is_uri_reference(text: &str) -> bool {
    static FORM: LazyLock<Option<Regex>> = LazyLock::new(|| {
        let plain = r"[^%:/?#\[\]@]|%[0-9A-Fa-f]{2}";
        let (scheme, path) = ("[A-Za-z][A-Za-z0-9+.-]*:", format!("(?:{plain}|[:@/])*"));
        let authority = format!(r"//(?:(?:{plain}|:)*@)?(?:\[[0-9A-Fa-f:.]+\]|(?:{plain})*)(?::[0-9]{{1,9}})?");
        let starts = [
            format!("(?:{scheme})?{authority}(?:/{path})?"),
            format!("(?:{scheme}/?|/)(?:(?:{plain}|[:@]){path})?"),
            format!("(?:(?:{plain}|@)+(?:/{path})?)?"),
        ];
        let tail = format!("(?:{plain}|[:@/?])*");
        Regex::new(&format!(r"^(?:{})(?:\?{tail})?(?:#{tail})?$", starts.join("|"))).ok()
    });
    FORM.as_ref().is_some_and(|form| form.is_match(text))
}

fn is_in_calendar(date: &str) -> Option<bool> {
    let (year, rest) = unsigned(date).split_once('-')?;
    let (year, day): (u64, u8) = (year.parse().ok()?, rest.get(3..5)?.parse().ok()?);
    let is_leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
    let days = match rest.get(..2)? {
        "02" => 28 + u8::from(is_leap),
        "04" | "06" | "09" | "11" => 30,
        _ => 31,
    };
    Some(year > 0 && day <= days)
}

#[cfg(test)]
mod tests {
    use super::Basic::*;

    #[test]
    fn each_type_admits_its_values_and_no_others() {
        for (basic, right, wrong) in [
            (Integer, "-007", "1.0"),
            (Decimal, "+.5", "1e3"),
            (Float, "0e+000", "1e"),
            (Date, "2024-02-29Z", "2023-02-29"),
            (DateTime, "2026-03-01T08:00:00", "2026-03-01 08:00:00"),
            (Time, "24:00:00", "24:00:01"),
            (Duration, "PT15M", "P1DT"),
            (MonthDay, "--02-29", "--02-30"),
            (TokenString, "a b", "a  b"),
            (NcNameString, "a.b", "a:b"),
            (NmtokenString, "1:é", "😀"),
            (AnyUriString, "http://a@[::1]:80/b%20?c#d", "http://[x"),
            (AnyUriString, "urn:a:母线", "%zz"),
            (AnyUriString, "../a#b", "a#b#c"),
            (GYear, "2026Z", "0000"),
            (GYearMonth, "2026-12", "2026-13"),
            (Base64Binary, "Q0lN Lw==", "Q0lNLx=="),
            (HexBinary, "0aFF", "0aF"),
        ] {
            assert!(basic.admits(right) && !basic.admits(wrong), "{basic:?}");
        }
    }

    #[test]
    fn numbers_change_only_as_json_demands() {
        for (text, json) in [("2.200", "2.200"), ("0e+000", "0e+000"), ("+002", "2"), ("-.5", "-0.5"), ("1.E3", "1E3")]
        {
            assert_eq!(Float.to_json(text).unwrap(), json);
        }
        assert_eq!(Float.to_json("INF"), None);
    }
}
