//! The REPL, at a pseudo-terminal.

use std::fs::File;
use std::io::{Read, Write};
use std::os::fd::{AsRawFd, FromRawFd};
use std::os::unix::process::CommandExt;
use std::process::Child;
use std::ptr::{null, null_mut};

use crate::Folder;

const PATIENCE_MILLISECONDS: i32 = 30_000;

struct Terminal {
    screen: File,
    repl: Child,
}

impl Terminal {
    fn start(folder: &Folder, kind: &str) -> Self {
        let (mut ours, mut theirs) = (0, 0);
        // SAFETY: both pointers are to live numbers, and the descriptors that come back are new.
        let [screen, device] = unsafe {
            assert_eq!(libc::openpty(&mut ours, &mut theirs, null_mut(), null(), null()), 0);
            [ours, theirs].map(|descriptor| File::from_raw_fd(descriptor))
        };
        let mut command = folder.command(&[]);
        command.env("TERM", kind).env("NO_COLOR", "1").env("XDG_STATE_HOME", folder.0.path());
        command.stdin(device.try_clone().unwrap()).stdout(device.try_clone().unwrap()).stderr(device);
        // SAFETY: these calls, which let Ctrl-C reach the child, may be made between `fork` and `exec`.
        unsafe {
            command.pre_exec(|| {
                libc::setsid();
                libc::ioctl(0, libc::TIOCSCTTY, 0);
                Ok(())
            });
        }
        let mut terminal = Self { screen, repl: command.spawn().unwrap() };
        terminal.wait_for("alg> ");
        terminal
    }

    fn press(&mut self, keys: &str) -> &mut Self {
        self.screen.write_all(keys.as_bytes()).unwrap();
        self
    }

    #[track_caller]
    fn wait_for(&mut self, text: &str) -> &mut Self {
        let mut seen = Vec::new();
        while !seen.ends_with(text.as_bytes()) {
            let (mut event, mut byte) =
                (libc::pollfd { fd: self.screen.as_raw_fd(), events: libc::POLLIN, revents: 0 }, [0]);
            // SAFETY: the pointer is to one live `pollfd`.
            let is_ready = unsafe { libc::poll(&mut event, 1, PATIENCE_MILLISECONDS) } == 1;
            assert!(
                is_ready && self.screen.read_exact(&mut byte).is_ok(),
                "no {text:?} in {:?}",
                String::from_utf8_lossy(&seen)
            );
            seen.extend(byte);
        }
        self
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.repl.kill();
        let _ = self.repl.wait();
    }
}

#[test]
fn lines_typed_ahead_are_all_run() {
    for kind in ["xterm", "dumb"] {
        let folder = Folder::with(&[("gate", "")]);
        let mut terminal = Terminal::start(&folder, kind);
        terminal.press("print(6*7); while read_file(\"gate\") == \"\" {}\r").wait_for("42");
        terminal.press("let a = 100\rlet b = a + 11\r(a +\rb)\r");
        folder.write("gate", "open");
        terminal.wait_for("211 : Z").wait_for("alg> ");
        terminal.press("let c = 3\rc*b\r").wait_for("333 : Z");
    }
}

#[test]
fn ctrl_c_ends_only_the_computation_or_the_input() {
    for kind in ["xterm", "dumb"] {
        let folder = Folder::with(&[]);
        let mut terminal = Terminal::start(&folder, kind);
        terminal.press("let a = 6\rprint(a*7); while true {}\r").wait_for("42");
        terminal.press("\x03").wait_for("interrupted").wait_for("alg> ");
        terminal.press("(a +\r").wait_for("(a +");
        std::thread::sleep(std::time::Duration::from_millis(200));
        terminal.press("\x03");
        // Longer than stopped work is waited for.
        std::thread::sleep(std::time::Duration::from_secs(1));
        terminal.press("a^3\r").wait_for("216 : Z").wait_for("alg> ").press("\x04");
        assert!(terminal.repl.wait().unwrap().success());
    }
}
