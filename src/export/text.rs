//! What reading CSV and reading JSON share.

use crate::encoding::Encoding;
use crate::error::Result;
use crate::scan;

impl Encoding {
    /// Refuses a whole file at its first byte that is no text.
    pub(super) fn check_file(&mut self, text: &[u8]) -> Result<()> {
        self.check(text).map_err(|at| {
            let start = scan::line_start(text, at);
            self.malformed(&text[start..scan::line_end(text, at)], at - start).at_line(1 + line_ends(&text[..start]))
        })
    }
}

/// How many lines end in `text`.
pub(super) fn line_ends(text: &[u8]) -> u64 {
    let ends_line = |&at: &usize| text[at] == b'\n' || text.get(at + 1) != Some(&b'\n');
    memchr::memchr2_iter(b'\n', b'\r', text).filter(ends_line).count() as u64
}
