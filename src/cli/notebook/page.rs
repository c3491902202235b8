//! The host of a notebook's cells: this machine's files, and output that goes to the cell.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use super::Output;
use crate::cli::files;
use crate::cli::system::System;
use crate::session::{Host, Quota, Shown};
use crate::sync::lock;

type Sink = Box<dyn Fn(Output) + Send + Sync>;

pub(super) struct Page {
    system: System,
    folder: PathBuf,
    quota: Mutex<Quota>,
    sink: Sink,
}

impl Page {
    pub fn new(folder: PathBuf, sink: Sink) -> Self {
        Self { system: System::new(Vec::new()), folder, quota: Mutex::default(), sink }
    }

    pub fn emit(&self, output: Output) {
        (self.sink)(output);
    }

    /// Ends a cell's output.
    pub fn finish(&self) {
        if let Some(tail) = lock(&self.quota).finish() {
            self.emit(Output::Stdout(tail));
        }
    }

    fn stream(&self, text: &str, stream: fn(String) -> Output) -> io::Result<()> {
        let admitted = lock(&self.quota).admit(text);
        if !admitted.is_empty() {
            self.emit(stream(admitted.into()));
        }
        Ok(())
    }
}

impl Host for Page {
    fn print(&self, text: &str) -> io::Result<()> {
        self.stream(text, Output::Stdout)
    }

    fn has_display(&self) -> bool {
        true
    }

    fn display(&self, shown: &Shown) -> io::Result<()> {
        if !lock(&self.quota).admit_value(shown) {
            return self.print(&(shown.summary() + "\n"));
        }
        Output::of_value(shown, None).for_each(|output| self.emit(output));
        Ok(())
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        if files::is_stdin(path) || path == Path::new("/dev/stdin") {
            return Err(io::Error::new(ErrorKind::Unsupported, "a notebook has none"));
        }
        self.system.read(&self.folder.join(path))
    }

    fn write(&self, path: &Path, content: &[u8]) -> io::Result<()> {
        match path.to_str() {
            Some("/dev/stdout") => self.print(&String::from_utf8_lossy(content)),
            Some("/dev/stderr") => self.stream(&String::from_utf8_lossy(content), Output::Stderr),
            _ => self.system.write(&self.folder.join(path), content),
        }
    }

    fn identify(&self, path: &Path) -> PathBuf {
        self.system.identify(&self.folder.join(path))
    }

    fn clock(&self) -> Option<f64> {
        self.system.clock()
    }
}
