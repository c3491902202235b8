# GF(4), with its zero listed last.
ring Four: FiniteField {
    bits: Z
    let table = [[0, 0, 0, 0], [0, 1, 2, 3], [0, 2, 3, 1], [0, 3, 1, 2]]
    fn from(n: Z) -> Self { Self(n % 2) }
    fn add(u: Self, v: Self) -> Self { Self(bit_xor(u.bits, v.bits)) }
    fn neg(u: Self) -> Self { u }
    fn mul(u: Self, v: Self) -> Self { Self(table[u.bits][v.bits]) }
    fn inv(u: Self) -> Self { u*u }
    fn characteristic() -> Z { 2 }
    fn order() -> Z { 4 }
    fn element(k: Z) -> Self { Self(3 - k) }
}

test "a finite field of one's own" {
    ring P = Four[x, y]
    let w = primitive_element(Four)
    assert(w == elements(Four)[0] and sqrt(w) == w^2 and dlog(w^2, w) == 2)
    assert(len(factor(x^3 + y^3)[1]) == 3 and is_irreducible(x^2 + x*y + w*y^2))
    assert(gcd((x + w*y)*(x*y + 1)^2, (x*y + 1)*(x^2 + y^3 + w)) == x*y + 1)
    ring T = Four[t]
    ring E = Extension(t^2 + t + w, e)
    assert(len(set(elements(E))) == 16 and multiplicative_order(primitive_element(E)) == 15)
}

# It claims to be a field. For m = 7 and no flaw it is one.
ring Pretender(m: Z, flaw: Z): FiniteField {
    n: Z
    fn from(n: Z) -> Self { Self(if flaw == 1 { 0 } else { n % m }) }
    fn add(u: Self, v: Self) -> Self { Self((u.n + v.n) % m) }
    fn neg(u: Self) -> Self { Self(-u.n % m) }
    fn mul(u: Self, v: Self) -> Self { Self(if flaw == 2 and u.n > 1 and v.n > 1 { 0 } else { u.n*v.n % m }) }
    fn inv(u: Self) -> Self { Self(if flaw == 3 { 0 } else { powmod(u.n, 5, m) }) }
    fn characteristic() -> Z { 7 }
    fn order() -> Z { 7 }
    fn element(k: Z) -> Self { Self(k % m) }
}

# The number of attempts that end in an error. Only work that cannot search for ever is tried.
fn failures<F: FiniteField>(ring F) -> Z {
    ring P = F[x]
    ring M = F[u, v]
    ring S = Series(F, s, 8)
    let (f, g, p, q) = (2*x^5 + 3*x^2 + 4, 3*x^2 + 2*x + 1, 2*u^2*v + 3*v + 1, 3*u*v + 2)
    let m = matrix([[F(i*i + 2*j + i*j) for j in 0..4] for i in 0..4])
    let attempts: [fn() -> Str] = [
        || str(f*g/g), || str(f^9), || str(resultant(f, g)), || str(discriminant(f)), || str(f(g)), || str(sqrt(f*f)),
        || str(p*q/q), || str(p^9), || str(divrem(p, [q], "deglex")), || str(1/(2 + 3*s + s^2)), || str((1 + 2*s)^(1/2)),
        || str(det(m)), || str(rref(m)), || str(kernel(m)), || str(charpoly(P, m)), || str(inv(m)),
        || str(pseudo_divrem(f, g)), || str(evaluate(f, elements(F))), || str(primitive_element(F)),
    ]
    len([k for k in 0..len(attempts) if try { attempts[k]() } == none])
}

test "a ring that breaks the laws gives nonsense or errors, and no crash" {
    assert(failures(Pretender(7, 0)) <= 1)
    for (m, flaw) in [(6, 0), (4, 0), (1, 0), (7, 1), (7, 2), (7, 3)] { assert(failures(Pretender(m, flaw)) > 0) }
}
