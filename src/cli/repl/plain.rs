//! Input at a terminal that cannot move its cursor. The terminal itself edits each line.

use std::io::Write;

use super::{PROMPT, read_line, wants_more};
use crate::cli::output::{self, Stdout};
use crate::cli::{Status, supervisor};

/// The values of `TERM` that the line editor cannot drive.
const PLAIN_TERMINALS: [&str; 3] = ["dumb", "cons25", "emacs"];

pub(super) fn is_needed() -> bool {
    std::env::var("TERM").is_ok_and(|name| PLAIN_TERMINALS.iter().any(|plain| plain.eq_ignore_ascii_case(&name)))
}

/// One whole input, or `None` after Ctrl-D. Ctrl-C drops the lines typed so far.
pub(super) fn read() -> Result<Option<String>, Status> {
    let _ = Stdout.write_all(PROMPT.as_bytes());
    output::flush();
    let mut input = String::new();
    while let Some(line) = read_line()? {
        if supervisor::take_interrupt_at_prompt() {
            input.clear();
        }
        input += &line;
        if !wants_more(&input) {
            return Ok(Some(input));
        }
        input.push('\n');
    }
    Ok(None)
}
