//! `alg doc --reference`: all documentation as Markdown pages.

use std::path::Path;

use crate::cli::output::fail;
use crate::cli::{Outcome, Status, files};
use crate::session::manual::{Page, pages};

const GENERATED: &str = "<!-- Written by `alg doc --reference`. Edit the source of the text, not this file. -->";

pub(in crate::cli) fn write_reference(folder: &Path) -> Outcome {
    std::fs::create_dir_all(folder)
        .map_err(|error| fail(format_args!("cannot make {}: {}", folder.display(), crate::text::reason(&error))))?;
    pages().iter().try_for_each(|page| files::write(&folder.join(file_name(page)), &markdown(page)))?;
    files::write(&folder.join("README.md"), &index())?;
    Ok(Status::Success)
}

/// A module may have the name of an area of the prelude.
fn file_name(page: &Page) -> String {
    format!("{}{}.md", if page.source.is_some() { "module-" } else { "" }, page.name.replace([' ', '_'], "-"))
}

fn index() -> String {
    let table = |modules: bool| -> String {
        let row = |page: &Page| {
            let names: Vec<String> = page.names().iter().map(|name| format!("`{name}`")).collect();
            format!("| [{}]({}) | {} |\n", page.name, file_name(page), names.join(", "))
        };
        pages().iter().filter(|page| page.source.is_some() == modules).map(row).collect()
    };
    format!(
        "{GENERATED}\n\n# Reference\n\n`alg doc NAME` shows the same text.\n\n\
         ## Always in scope\n\n| page | names |\n|---|---|\n{}\n\
         ## Library modules\n\nLoad one with `use NAME`. `alg doc --source NAME` shows its source.\n\n\
         | module | names |\n|---|---|\n{}",
        table(false),
        table(true)
    )
}

fn markdown(page: &Page) -> String {
    let title =
        if page.source.is_some() { format!("Module `{}`", page.name) } else { format!("Reference: {}", page.name) };
    let mut parts = vec![GENERATED.into(), format!("# {title}"), page.introduction.markdown()];
    for name in page.names() {
        parts.push(format!("## {name}"));
        parts.extend(page.entries.iter().filter(|entry| entry.short_name() == name).map(|entry| entry.markdown()));
    }
    parts.retain(|part| !part.is_empty());
    parts.join("\n\n") + "\n"
}
