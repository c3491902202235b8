# An inverse modulo a prime, by Fermat's theorem and by Euclid's algorithm. Sizes are the bits of the prime;
# an argument gives more doublings of them.
use integers.{gcd_euclid}
use lab
use modular.{inv_euclid, inv_fermat}
use powers.{left_to_right}

let more = if len(args()) > 0 { parse(Z, args()[0]) } else { 0 }
let sizes = [35*2^k for k in 0..=5 + more]

# A random prime: next to a power of 2, Fermat's exponent p - 2 would have hardly any set bits to pay for.
let moduli = to_map([(bits, next_prime(2^(bits - 1) + random_bits(bits - 1))) for bits in sizes])

# The products modulo p of Fermat's power, and Euclid's divisions, for one inverse on average.
fn steps(bits: Z) -> (Q, Q) {
    let p = moduli[bits]
    let residues = [random(1..p) for _ in 0..20]
    ring M = Counted(Zmod(p))
    ring C = Counted(Z)
    let divisions = cost(C, || [gcd_euclid(C(p), C(a)) for a in residues]).div
    (cost(M, || left_to_right(M(residues[0]), p - 2)).mul, divisions/len(residues))
}

let (products, divisions) = steps(last(sizes))
print(lab.verdict(
    "for n bits, Fermat takes about 1.5*n products and Euclid about 0.58*n divisions",
    "{products/last(sizes):.2}*n and {divisions/last(sizes):.2}*n",
    abs(products/last(sizes) - 1.5) < 0.1 and abs(divisions/last(sizes) - 0.58) < 0.05,
    "Both are averages, and this is one prime.",
))

let r = lab.race(sizes, |bits| (random(1..moduli[bits]), moduli[bits]), [
    ("Fermat", |(a, p)| inv_fermat(a, p)),
    ("Euclid", |(a, p)| inv_euclid(a, p)),
])
print("\nThe time of an inverse.\n{r}\n")

let gain = unwrap(r.columns[0].values[0])/unwrap(r.columns[1].values[0])
let (products, divisions) = steps(35)
print(lab.verdict(
    "at 35 bits, on a DEC-10, Euclid is about 90 times as fast",
    "{gain:.1} times",
    gain > 45,
    "At 35 bits it is {products} products against {round(divisions)} divisions, a ratio of " +
    "{products/divisions:.1}. The rest is the price of a step. Euclid's numbers fit a word, and a product of two " +
    "residues does not. To give 90, such a product must have cost {round(90*divisions/products)} of Euclid's steps " +
    "on that machine. Here it costs {gain*divisions/products:.1}.",
))

let (fermat, euclid) = (r.columns[0].exponent ?? 0, r.columns[1].exponent ?? 0)
print("\n" + lab.verdict(
    "Fermat's time has the exponent 3, and Euclid's about 2",
    "{fermat:.2} and {euclid:.2}",
    abs(fermat - 3) < 0.25 and abs(euclid - 2) < 0.25,
    "Both take n steps. The claim has a product cost n^2, and one of Euclid's steps n. But these numbers are only " +
    "a few words long, and a step costs mostly its call, which does not grow. The exponents rise with the size.",
))

print("\n" + lab.verdict(
    "the inverse of b modulo p is b^(p - 1)",
    "modulo 101, 3^100 is {powmod(3, 100, 101)}, and the inverse of 3 is 3^99 = {powmod(3, 99, 101)}",
    3*powmod(3, 100, 101) % 101 == 1,
    "A slip in the paper. By Fermat's theorem b^(p - 1) is 1, so the inverse is b^(p - 2).",
))
