# The exponents and crossovers of the fast products of integers, on lists of 16-bit digits.
# The first argument gives more doublings of the size; the second, a file for the plot.
use integers
use lab
use radix

let more = if len(args()) > 0 { parse(Z, args()[0]) } else { 0 }
let base = 2^16

fn sample(n: Z) -> [Z] { [random(1..base) for _ in 0..n] }

let r = lab.race([2^k for k in 5..=9 + more], |n| (sample(n), sample(n)), [
    ("classical", |(a, b)| radix.mul_classical(a, b, base)),
    ("Karatsuba", |(a, b)| radix.mul_karatsuba(a, b, base)),
    ("Toom 3", |(a, b)| radix.mul_toom(a, b, base, 2)),
    ("Toom 4", |(a, b)| radix.mul_toom(a, b, base, 3)),
])
print(r)
print("claimed exponents: 2,", join([fixed(log(float(2*k + 1))/log(float(k + 1)), 2) for k in 1..=3], ", "))
print("Toom's times rise in steps, one for each level of recursion, so their exponents need many more doublings.")
print("claimed: Karatsuba pays from about 200 decimal digits, which is size 42")
if len(args()) > 1 { lab.plot(r, args()[1]) }

print("\nBy bits. The transform has an advantage: its sums and shifts are those of the built-in integers.")
print(lab.race([2^k for k in 11..=14 + more], |n| (random_bits(n), random_bits(n)), [
    ("Karatsuba", |(a, b)| radix.to_int(radix.mul_karatsuba(digits(a, base), digits(b, base), base), base)),
    ("Schönhage-Strassen", |(a, b)| integers.mul_schonhage_strassen(a, b)),
]))
print("claimed: the exponent of the Fourier transform tends to 1")
