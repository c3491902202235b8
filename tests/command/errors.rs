//! What the checker refuses and the VM reports, and in which words.

use crate::alg;

/// Scripts that must not run at all, with parts of their error.
const REFUSED: &[(&str, &[&str])] = &[
    ("GF(5)(1) + GF(7)(1)", &["cannot mix", "this is in GF(5)", "this is in GF(7)"]),
    ("ring A = Z[x]; ring B = Z[y]; x*y", &["Z[x]", "Z[y]", "Z[x, y]"]),
    ("ring A = Z[x, y]; ring B = Z[y, x]; A(1) + B(1)", &["Z[x, y]", "Z[y, x]"]),
    ("GF(7)(1) + 1/2", &["GF(7)", "Q"]),
    ("ring K = Q(x); ring F = GF(7)(x); K(1) + x", &["Q(x)", "GF(7)(x)"]),
    ("Qp(5, 4)(1) + Qp(5, 6)(1)", &["Qp(5, 4)", "Qp(5, 6)"]),
    ("Series(Q, x, 4)(1) == Series(Q, x, 6)(1)", &["Series(Q, x, 4)", "Series(Q, x, 6)"]),
    ("GF(4, a)(1) + GF(4, b)(1)", &["GF(4, a)", "GF(4, b)"]),
    ("GF(4, a)(1) + GF(3)(1)", &["GF(4, a)", "GF(3)"]),
    ("Zmod(7)(1) + GF(7)(1)", &["Zmod(7)", "GF(7)"]),
    ("GF(5)(GF(7)(1))", &["cannot convert", "Z(a)"]),
    ("[GF(5)(1), GF(7)(1)]", &["do not agree", "GF(5)", "GF(7)"]),
    ("if true { I } else { GF(2)(1) }", &["branches", "G", "GF(2)"]),
    ("gcd(gen(Z[x]), gen(Z[y]))", &["cannot mix", "Z[x]", "Z[y]"]),
    ("ring A = GF(next_prime(4)); ring B = GF(next_prime(4)); A(1) + B(1)", &["a type of its own"]),
    ("fn f<R: Ring, S: Ring>(a: R, b: S) -> R { a + b }", &["this is in R", "this is in S"]),
    ("fn f<F: Field>(a: F) -> F { a + 1/2 }", &["this is in F", "this is in Q"]),
    ("fn f<R: Ring>(a: R) -> Bool { a < 0 }", &["Ordered"]),
    ("fn f<T>(a: T) -> T { a + a }", &["T: Ring"]),
    ("fn f<F: Field>(a: F) -> F { a }; f(2)", &["Z is not a Field"]),
    ("fn f<R: Ring>(a: R) -> R[x] { a }; f(gen(Z[x]))", &["`x` occurs twice"]),
    ("ring P = Z[x]; fn f(a: Z[x]) {}; f(gen(Z[t]))", &["Z[x]", "Z[t]"]),
    ("fn f<R: Ring>(a: R[x]) {}; f(gen(Q(t)))", &["Q(t)"]),
    ("fn f<R: Ring>(a: R[x]) {}; f(gen(Z[u, v]))", &["Z[u, v]"]),
    ("degree(gen(Z[u, v]))", &["does not apply", "R[..]"]),
    ("factor(gen(Q[[t]][x]))", &["is not"]),
    ("ring P = Z[x][x]", &["`x` occurs twice"]),
    ("ring K = Frac(Zmod(6))", &["GcdDomain"]),
    ("ring F = GF(6)", &["prime"]),
    ("ring F = GF(6, a)", &["prime power"]),
    ("ring R = Zmod(0)", &["modulus"]),
    ("ring S = Series(Q, x, 0)", &["at least 1"]),
    ("var n = 5; print(Zmod(n)(1))", &["ring R ="]),
    ("var xs = []; for p in [2] { ring F = GF(p); xs.push(F(1)) }", &["cannot leave"]),
    ("let v = { ring F = GF(next_prime(2)); [F(1)] }", &["cannot leave"]),
    ("let f = |p: Z| { ring F = GF(p); return || F(1) }", &["cannot leave"]),
    ("ring L = Lazy(Q, x); x == x", &["no `==`"]),
    ("var m: Map(Qp(5, 3), Z) = new_map()", &["key", "exact"]),
    ("var m = new_map(); m[float(1)] = 1", &["key", "exact"]),
    ("gcd(1/2, 3)", &["Field", "//"]),
    ("GF(7)(3) % 2", &["Field"]),
    ("[1, 2][1/1]", &["expected Z", "//"]),
    ("2^(1/2)", &["exponent", "sqrt"]),
    ("var n = 4; n /= 2", &["//="]),
    ("if 1 { }", &["Bool", "!= 0"]),
    ("(1, 2)[2]", &["from 0 to 1"]),
    ("let (a, b) = (1, 2, 3)", &["tuple of 2"]),
    ("fn f(a: Z) { a = 1 }", &["var a = a"]),
    ("fn f(a: Z) -> Z { if a > 0 { return 1 } }", &["else"]),
    ("fn f(a: Z) -> Z { f(a)\n - 1 }", &["not used", "end the first with the operator"]),
    ("fn f(a: Z) { a + 1 }", &["-> Z"]),
    ("fn f() -> Z { late }; let late = 1", &["declared above"]),
    ("fn f() { var a = 1; fn g() { a = 2 } }", &["assign"]),
    ("fn f() {}; fn f() {}", &["declared twice"]),
    ("break", &["outside any loop"]),
    ("for k in 0..2 { let f = || { continue } }", &["outside any loop"]),
    ("let f = |a| a", &["|a: Z|"]),
    ("var n = 0; par_map([1], |k| { n += k })", &["outer variable `n`"]),
    ("var n = 0; fn g() { n = 1 }; fn f(k: Z) { g() }; par_map([1], f)", &["par_map", "`g`", "`n`"]),
    ("var n = 0; fn g(k: Z) { n = k }; let h = |k: Z| g(k); par_map([1], h)", &["par_map", "`g`"]),
    ("struct P { x: Z }; P(1).y", &["no field `y`"]),
    ("[1].len()", &["len([1])"]),
    ("poldegree(1)", &["`degree`"]),
    ("use integer", &["did you mean `integers`"]),
    ("integers.gcd_euclid(1, 2)", &["use integers"]),
];

