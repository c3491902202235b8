//! What people write out of habit from PARI/GP, Sage, Python or Rust, and what alg has for it.

/// What alg has for a name from PARI/GP, Sage or Python.
pub fn advice_for(name: &str) -> Option<&'static str> {
    Some(match name {
        "True" | "False" | "None" => "`true`, `false` and `none`, in lower case",
        "ZZ" | "Int" | "int" | "Integer" => "`Z`",
        "QQ" | "Rational" => "`Q`",
        "String" => "`Str`",
        "Mod" | "IntegerModRing" => "`Zmod(m)(a)`",
        "lift" => "`Z(a)`",
        "range" => "`a..b`",
        "length" | "size" => "`len`",
        "println" | "printf" => "`print`",
        "poldegree" | "deg" => "`degree`",
        "polcoeff" | "polcoef" | "coefficient" => "`coeff`",
        "pollead" | "leading_coefficient" => "`lead`",
        "diff" | "derivative" => "`deriv`",
        "numerator" => "`numer`",
        "denominator" => "`denom`",
        "matdet" | "determinant" => "`det`",
        "bezout" | "gcdext" => "`xgcd`",
        "chinese" | "CRT" => "`crt`",
        "sqrtint" => "`isqrt`",
        "prod" | "vecprod" => "`product`",
        "sorted" | "vecsort" => "`sort`",
        "pow" => "`a^n`, or `powmod(a, n, m)`",
        _ => return None,
    })
}
