#!/usr/bin/env python3
"""Compares the peak resident memory of alg and FLINT, on one thread each."""

import math
import sys

from harness import FLINT, WORKLOADS, Command, Report, RunError, heading, parser, select, workload

LARGE = ["int_mul", "fp_mul", "zx_mul", "pearce"]


def peak_mebibytes(command: Command) -> float:
    """Asks GNU time, since the peak of a direct child would start from this interpreter's."""
    done = Command(["time", "--format", "%M", *command.argv]).run()
    return int(done.stderr.split()[-1]) / 1024


def main() -> int:
    """Prints both peaks, and their ratio."""
    options = parser(__doc__, rounds=None)
    options.add_argument("--at-most", type=float, default=math.inf, help="fail if a ratio is above this")
    args = options.parse_args()
    names = select(WORKLOADS, args.names or LARGE)
    report = Report(heading("MiB", ["alg", "flint"], "alg/flint"), at_most=args.at_most)
    for name in names:
        try:
            ours, theirs = peak_mebibytes(workload(args.alg, name)), peak_mebibytes(Command([FLINT, name]))
        except RunError as error:
            report.row(name, "", None, {"failed": str(error)})
        else:
            report.row(name, f"{ours:14.1f}{theirs:14.1f}", ours / theirs, {})
    return report.finish()


if __name__ == "__main__":
    sys.exit(main())
