#!/usr/bin/env python3
"""Breaks the standard library on purpose, one change at a time, and lists the changes that no golden test notices."""

import argparse
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
PROJECT = HERE.parent.parent
# A broken algorithm may never end, which counts as noticed.
LIMITS = ["--timeout", "30", "--max-memory", "2G"]


class Mutant(NamedTuple):
    module: str
    title: str
    old: str
    new: str


def mutants() -> list[Mutant]:
    entries = re.findall(r"^((\w+)\..*)\n- (.*)\n\+ ?(.*)$", (HERE / "mutants.txt").read_text(), re.MULTILINE)
    return [Mutant(module, title, old, new) for title, module, old, new in entries]


def copy_scripts(source: Path, target: Path) -> None:
    """The copies load the modules in ../stdlib, in place of those inside the command."""
    target.mkdir()
    for script in source.glob("*.alg"):
        text = re.sub(r"^use (\w+)", r'use "../stdlib/\1.alg"', script.read_text(), flags=re.MULTILINE)
        (target / script.name).write_text(text)


def succeeds(*command: str | Path) -> bool:
    return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=False).returncode == 0


def complaint(alg: Path, folder: Path, mutant: Mutant) -> str | None:
    module = folder / "stdlib" / f"{mutant.module}.alg"
    original = module.read_text()
    if original.count(mutant.old) != 1:
        return f"its text occurs {original.count(mutant.old)} times"
    tests = [test for test in (folder / "tests").glob("*.alg") if f"/{module.name}" in test.read_text()]
    # The module's own tests are the likeliest to notice, and those of growth the slowest.
    tests.sort(key=lambda test: (test.stem != mutant.module, test.stem == "growth"))
    module.write_text(original.replace(mutant.old, mutant.new))
    try:
        if not succeeds(alg, "check", module):
            return "it does not check"
        return "no test notices" if all(succeeds(alg, "test", *LIMITS, test) for test in tests) else None
    finally:
        module.write_text(original)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("alg", type=Path)
    parser.add_argument("starts", nargs="*", help="only the changes whose titles start so, such as `radix`")
    arguments = parser.parse_args()
    alg = arguments.alg.resolve()
    chosen = [mutant for mutant in mutants() if mutant.title.startswith(tuple(arguments.starts or [""]))]
    missed = 0
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        copy_scripts(PROJECT / "stdlib", folder / "stdlib")
        copy_scripts(PROJECT / "tests/golden/stdlib", folder / "tests")
        if not succeeds(alg, "test", *LIMITS, folder / "tests"):
            sys.exit("the tests fail without any change")
        for mutant in chosen:
            if reason := complaint(alg, folder, mutant):
                print(f"{mutant.title}: {reason}", flush=True)
                missed += 1
    print(f"{len(chosen) - missed} of {len(chosen)} changes noticed")
    return bool(missed) or not chosen


if __name__ == "__main__":
    sys.exit(main())
