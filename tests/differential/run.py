#!/usr/bin/env python3
"""Compares alg with PARI/GP on seeded random cases, at each SIMD level in turn. Case n depends on n alone."""

import argparse
import os
import re
import subprocess
import sys
from pathlib import Path

import cases
from cases import Case

BATCH = 100
SIMD_LEVELS = ["", "avx2", "off"]
ERROR = "error"
PRELUDE = Path(__file__).with_name("prelude.gp")
SECONDS_PER_BATCH = 300


def canonical(line: str) -> str:
    """alg's tuples, optionals and truth values, as gp's vectors and numbers."""
    for ours, theirs in [("some(", "["), ("none", "[]"), ("(", "["), (")", "]"), ("true", "1"), ("false", "0")]:
        line = line.replace(ours, theirs)
    return line


def ask_gp(batch: list[Case]) -> list[str]:
    script = "".join(f'print(iferr({case.theirs}, failure, "{ERROR}"))\n' for case in batch)
    command = ["gp", "-q", "-f", "-D", "nbthreads=1", "-D", "parisizemax=4G", "-s", "200M", str(PRELUDE)]
    done = subprocess.run(command, input=script, capture_output=True, text=True, timeout=SECONDS_PER_BATCH, check=False)
    answers = done.stdout.splitlines()
    if len(answers) != len(batch):
        sys.exit(f"gp gave {len(answers)} answers to {len(batch)} cases: {done.stderr[:2000]}")
    return answers


def ask_alg(alg: str, batch: list[Case], simd: str) -> list[tuple[str, str]]:
    """Each case's answer, with what alg said if it failed. A run-time error ends a script, so the rest run anew."""
    if not batch:
        return []
    script = "\n".join(case.ours for case in batch)
    environment = {**os.environ, "ALG_SIMD": simd} if simd else None
    command = [alg, "--timeout", str(SECONDS_PER_BATCH), "run", "-"]
    done = subprocess.run(command, input=script, capture_output=True, text=True, env=environment, check=False)
    answers = [(canonical(line), "") for line in done.stdout.splitlines()]
    if done.returncode == 0:
        return answers
    said = " ".join(done.stderr.split())[:300]
    if done.returncode == 1 and not re.search("internal error|time limit", said):
        return [*answers, (ERROR, said), *ask_alg(alg, batch[len(answers) + 1 :], simd)]
    if len(batch) == 1:
        return [(f"status {done.returncode}", said)]
    return ask_alg(alg, batch[: len(batch) // 2], simd) + ask_alg(alg, batch[len(batch) // 2 :], simd)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("alg", help="the binary")
    parser.add_argument("--cases", type=int, default=2000)
    parser.add_argument("--first", type=int, default=0, help="the number of the first case")
    parser.add_argument("--only", default="", help="only the operations whose alg text has this part")
    parser.add_argument("--show", action="store_true", help="print the cases instead of running them")
    args = parser.parse_args()
    operations = [operation for operation in cases.OPERATIONS if args.only in operation.ours]
    end, failed, refused = args.first + args.cases, 0, 0
    for start in range(args.first, end, BATCH):
        numbers = range(start, min(start + BATCH, end))
        batch = [cases.make(number, operations) for number in numbers]
        if args.show:
            print("\n".join(f"{case.ours}\n{case.theirs}" for case in batch))
            continue
        simd = SIMD_LEVELS[start // BATCH % len(SIMD_LEVELS)]
        for number, case, expected, (answer, said) in zip(
            numbers, batch, ask_gp(batch), ask_alg(args.alg, batch, simd), strict=True
        ):
            refused += answer == expected == ERROR
            if answer != expected:
                failed += 1
                print(
                    f"case {number} (ALG_SIMD={simd}): {case.title}\n  gp:  {expected[:200]}\n  alg: {answer[:200]} {said}",
                    flush=True,
                )
    print(f"{refused} cases had no answer in either system")
    print(f"differential: {args.cases - failed} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
