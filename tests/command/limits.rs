//! Signals, pipes, full disks, and the limits on time and memory.

use std::io::{BufRead, BufReader};
use std::os::unix::process::ExitStatusExt;
use std::process::Child;
use std::time::{Duration, Instant};

use crate::{Folder, Ran, alg};

/// Far above the second that is promised, so that a busy machine passes and a missed stop does not.
const PATIENCE: Duration = Duration::from_secs(10);

const GROWTH: &str = "var xs: [Z] = []\nwhile true { xs.push(3^5000 + len(xs)) }";

/// Starts code that prints a line and goes on, and waits for that line.
fn started(code: &str) -> Child {
    let mut child = Folder::with(&[]).command(&["--timeout", "60", "-e", code]).spawn().unwrap();
    let mut line = String::new();
    BufReader::with_capacity(1, child.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
    assert_eq!(line, "started\n");
    child
}

#[test]
fn ctrl_c_stops_anything() {
    for work in [
        "while true {}",
        "factor((2^521 - 1)*(2^607 - 1))",
        "var n = 3^(10^6); while true { n = n*n // (n + 1) }",
        "let (a, b) = (3^(10^7) + 1, 5^(10^7) + 2); while true { let g = gcd(a, b) }",
        "par_map(0..4, |k| { while k >= 0 {}; k })",
        "read_lines(\"-\")",
    ] {
        let mut child = started(&format!("print(\"started\"); {work}"));
        let (_open_input, start) = (child.stdin.take(), Instant::now());
        // SAFETY: `kill` touches no memory, and the process is our child, not yet waited for.
        unsafe { libc::kill(child.id() as i32, libc::SIGINT) };
        let output = child.wait_with_output().unwrap();
        // Only a death by the signal itself ends the loop of a shell.
        assert_eq!(output.status.signal(), Some(libc::SIGINT), "{work}");
        assert!(Ran::from(output).err.contains("interrupted"), "{work}");
        assert!(start.elapsed() < PATIENCE, "{work}");
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child = started("while true { print(\"started\") }");
    drop(child.stdout.take());
    Ran::from(child.wait_with_output().unwrap()).prints("");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    Folder::with(&[]).after("exec >/dev/full", &["-e", "1"]).fails(1, &["no space"]);
    alg(&["-e", "write_file(\"/dev/full\", \"a\")"]).fails(1, &["no space"]);
}

#[test]
fn a_failed_write_leaves_the_old_file() {
    let messy = "print( 10^5000 )\n".repeat(1000);
    let folder = Folder::with(&[("a.alg", &messy), ("a.out", "old")]);
    for args in [&["fmt", "a.alg"][..], &["test", "--bless"], &["-e", "write_file(\"a.out\", str(10^5000))"]] {
        folder.after("ulimit -f 1", args).fails(1, &["cannot write a."]);
        assert!(folder.read("a.alg") == messy && folder.read("a.out") == "old" && folder.names().len() == 2);
    }
}

#[test]
fn the_time_limit_names_the_place_and_keeps_output() {
    let ran = alg(&["--timeout", "0.3", "-e", "print(1)\nwhile true {}"]);
    assert_eq!(ran.fails(1, &["time limit", "<code>:2:"]).out, "1\n");
}

#[test]
fn growth_stops_at_the_memory_limit() {
    alg(&["--max-memory", "30M", "-e", GROWTH]).fails(1, &["memory limit of 30 MiB", "<code>:2:"]);
    alg(&["--max-memory", "30M", "-e", "for k in 0..100 { let xs = [k; 100_000] }; 1"]).prints("1\n");
}

#[test]
fn a_difference_keeps_only_the_memory_that_it_needs() {
    let code = "let a = 2^1_000_000; let b = a - 2^200; len([a - b for _ in 0..3000])";
    alg(&["--max-memory", "30M", "-e", code]).prints("3000\n");
}

#[test]
fn memory_that_scattered_survivors_hold_counts_toward_the_limit() {
    // Each round needs under 20 MB, in blocks of a new size. Those that stay take under 2 MB.
    let rounds = |step: usize| {
        let round =
            format!("let b = 2^(64*w); let xs = [b + k for k in 0..20_000]; kept += [xs[{step}*k] for k in 0..400]");
        format!("var kept: [Z] = []; for w in [37, 45, 53, 61, 77, 93, 109] {{ {round} }}; len(kept)")
    };
    alg(&["--max-memory", "45M", "-e", &rounds(1)]).prints("2800\n");
    alg(&["--max-memory", "45M", "-e", &rounds(50)]).fails(1, &["memory limit of 45 MiB", "<code>:1:"]);
}

#[cfg(target_os = "linux")]
#[test]
fn the_systems_memory_limit_is_no_crash() {
    let folder = Folder::with(&[]);
    folder.after("ulimit -v 500000", &["-e", GROWTH]).fails(1, &["memory"]);
    folder.after("ulimit -v 500000", &["--max-memory", "1T", "-e", "len([1; 10^9])"]).fails(1, &["memory"]);
}

#[test]
fn a_result_that_cannot_fit_is_refused_with_its_place() {
    let folder = Folder::with(&[("a.alg", "ring K = Qp(5, 10^15)"), ("b.alg", "ring F = GF(2^(10^12))")]);
    let capped = ["--timeout", "10", "--max-memory", "1G"];
    let sum = "ring P = Z[x]; let f = P([2^800_000; 100_000]); f + f";
    for code in ["2^(10^12)", "factorial(10^12)", "[0; 10^15]", "ring P = Z[x]; (x + 1)^(10^9)", sum] {
        folder.run(&[&capped[..], &["-e", code]].concat()).fails(1, &["too large", "<code>:1:"]);
    }
    for file in ["a.alg", "b.alg"] {
        folder.run(&[&capped[..], &["check", file]].concat()).fails(2, &["too large", &format!("{file}:1:")]);
    }
}

#[test]
fn deep_recursion_works_and_endless_recursion_is_an_error() {
    let depth = "fn depth(n: Z) -> Z { if n == 0 { 0 } else { 1 + depth(n - 1) } }";
    alg(&["-e", &format!("{depth}; depth(10^6)")]).prints("1000000\n");
    let ran = alg(&["--max-memory", "4G", "-e", &format!("{depth}; depth(-1)")]);
    assert!(ran.fails(1, &["in depth", "more calls"]).err.lines().count() < 50);
}

#[test]
fn a_ctrl_c_that_the_parent_ignores_stays_ignored() {
    let script = "trap '' INT; exec \"$0\" -e 'print(1); len(read_lines(\"-\"))'";
    let folder = Folder::with(&[]);
    let mut child = folder.program("sh", &["-c", script, env!("CARGO_BIN_EXE_alg")]).spawn().unwrap();
    BufReader::with_capacity(1, child.stdout.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    // SAFETY: `kill` touches no memory, and the process is our child, not yet waited for.
    unsafe { libc::kill(child.id() as i32, libc::SIGINT) };
    Ran::from(child.wait_with_output().unwrap()).prints("0\n");
}

#[cfg(target_os = "linux")]
#[test]
fn no_recursion_outgrows_a_small_address_space() {
    let nested = format!("print({}0{})", "(1 + ".repeat(4900), ")".repeat(4900));
    let folder = Folder::with(&[("nested.alg", &nested)]);
    for limit in ["ulimit -v 250000", "ulimit -v 500000"] {
        for (code, cause) in [
            ("fn f(n: Z) -> Z { 1 + f(n + 1) }; f(0)", "memory"),
            ("fn f(n: Z) -> Z { sort_by([n + 1], f)[0] }; f(0)", "too deep"),
            ("struct L { next: L? }; var l = L(none); for _ in 0..300_000 { l = L(some(l)) }; len(str(l))", ""),
        ] {
            let ran = folder.after(limit, &["-e", code]);
            assert!(
                ran.status == Some(0) && cause.is_empty() || ran.status == Some(1) && ran.err.contains(cause),
                "{ran:?}"
            );
        }
        let ran = folder.after(limit, &["nested.alg"]);
        assert!(ran.out == "4900\n" || ran.status == Some(2) && ran.err.contains("nested too deeply"), "{ran:?}");
    }
}
