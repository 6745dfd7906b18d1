//! Text and cells, in both directions.

use std::borrow::Cow;
use std::ffi::c_char;

use cime::{Result, Value};

use crate::error::usage;
use crate::raw;

/// UTF-8 text. From the reader, `data` is followed by a zero, and is NULL only for what is absent.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Text {
    pub data: *const c_char,
    /// In bytes, without the zero.
    pub length: usize,
}

/// `NULL`: no value.
pub const CIME_CELL_NULL: u32 = 0;
/// `-`: no value, or "unchanged" in an increment.
pub const CIME_CELL_DASH: u32 = 1;
/// One value.
pub const CIME_CELL_TEXT: u32 = 2;
/// Several values.
pub const CIME_CELL_LIST: u32 = 3;

/// A cell. Numbers are text, as they are spelled in the file.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Cell {
    /// One of `CIME_CELL_*`.
    pub kind: u32,
    /// The value of a `CIME_CELL_TEXT`.
    pub text: Text,
    /// The values of a `CIME_CELL_LIST`. The reader also gives one value as one item.
    pub items: *const Text,
    pub item_count: usize,
}

impl Text {
    pub const ABSENT: Self = Self { data: std::ptr::null(), length: 0 };

    unsafe fn borrowed<'a>(self) -> Result<Cow<'a, str>> {
        // SAFETY: the caller's promise.
        raw::utf8(unsafe { raw::slice(self.data.cast(), self.length, "data") }?, "data").map(Cow::Borrowed)
    }
}

impl Cell {
    /// The value of a cell whose pointers are valid.
    pub unsafe fn value<'a>(self) -> Result<Value<'a>> {
        // SAFETY: the caller's promise.
        unsafe {
            match self.kind {
                CIME_CELL_NULL => Ok(Value::Null),
                CIME_CELL_DASH => Ok(Value::Dash),
                CIME_CELL_TEXT => self.text.borrowed().map(Value::Text),
                CIME_CELL_LIST => {
                    raw::slice(self.items, self.item_count, "items")?.iter().map(|item| item.borrowed()).collect()
                }
                other => Err(usage(format!("{other} is no kind of cell"))),
            }
        }
    }
}
