//! `alg kernel --install`: tells Jupyter how to start this binary.

use std::path::{Path, PathBuf};

use serde_json::json;

use crate::cli::arguments::Limits;
use crate::cli::notebook::LANGUAGE;
use crate::cli::output::{fail, say};
use crate::cli::{Outcome, Status, files};
use crate::text;

const LOGO: &str = include_str!("logo.svg");

pub(super) fn install(prefix: Option<&Path>, limits: Limits) -> Outcome {
    let data = prefix.map(|prefix| prefix.join("share").join("jupyter")).or_else(user_folder);
    let folder =
        data.ok_or_else(|| fail("cannot find your home folder; give --prefix"))?.join("kernels").join(LANGUAGE);
    let binary = std::env::current_exe().map_err(|error| fail(format_args!("cannot find this program: {error}")))?;
    let binary = binary.to_str().ok_or_else(|| fail(format_args!("the path {} is not Unicode", binary.display())))?;
    let limits = [
        limits.threads.map(|count| format!("--threads={count}")),
        limits.timeout.map(|time| format!("--timeout={}", time.as_secs_f64())),
        limits.max_memory.map(|bytes| format!("--max-memory={bytes}")),
    ];
    let command = [binary, "kernel", "--connection-file", "{connection_file}"].map(String::from);
    let argv: Vec<String> = command.into_iter().chain(limits.into_iter().flatten()).collect();
    let spec = json!({ "argv": argv, "display_name": LANGUAGE, "language": LANGUAGE, "interrupt_mode": "message" });

    std::fs::create_dir_all(&folder).map_err(|error| {
        fail(format_args!("cannot make {}: {}", folder.display(), text::reason(&error)));
        Status::Failure
    })?;
    files::write(&folder.join("kernel.json"), &format!("{spec:#}\n"))?;
    files::write(&folder.join("logo-svg.svg"), LOGO)?;
    say(format_args!("Installed the Jupyter kernel `{LANGUAGE}` in {}", folder.display()));
    Ok(Status::Success)
}

/// What `jupyter --data-dir` prints.
fn user_folder() -> Option<PathBuf> {
    let named = |variable| std::env::var_os(variable).filter(|value| !value.is_empty()).map(PathBuf::from);
    let in_home = |path: &str| Some(std::env::home_dir()?.join(path));
    named("JUPYTER_DATA_DIR").or_else(|| match std::env::consts::OS {
        "macos" => in_home("Library/Jupyter"),
        "windows" => named("APPDATA").map(|folder| folder.join("jupyter")).or_else(|| in_home(".jupyter/data")),
        _ => named("XDG_DATA_HOME").or_else(|| in_home(".local/share")).map(|folder| folder.join("jupyter")),
    })
}
