## Fast products, quotients and gcds of integers, after Collins, Mignotte and Winkler.
##
## Costs count operations on bits, for operands of n bits. M(n) is the cost of a product; a shift or a sum
## costs O(n).

# The bits of a single-precision number.
let _WORD = 60

# Products of transformed pieces up to this many bits are left to the built-in. Cut any smaller, a piece would cost
# more to handle than its bits do, and a time would show that in place of the method.
let _FFT_CUTOFF = 2^18

# The pieces of a shorter product would be no shorter than itself.
let _SHORTEST_FFT = 64

## The gcd by Euclid's algorithm (IGCDE), in any Euclidean ring. At most 1.44*n + 2 divisions; O(n^2).
##
##     print(integers.gcd_euclid(-12, 18))  #=> 6
fn gcd_euclid<R: Euclidean>(a: R, b: R) -> R {
    var (a, b) = (normalize(a), normalize(b))
    while b != 0 { (a, b) = (b, a % b) }
    normalize(a)
}

## `(g, u, v)` with g = gcd(a, b) = u*a + v*b (IGCDEXE), in any Euclidean ring. Each remainder is kept as such a
## combination. O(n^2).
##
##     print(integers.xgcd_euclid(240, 46))  #=> (2, -9, 47)
fn xgcd_euclid<R: Euclidean>(a: R, b: R) -> (R, R, R) {
    var (g, u, v): (R, R, R) = (normalize(a), _unit(a), 0)
    var (h, s, t): (R, R, R) = (normalize(b), 0, _unit(b))
    while h != 0 {
        let (q, r) = divrem(g, h)
        (g, u, v, h, s, t) = (h, s, t, r, u - q*s, v - q*t)
    }
    let unit = _unit(g)
    if unit == 1 { (g, u, v) } else { (unit*g, unit*u, unit*v) }
}

# The unit that normalizes a; on Z, the sign.
fn _unit<R: Euclidean>(a: R) -> R {
    if a == 0 { 0 } else if normalize(a) == a { 1 } else { divexact(normalize(a), a) }
}

## The gcd by Lehmer's method (IGCDLKS). The first quotients of Euclid's algorithm depend on the leading words
## alone. They are found there, and applied to the long numbers all at once. O(n^2), with one pass over the long
## numbers where Euclid makes about 16.
##
##     print(integers.gcd_lehmer(fibonacci(1000), fibonacci(1010)))  #=> 55
fn gcd_lehmer(a: Z, b: Z) -> Z {
    var (a, b) = (max(abs(a), abs(b)), min(abs(a), abs(b)))
    while bit_length(b) > _WORD {
        let (u, v, s, t) = cosequences(a, b)
        (a, b) = if v == 0 { (b, a % b) } else { (u*a + v*b, s*a + t*b) }
    }
    gcd_euclid(a, b)
}

