//! Gathers all documentation: the rings and types of `topics.txt`, the built-ins, and the library's `##` comments.

use std::sync::OnceLock;

use indexmap::IndexSet;

use super::Entry;
use crate::diagnostic::FileId;
use crate::ir::library;
use crate::syntax::ast::{Statement, StatementKind};
use crate::{prelude, stdlib, syntax};

/// `=== page`, then entries that each start with `--- name: heading`.
const TOPICS: &str = include_str!("topics.txt");

/// A group of topics, an area of the prelude, or a module.
pub struct Page {
    pub name: &'static str,
    pub introduction: Entry,
    pub entries: Vec<Entry>,
    /// A module's text.
    pub source: Option<&'static str>,
}

impl Page {
    fn new(name: &'static str, introduction: &str, entries: Vec<Entry>) -> Self {
        Self { name, introduction: Entry::new(name.into(), String::new(), introduction), entries, source: None }
    }

    /// Each name once, however many signatures it has.
    pub fn names(&self) -> IndexSet<&str> {
        self.entries.iter().map(Entry::short_name).collect()
    }

    pub fn plain(&self) -> String {
        let title = if self.source.is_some() { format!("use {}", self.name) } else { format!("{}:", self.name) };
        let headings: String = self.entries.iter().map(|entry| format!("\n  {}", entry.heading)).collect();
        format!("{}\n{headings}", format!("{title}\n\n{}", self.introduction.plain()).trim_end())
    }
}

pub fn pages() -> &'static [Page] {
    static PAGES: OnceLock<Vec<Page>> = OnceLock::new();
    PAGES.get_or_init(|| {
        let topics = TOPICS.split("=== ").filter_map(topic_page);
        topics
            .chain(prelude_pages())
            .chain(stdlib::MODULES.iter().map(|&(name, text)| module_page(name, text)))
            .collect()
    })
}

fn topic_page(text: &'static str) -> Option<Page> {
    let mut parts = text.split("\n--- ");
    let (name, introduction) = parts.next()?.split_once('\n')?;
    let entry = |part: &str| {
        let (title, doc) = part.split_once('\n')?;
        let (name, heading) = title.split_once(": ")?;
        Some(Entry::new(name.into(), heading.into(), doc))
    };
    let rows = library::RINGS.iter().filter(|_| name == "rings").map(|ring| {
        let parameters = if ring.signature == "()" { "" } else { ring.signature };
        Entry::new(ring.name.into(), format!("{}{parameters}", ring.name), ring.doc)
    });
    Some(Page::new(name, introduction, parts.filter_map(entry).chain(rows).collect()))
}

fn prelude_pages() -> impl Iterator<Item = Page> {
    prelude::areas().map(|(area, builtins)| {
        let entry = |builtin: &prelude::Builtin| {
            Entry::new(builtin.name.into(), format!("{}{}", builtin.name, builtin.signature), builtin.doc)
        };
        Page::new(area, "", builtins.iter().filter(|builtin| !builtin.name.starts_with('_')).map(entry).collect())
    })
}

fn module_page(module: &'static str, text: &'static str) -> Page {
    let statements = syntax::parse(FileId::default(), text).map(|file| file.statements).unwrap_or_default();
    let entries = statements.iter().filter_map(|statement| declaration(module, text, statement)).collect();
    // The comment that opens the file describes the module.
    let opening = text.lines().map_while(|line| line.strip_prefix('#')).map(|line| line.trim_start_matches('#'));
    let introduction: String = opening.flat_map(|line| [line.strip_prefix(' ').unwrap_or(line), "\n"]).collect();
    let mut page = Page { source: Some(text), ..Page::new(module, &introduction, entries) };
    page.entries.iter_mut().chain([&mut page.introduction]).for_each(|entry| load_module(&mut entry.example, module));
    page
}

/// A declaration without `##` lines is the module's own business.
fn declaration(module: &str, text: &'static str, statement: &Statement) -> Option<Entry> {
    let doc = statement.doc.as_deref()?;
    let (name, heading_end) = match &statement.kind {
        StatementKind::Function(function) => (&function.name, function.body.span.start),
        StatementKind::Struct(record) => (&record.name, statement.span.end),
        StatementKind::OwnRing(ring) => (&ring.name, ring.bounds.last().unwrap_or(&ring.name).span.end),
        StatementKind::Ring { name, .. } | StatementKind::Alias { name, .. } => (name, statement.span.end),
        _ => return None,
    };
    let words: Vec<&str> = text[name.span.start as usize..heading_end as usize].split_whitespace().collect();
    let heading = format!("{module}.{}", words.join(" ").replace("( ", "(").replace(", )", ")"));
    let documented_from = text[..statement.span.start as usize].rmatch_indices('\n').nth(doc.split('\n').count());
    let source = &text[documented_from.map_or(0, |(at, _)| at + 1)..statement.span.end as usize];
    Some(Entry { source: Some(source), ..Entry::new(format!("{module}.{}", name.name), heading, doc) })
}

/// Makes an example a whole script.
fn load_module(example: &mut String, module: &str) {
    let statement = format!("use {module}");
    let loads = |line: &str| line.strip_prefix(&statement).is_some_and(|rest| syntax::lexer::name_length(rest) == 0);
    if !example.is_empty() && !example.lines().any(loads) {
        example.insert_str(0, &(statement + "\n"));
    }
}
