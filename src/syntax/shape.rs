//! What the rows of one table must look like, and the two ways to read one.

use super::split::{CellRule, Separator, Split, Splitter, skip_blanks};
use super::token::{self, Tokens};
use crate::encoding::Encoding;
use crate::error::{ErrorKind, Result};
use crate::limits::Limits;
use crate::scan::{Line, Marks, Span};

/// What a row starts with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Marker {
    /// `<#>`, with `</#>` at the end.
    Tagged,
    /// `#`.
    #[default]
    Plain,
    Missing,
}

impl Marker {
    /// The marker of the row that starts at `at`, and where its cells start.
    pub fn of(line: &[u8], at: usize) -> (Self, usize) {
        match &line[at..] {
            [b'<', b'#', b'>', ..] => (Self::Tagged, at + 3),
            [b'#', ..] => (Self::Plain, at + 1),
            _ => (
                Self::Missing,
                line[..at].iter().rposition(|&byte| byte != b' ' && byte != b'\t').map_or(0, |last| last + 1),
            ),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Shape {
    pub width: usize,
    pub marker: Marker,
    pub separator: Separator,
    /// The pointer columns, in order.
    pub pointers: Vec<usize>,
    /// In an `@#` or `@@` table, the cell whose `*` makes pointers of those after it.
    pub name_cell: Option<usize>,
    pub zero_is_none: bool,
    pub escape: bool,
    pub strict: bool,
    pub limits: Limits,
}

impl Shape {
    /// The short cut: if a line that the scanner indexed is a common row, the first of its spans
    /// that is a cell, and how many spans it has. `None` sends the line down the plain path.
    #[inline(always)]
    pub fn adopt(&self, text: &[u8], Line { end, marks, spans }: Line<'_>) -> Option<(usize, usize)> {
        let first = *spans.first()?;
        let start: &[u8; 4] = text.get(first[0] as usize..)?.first_chunk()?;
        let (marker_length, barred) = match (self.marker, start) {
            (Marker::Tagged, [b'<', b'#', b'>', _]) => (3, Marks::COMMA),
            (Marker::Plain, [b'#', ..]) if self.pointers.is_empty() => (1, Marks::GLUED_TAG),
            (Marker::Plain, [b'#', ..]) => (1, Marks::GLUED_TAG.with(Marks::COMMA)),
            _ => return None,
        };
        if marks.intersects(barred.with(Marks::AWKWARD)) || matches!(start[marker_length], b'"' | b'/') {
            return None;
        }

        // The width says where the last cell must be, so the line's cells need no counting.
        let first_cell = usize::from(first[1] - first[0] == marker_length as u32);
        let last_cell = (first_cell + self.width).checked_sub(1)?;
        let &[last, next] = spans.get(last_cell..)?.first_chunk()?;
        let (mut count, mut last_end) = (last_cell + 1, last[1]);
        if self.marker == Marker::Tagged {
            let tag_start = end.wrapping_sub(4);
            if tag_start <= last[0] || text.get(tag_start as usize..)?.first_chunk() != Some(b"</#>") {
                return None;
            }
            if next == [tag_start, end] {
                count += 1;
            } else if last[1] == end && last_cell > 0 {
                last_end = tag_start;
            } else {
                return None;
            }
        } else if last[1] > end || next[0] < end {
            return None;
        }
        if self.width == 0 {
            return None;
        }

        spans[0][0] += marker_length as u32;
        spans[last_cell][1] = last_end;
        let is_plain = self.separator == Separator::Blank
            && !self.escape
            && (self.marker == Marker::Tagged || self.pointers.is_empty());
        if is_plain || self.has_no_surprise(text, &spans[first_cell..=last_cell]) {
            return Some((first_cell, count));
        }
        (spans[0], spans[last_cell]) = (first, last);
        None
    }

    /// The checks that only some tables need.
    fn has_no_surprise(&self, text: &[u8], cells: &[Span]) -> bool {
        let token = |[start, end]: Span| &text[start as usize..end as usize];
        let ([first, .., last] | [first @ last]) = cells else { return false };
        let separated = match self.separator {
            Separator::Blank => true,
            // With a tab in every gap, splitting at tabs gives the same cells or does not fit.
            Separator::Tab => cells
                .windows(2)
                .all(|pair| text[pair[0][1] as usize] == b'\t' || token([pair[0][1], pair[1][0]]).contains(&b'\t')),
            Separator::Comma => false,
        };
        let has_serials = self.marker == Marker::Plain
            && self.pointers.iter().any(|&column| matches!(token(cells[column]), b"0" | [b'*', ..]));
        separated && !has_serials && !(self.escape && memchr::memchr(b'&', token([first[0], last[1]])).is_some())
    }

    pub fn splitter<'a>(&'a self, line: &'a [u8], separator: Separator, encoding: Encoding) -> Splitter<'a> {
        let end_tag = (self.marker == Marker::Tagged).then_some(&b"</#>"[..]);
        Splitter { line, separator, end_tag, expected: self.width, escape: self.escape, encoding, limits: &self.limits }
    }

    /// The plain path: reads the cells from `at` on into `cells`. A row that is only a marker has
    /// none; any other has the width of the header.
    pub fn split(&self, line: &[u8], at: usize, encoding: Encoding, cells: &mut Tokens) -> Result<Split> {
        let by = |separator, cells: &mut Tokens| self.split_by(separator, line, at, encoding, cells);
        let fits = |cells: &Tokens| cells.len() == self.width;
        let may_use_tabs =
            !self.strict && self.separator != Separator::Comma && memchr::memchr(b'\t', &line[at..]).is_some();
        let (first, second) = match self.separator {
            Separator::Tab if may_use_tabs => (Separator::Tab, Separator::Blank),
            Separator::Comma => (Separator::Comma, Separator::Comma),
            _ => (Separator::Blank, Separator::Tab),
        };
        let body = &line[skip_blanks(line, at)..];
        if body.is_empty() || body.starts_with(b"//") || (self.marker == Marker::Tagged && body.starts_with(b"</#>")) {
            return by(Separator::Blank, cells);
        }
        let outcome = by(first, cells);
        if outcome.is_ok() && fits(cells) {
            return outcome;
        }
        let found = cells.len();
        if may_use_tabs
            && let Ok(split) = by(second, cells)
            && fits(cells)
        {
            return Ok(split);
        }
        let split = outcome?;
        let plural = |count: usize| if count == 1 { "" } else { "s" };
        let message = format!(
            "this row has {found} cell{}, but its header has {} column{}",
            plural(found),
            self.width,
            plural(self.width)
        );
        let end = line[..split.rest].trim_ascii_end().len();
        let (mark, help) = match split.first_extra {
            Some(extra) if found > self.width => (extra..end, "put a value that holds a blank in quotes: 'north yard'"),
            _ => (end..end, "write NULL or - for a cell with no value"),
        };
        Err(self.splitter(line, first, encoding).fault(ErrorKind::RowWidth, mark, message).with_help(help))
    }

    /// Splits a marked row that raises no question, and returns the comment that ends it, if any.
    /// `None` leaves the line to the parser.
    pub fn split_quietly<'l>(
        &self,
        line: &'l [u8],
        encoding: Encoding,
        cells: &mut Tokens,
    ) -> Option<Option<&'l [u8]>> {
        let (_, at) = Some(Marker::of(line, skip_blanks(line, 0))).filter(|(marker, _)| *marker == self.marker)?;
        let split = self.split(line, at, encoding, cells).ok()?;
        if cells.len() == 0 || (self.marker == Marker::Tagged && !split.found_end_tag) {
            return None;
        }
        match &line[skip_blanks(line, split.rest)..] {
            [] => Some(None),
            [b'/', b'/', comment @ ..] => Some(Some(comment.trim_ascii_end())),
            _ => None,
        }
    }

    pub fn split_by(
        &self,
        separator: Separator,
        line: &[u8],
        at: usize,
        encoding: Encoding,
        cells: &mut Tokens,
    ) -> Result<Split> {
        // The tab that follows a marker only sets the marker apart.
        let padding = line[at..].iter().take_while(|&&byte| byte == b' ').count();
        let after_marker = self.marker != Marker::Missing && line.get(at + padding) == Some(&b'\t');
        let at = if after_marker { at + padding + 1 } else { at };
        let splitter = self.splitter(line, separator, encoding);
        if self.marker != Marker::Tagged && self.pointers.is_empty() && self.name_cell.is_none() {
            return splitter.split(at, |_| CellRule::Text, cells);
        }
        splitter.split(at, |cells| self.rule(cells), cells)
    }

    #[inline(always)]
    fn rule(&self, before: &Tokens) -> CellRule {
        let is_pointer = match self.name_cell {
            Some(name) if before.len() <= name => return CellRule::Text,
            Some(name) => token::text_of(before.get(name)).starts_with(b"*"),
            None => self.pointers.binary_search(&before.len()).is_ok(),
        };
        match self.marker {
            Marker::Tagged => CellRule::List,
            _ if !is_pointer => CellRule::Text,
            _ if self.zero_is_none => CellRule::SerialPointer,
            _ => CellRule::Pointer,
        }
    }
}
