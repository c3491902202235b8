#!/usr/bin/env python3
"""Times loops that a user writes in alg and in LuaJIT. Values stay below 2^53, so that its floats are exact."""

import math
import sys

from harness import HERE, Command, Report, heading, parser, race, select

COLUMNS = ["alg", "peer"]
LOOPS = HERE / "loops"
# These have a script in alg as their peer.
PEERS_IN_ALG = {"own_ring": "pairs"}
NAMES = sorted([path.stem for path in LOOPS.glob("*.lua")] + list(PEERS_IN_ALG))


def main() -> int:
    """Prints each program's best time, and alg's over its peer's. The time to compile is included."""
    options = parser(__doc__, rounds=5)
    options.add_argument("--at-most", type=float, default=math.inf, help="fail if a ratio is above this")
    args = options.parse_args()

    def in_alg(name: str) -> Command:
        return Command([args.alg, "--threads", "1", str(LOOPS / f"{name}.alg")])

    report = Report(heading("ms", COLUMNS, "alg/peer"), at_most=args.at_most)
    for name in select(NAMES, args.names):
        peer = in_alg(PEERS_IN_ALG[name]) if name in PEERS_IN_ALG else Command(["luajit", str(LOOPS / f"{name}.lua")])
        result = race({"alg": in_alg(name), "peer": peer}, args.rounds)
        report.row(name, result.cells(COLUMNS, 1e-3), result.ratio("alg"), result.problems)
    return report.finish()


if __name__ == "__main__":
    sys.exit(main())
