//! The user's structs to rows.

use std::borrow::Cow;
use std::io::Write;

use serde::ser::{Impossible, Serialize, SerializeMap, SerializeSeq, SerializeStruct, Serializer};

use super::Fault;
use crate::error::{Error, ErrorKind, Result, quoted};
use crate::syntax::{Block, Value, Writer};

impl<W: Write> Writer<W> {
    /// Writes a whole block, with a row for each struct or map.
    ///
    /// The columns are the block's own or, if it has none, the fields of the first row; a field
    /// renamed to `*Name` makes a pointer column. `None`, an empty `Vec` and a skipped field are `NULL`.
    ///
    /// ```
    /// #[derive(serde::Serialize)]
    /// struct Line<'a> {
    ///     name: &'a str,
    ///     #[serde(rename = "*Substation")]
    ///     ends: Vec<&'a str>,
    /// }
    ///
    /// let mut writer = cime::Writer::new(Vec::new());
    /// writer.serialize(&cime::Block::new("Line"), [Line { name: "L 1", ends: vec!["s1", "s2"] }])?;
    /// assert!(String::from_utf8_lossy(&writer.finish()?).contains("<#> 'L 1' s1,s2</#>"));
    /// # Ok::<(), cime::Error>(())
    /// ```
    pub fn serialize<T: Serialize>(&mut self, block: &Block, rows: impl IntoIterator<Item = T>) -> Result<()> {
        let refused = |serial: usize, fault: Fault| {
            Error::new(ErrorKind::Inexpressible, format!("row {serial} of {}: {fault}", quoted(block.class())))
        };
        let mut rows = (1..).zip(rows).map(|(serial, row)| (serial, fields_of(row))).peekable();
        let mut block = Cow::Borrowed(block);
        if let Some((_, Ok(first))) = rows.peek().filter(|_| block.columns.is_empty()) {
            block = Cow::Owned(block.into_owned().with_columns(first.iter().map(|(name, _)| &**name)));
        }
        self.start_block(&block)?;
        for (serial, fields) in rows {
            self.row(fields.and_then(|fields| in_columns(fields, &block)).map_err(|fault| refused(serial, fault))?)?;
        }
        self.end_block()
    }
}

type Fields = Vec<(Cow<'static, str>, Value<'static>)>;

fn fields_of(row: impl Serialize) -> Result<Fields, Fault> {
    match row.serialize(Shaper)? {
        Shape::Row(fields) => Ok(fields),
        Shape::Cell(_) => Err(Fault::Other("a row is written from a struct or a map".into())),
    }
}

fn cell_of(value: impl Serialize) -> Result<Value<'static>, Fault> {
    match value.serialize(Shaper)? {
        Shape::Cell(value) => Ok(value),
        Shape::Row(_) => Err(Fault::Other("a cell cannot hold a struct; spread its fields into columns".into())),
    }
}

fn text_of(value: impl Serialize) -> Result<Cow<'static, str>, Fault> {
    match cell_of(value)? {
        Value::Text(text) => Ok(text),
        _ => Err(Fault::Other("a column's name and each item of a list must be one value".into())),
    }
}

fn in_columns(fields: Fields, block: &Block) -> Result<Vec<Value<'static>>, Fault> {
    let mut cells = vec![None; block.columns.len()];
    for (position, (name, value)) in fields.into_iter().enumerate() {
        let is_in_place = block.columns.get(position).is_some_and(|column| column.name() == name);
        let column = if is_in_place { Some(position) } else { block.column_index(&name) };
        let cell = column.and_then(|column| cells.get_mut(column)).filter(|cell| cell.is_none());
        *cell.ok_or_else(|| Fault::Other(format!("the field {} has no column", quoted(&name))))? = Some(value);
    }
    Ok(cells.into_iter().map(|cell| cell.unwrap_or(Value::Null)).collect())
}

