"""What the benchmark commands share: where things are, and how a program is timed."""

import argparse
import math
import os
import subprocess
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

HERE = Path(__file__).resolve().parent
FLINT = str(Path(os.environ.get("ALG_PEERS", Path.home() / ".cache/alg-peers")) / "release/flint-peer")
WORKLOADS = sorted(path.stem for path in (HERE / "alg").glob("*.alg") if path.stem != "common")
TIMEOUT_SECONDS = 60
# A program that takes this long is timed only once.
SLOW_SECONDS = 2.0


class RunError(Exception):
    """A program gave no result."""


@dataclass(frozen=True)
class Command:
    """A program that prints a check value and the seconds that its work took."""

    argv: Sequence[str]
    stdin: str = ""

    def run(self) -> subprocess.CompletedProcess[str]:
        """Runs the program to a successful end."""
        try:
            done = subprocess.run(
                self.argv, input=self.stdin, capture_output=True, text=True, timeout=TIMEOUT_SECONDS, check=False
            )
        except subprocess.TimeoutExpired as error:
            raise RunError(f"over {TIMEOUT_SECONDS} s") from error
        except OSError as error:
            raise RunError(str(error)) from error
        if done.returncode != 0:
            raise RunError(complaint(done))
        return done

    def measure(self) -> tuple[str, float]:
        """The check value and the seconds."""
        done = self.run()
        try:
            check, seconds = done.stdout.split()
            return check, max(float(seconds), 1e-10)
        except ValueError as error:
            raise RunError(complaint(done)) from error


def complaint(done: subprocess.CompletedProcess[str]) -> str:
    """The start of a program's error text, on one line."""
    return " ".join(done.stderr.split())[:160] or f"no result, status {done.returncode}"


@dataclass
class Race:
    """Each program's time, and what went wrong."""

    seconds: dict[str, float] = field(default_factory=dict)
    problems: dict[str, str] = field(default_factory=dict)

    def cells(self, names: Sequence[str], unit: float, digits: int = 1) -> str:
        """The times as columns of a table."""
        return "".join(f"{self.seconds[n] / unit:14.{digits}f}" if n in self.seconds else f"{'-':>14}" for n in names)

    def ratio(self, name: str) -> float | None:
        """One program's time over the best of the others'."""
        others = [seconds for who, seconds in self.seconds.items() if who != name]
        return self.seconds[name] / min(others) if name in self.seconds and others else None


def race(commands: Mapping[str, Command], rounds: int, pick: Callable[[list[float]], float] = min) -> Race:
    """Runs the programs in turns, so that a change in the machine's load touches all of them."""
    result = Race()
    checks: dict[str, str] = {}
    times: dict[str, list[float]] = {who: [] for who in commands}
    for _ in range(rounds):
        for who, command in commands.items():
            if who in result.problems or result.seconds.get(who, 0) > SLOW_SECONDS:
                continue
            try:
                checks[who], seconds = command.measure()
            except RunError as error:
                result.problems[who] = str(error)
            else:
                times[who].append(seconds)
                result.seconds[who] = pick(times[who])
    if len(set(checks.values())) > 1:
        result.problems["check values differ"] = str(checks)
    return result


class Report:
    """Prints rows that end in a ratio, and remembers those that fall short."""

    def __init__(self, heading: str, at_least: float = 0, at_most: float = math.inf) -> None:
        self.bounds = (at_least, at_most)
        self.ratios: list[float] = []
        self.short: list[str] = []
        print(heading)

    def row(self, name: str, cells: str, ratio: float | None, problems: Mapping[str, str]) -> None:
        """Prints one row."""
        if ratio is not None:
            self.ratios.append(ratio)
        if problems or ratio is None or not self.bounds[0] <= ratio <= self.bounds[1]:
            self.short.append(name)
        notes = "".join(f"  {who}: {why}" for who, why in problems.items())
        print(f"{name:32}{cells}{'-' if ratio is None else f'{ratio:.2f}':>10}{notes}", flush=True)

    def finish(self) -> int:
        """Prints the summary, and returns the exit status."""
        mean = f"{math.exp(sum(map(math.log, self.ratios)) / len(self.ratios)):.2f}" if self.ratios else "none"
        print(f"geometric mean {mean} over {len(self.ratios)}; short: {', '.join(self.short) or 'none'}")
        return int(bool(self.short))


def heading(unit: str, columns: Sequence[str], ratio: str) -> str:
    """The first line of a table."""
    return f"{unit:32}{''.join(f'{column:>14}' for column in columns)}{ratio:>10}"


def parser(description: str | None, rounds: int | None) -> argparse.ArgumentParser:
    """The options that all commands have."""
    options = argparse.ArgumentParser(description=description)
    options.add_argument("--alg", default=str(HERE.parent / "target/release/alg"), help="the binary to measure")
    if rounds is not None:
        options.add_argument("--rounds", type=int, default=rounds, help="runs of each program")
    options.add_argument("names", nargs="*", help="names, or their beginnings")
    return options


def select(names: Sequence[str], wanted: Sequence[str]) -> list[str]:
    """The names that are wanted. A wish that is no whole name is a prefix."""
    for wish in wanted:
        if not any(name.startswith(wish) for name in names):
            raise SystemExit(f"no name starts with {wish!r}")
    return [n for n in names if any(n == w if w in names else n.startswith(w) for w in wanted or [""])]


def workload(alg: str, name: str, threads: int = 1) -> Command:
    """The command that runs a workload in alg."""
    return Command([alg, "--threads", str(threads), str(HERE / "alg" / f"{name}.alg")])
