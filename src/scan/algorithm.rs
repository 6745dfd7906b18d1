//! The one scanning algorithm, over masks with a bit for each of 64 bytes.

use super::{Index, Marks};

/// A few ASCII bytes that differ in their low four bits, so that one table lookup finds them all.
pub(super) struct ByteSet {
    bytes: &'static [u8],
    /// By a byte's low four bits, the member that has them, for each lane of a vector. A byte is a
    /// member if looking it up gives itself.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    pub table: [u8; 64],
}

impl ByteSet {
    const fn of(bytes: &'static [u8]) -> Self {
        let (mut table, mut index) = ([0xff; 64], 0);
        while index < 4 * bytes.len() {
            let byte = bytes[index / 4];
            table[index % 4 * 16 + byte as usize % 16] = byte;
            index += 1;
        }
        Self { bytes, table }
    }
}

const SEPARATORS: ByteSet = ByteSet::of(b" \t\r\n");
const QUOTES_AND_COMMA: ByteSet = ByteSet::of(b"'\",");

/// What a processor has to supply. Every method is inlined into the kernel's entry points.
pub(super) trait Vector: Copy {
    type Block: Copy;

    fn load(self, bytes: &[u8; 64]) -> Self::Block;

    fn equal(self, block: Self::Block, byte: u8) -> u64;

    #[inline(always)]
    fn any_of(self, block: Self::Block, set: &ByteSet) -> u64 {
        set.bytes.iter().fold(0, |found, &byte| found | self.equal(block, byte))
    }

    /// Asks for memory that will soon be read. The address need not be valid.
    #[inline(always)]
    fn prefetch(self, _address: *const u8) {}

    /// The bytes that are not ASCII.
    fn high(self, block: Self::Block) -> u64;

    /// Bit `i` is the parity of bits `0..=i`.
    #[inline(always)]
    fn running_parity(self, bits: u64) -> u64 {
        [1, 2, 4, 8, 16, 32].iter().fold(bits, |bits, shift| bits ^ (bits << shift))
    }

    /// Writes `base` plus the position of each set bit. What follows those in `out` is scrap.
    /// `is_dense` says to expect many.
    #[inline(always)]
    fn positions(self, mut bits: u64, base: u32, is_dense: bool, out: &mut [u32; 64]) {
        // Writing in groups, scrap included, spares a mispredicted branch for each bit.
        let mut write = |group: &mut [u32]| {
            for slot in group {
                *slot = base.wrapping_add(bits.trailing_zeros());
                bits &= bits.wrapping_sub(1);
            }
            bits != 0
        };
        let (first, rest) = out.split_at_mut(12);
        if write(first) | is_dense && write(&mut rest[..8]) {
            rest[8..].chunks_exact_mut(4).all(write);
        }
    }
}

/// `bits` moved `by` bytes on. `carry` brings in what the block before pushed out, and takes what
/// this one does.
#[inline(always)]
fn after(bits: u64, by: u32, carry: &mut u64) -> u64 {
    (bits << by) + std::mem::replace(carry, bits >> (64 - by))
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

/// What 64 bytes hold.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Masks {
    /// Blanks and line breaks, at first also those in quotes.
    separators: u64,
    line_ends: u64,
    awkward: u64,
}

/// The marks of one block that has some.
#[derive(Clone, Copy, Debug)]
pub(super) struct Marked {
    block: usize,
    awkward: u64,
    comma: u64,
    glued_tag: u64,
}

