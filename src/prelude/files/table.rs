//! Tables as spreadsheets save them.

use std::io::{Error, ErrorKind, Result};

use rustc_hash::FxHashMap;

/// On a tie the first wins: where semicolons separate, commas are often decimal marks.
const SEPARATORS: [u8; 3] = [b'\t', b';', b','];
/// The rows that are looked at to find the separator.
const SNIFFED_ROWS: usize = 100;
/// A last line, which an open quote would swallow. Decoded text holds no such character.
const END: &str = "\0";

pub(super) fn rows(text: &str) -> Result<Vec<Vec<String>>> {
    let ended = format!("{text}\n{END}");
    // Excel reads, and some programs write, a first line that names the separator.
    let named =
        SEPARATORS.into_iter().find(|&separator| ended.starts_with(&format!("sep={}\n", char::from(separator))));
    let scores = SEPARATORS.into_iter().map(|separator| (agreeing_rows(text, separator), separator));
    let found = || {
        scores.filter(|(score, _)| *score > 0).min_by_key(|(score, _)| std::cmp::Reverse(*score)).map(|(_, best)| best)
    };
    let records = records(&ended, named.or_else(found).unwrap_or(b',')).skip(named.iter().len());
    let mut records = records.collect::<csv::Result<Vec<_>>>()?;
    match records.pop() {
        Some(last) if last != vec![END] => {
            let line = last.position().map_or(1, csv::Position::line);
            Err(Error::new(ErrorKind::InvalidData, format!("a quote in the row at line {line} is never closed")))
        }
        _ => Ok(records.iter().map(|record| record.iter().map(String::from).collect()).collect()),
    }
}

/// Those that are not empty.
fn records(text: &str, separator: u8) -> impl Iterator<Item = csv::Result<csv::StringRecord>> {
    let reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes());
    reader
        .into_records()
        .filter(|record| !record.as_ref().is_ok_and(|record| record.iter().all(|field| field.trim().is_empty())))
}

/// How many of the first rows this separator splits into the commonest number of fields above 1. A row does not count
/// if the split leaves a quote next to another separator, as it does inside a quoted field.
fn agreeing_rows(text: &str, separator: u8) -> usize {
    let is_torn = |field: &str| {
        field.as_bytes().windows(2).any(|pair| pair[1] == b'"' && pair[0] != separator && SEPARATORS.contains(&pair[0]))
    };
    let mut counts = FxHashMap::<usize, usize>::default();
    for record in records(text, separator).take(SNIFFED_ROWS).flatten() {
        *counts.entry(record.len()).or_default() += usize::from(record.len() > 1 && !record.iter().any(is_torn));
    }
    counts.into_values().max().unwrap_or(0)
}
