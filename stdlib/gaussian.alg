## Products, quotients and gcds of Gaussian integers, after Caviness and Collins.
##
## Costs are for parts of n bits.

# The bits of each part of a single-precision number.
let _WORD = 60

# With this many more bits in the divisor, an approximate quotient is off by less than 1.
let _GUARD = 6

## The product from three products of integers in place of four, and five sums in place of two.
##
##     print(gaussian.mul_three(1 + 2*I, 3 + 4*I))  #=> -5 + 10*I
fn mul_three(a: G, b: G) -> G {
    let (reals, imaginaries) = (re(a)*re(b), im(a)*im(b))
    let both = (re(a) + im(a))*(re(b) + im(b))
    reals - imaginaries + (both - reals - imaginaries)*I
}

## The Gaussian integer nearest to a/b, from a*conj(b)/norm(b), and the remainder. Halves are rounded down.
## O(1) products of full length, however short the quotient is.
##
##     print(gaussian.divrem_nearest(7 + 2*I, 2 - I))  #=> (2 + 2*I, 1)
fn divrem_nearest(a: G, b: G) -> (G, G) {
    assert(b != 0, "division by zero")
    let q = _nearest(a*conj(b), norm(b))
    (q, a - q*b)
}

## The same from the leading bits of a and b (APPDIV). They give the quotient to k bits after the point, which
## settles the rounding unless those bits read exactly one half; then k is doubled. O(n) for a short quotient,
## on average.
##
##     print(gaussian.divrem_approximate((3 + I)*10^20 + 7, 10^20))  #=> (3 + I, 7)
fn divrem_approximate(a: G, b: G) -> (G, G) {
    assert(b != 0, "division by zero")
    let (m, n) = (_length(a), _length(b))
    if m - n <= -3 { return (0, a) }
    var k = 6
    while m - n + k + _GUARD < n {
        let dropped = n - (m - n + k + _GUARD)
        let divisor = _shift(b, -dropped)
        let scaled = _nearest(_shift(a, k - dropped)*conj(divisor), norm(divisor))
        if re(scaled) % 2^k != 2^(k - 1) and im(scaled) % 2^k != 2^(k - 1) {
            let q = _nearest(scaled, 2^k)
            return (q, a - q*b)
        }
        k *= 2
    }
    divrem_nearest(a, b)
}

## The normalized gcd by Euclid's algorithm. Each step at least halves the norm, so there are at most 2*n + 2
## divisions.
##
##     print(gaussian.gcd_euclid(5, 3 + 4*I))  #=> 2 + I
fn gcd_euclid(a: G, b: G) -> G {
    var (a, b) = (a, b)
    while b != 0 { (a, b) = (b, a % b) }
    normalize(a)
}

## The same by Lehmer's method (GIGCD): many steps are found on the leading words, and applied all at once. They
## need not be Euclid's own, since any invertible steps keep the gcd. O(n^2), with far fewer long operations.
##
##     print(gaussian.gcd_lehmer((2 + I)^100*(1 + I), (2 - I)^100*(1 - I)))  #=> 1 + I
fn gcd_lehmer(a: G, b: G) -> G {
    var (a, b) = (a, b)
    while _length(b) > _WORD {
        let (u, v, s, t) = cosequences(a, b)
        (a, b) = if v == 0 { (b, a % b) } else { (u*a + v*b, s*a + t*b) }
    }
    gcd_euclid(a, b)
}

## `(u, v, s, t)` for Euclid's steps on the leading words, for as long as the remainder outweighs the error that the
## dropped bits bring in. The steps lead to u*a + v*b and s*a + t*b. O(1) operations on words.
##
##     let (u, v, s, t) = gaussian.cosequences((2 + I)^100, (2 - I)^100)
##     print(norm(u*t - v*s), norm(s*(2 + I)^100 + t*(2 - I)^100) < 5^80)  #=> 1 true
fn cosequences(a: G, b: G) -> (G, G, G, G) {
    let dropped = max(max(_length(a), _length(b)) - _WORD, 0)
    var (a, b) = (_shift(a, -dropped), _shift(b, -dropped))
    var (u, v, s, t): (G, G, G, G) = (1, 0, 0, 1)
    while b != 0 {
        let (q, r) = divrem(a, b)
        let (s_next, t_next) = (u - q*s, v - q*t)
        if _height(r) < 6*(_taxicab(s_next) + _taxicab(t_next)) { break }
        (a, u, v, b, s, t) = (b, s, t, r, s_next, t_next)
    }
    (u, v, s, t)
}

# The Gaussian integer nearest to a/d, for d > 0.
fn _nearest(a: G, d: Z) -> G {
    let nearest = |part: Z| (2*part + d - 1) // (2*d)
    nearest(re(a)) + nearest(im(a))*I
}

# a*2^k, with both parts rounded down.
fn _shift(a: G, k: Z) -> G { if k >= 0 { (re(a) << k) + (im(a) << k)*I } else { (re(a) >> -k) + (im(a) >> -k)*I } }

fn _height(a: G) -> Z { max(abs(re(a)), abs(im(a))) }

fn _taxicab(a: G) -> Z { abs(re(a)) + abs(im(a)) }

fn _length(a: G) -> Z { bit_length(_height(a)) }
