use std::borrow::Cow;
use std::fmt;
use std::ops::RangeInclusive;

use super::token::{self, LIST, ListItems, SERIALS};
use crate::encoding::Encoding;

/// For each first byte, the length up to which a token may be other than bare text.
static LONGEST_SPECIAL: [u32; 256] = {
    let mut longest = [0; 256];
    (longest[b'-' as usize], longest[b'N' as usize]) = (1, 4);
    (longest[b'\'' as usize], longest[b'"' as usize]) = (u32::MAX, u32::MAX);
    (longest[LIST as usize], longest[SERIALS as usize]) = (u32::MAX, u32::MAX);
    longest
};

/// What a cell holds, decoded. Numbers stay text, so `002` and `-0` keep their spelling.
///
/// ```
/// use cime::Value;
///
/// assert_eq!(Value::from("NULL"), Value::Text("NULL".into()));
/// assert_eq!(Value::from(None::<&str>), Value::Null);
/// assert_eq!(Value::from_iter(["a", "b"]), Value::List(vec!["a".into(), "b".into()]));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value<'a> {
    /// `NULL`: no value.
    Null,
    /// `-`: no value, or "unchanged" in an increment.
    Dash,
    /// One value.
    Text(Cow<'a, str>),
    /// Several values.
    List(Vec<Cow<'a, str>>),
}

impl Value<'_> {
    /// The same value, borrowing nothing.
    pub fn into_owned(self) -> Value<'static> {
        let owned = |text: Cow<'_, str>| Cow::Owned(text.into_owned());
        match self {
            Self::Null => Value::Null,
            Self::Dash => Value::Dash,
            Self::Text(text) => Value::Text(owned(text)),
            Self::List(items) => Value::List(items.into_iter().map(owned).collect()),
        }
    }
}

impl<'a> From<&'a str> for Value<'a> {
    fn from(text: &'a str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Value<'_> {
    fn from(text: String) -> Self {
        Self::Text(text.into())
    }
}

impl<'a> From<Cell<'a>> for Value<'a> {
    fn from(cell: Cell<'a>) -> Self {
        cell.value()
    }
}

impl<'a, T: Into<Value<'a>>> From<Option<T>> for Value<'a> {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}

impl<'a, T: Into<Cow<'a, str>>> FromIterator<T> for Value<'a> {
    /// No items are `Null`, and one is `Text`.
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut items = items.into_iter().map(Into::into);
        match (items.next(), items.next()) {
            (None, _) => Self::Null,
            (Some(only), None) => Self::Text(only),
            (Some(first), Some(second)) => Self::List([first, second].into_iter().chain(items).collect()),
        }
    }
}

/// A cell, lent from the input and decoded only when asked.
///
/// ```
/// let document = cime::Document::parse("<Line>\n<@> a b c</@>\n<#> 'L 1' NULL s1,s2</#>\n</Line>")?;
/// let row = document.table("Line").unwrap().rows().next().unwrap();
/// let [name, nothing, list] = [0, 1, 2].map(|column| row.cell(column).unwrap());
/// assert_eq!(name.text().unwrap(), "L 1");
/// assert!(nothing.is_null());
/// assert_eq!(list.values().collect::<Vec<_>>(), ["s1", "s2"]);
/// # Ok::<(), cime::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Cell<'a> {
    pub(crate) token: &'a [u8],
    pub(crate) encoding: Encoding,
}

impl<'a> Cell<'a> {
    /// The cell of a column that its row never mentioned.
    pub(crate) const ABSENT: Self = Self { token: &[], encoding: Encoding::UTF_8 };

    /// Whether it holds no value: a bare `NULL` or `-`, or the serial pointer `0`.
    #[inline]
    pub fn is_null(self) -> bool {
        matches!(self.token, [] | b"NULL" | b"-" | [SERIALS, b'0'])
    }

    /// Whether it holds several values.
    pub fn is_list(self) -> bool {
        matches!(self.token, [LIST | SERIALS, ..]) && self.values().nth(1).is_some()
    }

