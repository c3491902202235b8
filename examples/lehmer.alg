# Lehmer's gcd beside Euclid's, on Z and on G. Sizes are in bits; an argument gives more doublings of them.
use gaussian
use integers
use lab

let more = if len(args()) > 0 { parse(Z, args()[0]) } else { 0 }

# How many times as fast as the first entrant each one is, at the largest size that all have run.
fn gains(r: lab.Table) -> [Float] {
    let row = max([i for i in 0..len(r.sizes) if all(r.columns, |c| c.values[i] != none)])
    [unwrap(r.columns[0].values[row])/unwrap(c.values[row]) for c in r.columns]
}

# Euclid's divisions for each of Lehmer's rounds.
fn steps_per_round(a: Z, b: Z) -> Q {
    ring C = Counted(Z)
    var (g, h, rounds) = (max(a, b), min(a, b), 0)
    while h != 0 {
        let (u, v, s, t) = integers.cosequences(g, h)
        (g, h) = if v == 0 { (h, g % h) } else { (u*g + v*h, s*g + t*h) }
        rounds += 1
    }
    cost(C, || integers.gcd_euclid(C(a), C(b))).div/rounds
}

let r = lab.race([2^k for k in 13..=16 + more], |n| (random_bits(n), random_bits(n)), [
    ("Euclid", |(a, b)| integers.gcd_euclid(a, b)),
    ("Lehmer", |(a, b)| integers.gcd_lehmer(a, b)),
    ("half-gcd", |(a, b)| integers.gcd_half(a, b)),
])
let (steps, gain) = (steps_per_round(random_bits(20_000), random_bits(20_000)), gains(r)[1])
print("On Z.\n{r}\n")
print(lab.verdict(
    "Lehmer is as many times as fast as the leading words yield steps; counted here, that is {steps:.1}",
    "{gain:.1} times as fast",
    abs(gain/steps - 1) < 0.25,
    "The claim takes a round of Lehmer's to cost as much as a step of Euclid's. But a round makes four products " +
    "and two sums of long numbers, and must first find its steps. Here it costs {steps/gain:.1} steps.",
))
let (euclid, lehmer) = (r.columns[0].exponent ?? 0, r.columns[1].exponent ?? 0)
print("\n" + lab.verdict(
    "both are quadratic",
    "the exponents {euclid:.2} and {lehmer:.2}",
    abs(euclid - 2) < 0.2 and abs(lehmer - 2) < 0.2,
    "Only the passes over the long numbers are quadratic. Finding the steps is linear, and a pass handles 64 bits " +
    "at once, so the linear part counts up to great sizes; most of all for Lehmer, who has few passes left. " +
    "That lowers an exponent. One above 2 is noise.",
))

fn gcd_by(divide: fn(G, G) -> (G, G), (a, b): (G, G)) -> G {
    var (a, b) = (a, b)
    while b != 0 { (a, b) = (b, divide(a, b)[1]) }
    normalize(a)
}

fn random_gaussian(n: Z) -> G { random_bits(n) + random_bits(n)*I }

let r = lab.race([2^k for k in 10..=13 + more], |n| (random_gaussian(n), random_gaussian(n)), [
    ("exact", |pair| gcd_by(gaussian.divrem_nearest, pair)),
    ("approximate", |pair| gcd_by(gaussian.divrem_approximate, pair)),
    ("Lehmer", |(a, b)| gaussian.gcd_lehmer(a, b)),
])
let gain = gains(r)
print("\nOn G.\n{r}\n")
print(lab.verdict(
    "approximate quotients make Euclid 2 times as fast, and Lehmer's method 8 times",
    "{gain[1]:.1} and {gain[2]:.1} times",
    abs(gain[1]/2 - 1) < 0.25 and abs(gain[2]/8 - 1) < 0.25,
    "These gains are no constants. An exact quotient multiplies numbers of full length, where the other two " +
    "methods only multiply by short ones, so both gains grow with the size. The claim holds near one size only.",
))
