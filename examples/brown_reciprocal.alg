# Brown: in the reciprocal of a0/b0 + a1/b1*x + a2/b2*x^2 + ..., the same few factors recur to higher and higher
# powers, so that a factored form stays small.

fn reciprocal<F: Field>(f: [F]) -> [F] {
    var g = [1/f[0]]
    for n in 1..len(f) { g.push(-sum([f[k]*g[n - k] for k in 1..=n])/f[0]) }
    g
}

ring K = Factored(Z[a0, a1, a2, a3, a4, b0, b1, b2, b3, b4])
let f = [a0/b0, a1/b1, a2/b2, a3/b3, a4/b4]
let claimed = [a0, a0^2*b1, a0^3*b1^2*b2, a0^4*b1^3*b2*b3, a0^5*b1^4*b2^2*b3*b4]
for (n, c) in enumerate(reciprocal(f)) {
    let below = product([K(p)^abs(e) for (p, e) in known_factors(c) if e < 0])
    print("x^{n}: denominator claimed {claimed[n]}, found {below}")
}
print("the coefficient of x^2 is", reciprocal(f)[2])

# The same with a polynomial in place of each letter, where multiplying out would hide the pattern.
ring L = Factored(Z[s, t])
for (n, c) in enumerate(reciprocal([(s + k*t + 1)/(s*t + s + k + 1) for k in 1..=5])) {
    let kept = sum([term_count(p) for (p, _) in known_factors(c)])
    let expanded = term_count(numer(expand(c))) + term_count(denom(expand(c)))
    print("x^{n}: {kept} terms in factors, {expanded} multiplied out")
}
