//! What native code must leave as it is: errors with their calls, limits, deep recursion and threads.

use crate::{Folder, Ran};

/// The run with native code forced, which must be the same as that without.
#[track_caller]
fn either_way(args: &[&str], input: &str) -> Ran {
    let folder = Folder::with(&[("input", input)]);
    let [off, always] = ["off", "always"].map(|native| {
        let input = std::fs::File::open(folder.0.path().join("input")).unwrap();
        Ran::from(folder.command(args).env("ALG_NATIVE", native).stdin(input).output().unwrap())
    });
    assert_eq!((off.status, &off.out, &off.err), (always.status, &always.out, &always.err));
    always
}

#[test]
fn an_error_names_the_calls_that_were_inlined_or_native() {
    let code = "fn leaf(xs: [Z], k: Z) -> Z { xs[k] }
fn deep(n: Z, k: Z) -> Z { if n == 0 { map([k], |j| leaf([0; 300], j))[0] } else { 1 + deep(n - 1, k) } }
for k in 0..400 { let _ = deep(3, k) }";
    let ran = either_way(&["-e", code], "");
    ran.fails(1, &["index 300", "<code>:1:", "in leaf, called at <code>:2:", "in deep, called at <code>:3:"]);
    assert_eq!(ran.err.matches("in deep").count(), 4);
}

#[test]
fn recursion_goes_as_deep_and_ends_at_the_same_call() {
    let depth = "fn depth(n: Z) -> Z { if n == 0 { 0 } else { 1 + depth(n - 1) } }";
    either_way(&["-e", &format!("{depth}; depth(300_000)")], "").prints("300000\n");
    either_way(&["--max-memory", "4G", "-e", &format!("{depth}; depth(-1)")], "")
        .fails(1, &["more than 4000000 calls"]);
}

#[test]
fn a_built_in_may_move_the_stack_under_native_code() {
    let code = "fn depth(n: Z) -> Z { if n == 0 { 0 } else { 1 + depth(n - 1) } }
fn outer(n: Z, k: Z) -> Z { if n == 0 { sort_by([k*k], depth)[0] } else { n + outer(n - 1, k) } }
sum([outer(3, k) for k in 0..100])";
    either_way(&["-e", code], "").prints(&format!("{}\n", 600 + 99 * 100 * 199 / 6));
}

#[test]
fn every_kind_of_loop_can_be_stopped() {
    for work in [
        "var k = 0; while true { k = (k + 1) % 7 }",
        "for a in 0..2^62 { for b in 0..2^62 {} }",
        "for a in 0..2^62 { for b in 1..9 { for c in 1..9 {} } }",
        "fn f(n: Z) -> Z { if n < 2 { n } else { f(n - 1) + f(n - 2) } }; f(90)",
    ] {
        let output = Folder::with(&[]).command(&["--timeout", "1", "-e", work]).env("ALG_NATIVE", "always").output();
        Ran::from(output.unwrap()).fails(1, &["time limit", "<code>:1:"]);
    }
}

#[test]
fn workers_share_code_and_still_cancel_and_refuse() {
    let triangles = "par_map(0..200, |n| { var s = 0; for k in 0..=n { s += k }; s - n*(n + 1) // 2 }) == [0; 200]";
    either_way(&["--threads", "4", "-e", triangles], "").prints("true\n");
    let cancelled = "par_map([0, 1], |n| { var k = 0; while k < 1000 or n == 1 { k += 1 }; 1 // n })";
    either_way(&["--threads", "2", "--timeout", "60", "-e", cancelled], "").fails(1, &["division by zero"]);
    let assigning = "var count = 0; fn f(n: Z) -> Z { for k in 0..n { if k > 5 { count += 1 } }; n }
let fs = [f]; let _ = f(500); par_map([500], |n| fs[0](n))";
    assert!(either_way(&["-e", assigning], "").err.contains("assign"));
}

#[test]
fn a_replaced_function_is_not_left_inlined() {
    let input = "fn f(k: Z) -> Z { 1 }\nfn g() -> Z { sum([f(k) for k in 0..500]) }\ng()\nfn f(k: Z) -> Z { 2 }\ng()\n";
    either_way(&[], input).prints("500 : Z\n1000 : Z\n");
}

#[test]
fn counts_are_those_of_the_interpreter() {
    let code = "ring C = Counted(GF(7)); let c = cost(C, || { var s = C(2); for _ in 0..300 { s = s*s + s }; s }); (c.add, c.mul)";
    either_way(&["-e", code], "").prints("(300, 300)\n");
}

#[test]
#[cfg(feature = "native")]
fn a_timing_is_dropped_if_the_compiler_ran_even_in_vain() {
    for work in ["s += k", "s += len(str(2^(200 + k % 2)))"] {
        let code = format!(
            "fn f(n: Z) -> Z {{ var s = 0; for k in 0..n {{ {work} }}; s }}
let kept = [_seconds(f, 20_000, 1) != none for _ in 0..30]; (kept[0], last(kept))"
        );
        let output = Folder::with(&[]).command(&["-e", &code]).env_remove("ALG_NATIVE").output();
        Ran::from(output.unwrap()).prints("(false, true)\n");
    }
}
