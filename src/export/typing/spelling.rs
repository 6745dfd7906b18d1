//! How values are spelled, and the type that holds them all without loss.

use super::plain::{Plain, SAFE_DIGITS};

/// The type of a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::export) enum Type {
    Text,
    Integer,
    Float,
    Boolean,
    Date,
    /// A time with no offset from UTC.
    LocalTime,
    /// A time with one.
    Instant,
}

/// What is said of a column, apart from its values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::export) enum Declared {
    #[default]
    Nothing,
    /// It identifies objects, so it is no quantity.
    Key,
    Text,
    Integer,
    Float,
    Boolean,
    Time,
}

impl Declared {
    /// What holds for a column that two blocks declare.
    pub fn and(self, other: Self) -> Self {
        match (self, other) {
            (Self::Nothing, any) | (any, Self::Nothing) => any,
            (Self::Integer, Self::Float) | (Self::Float, Self::Integer) => Self::Float,
            (Self::Integer, Self::Key) | (Self::Key, Self::Integer) => Self::Key,
            _ if self == other => self,
            _ => Self::Text,
        }
    }

    /// The spellings that this type takes, and its name in a message. `None` takes any.
    pub fn demands(self) -> Option<(Spellings, &'static str)> {
        Some(match self {
            Self::Nothing | Self::Key | Self::Text => return None,
            Self::Integer => (Spellings(WHOLE | MINUS_ZERO | PADDED | LONG), "a 64-bit integer"),
            Self::Float => (Spellings(EXACT | PADDED | INEXACT), "a number that a float holds"),
            Self::Boolean => (Spellings(BIT | BOOLEAN | CAPITAL_BOOLEAN), "true or false"),
            Self::Time => (Spellings(DATE | LOCAL_TIME | ZONED_TIME), "a time"),
        })
    }
}

/// `0` or `1`.
const BIT: u16 = 1;
/// Any other whole number that prints back as it is written, and that a float holds.
const INTEGER: u16 = 1 << 1;
const WHOLE: u16 = BIT | INTEGER;
/// `007` or `+7`.
const PADDED: u16 = 1 << 2;
/// A 64-bit integer that a float may not hold. pandas makes floats of integers that have gaps.
const LONG: u16 = 1 << 3;
/// A number with a point or an exponent, of which a float keeps every digit.
const DECIMAL: u16 = 1 << 4;
/// `12E3` or `NaN`: a number among numbers, but by itself as likely a code or a word.
const DOUBTFUL: u16 = 1 << 5;
/// `007.5`, or more digits than a float keeps.
const INEXACT: u16 = 1 << 6;
const BOOLEAN: u16 = 1 << 7;
const CAPITAL_BOOLEAN: u16 = 1 << 8;
const DATE: u16 = 1 << 9;
const LOCAL_TIME: u16 = 1 << 10;
const ZONED_TIME: u16 = 1 << 11;
/// `-0`, which only a float tells from `0`.
const MINUS_ZERO: u16 = 1 << 12;
const TEXT: u16 = 1 << 13;
/// What a float holds without loss.
const EXACT: u16 = WHOLE | MINUS_ZERO | DECIMAL | DOUBTFUL;

/// The ways in which the values of a column are spelled.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::export) struct Spellings(u16);

impl std::ops::BitOrAssign for Spellings {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl Spellings {
    /// The spelling of one value, in any encoding. `''` has none.
    #[inline]
    pub fn of(value: &[u8], declared: Declared) -> Self {
        let value = if declared.demands().is_some() { value.trim_ascii() } else { value };
        Self(match value {
            [] => 0,
            _ if declared == Declared::Text => TEXT,
            #[cfg(feature = "arrow")]
            _ if declared == Declared::Time => time(value),
            b"0" | b"1" => BIT,
            _ => Number::split(value).map_or_else(|| word(value), |number| number.spelling(value)),
        })
    }

    /// What [`of`](Self::of) gives for such a number, in a column that may hold numbers.
    #[inline(always)]
    pub fn of_plain(number: Plain) -> Self {
        Self(match number {
            Plain { scale: 1.., .. } => DECIMAL,
            Plain { digits: 0, is_negative: true, .. } => MINUS_ZERO,
            Plain { digits: 0 | 1, is_negative: false, .. } => BIT,
            _ => INTEGER,
        })
    }

    /// Whether no further value can make the column anything but text.
    pub fn is_text(self) -> bool {
        self.0 & TEXT != 0
    }

    /// Whether all are times, and only some of them have an offset from UTC.
    pub fn mix_zones(self) -> bool {
        self.are_within(Self(DATE | LOCAL_TIME | ZONED_TIME)) && self.0 & ZONED_TIME != 0 && self.0 != ZONED_TIME
    }

    pub fn are_within(self, allowed: Self) -> bool {
        self.0 & !allowed.0 == 0
    }

