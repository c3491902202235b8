# Henrici's fractions beside the classical ones, on Q and on Q(x). An argument gives more doublings of the size.
use fractions
use lab

let more = if len(args()) > 0 { parse(Z, args()[0]) } else { 0 }

fn compare<R: GcdDomain>(title: Str, sizes: [Z], sample: fn(Z) -> R, claims: (Str, Str)) {
    let fraction = |n: Z| fractions.mul_classical((sample(n), R(1)), (R(1), sample(n)))
    let input = |n: Z| (fraction(n), fraction(n))
    report("Sums in {title}", claims[0], lab.race(sizes, input, [
        ("classical", |(r, s)| fractions.add_classical(r, s)),
        ("Henrici", |(r, s)| fractions.add_henrici(r, s)),
    ]))
    report("Products in {title}", claims[1], lab.race(sizes, input, [
        ("classical", |(r, s)| fractions.mul_classical(r, s)),
        ("Henrici", |(r, s)| fractions.mul_henrici(r, s)),
    ]))
}

fn report(title: Str, claim: Str, r: lab.Table) {
    let times = zip(r.columns[0].values, r.columns[1].values)
    let gains = [fixed(unwrap(slow)/unwrap(fast), 1) for (slow, fast) in times if slow != none and fast != none]
    print("{title}\n{r}\ngain claimed: {claim}; found: {join(gains, ", ")}\n")
}

compare("Q, by bits", [1000*2^k for k in 1..=3 + more], random_bits, ("about 3", "2 to 4"))
ring P = Z[x]
compare("Q(x), by degree", [2^k for k in 4..=6 + more], |n| random_poly(P, n, 32), ("more than in Q", "about 8"))
print("The 8 assumes a gcd that costs n^4. The built-in one is modular, and soon sees that there is nothing to cancel.")
