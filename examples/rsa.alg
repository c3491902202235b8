# Textbook RSA, and two ways to break a careless key. It is a lesson in arithmetic, and no way to keep a secret.

fn random_prime(bits: Z) -> Z { next_prime(2^(bits - 1) + random_bits(bits - 1)) }

let (p, q) = (random_prime(512), random_prime(512))
let (n, e) = (p*q, 65537)
let d = powmod(e, -1, lcm(p - 1, q - 1))

let message = 31415926535897932384626433
let cipher = powmod(message, e, n)
print(powmod(cipher, d, n))  #=> 31415926535897932384626433

# The owner of the key can work modulo p and q, with numbers of half the length.
print(crt([powmod(cipher, d % (m - 1), m) for m in [p, q]], [p, q]) == message)  #=> true

# Fermat: if the primes are close, n is a difference of squares, the larger just above n.
fn split_close(n: Z) -> (Z, Z) {
    var a = isqrt(n - 1) + 1
    while not is_square(a^2 - n) { a += 1 }
    (a - isqrt(a^2 - n), a + isqrt(a^2 - n))
}
let neighbour = next_prime(p + 2^260)
print(split_close(p*neighbour) == (p, neighbour))  #=> true

# Wiener: if d is short, it is the denominator of a convergent of e/n.
fn short_exponent(e: Z, n: Z) -> Z? {
    let probe = powmod(2, e, n)
    var (before, d) = (1, 0)
    for k in continued_fraction(e/n) {
        (before, d) = (d, k*d + before)
        if powmod(probe, d, n) == 2 { return some(d) }
    }
    none
}
let short = random_prime(200)
print(short_exponent(powmod(short, -1, (p - 1)*(q - 1)), n) == some(short))  #=> true
