//! The public `Session`, as a program that embeds alg uses it.

#![allow(clippy::unwrap_used, reason = "a test's helpers may panic")]

use std::collections::HashMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use alg::algebra::limits::{Limits, Stop};
use alg::session::{Host, Mode, Session, Shown, Source};

/// Files and output in memory.
#[derive(Default)]
struct Memory {
    files: Mutex<HashMap<PathBuf, Vec<u8>>>,
    printed: Mutex<String>,
}

impl Host for Memory {
    fn print(&self, text: &str) -> io::Result<()> {
        self.printed.lock().unwrap().push_str(text);
        Ok(())
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.files.lock().unwrap().get(&self.identify(path)).cloned().ok_or(io::ErrorKind::NotFound.into())
    }

    fn write(&self, path: &Path, content: &[u8]) -> io::Result<()> {
        self.files.lock().unwrap().insert(path.into(), content.into());
        Ok(())
    }
}

fn session() -> Session {
    Session::new(Arc::new(Memory::default()))
}

/// The result's text, or the first error's message.
fn answer(session: &mut Session, code: &str) -> String {
    match session.run(code, Mode::Evaluate) {
        Ok(shown) => shown.map(|shown| shown.text).unwrap_or_default(),
        Err(errors) => errors[0].message().into(),
    }
}

#[test]
fn files_imports_and_the_clock_are_the_hosts() {
    let host = Arc::new(Memory::default());
    let mut session = Session::new(host.clone());
    answer(
        &mut session,
        r#"write_file("lib/a.alg", "print(1); let n = 5"); write_file("lib/b.alg", "use \"./a.alg\"")"#,
    );
    let main = Source::file("app/main.alg", "use \"../lib/a.alg\"\r\nuse \"../lib/b.alg\"\r\nprint(a.n)");
    session.run(main, Mode::Script).unwrap();
    assert_eq!(*host.printed.lock().unwrap(), "1\n5\n");
    assert_eq!(answer(&mut session, "read_file(\"Cargo.toml\")"), "cannot read Cargo.toml: entity not found");
    assert_eq!(answer(&mut session, "clock()"), "there is no clock here");
}

#[test]
fn a_script_that_is_not_run_defines_nothing() {
    let mut session = session();
    assert_eq!(session.load("fn f() -> Q { 1/2 }; f()", Mode::Evaluate).unwrap().ty(), "Q");
    assert!(session.load("f()", Mode::Evaluate).is_err());
    assert_eq!(answer(&mut session, "let f = 3; f"), "3");
}

#[test]
fn an_error_has_its_place_and_calls_after_the_session_is_gone() {
    let code = "fn é(n: Z) -> Z { 1 // n }\n\nprint(é(0))";
    let errors = session().run(Source::new("cell", code), Mode::Script).unwrap_err();
    let (place, calls) = (errors[0].place(), errors[0].calls());
    assert_eq!((&*place.source, place.start.0, place.end), ("cell", 1, (1, 25)));
    assert_eq!((calls.len(), calls[0].0, calls[0].1.start), (1, "é", (3, 7)));
    assert!(errors[0].to_string().contains("1 // n"));
}

#[test]
fn completion_and_hover_know_earlier_definitions_and_take_any_cursor() {
    let mut session = session();
    answer(&mut session, "## Halves.\nfn halve(n: Z) -> Q { n/2 }");
    let found = session.complete("1 + halv(2)", 8);
    assert_eq!(found.iter().map(|found| (found.start, &*found.name)).collect::<Vec<_>>(), [(4, "halve")]);
    assert_eq!(session.hover("1\r\nhalve(3)", 3).unwrap().documentation.unwrap(), "Halves.");
    for cursor in 0..12 {
        let _ = (session.complete("é + 𝔽(", cursor), session.hover("é + 𝔽(", cursor));
    }
}

#[test]
fn two_sessions_have_separate_budgets_and_stop_flags() {
    let limits = [Limits::default().with_memory_budget(1 << 20), Limits::default()];
    let [mut small, mut other] = limits.clone().map(|limits| Session::with_limits(Arc::new(Memory::default()), limits));
    let large = "par_map([10^5, 10^5], |n| len([0; n]))";
    assert!(answer(&mut small, large).contains("too large"));
    std::thread::scope(|scope| {
        let endless = scope.spawn(|| answer(&mut small, "par_map(0..4, |k| { while k >= 0 {}; k })"));
        limits[0].stop(Stop::Interrupt);
        assert_eq!(answer(&mut other, large), "[100000, 100000]");
        assert_eq!(endless.join().unwrap(), "interrupted");
    });
}

