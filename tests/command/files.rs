//! Files as people save them, and large ones.

use crate::{Folder, alg};

/// Ways to save a text.
const SAVES: [fn(&str) -> Vec<u8>; 9] = [
    |text| format!("\u{feff}{text}").into(),
    |text| text.replace('\n', "\r\n").into(),
    |text| text.replace('\n', "\r").into(),
    |text| text.replace("    ", "\t").into(),
    |text| text.trim_end().into(),
    |text| text.replace('é', "e\u{301}").into(),
    |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
    |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
    |text| text.chars().map(|c| c as u8).collect(),
];

#[test]
fn scripts_imports_golden_files_and_data_may_be_saved_in_any_way() {
    for save in SAVES {
        let folder = Folder::with(&[]);
        for (name, text) in [
            ("thèse 1/main.alg", "use \"aidé.alg\"\nprint(aidé.carré(3), read_lines(\"thèse 1/data\"))\n"),
            ("thèse 1/aidé.alg", "fn carré(n: Z) -> Z {\n    n·n\n}\n"),
            ("thèse 1/data", "Padé\n2\n"),
            ("thèse 1/main.out", "9 [\"Padé\", \"2\"]\n"),
        ] {
            folder.write(name, save(text));
        }
        folder.run(&["thèse 1/main.alg"]).prints("9 [\"Padé\", \"2\"]\n");
        folder.run(&["test"]).says(0, &["2 passed"]);
        folder.write("bad.alg", save("let é = 1\nprint(\"é\", é, nope)\n"));
        folder.run(&["bad.alg"]).fails(2, &["bad.alg:2:15"]);
    }
}

#[test]
fn what_is_no_script_is_named() {
    alg(&["-e", "print(“a”)"]).fails(2, &["curly quotes"]);
    Folder::with(&[("a.alg", "\x7fELF\0\x01\x02\x03\x04")]).run(&["a.alg"]).fails(2, &["not text"]);
    alg(&["."]).fails(2, &["cannot read ."]);
}

#[test]
fn scripts_read_and_write_files() {
    let folder = Folder::with(&[("old", "old")]);
    let code = "write_file(\"old\", join(read_lines(\"-\"), \"+\")); parse(Z, read_file(\"old\"))";
    folder.feed(&["-e", code], "1\r\n2\r\n").prints("3\n");
    folder.run(&["-e", "read_file(\"absent\")"]).fails(1, &["cannot read absent"]);
    folder.run(&["-e", "write_file(\"absent/a\", \"\")"]).fails(1, &["cannot write absent/a"]);
    assert_eq!(folder.names(), ["old"]);
}

/// At these sizes, a pass that is quadratic or recurses on length does not finish.
#[test]
fn long_input_is_ordinary() {
    const COUNT: usize = 100_000;
    let terms: Vec<String> = (1..=COUNT).rev().map(|k| format!("{k}*x^{k}")).collect();
    let sum = format!("{}\n", COUNT * (COUNT + 1) / 2);
    let folder = Folder::with(&[("terms", &terms.join(" + "))]);
    for script in [
        format!("ring P = Z[x]\nlet f = {}\nprint(f(1))", terms.join(" + ")),
        "ring P = Q[x]\nprint(parse(P, read_file(\"terms\"))(1))".into(),
        "ring P = Z[x][y]\nprint(parse(P, read_file(\"terms\"))(0)(1))".into(),
        format!("print(sum({:?}))", (1..=COUNT).collect::<Vec<_>>()),
        format!("var s = 0\n{}print(s)", (1..=COUNT).map(|k| format!("s += {k}\n")).collect::<String>()),
        format!("print({0}{1} % 10^12)", "9".repeat(10 * COUNT), format_args!("{:0>12}", sum.trim())),
    ] {
        folder.write("a.alg", script);
        folder.run(&["--timeout", "60", "--max-memory", "1G", "a.alg"]).prints(&sum);
    }
}

#[test]
fn an_error_on_a_huge_line_shows_an_excerpt() {
    let ones = "1, ".repeat(50_000);
    let ran = Folder::with(&[("a.alg", &format!("print([{ones}nope, {ones}])"))]).run(&["a.alg"]);
    assert!(ran.fails(2, &["a.alg:1:150008", "1, nope, 1"]).err.len() < 1000);
}

#[test]
fn nesting_works_up_to_its_limit() {
    let nested = |depth| Folder::with(&[("a.alg", &format!("print({}0{})", "(1 + ".repeat(depth), ")".repeat(depth)))]);
    nested(4000).run(&["a.alg"]).prints("4000\n");
    nested(100_000).run(&["a.alg"]).fails(2, &["nested too deeply", "a.alg:1:"]);
}

#[test]
fn an_import_cycle_is_an_error() {
    Folder::with(&[("a.alg", "use \"b.alg\""), ("b.alg", "use \"a.alg\"")])
        .run(&["a.alg"])
        .fails(2, &["a.alg", "b.alg"]);
}
