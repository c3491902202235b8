//! Output, errors, optionals and the clock.

use super::{Builtin, fail, ok, operators, show};

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "print",
        signature: "<T>(values: T)",
        doc: "Prints any number of values on one line, separated by spaces. Cost: near linear in the text.\n
    print(1/2, [1, 2], \"a\")  #=> 1/2 [1, 2] a",
        run: operators::print,
    },
    Builtin {
        name: "show",
        signature: "<T>(value: T)",
        doc: "Displays a value in a notebook or the playground: as a formula, or as an experiment's table and plot.
Elsewhere it prints the value. Cost: near linear in the text.\n
    for n in 1..=2 { show(1/2^n) }
    #=> 1/2
    #=> 1/4",
        run: show::show,
    },
    Builtin {
        name: "str",
        signature: "<T>(value: T) -> Str",
        doc: "The text that `print` shows. Cost: near linear in the text.\n
    print(len(str(2^100)))  #=> 31",
        run: |call| ok(operators::joined(call, "")?),
    },
    Builtin {
        name: "assert",
        signature: "(condition: Bool)",
        doc: "Fails unless the condition holds, and shows both sides of a comparison. Cost: that of the condition.\n
    assert(2^10 > 10^3)",
        run: |call| if call.args[0].flag()? { ok(()) } else { fail("assertion failed") },
    },
    Builtin {
        name: "assert",
        signature: "(condition: Bool, message: Str)",
        doc: "The same with a message. Cost: the message is built only on failure.\n
    assert(is_prime(7), \"the modulus must be prime\")",
        run: |call| if call.args[0].flag()? { ok(()) } else { fail(call.text(1)?) },
    },
    Builtin {
        name: "error",
        signature: "(message: Str) -> Never",
        doc: "Ends the run with this message and status 1. It can stand where any value is needed. Cost: constant.\n
    fn half(n: Z) -> Z { if n % 2 == 0 { n // 2 } else { error(\"{n} is odd\") } }
    print(half(6))  #=> 3",
        run: |call| fail(call.text(0)?),
    },
    Builtin {
        name: "some",
        signature: "<T>(value: T) -> T?",
        doc: "The optional that holds a value; `none` holds none. Cost: constant.\n
    print(some(3) ?? 0, none ?? 0)  #=> 3 0",
        run: |call| ok(Some(call.take(0))),
    },
    Builtin {
        name: "unwrap",
        signature: "<T>(optional: T?) -> T",
        doc: "The value inside an optional; an error for `none`. Cost: constant.\n
    print(unwrap(try_div(6, 3)))  #=> 2",
        run: |call| call.list(0)?.first().cloned().map_or_else(|| fail("`unwrap` was given `none`"), Ok),
    },
    Builtin {
        name: "clock",
        signature: "() -> Float",
        doc: "Wall-clock seconds since the run began. Cost: constant.\n
    let start = clock()
    print(clock() >= start)  #=> true",
        run: |call| ok(call.vm.seconds_running()?),
    },
];
