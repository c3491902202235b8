#!/usr/bin/env python3
"""Random programs with loops must print, and fail, alike with `ALG_NATIVE=off` and `always`.

They mix integers around 2^63, residues, lists that share their rows, structs, enums, optionals, maps, lambdas,
recursion, generic functions, rings written in alg, `try` and top-level variables.
Some divide by zero or index out of range in a late round.
"""

import argparse
import os
import random
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

BATCH = 100
EDGES = ["2^31", "2^32", "2^62", "2^63", "2^64", "2^127"]
MODULI = ["2", "7", "1000003", "2^32 - 5", "2^32 + 15", "2^61 - 1", "2^64 - 59", "2^64 + 13"]
INITIAL = {
    "Z": "{z}",
    "F": "F({z})",
    "Bool": "true",
    "[Z]": "[{z}, 1, {z}]",
    "[F]": "[F({z}); 3]",
    "[[Z]]": "[[{z}, 2, 3]; 3]",
    "P": "P({z}, F(2))",
    "[P]": "[P({z}, F(3)); 3]",
    "B": "B([1, {z}, 3], P(1, F(1)))",
    "K": "K(F({z}), F(1))",
    "[K]": "[K(F({z}), F(2)); 3]",
    "W": "W({z})",
    "E": "Pair({z}, 1)",
    "Z?": "some({z})",
    "Map(Z, Z)": "new_map()",
    "fn(Z) -> Z": "|v| v + {z}",
}
PRELUDE = """\
struct P { n: Z, r: F }
enum E { Nil, One(F), Pair(Z, Z), Nest(E) }
ring Quadratic<R: Ring>(ring R, d: Z): Ring {
    a: R, b: R
    fn from(c: R) -> Self { Self(c, 0) }
    fn add(u: Self, v: Self) -> Self { Self(u.a + v.a, u.b + v.b) }
    fn neg(u: Self) -> Self { Self(-u.a, -u.b) }
    fn mul(u: Self, v: Self) -> Self { Self(u.a*v.a + d*u.b*v.b, u.a*v.b + u.b*v.a) }
}
ring K = Quadratic(F, 5)
# No ring at all: its operations overflow, fail and print now and then.
ring W: Ring {
    n: Z
    let table = [5, 7, 2^62]
    fn from(n: Z) -> Self { Self(n) }
    fn add(u: Self, v: Self) -> Self { if u.n % 41 == 40 { print(v.n) }; Self(u.n + v.n) }
    fn sub(u: Self, v: Self) -> Self { Self(u.n - v.n + 9 // (u.n % 211 - 100)) }
    fn neg(u: Self) -> Self { var s = 0; for k in 0..u.n % 3 { s += table[k] }; Self(s - u.n) }
    fn mul(u: Self, v: Self) -> Self { Self(u.n*v.n % M) }
}
fn weigh(e: E) -> Z { match e { Nil => 0, One(_) => 1, Pair(a, b) if a < b => a, Pair(_, b) => b, Nest(inner) => 1 + weigh(inner) } }
struct B { xs: [Z], p: P }
fn mix<R: Ring>(a: R, b: R, n: Z) -> R { var s = a; for k in 0..n { s = s*k - b + 3 }; -s }
fn dot<R: Ring>(a: [R], b: [R]) -> R { if a == [] { 1 } else { var s = R(0); for k in 0..3 { s += a[k]*b[k] }; s } }
fn power<R: Ring>(a: R, n: Z) -> R { if n == 0 { 1 } else { let h = power(a, n // 2); if n % 2 == 0 { h*h } else { h*h*a } } }
fn bumped(xs: [Z], k: Z) -> [Z] { var ys = xs; ys[k % 3] += k; ys }
fn tame(n: Z) -> Z { if abs(n) < 2^140 { n } else { n % 1000 } }
"""


