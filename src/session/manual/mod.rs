//! The documentation of every name, for `alg doc`, completion and hovering.

mod catalog;
mod entry;

pub use catalog::{Page, pages};
pub use entry::{Entry, code_blocks};

pub fn entries() -> impl Iterator<Item = &'static Entry> {
    pages().iter().flat_map(|page| &page.entries)
}

/// The entries of this name, or else the library functions whose name ends so.
pub fn lookup(name: &str) -> Vec<&'static Entry> {
    let exact: Vec<_> = entries().filter(|entry| entry.name == name || entry.heading == name).collect();
    if exact.is_empty() { entries().filter(|entry| entry.short_name() == name).collect() } else { exact }
}
