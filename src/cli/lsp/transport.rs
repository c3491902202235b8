//! Messages on standard input and output. One that is malformed is answered, and ends nothing.

use std::io::{self, BufRead, Read, Write};
use std::ops::RangeInclusive;

use lsp_server::{ErrorCode, Message};
use serde_json::json;

const HIGH_SURROGATES: RangeInclusive<u16> = 0xd800..=0xdbff;
const LOW_SURROGATES: RangeInclusive<u16> = 0xdc00..=0xdfff;
/// It is one UTF-16 unit, like the surrogate that it stands for, so columns stay right.
const REPLACEMENT_ESCAPE: &[u8] = br"\ufffd";

/// The next message, or `None` at the end of the input.
pub(super) fn receive(input: &mut impl BufRead) -> io::Result<Option<Message>> {
    while let Some(mut body) = frame(input)? {
        replace_lone_surrogates(&mut body);
        match serde_json::from_str(&String::from_utf8_lossy(&body)) {
            Ok(message) => return Ok(Some(message)),
            Err(error) => refuse(&error)?,
        }
    }
    Ok(None)
}

pub(super) fn send(message: impl Into<Message>) -> io::Result<()> {
    message.into().write(&mut io::stdout().lock())
}

/// Answers a message that has no readable id.
fn refuse(error: &serde_json::Error) -> io::Result<()> {
    let code = if error.is_data() { ErrorCode::InvalidRequest } else { ErrorCode::ParseError };
    let error = json!({ "code": code as i32, "message": error.to_string() });
    let body = json!({ "jsonrpc": "2.0", "id": null, "error": error }).to_string();
    let mut output = io::stdout().lock();
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}

fn frame(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let mut length = None;
    loop {
        let mut header = String::new();
        if input.read_line(&mut header)? == 0 {
            return Ok(None);
        }
        match header.split_once(':') {
            Some((name, value)) if name.eq_ignore_ascii_case("Content-Length") => length = value.trim().parse().ok(),
            Some(_) => {}
            None => break,
        }
    }
    let length = length.ok_or_else(|| io::Error::new(io::ErrorKind::InvalidData, "a message has no Content-Length"))?;
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body)?;
    Ok((body.len() as u64 == length).then_some(body))
}

/// An editor's text is UTF-16, and may hold half of a pair. JSON can spell that, but Rust's strings cannot.
fn replace_lone_surrogates(json: &mut [u8]) {
    let width = REPLACEMENT_ESCAPE.len();
    let unit_at = |json: &[u8], at: usize| {
        let digits = json.get(at..at + width)?.strip_prefix(br"\u")?;
        u16::from_str_radix(std::str::from_utf8(digits).ok()?, 16).ok()
    };
    let mut at = 0;
    while at < json.len() {
        let is_pair = |first| {
            HIGH_SURROGATES.contains(&first)
                && unit_at(json, at + width).is_some_and(|next| LOW_SURROGATES.contains(&next))
        };
        at += match unit_at(json, at) {
            Some(unit) if is_pair(unit) => 2 * width,
            Some(unit) if HIGH_SURROGATES.contains(&unit) || LOW_SURROGATES.contains(&unit) => {
                json[at..at + width].copy_from_slice(REPLACEMENT_ESCAPE);
                width
            }
            _ if json[at] == b'\\' => 2,
            _ => 1,
        };
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_lone_surrogates_are_replaced() {
        let mut json = br"\ud835\udd3d \ud835 \udd3d\ud835\ud835\udd3d \\ud835 \u00e9 \ud8".to_vec();
        super::replace_lone_surrogates(&mut json);
        assert_eq!(json, br"\ud835\udd3d \ufffd \ufffd\ufffd\ud835\udd3d \\ud835 \u00e9 \ud8");
    }
}