class Program:
    def __init__(self, seed: int) -> None:
        self.rng = random.Random(seed)
        self.names = 0
        self.variables: list[tuple[str, str, bool]] = []
        self.functions: list[tuple[str, str, str]] = []
        self.counters: list[str] = []
        self.risk = self.rng.choice([0, 0, 0.2, 0.6])
        self.bigness = self.rng.choice([0, 0.03, 0.3])

    def name(self) -> str:
        self.names += 1
        return f"v{self.names}"

    def number(self) -> str:
        if self.rng.random() < self.bigness:
            return f"({self.rng.choice(['', '-'])}{self.rng.choice(EDGES)} + {self.rng.randint(-9, 9)})"
        return f"({self.rng.choice([self.rng.randint(-9, 9), self.rng.randint(0, 1000)])})"

    def variable(self, kind: str, mutable: bool = False) -> str:
        fitting = [name for name, own, is_var in self.variables if own == kind and (is_var or not mutable)]
        return self.rng.choice(fitting[-4:] + fitting[:1])

    def index(self) -> str:
        if self.counters and self.rng.random() < 0.9:
            counter, other = self.rng.choice(self.counters), self.rng.choice([self.counters[0], self.rng.choice(EDGES)])
            slip = self.rng.choice([-1, 1]) if self.rng.random() < self.risk / 4 else 0
            detour = f"{counter} + ({other} - 1) - ({other} - 1)"
            return self.rng.choice([counter, f"{2 + slip} - {counter}", f"{counter} + {slip}", detour])
        return f"{self.expression('Z', 1)} % {4 if self.rng.random() < self.risk else 3}"

    def divisor(self) -> str:
        if self.rng.random() < self.risk:
            return f"({self.variable('Z')} - 17)"
        return self.rng.choice(["2", "8", "(-1)", "(-7)", "M", "(2^61 - 1)", "2^64", f"(2*{self.variable('Z')} + 1)"])

    def function_value(self, depth: int) -> str:
        name, outer = self.name(), self.variables
        self.variables = [*outer, (name, "Z", False)]
        body = self.expression("Z", depth)
        self.variables = outer
        return f"|{name}: Z| {body}"

    def expression(self, kind: str, depth: int) -> str:
        if depth <= 0 or self.rng.random() < 0.15:
            return self.number() if kind == "Z" and self.rng.random() < 0.2 else self.variable(kind)

        def e(of: str) -> str:
            return self.expression(of, depth - 1)

        def z() -> str:
            return e("Z")

        pick, index = self.rng.choice, self.index
        forms: dict[str, list[Callable[[], str]]] = {
            "Z": [
                *[lambda: f"({z()} {pick('+-')} {z()})"] * 3,
                # One factor is bounded, so that no loop squares its way out of memory.
                lambda: f"(tame({z()})*{z()})",
                *[lambda: f"({z()} {pick(['//', '%'])} {self.divisor()})"] * 3,
                lambda: f"(({z()}*{z()} + {z()}) % {self.divisor()})",
                lambda: f"(-{z()})",
                lambda: f"({z()} % 5000)^{pick('0235')}",
                lambda: f"divrem({z()}, {self.divisor()})[{pick('01')}]",
                lambda: f"{pick(['min', 'max', 'gcd'])}({z()}, {z()})",
                lambda: f"{pick(['abs', 'tame'])}({z()})",
                lambda: f"({z()} {pick(['<<', '>>'])} ({z()} % {pick(['9', '70'])}))",
                lambda: f"{pick(['bit_and', 'bit_or', 'bit_xor'])}({z()}, {z()})",
                lambda: f"weigh({e('E')})",
                lambda: f"{e('W')}.n",
                lambda: f"isqrt(abs({z()}))",
                lambda: f"{e('[Z]')}[{index()}]",
                lambda: f"{e('[[Z]]')}[{index()}][{index()}]",
                lambda: f"{pick(['len', 'sum'])}({e('[Z]')})",
                lambda: f"{e('P')}.n",
                lambda: f"({e('Z?')} ?? {z()})",
                lambda: f"len({e('Map(Z, Z)')})",
                lambda: f"Z({e('F')})",
                lambda: f"{self.variable('fn(Z) -> Z')}({z()})",
                lambda: f"mix({z()}, {z()}, 3)",
                lambda: f"tame(dot({e('[Z]')}, {e('[Z]')}))",
                lambda: f"len(filter({e('[Z]')}, |k| k > {z()}))",
                lambda: f"unwrap({e('Z?')})" if self.rng.random() < self.risk else z(),
            ],
            "F": [
                *[lambda: f"({e('F')} {pick('+-*')} {e(pick('FFZ'))})"] * 4,
                lambda: f"(-{e('F')})",
                lambda: f"F({z()})",
                lambda: f"{e('[F]')}[{index()}]",
                lambda: f"{e('P')}.r",
                lambda: f"{e('K')}.{pick('ab')}",
                lambda: f"mix({e('F')}, {e('F')}, 3)",
                lambda: f"power({e('F')}, {z()} % 40)",
                lambda: f"dot({e('[F]')}, {e('[F]')})",
                lambda: f"({e('F')}/{e('F')})" if self.rng.random() < self.risk else e("F"),
            ],
            "Bool": [
                *[lambda: f"({z()} {pick(['<', '<=', '==', '!=', '>', '>='])} {z()})"] * 2,
                *[lambda: f"({z()} % {pick('237')} == 0)"] * 2,
                lambda: f"({e('Bool')} {pick(['and', 'or', '=='])} {e('Bool')})",
                lambda: f"(not {e('Bool')})",
                lambda: " == ".join(map(e, [pick(["F", "P", "K", "W", "E", "Z?", "[Z]"])] * 2)).join("()"),
                lambda: f"contains({e('Map(Z, Z)')}, {z()} % 9)",
                lambda: f"{pick(['all', 'any'])}({e('[Z]')}, |k| k < {z()})",
            ],
            "[Z]": [
                lambda: f"[{z()}, {z()}, {z()}]",
                lambda: f"{e('[[Z]]')}[{index()}]",
                lambda: f"{e('B')}.xs",
                lambda: f"bumped({e('[Z]')}, {z()})",
                lambda: f"map({e('[Z]')}, {e('fn(Z) -> Z')})",
                lambda: f"sort_by({e('[Z]')}, {e('fn(Z) -> Z')})",
            ],
            "[F]": [lambda: f"map({e('[Z]')}, |k| k*{e('F')})", lambda: f"[{e('F')}; 3]"],
            "[[Z]]": [lambda: f"[{e('[Z]')}; 3]", lambda: f"[{e('[Z]')}, {e('[Z]')}, {e('[Z]')}]"],
            "P": [lambda: f"P({z()}, {e('F')})", lambda: f"{e('[P]')}[{index()}]", lambda: f"{e('B')}.p"],
            "B": [lambda: f"B({e('[Z]')}, {e('P')})"],
            "K": [
                *[lambda: f"({e('K')} {pick('+-*')} {e(pick('KKKFZ'))})"] * 3,
                lambda: f"(-{e('K')})",
                lambda: f"K({e('F')}, {e('F')})",
                lambda: f"{e('[K]')}[{index()}]",
                lambda: f"mix({e('K')}, {e('K')}, 3)",
                lambda: f"power({e('K')}, {z()} % 9)",
            ],
            "W": [lambda: f"({e('W')} {pick('+-*')} {e(pick('WZ'))})", lambda: f"(-{e('W')})"],
            "E": [lambda: "Nil", lambda: f"One({e('F')})", lambda: f"Pair({z()}, {z()})", lambda: f"Nest({e('E')})"],
            "Z?": [
                lambda: f"(try {{ {z()} // ({z()} % 3) }})",
                lambda: f"(if {e('Bool')} {{ some({z()}) }} else {{ none }})",
                lambda: f"get({e('Map(Z, Z)')}, {z()} % 9)",
            ],
            "fn(Z) -> Z": [lambda: f"({self.function_value(depth - 1)})"],
        }
        ways: list[Callable[[], str]] = [
            *forms.get(kind, []),
            lambda: f"(if {e('Bool')} {{ {e(kind)} }} else {{ {e(kind)} }})",
        ]

        def call(name: str, given: str) -> str:
            return f"{name}({z()} % 4, {e(given)})"

        ways += [partial(call, name, given) for name, given, result in self.functions if result == kind]
        return pick(ways)()

    def place(self) -> tuple[str, str]:
        def own(kind: str) -> str:
            return self.variable(kind, mutable=True)

        kind = self.rng.choice(["Z", "Z", "F", "K", *[kind for kind in INITIAL if not kind.startswith("fn")]])
        parts: list[Callable[[], tuple[str, str]]] = [
            *[lambda: (own(kind), kind)] * 8,
            lambda: (f"{own('[Z]')}[{self.index()}]", "Z"),
            lambda: (f"{own('[F]')}[{self.index()}]", "F"),
            lambda: (f"{own('[[Z]]')}[{self.index()}]", "[Z]"),
            lambda: (f"{own('[[Z]]')}[{self.index()}][{self.index()}]", "Z"),
            lambda: (f"{own('[P]')}[{self.index()}]", "P"),
            lambda: (f"{own('[P]')}[{self.index()}].r", "F"),
            lambda: (f"{own('[K]')}[{self.index()}]", "K"),
            lambda: (f"{own('P')}.n", "Z"),
            lambda: (f"{own('P')}.r", "F"),
            lambda: (f"{own('B')}.xs[{self.index()}]", "Z"),
            lambda: (f"{own('B')}.p.n", "Z"),
        ]
        return self.rng.choice(parts)()

    def block(self, depth: int, *bound: tuple[str, str, bool], in_loop: bool = False) -> str:
        outer = self.variables
        self.variables = [*outer, *bound]
        lines = [self.statement(depth, in_loop) for _ in range(self.rng.randint(1, 4))]
        self.variables = outer
        return "{\n" + "\n".join(lines) + "\n}"

    def table_loop(self) -> str:
        """Nested loops whose counters are the indices, so that there is work to hoist."""
        outer, inner, rng = self.name(), self.name(), self.rng
        self.counters = [outer, outer, inner]

        def item(mutable: bool) -> str:
            return f"{self.variable('[[Z]]', mutable)}[{self.index()}][{self.index()}]"

        def update() -> str:
            target, operator = item(True), rng.choice(["=", "+="])
            return f"{target} {operator} ({item(False)} + {self.variable('[Z]')}[{self.index()}]) % M"

        forms: list[Callable[[], str]] = [
            *[update] * 3,
            lambda: f"if {outer} > 0 {{ {self.variable('Z', True)} = {self.variable('[[Z]]')}[{outer} - 1][{inner}] }}",
            lambda: self.statement(rng.randint(0, 1), True),
        ]
        before = self.variables
        body = "\n".join(rng.choice(forms)() for _ in range(rng.randint(1, 3)))
        self.counters, self.variables = [], before
        share = f"{self.variable('[[Z]]', True)} = {self.expression('[[Z]]', 1)}" if rng.random() < 0.5 else ""
        return f"for {outer} in 0..3 {{\n{share}\nfor {inner} in 0..3 {{\n{body}\n}}\n}}"

    def statement(self, depth: int, in_loop: bool) -> str:
        roll, name, rng = self.rng.random(), self.name(), self.rng

        def tamed(kind: str) -> str:
            value = self.expression(kind, rng.randint(0, 2))
            return f"tame({value})" if kind == "Z" and ("*" in value or "<<" in value) else value

        if roll < 0.5 or depth <= 0:
            place, kind = self.place()
            operator = rng.choice(["=", "+=", "-=", "*="][: {"Z": 3, "F": 4, "K": 4, "W": 4}.get(kind, 1)])
            return f"{place} {operator} {tamed(kind)}"
        if roll < 0.62:
            kind, is_var = rng.choice(list(INITIAL)), rng.random() < 0.5
            line = f"{'var' if is_var else 'let'} {name}: {kind} = {tamed(kind)}"
            self.variables = [*self.variables, (name, kind, is_var)]
            return line
        items, table = self.variable("[Z]", mutable=True), self.variable("Map(Z, Z)", mutable=True)
        test = self.expression("Bool", 2)
        forms: list[Callable[[], str]] = [
            lambda: f"if len({items}) < 7 {{ {items}.push({tamed('Z')}) }} else {{ let {name} = {items}.pop() }}",
            lambda: f"{table}[{self.expression('Z', 1)} % 9] = {tamed('Z')}",
            lambda: f"if contains({table}, 3) {{ {table}[3] += {tamed('Z')} }}",
            lambda: f"{items}.insert(0, {tamed('Z')}); let {name} = {items}.remove({rng.choice('01')})",
            lambda: f"let {name} = try {{\n{self.statement(0, False)}\n{items}[{self.variable('Z')} % 5] += 1\n}}",
            lambda: f"if {test} {self.block(depth - 1, in_loop=in_loop)} else {self.block(depth - 1)}",
            lambda: f"if let {name} = {self.expression('Z?', 1)} {self.block(depth - 1, (name, 'Z', False))}",
            lambda: f"if {test} {{ {rng.choice(['break', 'continue'])} }}" if in_loop else f"print({test})",
            lambda: f"for {name} in 0..{rng.randint(0, 4)} {self.block(depth - 1, (name, 'Z', False), in_loop=True)}",
            lambda: f"for {name} in {self.variable('[P]')} {self.block(depth - 1, (name, 'P', False), in_loop=True)}",
            lambda: f"for {name} in {self.variable('[[Z]]')} {self.block(depth - 1, (name, '[Z]', False))}",
            lambda: f"var {name} = 3\nwhile {name} > 0 and {test} {{\n{name} -= 1\n{self.statement(0, True)}\n}}",
            lambda: f"print({self.expression(rng.choice('ZFP'), 1)})",
            *[self.table_loop] * (0 if self.counters else 3),
        ]
        return rng.choice(forms)()

    def declarations(self, kinds: list[str]) -> list[str]:
        lines = []
        for kind in kinds:
            name = self.name()
            lines.append(f"var {name}: {kind} = {INITIAL[kind].format(z=self.number())}")
            self.variables = [*self.variables, (name, kind, True)]
        return lines

    def function(self) -> str:
        """It may assign top-level variables, and call itself while `n` is positive."""
        name, given, result = self.name(), *self.rng.choices(["Z", "Z", "F", "P", "[Z]", "Z?", "B", "K", "E"], k=2)
        outer = self.variables
        self.variables = [*outer, ("n", "Z", False), ("x", given, False)]
        lines = [self.statement(1, False) for _ in range(self.rng.randint(0, 2))]
        lines.append(f"if n <= 0 {{ return {self.expression(result, 1)} }}")
        for _ in range(self.rng.randint(0, 2)):
            inner = self.name()
            lines.append(f"let {inner} = {name}(n - 1, {self.expression(given, 1)})")
            self.variables = [*self.variables, (inner, result, False)]
        lines.append(f"return {self.expression(result, 1)}")
        self.variables = outer
        self.functions.append((name, given, result))
        return f"fn {name}(n: Z, x: {given}) -> {result} {{\n" + "\n".join(lines) + "\n}"

    def text(self) -> str:
        lines = [f"ring F = GF({self.rng.choice(MODULI)})", "let M = 1000003", PRELUDE, "print(M)"]
        lines += self.declarations(["Z", *INITIAL])
        lines += [self.function() for _ in range(self.rng.randint(0, 2))]
        is_local = self.rng.random() < 0.5
        if is_local:
            lines += ["fn main() {", *self.declarations(self.rng.sample(list(INITIAL), 8))]
        start = self.rng.choice(["0", "0", "0", "2^63 - 20"]) if self.bigness else "0"
        lines.append(f"for i in {start}..{start} + 30 {self.block(2, ('i', 'Z', False), in_loop=True)}")
        lines += [f"print({name})" for name, kind, _ in self.variables if not kind.startswith("fn")]
        return "\n".join([*lines, *(["}", "main()"] if is_local else [])]) + "\n"


