use std::collections::HashMap;
use std::sync::Arc;

use arrow_array::builder::{ArrayBuilder, BooleanBuilder, ListBuilder, PrimitiveBuilder, StringBuilder};
use arrow_array::types::{Date32Type, Float64Type, Int64Type, TimestampMicrosecondType};
use arrow_array::{ArrayRef, ArrowPrimitiveType, RecordBatch, RecordBatchOptions};
use arrow_schema::{DataType, SchemaRef, TimeUnit};

use super::{EPOCH, refused};
use crate::encoding::Encoding;
use crate::error::{Error, ErrorKind, Result, quoted};
use crate::export::lexical::Moment;
use crate::export::tables::{ClassTable, Stretch};
use crate::export::typing::{Field, Shape, Type};
use crate::parallel;
use crate::syntax::{Cell, Row};

/// How many cells a batch has.
const BATCH: usize = 128 << 10;

impl Shape {
    pub fn arrow_schema(&self) -> SchemaRef {
        let fields = self.fields.iter().map(|field| {
            let item = data_type(field.kind);
            let notes = [("unit", &field.unit), ("description", &field.description)];
            let notes: HashMap<_, _> =
                notes.into_iter().filter_map(|(key, note)| Some((key.to_owned(), note.clone()?))).collect();
            let data_type = if field.is_list { DataType::new_list(item, true) } else { item };
            arrow_schema::Field::new(&field.name, data_type, true).with_metadata(notes)
        });
        Arc::new(arrow_schema::Schema::new(fields.collect::<Vec<_>>()))
    }
}

impl ClassTable {
    /// Its columns in Arrow's terms. A field's metadata has its `unit` and `description`, if known.
    pub fn arrow_schema(&self) -> SchemaRef {
        self.shape.arrow_schema()
    }

    /// Its rows as Arrow record batches, made on all cores. A table with no rows has none.
    ///
    /// ```
    /// use arrow_array::{cast::AsArray, types::Float64Type};
    ///
    /// let document = cime::Document::parse("<Load>\n@ id p\n# 1 2.5\n# 2 ''\n</Load>")?;
    /// let batches = cime::export::Tables::new(&document, None)?.get("Load").unwrap().to_batches()?;
    /// assert_eq!(batches[0]["p"].as_primitive::<Float64Type>().iter().collect::<Vec<_>>(), [Some(2.5), None]);
    /// # Ok::<(), cime::Error>(())
    /// ```
    pub fn to_batches(&self) -> Result<Vec<RecordBatch>> {
        self.batches_of(&self.arrow_schema())
    }

    pub(in crate::export) fn batches_of(&self, schema: &SchemaRef) -> Result<Vec<RecordBatch>> {
        parallel::map(self.pieces(BATCH), |piece| self.batch(&piece, schema)).into_iter().collect()
    }

    fn batch(&self, piece: &[Stretch<'_>], schema: &SchemaRef) -> Result<RecordBatch> {
        let stretches: Vec<(_, Vec<Row<'_>>)> =
            piece.iter().map(|stretch| (stretch.part, stretch.rows().collect())).collect();
        let count = stretches.iter().map(|(_, rows)| rows.len()).sum();
        let arrays = self.shape.fields.iter().enumerate().map(|(index, field)| {
            let cells = stretches.iter().flat_map(|(part, rows)| {
                let origin = &part.origins[index];
                rows.iter().map(move |row| origin.cell(row))
            });
            array(field, cells, count).ok_or_else(|| {
                let place = quoted(&format!("{}.{}", self.class(), field.name));
                Error::new(ErrorKind::Type, format!("the values of {place} do not fit one Arrow array of their type"))
            })
        });
        let options = RecordBatchOptions::new().with_row_count(Some(count));
        RecordBatch::try_new_with_options(schema.clone(), arrays.collect::<Result<_>>()?, &options).map_err(refused)
    }
}

fn data_type(kind: Type) -> DataType {
    match kind {
        Type::Text => DataType::Utf8,
        Type::Integer => DataType::Int64,
        Type::Float => DataType::Float64,
        Type::Boolean => DataType::Boolean,
        Type::Date => DataType::Date32,
        Type::LocalTime => DataType::Timestamp(TimeUnit::Microsecond, None),
        Type::Instant => DataType::Timestamp(TimeUnit::Microsecond, Some("UTC".into())),
    }
}

/// The cells of a column as an array, unless one does not fit.
fn array<'a>(field: &Field, cells: impl Iterator<Item = Cell<'a>>, count: usize) -> Option<ArrayRef> {
    match field.kind {
        Type::Text => {
            let mut decoder = Decoder::default();
            fill(field, cells, StringBuilder::with_capacity(count, 16 * count), |array, value| {
                let text = value.map(|(bytes, encoding)| decoder.decode(bytes, encoding));
                i32::try_from(array.values_slice().len() + text.map_or(0, str::len)).ok()?;
                array.append_option(text);
                Some(())
            })
        }
        Type::Boolean => fill(field, cells, BooleanBuilder::with_capacity(count), |array, value| {
            parsed(value, boolean).map(|value| array.append_option(value))
        }),
        Type::Integer => primitives::<Int64Type>(field, cells, count, integer),
        Type::Float => primitives::<Float64Type>(field, cells, count, float),
        Type::Date => primitives::<Date32Type>(field, cells, count, |value| {
            i32::try_from(microseconds(value)? / (24 * 3600 * 1_000_000)).ok()
        }),
        Type::LocalTime | Type::Instant => primitives::<TimestampMicrosecondType>(field, cells, count, microseconds),
    }
}

/// One value in its encoding, or none.
type Raw<'a> = Option<(&'a [u8], Encoding)>;

