"""The operations to compare. Each names the rings that it runs over, and says the same thing in alg and in gp.

The operands are `a`, `b` and `c`; in gp, `nm` normalizes. An error on both sides is an agreement.
"""

from collections.abc import Callable
from dataclasses import dataclass

import rings
from draw import Draw, literal
from rings import Pair, Ring

Maker = Callable[[Draw], Ring]


def over(bases: list[Maker], build: Callable[[Draw, Ring], Ring]) -> list[Maker]:
    return [lambda draw: build(draw, draw.choice(bases)(draw))]


def polys(bases: list[Maker], longest: int) -> list[Maker]:
    return over(bases, lambda draw, base: rings.polynomials(draw, base, longest))


def z(limbs: int) -> list[Maker]:
    return [lambda draw: rings.integers(draw, limbs)]


def q(limbs: int) -> list[Maker]:
    return [lambda draw: rings.rationals(draw, limbs)]


def g(limbs: int) -> list[Maker]:
    return [lambda draw: rings.gaussians(draw, limbs)]


ZMOD: list[Maker] = [lambda draw: rings.residues(draw, draw.modulus(), "Zmod")]
GFP: list[Maker] = [rings.prime_field]
GFQ: list[Maker] = [rings.galois_field]
SMALL_GFP: list[Maker] = [lambda draw: rings.residues(draw, draw.choice([2, 3, 7, 101, 65537, 10**9 + 7]), "GF")]
LARGE_GFP: list[Maker] = [lambda draw: rings.residues(draw, draw.choice([65537, 2**61 - 1, 2**127 - 1]), "GF")]
NUMBERS: list[Maker] = [rings.number_field]
PADIC: list[Maker] = [rings.padics]
FUNCTIONS = over(z(1) + GFP, rings.rational_functions)
SPARSE = over(z(1) + q(0) + GFP, rings.several_variables)
SERIES = over(q(0), lambda draw, base: rings.series(draw, base, 40))
SERIES += over(LARGE_GFP, lambda draw, base: rings.series(draw, base, 600))
NESTED = over(z(1), lambda draw, base: rings.polynomials(draw, rings.polynomials(draw, base, 5, "y"), 6))
OVER_FIELDS = polys(GFP, 1500) + polys(GFQ, 40) + polys(q(1), 25) + polys(NUMBERS, 6)
SHORT_OVER_FIELDS = polys(GFP, 60) + polys(GFQ, 8) + polys(q(0), 10)
OVER_Z = polys(z(1), 400) + polys(z(30), 40)
SHORT_OVER_Z = polys(z(1), 20)
DENSE = OVER_FIELDS + OVER_Z + polys(ZMOD, 700) + polys(g(1), 40) + NESTED
FIELDS = q(200) + GFP + GFQ + NUMBERS + FUNCTIONS
MATRIX_FIELDS = over(q(0) + GFP, lambda draw, base: rings.matrices(draw, base, 20))
MATRIX_FIELDS += over(GFQ + NUMBERS, lambda draw, base: rings.matrices(draw, base, 4))
MATRIX_Z = over(z(2), lambda draw, base: rings.matrices(draw, base, 40))
MATRIX_RINGS = over(g(1) + polys(z(0), 3), lambda draw, base: rings.matrices(draw, base, 5))
RECTANGLE_Z = over(z(0) + z(2), lambda draw, base: rings.rectangles(draw, base, 14))
RECTANGLE_FIELDS = over(q(0) + GFP, lambda draw, base: rings.rectangles(draw, base, 14))
RECTANGLE_FIELDS += over(SMALL_GFP, lambda draw, base: rings.rectangles(draw, base, 80))
RECTANGLE_FIELDS += over(GFQ + NUMBERS, lambda draw, base: rings.rectangles(draw, base, 4))
SMALL_MATRICES = over(z(1) + q(0) + GFP, lambda draw, base: rings.matrices(draw, base, 12))
EVERY = z(6000) + g(300) + ZMOD + FIELDS + DENSE + SPARSE + SERIES + PADIC + MATRIX_FIELDS + MATRIX_Z


