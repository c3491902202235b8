#!/usr/bin/env python3
"""Times the workloads in alg, FLINT, PARI/GP and Lua, on one thread each.

Those that take much memory are timed again, each run after a pause. A virtual machine may hand idle memory back to its
host, and the next program then pays for every page that it touches. A user's first run is such a one.
"""

import math
import re
import statistics
import sys
import time
from dataclasses import dataclass

from harness import FLINT, HERE, WORKLOADS, Command, Report, heading, parser, race, select, workload

COLUMNS = ["alg", "flint", "gp", "lua"]
GP = ["gp", "-q", "-f", "-D", "nbthreads=1", "-s", "4G", str(HERE / "peers.gp")]
IN_GP = set(re.findall(r"^(\w+)\(\) =", (HERE / "peers.gp").read_text(), re.MULTILINE))
COLD = ["fp_mul", "int_div", "int_mul", "int_print", "zx_mul"]


@dataclass(frozen=True)
class Cold(Command):
    """A program that starts on a machine that has been idle."""

    pause: float = 0

    def measure(self) -> tuple[str, float]:
        """The check value and the seconds, without the pause."""
        time.sleep(self.pause)
        return super().measure()


def peers(name: str) -> dict[str, Command]:
    """The other programs that have this workload."""
    if name.startswith("vm_"):
        found = {"lua": Command(["lua5.4", str(HERE / "peers.lua"), name])}
    else:
        found = {"flint": Command([FLINT, name])}
    if name in IN_GP:
        found["gp"] = Command(GP, f'print({name}(), " ", ms/1000.)')
    return found


def report_cold(alg: str, names: list[str], rounds: int, pause: float) -> int:
    """Prints the median times after a pause, and returns the exit status."""
    report = Report("\n" + heading(f"ms after {pause:g} s of rest", ["alg", "flint"], "alg/flint"))
    for name in names:
        commands = {"alg": workload(alg, name), "flint": Command([FLINT, name])}
        cold = {who: Cold(command.argv, pause=pause) for who, command in commands.items()}
        result = race(cold, rounds, statistics.median)
        report.row(name, result.cells(list(cold), 1e-3), result.ratio("alg"), result.problems)
    return report.finish()


def main() -> int:
    """Prints each program's best time, and alg's over the fastest peer's."""
    options = parser(__doc__, rounds=3)
    options.add_argument("--at-most", type=float, default=math.inf, help="fail if a ratio is above this")
    options.add_argument("--pause", type=float, default=4, help="seconds before each cold run; 0 for none of them")
    args = options.parse_args()
    names = select(WORKLOADS, args.names)
    report = Report(heading("ms", COLUMNS, "alg/best"), at_most=args.at_most)
    for name in names:
        result = race({"alg": workload(args.alg, name), **peers(name)}, args.rounds)
        report.row(name, result.cells(COLUMNS, 1e-3), result.ratio("alg"), result.problems)
    status, cold = report.finish(), [name for name in names if name in COLD and args.pause > 0]
    return max(status, report_cold(args.alg, cold, args.rounds, args.pause)) if cold else status


if __name__ == "__main__":
    sys.exit(main())
