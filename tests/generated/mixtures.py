#!/usr/bin/env python3
"""Applies random operators, conversions and built-ins to values of many rings, directly and inside generic functions.

Most lines are refused by the checker, which is fine, and some fail with an error of the mathematics. No line that
checks may meet a fault of types at run time, crash, or hang.
"""

import argparse
import random
import re
import subprocess
import sys
from pathlib import Path

PRELUDE = Path(__file__).resolve().parents[2] / "src" / "prelude"
SIGNATURE = re.compile(r'name: "([a-z]\w*)",\s*signature: "(?:<[^"(]*>)?\((.*?)\)(?: -> [^"]*)?",')
# These touch the outside, or have results as large as their arguments allow.
LEFT_OUT = {"print", "read_file", "read_lines", "write_file", "error", "clock", "elements"}
TYPE_FAULT = re.compile(
    r"internal error|does not belong|these parts|which this operation needs|not built on|panicked|time limit"
)
LINES_PER_RUN = 2000

# Each ring, its declaration, and some of its elements.
RINGS = {
    "Z": ("", ["0", "1", "2", "3", "-4", "7"]),
    "Q": ("", ["1/2", "-9/4"]),
    "G": ("", ["I", "2 - 3*I"]),
    "GQ": ("Frac(G)", ["(1 + I)/2"]),
    "M": ("Zmod(12)", ["M(5)", "M(4)"]),
    "One": ("Zmod(1)", ["One(0)"]),
    "F": ("GF(3)", ["F(2)", "F(0)"]),
    "Big": ("GF(2^89 - 1)", ["Big(-2)"]),
    "E": ("GF(9, a)", ["a", "a + 2"]),
    "Wide": ("GF(2^70, w)", ["w + 1"]),
    "K": ("Qp(5, 4)", ["K(6)", "K(1/5)", "K(1) - K(1)"]),
    "O5": ("Zp(5, 4)", ["O5(10)", "O5(-1)"]),
    "ZX": ("Z[x]", ["x", "2*x^2 - 2", "ZX(0)"]),
    "QX": ("Q[x]", ["x/2 + 1"]),
    "FX": ("F[x]", ["x^3 + 2*x"]),
    "EX": ("E[x]", ["a*x + 1"]),
    "MX": ("M[x]", ["2*x + 1"]),
    "KX": ("K[x]", ["x^2 + 1"]),
    "GX": ("G[x]", ["I*x - 2"]),
    "ZXY": ("ZX[y]", ["y^2 - ZX([0, 1])"]),
    "N": ("Extension(ZX([-2, 0, 1]), r)", ["r + 1"]),
    "Cyc": ("Quotient(ZX([-1, 0, 0, 1]), c)", ["c - 1"]),
    "QF": ("Q(x)", ["1/(x + 1)", "x"]),
    "QFY": ("QF[y]", ["y/x - 1"]),
    "FF": ("F(x)", ["x/(x + 1)"]),
    "ZM": ("Z[x, y]", ["x*y - 2", "y"]),
    "EM": ("E[x, y]", ["a*x + y^2"]),
    "QM": ("Q(x, y)", ["x/(y + 1)", "y"]),
    "Fac": ("Factored(Z[x, y])", ["x*(y + 1)^2/(x - y)", "x"]),
    "FacX": ("Factored(F[x])", ["(x + 1)^3/x"]),
    "S": ("Series(Q, x, 4)", ["x", "1 + x + O(x^3)", "O(x^2)"]),
    "SZ": ("Series(Z, x, 4)", ["1 - x", "2*x"]),
    "SE": ("Series(E, t, 4)", ["a + t"]),
    "L": ("Lazy(Q, x)", ["x", "1/(1 - x)"]),
    "C": ("Counted(Q)", ["C(3)"]),
    "CZ": ("Counted(Z)", ["CZ(6)"]),
    "CX": ("Counted(Q[x])", ["x + 1"]),
    "CP": ("Counted(F)[x]", ["x^2 + 1"]),
}
BOUNDS = ["Ring", "Domain", "GcdDomain", "Euclidean", "Field", "FiniteField"]
# Rings that a generic function builds on R, with the bound that each needs and an element.
DERIVED = [
    (0, "R[u]", "u*p + q"),
    (0, "R[u, v]", "u*v + p"),
    (0, "Series(R, u, 3)", "1 + p*u"),
    (0, "Lazy(R, u)", "1 + q*u"),
    (0, "Counted(R)", "D(p)"),
    (0, "R[x]", "x^2 - p"),
    (2, "Frac(R)", "D(p)/2"),
    (2, "R(u)", "(u + p)/(u - 1)"),
    (2, "R(u, v)", "(u + p)/v"),
    (2, "Factored(R[u])", "(u + p)^2/u"),
]


