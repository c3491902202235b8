//! What writing does to all that a path may be.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::os::unix::process::CommandExt;

use crate::{Folder, Ran};

const WRITE: [&str; 2] = ["-e", "write_file(\"link\", \"new\")"];

/// Runs without the powers of root to ignore modes and to give files away.
fn unprivileged(folder: &Folder, args: &[&str]) -> Ran {
    const CAP_CHOWN: libc::c_ulong = 0;
    const CAP_DAC_OVERRIDE: libc::c_ulong = 1;
    let drop_powers = || {
        // SAFETY: this only narrows what the child may do. It fails for a user who never had the power.
        let _ = [CAP_CHOWN, CAP_DAC_OVERRIDE].map(|power| unsafe { libc::prctl(libc::PR_CAPBSET_DROP, power) });
        Ok(())
    };
    let mut command = folder.command(args);
    // SAFETY: `prctl` may be called between `fork` and `exec`.
    unsafe { command.pre_exec(drop_powers) }.output().unwrap().into()
}

#[test]
fn a_descriptor_is_written_where_it_stands() {
    let folder = Folder::with(&[]);
    symlink("/dev/stderr", folder.0.path().join("link")).unwrap();
    for path in ["/dev/stderr", "/dev/fd/2", "/proc/self/fd/1", "/dev/../dev/stdout", "/dev/fd/5", "link"] {
        for (redirection, kept) in [(">>", "old\n"), (">", "")] {
            folder.write("log", "old\n");
            let code = format!("print(1); write_file(\"{path}\", \"2\"); print(3)");
            folder.after(&format!("exec {redirection}log 2>&1 5>&1"), &["-e", &code]).prints("");
            assert_eq!(folder.read("log"), format!("{kept}1\n23\n"), "{path}");
        }
    }
    folder.run(&["-e", "write_file(\"/dev/fd/77\", \"\")"]).fails(1, &["cannot write /dev/fd/77"]);
}

#[test]
fn a_named_pipe_stays_one() {
    let folder = Folder::with(&[]);
    folder.after("mkfifo link; (cat link &)", &WRITE).prints("new");
    assert!(!fs::metadata(folder.0.path().join("link")).unwrap().is_file());
}

#[test]
fn a_replaced_file_keeps_its_links_owner_and_mode() {
    for (has_hard_link, may_give_away) in [(false, true), (false, false), (true, true)] {
        let folder = Folder::with(&[("file", "old and long")]);
        let path = |name| folder.0.path().join(name);
        // Only root can give the file away. For another user, the owner to keep is that user.
        let _ = chown(path("file"), Some(1234), Some(4321));
        fs::set_permissions(path("file"), Permissions::from_mode(0o626)).unwrap();
        symlink("file", path("link")).unwrap();
        if has_hard_link {
            fs::hard_link(path("file"), path("other")).unwrap();
        }
        let traits =
            || fs::metadata(path("file")).map(|file| (file.uid(), file.gid(), file.mode(), file.nlink())).unwrap();
        let (before, names) = (traits(), folder.names());
        if may_give_away { folder.run(&WRITE) } else { unprivileged(&folder, &WRITE) }.prints("");
        assert_eq!((traits(), folder.names(), folder.read("file")), (before, names, "new".into()));
        assert!(path("link").is_symlink());
    }
}

#[test]
fn a_link_to_a_missing_file_makes_that_file() {
    let folder = Folder::with(&[("inner/x", "")]);
    symlink("inner/file", folder.0.path().join("link")).unwrap();
    folder.run(&WRITE).prints("");
    assert_eq!(folder.read("inner/file"), "new");
}

#[test]
fn the_mode_of_the_file_decides_and_not_that_of_its_folder() {
    let folder = Folder::with(&[("link", "old and long")]);
    let set_mode = |name, mode| fs::set_permissions(folder.0.path().join(name), Permissions::from_mode(mode)).unwrap();
    set_mode("link", 0o444);
    unprivileged(&folder, &WRITE).fails(1, &["permission denied"]);
    set_mode("link", 0o644);
    set_mode(".", 0o555);
    let ran = unprivileged(&folder, &WRITE);
    set_mode(".", 0o755);
    ran.prints("");
    assert_eq!(folder.read("link"), "new");
}

#[test]
fn a_failed_overwrite_leaves_the_old_content() {
    for old in ["short".into(), "long".repeat(5000)] {
        let folder = Folder::with(&[("file", &old)]);
        fs::hard_link(folder.0.path().join("file"), folder.0.path().join("other")).unwrap();
        folder.after("ulimit -f 1", &["-e", "write_file(\"file\", str(10^5000))"]).fails(1, &["cannot write file"]);
        assert_eq!(folder.read("other"), old);
    }
}

#[test]
fn a_name_is_found_with_decomposed_accents() {
    let folder = Folder::with(&[("e\u{301}.alg", "let n = 7")]);
    folder.run(&["-e", "use \"é.alg\"; (é.n, read_file(\"é.alg\"))"]).prints("(7, \"let n = 7\")\n");
}
