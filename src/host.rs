//! All that a script can reach outside itself. The core opens no file, and writes to no stream.

use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf};

use crate::shown::Shown;

/// The output, files, imports and clock of a session.
///
/// Only [`print`](Host::print) is required: by default a script reaches nothing else. An error ends the run, and is
/// shown at the place in the script that met it. Methods are called on any thread.
pub trait Host: Send + Sync {
    /// Takes what the script prints.
    fn print(&self, text: &str) -> io::Result<()>;

    /// Whether `show` is to typeset its value, and hand it to [`display`](Host::display). If not, it prints.
    fn has_display(&self) -> bool {
        false
    }

    /// Takes a value that the script shows, in order with what it prints.
    fn display(&self, shown: &Shown) -> io::Result<()> {
        self.print(&format!("{}\n", shown.text))
    }

    /// What `args()` gives.
    fn args(&self) -> Vec<String> {
        Vec::new()
    }

    /// A file's bytes, for `read_file` and its kin. The path `-` stands for standard input.
    fn read(&self, _path: &Path) -> io::Result<Vec<u8>> {
        Err(no_files())
    }

    /// Makes or replaces a file, for `write_file` and for the plots and tables of `lab`.
    fn write(&self, _path: &Path, _content: &[u8]) -> io::Result<()> {
        Err(no_files())
    }

    /// The bytes of a module. `path` is what `use "…"` names, joined to the folder of the source that says it.
    fn import(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.read(path)
    }

    /// The one name that all paths to a module share. By default, `.` and `..` are resolved as text.
    fn identify(&self, path: &Path) -> PathBuf {
        let mut resolved = PathBuf::new();
        for part in path.components() {
            match part {
                Component::CurDir => {}
                Component::ParentDir if resolved.file_name().is_some() => _ = resolved.pop(),
                _ => resolved.push(part),
            }
        }
        resolved
    }

    /// Seconds from any fixed moment. Without a clock, `clock()` is an error.
    fn clock(&self) -> Option<f64> {
        None
    }

    /// Hears that an experiment begins step `done` of `total`, from 0. [`end_step`](Host::end_step) follows.
    fn begin_step(&self, _message: &str, _done: u64, _total: u64) {}

    /// Hears that the innermost step has ended.
    fn end_step(&self) {}
}

fn no_files() -> io::Error {
    io::Error::new(ErrorKind::Unsupported, "there are no files here")
}

/// A host that offers nothing, and drops what is printed.
#[cfg(test)]
pub(crate) struct Sealed;

#[cfg(test)]
impl Host for Sealed {
    fn print(&self, _: &str) -> io::Result<()> {
        Ok(())
    }
}
