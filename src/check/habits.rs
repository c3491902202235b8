//! What people write out of habit from PARI/GP, Sage, Python or Rust, and what alg has for it.

use crate::ir::types::Type;

pub enum Advice {
    /// A built-in or a type of another name.
    Name(&'static str),
    Form(&'static str),
}

pub fn advice_for(name: &str) -> Option<Advice> {
    own_name(name).map(Advice::Name).or_else(|| own_form(name).map(Advice::Form))
}

fn own_name(name: &str) -> Option<&'static str> {
    Some(match name {
        "ZZ" | "Int" | "int" | "Integer" | "BigInt" | "i32" | "i64" | "u32" | "u64" | "usize" => "Z",
        "QQ" | "Rational" | "Fraction" => "Q",
        "String" => "Str",
        "bool" => "Bool",
        "f64" | "RR" | "RDF" => "Float",
        "FiniteField" => "GF",
        "HashMap" | "Dict" => "Map",
        "HashSet" => "Set",
        "NumberField" => "Extension",
        "FractionField" => "Frac",
        "PowerSeriesRing" => "Series",
        "length" | "size" | "cardinality" => "len",
        "println" | "printf" => "print",
        "to_string" | "repr" => "str",
        "poldegree" | "deg" => "degree",
        "polcoeff" | "polcoef" | "coefficient" => "coeff",
        "coefficients" | "Vecrev" => "coeffs",
        "pollead" | "leading_coefficient" | "lc" => "lead",
        "diff" | "derivative" => "deriv",
        "intformal" | "integrate" => "integral",
        "subs" | "substitute" => "subst",
        "polresultant" => "resultant",
        "poldisc" => "discriminant",
        "polisirreducible" => "is_irreducible",
        "polinterpolate" | "lagrange_polynomial" => "interpolate",
        "polrootsmod" => "roots",
        "factormod" | "factorint" => "factor",
        "numerator" => "numer",
        "denominator" => "denom",
        "matdet" | "determinant" => "det",
        "matrank" => "rank",
        "matid" | "identity_matrix" => "identity",
        "matker" | "right_kernel" | "nullspace" => "kernel",
        "matsolve" | "solve_right" => "solve",
        "mathnf" => "hermite_form",
        "matsnf" => "smith_form",
        "qflll" | "LLL" => "lll",
        "echelon_form" => "rref",
        "dot_product" => "dot",
        "bezout" | "gcdext" => "xgcd",
        "divmod" | "quo_rem" => "divrem",
        "chinese" | "CRT" => "crt",
        "sqrtint" => "isqrt",
        "sqrtnint" | "nth_root" => "iroot",
        "isprime" => "is_prime",
        "issquare" => "is_square",
        "nextprime" => "next_prime",
        "precprime" | "previous_prime" => "prev_prime",
        "eulerphi" | "totient" => "euler_phi",
        "znorder" => "multiplicative_order",
        "znlog" | "discrete_log" => "dlog",
        "znprimroot" | "primitive_root" | "multiplicative_generator" => "primitive_element",
        "power_mod" => "powmod",
        "inverse" => "inv",
        "legendre_symbol" | "jacobi_symbol" => "jacobi",
        "comb" => "binomial",
        "nbits" => "bit_length",
        "bitand" => "bit_and",
        "bitor" => "bit_or",
        "bitxor" => "bit_xor",
        "bittest" => "bit",
        "prod" | "vecprod" => "product",
        "vecsum" => "sum",
        "vecmax" => "max",
        "vecmin" => "min",
        "sorted" | "vecsort" => "sort",
        "reversed" | "rev" => "reverse",
        "apply" => "map",
        "select" => "filter",
        "index" | "position" => "index_of",
        "step_by" => "step",
        "startswith" => "starts_with",
        "strip" => "trim",
        "setunion" => "union",
        "setintersect" => "intersection",
        "setminus" => "difference",
        "randint" | "randrange" | "random_element" => "random",
        "set_random_seed" | "setrand" => "seed",
        "panic" => "error",
        _ => return None,
    })
}

fn own_form(name: &str) -> Option<&'static str> {
    Some(match name {
        "True" | "False" | "None" | "Some" | "null" | "nil" => {
            "alg has `true`, `false`, `none` and `some(v)`, in lower case"
        }
        "Mod" | "IntegerModRing" | "Integers" => "the residue of a modulo m is `Zmod(m)(a)`",
        "inverse_mod" => "write `powmod(a, -1, m)`",
        "lift" => "write `Z(a)`",
        "range" | "srange" | "xrange" => "write `a..b`, or `step(a..b, k)`",
        "pow" => "write `a^n`, or `powmod(a, n, m)`",
        "list" => "write `[v for v in xs]`; a list type is `[Z]`",
        "Vec" | "List" => "a list type is `[Z]`, and a polynomial's coefficients are `coeffs(f)`",
        "Option" | "Optional" => "an optional type is `Z?`",
        "dict" => "write `new_map()`, or `to_map(pairs)`",
        "concat" => "write `xs + ys`",
        "copy" | "deepcopy" => "every value is a copy already: write `var b = a`",
        "PolynomialRing" | "polygen" => "declare it with its variables: `ring P = Q[x]`, `ring P = Q[x; n]`",
        "self" => "a function names all its parameters: `fn add(u: Self, v: Self) -> Self`",
        "Self" => "`Self` stands only in the body of a ring: write the type's name",
        "pass" => "a block may be empty: `{}`",
        "assert_eq" => "write `assert(a == b)`",
        _ => return None,
    })
}

/// The same for `value.name`.
pub fn method_advice(name: &str, of: &Type) -> Option<&'static str> {
    Some(match (of, name) {
        (Type::List(_), "append" | "push_back") => "write `push`",
        (Type::List(_), "extend") => "write `xs += ys`",
        (Type::List(_), "popleft" | "pop_front") => "write `xs.remove(0)`",
        (Type::List(_), "swap") => "write `(xs[i], xs[j]) = (xs[j], xs[i])`",
        (Type::List(_), "sort" | "reverse") => "these give a new list: write `xs = sort(xs)` or `xs = reverse(xs)`",
        (Type::Set(_), "add") => "write `insert`",
        (Type::Set(_), "discard") => "write `remove`",
        (Type::Map(_), "items") => "run over the map itself: `for (k, v) in m`",
        (Type::Map(_), "contains_key" | "has_key") => "write `key in m`",
        (Type::Optional(_), "unwrap_or") => "write `optional ?? fallback`",
        (Type::Optional(_), "is_some" | "is_none") => "write `optional != none` or `optional == none`",
        (Type::Matrix(_), "nrows" | "ncols") => "write `shape(m)`",
        (Type::List(_) | Type::Set(_) | Type::Map(_) | Type::Str, "is_empty") => "write `len(…) == 0`",
        (Type::Str, "chars") => "run over the string itself: `for c in s`",
        (_, "iter" | "into_iter") => "`for`, `map` and `filter` take the list itself",
        (_, "clone" | "copy") => "every value is a copy already: leave it out",
        (_, "is_zero") => "write `a == 0`",
        (_, "pow") => "write `a^n`",
        _ => return None,
    })
}
