//! The one place that turns a [`Diagnostic`] into text.

use std::fmt::Write;

use ariadne::{Color, Config, Label, Report, ReportKind};

use super::excerpt::Excerpt;
use super::{ChainEntry, Diagnostic, Sources, Span};

/// The error with its source, advice and call chain, ending in a newline.
pub fn render(diagnostic: &Diagnostic, sources: &Sources, colour: bool) -> String {
    let mut labels: Vec<(Span, &str)> = diagnostic.labels.iter().map(|(span, text)| (*span, text.as_str())).collect();
    let overlaps = |a: Span, b: Span| a.file == b.file && a.start <= b.end && b.start <= a.end;
    if !labels.iter().any(|&(span, _)| overlaps(span, diagnostic.span)) {
        labels.push((diagnostic.span, "here"));
    }
    labels.sort_by_key(|(span, _)| (span.file != diagnostic.span.file, span.file, span.start));

    let kind = if diagnostic.is_warning { ReportKind::Warning } else { ReportKind::Error };
    let mut report = Report::build(kind, (0, 0..0))
        .with_config(Config::default().with_color(colour))
        .with_message(&diagnostic.message);
    let mut excerpts = Excerpts(Vec::new());
    for (index, group) in labels.chunk_by(|a, b| a.0.file == b.0.file).enumerate() {
        let marks: Vec<_> = group.iter().map(|(span, _)| span.start as usize..span.end as usize).collect();
        let excerpt = Excerpt::new(&sources.get(group[0].0.file).text, &marks);
        for (&(span, text), mark) in group.iter().zip(excerpt.marks) {
            let shade = if overlaps(span, diagnostic.span) { Color::Red } else { Color::Cyan };
            report.add_label(Label::new((index, mark)).with_message(text).with_color(shade));
        }
        let place = sources.place(if index == 0 { diagnostic.span } else { group[0].0 });
        excerpts.0.push((place, ariadne::Source::from(excerpt.text)));
    }
    report.with_helps(&diagnostic.help);

    let mut bytes = Vec::new();
    // Writing to memory cannot fail.
    let _ = report.finish().write(excerpts, &mut bytes);
    let mut text = String::new();
    for line in String::from_utf8_lossy(&bytes).lines() {
        let _ = writeln!(text, "{}", without_excerpt_position(line).trim_end());
    }
    for entry in &diagnostic.chain {
        let _ = match entry {
            ChainEntry::Call { function, site } => {
                writeln!(text, "  in {function}, called at {}", sources.place(*site))
            }
            ChainEntry::Omitted(1) => writeln!(text, "  … 1 more call"),
            ChainEntry::Omitted(count) => writeln!(text, "  … {count} more calls"),
        };
    }
    text
}

/// Ends a file's name and true position. ariadne appends the position within the excerpt, which is then removed.
const PLACE_END: char = '\0';

fn without_excerpt_position(line: &str) -> String {
    match line.split_once(PLACE_END) {
        Some((place, rest)) => [place, rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == ':')].concat(),
        None => line.into(),
    }
}

/// Each file's place and excerpt.
struct Excerpts(Vec<(String, ariadne::Source)>);

impl ariadne::Cache<usize> for Excerpts {
    type Storage = String;

    fn fetch(&mut self, index: &usize) -> Result<&ariadne::Source, impl std::fmt::Debug> {
        self.0.get(*index).map(|(_, source)| source).ok_or("no such excerpt")
    }

    fn display<'a>(&self, index: &'a usize) -> Option<impl std::fmt::Display + 'a> {
        self.0.get(*index).map(|(place, _)| format!("{place}{PLACE_END}"))
    }
}

#[cfg(test)]
mod tests {
    use super::super::{FileId, Source};
    use super::*;

    fn shown(text: &str, build: impl Fn(&dyn Fn(&str) -> Span) -> Diagnostic) -> String {
        let mut sources = Sources::default();
        sources.add(Source { name: "a.alg".into(), path: None, text: text.into() });
        let find = |word: &str| {
            let start = text.rfind(word).unwrap();
            Span { file: FileId(0), start: start as u32, end: (start + word.len()) as u32 }
        };
        let shown = render(&build(&find), &sources, false);
        println!("{shown}");
        shown
    }

    #[test]
    fn columns_count_characters() {
        let text = shown("\nlet α = 1\n\nα + βγ + oops", |find| {
            let mut error = Diagnostic::new(find("oops"), "bad").label(find("let"), "declared").help("mend it");
            error.chain = vec![ChainEntry::Call { function: "f".into(), site: find("βγ") }, ChainEntry::Omitted(7)];
            error
        });
        for part in
            ["[ a.alg:4:10 ]", "2 │ let α = 1", "4 │ α + βγ + oops", "mend it", "in f, called at a.alg:4:5", "7 more"]
        {
            assert!(text.contains(part), "{part}");
        }
        assert!(!text.contains('\x1b'));
    }

    #[test]
    fn a_huge_line_is_cut_around_its_marks() {
        let terms = "é + ".repeat(100_000);
        let text = shown(&format!("{}{terms}left + {terms}right + {terms}", "\n".repeat(1234)), |find| {
            Diagnostic::new(find("left").to(find("right")), "bad")
                .label(find("left"), "one")
                .label(find("right"), "two")
        });
        assert!(text.contains("a.alg:1235:400001 ]") && text.contains("left + é") && text.contains("é + right"));
        assert!(text.len() < 2000);
    }

    #[test]
    fn the_end_of_the_text_can_be_marked() {
        assert!(shown("", |find| Diagnostic::new(find(""), "bad")).contains("a.alg:1:1 ]"));
        assert!(shown("a\n", |find| Diagnostic::new(find(""), "bad")).contains("a.alg:2:1 ]"));
    }
}
