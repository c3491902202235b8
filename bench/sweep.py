#!/usr/bin/env python3
"""Times product, quotient and gcd in alg and FLINT over a range of sizes, to find cliffs.

A point is named RING_OPERATION_NxM. N and M are bits for integers, and lengths for polynomials; for a quotient
they are those of the quotient and the divisor. fpB is GF(p)[x] and zxB is Z[x], with coefficients of B bits.
"""

import math
import sys
from collections.abc import Iterator
from dataclasses import dataclass

from harness import FLINT, HERE, Command, Report, heading, parser, race, select

OPERATIONS = ["mul", "div", "gcd"]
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
    """A ring with the largest sizes for each operation: in a quick sweep, and in a full one."""

    name: str
    modulus: int
    quick: tuple[int, int, int]
    full: tuple[int, int, int]

    def script(self, operation: str, n: int, m: int) -> str:
        """The alg script for one point."""
        text = (HERE / "alg/common.alg").read_text() + f"let (n, m) = ({n}, {m})\n"
        expression = {"mul": "f*g", "div": "f // g", "gcd": "gcd(f, g)"}[operation]
        if self.name == "z":
            bits = "(n + m)" if operation == "div" else "n"
            text += f"let (f, g) = (3^({bits}*1000 // 1585) + 2, 7^(m*1000 // 2808) + 4)"
            return text + TIMING.replace("EXPRESSION", expression) + "print(h % M, best)\n"
        field = self.name.startswith("fp")
        text += f"let modulus = {self.modulus}\nlet monic = {str(field).lower()}"
        text += POLYNOMIALS.replace("COEFFICIENTS", "GF(modulus)" if field else "Z")
        if operation == "div":
            text += "f *= g"
            expression = expression if field else "divexact(f, g)"
        elif operation == "gcd":
            text += "let c = P(input(min(n, m) // 4 + 1, 3))\nf *= c\ng *= c"
        text += TIMING.replace("EXPRESSION", expression)
        return (
            text + "var check = 0\nfor v in reverse(coeffs(h)) { check = (3*check + Z(v)) % M }\nprint(check, best)\n"
        )


RINGS = [
    Ring("z", 0, (33_000_000, 33_000_000, 3_000_000), (33_000_000, 33_000_000, 10_000_000)),
    Ring("fp2", 2, (600_000, 300_000, 40_000), (5_000_000, 5_000_000, 650_000)),
    Ring("fp30", 10**9 + 7, (600_000, 300_000, 40_000), (5_000_000, 5_000_000, 650_000)),
    Ring("fp64", 2**64 - 59, (600_000, 300_000, 40_000), (5_000_000, 5_000_000, 650_000)),
    Ring("fp256", 2**256 - 189, (100_000, 40_000, 5_000), (1_000_000, 500_000, 50_000)),
    Ring("zx10", 7**3, (300_000, 40_000, 5_000), (2_000_000, 500_000, 40_000)),
    Ring("zx64", 7**22, (100_000, 40_000, 5_000), (1_000_000, 200_000, 40_000)),
    Ring("zx1000", 7**356, (20_000, 5_000, 600), (200_000, 20_000, 5_000)),
]


def shapes(ring: Ring, largest: int) -> Shapes:
    """Small operands, sizes just past powers of two, the largest, and unbalanced pairs."""
    small, word = ([30, 60, 128, 256, 512], 64) if ring.name == "z" else ([2, 4, 8, 16], 1)
    past_powers = [word * (2**k + 1) for k in (5, 6, 7, 8, 10, 12, 14, 16, 18, 20)]
    balanced = [*small, *(size for size in past_powers if 2 * size < largest), largest]
    long = largest // 4
    unbalanced = [(100 * word, 2 * word), (long, 3 * word), (long, 40 * word), (long, long // 8), (40 * word, long)]
    return list(dict.fromkeys([(size, size) for size in balanced] + unbalanced))


def points(alg: str, full: bool) -> Iterator[tuple[str, dict[str, Command]]]:
    """Each point's name and its two commands."""
    for ring in RINGS:
        for operation, largest in zip(OPERATIONS, ring.full if full else ring.quick, strict=True):
            for n, m in shapes(ring, largest):
                if n >= m or operation == "div":
                    ours = Command([alg, "--threads", "1", "-"], ring.script(operation, n, m))
                    theirs = Command([FLINT, ring.name[:2], operation, str(n), str(m), str(ring.modulus)])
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
