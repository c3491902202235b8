# Henrici's fractions beside the classical ones, on Q and on Q(x). An argument gives more doublings of the size.
#
# A classical operation takes one gcd of double length. Henrici's sum takes one of single length, and his product
# two. So the gain depends on how fast the cost of a gcd grows, and on how it compares with that of the products.
use fractions
use lab
use polynomials.{gcd_primitive}

let more = if len(args()) > 0 { parse(Z, args()[0]) } else { 0 }
ring P = Z[x]

# Polynomials whose gcd is a remainder sequence, which has the cost n^4 that the claim assumes.
ring ByRemainders<R: GcdDomain>(ring R[y]): GcdDomain {
    f: R[y]
    fn from(f: R[y]) -> Self { Self(f) }
    fn add(u: Self, v: Self) -> Self { Self(u.f + v.f) }
    fn neg(u: Self) -> Self { Self(-u.f) }
    fn mul(u: Self, v: Self) -> Self { Self(u.f*v.f) }
    fn div(u: Self, v: Self) -> Self? { some(Self(try_div(u.f, v.f) ?? return none)) }
    fn gcd(u: Self, v: Self) -> Self { Self(gcd_primitive(u.f, v.f)) }
    fn unit(u: Self) -> Self { Self(divexact(normalize(lead(u.f)), lead(u.f))) }
}

# The second entrant's gain over the first, at the largest size that both have run.
fn gain(r: lab.Table) -> Float {
    let times = zip(r.columns[0].values, r.columns[1].values)
    last([unwrap(slow)/unwrap(fast) for (slow, fast) in times if slow != none and fast != none])
}

# Prints the race, and gives Henrici's gain and what doubling the length does to the time of a gcd.
fn race<R: GcdDomain>(title: Str, is_sum: Bool, sizes: [Z], sample: fn(Z) -> R) -> (Float, Float) {
    let fraction = |n: Z| fractions.mul_classical((sample(n), R(1)), (R(1), sample(n)))
    let r = lab.race(sizes, |n| (fraction(n), fraction(n)), [
        ("classical", |(r, s)| if is_sum { fractions.add_classical(r, s) } else { fractions.mul_classical(r, s) }),
        ("Henrici", |(r, s)| if is_sum { fractions.add_henrici(r, s) } else { fractions.mul_henrici(r, s) }),
    ])
    print("{title}\n{r}")
    let operands = |n: Z| (sample(n), sample(n), sample(n)*sample(n), sample(n)*sample(n))
    let gcds = lab.race([last(sizes)], operands, [
        ("double", |(_, _, c, d)| gcd(c, d) != 0),
        ("single", |(a, b, _, _)| gcd(a, b) != 0),
    ])
    (gain(r), gain(gcds))
}

fn judge(claimed: Z, (found, doubling): (Float, Float), reason: Str) {
    let explained = "Here a gcd of double length costs {doubling:.1} of single length. {reason}"
    let agrees = abs(found/claimed - 1) < 0.2
    print(lab.verdict("a gain of about {claimed}", "{found:.1}", agrees, explained) + "\n")
}

let bits = [2000*2^k for k in 0..4 + more]
let sums = race("Sums in Q, by bits", true, bits, random_bits)
judge(3, sums, "The claim assumes 4, for a quadratic gcd, and takes something off for the products that both need.")
let products = race("Products in Q, by bits", false, bits, random_bits)
judge(2, products, "The claim assumes 4, for a quadratic gcd. Henrici takes two, so he gains at most half of that.")

let degrees = [4*2^k for k in 0..4 + more]
let by_remainders = |n: Z| ByRemainders(P)(random_poly(P, n, 32))
judge(
    8,
    race("Products in Q(x) with gcds by remainders, by degree", false, degrees, by_remainders),
    "The claim assumes 16, for a gcd that costs n^4, and Henrici takes two. It leaves out that the coefficients " +
    "of a product are twice as long as well, which makes a gcd up to 4 times as dear again.",
)
judge(
    8,
    race("The same with the built-in gcd", false, [4*n for n in degrees], |n| random_poly(P, n, 32)),
    "The claim assumes 16. But this gcd works modulo a prime, where it is at most quadratic, and soon sees that " +
    "nothing cancels. That leaves little to save.",
)