## `(u, v, s, t)` for as many of Euclid's steps as the leading words of a >= b >= 0 vouch for (DPCC). The steps
## lead to the remainders u*a + v*b and s*a + t*b. O(1) operations on words.
##
##     print(integers.cosequences(fibonacci(201), fibonacci(200)))  #=> (63245986, -102334155, -102334155, 165580141)
fn cosequences(a: Z, b: Z) -> (Z, Z, Z, Z) {
    assert(a >= b and b >= 0, "Euclid's steps start from a >= b >= 0")
    let dropped = max(bit_length(a) - _WORD, 0)
    var (a, b) = (a >> dropped, b >> dropped)
    var (u, v, s, t) = (1, 0, 0, 1)
    while b != 0 {
        let (q, r) = (a // b, a % b)
        if min(r, b - r) <= 4*abs(v - q*t) { break }
        (a, u, v, b, s, t) = (b, s, t, r, u - q*s, v - q*t)
    }
    (u, v, s, t)
}

## The result of `xgcd_euclid`, by Lehmer's method. Only the cofactor of a is carried along; that of b follows
## from it. O(n^2).
##
##     print(integers.xgcd_lehmer(2^100 + 1, 2^99))  #=> (1, 1, -2)
fn xgcd_lehmer(a: Z, b: Z) -> (Z, Z, Z) {
    var (g, h, x, y) = (abs(a), abs(b), sign(a), 0)
    while h != 0 {
        let (u, v, s, t) = if g >= h { cosequences(g, h) } else { (0, 1, 1, 0) }
        if v == 0 {
            let (q, r) = divrem(g, h)
            (g, h, x, y) = (h, r, y, x - q*y)
        } else {
            (g, h, x, y) = (u*g + v*h, s*g + t*h, u*x + v*y, s*x + t*y)
        }
    }
    (g, x, if b == 0 { 0 } else { (g - x*a) // b })
}

## The gcd by the method of Knuth and Schönhage: Lehmer's idea, with the leading halves in place of the leading
## words, and applied again to those. O(M(n)*log(n)).
##
##     print(integers.gcd_half(fibonacci(1000), fibonacci(1010)))  #=> 55
fn gcd_half(a: Z, b: Z) -> Z {
    var (a, b) = (abs(a), abs(b))
    while bit_length(b) > _WORD {
        (a, b) = _apply(half_gcd(a, b), a, b)
        (a, b) = (b, a % b)
    }
    gcd_euclid(a, b)
}

## The matrix of Euclid's steps that take a, b >= 0 to a pair whose difference has half their length. Both numbers
## are kept above that length, so the steps are also valid for longer numbers that begin alike. O(M(n)*log(n)).
##
##     print(integers.half_gcd(987, 610)*[987, 610])  #=> [144, 89]
fn half_gcd(a: Z, b: Z) -> Matrix(Z) {
    assert(min(a, b) >= 0, "Euclid's steps start from numbers that are not negative")
    let half = bit_length(max(a, b)) // 2
    let limit = 1 << (half + 1)
    var (a, b, steps) = (a, b, identity(Z, 2))
    while min(a, b) > limit and abs(a - b) > limit {
        let length = bit_length(max(a, b))
        let leading = min(half, 2*(length - half) - 3)
        if leading > _WORD {
            let leap = half_gcd(a >> (length - leading), b >> (length - leading))
            (a, b) = _apply(leap, a, b)
            steps = leap*steps
        }
        let q = (a - limit - 1) // b
        (a, b, steps) = (b, a - q*b, matrix([[0, 1], [1, -q]])*steps)
    }
    steps
}

fn _apply(m: Matrix(Z), a: Z, b: Z) -> (Z, Z) { (m[0, 0]*a + m[0, 1]*b, m[1, 0]*a + m[1, 1]*b) }

## Quotient and remainder, truncated, from a reciprocal of b (IQRN). O(M(n)).
##
##     print(integers.divrem_newton(-10^30, 10^15 + 1))  #=> (-999999999999999, -1)
fn divrem_newton(a: Z, b: Z) -> (Z, Z) {
    assert(b != 0, "division by zero")
    let n = bit_length(abs(b))
    let k = bit_length(abs(a)) - n + 1
    if k < 1 { return (0, a) }
    # Four times the quotient, nearly. Rounded up, it gives the quotient or one more.
    let estimate = _shift(abs(a), 3 - n)*reciprocal(abs(b), k + 2) >> (k + 4)
    var q = (estimate + 3) >> 2
    var r = abs(a) - q*abs(b)
    if r < 0 { (q, r) = (q - 1, r + abs(b)) }
    (sign(a)*sign(b)*q, sign(a)*r)
}

## 2^(n + 1)/y with an error of at most 2, where y is b shifted to lie between 1/2 and 1 (IRECIP). Each step of
## Newton's iteration doubles the correct bits, and reads only as many of b. O(M(n)).
##
##     print(integers.reciprocal(3, 9))  #=> 1365
fn reciprocal(b: Z, n: Z) -> Z {
    assert(b > 0, "the reciprocal is that of a positive number")
    assert(n >= 0, "the number of bits cannot be negative, as {n} is")
    let top = _shift(b, n + 4 - bit_length(b))
    if 2*n + 5 < _WORD { return (1 << (2*n + 5)) // top }
    let h = n // 2 + 2
    let r = reciprocal(top, h)
    (r << (n - h + 1)) - (top*r^2 >> (2*h + 5))
}

## The same by long division, whose digits are as long as b, and are each found by `divrem_newton`.
## O(M(n)*m/n) when a has m bits, and log(m/n) passes over a to cut and join it.
##
##     print(integers.divrem_blockwise(10^40, 10^20 - 1))  #=> (100000000000000000001, 1)
fn divrem_blockwise(a: Z, b: Z) -> (Z, Z) {
    assert(b != 0, "division by zero")
    let n = max(bit_length(abs(b)), _WORD)
    var (blocks, r) = (_cut(abs(a), n, bit_length(abs(a)) // n + 1), 0)
    for i in reverse(0..len(blocks)) { (blocks[i], r) = divrem_newton((r << n) + blocks[i], abs(b)) }
    (sign(a)*sign(b)*_join(blocks, n), sign(a)*r)
}

## The product by the method of Schönhage and Strassen. Modulo 2^n + 1 the number 2 is a root of unity, so a
## Fourier transform takes only shifts and sums. The products of the transformed pieces, of O(sqrt(n)) bits,
## are found in the same way once they are long. O(n*log(n)*log(log(n))). Below a million bits, the handling of the
## pieces outweighs their bits, so that the time seems to grow more slowly.
##
##     print(integers.mul_schonhage_strassen(3^1000, -3^2000) == -3^3000)  #=> true
fn mul_schonhage_strassen(a: Z, b: Z) -> Z { mul_fourier(a, b, _FFT_CUTOFF) }

## The same, with a transform for each product of more than `cutoff` bits, which is at least 64.
##
##     print(integers.mul_fourier(3^1000, 3^2000, 64) == 3^3000)  #=> true
fn mul_fourier(a: Z, b: Z, cutoff: Z) -> Z {
    assert(cutoff >= _SHORTEST_FFT, "the cutoff must be at least {_SHORTEST_FFT} bits, not {cutoff}")
    let bits = max(bit_length(abs(a)) + bit_length(abs(b)), _SHORTEST_FFT)
    sign(a)*sign(b)*_mul_fermat(abs(a), abs(b), _round_up(bits, 1 << (bit_length(bits) // 2)), cutoff)
}

# a*b modulo 2^n + 1, for a and b from 0 to 2^n. The number of pieces divides n.
fn _mul_fermat(a: Z, b: Z, n: Z, cutoff: Z) -> Z {
    if a == 0 or b == 0 { return 0 }
    if max(a, b) == 1 << n { return _reduce(-min(a, b), n) }
    # About sqrt(n)/8 pieces: few and long, so that their bits outweigh their handling.
    let k = max(bit_length(n) // 2 - 3, 2)
    let (count, width) = (1 << k, n >> k)
    let m = _round_up(2*width + k + 2, count)
    # Modulo 2^m + 1, 2^w is a root of x^count + 1. Weighted by its powers, what wraps around changes sign.
    let w = m // count
    let weighted = |c: Z| [_rotate(piece, i*w, m) for (i, piece) in enumerate(_cut(c, width, count))]
    let transformed = |c: Z| _transform(weighted(c), 2*w, m)
    let times = |u: Z, v: Z| if m <= cutoff { _reduce(u*v, m) } else { _mul_fermat(u, v, m, cutoff) }
    let products = [times(u, v) for (u, v) in zip(transformed(a), transformed(b))]
    let columns = [_rotate(c, -i*w - k, m) for (i, c) in enumerate(_transform(products, -2*w, m))]
    _reduce(_join([if bit_length(c) < m { c } else { c - (1 << m) - 1 } for c in columns], width), n)
}

# The Fourier transform modulo 2^n + 1, with the root of unity 2^w.
fn _transform(values: [Z], w: Z, n: Z) -> [Z] {
    let half = len(values) // 2
    if half == 0 { return values }
    let even = _transform([values[2*i] for i in 0..half], 2*w, n)
    let odd = _transform([values[2*i + 1] for i in 0..half], 2*w, n)
    let pairs = [(even[i], _rotate(odd[i], i*w, n)) for i in 0..half]
    [_reduce(u + v, n) for (u, v) in pairs] + [_reduce(u - v, n) for (u, v) in pairs]
}

# a*2^k modulo 2^n + 1, where 2 has the order 2*n.
fn _rotate(a: Z, k: Z, n: Z) -> Z { _reduce(a << (k % (2*n)), n) }

# a modulo 2^n + 1, where 2^n is -1.
fn _reduce(a: Z, n: Z) -> Z {
    var a = a
    while a < 0 or bit_length(a) > n and a != 1 << n { a = _low_bits(a, n) - (a >> n) }
    a
}

# That many blocks of `width` bits, lowest first. Cutting in halves keeps the shifts short.
fn _cut(a: Z, width: Z, count: Z) -> [Z] {
    let half = count // 2
    if half == 0 { return [a] }
    _cut(_low_bits(a, half*width), width, half) + _cut(a >> half*width, width, count - half)
}

# The sum of all blocks[i]*2^(i*width).
fn _join(blocks: [Z], width: Z) -> Z {
    let half = len(blocks) // 2
    if half == 0 { return sum(blocks) }
    _join(blocks[..half], width) + (_join(blocks[half..], width) << half*width)
}

# a*2^k, rounded down.
fn _shift(a: Z, k: Z) -> Z { if k >= 0 { a << k } else { a >> -k } }

fn _low_bits(a: Z, n: Z) -> Z { bit_and(a, (1 << n) - 1) }

fn _round_up(n: Z, step: Z) -> Z { n + -n % step }
