//! What is refused or reported of rings, operators and patterns written in alg.

use crate::{Folder, alg};

/// Z again, in this category, with these functions besides `from`, `add` and `neg`.
fn declared(category: &str, functions: &str) -> String {
    format!(
        "ring K: {category} {{
    n: Z
    fn from(n: Z) -> Self {{ Self(n) }}
    fn add(u: Self, v: Self) -> Self {{ Self(u.n + v.n) }}
    fn neg(u: Self) -> Self {{ Self(-u.n) }}
    {functions}
}}
"
    )
}

const MUL: &str = "fn mul(u: Self, v: Self) -> Self { Self(u.n*v.n) }";

#[test]
fn a_declaration_must_fit_its_category() {
    for (category, more, words) in [
        ("Domain", "", "div"),
        ("Euclidean", "", "divrem"),
        ("FiniteField", "fn inv(u: Self) -> Self { u }", "element"),
        ("Ring + Ordered", "", "less"),
        ("Ring", "fn sub(u: Self) -> Self { u }", "sub"),
        ("Ring", "fn helper() {}", "_helper"),
        ("Ring", "fn str(u: Self) -> Str { str(changing) }", "`var`"),
    ] {
        let script = format!("var changing = 1\n{}", declared(category, &format!("{MUL}\n{more}")));
        alg(&["-e", &script]).fails(2, &[words]);
    }
}

#[test]
fn what_cannot_be_derived_is_named() {
    for (call, words) in [("sqrt(K(4))", "sqrt"), ("K(4)/K(2)", "fn div"), ("characteristic(K)", "characteristic")] {
        alg(&["-e", &(declared("Ring", MUL) + call)]).fails(1, &[words]);
    }
}

#[test]
fn an_error_is_shown_at_its_line_under_the_built_in() {
    let script = declared("Ring", "fn mul(u: Self, v: Self) -> Self { Self(u.n*v.n + 0 // (u.n - 9)) }")
        + "fn outer() -> K { det(matrix([[K(9), 9], [9, 9]])) }\nouter()";
    Folder::with(&[("a.alg", &script)]).run(&["a.alg"]).fails(1, &["zero", "a.alg:6", "in mul", "in outer"]);
}

#[test]
fn a_broken_law_is_named() {
    for (product, law) in
        [("u.n*abs(v.n)", "commutative"), ("if abs(u.n*v.n) > 6 { u.n*v.n + 1 } else { u.n*v.n }", "associative")]
    {
        let script = declared("Ring", &format!("fn mul(u: Self, v: Self) -> Self {{ Self({product}) }}"));
        alg(&["-e", &(script + "check_laws([K(2), -3, 5])")]).fails(1, &[law, "a = K("]);
    }
}

#[test]
fn a_lawless_ring_ends_in_an_error() {
    let endless = format!("{MUL}\nfn divrem(u: Self, v: Self) -> (Self, Self) {{ (0, u) }}");
    let script = declared("Euclidean", &endless) + "try { gcd(K(4), K(6)) }";
    alg(&["--timeout", "0.3", "-e", &script]).fails(1, &["time limit"]);
    let script = declared("Ring", "fn mul(u: Self, v: Self) -> Self { u^2 }") + "K(2)*K(3)";
    alg(&["-e", &script]).fails(1, &["too deep"]);
}

#[test]
fn a_root_in_what_is_no_field_is_an_error() {
    let split = "ring K: FiniteField {
        a: Z, b: Z
        fn from(n: Z) -> Self { Self(n % 7, 0) }
        fn add(u: Self, v: Self) -> Self { Self((u.a + v.a) % 7, (u.b + v.b) % 7) }
        fn neg(u: Self) -> Self { u*Self(6, 0) }
        fn mul(u: Self, v: Self) -> Self { Self((u.a*v.a + 2*u.b*v.b) % 7, (u.a*v.b + u.b*v.a) % 7) }
        fn inv(u: Self) -> Self { u^47 }
        fn characteristic() -> Z { 7 }
        fn order() -> Z { 49 }
        fn element(k: Z) -> Self { Self(k % 7, k // 7) }
    }
    sqrt(K(3))";
    alg(&["-e", split]).fails(1, &["not the field"]);
}

#[test]
fn a_missing_case_is_shown() {
    for (arms, case) in [
        ("Leaf => 0, Node(Leaf, _) => 1", "Node(Node(_, _), _)"),
        ("Node(_, _) => 1", "Leaf"),
        ("Leaf => 0, Node(_, []) => 1, Node(_, [true, ..]) => 2", "Node(_, [false, ..])"),
        ("Leaf => 0, Node(t, _) if t == Leaf => 1", "Node(_, _)"),
    ] {
        let script = format!("enum T {{ Leaf, Node(T, [Bool]) }}\nfn f(t: T) -> Z {{ match t {{ {arms} }} }}");
        alg(&["-e", &script]).fails(2, &[&format!("`{case}`")]);
    }
}

#[test]
fn an_operator_needs_a_type_of_its_own_module() {
    alg(&["-e", "fn +(a: Str, b: Z) -> Z { b }"]).fails(2, &["struct or an enum"]);
    let main = "use \"m.alg\".{P}\nfn -(a: P) -> P { a }";
    Folder::with(&[("m.alg", "struct P { n: Z }"), ("a.alg", main)]).run(&["a.alg"]).fails(2, &["struct or an enum"]);
    alg(&["-e", "struct P { n: Z }; fn *(a: P, b: P) -> P { a }; P(1)^0"]).fails(1, &["1"]);
}