/// Short loops with hardly a branch overlap their work far better than one long loop, and the
/// blocks with neither quote nor comma, which are most, skip the costliest of them.
#[inline(always)]
pub(super) fn scan<V: Vector>(vector: V, text: &[u8], index: &mut Index) {
    let (blocks, rest) = text.as_chunks::<64>();
    let mut last = padded(rest);
    if !matches!(text.last(), None | Some(b'\n' | b'\r')) {
        last[rest.len()] = b'\n';
    }
    index.masks.resize(blocks.len() + 1, Masks::default());
    index.doubtful.resize(blocks.len() + 1, 0);
    let (masks, doubtful) = (index.masks.as_mut_slice(), index.doubtful.as_mut_slice());

    let (mut carry, mut doubts) = (Carry { separator: 1, ..Carry::default() }, 0);
    for (number, (bytes, masks)) in blocks.iter().zip(&mut *masks).enumerate() {
        vector.prefetch(bytes.as_ptr().wrapping_add(Index::BATCH + 64));
        let is_doubtful;
        (*masks, is_doubtful) = classify(vector, bytes, &mut carry);
        doubtful[doubts] = number as u32;
        doubts += usize::from(is_doubtful);
    }
    masks[blocks.len()] = classify(vector, &last, &mut carry).0;
    doubtful[doubts] = blocks.len() as u32;

    index.marked.clear();
    let (mut quoted, mut next) = (0, 0);
    for number in doubtful[..=doubts].iter().map(|&number| number as usize) {
        // A long quote reaches through blocks that have none. One test covers both conditions,
        // since each alone cannot be predicted.
        while quoted & (number - next) as u64 != 0 {
            index.marked.extend(resolve_quotes(vector, text, &blocks[next], next, masks, &mut quoted));
            next += 1;
        }
        index.marked.extend(resolve_quotes(
            vector,
            text,
            blocks.get(number).unwrap_or(&last),
            number,
            masks,
            &mut quoted,
        ));
        next = number + 1;
    }
    locate(vector, index);
    mark_lines(index);
}

/// What one block leaves to the next.
#[derive(Default)]
struct Carry {
    separator: u64,
    carriage_return: u64,
    angle: u64,
    end_tag: u64,
}

/// The masks of a block as if it had no quotes, and whether it needs a second look.
#[inline(always)]
fn classify<V: Vector>(vector: V, bytes: &[u8; 64], carry: &mut Carry) -> (Masks, bool) {
    let block = vector.load(bytes);
    let separators = vector.any_of(block, &SEPARATORS);
    let carriage_return = vector.equal(block, b'\r');
    let line_ends =
        carriage_return | (vector.equal(block, b'\n') & !after(carriage_return, 1, &mut carry.carriage_return));

    // A cell that starts with a slash may be a comment, and `</#>` must be the end of its line.
    let slash = vector.equal(block, b'/');
    let end_tag = slash & after(vector.equal(block, b'<'), 1, &mut carry.angle);
    let awkward =
        (slash & after(separators, 1, &mut carry.separator)) | (after(end_tag, 3, &mut carry.end_tag) & !line_ends);
    (Masks { separators, line_ends, awkward }, awkward | vector.any_of(block, &QUOTES_AND_COMMA) != 0)
}

/// Takes what is in quotes out of a block's separators, and finds its marks. `carry` is all ones
/// within a quote.
#[inline(always)]
fn resolve_quotes<V: Vector>(
    vector: V,
    text: &[u8],
    bytes: &[u8; 64],
    number: usize,
    masks: &mut [Masks],
    carry: &mut u64,
) -> Option<Marked> {
    let block = vector.load(bytes);
    let Masks { separators, line_ends, mut awkward } = masks[number];
    let quote = vector.equal(block, b'\'');

    // From an opening quote up to its closing one. A line end shuts a quote left open.
    let mut quoted = vector.running_parity(quote) ^ *carry;
    while quoted & line_ends != 0 {
        let at = (quoted & line_ends).trailing_zeros();
        awkward |= 1 << at;
        quoted ^= u64::MAX << at;
    }
    *carry = spread_last(quoted);
    let separators = separators & !quoted;
    masks[number].separators = separators;

    // A quote opens only at the start of a cell. Double quotes are left to the plain path.
    let separator_before = number.checked_sub(1).map_or(1, |before| masks[before].separators >> 63);
    let starts = (separators << 1) | separator_before;
    awkward |= (quote & quoted & !starts) | (vector.equal(block, b'"') & starts);

    // Only `</` may be glued to a closing quote.
    let separator_after = masks.get(number + 1).map_or(1, |next| next.separators & 1);
    let mut glued = quote & !quoted & !((separators >> 1) | (separator_after << 63));
    let mut glued_tag = 0;
    while glued != 0 {
        let (bit, following) = (glued & glued.wrapping_neg(), number * 64 + glued.trailing_zeros() as usize + 1);
        *if text[following..].starts_with(b"</") { &mut glued_tag } else { &mut awkward } |= bit;
        glued ^= bit;
    }

    let comma = vector.equal(block, b',') & !quoted;
    (awkward | comma | glued_tag != 0).then_some(Marked { block: number, awkward, comma, glued_tag })
}

