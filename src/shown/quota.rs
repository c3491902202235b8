//! How much of one run's output a page is given.

use std::borrow::Cow;

use super::Shown;

const MOST_BYTES: usize = 1 << 20;
/// Each call of `print` counts as a line at least.
const MOST_LINES: usize = 10_000;
/// Typesetting is slow, so the values past either of these limits come as text.
const MOST_VALUES: usize = 500;
const MOST_LATEX_BYTES: usize = 50_000;
const MOST_PLOT_BYTES: usize = 4 << 20;
/// This much of the end of the output is kept, since a script's last words are often its result.
const TAIL_BYTES: usize = 2_000;

const NOTICE: &str = "\n… too much output: only its end will follow. `write_file` can keep all of it.\n";

/// Lets the first MiB or 10,000 lines of a run's output through, and keeps the end of the rest.
#[derive(Debug, Default)]
pub struct Quota {
    bytes: usize,
    lines: usize,
    values: usize,
    latex_bytes: usize,
    plot_bytes: usize,
    /// The end of what was held back, once the quota is used up.
    tail: Option<String>,
}

impl Quota {
    /// What to display of printed text. It ends in a notice when the quota runs out, and is empty after that.
    pub fn admit<'t>(&mut self, text: &'t str) -> Cow<'t, str> {
        if let Some(tail) = &mut self.tail {
            tail.push_str(last_bytes(text));
            if tail.len() > 2 * TAIL_BYTES {
                *tail = last_bytes(tail).into();
            }
            return "".into();
        }
        let fitting = &text[..text.floor_char_boundary(MOST_BYTES - self.bytes)];
        let lines = fitting.split_inclusive('\n').take(MOST_LINES - self.lines);
        let (count, length) = lines.fold((0, 0), |(count, length), line| (count + 1, length + line.len()));
        (self.lines, self.bytes) = (self.lines + count, self.bytes + length);
        if length == text.len() {
            return text.into();
        }
        self.tail = Some(last_bytes(&text[length..]).into());
        format!("{}{NOTICE}", &text[..length]).into()
    }

    /// Whether a value may still be typeset. If not, its [summary](Shown::summary) is to be printed.
    pub fn admit_value(&mut self, shown: &Shown) -> bool {
        let length = |part: &Option<String>| part.as_ref().map_or(0, String::len);
        let has_room = self.values < MOST_VALUES && self.latex_bytes < MOST_LATEX_BYTES;
        let is_admitted = has_room && self.plot_bytes < MOST_PLOT_BYTES && self.tail.is_none();
        if is_admitted {
            self.values += 1;
            self.latex_bytes += length(&shown.latex);
            self.plot_bytes += length(&shown.plot);
        }
        is_admitted
    }

    /// The end of the output, if any was held back. The quota starts anew.
    pub fn finish(&mut self) -> Option<String> {
        let tail = std::mem::take(self).tail?;
        let tail = last_bytes(&tail);
        // The first line has probably lost its start.
        Some(tail.split_once('\n').filter(|(_, rest)| !rest.is_empty()).map_or(tail, |(_, rest)| rest).into())
    }
}

fn last_bytes(text: &str) -> &str {
    &text[text.ceil_char_boundary(text.len().saturating_sub(TAIL_BYTES))..]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_flood_keeps_its_start_and_its_end() {
        let mut quota = Quota::default();
        let start: String = (0..100_000).map(|line| quota.admit(&format!("{line}\n")).into_owned()).collect();
        assert!(start.starts_with("0\n1\n") && start.ends_with(&format!("9999\n{NOTICE}")));
        assert!(!quota.admit_value(&Shown::default()));
        let end = quota.finish().unwrap();
        assert!(end.ends_with("99998\n99999\n") && end.lines().all(|line| line.len() == 5) && end.len() <= TAIL_BYTES);
        assert_eq!((quota.admit("a"), quota.finish()), ("a".into(), None));
    }

    #[test]
    fn one_huge_line_is_cut_between_characters() {
        let mut quota = Quota::default();
        assert!(quota.admit(&"€".repeat(MOST_BYTES)).len() <= MOST_BYTES + NOTICE.len());
        assert_eq!(quota.finish().unwrap(), "€".repeat(TAIL_BYTES / 3));
    }

    #[test]
    fn only_so_many_values_are_typeset() {
        let mut quota = Quota::default();
        assert_eq!((0..10_000).filter(|_| quota.admit_value(&Shown::default())).count(), MOST_VALUES);
    }
}
