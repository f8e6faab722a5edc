#!/usr/bin/env python3
"""Planning for span, with two threads. Each plan goes through check_plan.py.

philadelphia   P1-P9
geom           the GEOM graphs with one channel a cell
multi          the GEOM graphs with their own demands, for which no optima are known

A run that shows the known optimum without a proof is stopped, since it cannot get better. The solver never
sees that value.
"""
import re
import statistics
from collections.abc import Callable

from checked import checked_run
from common import DATA, make_parser, markdown_table, read_rows

SETS: dict[str, tuple[str, str, list[str]]] = {
    "philadelphia": ("philadelphia", "channels", []),
    "geom": ("geom", "channels_unit_demand", ["--unit-demand"]),
    "multi": ("geom", "", [])}


def shows(optimum: int) -> Callable[[str], bool]:
    """Progress comes once a second. The first line is left out, so that quick proofs can finish."""
    return lambda line: bool(re.match(rf" *[1-9][\d.]* s +channels {optimum} ", line))


def main() -> None:
    parser = make_parser(__doc__)
    parser.add_argument("set", choices=SETS)
    parser.add_argument("--time-limit", type=float, default=60)
    parser.add_argument("--seeds", type=int, default=3, help="medians are reported")
    options = parser.parse_args()
    folder, column, flags = SETS[options.set]
    rows = []
    for row in read_rows(DATA / folder / "optima.csv"):
        optimum = int(row[column]) if column else None
        runs = [checked_run(options.freqpack, [DATA / folder / row["file"], *flags],
                            ["--objective", "span", "--threads", 2, "--time-limit", options.time_limit, "--seed", seed],
                            shows(optimum) if optimum else None) for seed in range(options.seeds)]
        if any(run["unsatisfied"] > 0 or run["lower_bound"] > (optimum or run["channels"]) for run in runs):
            raise SystemExit(f"{row['file']}: demand is unmet, or a bound passes the optimum")
        rows.append([row["file"].split(".")[0], optimum or "", statistics.median_high(run["channels"] for run in runs),
                     max(run["channels"] for run in runs), statistics.median_low(run["lower_bound"] for run in runs),
                     f"{statistics.median(run['seconds'] for run in runs):.1f}"])
    print(markdown_table(["Instance", "Optimum", "Channels", "Worst seed", "Lower bound", "Seconds"], rows))


if __name__ == "__main__":
    main()
