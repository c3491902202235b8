# Lehmer's gcd beside Euclid's, on Z and on G. Sizes are in bits; an argument gives more doublings of them.
use gaussian
use integers
use lab

let more = if len(args()) > 0 { parse(Z, args()[0]) } else { 0 }

fn report(claim: Str, r: lab.Table) {
    let row = max([i for i in 0..len(r.sizes) if all(r.columns, |c| c.values[i] != none)])
    let euclid = unwrap(r.columns[0].values[row])
    let gains = ["{c.name} {fixed(euclid/unwrap(c.values[row]), 1)} times" for c in r.columns[1..len(r.columns)]]
    print("{r}\nclaimed: {claim}\nfound at {r.sizes[row]} bits: {join(gains, ", ")} as fast as Euclid")
}

report(
    "both quadratic, and Lehmer faster by the number of steps that one word yields, about 16 here",
    lab.race([4^k for k in 4..8 + more], |n| (random_bits(n), random_bits(n)), [
        ("Euclid", |(a, b)| integers.gcd_euclid(a, b)),
        ("Lehmer", |(a, b)| integers.gcd_lehmer(a, b)),
        ("half-gcd", |(a, b)| integers.gcd_half(a, b)),
    ]),
)

fn gcd_by(divide: fn(G, G) -> (G, G), (a, b): (G, G)) -> G {
    var (a, b) = (a, b)
    while b != 0 { (a, b) = (b, divide(a, b)[1]) }
    normalize(a)
}

fn random_gaussian(n: Z) -> G { random_bits(n) + random_bits(n)*I }

print()
report(
    "on G, approximate quotients are 2 times as fast as exact ones, and Lehmer 8 times",
    lab.race([4^k for k in 4..7 + more], |n| (random_gaussian(n), random_gaussian(n)), [
        ("Euclid", |pair| gcd_by(gaussian.divrem_nearest, pair)),
        ("Lehmer", |(a, b)| gaussian.gcd_lehmer(a, b)),
        ("approximate", |pair| gcd_by(gaussian.divrem_approximate, pair)),
    ]),
)
