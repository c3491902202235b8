# The counted operations of each function grow as its documentation says.
use dense
use fields
use fractions
use integers
use lab
use linear
use polynomials
use powers
use radix
use representations
use series
use sparse

ring C = Counted(GF(998244353))
ring P = C[x]
ring D = Counted(Z)
let base = 2^16
let karatsuba = log(3)/log(2)

fn work<T>(run: fn() -> T) -> Z {
    let c = cost(C, run)
    c.add + c.mul + c.div
}

fn digit_work<T>(run: fn() -> T) -> Z {
    let c = cost(D, run)
    c.add + c.mul + c.div
}

fn grows(sizes: [Z], count: fn(Z) -> Z, expected: Float, tolerance: Float) {
    let found = lab.exponent(sizes, map(sizes, count))
    assert(abs(found - expected) < tolerance, "the exponent is {found}, not {expected}")
}

fn number(n: Z) -> [D] { [random(1..base) for _ in 0..n] }

fn poly(n: Z) -> P { P([random(1..998244353) for _ in 0..n]) }

test "products of digits: 2, 1.585 and 1.465" {
    let products = |multiply: fn([D], [D]) -> [D]| |n: Z| cost(D, || multiply(number(n), number(n))).mul
    assert(products(|a, b| radix.mul_classical(a, b, base))(50) == 2500)
    grows([96, 384], products(|a, b| radix.mul_karatsuba(a, b, base)), karatsuba, 0.03)
    grows([180, 540], products(|a, b| radix.mul_toom(a, b, base, 2)), log(5)/log(3), 0.06)
    # Two levels leave 5^2 classical products of 60 digits or a few more.
    assert(products(|a, b| radix.mul_toom(a, b, base, 2))(540) // (5^2*60^2 // 10) in 10..=12)
    grows([160, 640], products(|a, b| radix.mul_toom(a, b, base, 3)), log(7)/log(4), 0.1)
    grows([96, 384], |m| digit_work(|| radix.mul_unbalanced(number(m), number(48), base)), 1, 0.03)
    grows([48, 192], |n| digit_work(|| radix.mul_unbalanced(number(384), number(n), base)), karatsuba - 1, 0.1)
}

test "a sum of digits stops soon after the shorter list" {
    let (long, short) = (number(1000), number(10))
    assert(digit_work(|| radix.add(long, short, base)) <= 33 and digit_work(|| radix.sub(long, short, base)) <= 33)
    assert(digit_work(|| radix.compare(long, short)) <= 10)
}

test "divisions of digits" {
    let methods: [fn([D], [D], Z) -> ([D], [D])] = [radix.divrem_unscaled, radix.divrem_school, radix.divrem_pope_stein]
    for divide in methods {
        let count = |steps: Z, n: Z| digit_work(|| divide(number(steps + n), number(n - 1) + [base // 3; 2], base))
        grows([20, 80], |n| count(n, n), 2, 0.2)
        grows([50, 200], |n| count(n, 20), 1, 0.2)
    }
    # Scaling spares a search, and the second digit nearly all corrections.
    let (a, b) = (number(80), number(39) + [1])
    let school = digit_work(|| radix.divrem_school(a, b, base))
    assert(digit_work(|| radix.divrem_pope_stein(a, b, base)) < school)
    assert(5*school < digit_work(|| radix.divrem_unscaled(a, b, base)))
}

test "conversions are quadratic, and a power of ten spares most steps" {
    grows([30, 120], |n| digit_work(|| radix.convert_by_multiplying(number(n), base, 10^4)), 2, 0.1)
    grows([30, 120], |n| digit_work(|| radix.convert_by_dividing(number(n), base, 10^4)), 2, 0.1)
    let (decimal, words): ([D], [D]) = (digits(3^1000, 10), digits(3^1000, 2^32))
    let direct_in = || radix.convert_by_multiplying(decimal, 10, 2^32)
    let direct_out = || radix.convert_by_dividing(words, 2^32, 10)
    assert(7*digit_work(|| radix.convert_from_decimal(decimal, 2^32)) < digit_work(direct_in))
    assert(7*digit_work(|| radix.convert_to_decimal(words, 2^32)) < digit_work(direct_out))
}

test "Euclid's divisions and the binary powers are linear in the bits" {
    grows([500, 2000], |n| cost(D, || integers.xgcd_euclid(D(random_bits(n)), D(random_bits(n)))).div, 1, 0.1)
    grows([100, 400], |n| work(|| powers.left_to_right(C(3), 2^n - 1)), 1, 0.02)
    grows([100, 400], |n| work(|| powers.right_to_left(C(3), 2^n - 1)), 1, 0.02)
}

test "polynomials in one variable" {
    grows([32, 128], |n| work(|| polynomials.mul_karatsuba(poly(n), poly(n))), karatsuba, 0.08)
    grows([128, 512], |n| work(|| polynomials.mul_fft(poly(n), poly(n))), 1.15, 0.05)
    grows([127, 511], |n| work(|| polynomials.pow_fft(poly(2), n)), 1.15, 0.05)
    grows([25, 100], |n| work(|| polynomials.pow_interpolate(poly(2), n)), 2, 0.15)
    grows([15, 60], |n| work(|| polynomials.pseudo_divrem_classical(poly(2*n), poly(n))), 2, 0.05)
    grows([15, 60], |n| work(|| polynomials.gcd_primitive(poly(n), poly(n))), 2, 0.15)
    let (f, g) = (poly(512), poly(512))
    assert(work(|| polynomials.shift_split(f, C(3))) < 2*work(|| f*g))
    assert(cost(C, || polynomials.shift_split(f, C(3))).depth < 100)
}

test "dense polynomials in two variables" {
    ring M = C[u, v]
    let full = |n: Z| from_terms(M, [(C(random(1..998244353)), [i, j]) for i in 0..n for j in 0..n])
    assert(cost(C, || dense.mul_karatsuba(full(8), full(8))).mul == 3^6)
    # Three transforms, of 2*16 lines each.
    assert(cost(C, || dense.mul_fft(full(8), full(8))).add == 3*2*16*(16*4))
    grows([15, 31], |n| work(|| dense.pow_fft(full(2), n)), 2.2, 0.15)
    grows([8, 16], |n| work(|| dense.pow_interpolate(full(2), n)), 3, 0.35)
    grows([16, 32], |n| work(|| dense.pow_binomial(full(2), n)), 3, 0.25)
}

test "a sparse binomial power takes little more than a product for each term" {
    ring M = C[t; 8]
    let f = sum([(k + 2)*t[k] for k in 0..8])
    assert(cost(C, || sparse.pow_binomial(f, 6)).mul < 1.6*term_count(f^6))
}

test "series" {
    grows([15, 60], |n| work(|| series.div_classical(coeffs(poly(n)), coeffs(poly(n)), n)), 2, 0.1)
    grows([15, 60], |n| work(|| series.pow_miller(coeffs(poly(n)), -7, n)), 2, 0.1)
    grows([50, 200], |n| work(|| series.pow_miller(coeffs(poly(3)), -7, n)), 1, 0.1)
    grows([15, 30], |n| work(|| series.revert_lagrange([0] + coeffs(poly(n)), n)), 3, 0.2)
}

test "finite fields" {
    let table = |k: Z| fields.product_table([poly(k) for _ in 0..k], poly(k + 1))
    grows([6, 12], |k| work(|| table(k)), 4, 0.2)
    let on_basis = |run: fn([C], [[[C]]]) -> [C]| |k: Z| {
        let given = table(k)
        work(|| run(coeffs(poly(k)), given))
    }
    grows([6, 12], on_basis(|u, given| fields.mul_basis(u, u, given)), 3, 0.2)
    grows([6, 12], on_basis(fields.inv_basis), 3, 0.2)
    grows([15, 60], |k| work(|| fields.mul_poly(poly(k), poly(k), poly(k + 1))), 2, 0.1)
    grows([15, 60], |k| work(|| fields.inv_poly(poly(k), poly(k + 1))), 2, 0.1)
}

test "linear algebra" {
    let square = |n: Z| matrix([coeffs(poly(n)) for _ in 0..n])
    grows([10, 20], |n| work(|| linear.det_gauss(square(n))), 3, 0.1)
    grows([10, 20], |n| work(|| linear.det_bareiss(square(n))), 3, 0.15)
    grows([10, 20], |n| work(|| linear.det_berkowitz(square(n))), 4, 0.3)
    grows([4, 16], |n| cost(C, || linear.mul_strassen(square(n), square(n))).mul, log(7)/log(2), 0.001)
    grows([20, 80], |n| work(|| linear.berlekamp_massey(P, coeffs(poly(n)))), 2, 0.15)
}

test "changes of base are quadratic, in many bases as in one" {
    for bases_of in [|n: Z| ([x - k for k in 1..=n], [1; n]), |n: Z| ([x - 1], [n])] {
        let count = |run: fn([[P]], [P], Z) -> Frac(P)?| |n: Z| {
            let (bases, precisions) = bases_of(n)
            work(|| run(representations.to_base(poly(n // 2)/poly(n // 2), bases, precisions), bases, n // 2))
        }
        grows([16, 48], count(representations.from_base), 2, 0.15)
        grows([16, 48], count(|r, bases, d| representations.from_laurent([(1, own) for own in r], bases, d)), 2, 0.15)
    }
    grows([8, 24], |n| work(|| representations.hermite_interpolate_monic(P, 1..=n, [[1, 2]; n])), 2, 0.15)
}

test "the depth of the shallow changes of base is that of log(n)^2" {
    for n in [8, 16] {
        let (f, bases) = (poly(n // 2)/poly(n // 2 + 1), [x - 1, x - 2])
        let r = representations.to_base(f, bases, [n // 2; 2])
        let squared = (bit_length(n) - 1)^2
        assert(cost(C, || representations.to_base_shallow(f, bases, [n // 2; 2])).depth <= 7*squared)
        assert(cost(C, || representations.from_base_shallow(r, bases, n // 2)).depth <= 9*squared)
    }
    # Here Euclid's inverse alone has a depth above 8*n.
    let f = poly(32)/poly(32)
    assert(cost(C, || representations.to_base_shallow(f, [x - 1], [32])).depth <= 8*5^2)
}
