# An inverse modulo a prime, by Fermat's theorem and by Euclid's algorithm. Sizes are the bits of the prime;
# an argument gives more doublings of them.
use lab
use modular.{inv_euclid, inv_fermat}

let more = if len(args()) > 0 { parse(Z, args()[0]) } else { 0 }

fn input(bits: Z) -> ([Z], Z) {
    let p = next_prime(2^(bits - 1))
    ([random(1..p) for _ in 0..10], p)
}

let r = lab.race([35*2^k for k in 0..=4 + more], input, [
    ("Fermat", |(residues, p)| [inv_fermat(a, p) for a in residues]),
    ("Euclid", |(residues, p)| [inv_euclid(a, p) for a in residues]),
])
print(r)
let gain = unwrap(r.columns[0].values[0])/unwrap(r.columns[1].values[0])
print("claimed: at 35 bits, on a DEC-10, Euclid is about 90 times as fast; found: {fixed(gain, 1)} times")
print("claimed: Fermat's exponent tends to 3, and Euclid's to 2")

# The paper gives the inverse as b^(p - 1). That is 1.
print("modulo 101: 3^100 = {powmod(3, 100, 101)}, and the inverse of 3 is 3^99 = {powmod(3, 99, 101)}")