    /// The text, or `None` for no value. The values of a list are joined by commas.
    #[inline]
    pub fn text(self) -> Option<Cow<'a, str>> {
        match self.token {
            _ if self.is_null() => None,
            [LIST | SERIALS, ..] => Some(self.values().collect::<Vec<_>>().join(",").into()),
            single => Some(self.encoding.decode(token::text_of(single))),
        }
    }

    /// Each value: none, one, or those of a list. A range of serials is spelled out.
    #[inline]
    pub fn values(self) -> Values<'a> {
        Values { bytes: self.undecoded_values(), encoding: self.encoding }
    }

    /// What it holds, with `NULL`, `-`, text and lists told apart.
    pub fn value(self) -> Value<'a> {
        if self.is_dash() { Value::Dash } else { self.values().collect() }
    }

    /// The bytes of a single value in the file's own encoding, without quotes and at no cost.
    /// `None` for no value, and for lists and ranges, which [`values`](Self::values) gives.
    #[inline]
    pub fn as_bytes(self) -> Option<&'a [u8]> {
        // One test, which a processor predicts well, lets nearly every cell through.
        if self.token.len() as u32 > LONGEST_SPECIAL[usize::from(*self.token.first()?)] {
            return Some(self.token);
        }
        if matches!(self.token[0], b'\'' | b'"') {
            return self.token.get(1..self.token.len() - 1);
        }
        Some(self.token).filter(|token| !matches!(*token, b"NULL" | b"-" | [LIST | SERIALS, ..]))
    }

    /// Whether it says "unchanged" in an increment: `-`, or a column that the row never mentioned.
    pub(crate) fn is_dash(self) -> bool {
        matches!(self.token, [] | b"-")
    }

    /// Each value in UTF-8.
    #[inline]
    pub(crate) fn utf8_values(self) -> impl Iterator<Item = Cow<'a, [u8]>> {
        self.undecoded_values().map(move |value| match value {
            Cow::Borrowed(bytes) => self.encoding.to_utf8(bytes),
            serial => serial,
        })
    }

    #[inline]
    fn undecoded_values(self) -> Undecoded<'a> {
        match self.token {
            _ if self.is_null() => Undecoded::Single(None),
            [LIST, items @ ..] => Undecoded::List(ListItems(items)),
            [SERIALS, ranges @ ..] => Undecoded::Serials(None, ranges),
            single => Undecoded::Single(Some(token::text_of(single))),
        }
    }
}

impl fmt::Debug for Cell<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value().fmt(f)
    }
}

/// The values of a [`Cell`].
#[derive(Clone, Debug)]
pub struct Values<'a> {
    bytes: Undecoded<'a>,
    encoding: Encoding,
}

impl<'a> Iterator for Values<'a> {
    type Item = Cow<'a, str>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some(match self.bytes.next()? {
            Cow::Borrowed(bytes) => self.encoding.decode(bytes),
            Cow::Owned(serial) => Cow::Owned(self.encoding.decode(&serial).into_owned()),
        })
    }
}

#[derive(Clone, Debug)]
enum Undecoded<'a> {
    Single(Option<&'a [u8]>),
    List(ListItems<'a>),
    /// The range in progress, and the items after it.
    Serials(Option<RangeInclusive<u64>>, &'a [u8]),
}

impl<'a> Iterator for Undecoded<'a> {
    type Item = Cow<'a, [u8]>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match self {
            Self::Single(value) => value.take().map(Cow::Borrowed),
            Self::List(items) => items.next().map(|item| token::text_of(item).into()),
            Self::Serials(range, rest) => next_serial(range, rest),
        }
    }
}

fn next_serial<'a>(range: &mut Option<RangeInclusive<u64>>, rest: &mut &'a [u8]) -> Option<Cow<'a, [u8]>> {
    loop {
        if let Some(serial) = range.as_mut().and_then(Iterator::next) {
            return Some(serial.to_string().into_bytes().into());
        }
        let item = rest.split(|&byte| byte == b',').next().filter(|item| !item.is_empty())?;
        *rest = rest.get(item.len() + 1..).unwrap_or_default();
        if !item.contains(&b':') {
            return Some(item.strip_prefix(b"*").unwrap_or(item).into());
        }
        *range = token::serial_ranges(item).next().flatten().map(|(first, last)| first..=last);
    }
}
