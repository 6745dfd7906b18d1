use super::reference::assert_kernels_match_reference;
use super::{Kernel, Stops};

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

#[test]
fn a_stop_is_found_at_every_place_in_text_of_every_length() {
    let stops = Stops { below: b' ', others: [b'<', 0xef] };
    for length in 0..50 {
        assert_eq!((stops.find(&vec![b' '; length]), stops.are_in(&vec![b' '; length])), (length, false));
        for (place, byte) in (0..length).flat_map(|place| (0..=u8::MAX).map(move |byte| (place, byte))) {
            let mut text = vec![0xc7; length];
            text[place] = byte;
            let is_stop = matches!(byte, ..b' ' | b'<' | 0xef);
            assert_eq!((stops.find(&text), stops.are_in(&text)), (if is_stop { place } else { length }, is_stop));
        }
    }
}

#[test]
#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
fn neon_is_among_the_kernels() {
    assert!(Kernel::available().any(|kernel| kernel.name() == "neon"));
}