def builtins() -> list[tuple[str, list[str]]]:
    """Each built-in with its parameters."""
    found = [match for path in sorted(PRELUDE.rglob("*.rs")) for match in SIGNATURE.findall(path.read_text())]
    return [(name, re.findall(r"ring \S+|\w+: \S+", params)) for name, params in found if name not in LEFT_OUT]


class Mixer(random.Random):
    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        self.builtins = builtins()

    def argument(self, param: str, values: list[str], rings: list[str]) -> str:
        kind = param.split(": ")[-1].rstrip(",")
        if param.startswith("ring "):
            return self.choice(rings)
        if kind == "Z" and self.random() < 0.9:
            return self.choice(["0", "1", "2", "3", "-1"])
        if kind.startswith("Matrix"):
            return f"matrix([[{', '.join(self.choices(values, k=2))}], [{', '.join(self.choices(values, k=2))}]])"
        if kind.startswith("["):
            return f"[{', '.join(self.argument(kind[1:-1], values, rings) for _ in range(self.choice([0, 1, 2, 2])))}]"
        if kind.startswith("fn"):
            return f"|k| {self.expression([*values, 'k', 'k'], rings, 0)}"
        return {"Str": f"str({self.choice(values)})", "Range": "0..3"}.get(kind, self.choice(values))

    def expression(self, values: list[str], rings: list[str], depth: int) -> str:
        if depth > 0:
            values = [*values, f"({self.expression(values, rings, depth - 1)})"]
        choice, (a, b) = self.random(), self.choices(values, k=2)
        if choice < 0.2:
            return f"{a} {self.choice(['+', '-', '*', '/', '//', '%', '==', '<'])} {b}"
        if choice < 0.25:
            return f"{a}^{self.choice(['0', '2', '-1', '(1/2)'])}"
        if choice < 0.4:
            return f"{self.choice(rings)}({self.choice([a, a, a, f'[{a}, {b}]'])})"
        if choice < 0.47:
            return self.choice([f"{a}({b})", f"{a}({b}, {a})"])
        name, params = self.choice(self.builtins)
        return f"{name}({', '.join(self.argument(param, values, rings) for param in params)})"

    def line(self) -> str:
        rings = self.choices(list(RINGS), k=self.choice([1, 1, 2]))
        values = [f"{ring}_{k}" for ring in rings for k in range(len(RINGS[ring][1]))]
        if self.random() < 0.6:
            return f"print({self.expression([*values, '2'], rings, self.choice([0, 0, 1]))})"
        needed, ring, element = self.choice(DERIVED)
        body = self.expression(["p", "q", "d", "d", "2"], ["R", "D", "D", "Z"], self.choice([0, 1]))
        head = f"fn generic<R: {self.choice(BOUNDS[needed:])}>(p: R, q: R)"
        return f"{{ {head} {{ ring D = {ring}; let d = {element}; print({body}) }}; generic({', '.join(self.choices(values, k=2))}) }}"


def declarations() -> list[str]:
    lines = []
    for ring, (definition, elements) in RINGS.items():
        lines += [f"ring {ring} = {definition}"] if definition else []
        lines += [f"let {ring}_{k}: {ring} = {element}" for k, element in enumerate(elements)]
    return lines


def faults(alg: str, lines: list[str]) -> tuple[int, list[str]]:
    """How many lines printed a result, and the lines with a fault. The REPL goes on after an ordinary error."""
    script = "\n".join([*declarations(), *lines])
    try:
        done = subprocess.run(
            [alg], input=script, capture_output=True, text=True, timeout=10 + len(lines) / 50, check=False
        )
        fault = TYPE_FAULT.search(done.stderr)
        problem = (
            done.stderr[fault.start() :].splitlines()[0]
            if fault
            else None
            if done.returncode in (0, 1, 2)
            else "a crash"
        )
    except subprocess.TimeoutExpired:
        problem = "a hang"
    if problem is None:
        return len(done.stdout.splitlines()), []
    if len(lines) == 1:
        return 0, [f"{lines[0]}\n    {problem}"]
    halves = [faults(alg, half) for half in (lines[: len(lines) // 2], lines[len(lines) // 2 :])]
    return halves[0][0] + halves[1][0], halves[0][1] + halves[1][1]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("alg", help="the binary")
    parser.add_argument("--lines", type=int, default=10000)
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    subprocess.run([args.alg, "run", "-"], input="\n".join(declarations()), text=True, check=True)
    mixer, answered, failed = Mixer(args.seed), 0, 0
    for _ in range(0, args.lines, LINES_PER_RUN):
        count, found = faults(args.alg, [mixer.line() for _ in range(min(LINES_PER_RUN, args.lines))])
        answered, failed = answered + count, failed + len(found)
        print(*found, sep="\n", end="\n" * bool(found), flush=True)
    print(f"mixtures: {answered} passed, {failed} failed")
    return int(failed > 0 or answered == 0)


if __name__ == "__main__":
    sys.exit(main())
