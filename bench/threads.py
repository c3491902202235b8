#!/usr/bin/env python3
"""Times the workloads that share their work, on one thread and on several.

The ceiling is the speed-up that the machine itself allows: that of as many one-thread runs side by side. Times are
medians, since the best run on one thread is the one in which its core happened to be shared with nothing.
"""

import statistics
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from harness import WORKLOADS, Command, Report, heading, parser, race, select, workload

SHARED = ["int_mul", "fp_mul", "zx_mul", "zx_gcd", "mpoly_gcd", "det", "fateman", "pearce", "fp_interpolate"]


@dataclass(frozen=True)
class Copies(Command):
    """A program that runs several times at once."""

    count: int = 1

    def measure(self) -> tuple[str, float]:
        """The check value, and the seconds for one run's work at the speed of all together."""
        with ThreadPoolExecutor(self.count) as pool:
            results = list(pool.map(Command.measure, [self] * self.count))
        return results[0][0], 1 / sum(1 / seconds for _, seconds in results)


def main() -> int:
    """Prints both times, the ceiling and the speed-up."""
    options = parser(__doc__, rounds=15)
    options.add_argument("--threads", type=int, default=2, help="the number to compare with one")
    options.add_argument("--at-least", type=float, default=0, help="fail if a speed-up is below this")
    args = options.parse_args()
    names = select(WORKLOADS, args.names or SHARED)
    counts = {"one thread": 1, f"{args.threads} threads": args.threads}
    report = Report(heading("ms", [*counts, "ceiling"], "speed-up"), at_least=args.at_least)
    for name in names:
        commands = {who: workload(args.alg, name, count) for who, count in counts.items()}
        result = race(
            commands | {"copies": Copies(commands["one thread"].argv, count=args.threads)},
            args.rounds,
            statistics.median,
        )
        together, alone = result.seconds.pop("copies", None), result.seconds.get("one thread")
        ceiling = f"{alone / together:.2f}" if alone and together else "-"
        report.row(
            name, f"{result.cells(list(counts), 1e-3)}{ceiling:>14}", result.ratio("one thread"), result.problems
        )
    return report.finish()


if __name__ == "__main__":
    sys.exit(main())
