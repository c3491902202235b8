#!/usr/bin/env python3
"""Runs random well-typed programs in alg and, as the oracle, in Python. They exercise the compiler and the VM:
registers, aliasing, copies, closures, loops, patterns, `try`, own rings, and integers that cross the word boundary."""

import argparse
import random
import subprocess
import sys
from dataclasses import dataclass, field

Pair = tuple[str, str]
"""The same thing in alg and in Python."""

# Lists are tuples in Python, so that both sides copy.
PYTHON_PRELUDE = """
def put(xs, i, v): return xs[:i] + (v,) + xs[i + 1:]
def quo(a, b): return (a - a % abs(b)) // b
def show(v): return "[" + ", ".join(map(show, v)) + "]" if isinstance(v, tuple) else str(v)
def weigh(a, b): return 0 if a % 3 == 0 else b if a % 3 == 1 else a - b if a < b else 1
def divided(a, b, fallback): return quo(a, b) if b else fallback()
"""
ALG_PRELUDE = """
enum Few { Zero, One(Z), Two(Z, Z) }
fn few(a: Z, b: Z) -> Few { match a % 3 { 0 => Zero, 1 => One(b), _ => Two(a, b) } }
fn -(u: Few, k: Z) -> Z { match u { Zero => -k, One(b) => b - k, Two(a, b) if a < b => a - b - k, Two(_, _) => 1 - k } }
ring Dual: Ring {
    a: Z, b: Z
    fn from(n: Z) -> Self { Self(n, 0) }
    fn add(u: Self, v: Self) -> Self { Self(u.a + v.a, u.b + v.b) }
    fn neg(u: Self) -> Self { Self(-u.a, -u.b) }
    fn mul(u: Self, v: Self) -> Self { Self(u.a*v.a, u.a*v.b + u.b*v.a) }
}
"""
# Each of two integers, in alg and in Python.
INTEGER_FORMS: list[Pair] = [
    ("({0} << {1} % 70)", "({0} << {1} % 70)"),
    ("({0} >> {1} % 70)", "({0} >> {1} % 70)"),
    ("bit({0}, {1} % 70)", "({0} >> {1} % 70 & 1)"),
    ("bit_and({0}, {1})", "({0} & {1})"),
    ("bit_or({0}, {1})", "({0} | {1})"),
    ("bit_xor({0}, {1})", "({0} ^ {1})"),
    ("(few({0}, {1}) - 5)", "(weigh({0}, {1}) - 5)"),
    ("(try {{ {0} // ({1} % 3) }} ?? {0})", "divided({0}, {1} % 3, lambda: {0})"),
    ("(match ({0} % 2, {1} % 2) {{ (0, _) => 7, (_, 0) => {0}, _ => 9 }})", "(lambda a, b: 7 if a == 0 else {0} if b == 0 else 9)({0} % 2, {1} % 2)"),
    ("(2 - Dual({0}, {1})^2*3).b", "(-6*{0}*{1})"),
    ("len(set([{0} % 3, {1} % 3, 1]))", "len({{{0} % 3, {1} % 3, 1}})"),
]
# Each of a list and an integer.
LIST_FORMS: list[Pair] = [
    ("(last({0}) - {1})", "({0}[-1] - {1})"),
    ("sum({0}[{1} % 3..])", "sum({0}[{1} % 3:])"),
    ("sum({0}[..{1} % 3])", "sum({0}[:{1} % 3])"),
    ("(if {1} in {0} {{ 1 }} else {{ 0 }})", "int({1} in {0})"),
    ("(match {0} {{ [] => 0, [head, ..rest] => head*len(rest) }})", "(lambda xs: xs[0]*(len(xs) - 1))({0})"),
]
EDGES = [0, 1, 2, 3, 7, 8, 2**31 - 1, 2**31, 2**32, 2**62, 2**63 - 1, 2**63, 2**64]
BOUND = 2**130 + 1
ROW = 3


@dataclass
class Scope:
    """The visible variables by type: "Z", "list" of at least ROW integers, and "rows" of those."""

    readable: dict[str, list[str]] = field(default_factory=lambda: {"Z": [], "list": [], "rows": []})
    writable: dict[str, list[str]] = field(default_factory=lambda: {"Z": [], "list": [], "rows": []})
    functions: list[str] = field(default_factory=list)
    in_loop: bool = False

    def inner(self) -> "Scope":
        readable, writable = (
            {kind: list(names) for kind, names in side.items()} for side in (self.readable, self.writable)
        )
        return Scope(readable, writable, list(self.functions), self.in_loop)