fn primitives<'a, T: ArrowPrimitiveType>(
    field: &Field,
    cells: impl Iterator<Item = Cell<'a>>,
    count: usize,
    parse: impl Fn(&[u8]) -> Option<T::Native>,
) -> Option<ArrayRef> {
    let array = PrimitiveBuilder::<T>::with_capacity(count).with_data_type(data_type(field.kind));
    fill(field, cells, array, |array, value| parsed(value, &parse).map(|value| array.append_option(value)))
}

fn fill<'a, B: ArrayBuilder>(
    field: &Field,
    mut cells: impl Iterator<Item = Cell<'a>>,
    mut array: B,
    mut append: impl FnMut(&mut B, Raw<'_>) -> Option<()>,
) -> Option<ArrayRef> {
    if !field.is_list {
        cells.try_for_each(|cell| match cell.as_bytes() {
            Some(value) => append(&mut array, Some((value, cell.encoding))),
            None if cell.is_list() => None,
            None => append(&mut array, cell.utf8_values().next().as_deref().map(|serial| (serial, Encoding::UTF_8))),
        })?;
        return Some(array.finish());
    }
    let mut lists = ListBuilder::new(array);
    for cell in cells {
        let is_null = cell.is_null() || (field.kind != Type::Text && cell.as_bytes() == Some(b""));
        for value in cell.utf8_values().filter(|_| !is_null) {
            append(lists.values(), Some((&value, Encoding::UTF_8)))?;
        }
        i32::try_from(lists.values().len()).ok()?;
        lists.append(!is_null);
    }
    Some(Arc::new(lists.finish()))
}

/// `Some(None)` for no value, which in a typed column `''` is too; `None` for a misfit.
#[inline]
fn parsed<T>(value: Raw<'_>, parse: impl Fn(&[u8]) -> Option<T>) -> Option<Option<T>> {
    match value.map(|(bytes, _)| bytes.trim_ascii()) {
        None | Some([]) => Some(None),
        Some(bytes) => parse(bytes).map(Some),
    }
}

#[inline]
fn integer(value: &[u8]) -> Option<i64> {
    std::str::from_utf8(value).ok()?.parse().ok()
}

#[inline]
fn float(value: &[u8]) -> Option<f64> {
    std::str::from_utf8(value).ok()?.parse().ok()
}

fn boolean(value: &[u8]) -> Option<bool> {
    let is = |digit: &[u8], word: &[u8]| value == digit || value.eq_ignore_ascii_case(word);
    if is(b"1", b"true") { Some(true) } else { is(b"0", b"false").then_some(false) }
}

fn microseconds(value: &[u8]) -> Option<i64> {
    let moment = Moment::parse(std::str::from_utf8(value).ok()?)?;
    let offset = i64::from(moment.offset.map_or(0, |offset| offset.seconds()));
    Some(i64::try_from(moment.civil().duration_since(EPOCH).as_micros()).ok()? - offset * 1_000_000)
}

/// Decodes cell after cell into one buffer.
#[derive(Default)]
struct Decoder {
    buffer: String,
}

impl Decoder {
    #[inline]
    fn decode<'a>(&'a mut self, bytes: &'a [u8], encoding: Encoding) -> &'a str {
        if (encoding == Encoding::UTF_8 || bytes.is_ascii())
            && let Ok(text) = simdutf8::basic::from_utf8(bytes)
        {
            return text;
        }
        self.buffer.clear();
        if encoding == Encoding::GBK || encoding == Encoding::GB18030 {
            // No byte becomes more than three, and the decoder asks for a little room at the end.
            self.buffer.reserve(3 * bytes.len() + 8);
            _ = encoding_rs::GB18030.new_decoder_without_bom_handling().decode_to_string(bytes, &mut self.buffer, true);
        } else {
            self.buffer.push_str(&encoding.decode(bytes));
        }
        &self.buffer
    }
}
