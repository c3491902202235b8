#!/usr/bin/env python3
"""Times sums, products, quotients and gcds in alg and FLINT over a range of sizes, to find cliffs.

A point is named RING_OPERATION_NxM. N and M are bits for z and q, and lengths for polynomials; for a quotient they
are those of the quotient and the divisor. fpB is GF(p)[x], zxB is Z[x] and qxB is Q[x], with coefficients of B bits.
In Z[x], quo divides by a monic polynomial, and div and try divide exactly. alg checks both of those for exactness;
FLINT checks only try.
"""

import math
import sys
from collections.abc import Iterator
from dataclasses import dataclass

from harness import FLINT, HERE, Command, Report, heading, parser, race, select

EXPRESSIONS = {
    "add": "f + g",
    "mul": "f*g",
    "div": "f // g",
    "quo": "f // g",
    "try": "divexact(f, g)",
    "gcd": "gcd(f, g)",
}
QUOTIENTS = ["div", "quo", "try"]
Shapes = list[tuple[int, int]]

# The loop of flint/src/sweep.rs.
TIMING = """
var h = f
var (repeats, best, total) = (1, float(10^9), float(0))
while total < 0.03 {
    let start = clock()
    for _ in 0..repeats { h = EXPRESSION }
    let seconds = clock() - start
    if seconds/repeats < best { best = seconds/repeats }
    total += seconds
    if seconds < 0.004 { repeats *= 2 }
}
"""

POLYNOMIALS = """
ring P = COEFFICIENTS[x]
fn input(length: Z, salt: Z) -> [Z] {
    var values = [v % modulus for v in noise(length, max(modulus, M), salt)]
    if monic { values[length - 1] = 1 }
    values
}
var (f, g) = (P(input(n, 1)), P(input(m, 2)))
"""


@dataclass(frozen=True)
class Ring:
    """A ring with the largest size for each operation: in a quick sweep, and in a full one."""

    name: str
    modulus: int
    largest: dict[str, tuple[int, int]]

    @property
    def family(self) -> str:
        """The name without the size of the coefficients."""
        return self.name[:2]

    def script(self, operation: str, n: int, m: int) -> str:
        """The alg script for one point."""
        setup, expression, check = (self.numbers if self.modulus == 0 else self.polynomials)(operation)
        text = (HERE / "alg/common.alg").read_text() + f"let (n, m) = ({n}, {m})\n" + setup
        return text + TIMING.replace("EXPRESSION", expression) + check + "\nprint(check, best)\n"

    def numbers(self, operation: str) -> tuple[str, str, str]:
        """The operands, the operation and the check value in Z or Q."""
        bits = "(n + m)" if operation == "div" and self.name == "z" else "n"
        f, g = f"3^({bits}*1000 // 1585) + 2", "7^(m*1000 // 2808) + 4"
        if self.name == "z":
            return f"let (f, g) = ({f}, {g})", EXPRESSIONS[operation], "let check = h % M"
        setup = f"let (f, g) = (({f})/(5^(n*1000 // 2322) + 6), ({g})/(11^(m*1000 // 3460) + 8))"
        return setup, EXPRESSIONS[operation].replace("//", "/"), "let check = numer(h) % M"

    def polynomials(self, operation: str) -> tuple[str, str, str]:
        """The same for polynomials."""
        monic = self.family == "fp" or operation == "quo"
        setup = f"let modulus = {self.modulus}\nlet monic = {str(monic).lower()}"
        setup += POLYNOMIALS.replace("COEFFICIENTS", {"fp": "GF(modulus)", "zx": "Z", "qx": "Q"}[self.family])
        if self.family == "qx":
            setup += "f /= 6\ng /= 10\n"
        if operation in QUOTIENTS:
            setup += "f *= g"
        elif operation == "gcd":
            setup += "let c = P(input(min(n, m) // 4 + 1, 3))\nf *= c\ng *= c"
        expression = "divexact(f, g)" if (self.family, operation) == ("zx", "div") else EXPRESSIONS[operation]
        term = "numer(v)" if self.family == "qx" else "Z(v)"
        return setup, expression, f"var check = 0\nfor v in reverse(coeffs(h)) {{ check = (3*check + {term}) % M }}"


