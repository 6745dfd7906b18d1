//! Bytes to line and cell boundaries. No I/O, and no knowledge of blocks.
//!
//! The scanner handles the common line: cells between blanks, some of them in single quotes. It
//! marks every other line as awkward and leaves it to the plain path in `syntax`.

mod algorithm;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
mod portable;
mod stops;
#[cfg(target_arch = "x86_64")]
mod x86;

#[cfg(any(test, fuzzing))]
pub(crate) mod reference;
#[cfg(test)]
mod tests;

use std::ops::Range;

pub(crate) use stops::Stops;

/// Where a cell starts and ends.
pub(crate) type Span = [u32; 2];

/// What the scanner found in a line besides blanks and cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Marks(u8);

impl Marks {
    /// The cell boundaries cannot be trusted.
    pub const AWKWARD: Self = Self(1);
    /// A comma outside quotes.
    pub const COMMA: Self = Self(2);
    /// `</` glued to a closing quote, and so part of its cell.
    pub const GLUED_TAG: Self = Self(4);

    pub const fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub const fn intersects(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

/// The lines and cells of one batch of text. It is reused from batch to batch.
#[derive(Debug, Default)]
pub(crate) struct Index {
    masks: Vec<algorithm::Masks>,
    /// The blocks that have a quote, a comma or something awkward; then scrap.
    doubtful: Vec<u32>,
    marked: Vec<algorithm::Marked>,
    /// Cell starts and ends in turn; then scrap.
    edges: Vec<u32>,
    cell_count: usize,
    /// The offset of each line end, or of the end of the text; then scrap.
    line_ends: Vec<u32>,
    marks: Vec<Marks>,
    line_count: usize,
}

impl Index {
    /// How much text to scan at a time, so that the text and its index stay in cache.
    pub const BATCH: usize = 16 << 10;

    pub fn line_count(&self) -> usize {
        self.line_count
    }

    /// The end and the marks of some lines, and the cells of all, with one more past the last line.
    #[inline(always)]
    pub fn lines(&mut self, numbers: Range<usize>) -> (impl Iterator<Item = (u32, Marks)>, &mut [Span]) {
        let lines = self.line_ends[numbers.clone()].iter().copied().zip(self.marks[numbers].iter().copied());
        (lines, &mut self.edges.as_chunks_mut().0[..=self.cell_count])
    }

    /// The first cell after a line, given the line's own first.
    pub fn cell_after(&self, number: usize, first_cell: usize) -> usize {
        first_cell + self.spans()[first_cell..].iter().take_while(|span| span[0] < self.line_ends[number]).count()
    }

    /// The extent of a line in the text that was scanned.
    pub fn extent(&self, number: usize, text: &[u8]) -> Range<usize> {
        let start = number.checked_sub(1).map_or(0, |before| next_line_start(text, self.line_ends[before] as usize));
        start..self.line_ends[number] as usize
    }

    #[inline(always)]
    pub fn spans(&self) -> &[Span] {
        self.edges.as_chunks().0
    }
}

/// A way to classify 64 bytes at a time.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Kernel {
    Portable,
    #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
    Neon,
    #[cfg(target_arch = "x86_64")]
    Avx2(x86::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(x86::Avx512),
}

impl Kernel {
    /// The kernels that this processor runs, the fastest last.
    pub fn available() -> impl Iterator<Item = Self> {
        let kernels = [
            Some(Self::Portable),
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            Some(Self::Neon),
            #[cfg(target_arch = "x86_64")]
            x86::Avx2::detect().map(Self::Avx2),
            #[cfg(target_arch = "x86_64")]
            x86::Avx512::detect().map(Self::Avx512),
        ];
        kernels.into_iter().flatten()
    }

    /// The fastest kernel, or the one that `CIME_KERNEL` names if this processor runs it.
    pub fn chosen() -> Self {
        static CHOSEN: std::sync::LazyLock<Kernel> = std::sync::LazyLock::new(|| {
            let asked = std::env::var("CIME_KERNEL").unwrap_or_default();
            let named = Kernel::available().find(|kernel| kernel.name() == asked);
            named.or_else(|| Kernel::available().last()).unwrap_or(Kernel::Portable)
        });
        *CHOSEN
    }

    fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            Self::Neon => "neon",
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => "avx2",
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => "avx512",
        }
    }

    /// Indexes `text`, which starts at the start of a line and is shorter than 4 GiB.
    pub fn scan(self, text: &[u8], index: &mut Index) {
        match self {
            Self::Portable => algorithm::scan(portable::Portable, text, index),
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            Self::Neon => algorithm::scan(neon::Neon, text, index),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(kernel) => kernel.scan(text, index),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(kernel) => kernel.scan(text, index),
        }
    }

    /// The first place at which `text` is other than ASCII and pairs of bytes in `0x81..=0xFE`.
    ///
    /// Every such pair is a character in GBK, and nearly all GBK text is nothing else.
    pub fn find_unpaired(self, text: &[u8]) -> Option<usize> {
        match self {
            Self::Portable => algorithm::find_unpaired(portable::Portable, text),
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            Self::Neon => algorithm::find_unpaired(neon::Neon, text),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(kernel) => kernel.find_unpaired(text),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(kernel) => kernel.find_unpaired(text),
        }
    }
}

/// The start of the line after the one that ends at `end`.
#[inline]
pub(crate) fn next_line_start(text: &[u8], end: usize) -> usize {
    match text.get(end..) {
        Some([b'\r', b'\n', ..]) => end + 2,
        Some([_, ..]) => end + 1,
        _ => text.len(),
    }
}

/// The end of the line that holds `at`.
#[inline]
pub(crate) fn line_end(text: &[u8], at: usize) -> usize {
    memchr::memchr2(b'\n', b'\r', &text[at..]).map_or(text.len(), |found| at + found)
}

/// The start of the line that holds `at`.
pub(crate) fn line_start(text: &[u8], at: usize) -> usize {
    memchr::memrchr2(b'\n', b'\r', &text[..at]).map_or(0, |found| found + 1)
}

/// `text` in pieces of whole lines, each of `size` bytes or a little more.
pub(crate) fn pieces(text: &[u8], size: usize) -> impl Iterator<Item = Range<usize>> + '_ {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end;
        end = next_line_start(text, line_end(text, text.len().min(start + size)));
        (start < end).then_some(start..end)
    })
}

/// The lines of `text`, without their ends.
pub(crate) fn lines(text: &[u8]) -> impl Iterator<Item = Range<usize>> + '_ {
    let mut next = 0;
    std::iter::from_fn(move || {
        (next < text.len()).then(|| {
            let line = next..line_end(text, next);
            next = next_line_start(text, line.end);
            line
        })
    })
}
