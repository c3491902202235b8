# A Reed-Solomon code over GF(256). A message of k symbols is a polynomial, and is sent as its values at n points.
# Gao's decoder corrects up to (n - k)/2 wrong values, by Euclid's algorithm stopped half-way.

ring F = GF(256, a)
ring P = F[x]
let (n, k) = (32, 20)
let points = [a^i for i in 0..n]

fn encode(message: [F]) -> [F] { evaluate(P(message), points) }

fn decode(received: [F]) -> [F]? {
    var (r, s) = (product([x - point for point in points]), interpolate(P, points, received))
    var (u, v): (P, P) = (0, 1)
    while 2*degree(s) >= n + k {
        let (q, rest) = divrem(r, s)
        (r, s, u, v) = (s, rest, v, u - q*v)
    }
    # Now v is zero at the places of the errors, and s is v times the message.
    let (f, rest) = divrem(s, v)
    if rest == 0 and degree(f) < k { some([coeff(f, i) for i in 0..k]) } else { none }
}

let message = [random(F) for _ in 0..k]
for errors in [0, 3, 6, 7] {
    var received = encode(message)
    for i in 0..errors { received[4*i + 1] += a^random(0..255) }
    let found = decode(received)
    let outcome = if found == some(message) { "corrected" } else if found == none { "detected" } else { "misread" }
    print("{errors} errors: {outcome}")
}
#=> 0 errors: corrected
#=> 3 errors: corrected
#=> 6 errors: corrected
#=> 7 errors: detected
