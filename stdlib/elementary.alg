## π, log, exp and arctan to any number of decimals, by Brent's use of the arithmetic-geometric mean (AGM).
##
## The AGM replaces two numbers by their mean and the root of their product, until they agree. Each step doubles the
## digits that they share, so n digits cost O(M(n)*log(n)), where M is the cost of a product. A result is the
## nearest rational with n decimals, which `fixed(result, n)` prints.

# Inside, a real number is an integer that stands for its multiple of 2^-w: it has w bits after the point.

# The functions below are off by less than this many units of their last bit.
let _ERROR = 4

# Bits beyond those asked for, besides those that make up for the rounding errors of O(log(w)) steps.
let _GUARD = 16

# Up to this many bits, exp comes from its series.
let _SERIES_BITS = 32

## π, by the AGM of 1 and 1/sqrt(2) (Brent and Salamin).
##
##     print(fixed(elementary.pi(30), 30))  #=> 3.141592653589793238462643383280
fn pi(n: Z) -> Q { _rounded(_pi, n) }

## The natural logarithm of q > 0. For a large s, log(s) is close to π/(2*AGM(1, 4/s)); a power of 2 makes q large.
##
##     print(fixed(elementary.log(2, 30), 30))  #=> 0.693147180559945309417232121458
fn log(q: Q, n: Z) -> Q {
    assert(q > 0, "a logarithm needs a positive number, not {q}")
    _rounded(|w: Z| _log(numer(q), denom(q), w), n)
}

## e^q, as the y with log(y) = q. Each step of Newton's iteration doubles the digits, so only the last logarithm is
## of full length. Digits before the point cost as much as those after it.
##
##     print(fixed(elementary.exp(1, 30), 30))  #=> 2.718281828459045235360287471353
fn exp(q: Q, n: Z) -> Q { _rounded(|w: Z| _exp(q, w), n) }

## The arc tangent, as the imaginary part of the logarithm of 1 + q*i, whose AGM runs on complex numbers.
##
##     print(fixed(elementary.arctan(1/2, 30), 30))  #=> 0.463647609000806116214256231461
fn arctan(q: Q, n: Z) -> Q { _rounded(|w: Z| _arctan(q, w), n) }

# More bits are taken until the error cannot change the rounding. That ends, since no value here is a tie.
fn _rounded(value: fn(Z) -> Z, n: Z) -> Q {
    assert(n >= 0, "the number of decimals cannot be negative, as {n} is")
    let scale = 10^n
    var w = bit_length(scale) + _GUARD
    while true {
        let (estimate, half) = (value(w), 1 << (w - 1))
        let nearest = ((estimate - _ERROR)*scale + half) >> w
        if nearest == ((estimate + _ERROR)*scale + half) >> w { return nearest/scale }
        w *= 2
    }
}

fn _pi(bits: Z) -> Z {
    let w = bits + _spare_bits(bits)
    var (a, b, t, step) = (1 << w, isqrt(1 << (2*w - 1)), 1 << (w - 2), 0)
    # The next change of t would be about 2^step*(a - b)^2.
    while 2*bit_length(abs(a - b)) + step > w {
        let mean = (a + b) >> 1
        (a, b, t, step) = (mean, isqrt(a*b), t - ((a - mean)^2 >> (w - step)), step + 1)
    }
    ((a + b)^2 // (4*t)) >> (w - bits)
}

# log(top/bottom), as log(2^m*top/bottom) - m*log(2).
fn _log(top: Z, bottom: Z, bits: Z) -> Z {
    let size = bit_length(top) - bit_length(bottom)
    let w = bits + _spare_bits(bits + abs(size))
    let (large, pi) = (_large_exponent(w), _pi(w))
    let m = large - size
    let s = if m + w >= 0 { (top << (m + w)) // bottom } else { (top >> -(m + w)) // bottom }
    let log_two = re(_log_large(1 << (large + w), pi, w)) // large
    (re(_log_large(s, pi, w)) - m*log_two) >> (w - bits)
}

fn _arctan(q: Q, bits: Z) -> Z {
    let w = bits + _spare_bits(bits)
    let (real, pi) = (1 << (_large_exponent(w) + w), _pi(w))
    let angle = |slope: Q| im(_log_large(real + (real*numer(slope) // denom(slope))*I, pi, w))
    # Beyond 45 degrees the angle is taken from the other axis, so that the square roots stay accurate.
    let whole = if abs(q) <= 1 { angle(q) } else { sign(q)*(pi >> 1) - angle(1/q) }
    whole >> (w - bits)
}

# e^q, as a power of the exponential of a number between -1 and 1.
fn _exp(q: Q, bits: Z) -> Z {
    if q < -bits { return 0 }
    let squarings = bit_length(floor(abs(q)))
    # e is below 2^(3/2).
    let w = bits + max(ceil(3*q/2), 0) + squarings + _GUARD
    var y = _exp_small((numer(q) << (w - squarings)) // denom(q), w)
    for _ in 0..squarings { y = y^2 >> w }
    y >> (w - bits)
}

# e^r for |r| <= 1, to within a few dozen units.
fn _exp_small(r: Z, w: Z) -> Z {
    if w <= _SERIES_BITS { return floor(2^w*sum([(r/2^w)^k/factorial(k) for k in 0.._SERIES_BITS // 2])) }
    let known = (w + _GUARD) // 2
    let y = _exp_small(r >> (w - known), known) << (w - known)
    y + (y*(r - _log(y, 1 << w, w)) >> w)
}

# The logarithm of a large complex s, as π*s/(2*AGM(s, 4)). That is off by about log(s)/s^2.
fn _log_large(s: G, pi: Z, w: Z) -> G {
    let mean = _agm(s, 4 << w)
    _quotient(pi*s*conj(mean), 2*norm(mean))
}

fn _agm(a: G, b: G) -> G {
    var (a, b) = (a, b)
    # Once they share half their bits, their mean is the limit.
    while 2*_length(a - b) > _length(a) { (a, b) = (_quotient(a + b, 2), _root(a*b)) }
    _quotient(a + b, 2)
}

# The square root with a positive real part, for a z whose own is not negative.
fn _root(z: G) -> G {
    if im(z) == 0 { return isqrt(re(z)) }
    let real = isqrt((isqrt(norm(z)) + re(z)) >> 1)
    real + (im(z) // (2*real))*I
}

fn _quotient(z: G, d: Z) -> G { re(z) // d + (im(z) // d)*I }

fn _length(z: G) -> Z { max(bit_length(abs(re(z))), bit_length(abs(im(z)))) }

# From 2 to this power on, `_log_large` is good to w bits.
fn _large_exponent(w: Z) -> Z { w // 2 + 4 }

# Rounding errors pile up over the steps, and are multiplied by logarithms as large as `size`.
fn _spare_bits(size: Z) -> Z { 2*bit_length(size) + _GUARD }
