//! The REPL, through a pipe.

use crate::Folder;

#[test]
fn results_show_their_ring_and_definitions_can_be_replaced() {
    let input = "ring P = Z[x]\n(x + 1)^2\nans/2\nfn f() -> Z { 1 }\nfn f() -> Q {\n1/2\n}\nf() +\n1\nlet s = 1\n";
    Folder::with(&[]).feed(&[], input).prints("x^2 + 2*x + 1 : Z[x]\n1/2*x^2 + x + 1/2 : Q[x]\n3/2 : Q\n");
}

#[test]
fn else_may_start_a_line() {
    Folder::with(&[])
        .feed(&[], "if false { print(1) }\nelse { print(2) }\nif true { print(3) }\n4")
        .prints("2\n3\n4 : Z\n");
}

#[test]
fn an_error_loses_nothing() {
    let input = "let a = 5\nlet a = nope\nlet a = 1 // 0\nwhile true {}\n)\n:nope\na\n";
    let ran = Folder::with(&[]).feed(&["--timeout", "0.5"], input);
    assert_eq!(ran.fails(1, &["nope", "zero", "time limit", "closes nothing", "no command"]).out, "5 : Z\n");
}

#[test]
fn commands_work() {
    let folder = Folder::with(&[("a b.alg", "## Doubles.\nfn twice(a: Z) -> Z { 2*a }")]);
    let ran =
        folder.feed(&[], ":load a b.alg\n:type twice(1)/0\n:time twice(4)\n:doc twice\n?xgcd\n:quit\nprint(99^2)");
    assert!(!ran.says(0, &["Q\n8 : Z\ntime: ", "Doubles.", "xgcd"]).out.contains("9801"));
}

#[test]
fn huge_values_are_abbreviated_unless_printed() {
    let ran = Folder::with(&[]).feed(&[], "10^5000\nprint(ans)");
    let lengths: Vec<usize> = ran.says(0, &["5001 characters"]).out.lines().map(str::len).collect();
    assert!(lengths[0] < 1100 && lengths[2] == 5001);
}

#[test]
fn a_copy_that_passes_the_memory_limit_loses_nothing() {
    for copy in ["var t = s; t[0] = 1", "var t = s; t.push(1)", "let t = s + [1]", "len(reverse(s))", "len(sort(s))"] {
        let input = format!("let a = 5\nlet s = [0; 3*10^7]\n{copy}\na + len(s)\n");
        let ran = Folder::with(&[]).feed(&["--max-memory", "500M"], &input);
        assert!(ran.fails(1, &["memory", "<input 3>"]).out.ends_with("30000005 : Z\n"), "{ran:?}");
    }
}

#[test]
fn load_sees_an_edit_at_any_depth_and_reruns_nothing_else() {
    let folder = Folder::with(&[
        ("main.alg", "use \"same.alg\"\nuse \"a.alg\"\nprint(a.f())"),
        ("same.alg", "print(\"once\")"),
        ("a.alg", "use \"b.alg\"\nfn f() -> Z { b.f() }"),
        ("b.alg", "use \"c.alg\"\nfn f() -> Z { c.n }"),
        ("c.alg", "let n = 1"),
    ]);
    let input = ":load main.alg\nwrite_file(\"c.alg\", \"let n = 2\")\n:load main.alg\n:load main.alg\n";
    folder.feed(&[], input).prints("once\n1\n2\n2\n");
}

#[test]
fn matrices_and_factorisations_are_laid_out() {
    for (input, shown) in [
        ("matrix([[1, -20], [300, 1/2]])", "[  1  -20]\n[300  1/2] : Matrix(Q)"),
        ("factor(-360)", "-2^3 * 3^2 * 5 : (Z, [(Z, Z)])"),
        ("factor(3/4)", "2^-2 * 3 : (Z, [(Z, Z)])"),
        ("factor(1)", "1 : (Z, [(Z, Z)])"),
        ("ring P = Q[x]; factor(x^2*(x + 1)/3)", "1/3 * x^2 * (x + 1) : (Q, [(Q[x], Z)])"),
        ("(5, [(2, 3)])", "(5, [(2, 3)]) : (Z, [(Z, Z)])"),
        ("print(factor(12), matrix([[1], [2]]))", "(1, [(2, 2), (3, 1)]) [[1], [2]]"),
        ("print(latex(factor(12)))", r"2^{2} \cdot 3"),
    ] {
        assert_eq!(Folder::with(&[]).feed(&[], input).out.trim_end(), shown);
    }
}

#[test]
fn enums_and_operators_span_inputs_and_can_be_replaced() {
    let input = "enum E {\nA, B(Z)\n}\nfn +(a: E, b: E) -> E { a }\nA + B(2)\nfn +(a: E, b: E) -> E { b }\nA + B(2)
match ans {\nA => 0\nB(n) => n\n}";
    assert_eq!(Folder::with(&[]).feed(&[], input).out, "A : E\nB(2) : E\n2 : Z\n");
}
