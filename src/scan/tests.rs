//! Every kernel, held against a reference that looks at one byte at a time.

use super::*;

/// The cells of a line, or nothing if the line is not blanks, bare cells and quoted cells alone.
fn naive_cells(line: &[u8]) -> Option<Vec<&[u8]>> {
    let blank = |at: usize| matches!(line.get(at), None | Some(b' ' | b'\t'));
    let mut cells = Vec::new();
    let mut at = 0;
    while at < line.len() {
        let start = at;
        if blank(at) {
            at += 1;
            continue;
        }
        if matches!(line[at], b'"' | b'/') {
            return None;
        }
        if line[at] == b'\'' {
            at += 2 + line[at + 1..].iter().position(|&byte| byte == b'\'')?;
            if !blank(at) && !line[at..].starts_with(b"</") {
                return None;
            }
        }
        while !blank(at) {
            if line[at] == b'\'' || (line[at..].starts_with(b"</") && line.len() - at > 4) {
                return None;
            }
            at += 1;
        }
        cells.push(&line[start..at]);
    }
    Some(cells)
}

fn outside_quotes(line: &[u8]) -> Vec<u8> {
    line.split(|&byte| byte == b'\'').step_by(2).collect::<Vec<_>>().join(&b'_')
}

fn assert_kernels_match_reference(text: &[u8]) {
    let shown = text.escape_ascii();
    for kernel in Kernel::available() {
        let mut index = Index::default();
        kernel.scan(text, &mut index);
        assert_eq!(index.lines.len(), lines(text).count(), "{kernel:?} on {shown}");
        let mut first_cell = 0;
        for (found, range) in index.lines.iter().zip(lines(text)) {
            assert_eq!(found.end as usize, range.end, "{kernel:?} on {shown}");
            // An end tag cut short by the line end is noticed up to three bytes into the next line.
            let follows_short_tag = text[range.start.saturating_sub(4)..range.start].contains(&b'/');
            let line = &text[range];
            let spans = &index.spans()[first_cell..found.cells_end as usize];
            first_cell = found.cells_end as usize;
            if found.marks.intersects(Marks::AWKWARD) {
                assert!(naive_cells(line).is_none() || follows_short_tag, "{kernel:?} gave up on {shown}");
                continue;
            }
            let cells: Vec<_> = spans.iter().map(|&[start, end]| &text[start as usize..end as usize]).collect();
            assert_eq!(Some(cells), naive_cells(line), "{kernel:?} on {shown}");
            let bare = outside_quotes(line);
            assert_eq!(found.marks.intersects(Marks::COMMA), bare.contains(&b','), "{kernel:?} on {shown}");
            let has_end_tag = bare.windows(2).any(|pair| pair == b"</");
            assert_eq!(found.marks.intersects(Marks::END_TAG), has_end_tag, "{kernel:?} on {shown}");
        }
    }
}

#[test]
fn every_special_sequence_at_every_offset() {
    let specials = ["'a b'", "'", "x'y", "'a'b", "'a'</#>", "'a'<b", "a</#> b", "\"a\"", "//", ",", "''", "\r\n", "\r"];
    for special in specials {
        for offset in 0..140 {
            for tail in ["", "\n", " c\r\n'd e' f\n"] {
                assert_kernels_match_reference(format!("{} {special}{tail}", "x".repeat(offset)).as_bytes());
            }
        }
    }
}

#[test]
fn quotes_of_every_length_at_every_offset() {
    for offset in 0..70 {
        for length in 0..140 {
            assert_kernels_match_reference(format!("{}'{}' z\n", " ".repeat(offset), " ".repeat(length)).as_bytes());
        }
    }
}

#[test]
fn seeded_random_text() {
    let common: [&[u8]; 9] = [b"a", b"12.5", b" ", b" ", b"\t", b" 'b, c' ", b"\n", b"\r\n", b"\xc7\xe0"];
    let rare: [&[u8]; 10] = [b"'", b"\"", b"/", b"<", b"</#>\n", b",", b"\r", b"\0", b"\xa7", b"\x8a"];
    let mut random = fastrand::Rng::with_seed(555);
    for _ in 0..5000 {
        let pieces = (0..random.usize(..150))
            .map(|_| if random.u8(..12) == 0 { rare[random.usize(..10)] } else { common[random.usize(..9)] });
        assert_kernels_match_reference(&pieces.collect::<Vec<_>>().concat());
    }
}

#[test]
fn as_many_cells_as_bytes_allow() {
    for cells in 0..200 {
        assert_kernels_match_reference("a ".repeat(cells).as_bytes());
    }
}

#[test]
fn unpaired_bytes_are_found_where_a_walk_finds_them() {
    let walk = |text: &[u8]| {
        let mut in_pair = false;
        text.iter().chain(b" ").position(|&byte| {
            let broken = matches!(byte, 0x80 | 0xff) || (in_pair && byte < 0x80);
            in_pair = !in_pair && byte >= 0x80;
            broken
        })
    };
    let mut random = fastrand::Rng::with_seed(18030);
    for _ in 0..5000 {
        let mut text = Vec::new();
        for _ in 0..random.usize(..150) {
            match random.u8(..200) {
                0 => text.push(random.u8(0x80..)),
                1..100 => text.extend([random.u8(0x81..0xff), random.u8(0x81..0xff)]),
                _ => text.push(random.u8(..0x80)),
            }
        }
        for kernel in Kernel::available() {
            assert_eq!(kernel.find_unpaired(&text), walk(&text), "{kernel:?} on {}", text.escape_ascii());
        }
    }
}
