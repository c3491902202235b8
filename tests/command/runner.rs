//! `alg test`.

use crate::Folder;

#[test]
fn each_kind_of_expectation_can_pass() {
    let folder = Folder::with(&[
        ("marks.alg", "print(\"#=> a\")  #=> #=> a\nprint(\"\")\n#=>"),
        ("deep/out.alg", "print(1)"),
        ("deep/out.out", "1"),
        ("err.alg", "error(\"on purpose\")"),
        ("err.err", "on purpose\n"),
        ("blocks.alg", "let n = 2\ntest \"a\" { assert(n == 2) }\ntest \"b\" {\nprint(n)  #=> 2\n}"),
        (".hidden/bad.alg", "("),
    ]);
    folder.run(&["test"]).says(0, &["blocks.alg: b", "5 passed, 0 failed\n"]);
}

#[test]
fn each_kind_of_expectation_can_fail() {
    for (script, golden, said) in [
        ("print(1)  #=> 1\nprint(2)  #=> 3", ("other", ""), "a.alg:2\n+++ printed\n@@ -1,2 +1,2 @@\n 1\n-3\n+2"),
        ("print(1)  #=> 1\nprint(2)", ("other", ""), "+2"),
        ("print(1)", ("a.out", "2\n"), "-2\n+1"),
        ("print(1)", ("a.out", ""), "+1"),
        ("print(1)", ("a.err", "zero"), "expects an error"),
        ("error(\"one\")", ("a.err", "two"), "-two"),
        ("error(\"one\")", ("a.err", ""), "one"),
        ("print(1); error(\"one\")", ("a.out", "1\n"), "one"),
        ("let = 1", ("other", ""), "expected a name"),
        ("test \"t\" { print(77); assert(2^10 == 1000) }", ("other", ""), "77\n"),
        ("test \"t\" {\nprint(1)  #=> 2\n}", ("other", ""), "-2\n+1"),
    ] {
        Folder::with(&[("a.alg", script), golden]).run(&["test", "a.alg"]).says(1, &[said, "0 passed, 1 failed\n"]);
    }
}

#[test]
fn a_failure_or_a_timeout_does_not_stop_later_tests() {
    let folder =
        Folder::with(&[("a.alg", "test \"a\" { while true {} }\ntest \"b\" { assert(false) }\ntest \"c\" {}")]);
    folder.run(&["test", "--timeout", "0.3"]).says(1, &["time limit", "1 passed, 2 failed"]);
}

#[test]
fn blessing_records_output_and_errors_from_any_folder() {
    let folder =
        Folder::with(&[("t/a.alg", "print(1)\nerror(\"no\")"), ("t/b.alg", "print(2)  #=> 1\n"), ("t/b.err", "old")]);
    folder.run(&["test", "--bless", "t"]).says(0, &["2 passed"]);
    assert_eq!([folder.read("t/a.out"), folder.read("t/b.alg")], ["1\n", "print(2)  #=> 2\n"]);
    assert!(folder.read("t/a.err").contains("[ a.alg:2:1 ]"));
    folder.run(&["test", folder.0.path().to_str().unwrap()]).says(0, &["2 passed"]);
}

#[test]
fn blessing_cannot_mend_an_assertion() {
    Folder::with(&[("a.alg", "test \"t\" { assert(false) }")]).run(&["test", "--bless"]).says(1, &["1 failed"]);
}

#[test]
fn markdown_blocks_are_scripts() {
    let page = "```alg\nprint(1)  #=> 1\n```\n```text\n(\n```\n```alg\nprint(nope)\n```\n";
    Folder::with(&[("a.md", page)]).run(&["test", "a.md"]).says(1, &["a.md:8:7", "1 passed, 1 failed"]);
}

#[test]
fn finding_nothing_is_no_success() {
    let folder = Folder::with(&[]);
    folder.run(&["test"]).fails(2, &["no .alg file"]);
    folder.run(&["test", "absent.alg"]).fails(2, &["absent.alg"]);
}
