//! Text as people save it.

use std::io::{self, ErrorKind};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// How many bytes are looked at to recognise UTF-16 that has no byte-order mark.
const SNIFFED_BYTES: usize = 4096;
/// Western words hardly have this many bytes in a row beyond ASCII.
const FOREIGN_RUN: usize = 4;

/// Decodes UTF-8, UTF-16 or Windows-1252 into text with `\n` line ends and composed accents.
pub fn decode(bytes: &[u8]) -> io::Result<String> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess_encoding(bytes), 0));
    let (text, damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    let invalid = |message: String| Err(io::Error::new(ErrorKind::InvalidData, message));
    if text.contains('\0') {
        return invalid("it is not text in UTF-8, UTF-16 or Windows-1252".into());
    }
    if damaged {
        let line = 1 + text.chars().take_while(|&c| c != char::REPLACEMENT_CHARACTER).filter(|&c| c == '\n').count();
        return invalid(format!("line {line} is not valid {}; save the file as UTF-8", encoding.name()));
    }
    Ok(normalize(&text))
}

/// As [`decode`], but refuses what is plainly another code page, and would come out garbled.
pub fn decode_strictly(bytes: &[u8]) -> io::Result<String> {
    let is_legacy = Encoding::for_bom(bytes).is_none() && guess_encoding(bytes) == WINDOWS_1252;
    let run = bytes.windows(FOREIGN_RUN).position(|run| run.iter().all(|byte| !byte.is_ascii()));
    let Some(at) = run.filter(|_| is_legacy) else { return decode(bytes) };
    let line = 1 + bytes[..at].iter().filter(|&&byte| byte == b'\n').count();
    let message = format!("line {line} is in a code page that the file does not name; save it as UTF-8");
    Err(io::Error::new(ErrorKind::InvalidData, message))
}

/// The text with `\n` line ends and composed accents.
pub fn normalize(text: &str) -> String {
    let text = unify_line_ends(text);
    if text.is_ascii() || is_nfc(&text) { text } else { text.nfc().collect() }
}

pub fn unify_line_ends(text: &str) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.into() }
}

/// The first and last `count` characters, if there are more between them.
pub fn ends(text: &str, count: usize) -> Option<(&str, &str)> {
    let (head, _) = text.char_indices().nth(count)?;
    let (tail, _) = text.char_indices().nth_back(count - 1)?;
    (head < tail).then(|| (&text[..head], &text[tail..]))
}

fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    // In UTF-16, most of a script's characters have a zero high byte.
    let sample = &bytes[..bytes.len().min(SNIFFED_BYTES)];
    let mostly_zero =
        |offset| 4 * sample.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count() > sample.len();
    if mostly_zero(1) {
        UTF_16LE
    } else if mostly_zero(0) {
        UTF_16BE
    } else if std::str::from_utf8(bytes).is_ok() {
        UTF_8
    } else {
        // A file that is UTF-8 but for a few bytes is damaged; to read it as a code page would garble the rest.
        let wide = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|c| !c.is_ascii()).count();
        let broken = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
        if wide >= broken { UTF_8 } else { WINDOWS_1252 }
    }
}

/// The cause of a failure as a lower-case clause, without the system's error number.
pub fn reason(error: &io::Error) -> String {
    let text = error.to_string();
    let mut clause = text.split(" (os error").next().unwrap_or_default().to_owned();
    if let Some(first) = clause.get_mut(..1) {
        first.make_ascii_lowercase();
    }
    clause
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_western_code_page_is_guessed_for_a_table() {
        assert_eq!(decode_strictly(b"n\nGr\xf6\xdfe").unwrap(), "n\nGröße");
        assert_eq!(decode_strictly("Гаусс".as_bytes()).unwrap(), "Гаусс");
        assert!(decode_strictly(b"n\n\xc3\xe0\xf3\xf1\xf1").unwrap_err().to_string().starts_with("line 2"));
    }

    #[test]
    fn every_way_of_saving_gives_one_text() {
        let text = "let é = 2·3\n“a”\n";
        let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<u8>>();
        let marked = format!("\u{feff}{text}");
        for bytes in [
            marked.clone().into_bytes(),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            text.replace('é', "e\u{301}").into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(text, u16::to_le_bytes),
            utf16(text, u16::to_be_bytes),
            b"let \xe9 = 2\xb73\n\x93a\x94\n".to_vec(),
        ] {
            assert_eq!(decode(&bytes).unwrap(), text, "{bytes:?}");
        }
    }

    #[test]
    fn what_is_not_text_is_refused() {
        assert!(decode(b"\x7fELF\x02\x01\x01\0abcdefgh").unwrap_err().to_string().contains("not text"));
        assert!(decode(b"\xce\xb1\xce\xb2\n\xff").unwrap_err().to_string().contains("line 2"));
    }
}
