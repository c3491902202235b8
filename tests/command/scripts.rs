//! Running, checking and formatting.

use crate::{Folder, alg};

#[test]
fn a_script_gets_its_arguments_from_a_file_or_a_pipe() {
    let script = "#!/usr/bin/env alg\nprint(args())";
    let folder = Folder::with(&[("a.alg", script)]);
    folder.run(&["a.alg", "test", "--help"]).prints("[\"test\", \"--help\"]\n");
    folder.run(&["--threads", "1", "run", "a.alg", "-1"]).prints("[\"-1\"]\n");
    folder.feed(&["-", "é"], script).prints("[\"é\"]\n");
}

#[test]
fn code_prints_its_last_expression() {
    alg(&["-e", "-2^2"]).prints("-4\n");
    alg(&["-e", "print(1); let a = 2; a/4"]).prints("1\n1/2\n");
    alg(&["-e", "print(1)"]).prints("1\n");
}

#[test]
fn the_status_tells_whether_anything_ran() {
    assert_eq!(alg(&["-e", "print(1); let n = 0; 1/n"]).fails(1, &["zero"]).out, "1\n");
    assert_eq!(alg(&["-e", "print(1); 1 + true"]).fails(2, &["Bool"]).out, "");
    alg(&["-e", "2x"]).fails(2, &["2*x"]);
    alg(&["absent.alg"]).fails(2, &["cannot read absent.alg: no such file"]);
    alg(&["chek", "a.alg"]).fails(2, &["`alg check`"]);
    for option in ["--threads", "--timeout", "--max-memory"] {
        alg(&[option, "0", "-e", "1"]).fails(2, &[option]);
    }
}

#[test]
fn check_reports_every_error_and_runs_nothing() {
    let folder =
        Folder::with(&[("a.alg", "print(nope)\nprint(1 + true)"), ("b.alg", "let = 1"), ("c.alg", "print(1)")]);
    let ran = folder.run(&["check", "."]);
    assert!(!ran.fails(2, &["a.alg:1:7", "a.alg:2:", "b.alg:1:5"]).err.contains('\x1b'));
    folder.run(&["check", "c.alg"]).prints("");
}

#[test]
fn bytecode_names_each_function() {
    Folder::with(&[("a.alg", "fn twice(a: Z) -> Z { a + a }\nprint(twice(1))")])
        .run(&["disasm", "a.alg"])
        .says(0, &["twice"]);
}

#[test]
fn fmt_rewrites_only_what_parses() {
    let folder = Folder::with(&[("a.alg", "let f=3 * x**2+1"), ("b.alg", "let  = 1")]);
    folder.run(&["fmt", "--check", "a.alg"]).says(1, &["+let f = 3*x^2 + 1"]);
    assert_eq!(folder.read("a.alg"), "let f=3 * x**2+1");
    folder.run(&["fmt", "."]).fails(2, &["b.alg:1:"]);
    assert_eq!([folder.read("a.alg"), folder.read("b.alg")], ["let f = 3*x^2 + 1\n", "let  = 1"]);
    folder.run(&["fmt", "--check", "a.alg"]).prints("");
    folder.feed(&["fmt", "-"], "f( 1 )").prints("f(1)\n");
}

#[test]
fn parse_names_what_it_cannot_read() {
    for (ring, text, said) in [
        ("Z", "", "expected a value"),
        ("Z", "1/2", "does not divide"),
        ("Z", "1 000", "at character 3"),
        ("Z", "1,5", "`,`"),
        ("Z", "1 # 2", "`#`"),
        ("Z", "7 % 2", "not made of"),
        ("Z", "Mod(3, 7)", "not zero there"),
        ("Q", "1/0", "zero"),
        ("Q", "4^(1/2)", "must be an integer"),
        ("Q", "sqrt(4)", "is a function"),
        ("Z[x]", "x + y", "`y` is not one of its generators"),
        ("Z[x]", "(x + 1)(x - 1)", "needs `*`"),
        ("Z[x]", "x + O(x^2)", "precision"),
        ("Z[x]", "x^(10^15) + 1", "too large"),
        ("Qp(5, 3)", "O(7^2)", "precision"),
    ] {
        alg(&["-e", &format!("ring R = {ring}; parse(R, \"{text}\")")]).fails(1, &["cannot read", said]);
    }
}