def sizes(mul: tuple[int, int], div: tuple[int, int], gcd: tuple[int, int]) -> dict[str, tuple[int, int]]:
    """The largest sizes for polynomials. Sums have no method to change, so they stop early."""
    return {"add": (1000, 1000), "mul": mul, "div": div, "gcd": gcd}


def integral(mul: tuple[int, int], div: tuple[int, int], gcd: tuple[int, int]) -> dict[str, tuple[int, int]]:
    """The same for Z[x]."""
    return sizes(mul, div, gcd) | {"quo": div, "try": div}


WORD_SIZES = sizes((600_000, 5_000_000), (300_000, 5_000_000), (40_000, 650_000))
LONG_INTEGER = (33_000_000, 33_000_000)
RINGS = [
    Ring("z", 0, {"add": (64_000, 64_000), "mul": LONG_INTEGER, "div": LONG_INTEGER, "gcd": (3_000_000, 10_000_000)}),
    Ring("q", 0, dict.fromkeys(["add", "mul", "div"], (64_000, 700_000))),
    Ring("fp2", 2, WORD_SIZES),
    Ring("fp30", 10**9 + 7, WORD_SIZES),
    Ring("fp64", 2**64 - 59, WORD_SIZES),
    Ring("fp256", 2**256 - 189, sizes((100_000, 1_000_000), (40_000, 500_000), (5_000, 50_000))),
    Ring("zx10", 7**3, integral((300_000, 2_000_000), (40_000, 500_000), (5_000, 40_000))),
    Ring("zx64", 7**22, integral((100_000, 1_000_000), (40_000, 200_000), (5_000, 40_000))),
    Ring("zx1000", 7**356, integral((20_000, 200_000), (5_000, 20_000), (600, 5_000))),
    Ring("qx10", 7**3, sizes((1000, 20_000), (1000, 1000), (1000, 5_000))),
]


def shapes(ring: Ring, largest: int) -> Shapes:
    """Small operands, sizes just past powers of two, the largest, and unbalanced pairs."""
    small, word = ([30, 60, 128, 256, 512], 64) if ring.modulus == 0 else ([2, 4, 8, 16], 1)
    past_powers = [word * (2**k + 1) for k in (5, 6, 7, 8, 10, 12, 14, 16, 18, 20)]
    balanced = [*small, *(size for size in past_powers if 2 * size < largest), largest]
    long = largest // 4
    unbalanced = [(100 * word, 2 * word), (long, 3 * word), (long, 40 * word), (long, long // 8), (40 * word, long)]
    return list(dict.fromkeys([(size, size) for size in balanced] + unbalanced))


def points(alg: str, full: bool) -> Iterator[tuple[str, dict[str, Command]]]:
    """Each point's name and its two commands."""
    for ring in RINGS:
        for operation, largest in ring.largest.items():
            for n, m in shapes(ring, largest[full]):
                if n >= m or operation in QUOTIENTS:
                    ours = Command([alg, "--threads", "1", "-"], ring.script(operation, n, m))
                    theirs = Command([FLINT, ring.family, operation, str(n), str(m), str(ring.modulus)])
                    yield f"{ring.name}_{operation}_{n}x{m}", {"alg": ours, "flint": theirs}


def main() -> int:
    """Prints both times at each point, and their ratio."""
    options = parser(__doc__, rounds=1)
    options.add_argument("--full", action="store_true", help="go up to ten times the workloads' sizes")
    options.add_argument("--at-most", type=float, default=math.inf, help="fail if a ratio is above this")
    args = options.parse_args()
    commands = dict(points(args.alg, args.full))
    names = select(list(commands), args.names)
    report = Report(heading("microseconds", ["alg", "flint"], "alg/flint"), at_most=args.at_most)
    for name in names:
        result = race(commands[name], args.rounds)
        report.row(name, result.cells(["alg", "flint"], 1e-6, digits=3), result.ratio("alg"), result.problems)
    return report.finish()


if __name__ == "__main__":
    sys.exit(main())