class Writer(random.Random):
    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        self.names = 0

    def name(self) -> str:
        self.names += 1
        return f"v{self.names}"

    def fill(self, ours: str, theirs: str, *parts: Pair) -> Pair:
        return ours.format(*(part[0] for part in parts)), theirs.format(*(part[1] for part in parts))

    def index(self, scope: Scope) -> Pair:
        return self.fill(f"({{}}) % {ROW}", f"({{}}) % {ROW}", self.value("Z", scope, 1))

    def test(self, scope: Scope, depth: int) -> Pair:
        if depth > 0 and self.random() < 0.4:
            form = self.choice(["({} and {})", "({} or {})", "(not ({} or {}))", "({} and not {})"])
            return self.fill(form, form, self.test(scope, depth - 1), self.test(scope, depth - 1))
        form = f"({{}} {self.choice(['==', '!=', '<', '<=', '>', '>='])} {{}})"
        kind = self.choice(["Z", "Z", "Z", "list"])
        return self.fill(form, form, self.value(kind, scope, depth), self.value(kind, scope, depth))

    def value(self, kind: str, scope: Scope, depth: int) -> Pair:
        if scope.readable[kind] and self.random() < (0.75 if depth <= 0 else 0.2):
            name = self.choice(scope.readable[kind])
            return name, name
        if depth > 0 and self.random() < 0.1:
            parts = self.test(scope, depth - 1), self.value(kind, scope, depth - 1), self.value(kind, scope, depth - 1)
            return self.fill("(if {0} {{ {1} }} else {{ {2} }})", "({1} if {0} else {2})", *parts)
        if kind == "Z":
            return self.integer(scope, depth)
        if kind == "list" and depth > 0 and self.random() < 0.3:
            return self.fill("{}[{}]", "{}[{}]", self.value("rows", scope, depth - 1), self.index(scope))
        items = [self.value("Z" if kind == "list" else "list", scope, depth - 1) for _ in range(ROW)]
        return self.fill("[{}, {}, {}]", "({}, {}, {})", *items)

    def integer(self, scope: Scope, depth: int) -> Pair:
        if depth <= 0:
            text = f"({self.choice(EDGES) * self.choice([1, -1])})"
            return text, text
        a, b = self.value("Z", scope, depth - 1), self.value("Z", scope, depth - 1)
        divisor = self.choice([1, 2, 4, 2**30, 3, -1, -2, 2**63, -(2**63)])
        forms = [
            (form, form) for form in ["({0} + {1})", "({0} - {1})", "({0}*{1})", "(-{0})", "({0} - {1} + {0}*{1})"]
        ]
        forms += [
            (f"({{0}} // ({divisor}))", f"quo({{0}}, {divisor})"),
            (f"({{0}} % ({divisor}))", f"({{0}} % abs({divisor}))"),
        ]
        forms += [
            ("({0} // ({1}^2 + 1))", "quo({0}, {1}**2 + 1)"),
            ("(|k: Z| k - {1})({0})", "(lambda k: k - {1})({0})"),
        ]
        if scope.functions and self.random() < 0.25:
            form = f"{self.choice(scope.functions)}({{}}, {{}})"
            return self.fill(form, form, a, self.value("list", scope, depth - 1))
        if self.random() < 0.25:
            return self.fill("{}[{}]", "{}[{}]", self.value("list", scope, depth - 1), self.index(scope))
        if self.random() < 0.15:
            return self.fill(*self.choice(LIST_FORMS), self.value("list", scope, depth - 1), a)
        ours, theirs = self.choice(forms if self.random() < 0.6 else INTEGER_FORMS)
        if "|k" in ours:
            # A lambda captures copies when it is made, so nothing in this call may assign.
            calm = scope.inner()
            calm.functions = []
            a, b = self.value("Z", calm, depth - 1), self.value("Z", calm, depth - 1)
            name = self.name()
            ours, theirs = ours.replace("k", name), theirs.replace("k", name)
        return self.fill(ours, theirs, a, b)

    def bounded(self, scope: Scope) -> Pair:
        return self.fill(
            f"rem({{}}, {BOUND})",
            f"(lambda n: n % {BOUND} if n >= 0 else -(-n % {BOUND}))({{}})",
            self.value("Z", scope, 3),
        )

    def stored(self, kind: str, scope: Scope) -> Pair:
        return self.bounded(scope) if kind == "Z" and self.random() < 0.5 else self.value(kind, scope, 1)

    def assignment(self, scope: Scope) -> Pair | None:
        kind = self.choice(["Z", "Z", "list", "rows"])
        if not scope.writable[kind]:
            return None
        name, other = self.choice(scope.writable[kind]), self.choice(scope.writable[kind])
        sign = self.choice("+-")
        # Indices come first, then the value; the place is read last.
        steps = "i = {0}; j = {1}; t = {2}; "
        forms = {
            "Z": [
                (f"N {sign}= {{2}}", f"t = {{2}}; N = N {sign} t"),
                (f"(N, {other}) = ({other}, {{2}})", f"N, {other} = {other}, {{2}}"),
            ],
            "list": [
                ("N[{0}] = {2}", "i = {0}; t = {2}; N = put(N, i, t)"),
                (f"N[{{0}}] {sign}= {{2}}", f"i = {{0}}; t = {{2}}; N = put(N, i, N[i] {sign} t)"),
                ("N.push({2})", "t = {2}; N = N + (t,)"),
                ("N.insert({0}, {2})", "i = {0}; t = {2}; N = N[:i] + (t,) + N[i:]"),
                ("N.push({2}); N.remove({0})", "t = {2}; N = N + (t,); i = {0}; N = N[:i] + N[i + 1:]"),
            ],
            "rows": [
                ("N[{0}][{1}] = {2}", steps + "N = put(N, i, put(N[i], j, t))"),
                (f"N[{{0}}][{{1}}] {sign}= {{2}}", steps + f"N = put(N, i, put(N[i], j, N[i][j] {sign} t))"),
            ],
        }[kind]
        if self.random() < 0.3:
            return self.fill(f"{name} = {{}}", f"{name} = {{}}", self.stored(kind, scope))
        ours, theirs = (form.replace("N", name) for form in self.choice(forms))
        return self.fill(ours, theirs, self.index(scope), self.index(scope), self.bounded(scope))

    def statement(self, scope: Scope, depth: int) -> tuple[list[str], list[str]]:
        choice = self.random()
        if choice < 0.25:
            kind, name = self.choice(["Z", "Z", "list", "rows"]), self.name()
            ours, theirs = self.stored(kind, scope)
            mutable = self.random() < 0.7
            scope.readable[kind].append(name)
            scope.writable[kind] += [name] * mutable
            return [f"{'var' if mutable else 'let'} {name} = {ours}"], [f"{name} = {theirs}"]
        if choice < 0.6 and (change := self.assignment(scope)):
            return [change[0]], [change[1]]
        if choice < 0.65 and scope.in_loop:
            (ours, theirs), word = self.test(scope, 1), self.choice(["break", "continue"])
            return [f"if {ours} {{ {word} }}"], [f"if {theirs}: {word}"]
        if choice < 0.68 and scope.in_loop:
            (ours, theirs), word = self.index(scope), self.choice(["break", "continue"])
            return [f"let _ = try_div(6, {ours}) ?? {word}"], [f"if {theirs} == 0: {word}"]
        if choice < 0.72:
            return self.nested_function(scope)
        if choice < 0.76 and depth > 0:
            return self.attempt(scope, depth)
        if choice < 0.9 and depth > 0:
            return self.compound(scope, depth)
        ours, theirs = self.value(self.choice(["Z", "list", "rows"]), scope, 2)
        return [f"print({ours})"], [f"print(show({theirs}))"]

    def nested_function(self, scope: Scope) -> tuple[list[str], list[str]]:
        """It recurses, and reads the current value of a variable that changes after its declaration."""
        name, variable, inner = self.name(), self.name(), scope.inner()
        inner.functions = []
        inner.readable["Z"].append(variable)
        leaf, change = self.value("Z", inner, 2), self.bounded(scope)
        scope.readable["Z"].append(variable)
        recursion = f"{name}(depth - 1) + {variable}"
        return [
            f"var {variable} = 1",
            f"fn {name}(depth: Z) -> Z {{ if depth == 0 {{ {leaf[0]} }} else {{ {recursion} }} }}",
            f"{variable} = {change[0]}",
            f"print({name}(2))",
        ], [
            f"def {name}(depth): return {leaf[1]} if depth == 0 else {recursion}",
            f"{variable} = {change[1]}",
            f"print({name}(2))",
        ]

    def attempt(self, scope: Scope, depth: int) -> tuple[list[str], list[str]]:
        """A `try` that may fail between two blocks, or be left by `break`."""
        before, after = self.block(scope.inner(), depth - 1), self.block(scope.inner(), depth - 1)
        divisor = self.index(scope)
        return ["let _ = try {", *before[0], f"print(6 // ({divisor[0]}))", *after[0], "}"], [
            "try:",
            *before[1],
            f"    print(6 // ({divisor[1]}))",
            *after[1],
            "except ZeroDivisionError: pass",
        ]

    def compound(self, scope: Scope, depth: int) -> tuple[list[str], list[str]]:
        inner, name = scope.inner(), self.name()
        if self.random() < 0.5:
            head = self.fill("if {}", "if {}", self.test(scope, 2))
            yes, no = self.block(inner, depth - 1), self.block(scope.inner(), depth - 1)
            return [f"{head[0]} {{", *yes[0], "} else {", *no[0], "}"], [f"{head[1]}:", *yes[1], "else:", *no[1]]
        start = self.choice([0, -2, 2**63 - 2])
        listed = self.fill(f"{{}}[0..{ROW}]", f"{{}}[:{ROW}]", self.value("list", scope, 1))
        counted = f"{start}..={start + 2}", f"range({start}, {start + 3})"
        stepped = f"step({start}..{start + 5}, 2)", f"range({start}, {start + 5}, 2)"
        items = self.choice([counted, stepped, listed])
        if self.random() < 0.3:
            items = self.fill("reverse({})", "reversed({})", items)
        inner.readable["Z"].append(name)
        inner.in_loop = True
        ours, theirs = self.block(inner, depth - 1)
        return [f"for {name} in {items[0]} {{", *ours, "}"], [f"for {name} in {items[1]}:", *theirs]

    def block(self, scope: Scope, depth: int) -> tuple[list[str], list[str]]:
        statements = [self.statement(scope, depth) for _ in range(self.randint(1, 4))]
        return [line for ours, _ in statements for line in ours], [
            f"    {line}" for _, theirs in statements for line in theirs
        ]

    def function(self, scope: Scope) -> tuple[list[str], list[str]]:
        """It may assign the top-level variables above it."""
        inner, name, number, items = scope.inner(), self.name(), self.name(), self.name()
        shared = [variable for names in scope.writable.values() for variable in names]
        inner.functions = []
        inner.readable["Z"].append(number)
        inner.readable["list"].append(items)
        (ours, theirs), result = self.block(inner, 1), self.bounded(inner)
        scope.functions.append(name)
        declared = [f"    global {', '.join(shared)}"] if shared else []
        head = f"fn {name}({number}: Z, {items}: [Z]) -> Z {{"
        return [head, *ours, result[0], "}"], [
            f"def {name}({number}, {items}):",
            *declared,
            *theirs,
            f"    return {result[1]}",
        ]

    def program(self) -> Pair:
        scope = Scope()
        parts = [self.function(scope) if self.random() < 0.1 else self.statement(scope, 2) for _ in range(25)]
        parts += [([f"print({name})"], [f"print(show({name}))"]) for names in scope.readable.values() for name in names]
        ours, theirs = ("\n".join(line for part in parts for line in part[side]) for side in (0, 1))
        return ALG_PRELUDE + ours, PYTHON_PRELUDE + theirs


def expected_output(program: str) -> str:
    lines: list[str] = []
    exec(program, {"print": lines.append})  # noqa: S102 - written above, and the oracle
    return "".join(f"{line}\n" for line in lines)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("alg", help="the binary")
    parser.add_argument("--programs", type=int, default=300)
    parser.add_argument("--first", type=int, default=0, help="the seed of the first program")
    args = parser.parse_args()
    sys.set_int_max_str_digits(0)
    failed = 0
    for seed in range(args.first, args.first + args.programs):
        ours, theirs = Writer(seed).program()
        done = subprocess.run(
            [args.alg, "run", "-"], input=ours, capture_output=True, text=True, timeout=60, check=False
        )
        if done.returncode != 0 or done.stdout != expected_output(theirs):
            failed += 1
            print(f"program {seed} differs: {done.stderr[:500]}\n{ours if failed == 1 else ''}")
    print(f"programs: {args.programs - failed} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
