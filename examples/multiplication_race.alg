# The exponents and crossovers of the fast products of integers, on lists of 16-bit digits.
# The first argument gives more doublings of the size; the second, a file for the plot.
use integers
use lab
use radix

let more = if len(args()) > 0 { parse(Z, args()[0]) } else { 0 }
let base = 2^16

fn sample(n: Z) -> [Z] { [random(1..base) for _ in 0..n] }

let r = lab.race([2^k for k in 6..=10 + more], |n| (sample(n), sample(n)), [
    ("classical", |(a, b)| radix.mul_classical(a, b, base)),
    ("Karatsuba", |(a, b)| radix.mul_karatsuba(a, b, base)),
    ("Toom 3", |(a, b)| radix.mul_toom(a, b, base, 2)),
    ("Toom 4", |(a, b)| radix.mul_toom(a, b, base, 3)),
])
print(r)
print("claimed exponents:", join([fixed(log(float(2*k + 1))/log(float(k + 1)), 2) for k in 1..=3], ", "), "beside 2")
print("claimed: Karatsuba pays from about 200 decimal digits, which is size 42")
if len(args()) > 1 { lab.plot(r, args()[1]) }

print("\nIn bits, with the sums and shifts done by the built-in integers:")
print(lab.race([2^k for k in 12..=16 + more], |n| (random_bits(n), random_bits(n)), [
    ("Schönhage-Strassen", |(a, b)| integers.mul_schonhage_strassen(a, b)),
    ("built-in", |(a, b)| a*b),
]))
print("claimed: an exponent that falls towards 1")