/// Scripts that check, and then fail.
const FAILING: &[(&str, &[&str])] = &[
    ("Z(1/2)", &["cannot convert 1/2 to Z"]),
    ("GF(7)(1/7)", &["cannot convert 1/7 to GF(7)", "zero"]),
    ("Z(gen(Z[x]))", &["cannot convert x"]),
    ("Z[x](gen(Z[x, y])*gens(Z[x, y])[1])", &["depends on y"]),
    ("Zmod(4)(Zmod(6)(1))", &["neither modulus"]),
    ("Zmod(125)(Qp(5, 2)(1))", &["precision"]),
    ("let n = -1; 2^n", &["not a unit"]),
    ("[1][-1]", &["-1", "length 1"]),
    ("[1, 2][1..5]", &["1..5", "length 2"]),
    ("[0; -1]", &["negative"]),
    ("var xs: [Z] = []; xs.pop()", &["empty"]),
    ("var m: Map(Str, Z) = new_map(); m[\"k\"] += 1", &["no key \"k\""]),
    ("matrix([[1]])[0, 1]", &["width 1"]),
    ("unwrap(try_div(1, 2))", &["none"]),
    ("max([])", &["empty"]),
    ("random(3..3)", &["empty"]),
    ("assert([1] == [2], \"lists\")", &["lists", "[1] == [2]"]),
    ("print(f()); let n = 1; fn f() -> Z { n }", &["`n` is used before it is set"]),
    ("f(); ring F = GF(next_prime(2)); fn f() { print(F(1)) }", &["before it is set"]),
    ("var n = 0; fn g(k: Z) { n = k }; fn run(f: fn(Z)) { par_map([1], f) }; run(g)", &["outer variable `n`"]),
    ("fn f(n: Z) -> Z { sum(map([n], f)) }; f(0)", &["too deep"]),
    ("fn f<T>(a: T) { f((a, a)) }; f(1)", &["type argument"]),
];

#[test]
fn the_checker_says_what_is_wrong() {
    for (script, parts) in REFUSED {
        assert_eq!(alg(&["-e", &format!("print(0)\n{script}")]).fails(2, parts).out, "", "{script}");
    }
}

#[test]
fn a_run_time_error_names_its_cause() {
    for (script, parts) in FAILING {
        assert_eq!(alg(&["-e", &format!("print(0)\n{script}")]).fails(1, parts).out, "0\n", "{script}");
    }
}

#[test]
fn a_type_that_doubles_without_end_is_refused() {
    alg(&["-e", &format!("let t = 1\n{}", "let t = (t, t)\n".repeat(99))]).fails(2, &["parts"]);
}

#[test]
fn par_map_is_the_same_on_any_number_of_threads() {
    // Item 40 never ends, but one thread would not reach it.
    let script = "print(par_map(0..9, |_| random(0..1000)), random(0..1000))
        par_map(0..50, |k| { while k == 40 {}; print(k, random_bits(9)); 1/(k - 30) + 1/(k - 35) })";
    let [one, two, five] = ["1", "2", "5"].map(|threads| alg(&["--threads", threads, "-e", script]));
    assert_eq!(one.fails(1, &["division by zero"]).out.lines().count(), 32);
    assert_eq!((&one.out, &one.err), (&two.out, &two.err));
    assert_eq!((&one.out, &one.err), (&five.out, &five.err));
}

#[test]
fn the_repl_replaces_a_function_for_its_callers() {
    let input = "fn f<R: Ring>(a: R) -> R { a + 1 }\nfn g(a: Q) -> Q { f(a) }\nprint(g(1))
        fn f<S: Ring>(a: S) -> S { 5*a }\nprint(g(1))\nlet kept = 3; let lost = 1/0\nprint(kept)\nprint(lost)\n";
    let ran = crate::Folder::with(&[]).feed(&[], input);
    assert_eq!(ran.out, "2\n5\n3\n");
    assert!(ran.err.contains("unknown name `lost`"), "{}", ran.err);
}

#[test]
fn an_unknown_name_points_to_the_module_that_has_it() {
    let error = |code| crate::Folder::with(&[]).feed(&["-e", code], "").err;
    assert!(error("gcd_lehmer(4, 6)").contains("`use integers.{gcd_lehmer}`"));
    assert!(error("use integers; gcd_euclid(4, 6)").contains("`use integers.{gcd_euclid}`"));
    let private = error("_cosequences(4, 6)");
    assert!(private.contains("unknown name") && !private.contains("integers"), "{private}");
}