def run(alg: Path, native: str, folder: Path, *options: str) -> subprocess.CompletedProcess[str]:
    command = [str(alg), "test", "--threads", "1", "--timeout", "60", "--max-memory", "2G", *options]
    environment = {**os.environ, "ALG_NATIVE": native}
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, check=False)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("alg", type=Path)
    parser.add_argument("--count", type=int, default=300)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--show", action="store_true", help="print the first program, and run nothing")
    arguments = parser.parse_args()
    if arguments.show:
        print(Program(arguments.first).text())
        return 0
    alg, end, errors = arguments.alg.resolve(), arguments.first + arguments.count, 0
    for first in range(arguments.first, end, BATCH):
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            for seed in range(first, min(first + BATCH, end)):
                (folder / f"{seed:06}.alg").write_text(Program(seed).text())
            for native, options in [("off", ["--bless"]), ("always", [])]:
                done = run(alg, native, folder, *options)
                # A program that has printed nothing was refused by the checker.
                refused = [path.read_text() for path in folder.glob("*.err") if not path.with_suffix(".out").exists()]
                if done.returncode != 0 or refused:
                    report = [line for line in done.stdout.splitlines() if not line.startswith("ok ")]
                    last = done.stdout.splitlines()[-1:]
                    print(
                        f"ALG_NATIVE={native}: status {done.returncode}",
                        *refused[:3],
                        *report,
                        *last,
                        done.stderr,
                        sep="\n",
                    )
                    return 1
            errors += len(list(folder.glob("*.err")))
    print(f"native: {arguments.count} passed, 0 failed\n{errors} of them end in a run-time error")
    return 0


if __name__ == "__main__":
    sys.exit(main())
