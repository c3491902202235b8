#!/usr/bin/env python3
"""Times the jobs of assorted/, which are sparse, structured or tiny, in alg, PARI/GP and python-flint."""

import math
import re
import sys

from harness import HERE, Command, Report, heading, parser, race, select

COLUMNS = ["alg", "flint", "gp"]
JOBS = HERE / "assorted"
NAMES = sorted(path.stem for path in JOBS.glob("*.alg") if path.stem != "common")
IN_FLINT = set(re.findall(r"^def (\w+)\(\) -> Job", (JOBS / "in_flint.py").read_text(), re.MULTILINE))
GP = ["gp", "-q", "-f", "-D", "nbthreads=1", "-s", "2G", str(JOBS / "common.gp")]


def main() -> int:
    """Prints each program's best time, and alg's over the fastest peer's."""
    options = parser(__doc__, rounds=3)
    options.add_argument("--at-most", type=float, default=math.inf, help="fail if a ratio is above this")
    args = options.parse_args()
    report = Report(heading("ms", COLUMNS, "alg/best"), at_most=args.at_most)
    for name in select(NAMES, args.names):
        commands = {"alg": Command([args.alg, "--threads", "1", str(JOBS / f"{name}.alg")])}
        if name in IN_FLINT:
            commands["flint"] = Command([sys.executable, str(JOBS / "in_flint.py"), name])
        if (script := JOBS / f"{name}.gp").exists():
            commands["gp"] = Command(GP, script.read_text())
        result = race(commands, args.rounds)
        report.row(name, result.cells(COLUMNS, 1e-3), result.ratio("alg"), result.problems)
    return report.finish()


if __name__ == "__main__":
    sys.exit(main())