@dataclass(frozen=True)
class Operation:
    makers: list[Maker]
    ours: str
    theirs: str
    result: str = "ring"
    """"ring": an element; "base": a coefficient; "list", "base list": a list of those; "plain": numbers and lists."""


def op(makers: list[Maker], ours: str, theirs: str = "", result: str = "ring") -> Operation:
    return Operation(makers, ours, theirs or ours, result)


def plain(makers: list[Maker], ours: str, theirs: str = "") -> Operation:
    return op(makers, ours, theirs, "plain")


# `e` is an exponent from 0 to 6, `k` a number from 0 to 3000, and `h` a natural number of up to four words.
OPERATIONS = [
    op(EVERY, "a + b"),
    op(EVERY, "a - b"),
    op(EVERY, "a*b"),
    # gp gains a 2-adic digit where it sees that it is squaring; alg does so only for `a^2`.
    op(EVERY, "a*a - b*c", "a*(-(-a)) - b*c"),
    op(z(300) + g(30) + FIELDS + SHORT_OVER_Z + SHORT_OVER_FIELDS + SERIES + MATRIX_FIELDS, "a^(e + 1)"),
    op(ZMOD + GFP + GFQ, "a^h"),
    op(FIELDS + SERIES + PADIC, "a/b"),
    op(GFP + GFQ, "a^-h"),
    op(ZMOD, "inv(a)", "if(a.mod == 1, a, 1/a)"),
    plain(ZMOD, "is_unit(a)", "gcd(lift(a), a.mod) == 1"),
    plain(ZMOD + GFP, "centerlift(a)"),
    op(z(2000) + g(50) + OVER_FIELDS + OVER_Z + NESTED + SPARSE, "divexact(a*b, b)", "must(b != 0)*a"),
    op(z(6000) + OVER_FIELDS, "[a // b, a % b]", "[a \\ b, a - (a \\ b)*b]", "list"),
    op(z(3000) + OVER_FIELDS, "[(a*b + c) // b]", "[(a*b + c) \\ b]", "list"),
    op(g(100), "[a // b, a % b]", "[nearest(a, b), a - nearest(a, b)*b]", "list"),
    op(z(1500) + g(60) + OVER_FIELDS + OVER_Z + NESTED + SPARSE, "gcd(a*c, b*c)", "nm(gcd(a*c, b*c))"),
    op(z(300) + SHORT_OVER_FIELDS + SHORT_OVER_Z, "lcm(a, b)", "if(a*b == 0, 0, nm(a*b/gcd(a, b)))"),
    plain(z(1500), "xgcd(2*a + 1, 2*b*a*a + 5*a^2 + 7)", "my(r = gcdext(2*a + 1, 2*b*a*a + 5*a^2 + 7)); [r[3], r[1], r[2]]"),
    op(z(300) + g(10) + OVER_FIELDS, "{ let (d, u, v) = xgcd(a*c, b*c); u*a*c + v*b*c }", "nm(gcd(a*c, b*c))"),
    plain(z(100) + g(5) + SHORT_OVER_FIELDS, "divides(b, a)", "if(b == 0, a == 0, type(a/b) != \"t_RFRAC\" && (deg(a/b) > 0 || type(a) == \"t_POL\" || type(b) == \"t_POL\" || denominator(a/b) == 1))"),
    # gp 2.15 can leave a power modulo 2^128 unreduced.
    op(z(80), "powmod(a, h, b)", "lift(Mod(a, must(b)*b)^h) % b"),
    op(z(80), "powmod(a, -1, abs(b) + 2)", "lift(1/Mod(a, abs(b) + 2))"),
    op(polys(GFP, 200), "powmod(a, h + 1, x*b + x^2 + 1)", "my(m = 'x*b + 'x^2 + one); if(deg(m) > 0, lift(Mod(a, m)^(h + 1)), 0)"),
    op(z(40), "crt([a, a + b*c], [abs(b) + 1, abs(c) + 1])", "lift(chinese(Mod(a, abs(b) + 1), Mod(a + b*c, abs(c) + 1)))"),
    plain(z(3000), "(quot(a, b), rem(a, b))", "[truncate(a/b), a - truncate(a/b)*b]"),
    plain(z(3000), "(isqrt(abs(a)), iroot(abs(a), e + 1), bit_length(a))", "[sqrtint(abs(a)), sqrtnint(abs(a), e + 1), #binary(a)]"),
    plain(z(300) + q(50), "(is_square(a), is_square(a*a), sqrt(b*b))", "[issquare(a), 1, abs(b)]"),
    plain(z(300), "digits(abs(a), h + 2)", "Vecrev(digits(abs(a), h + 2))"),
    plain(z(100), "valuation((a^2 + 1)*(h + 2)^e, h + 2)"),
    plain(z(1), "(factorial(k), fibonacci(30*k), binomial(a, e), binomial(k, k // (e + 1)))", "[k!, fibonacci(30*k), binomial(a, e), binomial(k, k \\ (e + 1))]"),
    plain(z(6), "(is_prime(a), next_prime(abs(a)))", "[a > 0 && ispseudoprime(a), nextprime(abs(a) + 1)]"),
    plain(z(1), "primes(abs(a)..abs(a) + k)", "select(ispseudoprime, vector(k, j, abs(a) + j - 1))"),
    plain(z(1), "factor(a)[1]", "rows(factor(abs(must(a)*a)))"),
    plain(z(0), "(divisors(a*b*a*b + 1), euler_phi(abs(a*c) + 1))", "[divisors(a*b*a*b + 1), eulerphi(abs(a*c) + 1)]"),
    plain(z(60), "jacobi(a, 2*abs(b) + 1)", "kronecker(a, 2*abs(b) + 1)"),
    plain(q(200), "(floor(a), ceil(a), abs(a), sign(a), a < b, numer(a), denom(a))", "[floor(a), ceil(a), abs(a), sign(a), a < b, numerator(a), denominator(a)]"),
    plain(q(200), "continued_fraction(a)", "contfrac(a)"),
    plain(z(0), "rational_reconstruct(a, 2*abs(b) + 3)", "reconstruct(a, 2*abs(b) + 3)"),
    plain(g(20), "norm(a)"),
    op(g(20), "conj(a)"),
    plain(g(0), "sort([(norm(p), n) for (p, n) in factor(a)[1]])", "vecsort([[norm(r[1]), r[2]] | r <- rows(factor(must(a)*a, I)), norm(r[1]) > 1])"),
    plain(GFP + GFQ, "is_square(a)", "issquare(a)"),
    plain(GFP, "sqrt(a)", "my(r = lift(sqrt(a))); min(r, (-r) % a.mod)"),
    op(GFQ, "sqrt(a*a)^2", "a^2"),
    plain(SMALL_GFP, "multiplicative_order(a)", "znorder(a)"),
    plain(SMALL_GFP, "dlog(a, primitive_element(R))", "my(r = 1); while(znorder(Mod(r, a.mod)) < a.mod - 1, r++); znlog(must(a)*a, Mod(r, a.mod))"),
    plain(GFQ, "(trace(a), norm(a))", "lift([trace(a), norm(a)])"),
    op(GFQ, "frobenius(a)", "a^a.p"),
    plain(NUMBERS, "(trace(a), norm(a))", "[trace(a), norm(a)]"),
    op(DENSE + FUNCTIONS + SERIES, "deriv(a)", "deriv(a, 'x)"),
    op(polys(q(1), 30), "integral(a)", "intformal(a, 'x)"),
    op(OVER_FIELDS + OVER_Z, "a(coeff(b, 0))", "subst(a, 'x, polcoef(b, 0))", "base"),
    op(SHORT_OVER_FIELDS + SHORT_OVER_Z, "a(b)", "subst(a, 'x, b)"),
    op(polys(GFP + ZMOD, 600) + polys(z(0), 300), "shift(a, coeff(b, 0))", "subst(a, 'x, 'x + polcoef(b, 0))"),
    op(polys(GFP, 600), "evaluate(a, coeffs(b))", "[subst(a, 'x, t) | t <- cs(b, 'x)]", "base list"),
    plain(DENSE, "degree(a)", "deg(a)"),
    plain(OVER_Z, "content(a)", "abs(content(a))"),
    op(SHORT_OVER_FIELDS + SHORT_OVER_Z + NESTED, "resultant(x*a + 1, x*b + 1)", "polresultant('x*a + one, 'x*b + one)", "base"),
    op(SHORT_OVER_FIELDS + SHORT_OVER_Z, "discriminant(x^3*a + x^2 + 1)", "poldisc('x^3*a + one*'x^2 + one)", "base"),
    op(SHORT_OVER_Z, "pseudo_divrem(x^20*a + x^41, b)[1]", "my(f = 'x^20*a + 'x^41); f*pollead(b)^(42 - deg(b)) % (b*'x^0)"),
    op(SHORT_OVER_Z, "cyclotomic(R, k + 1)", "polcyclo(k + 1)"),
    plain(polys(GFP, 40) + polys(GFQ, 5) + polys(z(1), 12) + polys(q(0), 8), "sort([(degree(p), n) for (p, n) in factor(a*b^2*(x*c + 1))[1]])", "my(f = a*b^2*('x*c + one)); if(deg(must(f != 0)*f) > 0, pattern(f), [])"),
    op(polys(GFP, 40) + polys(GFQ, 5) + polys(z(1), 12), "{ let (u, ps) = factor(a*b*c^2); u*product([p^n for (p, n) in ps]) }", "must(a*b*c != 0)*a*b*c^2"),
    plain(polys(GFP, 40) + polys(q(0), 12), "is_irreducible(x^2*a + x + 1)", "polisirreducible('x^2*a + one*'x + one)"),
    plain(polys(GFP, 60), "roots(x*a + x + 1)", "my(f = 'x*a + 'x + one); if(deg(f) > 0, vecsort(lift(polrootsmod(f))~), [])"),
    plain(SHORT_OVER_Z, "roots(Q[x](a*(k*x - e)*(x + 2)))", "vecsort(Vec(nfroots(, must(a*(k*'x - e) != 0)*a*(k*'x - e)*('x + 2))))"),
    op(polys(LARGE_GFP, 500) + polys(q(0), 20), "interpolate(R, [j^2 for j in 0..=degree(a)], coeffs(a))", "my(v = cs(a, 'x)); if(#v, polinterpolate(vector(#v, j, one*(j - 1)^2), v), 0)"),
    op(FUNCTIONS, "taylor(a, 0, e + 1)", "vector(e + 1, j, polcoef(a + O('x^9), j - 1))", "base list"),
    op(SPARSE, "deriv(a, y)", "deriv(a, 'y)"),
    op(SPARSE, "subst(a, y, x + z)", "subst(a, 'y, 'x + 'z)"),
    op(SPARSE, "a^(e % 4)", "one*a^(e % 4)"),
    op(SPARSE, "resultant(a*x + 1, b*x + 1, x)", "polresultant(a*'x + one, b*'x + one, 'x)"),
    op(SPARSE, "a(2, 3, 5)", "substvec(a, ['x, 'y, 'z], [2, 3, 5])", "base"),
    op(SPARSE, "{ let (u, ps) = factor(a*b); u*product([p^n for (p, n) in ps]) }", "must(a*b != 0)*a*b"),
    op(SERIES, "exp(a - 1)", "one*exp(a - one)"),
    # gp 2.15 gives log(1 + O(x^n)) over residues one term more than its argument has.
    op(SERIES, "log(a)", "log(a) + O('x^serprec(a, 'x))"),
    op(SERIES, "a^(1/3) + a^(-1/2)"),
    op(SERIES, "sin(x*a) + cos(x*a)"),
    op(SERIES, "revert(x*a)", "serreverse('x*a)"),
    op(SERIES, "a(x*b)", "subst(a, 'x, 'x*b)"),
    op(SERIES, "integral(a)/x^3", "intformal(a)/'x^3"),
    plain(PADIC, "(valuation(a), is_square(a))", "[valuation(a, p), issquare(a)]"),
    op(PADIC, "sqrt(a*b*a*b)*c*sqrt(a*b*a*b)", "my(r = sqrt(a*b*a*b)); r*c*r"),
    op(PADIC, "log(a/K(p)^valuation(a))", "log(a/p^valuation(a, p))"),
    op(PADIC, "teichmuller(a/K(p)^valuation(a))", "teichmuller(a/p^valuation(a, p))"),
    op(MATRIX_FIELDS + MATRIX_Z + MATRIX_RINGS, "det(a)", "matdet(a)", "base"),
    op(over(ZMOD, lambda draw, base: rings.matrices(draw, base, 12)), "det(a)", "matdet(lift(a))", "base"),
    plain(MATRIX_FIELDS + MATRIX_Z, "rank(a)", "matrank(a)"),
    op(MATRIX_FIELDS, "inv(a)", "must(matdet(a) != 0)*a^-1"),
    op(MATRIX_FIELDS + MATRIX_Z, "solve(a, [b[0, j] for j in 0..n])", "matsolve(must(matdet(a) != 0)*a, b[1, ]~)~", "base list"),
    op(MATRIX_FIELDS + MATRIX_Z, "transpose(a)*b", "a~*b"),
    op(polys(GFP, 300) + polys(q(0), 12), "xgcd(x^2*a + x + 1, x^3*b + x^2 + 2)[1]", "my(f = 'x^2*a + one*'x + one, m = 'x^3*b + one*'x^2 + 2*one, d = nm(gcd(f, m))); if(deg(m) > deg(d) && f != 0, lift(1/Mod(f/d, m/d)), if(m == 0, 1/pollead(f), 0))"),
    op(SHORT_OVER_FIELDS, "crt([a, b], [x^3, x^2 + x + 1])", "lift(chinese(Mod(a, one*'x^3), Mod(b, one*('x^2 + 'x + 1))))"),
    op(OVER_Z, "primitive_part(a)", "if(a == 0, 0, a/abs(content(a)))"),
    op(DENSE, "truncate(a, k) + reductum(b)", "Polrev(cs(a, 'x)[1..min(k, deg(a) + 1)]) + if(b == 0, 0, b - pollead(b, 'x)*'x^deg(b))"),
    op(OVER_FIELDS + OVER_Z, "[lead(x*a + 1), trail(x*a + x), coeff(a, e)]", "[pollead('x*a + one + 0*'x), trail('x*a + one*'x), polcoef(a, e)]", "base list"),
    plain(polys(GFP, 20) + polys(z(0), 8), "sum([degree(p)*n^2 for (p, n) in squarefree((x*a + 1)*b^2*c^3)[1]])", "my(f = ('x*a + one)*b^2*c^3); if(deg(must(f != 0)*f) > 0, vecsum([r[1]*r[2]^2 | r <- pattern(f)]), 0)"),
    op(SHORT_OVER_Z + polys(q(0), 10), "sqrt(a*a)", "if(a == 0, 0, a*sign(pollead(a)))"),
    op(polys(GFP + z(1), 30), "symmetric_functions(coeffs(a))", "my(v = cs(a, 'x), f = prod(j = 1, #v, 'x + v[j])); vector(#v, j, polcoef(f, #v - j))", "base list"),
    op(over(z(1), rings.rational_functions), "unwrap(pade(Series(Q, x, 30)(a), 12, 12))", "bestapprPade(a + O('x^30), 12)"),
    op(FUNCTIONS, "{ let (whole, parts) = partial_fractions(a*b); whole + sum([r/d^j for (r, d, j) in parts]) }", "a*b"),
    op(FUNCTIONS, "expand(deriv(Factored(Px)(a)*Factored(Px)(b)^2 + Factored(Px)(c)))", "deriv(a*b^2 + c, 'x)"),
    op(SPARSE, "numer((a*c)/(b*c*x + c))*(b*x + 1) - denom((a*c)/(b*c*x + c))*a + c", "must(c != 0)*c"),
    plain(over(z(1), rings.several_variables), "(degree(a, y), term_count(a), total_degree(a))", "my(t = terms(a)); if(#t, [vecmax([r[2][2] | r <- t]), #t, vecmax([vecsum(r[2]) | r <- t])], [-1, 0, -1])"),
    op(SERIES, "sqrt(a)", "a^(1/2)"),
    op(over(q(0), lambda draw, base: rings.series(draw, base, 12)), "S(exp(Lazy(Q, x)(Px(a)) - 1)/Lazy(Q, x)(Px(b))) + O(x^precision(a))", "exp(a - 1)/b + O('x^20)"),
    op(PADIC, "exp(with_precision(K(p)^(2 - valuation(a))*a, 4))", "exp(p^(2 - valuation(a, p))*a + O(p^4))"),
    op(PADIC, "{ ring O = Zp(p, 400); let (u, w) = (O(a/K(p)^valuation(a)), O(b/K(p)^valuation(b))); K(u*w - u) }", "my(u = a/p^valuation(a, p), w = b/p^valuation(b, p)); u*w - u"),
    plain(z(0), "len(roots(Qp(7, 30)[x]([a, b, 0, 1])))", "my(f = Polrev([a, b, 0, 1])); #polrootspadic(f, 7, 30)"),
    plain(z(1) + ZMOD, "{ ring P = R[s]; ring T = Quotient(s^3 + a*s + b, t); [Z(w) for w in coeffs((t + c)^(e + 3))] }", "[lift(w) | w <- cs(lift(Mod(one*'s + c, one*'s^3 + a*'s + b)^(e + 3)), 's)]"),
    plain(q(3), "(sort([a, b, c]), min(a, b), max([a, b, c]), sum([a, b, c]), product([a, b, c]))", "[vecsort([a, b, c]), min(a, b), vecmax([a, b, c]), a + b + c, a*b*c]"),
    op(RECTANGLE_FIELDS, "[t for row in rows(rref(a)) for t in row]", "padded(echelon(a), a)", "base list"),
    plain(RECTANGLE_Z, "[t for row in rows(rref(a)) for t in row]", "padded(echelon(a), a)"),
    op(RECTANGLE_FIELDS, "[t for row in kernel(a) for t in row]", "my(b = matker(a)); if(#b, entries(echelon(one*b~)), [])", "base list"),
    plain(RECTANGLE_Z, "[t for row in kernel(a) for t in row]", "my(b = matkerint(a)); if(#b, entries(row_hnf(b~)), [])"),
    op(RECTANGLE_FIELDS, "unwrap(solve_any(a, columns(b)[0]))", "any_solution(a, b[, 1])", "base list"),
    plain(RECTANGLE_Z, "unwrap(solve_any(a, a*rows(b)[0]))", "any_solution(a, a*b[1, ]~)"),
    plain(over(z(1), rings.several_variables), "[terms(leading_term(a + x*y*z, o))[0][1] for o in [\"lex\", \"deglex\", \"degrevlex\"]]", "my(t = [r[2] | r <- terms(a + 'x*'y*'z)]); [t[vecsort(apply(f, t), , 1)[#t]] | f <- [r -> r, r -> [vecsum(r), r], r -> [vecsum(r), -Vecrev(r)]]]"),
    op(SPARSE, "{ let (qs, r) = divrem(a*b + c, [b*x + 1], \"lex\"); r + qs[0]*(b*x + 1) }", "a*b + c"),
    plain(RECTANGLE_Z, "[t for row in rows(hermite_form(a)) for t in row]", "padded(row_hnf(a), a)"),
    plain(RECTANGLE_Z, "[t for row in rows(hermite_transform(a)[1]*a) for t in row]", "padded(row_hnf(a), a)"),
    plain(RECTANGLE_Z, "{ let d = smith_form(a); [d[i, i] for i in 0..min(n, height)] }", "smith_diagonal(a)"),
    plain(RECTANGLE_Z, "{ let (_, u, w) = smith_transform(a); let d = u*a*w; [d[i, i] for i in 0..min(n, height)] }", "smith_diagonal(a)"),
    plain(RECTANGLE_Z, "[t for row in rows(hermite_form(lll(a))) for t in row]", "entries(row_hnf(a))"),
    op(SMALL_MATRICES + MATRIX_RINGS, "trace(a)", "trace(a)", "base"),
    op(SMALL_MATRICES, "coeffs(charpoly(R[x], a))", "cs(charpoly(a), 'x)", "base list"),
    op(SMALL_MATRICES, "coeffs(minpoly(R[x], a))", "cs(minpoly(a), 'x)", "base list"),
    plain(NUMBERS, "(coeffs(charpoly(Q[x], a)), coeffs(minpoly(Q[x], a*a)))", "[cs(charpoly(one*a), 'x), cs(minpoly(one*a*a)/pollead(minpoly(one*a*a)), 'x)]"),
    plain(SHORT_OVER_Z, "len(real_roots((x*a + 1)*b*b*(2*x - e), e))", "my(f = ('x*a + 1)*b*(2*'x - e)); polsturm(must(f != 0)*f/gcd(f, f'))"),
    plain(SHORT_OVER_Z, "(coeffs(reverse(a)), coeffs(monic(x*a + 1)))", "[cs(polrecip(a + 0*'x), 'x), cs(('x*a + 1)/pollead('x*a + 1), 'x)]"),
    plain(OVER_Z, "(coeffs(a // (h + 2)), coeffs(a % (h + 2)))", "[cs(Polrev([t \\ (h + 2) | t <- cs(a, 'x)]), 'x), cs(Polrev([t % (h + 2) | t <- cs(a, 'x)]), 'x)]"),
    plain(polys(GFP, 30), "coeffs(centerlift(a))", "cs(centerlift(one*a), 'x)"),
    plain(z(0), "roots(Zmod(k + 2)[x]([a, b, c, 0, 1]))", "[t | t <- [0..k + 1], (t^4 + c*t^2 + b*t + a) % (k + 2) == 0]"),
    plain(z(0), "{ ring P = Qp(2, 600)[x]; sort([degree(p) for (p, _) in factor(P([30*(2*a + 1), 4*b, 6*c, 0, 0, 0, 1])*(x^2 + k + 1))[1]]) }", "vecsort([poldegree(r[1]) | r <- rows(factorpadic(Polrev([30*(2*a + 1), 4*b, 6*c, 0, 0, 0, 1])*('x^2 + k + 1), 2, 600))])"),
    plain(z(0), "sort([degree(p) for (p, _) in factor(Zp(3, 600)[x]([9*a + 27*e + 81, 9*b, 0, 3*c, 0, 0, 1 + 2*(k % 2)]))[1]])", "vecsort([poldegree(r[1]) | r <- rows(factorpadic(Polrev([9*a + 27*e + 81, 9*b, 0, 3*c, 0, 0, 1 + 2*(k % 2)]), 3, 600))])"),
    plain(over(z(0), lambda draw, base: rings.polynomials(draw, rings.polynomials(draw, base, 3, "y"), 3)), "sort([(degree(p), j) for (p, j) in factor((x*a + 1)*(x*b + y)^2*(x^2 - y^e))[1]])", "x_pattern(factor(('x*a + 1)*('x*b + 'y)^2*('x^2 - 'y^e)))"),
    plain(z(1), "(moebius(abs(a) + 1), sigma(abs(b) + 1, e), kronecker(a, c), kronecker(b, 8*e), prev_prime(abs(c) + 3))", "[moebius(abs(a) + 1), sigma(abs(b) + 1, e), kronecker(a, c), kronecker(b, 8*e), precprime(abs(c) + 2)]"),
    plain(z(0), "{ ring F = GF(next_prime(2^(40 + 2*e) + k)); dlog(F(k + 2), primitive_element(F)) }", "my(p = nextprime(2^(40 + 2*e) + k + 1)); znlog(k + 2, znprimroot(p))"),
    plain(z(0), "{ ring P = G[x, y]; len(factor((x^2 + (k + 1)^2*y^2)*(x^4 + y^(e + 1)))[1]) }", "#rows(factor(('x^2 + (k + 1)^2*'y^2)*('x^4 + 'y^(e + 1)), I))"),
    plain(z(0), "{ ring L = Lazy(Z, s); let f = fixpoint(L, [0], |f| s + a*f^2 + b*f^3); [coeff(f, i) for i in 0..9] }", "my(f = serreverse('s - a*'s^2 - b*'s^3 + O('s^9))); [polcoef(f, i) | i <- [0..8]]"),
    plain(z(0), "{ ring P = GF(7)[x]; ring F = GF(x^3 - 2, s); ring E = GF(7^(3*e + 3), t); [Z(w) for w in coeffs(minpoly(P, E(a*s^2 + b*s + c)))] }", "my(s = ffgen(Mod(1, 7)*('s^3 - 2))); [lift(w) | w <- cs(minpoly(a*s^2 + b*s + c), 'x)]"),
    plain(z(0), "(bernoulli(k), bernoulli(2*e))", "[bernfrac(k), bernfrac(2*e)]"),
    plain(q(2), "parse(Q, fixed(a, e))", "my(t = a*10^e, r = round(t)); (r - (frac(t) == 1/2 && r % 2))/10^e"),
]  # fmt: skip