enum Shape {
    Cell(Value<'static>),
    Row(Fields),
}

struct Shaper;

fn text(text: impl Into<Cow<'static, str>>) -> Result<Shape, Fault> {
    Ok(Shape::Cell(Value::Text(text.into())))
}

/// The shortest digits that read back the same, and XML Schema's words for the rest.
fn float(number: impl std::fmt::Debug) -> Result<Shape, Fault> {
    let digits = format!("{number:?}");
    text(if digits.ends_with("inf") { digits.to_ascii_uppercase() } else { digits })
}

macro_rules! methods {
    ($($method:ident($($argument:pat_param => $type:ty),*) -> $output:ty = $body:expr;)*) => {$(
        fn $method(self, $($argument: $type),*) -> Result<$output, Fault> {
            $body
        }
    )*};
}

macro_rules! displayed {
    ($($method:ident $type:ty,)*) => {
        methods! {$($method(value => $type) -> Shape = text(value.to_string());)*}
    };
}

fn unfit<T>(what: &str) -> Result<T, Fault> {
    Err(Fault::Other(format!("a cell cannot hold {what}")))
}

type Never = Impossible<Shape, Fault>;

impl Serializer for Shaper {
    type Ok = Shape;
    type Error = Fault;
    type SerializeSeq = Items;
    type SerializeMap = Record;
    type SerializeStruct = Record;
    type SerializeTuple = Never;
    type SerializeTupleStruct = Never;
    type SerializeTupleVariant = Never;
    type SerializeStructVariant = Never;

    displayed! {
        serialize_bool bool, serialize_char char, serialize_str &str,
        serialize_i8 i8, serialize_i16 i16, serialize_i32 i32, serialize_i64 i64, serialize_i128 i128,
        serialize_u8 u8, serialize_u16 u16, serialize_u32 u32, serialize_u64 u64, serialize_u128 u128,
    }

    methods! {
        serialize_f32(number => f32) -> Shape = float(number);
        serialize_f64(number => f64) -> Shape = float(number);
        serialize_none() -> Shape = Ok(Shape::Cell(Value::Null));
        serialize_unit() -> Shape = Ok(Shape::Cell(Value::Null));
        serialize_unit_struct(_ => &'static str) -> Shape = Ok(Shape::Cell(Value::Null));
        serialize_unit_variant(_ => &'static str, _ => u32, variant => &'static str) -> Shape = text(variant);
        serialize_seq(_ => Option<usize>) -> Items = Ok(Items::default());
        serialize_map(_ => Option<usize>) -> Record = Ok(Record::default());
        serialize_struct(_ => &'static str, length => usize) -> Record = Ok(Record(Vec::with_capacity(length)));
        serialize_bytes(_ => &[u8]) -> Shape = unfit("bytes");
        serialize_tuple(_ => usize) -> Never = unfit("a tuple");
        serialize_tuple_struct(_ => &'static str, _ => usize) -> Never = unfit("a tuple");
        serialize_tuple_variant(_ => &'static str, _ => u32, _ => &'static str, _ => usize) -> Never =
            unfit("a variant with data");
        serialize_struct_variant(_ => &'static str, _ => u32, _ => &'static str, _ => usize) -> Never =
            unfit("a variant with data");
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<Shape, Fault> {
        value.serialize(self)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &'static str, value: &T) -> Result<Shape, Fault> {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T: ?Sized>(self, _: &str, _: u32, _: &str, _: &T) -> Result<Shape, Fault> {
        unfit("a variant with data")
    }
}

#[derive(Default)]
struct Items(Vec<Cow<'static, str>>);

impl SerializeSeq for Items {
    type Ok = Shape;
    type Error = Fault;

    fn serialize_element<T: Serialize + ?Sized>(&mut self, item: &T) -> Result<(), Fault> {
        text_of(item).map(|item| self.0.push(item))
    }

    fn end(self) -> Result<Shape, Fault> {
        Ok(Shape::Cell(Value::List(self.0)))
    }
}

#[derive(Default)]
struct Record(Fields);

impl SerializeStruct for Record {
    type Ok = Shape;
    type Error = Fault;

    fn serialize_field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Result<(), Fault> {
        let value = cell_of(value).map_err(|fault| Fault::Other(format!("{}: {fault}", quoted(name))))?;
        self.0.push((name.into(), value));
        Ok(())
    }

    fn skip_field(&mut self, name: &'static str) -> Result<(), Fault> {
        self.serialize_field(name, &())
    }

    fn end(self) -> Result<Shape, Fault> {
        Ok(Shape::Row(self.0))
    }
}

impl SerializeMap for Record {
    type Ok = Shape;
    type Error = Fault;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<(), Fault> {
        text_of(key).map(|name| self.0.push((name, Value::Null)))
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Fault> {
        self.0.last_mut().map_or(Ok(()), |(_, cell)| cell_of(value).map(|value| *cell = value))
    }

    fn end(self) -> Result<Shape, Fault> {
        Ok(Shape::Row(self.0))
    }
}