/// Turns the masks into offsets.
#[inline(always)]
fn locate<V: Vector>(vector: V, index: &mut Index) {
    let (mut base, mut edges_done, mut lines_done, mut separator) = (0, 0, 0, 1);
    let mut is_dense = false;
    for stretch in index.masks.chunks(64) {
        // The most that a stretch can add, with the scrap that is written past its last entry.
        const ROOM: usize = 65 * 64;
        index.edges.resize(index.edges.len().max(edges_done + ROOM), 0);
        index.line_ends.resize(index.line_ends.len().max(lines_done + ROOM), 0);
        let (Some(edges), Some(lines)) = (
            index.edges[edges_done..].first_chunk_mut::<ROOM>(),
            index.line_ends[lines_done..].first_chunk_mut::<ROOM>(),
        ) else {
            return;
        };
        let (mut edge_count, mut line_count) = (0, 0);
        for block in stretch {
            // The remainders change nothing, and spare the checks of bounds.
            let (Some(edges), Some(lines)) =
                (edges[edge_count % 4096..].first_chunk_mut(), lines[line_count % 4096..].first_chunk_mut::<64>())
            else {
                return;
            };
            let changes = block.separators ^ after(block.separators, 1, &mut separator);
            vector.positions(changes, base, is_dense, edges);

            let mut ends = block.line_ends;
            let mut write = |line: &mut u32| {
                *line = base + ends.trailing_zeros();
                ends &= ends.wrapping_sub(1);
                ends != 0
            };
            write(&mut lines[0]);
            if write(&mut lines[1]) {
                lines[2..].iter_mut().all(write);
            }
            base += 64;
            edge_count += changes.count_ones() as usize;
            line_count += block.line_ends.count_ones() as usize;
        }
        is_dense = edge_count > 11 * stretch.len();
        (edges_done, lines_done) = (edges_done + edge_count, lines_done + line_count);
    }
    (index.cell_count, index.line_count) = (edges_done / 2, lines_done);
    // A cell past every line ends each search for the cells of one.
    index.edges[edges_done..][..2].fill(u32::MAX);
}

/// Gives the marks of the blocks to their lines.
#[inline(always)]
fn mark_lines(index: &mut Index) {
    let Index { masks, marked, line_ends, marks, line_count, .. } = index;
    marks.clear();
    marks.resize(*line_count + 1, Marks::default());
    let mut line = 0;
    for block in marked.iter() {
        line += line_ends[line..*line_count].iter().take_while(|&&end| (end as usize) < block.block * 64).count();
        let (mut ends, mut done) = (masks[block.block].line_ends, 0);
        for marks in &mut marks[line..=line + ends.count_ones() as usize] {
            let through = ends ^ ends.wrapping_sub(1);
            let mark = |bits: u64, mark: Marks| u8::from(bits & through & !done != 0) * mark.0;
            marks.0 |= mark(block.awkward, Marks::AWKWARD)
                | mark(block.comma, Marks::COMMA)
                | mark(block.glued_tag, Marks::GLUED_TAG);
            (ends, done) = (ends & ends.wrapping_sub(1), through);
        }
    }
}

#[inline(always)]
pub(super) fn find_unpaired<V: Vector>(vector: V, text: &[u8]) -> Option<usize> {
    let (blocks, rest) = text.as_chunks::<64>();
    let mut carry = (0, false);
    for (number, bytes) in blocks.iter().enumerate() {
        if let unpaired @ 1.. = unpaired(vector, bytes, &mut carry) {
            return Some(number * 64 + unpaired.trailing_zeros() as usize);
        }
    }
    let unpaired = unpaired(vector, &padded(rest), &mut carry);
    (unpaired != 0).then(|| blocks.len() * 64 + unpaired.trailing_zeros() as usize)
}

#[inline(always)]
fn unpaired<V: Vector>(vector: V, bytes: &[u8; 64], (high_carry, sum_carry): &mut (u64, bool)) -> u64 {
    const EVEN: u64 = 0x5555_5555_5555_5555;
    let block = vector.load(bytes);
    let high = vector.high(block);
    let after_high = after(high, 1, high_carry);
    // Adding one to the start of a run carries to its end. A run of pairs that starts at an even
    // place ends at one, and likewise for odd places.
    let from_even;
    (from_even, *sum_carry) = high.carrying_add(high & !after_high & EVEN, *sum_carry);
    (after_high & !high & (from_even ^ EVEN)) | vector.equal(block, 0x80) | vector.equal(block, 0xff)
}