@dataclass(frozen=True)
class Case:
    title: str
    ours: str
    """A block of alg that prints one line."""
    theirs: str
    """A gp expression with the same value."""


def shown(ring: Ring, result: str) -> Pair:
    """The result `v`, flattened."""
    if result == "plain":
        return "v", "v"
    show = ring.base.show if ring.base and result.startswith("base") else ring.show
    if not result.endswith("list"):
        return show(("v", "v"))
    ours, theirs = show(("w", "w"))
    return f"[{ours} for w in v]", f"[{theirs} | w <- v]"


def make(seed: int, operations: list[Operation]) -> Case:
    draw = Draw(seed)
    operation = operations[seed % len(operations)]
    ring = draw.choice(operation.makers)(draw)
    numbers = f"e = {draw.randint(0, 6)}; k = {draw.size(3000)}; h = {literal(draw.natural(4))}; "
    operands = {name: ring.element() for name in "abc"}
    declared = f"ring R = {ring.base.name if ring.base and ring.name.startswith('Matrix') else ring.name}; "
    ours = "".join(f"let {name}: {ring.name} = {value[0]}; " for name, value in operands.items())
    theirs = "".join(f"{name} = {value[1]}; " for name, value in operands.items())
    show = shown(ring, operation.result)
    lets = "".join(f"let {number}; " for number in numbers.split("; ")[:-1])
    return Case(
        f"{operation.ours} in {ring.setup[0]}{ring.name}"[:200],
        f"{{ {ring.setup[0]}{declared}{lets}{ours}let v = {operation.ours}; print({show[0]}) }}",
        f"{ring.setup[1]}one = {ring.one}; nm = (t -> {ring.normalize('t')}); {numbers}{theirs}"
        f"v = (() -> {operation.theirs})(); {show[1]}",
    )
