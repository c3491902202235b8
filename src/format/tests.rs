use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn formatted(text: &str) -> String {
    format(FileId(0), text).unwrap_or_else(|errors| panic!("{text}: {errors:?}"))
}

/// All that the parser sees.
fn meaning(text: &str) -> Vec<(Token, String)> {
    let mut lexemes = lexer::scan(FileId(0), text).lexemes;
    layout::apply(&mut lexemes, text);
    lexemes.iter().map(|&lexeme| (lexeme.token, spelling(lexeme, text).to_owned())).collect()
}

const STANDARD: &str = r#"#!/usr/bin/env alg
use polynomials.{horner, shift_split}
struct Point<F: Field + Ordered> { x: F, y: F?? }

## Doubles.
fn twice<R: Ring>(ring R[..], f: fn(R) -> R?,
    g: [R]) -> R?? {
    let total = -3*x^-2 + 1/2 - (a - -b)*c % m +
        a // b * c
    if a < b and
        not (b > c) {
        return
    }
    # otherwise
    else {}
    let table = map(xs, |(a, _), b: Z| {
        [k^2 for k in 0..=n if k % 2 == 1]
    })
    let sign =
        if a { 1 } else if b {
            f(|| -1, [0; n], "a  {1+2}")[0].x ?? 0; 2
        }
    matrix([
        [1, 2],  # first
        [3, 4],  # second
    ])
}
enum Tree<R: Ring> { Leaf, Node(R, [Tree(R)]) }
type Row = [Z]
ring Mine<R: Ring>(ring R, d: Z): Ring + Ordered {
    a: R, b: R
    fn from(c: R) -> Self { Self(c, 0) }
}
fn -<R: Ring>(a: Tree(R), b: Tree(R)) -> Tree(R) {
    match (a, b) {
        (Leaf, t) | (t, Leaf) if t not in seen => t
        (Node(-1, [first, ..rest]), _) => try { b } ?? return a
    }
}
ring P = Z[x; 1 << 2]
n >>= len(xs[1..] + xs[..n - 1])
print(1)    #=> 1
print(1/2)  #=> 1/2
"#;

#[test]
fn the_standard_style_is_kept() {
    assert_eq!(formatted(STANDARD), STANDARD);
}

#[test]
fn other_styles_become_the_standard() {
    assert_eq!(
        formatted("\n\nlet f=3 · x ** 2−1 # c  \n\n\n\nif(a){\n\n\tb\n\n  }"),
        "let f = 3*x^2 - 1  # c\n\nif (a) {\n    b\n}\n"
    );
    let flat: String = STANDARD.lines().map(|line| format!("{}\n", line.trim().replace('*', " * "))).collect();
    assert_eq!(formatted(&flat), STANDARD);
    assert_eq!(formatted(" \n"), "");
    assert!(format(FileId(0), "let = 1").is_err());
}

/// Texts that are mostly programs, with any white space between their tokens.
fn program() -> impl Strategy<Value = String> {
    const FORMS: [&str; 22] = [
        "A + B",
        "A - B",
        "A * B",
        "A // B",
        "A / B",
        "A ** B",
        "- A",
        "( A .. B )",
        "( A ?? B )",
        "A ? ?",
        "A . f",
        "A ( B , )",
        "A [ .. ]",
        "( A < B )",
        "( | a , b : Z | A )",
        "( | | A )",
        "{ let a : A ? = B ; }",
        "( not A )",
        "if A { B } else { }",
        "[ A for k in B ]",
        "{ fn f < R > ( a : A ) -> B ? { } }",
        "{ ring P = A \n B }",
    ];
    let leaf = prop::sample::select(vec!["x", "1", "2.5", "test", "\"s{1}\""]).prop_map(String::from);
    let tree = leaf.prop_recursive(4, 24, 2, |inner| {
        (prop::sample::select(&FORMS[..]), inner.clone(), inner)
            .prop_map(|(form, a, b)| form.replace('A', &a).replace('B', &b))
    });
    let gap = prop_oneof![12 => Just(" "), 2 => Just("\t "), 1 => Just("\n"), 1 => Just(" # c\n\n\n")];
    (tree, prop::collection::vec(gap, 16)).prop_map(|(text, gaps)| {
        text.split(' ').zip(gaps.iter().cycle()).flat_map(|(token, gap)| [token, gap]).collect()
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn formatting_is_idempotent_and_keeps_meaning_and_comments(text in program()) {
        if let Ok(once) = format(FileId(0), &text) {
            prop_assert_eq!(meaning(&once), meaning(&text), "{}", once);
            prop_assert_eq!(once.matches("# c").count(), text.matches("# c").count());
            prop_assert_eq!(formatted(&once), once);
        }
    }
}
