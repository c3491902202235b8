# One job of a sweep. For each prime p among its arguments it prints a row of CSV: p, the number of monic cubics over
# GF(p) that are irreducible, and the number with a repeated factor. Theory says (p^3 - p)/3 and p^2.

fn row(p: Z) -> Str {
    ring P = GF(p)[x]
    var (irreducible, repeated) = (0, 0)
    for n in 0..p^3 {
        let f = x^3 + (n // p^2)*x^2 + (n // p)*x + n
        if is_irreducible(f) { irreducible += 1 }
        if discriminant(f) == 0 { repeated += 1 }
    }
    "{p},{irreducible},{repeated}"
}

for arg in args() { print(row(parse(Z, arg))) }

test "the counts are those of the theory" {
    for p in [2, 3, 5, 7] { assert(row(p) == "{p},{(p^3 - p)/3},{p^2}") }
}
