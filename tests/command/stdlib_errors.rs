//! A broken precondition of a standard library function is an error that names it, reported at the user's call.

use crate::Folder;

/// A module, a call, and words of its error. `x` is in `Z[x]`, and `t` in `GF(7)[t]`.
const CASES: &[(&str, &str, &str)] = &[
    ("radix", "from_int(5, 1)", "the base must be at least 2"),
    ("radix", "convert_by_dividing([1], 10, 0)", "the base must be at least 2"),
    ("radix", "add([10], [1], 10)", "the digit 10 is out of range"),
    ("radix", "mul_karatsuba([1], [1, -1], 10)", "one sign"),
    ("radix", "compare([1], [-1, 1])", "one sign"),
    ("radix", "mul_toom([1], [1], 10, 0)", "r must be at least 1"),
    ("radix", "divrem_school([1], [0], 10)", "division by zero"),
    ("integers", "divrem_newton(1, 0)", "division by zero"),
    ("integers", "divrem_blockwise(0, 0)", "division by zero"),
    ("powers", "left_to_right(2, -1)", "a negative exponent needs a unit"),
    ("fractions", "add_henrici((0, 0), (1, 2))", "denominator"),
    ("fractions", "fixed_slash(1000, 10)", "too large"),
    ("fractions", "floating_slash(1/3, 1)", "at least 2 bits"),
    ("modular", "inv_euclid(4, 6)", "share the factor 2"),
    ("modular", "inv_fermat(14, 7)", "no inverse"),
    ("modular", "inv_fermat(2, 15)", "not prime"),
    ("modular", "crt_tree([1, 1], [4, 6])", "pairwise coprime"),
    ("modular", "crt_garner([1], [3, 5])", "each modulus needs one residue"),
    ("modular", "sieve_primes(10, -1)", "negative"),
    ("gaussian", "divrem_approximate(0, 0)", "division by zero"),
    ("polynomials", "mul_fft(t^2, t^2)", "no root of unity of order 8"),
    ("polynomials", "pow_fft(t, -1)", "negative"),
    ("polynomials", "pow_interpolate(t + 1, 7)", "characteristic 7"),
    ("polynomials", "divrem_classical(x^2, 2*x)", "not a unit"),
    ("polynomials", "trial_div(x, 0)", "division by zero"),
    ("polynomials", "shift_shaw_traub(Zmod(4)[y](x^2), 2)", "zero divisor"),
    ("sparse", "pow_binomial(x, -1)", "negative"),
    ("factored", "idgcd([(x, -1)], [(x, 1)])", "negative exponent"),
    ("factored", "expand([(0*x, -1)])", "division by zero"),
    ("series", "div_classical([1], [0, 1], 3)", "constant term is zero"),
    ("series", "pow_miller([0, 1], 1/2, 3)", "x^(1/2)"),
    ("series", "pow_miller([2, 1], 1/2, 3)", "needs a root"),
    ("series", "revert_lagrange(coeffs(t + t^2), 9)", "characteristic 7"),
    ("series", "revert_lagrange([0, 0, 1], 3)", "linear term is zero"),
    ("fields", "zech_table(GF(7)(2))", "not a primitive element"),
    ("fields", "product_table([t, 2*t], t^2 + 1)", "linearly dependent"),
    ("fields", "inv_poly(t + 1, t^2 - 1)", "zero divisor"),
    ("padics", "add([5], [1], 5)", "the digit 5 is out of range"),
    ("padics", "div([1, 1], [0, 1], 5)", "not a unit"),
    ("padics", "hensel_lift(x^2 + 1, 1, 5, 3)", "not a root"),
    ("padics", "hensel_lift(x^2 + 1, 1, 2, 3)", "not a simple root"),
    ("lab", "exponent([2, 2], [1, 3])", "two different sizes"),
    ("lab", "exponent([1, 2], [1, 10^400])", "fit a float"),
    ("lab", "exponent([1, 2], [0, 3])", "positive"),
    ("lab", r#"table([1, 2], [("a", [1])])"#, "a needs one value for each size"),
    ("lab", r#"race([1, 7], |n| [n], [("a", |v| v[0]), ("b", |v| 1)])"#, "the input is [7]"),
    ("lab", r#"count(Counted(Z), [2], |n| n, [("a", |n| n), ("b", |n| 1)], |c| c.mul)"#, "a and b disagree"),
    ("lab", r#"plot(lab.table([1], [("a", [0])]), "a.svg")"#, "needs a positive value"),
    ("lab", r#"csv(lab.table([1], [("a", [1])]), "missing/a.csv")"#, "cannot write `missing/a.csv`"),
];

#[test]
fn errors_name_their_cause_at_the_call() {
    for (module, call, words) in CASES {
        let script = format!("use {module}\nring P = Z[x]; ring T = GF(7)[t]\nlet _ = {module}.{call}\n");
        Folder::with(&[("mine.alg", &script)]).run(&["mine.alg"]).fails(1, &[words, "mine.alg:3:"]);
    }
}
