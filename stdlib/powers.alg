## Three ways to raise an element of any ring to a power.
##
## The binary methods need far fewer products, which decides where all products cost the same, as for residues.
## Where the operands grow, as sparse polynomials do, repeated multiplication can be cheaper.
## A negative exponent needs a unit.

## a^n, one factor after another (RMUL). n - 1 products.
##
##     print(powers.repeated(1 + I, 8))  #=> 16
fn repeated<R: Ring>(a: R, n: Z) -> R {
    if n == 0 { return 1 }
    if n < 0 { return repeated(_inverse(a), -n) }
    var power = a
    for _ in 1..n { power *= a }
    power
}

## a^n by the bits of n, highest first: square, and multiply by a where the bit is set (RSQ).
## At most 2*log2(n) products.
##
##     print(powers.left_to_right(GF(101)(2), 100))  #=> 1
fn left_to_right<R: Ring>(a: R, n: Z) -> R {
    if n == 0 { return 1 }
    if n < 0 { return left_to_right(_inverse(a), -n) }
    let bits = digits(n, 2)
    var power = a
    for bit in reverse(bits[..len(bits) - 1]) {
        power *= power
        if bit == 1 { power *= a }
    }
    power
}

## a^n by the bits of n, lowest first: the product of those of a, a^2, a^4, ... whose bit is set. As many
## products as `left_to_right`, but of larger operands, and in a chain of about half the depth.
##
##     print(powers.right_to_left(2/3, -5))  #=> 243/32
fn right_to_left<R: Ring>(a: R, n: Z) -> R {
    if n < 0 { return right_to_left(_inverse(a), -n) }
    var (power, square): (R?, R) = (none, a)
    for (i, bit) in enumerate(digits(n, 2)) {
        if i > 0 { square *= square }
        if bit == 1 { power = some(if let earlier = power { earlier*square } else { square }) }
    }
    power ?? 1
}

fn _inverse<R: Ring>(a: R) -> R { try_div(1, a) ?? error("a negative exponent needs a unit, and {a} is not one") }
