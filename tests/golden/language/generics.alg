# Generic functions take their rings from the run, also where two layers then share a name.

fn outer_square<R: Ring>(a: R) -> [R] {
    ring S = R[y]
    coeffs((y + a)^2)
}
ring P = Z[y]
print(outer_square(y))  #=> [y^2, 2*y, 1]

fn parts<R: GcdDomain>(a: R, b: R) -> (R, R) { (numer(a/b), denom(a/b)) }
print(parts(6, -4), parts(1/2, 3), parts(2*y, -4*y^2), parts(y/2, 3*y^2), parts(2, 1 + I))  #=> (-3, 2) (1/6, 1) (-1, 2*y) (1/6, y) (1 - I, 1)

fn power<R: Ring>(a: R, n: Z) -> R { if n == 0 { 1 } else if n % 2 == 0 { even(a, n) } else { a*power(a, n - 1) } }
fn even<S: Ring>(a: S, n: Z) -> S { power(a*a, n // 2) }
print(power(GF(7)(3), 10^18), power(y + 1, 2), power(I, 3))  #=> 4 y^2 + 2*y + 1 -I

fn nest<R: Ring>(a: R, depth: Z) -> Str {
    if depth == 0 { return str(a) }
    ring S = R[t]
    nest(t + a, depth - 1)
}
print(nest(1, 1))  #=> t + 1

fn count_terms<R: Ring>(f: R[..]) -> Z { term_count(f*f) }
ring M = Z[u, v]
print(count_terms(u + v), count_terms(y + 1))  #=> 3 3

fn tail<F: Field>(s: F[[z]]) -> F[[z]] { (s - coeff(s, 0))/z }
ring S = Series(Q, w, 3)
print(tail(1/(1 - w)))  #=> 1 + w + O(w^2)

fn scaler<R: Ring>(c: R) -> fn(R) -> R { |a| c*a + 1 }
print(scaler(Zmod(10)(7))(3), scaler(y)(y))  #=> 2 y^2 + 1

fn roots_modulo(f: Z[x], p: Z) -> [Z] {
    ring Fp = GF(p)[x]
    let lift = |r: Fp| Z(r)
    [lift(r) for r in roots(Fp(f))]
}
print([roots_modulo(y^2 + 1, p) for p in [2, 3, 5]])  #=> [[1], [], [2, 3]]

print(early(2))  #=> 4*k
ring Late = Zmod(3 + 2)[k]
fn early(c: Z) -> Late { c^2*k^degree_of_late() }
fn degree_of_late() -> Z { 1 }

fn recombine<F: FiniteField>(c: F) -> F { trace(c) + sum(coeffs(c)) + c }
ring Four = GF(4, g)
print(recombine(g), recombine(GF(7)(2)), recombine(Counted(Four)(g)))  #=> g 6 g

fn times_variable(f: Q[n]) -> Q[n] { n*f }
print(times_variable(3))  #=> 3*n
