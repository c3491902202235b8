#!/usr/bin/env python3
"""Times the workloads in alg, FLINT, PARI/GP and Lua, on one thread each."""

import math
import re
import sys

from harness import FLINT, HERE, WORKLOADS, Command, Report, heading, parser, race, select, workload

COLUMNS = ["alg", "flint", "gp", "lua"]
GP = ["gp", "-q", "-f", "-D", "nbthreads=1", "-s", "4G", str(HERE / "peers.gp")]
IN_GP = set(re.findall(r"^(\w+)\(\) =", (HERE / "peers.gp").read_text(), re.MULTILINE))


def peers(name: str) -> dict[str, Command]:
    """The other programs that have this workload."""
    if name.startswith("vm_"):
        found = {"lua": Command(["lua5.4", str(HERE / "peers.lua"), name])}
    else:
        found = {"flint": Command([FLINT, name])}
    if name in IN_GP:
        found["gp"] = Command(GP, f'print({name}(), " ", ms/1000.)')
    return found


def main() -> int:
    """Prints each program's best time, and alg's over the fastest peer's."""
    options = parser(__doc__, rounds=3)
    options.add_argument("--at-most", type=float, default=math.inf, help="fail if a ratio is above this")
    args = options.parse_args()
    names = select(WORKLOADS, args.names)
    report = Report(heading("ms", COLUMNS, "alg/best"), at_most=args.at_most)
    for name in names:
        result = race({"alg": workload(args.alg, name), **peers(name)}, args.rounds)
        report.row(name, result.cells(COLUMNS, 1e-3), result.ratio("alg"), result.problems)
    return report.finish()


if __name__ == "__main__":
    sys.exit(main())