    /// The declared type if every value fits it, and else the one that the values show.
    pub fn narrowest_type(self, declared: Declared) -> Type {
        let only = |allowed| self.are_within(Self(allowed));
        let fits = declared.demands().is_some_and(|(allowed, _)| self.are_within(allowed));
        match declared {
            Declared::Integer if fits => Type::Integer,
            Declared::Float if fits => Type::Float,
            Declared::Boolean if fits => Type::Boolean,
            Declared::Time if self.0 == DATE => Type::Date,
            Declared::Time if only(DATE | LOCAL_TIME) => Type::LocalTime,
            Declared::Time if only(ZONED_TIME) => Type::Instant,
            Declared::Text => Type::Text,
            _ if self.0 == 0 => Type::Text,
            _ if only(WHOLE) => Type::Integer,
            Declared::Key => Type::Text,
            _ if self.0 & (DECIMAL | MINUS_ZERO) != 0 && only(EXACT) => Type::Float,
            _ if only(BOOLEAN) => Type::Boolean,
            _ => Type::Text,
        }
    }
}

/// Whether a spreadsheet would take `value` for a number.
#[cfg(feature = "csv")]
pub(in crate::export) fn is_number(value: &[u8]) -> bool {
    Number::split(value).is_some()
}

fn word(value: &[u8]) -> u16 {
    let unsigned = value.strip_prefix(b"-").or(value.strip_prefix(b"+")).unwrap_or(value);
    match value {
        b"true" | b"false" => BOOLEAN,
        _ if value.eq_ignore_ascii_case(b"true") || value.eq_ignore_ascii_case(b"false") => CAPITAL_BOOLEAN,
        _ if unsigned.eq_ignore_ascii_case(b"nan") || unsigned.eq_ignore_ascii_case(b"inf") => DOUBTFUL,
        _ => TEXT,
    }
}

#[cfg(feature = "arrow")]
fn time(value: &[u8]) -> u16 {
    match std::str::from_utf8(value).ok().and_then(crate::schema::lexical::Moment::parse) {
        // Columns count microseconds.
        Some(moment) if moment.civil().nanosecond() != 0 => TEXT,
        Some(moment) if moment.offset.is_some() => ZONED_TIME,
        Some(moment) if moment.clock.is_some() => LOCAL_TIME,
        Some(_) => DATE,
        None => TEXT,
    }
}

/// The parts of a decimal number.
struct Number<'a> {
    whole: &'a [u8],
    fraction: Option<&'a [u8]>,
    /// With its sign, if it has one.
    exponent: Option<&'a [u8]>,
}

impl<'a> Number<'a> {
    #[inline]
    fn split(value: &'a [u8]) -> Option<Self> {
        let unsigned = |text: &'a [u8]| if let [b'-' | b'+', rest @ ..] = text { rest } else { text };
        let digits = |text: &'a [u8]| text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count());
        let (whole, rest) = digits(unsigned(value));
        let (fraction, after) = rest.strip_prefix(b".").map(digits).unzip();
        let exponent = match after.unwrap_or(rest) {
            [] => None,
            [b'e' | b'E', exponent @ ..] if matches!(digits(unsigned(exponent)), ([_, ..], [])) => Some(exponent),
            _ => return None,
        };
        (whole.len() + fraction.map_or(0, <[u8]>::len) > 0).then_some(Self { whole, fraction, exponent })
    }

    #[inline]
    fn spelling(&self, value: &[u8]) -> u16 {
        let is_padded = matches!(self.whole, [b'0', _, ..]);
        let digits = self.whole.len() + self.fraction.map_or(0, <[u8]>::len);
        match (self.fraction, self.exponent) {
            (None, None) if digits > SAFE_DIGITS => parsed::<i64>(value).map_or(TEXT, |_| LONG),
            (None, None) if is_padded || value.starts_with(b"+") => PADDED,
            (None, None) if value == b"-0" => MINUS_ZERO,
            (None, None) => INTEGER,
            (_, None) if digits <= SAFE_DIGITS && !is_padded => DECIMAL,
            _ => match parsed::<f64>(value).filter(|float| float.is_finite()) {
                None => TEXT,
                Some(float) if is_padded || !self.is_kept_by(float) => INEXACT,
                Some(_) if matches!((self.fraction, self.exponent), (None, Some([b'0'..=b'9', ..]))) => DOUBTFUL,
                Some(_) => DECIMAL,
            },
        }
    }

    /// Whether the float prints back as these digits.
    fn is_kept_by(&self, float: f64) -> bool {
        let all = || self.whole.iter().chain(self.fraction.unwrap_or_default()).copied();
        let zeros = all().take_while(|&digit| digit == b'0').count();
        let count = all().count().saturating_sub(zeros + all().rev().take_while(|&digit| digit == b'0').count());
        let has_them = |printed: String| {
            printed
                .bytes()
                .take_while(|&byte| byte != b'e')
                .filter(u8::is_ascii_digit)
                .eq(all().skip(zeros).take(count))
        };
        match count {
            0 => true,
            _ if !float.is_normal() || count > 40 => false,
            1..=SAFE_DIGITS => true,
            _ => has_them(format!("{float:e}")) || has_them(format!("{float:.*e}", count - 1)),
        }
    }
}

fn parsed<T: std::str::FromStr>(value: &[u8]) -> Option<T> {
    std::str::from_utf8(value).ok()?.parse().ok()
}
