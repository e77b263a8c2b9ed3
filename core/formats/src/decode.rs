//! From the bytes of a file to its text. Every reader comes through here.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DecodeError {
    #[error("this is not a text file (line {line} holds binary data); save it as plain text")]
    Binary { line: usize },
    #[error("the file says that it is {encoding}, but line {line} is not; save it again as UTF-8")]
    Damaged { encoding: &'static str, line: usize },
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and anything else as Windows-1252.
/// Every line of the result ends in `\n`.
pub fn decode(bytes: &[u8]) -> Result<String, DecodeError> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
    let (text, is_damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    // DOS editors end a file with Ctrl-Z.
    let text = unix_line_ends(text.trim_end_matches('\u{1A}'));
    let line_of = |sign: char| text.find(sign).map(|at| text[..at].matches('\n').count() + 1);
    if let Some(line) = line_of('\0') {
        return Err(DecodeError::Binary { line });
    }
    match line_of(char::REPLACEMENT_CHARACTER).filter(|_| is_damaged) {
        Some(line) => Err(DecodeError::Damaged { encoding: encoding.name(), line }),
        None => Ok(text.into_owned()),
    }
}

/// In UTF-16, a program's mostly ASCII text has a zero in every other byte.
fn guess(bytes: &[u8]) -> &'static Encoding {
    let mostly_zero = |first| {
        bytes.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count() * 4 > bytes.len()
    };
    match (mostly_zero(0), mostly_zero(1)) {
        (true, false) => UTF_16BE,
        (false, true) => UTF_16LE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    }
}

fn unix_line_ends(text: &str) -> Cow<'_, str> {
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n").into()
    } else {
        text.into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "départ := TRUE; (* 5 € *)\nfin;\n";

    fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(unit).collect()
    }

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        let marked = format!("\u{FEFF}{TEXT}");
        let files = [
            TEXT.into(),
            marked.clone().into(),
            TEXT.replace('\n', "\r\n").into(),
            TEXT.replace('\n', "\r").into(),
            format!("{TEXT}\u{1A}").into(),
            WINDOWS_1252.encode(TEXT).0.into(),
            utf16(TEXT, u16::to_le_bytes),
            utf16(TEXT, u16::to_be_bytes),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
        ];
        for file in files {
            assert_eq!(decode(&file).as_deref(), Ok(TEXT), "{file:?}");
        }
    }

    #[test]
    fn what_is_not_text_is_refused_with_its_line() {
        assert_eq!(decode(b"PK\x03\x04\n\x14\0\0\0\x08\x08"), Err(DecodeError::Binary { line: 2 }));
        assert_eq!(
            decode(b"\xEF\xBB\xBFa\nb\n\xE9"),
            Err(DecodeError::Damaged { encoding: "UTF-8", line: 3 })
        );
    }
}
