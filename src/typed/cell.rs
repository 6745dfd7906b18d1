//! A cell as a source for serde.

use std::borrow::Cow;

use serde::de::value::SeqDeserializer;
use serde::de::{Deserializer, IntoDeserializer, Visitor};

use super::{Fault, parse, time};
use crate::syntax::Cell;

/// A cell, or one item of a list.
pub(super) enum Source<'a> {
    None,
    One(Cow<'a, str>),
    Several(Cell<'a>),
}

impl<'a> Source<'a> {
    #[inline]
    pub fn of(cell: Cell<'a>) -> Self {
        if cell.is_list() { Self::Several(cell) } else { cell.values().next().map_or(Self::None, Self::One) }
    }

    #[inline]
    fn text(self) -> Result<Cow<'a, str>, Fault> {
        match self {
            Self::None => Err(Fault::Null),
            Self::One(text) => Ok(text),
            Self::Several(cell) => Err(parse::several(cell)),
        }
    }

    fn filled(self) -> Result<Cow<'a, str>, Fault> {
        Some(self.text()?).filter(|text| !text.trim_ascii().is_empty()).ok_or(Fault::Empty)
    }
}

impl<'a> IntoDeserializer<'a, Fault> for Source<'a> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

macro_rules! parsed {
    ($($method:ident $visit:ident,)*) => {$(
        fn $method<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Fault> {
            visitor.$visit(parse::value(&self.text()?)?)
        }
    )*};
}

impl<'a> Deserializer<'a> for Source<'a> {
    type Error = Fault;

    parsed! {
        deserialize_bool visit_bool, deserialize_f32 visit_f32, deserialize_f64 visit_f64,
        deserialize_i8 visit_i8, deserialize_i16 visit_i16, deserialize_i32 visit_i32,
        deserialize_i64 visit_i64, deserialize_i128 visit_i128,
        deserialize_u8 visit_u8, deserialize_u16 visit_u16, deserialize_u32 visit_u32,
        deserialize_u64 visit_u64, deserialize_u128 visit_u128,
    }

    /// Text stays text: no type is guessed from how a value looks.
    fn deserialize_any<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Fault> {
        match self {
            Self::None => visitor.visit_unit(),
            Self::One(_) => self.deserialize_str(visitor),
            Self::Several(_) => self.deserialize_seq(visitor),
        }
    }

    fn deserialize_str<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Fault> {
        match self.text()? {
            Cow::Borrowed(text) => visitor.visit_borrowed_str(text),
            Cow::Owned(text) => visitor.visit_string(text),
        }
    }

    fn deserialize_string<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Fault> {
        self.deserialize_str(visitor)
    }

    fn deserialize_char<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Fault> {
        visitor.visit_str(&Some(self.text()?).filter(|text| !text.is_empty()).ok_or(Fault::Empty)?)
    }

    fn deserialize_option<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Fault> {
        if matches!(self, Self::None) { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_newtype_struct<V: Visitor<'a>>(self, name: &'static str, visitor: V) -> Result<V::Value, Fault> {
        if name == time::NAME { visitor.visit_str(&self.filled()?) } else { visitor.visit_newtype_struct(self) }
    }

    fn deserialize_seq<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Fault> {
        let (one, several) = match self {
            Self::None => (None, None),
            Self::One(text) => (Some(text), None),
            Self::Several(cell) => (None, Some(cell.values())),
        };
        SeqDeserializer::new(one.into_iter().chain(several.into_iter().flatten()).map(Self::One))
            .deserialize_any(visitor)
    }

    fn deserialize_enum<V: Visitor<'a>>(
        self,
        _name: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Fault> {
        let text = self.filled()?;
        let literal = text.rsplit('.').next().filter(|_| !variants.contains(&&*text));
        visitor.visit_enum(literal.filter(|literal| variants.contains(literal)).unwrap_or(&text).into_deserializer())
    }

    fn deserialize_ignored_any<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Fault> {
        visitor.visit_unit()
    }

    serde::forward_to_deserialize_any! {
        <W: Visitor<'a>>
        bytes byte_buf unit unit_struct tuple tuple_struct map struct identifier
    }
}
