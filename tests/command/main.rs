//! The `alg` binary, run as users run it.

#![allow(unsafe_code, reason = "signals, terminals and owners need calls of the system")]
#![allow(clippy::unwrap_used, reason = "a test's helpers may panic")]

#[cfg(target_os = "linux")]
mod advice;
mod disk;
mod errors;
mod files;
mod help;
#[cfg(unix)]
mod limits;
mod lsp;
mod native;
mod notebooks;
mod own_rings;
mod repl;
mod runner;
mod scripts;
mod stdlib_errors;
#[cfg(target_os = "linux")]
mod terminal;

use std::io::Write;
use std::process::{Command, Output, Stdio};

/// An empty folder to run `alg` in.
struct Folder(tempfile::TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.0.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn names(&self) -> Vec<String> {
        let entries = std::fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    fn program(&self, program: &str, args: &[&str]) -> Command {
        let mut command = Command::new(program);
        command.args(args).current_dir(self.0.path()).env("XDG_CACHE_HOME", self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        // A test that runs as a background job inherits a Ctrl-C that is ignored.
        #[cfg(unix)]
        // SAFETY: `signal` may be called between `fork` and `exec`.
        unsafe {
            std::os::unix::process::CommandExt::pre_exec(&mut command, || {
                libc::signal(libc::SIGINT, libc::SIG_DFL);
                Ok(())
            });
        }
        command
    }

    /// Runs `alg` after a shell's commands, such as `ulimit`.
    #[cfg(unix)]
    fn after(&self, setup: &str, args: &[&str]) -> Ran {
        let script = format!("{setup}; exec \"$0\" \"$@\"");
        self.program("sh", &["-c", &script, env!("CARGO_BIN_EXE_alg")]).args(args).output().unwrap().into()
    }

    fn command(&self, args: &[&str]) -> Command {
        self.program(env!("CARGO_BIN_EXE_alg"), args)
    }

    fn run(&self, args: &[&str]) -> Ran {
        self.feed(args, "")
    }

    fn feed(&self, args: &[&str], input: &str) -> Ran {
        let mut child = self.command(args).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        child.wait_with_output().unwrap().into()
    }
}

fn alg(args: &[&str]) -> Ran {
    Folder::with(&[]).run(args)
}

#[derive(Debug)]
struct Ran {
    status: Option<i32>,
    out: String,
    err: String,
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { status: output.status.code(), out, err }
    }
}

impl Ran {
    /// It succeeded, with exactly this output.
    #[track_caller]
    fn prints(&self, out: &str) {
        assert_eq!((self.status, self.out.as_str(), self.err.as_str()), (Some(0), out, ""));
    }

    /// It ended with this status, and its output holds these parts.
    #[track_caller]
    fn says(&self, status: i32, parts: &[&str]) -> &Self {
        assert!(self.status == Some(status) && parts.iter().all(|part| self.out.contains(part)), "{self:#?}");
        self
    }

    /// It ended with this status, and its errors hold these parts.
    #[track_caller]
    fn fails(&self, status: i32, parts: &[&str]) -> &Self {
        assert!(self.status == Some(status) && parts.iter().all(|part| self.err.contains(part)), "{self:#?}");
        self
    }
}
