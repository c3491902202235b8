"""Each ring as alg and as gp write it. Results are flattened to nested lists of rationals, which both print alike."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from draw import Draw, literal

Pair = tuple[str, str]
"""The same thing in alg and in gp."""

# Irreducible polynomials over GF(p), as (p, polynomial in s).
FIELDS = [
    (2, "s^2 + s + 1"),
    (2, "s^8 + s^4 + s^3 + s + 1"),
    (2, "s^17 + s^3 + 1"),
    (2, "s^64 + s^4 + s^3 + s + 1"),
    (2, "s^65 + s^18 + 1"),
    (2, "s^163 + s^7 + s^6 + s^3 + 1"),
    (3, "s^2 + 1"),
    (3, "s^13 + 2*s + 1"),
    (3, "s^97 + s^12 + 2"),
    (5, "s^5 + 4*s + 1"),
    (257, "s^2 - 3"),
    (65537, "s^4 - 3"),
    (2**61 - 1, "s^2 + 1"),
    (2**127 - 1, "s^2 + 1"),
]


@dataclass(frozen=True)
class Ring:
    name: str
    element: Callable[[], Pair]
    show: Callable[[Pair], Pair]
    setup: Pair = ("", "")
    normalize: Callable[[str], str] = lambda v: f"if({v} == 0, 0, 1)"
    base: "Ring | None" = None
    one: str = "1"


def same(text: str) -> Pair:
    return text, text


def integers(draw: Draw, limbs: int) -> Ring:
    return Ring("Z", lambda: same(literal(draw.integer(limbs))), lambda v: v, normalize=lambda v: f"abs({v})")


def rationals(draw: Draw, limbs: int) -> Ring:
    return Ring("Q", lambda: same(f"({literal(draw.integer(limbs))}/{literal(1 + draw.natural(limbs))})"), lambda v: v)


def gaussians(draw: Draw, limbs: int) -> Ring:
    return Ring(
        "G",
        lambda: same(f"({literal(draw.integer(limbs))} + {literal(draw.integer(limbs))}*I)"),
        lambda v: (f"[re({v[0]}), im({v[0]})]", f"[real({v[1]}), imag({v[1]})]"),
        normalize=lambda v: f"(quadrant({v})*{v})",
    )


def residues(draw: Draw, m: int, constructor: str) -> Ring:
    def element() -> Pair:
        n = literal(draw.choice([draw.randrange(m), draw.randrange(m), m - 1, draw.integer(2)]))
        return n, f"Mod({n}, {literal(m)})"

    one = f"Mod(1, {literal(m)})"
    return Ring(f"{constructor}({literal(m)})", element, lambda v: (v[0], f"lift({one}*{v[1]})"), one=one)


def prime_field(draw: Draw) -> Ring:
    return residues(draw, draw.prime(), "GF")


def galois_field(draw: Draw) -> Ring:
    p, modulus = draw.choice(FIELDS)
    degree = int(modulus.split()[0].removeprefix("s^"))

    def element() -> Pair:
        coeffs = [draw.randrange(p) for _ in range(draw.choice([1, 2, degree, degree]))]
        return f"Fq({coeffs})", f"(g^0*subst(Polrev({coeffs}, 's), 's, g))"

    return Ring(
        "Fq",
        element,
        lambda v: (f"coeffs(Fp({v[0]}))", f"cs((g^0*{v[1]}).pol, 'g)"),
        (f"ring Fp = GF({p})[s]; ring Fq = GF({modulus}, g); ", f"g = ffgen(Mod(1, {p})*({modulus}), 'g); "),
        one="g^0",
    )


def number_field(draw: Draw) -> Ring:
    modulus = draw.choice(["s^2 + 1", "s^2 - 2", "s^3 - 2", "s^4 + s + 1", "s^2 - s/2 + 1/3"])

    def element() -> Pair:
        coeffs = f"[{', '.join(rationals(draw, 0).element()[0] for _ in range(draw.randint(1, 4)))}]"
        return f"K({coeffs})", f"Mod(Polrev({coeffs}, 's), {modulus})"

    one = f"Mod(1, {modulus})"
    setup = f"ring Qs = Q[s]; ring K = Extension({modulus}, r); "
    return Ring("K", element, lambda v: (f"coeffs(Qs({v[0]}))", f"cs(lift({one}*{v[1]}), 's)"), (setup, ""), one=one)


def finite_field(draw: Draw) -> Ring:
    return draw.choice([prime_field, prime_field, galois_field])(draw)


def polynomials(draw: Draw, base: Ring, longest: int, variable: str = "x") -> Ring:
    name = f"P{variable}"

    def element() -> Pair:
        density = draw.choice([1, 1, 0.3])
        coeffs = [base.element() if draw.random() < density else same("0") for _ in range(draw.size(longest))]
        ours, theirs = (", ".join(c[side] for c in coeffs) for side in (0, 1))
        return f"{name}([{ours}])", f"({base.one}*Polrev([{theirs}], '{variable}))"

    def show(v: Pair) -> Pair:
        ours, theirs = base.show(same(f"c{variable}"))
        return f"[{ours} for c{variable} in coeffs({v[0]})]", f"[{theirs} | c{variable} <- cs({v[1]}, '{variable})]"

    def normalize(v: str) -> str:
        lead = f"pollead({v}, '{variable})"
        return f"if({v} == 0, 0, {v}*({base.normalize(lead)}/{lead}))"

    setup = (f"{base.setup[0]}ring {name} = {base.name}[{variable}]; ", base.setup[1])
    return Ring(name, element, show, setup, normalize, base, base.one)


def rational_functions(draw: Draw, base: Ring) -> Ring:
    """Over Z, that is Q(x); else over a field."""
    polys = polynomials(draw, base, 12)

    def element() -> Pair:
        (a, b), (c, d) = polys.element(), polys.element()
        return f"(K({a})/K(x*{c} + 1))", f"({b}/('x*{d} + {base.one}))"

    def show(v: Pair) -> Pair:
        scale = "integral_parts" if base.name == "Z" else "monic_parts"
        top = polys.show((f"numer({v[0]})", f"{scale}({v[1]})[1]"))
        bottom = polys.show((f"denom({v[0]})", f"{scale}({v[1]})[2]"))
        return f"[{top[0]}, {bottom[0]}]", f"[{top[1]}, {bottom[1]}]"

    return Ring("K", element, show, (polys.setup[0] + "ring K = Frac(Px); ", polys.setup[1]), base=base, one=base.one)


def several_variables(draw: Draw, base: Ring) -> Ring:
    most_degree, most_terms = draw.choice([(1, 4), (3, 6), (6, 12)])

    def element() -> Pair:
        powers = ["*".join(f"{v}^{draw.randint(0, most_degree)}" for v in "xyz") for _ in range(draw.size(most_terms))]
        terms = [(base.element(), power) for power in powers]
        ours, theirs = (" + ".join([f"{c[side]}*{power}" for c, power in terms] or ["0"]) for side in (0, 1))
        return f"({ours})", f"({base.one}*({theirs}))"

    def show(v: Pair) -> Pair:
        ours, theirs = base.show(("c", "t[1]"))
        return f"[({ours}, e) for (c, e) in terms({v[0]})]", f"[[{theirs}, t[2]] | t <- terms({v[1]})]"

    def normalize(v: str) -> str:
        lead = f"terms({v})[1][1]"
        return f"if({v} == 0, 0, {v}*({base.normalize(lead)}/{lead}))"

    setup = (f"{base.setup[0]}ring M = {base.name}[x, y, z]; ", base.setup[1])
    return Ring("M", element, show, setup, normalize, base, base.one)


def padics(draw: Draw) -> Ring:
    p, digits = draw.choice([2, 3, 5, 7, 101, 2**61 - 1]), 4 + draw.size(300)

    def element() -> Pair:
        q = f"{1 + draw.natural(2)}/{1 + draw.natural(0)}*{p}^{draw.randint(0, 2)}"
        return f"K({q})", f"(({q})*(1 + O({p}^{digits})))"

    return Ring(
        "K",
        element,
        lambda v: (f"(Q({v[0]}), precision({v[0]}))", f"[lift({v[1]}), padicprec({v[1]}, {p})]"),
        (f"let p = {p}; ring K = Qp(p, {digits}); ", f"p = {p}; "),
    )


def series(draw: Draw, base: Ring, longest: int) -> Ring:
    """Every element is inexact, with a constant term of 1, so that both systems mean the same by it."""
    polys, known = polynomials(draw, base, longest), 2 + draw.size(longest)

    def element() -> Pair:
        ours, theirs = polys.element()
        return f"(1 + x*{ours} + O(x^{known}))", f"({base.one} + 'x*{theirs} + O('x^{known}))"

    def show(v: Pair) -> Pair:
        ours, theirs = base.show((f"coeff({v[0]}, k)", f"polcoef({v[1]}, k)"))
        return f"[{ours} for k in -3..precision({v[0]})]", f"[{theirs} | k <- [-3..serprec({v[1]}, 'x) - 1]]"

    setup = (f"{polys.setup[0]}ring S = {base.name}[[x]]; ", polys.setup[1])
    return Ring("S", element, show, setup, base=base, one=base.one)


def matrices(draw: Draw, base: Ring, most: int) -> Ring:
    n, density = 1 + draw.size(most), draw.choice([1, 1, 0.4])

    def element() -> Pair:
        rows = [[base.element() if draw.random() < density else same("0") for _ in range(n)] for _ in range(n)]
        if draw.random() < 0.15:
            rows[-1] = rows[0]
        ours, theirs = (", ".join(f"[{', '.join(c[side] for c in row)}]" for row in rows) for side in (0, 1))
        return f"matrix([{ours}])", f"({base.one}*Mat([{theirs}]~))"

    def show(v: Pair) -> Pair:
        ours, theirs = base.show((f"{v[0]}[i, j]", f"{v[1]}[i, j]"))
        return f"[{ours} for i in 0..{n} for j in 0..{n}]", f"[{theirs} | i <- [1..{n}]; j <- [1..{n}]]"

    setup = (f"{base.setup[0]}let n = {n}; ", f"{base.setup[1]}n = {n}; ")
    return replace(base, name=f"Matrix({base.name})", element=element, show=show, setup=setup, base=base)


def rectangles(draw: Draw, base: Ring, most: int) -> Ring:
    """Matrices of any shape, often of low rank or zero. They have `height` rows and `n` columns."""
    height, n = 1 + draw.size(most), 1 + draw.size(most)

    def block(count: int, length: int) -> Pair:
        density = draw.choice([1, 1, 1, 0.4, 0.4, 0])
        rows = [[base.element() if draw.random() < density else same("0") for _ in range(length)] for _ in range(count)]
        ours, theirs = (", ".join(f"[{', '.join(c[side] for c in row)}]" for row in rows) for side in (0, 1))
        return f"matrix([{ours}])", f"({base.one}*Mat([{theirs}]~))"

    def element() -> Pair:
        if draw.random() < 0.6:
            return block(height, n)
        inner = draw.randint(1, min(height, n))
        left, right = block(height, inner), block(inner, n)
        return f"{left[0]}*{right[0]}", f"{left[1]}*{right[1]}"

    sizes = f"n = {n}; ", f"height = {height}; "
    setup = (base.setup[0] + "".join(f"let {size}" for size in sizes), base.setup[1] + "".join(sizes))
    return replace(base, name=f"Matrix({base.name})", element=element, setup=setup, base=base)
