//! This machine, as the host of the command's sessions.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::Instant;

use indicatif::{ProgressBar, ProgressStyle};

use super::output::Stdout;
use super::{disk, files};
use crate::session::Host;
use crate::sync::lock;

pub(super) struct System {
    args: Vec<String>,
    /// What has been printed, if it is kept from standard output.
    captured: Option<Mutex<String>>,
    start: Instant,
    /// They show only while standard error is a terminal.
    bars: Mutex<Vec<ProgressBar>>,
}

impl System {
    pub fn new(args: Vec<String>) -> Self {
        Self { args, captured: None, start: Instant::now(), bars: Mutex::default() }
    }

    pub fn capturing() -> Self {
        Self { captured: Some(Mutex::default()), ..Self::new(Vec::new()) }
    }

    /// What was captured since the last call.
    pub fn take_printed(&self) -> String {
        self.captured.as_ref().map(|text| crate::text::normalize(&std::mem::take(&mut *lock(text)))).unwrap_or_default()
    }
}

impl Host for System {
    fn print(&self, text: &str) -> io::Result<()> {
        let Some(captured) = &self.captured else { return Stdout.write_all(text.as_bytes()) };
        lock(captured).push_str(text);
        Ok(())
    }

    fn args(&self) -> Vec<String> {
        self.args.clone()
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        if files::is_stdin(path) { disk::read_stdin() } else { disk::read(path) }
    }

    fn write(&self, path: &Path, content: &[u8]) -> io::Result<()> {
        disk::write(path, content)
    }

    fn import(&self, path: &Path) -> io::Result<Vec<u8>> {
        disk::read(path)
    }

    fn identify(&self, path: &Path) -> PathBuf {
        disk::canonical(path).unwrap_or_else(|_| path.into())
    }

    fn clock(&self) -> Option<f64> {
        Some(self.start.elapsed().as_secs_f64())
    }

    fn begin_step(&self, message: &str, done: u64, total: u64) {
        let style = ProgressStyle::with_template("{bar:24} {pos}/{len} {wide_msg}");
        let bar = ProgressBar::new(total)
            .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
            .with_position(done)
            .with_message(message.to_owned());
        bar.tick();
        lock(&self.bars).push(bar);
    }

    fn end_step(&self) {
        lock(&self.bars).pop().inspect(|bar| bar.finish_and_clear());
    }
}
