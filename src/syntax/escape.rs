//! `Escape='xml'`: character references in quoted values, for text that quotes cannot hold.

/// Appends `text` with references for what would end it. Single quotes then go around it.
pub(super) fn escape(text: &[u8], out: &mut Vec<u8>) {
    for &byte in text {
        match byte {
            b'&' => out.extend_from_slice(b"&amp;"),
            b'\'' => out.extend_from_slice(b"&apos;"),
            b'\n' => out.extend_from_slice(b"&#10;"),
            b'\r' => out.extend_from_slice(b"&#13;"),
            _ => out.push(byte),
        }
    }
}

/// Appends `text` with its references resolved; `encode` spells a character in the text's encoding.
/// An ampersand that starts no reference is itself.
pub(super) fn unescape(mut text: &[u8], encode: impl Fn(&str) -> Option<Vec<u8>>, out: &mut Vec<u8>) {
    while let Some(ampersand) = memchr::memchr(b'&', text) {
        out.extend_from_slice(&text[..ampersand]);
        text = &text[ampersand + 1..];
        let resolved = text.iter().take(10).position(|&byte| byte == b';').and_then(|length| {
            let character = resolve(std::str::from_utf8(&text[..length]).ok()?)?;
            Some((encode(character.encode_utf8(&mut [0; 4]))?, length + 1))
        });
        let (bytes, length) = resolved.unwrap_or_else(|| (b"&".to_vec(), 0));
        out.extend_from_slice(&bytes);
        text = &text[length..];
    }
    out.extend_from_slice(text);
}

pub(super) fn unescape_str(text: &str) -> String {
    let mut out = Vec::new();
    unescape(text.as_bytes(), |character| Some(character.into()), &mut out);
    String::from_utf8_lossy(&out).into_owned()
}

fn resolve(reference: &str) -> Option<char> {
    match reference {
        "amp" => Some('&'),
        "apos" => Some('\''),
        "quot" => Some('"'),
        "lt" => Some('<'),
        "gt" => Some('>'),
        _ => char::from_u32(match reference.strip_prefix("#x") {
            Some(hexadecimal) => u32::from_str_radix(hexadecimal, 16).ok()?,
            None => reference.strip_prefix('#')?.parse().ok()?,
        }),
    }
}
