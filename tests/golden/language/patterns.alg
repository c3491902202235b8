enum Term<R: Ring> { Constant(R), Variable, Sum([Term(R)]), Power(Term(R), Z) }
struct Pair { first: Z, second: Str }

fn value<R: Ring>(term: Term(R), at: R) -> R {
    match term {
        Constant(c) => c
        Variable => at
        Sum([]) => 0
        Sum([first, ..rest]) => value(first, at) + value(Sum(rest), at)
        Power(_, 0) => 1
        Power(base, n) => value(base, at)^n
    }
}

test "a generic enum" {
    let term = Power(Sum([Variable, Constant(1/2), Power(Variable, 0)]), 2)
    assert(value(term, 1) == 25/4 and str(term) == "Power(Sum([Variable, Constant(1/2), Power(Variable, 0)]), 2)")
    assert(len(set([term, Variable, term])) == 2)
}

fn describe(input: (Pair?, [Bool])) -> Str {
    match input {
        (none, []) | (none, [_, ..]) => "nothing"
        (some(Pair(-1, name)), []) => "small {name}"
        (some(Pair(n, "big")), [true, _]) if n > 9 => "big"
        (some(_), [flag, ..rest]) => "{flag} and {len(rest)} more"
        (some(Pair(n, _)), []) => str(n)
    }
}

test "the first arm that fits" {
    assert(describe((none, [true])) == "nothing")
    assert(describe((some(Pair(-1, "one")), [])) == "small one")
    assert(describe((some(Pair(10^30, "big")), [true, false])) == "big")
    assert(describe((some(Pair(9, "big")), [true, false])) == "true and 1 more")
    assert(describe((some(Pair(9, "")), [])) == "9")
}

enum Chain { End, Link(Chain), Fork([Chain]) }

test "deep values are compared, hashed and freed" {
    var (a, b) = (End, End)
    for k in 0..300_000 { (a, b) = if k % 2 == 0 { (Link(a), Link(b)) } else { (Fork([a]), Fork([b])) } }
    assert(a == b and Link(a) != b and b in set([a]))
}

fn other(pair: (Z, Z)) -> Z {
    match pair {
        (0, n) | (n, 0) => n
        (a, b) | (b, a) if a == 2*b => -b
        _ => 0
    }
}

test "alternatives bind the same names, and each meets the guard" {
    assert(map([(0, 5), (7, 0), (6, 3), (4, 8), (1, 1)], other) == [5, 7, -3, -4, 0])
}