#[test]
fn a_small_stack_is_enough() {
    let work = || {
        let mut session = session();
        assert_eq!(answer(&mut session, &format!("{}0{}", "(1 + ".repeat(4000), ")".repeat(4000))), "4000");
        assert!(answer(&mut session, "fn f(n: Z) -> Z { sort_by([n + 1], f)[0] }; f(0)").contains("too deep"));
        answer(&mut session, "struct L { next: L? }; var l = L(none); for _ in 0..10^6 { l = L(some(l)) }");
        assert_eq!(answer(&mut session, "l.next == none"), "false");
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(work).unwrap().join().unwrap();
}

/// `.ci/valgrind` runs this, since here the VM is on the system's allocator.
#[test]
fn golden_scripts_of_the_language_print_what_they_say() {
    /// Sessions that work inside another's host share its stack. Valgrind takes seconds to set up each new one.
    struct Outer(AtomicBool);
    impl Host for Outer {
        fn print(&self, _: &str) -> io::Result<()> {
            if !self.0.swap(true, Relaxed) {
                run_golden_scripts();
            }
            Ok(())
        }
    }
    let outer = Arc::new(Outer(AtomicBool::new(false)));
    Session::new(outer.clone()).run("print(1)", Mode::Script).unwrap();
    assert!(outer.0.load(Relaxed));
}

fn run_golden_scripts() {
    let folders = ["language", "cases/language", "numbers", "native"].map(|name| Path::new("tests/golden").join(name));
    let mut count = 0;
    for path in folders.iter().flat_map(|folder| folder.read_dir().unwrap()).map(|entry| entry.unwrap().path()) {
        let code = std::fs::read_to_string(&path).unwrap();
        if path.extension() != Some("alg".as_ref()) || code.contains("use \"") {
            continue;
        }
        // A session runs no `test` blocks, so those that try native code become plain ones.
        let is_native = path.starts_with("tests/golden/native");
        let lines = code.lines().map(|line| if is_native && line.starts_with("test \"") { "if true {" } else { line });
        let code = lines.collect::<Vec<_>>().join("\n");
        let host = Arc::new(Memory::default());
        let outcome = Session::new(host.clone()).run(Source::file(&path, &code), Mode::Script);
        assert_eq!(outcome.is_err(), path.with_extension("err").exists(), "{path:?}: {outcome:?}");
        let marks: Vec<&str> = code.lines().filter_map(|line| Some(line.split_once("#=>")?.1.trim())).collect();
        if !marks.is_empty() && !code.contains("test \"") {
            assert_eq!(host.printed.lock().unwrap().lines().map(str::trim).collect::<Vec<_>>(), marks, "{path:?}");
            count += 1;
        }
    }
    assert!(count > 10);
}

#[test]
fn a_host_with_a_display_gets_values_and_experiments_as_data() {
    #[derive(Default)]
    struct Screen(Mutex<Vec<Shown>>);

    impl Host for Screen {
        fn print(&self, text: &str) -> io::Result<()> {
            panic!("{text} was printed")
        }

        fn has_display(&self) -> bool {
            true
        }

        fn display(&self, shown: &Shown) -> io::Result<()> {
            self.0.lock().unwrap().push(shown.clone());
            Ok(())
        }
    }

    let screen = Arc::new(Screen::default());
    let code = r#"use lab; show(1/2); show(lab.table([1, 10], [("a  b", [1, 100]), ("c", [5, 50])]))"#;
    Session::new(screen.clone()).run(code, Mode::Script).unwrap();
    let [half, experiment] = &screen.0.lock().unwrap().clone()[..] else { panic!("two values were shown") };
    assert_eq!((&*half.summary(), &*half.formula().unwrap()[0]), ("1/2 : Q", r"\frac{1}{2}"));
    let table = experiment.table.as_ref().unwrap();
    assert_eq!([&table.head, &table.rows[1]], [&["size", "a  b", "c"], &["10", "100", "50"]]);
    assert!(table.notes[0].starts_with("c overtakes a  b") && experiment.plot.as_ref().unwrap().starts_with("<svg"));
}

#[test]
fn tests_run_once_after_a_whole_run_and_leave_the_random_stream_alone() {
    let (mut tested, mut plain) = (session(), session());
    answer(&mut tested, "test \"a\" { let _ = random_bits(9) }\ntest \"b\" { assert(false) }");
    let runs: Vec<_> = tested.run_tests().map(|run| (run.name, run.place.start.0, run.error.is_none())).collect();
    assert_eq!(runs, [("a".into(), 1, true), ("b".into(), 2, false)]);
    assert_eq!(tested.run_tests().count(), 0);
    assert_eq!(answer(&mut tested, "random_bits(64)"), answer(&mut plain, "random_bits(64)"));
    answer(&mut tested, "test \"c\" {}\n1 // 0");
    assert_eq!(tested.run_tests().count(), 0);
}
