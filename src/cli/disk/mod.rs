//! Files on this machine: reading them, and writing them so that nothing but the old content is lost.

mod descriptor;
mod replace;

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

/// Symbolic links are followed this far; the system then reports the loop.
const MOST_LINKS: usize = 40;

pub(super) fn read(path: &Path) -> io::Result<Vec<u8>> {
    with_either_accents(path, |path| fs::read(path))
}

pub(super) fn canonical(path: &Path) -> io::Result<PathBuf> {
    with_either_accents(path, Path::canonicalize)
}

/// A name in a script has composed accents, while some systems store them decomposed.
fn with_either_accents<T>(path: &Path, access: impl Fn(&Path) -> io::Result<T>) -> io::Result<T> {
    access(path).or_else(|error| match path.to_str() {
        Some(name) if !name.is_ascii() => access(name.nfd().collect::<String>().as_ref()).map_err(|_| error),
        _ => Err(error),
    })
}

pub(super) fn read_stdin() -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    io::stdin().lock().read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Makes or replaces a file, so that a failure leaves the old content. A descriptor, device or pipe is written to.
pub(super) fn write(path: &Path, content: &[u8]) -> io::Result<()> {
    let mut target = path.to_path_buf();
    for _ in 0..MOST_LINKS {
        if let Some(stream) = descriptor::open(&target) {
            return send(stream?, content);
        }
        let Ok(next) = fs::read_link(&target) else { break };
        target = folder_of(&target).join(next);
    }
    match fs::metadata(&target) {
        Ok(existing) if existing.is_file() => replace::replace(&target, content),
        Ok(_) => send(File::options().write(true).open(&target)?, content),
        Err(error) if error.kind() == io::ErrorKind::NotFound => replace::create(&target, content),
        Err(error) => Err(error),
    }
}

/// The stream may lead where `print` does, so what was printed goes first.
fn send(mut stream: File, content: &[u8]) -> io::Result<()> {
    super::output::flush();
    stream.write_all(content)
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
