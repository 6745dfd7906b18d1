//! The one scanning algorithm, over masks with a bit for each of 64 bytes.

use super::{Index, Line, Marks};

/// What a processor has to supply. Every method is inlined into the kernel's entry points.
pub(super) trait Vector: Copy {
    type Block: Copy;

    fn load(self, bytes: &[u8; 64]) -> Self::Block;

    /// The bytes that equal one of `wanted`.
    fn any_of<const N: usize>(self, block: Self::Block, wanted: [u8; N]) -> u64;

    /// The bytes that are not ASCII.
    fn high(self, block: Self::Block) -> u64;

    /// Bit `i` is the parity of bits `0..=i`.
    #[inline(always)]
    fn running_parity(self, bits: u64) -> u64 {
        [1, 2, 4, 8, 16, 32].iter().fold(bits, |bits, shift| bits ^ (bits << shift))
    }

    /// Writes `base` plus the position of each set bit. What follows those in `out` is scrap.
    #[inline(always)]
    fn positions(self, mut bits: u64, base: u32, out: &mut [u32; 64]) {
        // Writing in groups, scrap included, spares a mispredicted branch for each bit.
        let mut write = |group: &mut [u32]| {
            for slot in group {
                *slot = base.wrapping_add(bits.trailing_zeros());
                bits &= bits.wrapping_sub(1);
            }
            bits != 0
        };
        let (first, rest) = out.split_at_mut(16);
        if write(first) {
            rest.chunks_exact_mut(8).all(write);
        }
    }
}

/// `bits` moved `by` bytes on, with the end of the block before moved in.
#[inline(always)]
fn after(bits: u64, before: u64, by: u32) -> u64 {
    (bits << by) | (before >> (64 - by))
}

/// The top bit of `bits`, in every place.
#[inline(always)]
fn spread_last(bits: u64) -> u64 {
    ((bits as i64) >> 63) as u64
}

/// The bytes left over after the whole blocks, filled up with blanks.
#[inline(always)]
fn padded(rest: &[u8]) -> [u8; 64] {
    let mut block = [b' '; 64];
    block[..rest.len()].copy_from_slice(rest);
    block
}

/// The masks of the block before, and what is known of the line in progress.
#[derive(Default)]
struct Carry {
    carriage_return: u64,
    quoted: u64,
    cell: u64,
    closing_quote: u64,
    angle: u64,
    angle_after_quote: u64,
    end_tag: u64,
    marks: Marks,
    edge_count: usize,
}

#[inline(always)]
pub(super) fn scan<V: Vector>(vector: V, text: &[u8], index: &mut Index) {
    index.lines.clear();
    if index.edges.len() < text.len() + 128 {
        index.edges = vec![0; text.len() + text.len() / 8 + 128];
    }
    let (blocks, rest) = text.as_chunks::<64>();
    let mut carry = Carry::default();
    let mut base = 0;
    for block in blocks {
        scan_block(vector, block, base, &mut carry, index);
        base += 64;
    }
    let mut last = padded(rest);
    if !matches!(text.last(), None | Some(b'\n' | b'\r')) {
        last[rest.len()] = b'\n';
    }
    scan_block(vector, &last, base, &mut carry, index);
}

#[inline(always)]
fn scan_block<V: Vector>(vector: V, bytes: &[u8; 64], base: u32, carry: &mut Carry, index: &mut Index) {
    let block = vector.load(bytes);
    let carriage_return = vector.any_of(block, *b"\r");
    let line_feed = vector.any_of(block, *b"\n");
    let line_break = carriage_return | line_feed;
    let quote = vector.any_of(block, *b"'");
    let slash = vector.any_of(block, *b"/");

    // From an opening quote up to its closing one. A line end shuts a quote left open.
    let mut awkward = 0;
    let mut quoted = vector.running_parity(quote) ^ spread_last(carry.quoted);
    while quoted & line_break != 0 {
        let at = (quoted & line_break).trailing_zeros();
        awkward |= 1 << at;
        quoted ^= u64::MAX << at;
    }

    let cell = !((vector.any_of(block, *b" \t") & !quoted) | line_break);
    let edges = cell ^ after(cell, carry.cell, 1);
    let starts = edges & cell;

    let closing_quote = quote & !quoted;
    let after_quote = after(closing_quote, carry.closing_quote, 1);
    let angle = vector.any_of(block, *b"<") & !quoted;
    let angle_after_quote = angle & after_quote;
    let end_tag = slash & after(angle, carry.angle, 1);
    let comma = vector.any_of(block, *b",") & !quoted;

    // A quote opens only at the start of a cell, and only `</` may be glued to a closing one.
    awkward |= quote & quoted & !starts;
    awkward |= after_quote & cell & !angle;
    awkward |= after(angle_after_quote, carry.angle_after_quote, 1) & !slash;
    // Double quotes and comments are rare, and `</#>` must be the end of its line.
    awkward |= (vector.any_of(block, *b"\"") | slash) & starts;
    awkward |= after(end_tag, carry.end_tag, 3) & !line_break;

    if let Some(out) = index.edges[carry.edge_count..].first_chunk_mut() {
        vector.positions(edges, base, out);
    }

    let marked = awkward | comma | angle_after_quote;
    let marks_within = |part: u64| {
        if marked & part == 0 {
            return Marks::default();
        }
        let mark = |bits: u64, mark: Marks| u8::from(bits & part != 0) * mark.0;
        Marks(mark(awkward, Marks::AWKWARD) | mark(comma, Marks::COMMA) | mark(angle_after_quote, Marks::GLUED_TAG))
    };
    let mut line_ends = line_break & !(line_feed & after(carriage_return, carry.carriage_return, 1));
    let mut done = 0;
    while line_ends != 0 {
        let through = line_ends ^ (line_ends - 1);
        index.lines.push(Line {
            end: base + line_ends.trailing_zeros(),
            cells_end: (carry.edge_count as u32 + (edges & through).count_ones()) / 2,
            marks: carry.marks.with(marks_within(through & !done)),
        });
        carry.marks = Marks::default();
        done = through;
        line_ends &= line_ends - 1;
    }

    *carry = Carry {
        carriage_return,
        quoted,
        cell,
        closing_quote,
        angle,
        angle_after_quote,
        end_tag,
        marks: carry.marks.with(marks_within(!done)),
        edge_count: carry.edge_count + edges.count_ones() as usize,
    };
}

#[inline(always)]
pub(super) fn find_unpaired<V: Vector>(vector: V, text: &[u8]) -> Option<usize> {
    let (blocks, rest) = text.as_chunks::<64>();
    let last = padded(rest);
    let mut first_of_pair = 0;
    for (number, bytes) in blocks.iter().chain([&last]).enumerate() {
        let block = vector.load(bytes);
        let high = vector.high(block);
        first_of_pair = vector.running_parity(high) ^ spread_last(first_of_pair);
        let unpaired = (first_of_pair & !high) | vector.any_of(block, [0x80, 0xff]);
        if unpaired != 0 {
            return Some(number * 64 + unpaired.trailing_zeros() as usize);
        }
    }
    None
}
