#!/usr/bin/env python3
"""Runs the golden scripts, examples, library and manual of the released commit against a new build."""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

RELEASE = "5825ff6"
FOLDERS = ["tests/golden", "examples", "stdlib"]
PROJECT = Path(__file__).resolve().parent.parent
TIME_LIMIT = "300"


class Allowance(NamedTuple):
    kind: str
    test: str
    words: str
    why: str


def allowances(listing: Path) -> list[Allowance]:
    lines = [line for line in listing.read_text().splitlines() if line.strip() and not line.startswith("#")]
    found = [Allowance(*(part.strip() for part in line.split("|", 3))) for line in lines]
    for allowance in found:
        if allowance.kind not in ("lifted", "reworded", "corrected") or not allowance.why:
            sys.exit(f"{listing}: {allowance.test} needs a known kind and a reason")
    return found


def unpack(folder: Path) -> None:
    command = ["git", "archive", RELEASE, "README.md", "docs", *FOLDERS]
    archive = subprocess.run(command, cwd=PROJECT, capture_output=True, check=False)
    if archive.returncode != 0:
        sys.exit(f"cannot read commit {RELEASE}; a shallow clone needs `git fetch --unshallow`")
    subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)


def drop_lines(expectation: Path, words: str) -> bool:
    """Says whether any line held the words. The script must still fail."""
    lines = expectation.read_text().splitlines()
    kept = [line for line in lines if words not in line]
    expectation.write_text("\n".join(kept or ["Error"]) + "\n")
    return kept != lines


def relax(folder: Path, allowed: list[Allowance]) -> None:
    for expectation in folder.rglob("*.err"):
        drop_lines(expectation, "Help:")
    for kind, test, words, _ in allowed:
        script = folder / test
        if kind == "lifted":
            script.with_suffix(".err").unlink()
            script.with_suffix(".out").unlink(missing_ok=True)
        elif kind == "reworded" and not (words and drop_lines(script.with_suffix(".err"), words)):
            sys.exit(f"{test} does not expect the words {words!r}")


def failures(report: str) -> dict[str, str]:
    """What `alg test` says about each test that failed."""
    found: dict[str, str] = {}
    name = None
    for line in report.splitlines():
        if line.startswith(("ok    ", "FAIL  ")):
            name = line.removeprefix("FAIL  ") if line.startswith("FAIL") else None
        if name is not None:
            found[name] = found.get(name, "") + line + "\n"
    return found


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("alg", type=Path)
    parser.add_argument("--allowed", type=Path, default=PROJECT / ".ci/released.txt")
    arguments = parser.parse_args()
    allowed = allowances(arguments.allowed)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        unpack(folder)
        relax(folder, allowed)
        pages = sorted(str(page.relative_to(folder)) for page in folder.rglob("*.md"))
        command = [arguments.alg.resolve(), "test", "--timeout", TIME_LIMIT, *FOLDERS, *pages]
        done = subprocess.run(
            command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, text=True, check=False
        )
    failed = failures(done.stdout)
    passed = sum(line.startswith("ok    ") for line in done.stdout.splitlines())
    if done.returncode != bool(failed) or not passed:
        sys.exit(f"`alg test` ended with status {done.returncode}\n{done.stderr}")
    for kind, test, words, _ in allowed:
        if kind == "corrected" and words and words in failed.get(test, ""):
            del failed[test]
        elif kind == "corrected":
            failed.setdefault(test, f"{test} is listed as corrected, but does not fail over {words!r}\n")
    print(*failed.values(), f"release: {passed} passed, {len(failed)} failed", sep="\n")
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main())
