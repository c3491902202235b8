#!/usr/bin/env python3
"""Times the workloads that share their work, on one thread and on several."""

import sys

from harness import WORKLOADS, Report, heading, parser, race, select, workload

SHARED = ["int_mul", "fp_mul", "zx_mul", "zx_gcd", "mpoly_gcd", "det", "fateman", "pearce", "fp_interpolate"]


def main() -> int:
    """Prints both best times, and the speed-up."""
    options = parser(__doc__, rounds=5)
    options.add_argument("--threads", type=int, default=2, help="the number to compare with one")
    options.add_argument("--at-least", type=float, default=0, help="fail if a speed-up is below this")
    args = options.parse_args()
    names = select(WORKLOADS, args.names or SHARED)
    counts = {"one thread": 1, f"{args.threads} threads": args.threads}
    report = Report(heading("ms", list(counts), "speed-up"), at_least=args.at_least)
    for name in names:
        result = race({who: workload(args.alg, name, count) for who, count in counts.items()}, args.rounds)
        report.row(name, result.cells(list(counts), 1e-3), result.ratio("one thread"), result.problems)
    return report.finish()


if __name__ == "__main__":
    sys.exit(main())
