# The operations on coefficients in three products of polynomials with n coefficients.
use lab
use polynomials.{mul_classical, mul_fft, mul_karatsuba}

ring C = Counted(GF(998244353))
ring P = C[x]

fn experiment(measure: fn(Cost) -> Z) -> lab.Table {
    lab.count(C, [2^k for k in 1..=8], |n| (random_poly(P, n - 1), random_poly(P, n - 1)), [
        ("classical", |(f, g)| mul_classical(f, g)),
        ("Karatsuba", |(f, g)| mul_karatsuba(f, g)),
        ("FFT", |(f, g)| mul_fft(f, g)),
    ], measure)
}

print("Products. Claimed: the exponents 2 and 1.58, and n*log(n).")
print(experiment(|c| c.mul))
print("\nAll operations. Claimed: the crossovers are rather high; a tuned FFT reaches degree 25.")
print(experiment(|c| c.add + c.mul + c.div))
