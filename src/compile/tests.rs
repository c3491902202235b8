//! The code that the compiler emits.

use std::sync::Arc;

use crate::host::Sealed;
use crate::session::{Mode, Session};

/// The opcodes of the script's function `f`.
fn opcodes(script: &str) -> Vec<String> {
    let listing = Session::new(Arc::new(Sealed)).load(script, Mode::Script).unwrap().disassemble().unwrap();
    let body = listing.split("\n\n").find(|part| part.starts_with("f (")).unwrap();
    body.lines().skip(1).map(|line| line.split_whitespace().nth(3).unwrap().to_owned()).collect()
}

#[test]
fn integers_get_typed_instructions_and_immediates() {
    assert_eq!(
        opcodes("fn f(n: Z) -> Z { if n % 2 == 0 { n // 2 } else { 3*n + 1 } }"),
        ["Mask", "JumpEqualImm", "Shift", "Return", "MulImm", "AddImm", "Return"]
    );
}

#[test]
fn a_loop_takes_one_jump_a_round() {
    assert_eq!(
        opcodes("fn f(n: Z) -> Z { var k = 0; while k < n { k += 3 }; k }"),
        ["Int", "Jump", "AddImm", "JumpLess", "Return"]
    );
}

#[test]
fn a_swap_builds_no_tuple() {
    let code = opcodes("fn f(a: Z, b: Z) -> Z { var (u, v) = (a, b); (u, v) = (v, u % v); u }");
    assert_eq!(code, ["Copy", "Copy", "Copy", "RemInt", "Move", "Move", "Return"]);
}

#[test]
fn a_generic_sum_of_products_changes_its_list_in_place() {
    let code = opcodes("fn f<R: Ring>(a: [R]) -> [R] { var c = a; c[0] += a[1]*a[2]; c }");
    assert_eq!(code, ["Copy", "Int", "Int", "Index", "Int", "Index", "Mul", "AddAt", "Return"]);
}

#[test]
fn a_function_reads_a_global_list_without_copying_it() {
    assert_eq!(opcodes("let table = [1, 2]\nfn f(k: Z) -> Z { table[k] }"), ["Index", "Return"]);
}
