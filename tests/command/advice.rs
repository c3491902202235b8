//! Hints for the habits of other languages, and warnings.

use crate::alg;

/// A script, words of its error, and words that would mislead.
const HINTS: &[(&str, &str, &str)] = &[
    ("for k in 1..10 step 2 {}", "step(a..b, k)", "`*`"),
    ("impl Ring for Mine {}", "own_ring", "`*`"),
    ("ring F = GF(5); for s in F {}", "elements(F)", "did you mean"),
    ("ring P = GF(5)[x]; var f = x^2; f /= x", "//=", "did you mean"),
    ("digits(12)", "base", "p-adic"),
    ("fn f(p: Z) -> GF(p) { 1 }", "ring F", "Q[p]"),
    ("5 & 3", "bit_and", "`and`"),
    ("sett([1])", "`set`", "det"),
    ("frobnicate(1)", "unknown name", "did you mean"),
    ("let k = -1; 2^k", "Q(a)^n", "did you mean"),
    ("[1, 2][-1]", "last(xs)", "did you mean"),
    ("for k in range(5) {}", "a..b", "random"),
    ("def f(n): return n", "fn square", "`*`"),
    ("if true {} elif false {}", "else if", "`*`"),
    ("R.<x> = QQ[]", "ring P = Q[x]", "`*`"),
    ("Mod(3, 10)", "Zmod(m)(a)", "did you mean"),
    ("let mut a = 1", "`var`", "`*`"),
    ("var xs = [1]; xs.append(2)", "push", "did you mean"),
    ("[1, 2, 3][1:2]", "xs[a..b]", "`*`"),
    ("[1, 2][::-1]", "reverse(xs)", "module"),
    ("fn f(a: Z = 1) {}", "no default", "compares"),
    ("for (p, e) in factor(12) {}", "factor(12)[1]", "did you mean"),
    ("fn f() -> Z? { some(try_div(4, 2)?) }", "?? return none", "did you mean"),
    ("let a = 1; print(f\"{a}\")", "leave the `f` out", "`*`"),
    ("let a = 1; print(\"{a:.3f}\")", "formats are", "product"),
    ("5!", "factorial(5)", "`not`"),
];

#[test]
fn a_hint_knows_the_habit() {
    for (script, hint, misleading) in HINTS {
        let ran = alg(&["-e", script]);
        assert!(ran.err.contains(hint) && !ran.err.contains(misleading), "{script}: {ran:?}");
    }
}

#[test]
fn a_warning_says_what_to_write_and_the_script_runs() {
    for (script, advice) in [
        ("for k in [1..5] {}", "1..=5"),
        ("let n = len(args()); for j in n - 1..0 {}", "reverse"),
        ("ring P = Z[x]; let f = (x + 1)(x - 1)", "*"),
        ("var a = 1; let f = || a; a = 2; let b = f()", "fn"),
        ("let xs = [2, 1]; sort(xs)", "xs = sort"),
        ("let a = match 3 { _ => 2, 1 => 3 }", "unreachable"),
    ] {
        let ran = alg(&["-e", &format!("{script}; print(7)")]);
        assert!(ran.err.starts_with("Warning") && ran.err.contains(advice), "{script}: {ran:?}");
        assert_eq!((ran.status, ran.out.as_str()), (Some(0), "7\n"));
    }
}

#[test]
fn what_is_meant_gets_no_warning() {
    for script in [
        "for range in [1..5, 7..9] {}",
        "for j in -3..0 {}",
        "ring P = Z[x]; let f = (x + 1)(2)",
        "var a = 1; let f = || a; let b = f(); a = 2",
        "let a = match 3 { n if n > 0 => 2, 1 => 3, _ => 4 }",
    ] {
        assert_eq!(alg(&["-e", script]).err, "", "{script}");
    }
}
