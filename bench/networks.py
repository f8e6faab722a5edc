#!/usr/bin/env python3
"""Planning runs, with two threads.

real10   the ten real networks of cost259/real10.csv; each plan goes through check_plan.py
scale    generated networks of 1,200, 12,000 and 120,000 cells
"""
import argparse
import json
import statistics
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from common import DATA, make_parser, markdown_table, read_rows, run_freqpack, run_timed

CHECKER = DATA.parent / "tools" / "check_plan.py"


def checked_run(binary: Path, instance: Sequence[object], settings: Sequence[object]) -> dict[str, Any]:
    """The summary of a run whose plan the independent checker accepts and measures alike."""
    with tempfile.TemporaryDirectory() as folder:
        plan = Path(folder) / "plan.csv"
        summary = run_freqpack(binary, ["solve", *instance, *settings, "-o", plan])
        checker = run_timed([sys.executable, CHECKER, *instance, plan])
    if checker.status != 0:
        raise SystemExit(f"{instance}: the checker refuses the plan: {checker.output}")
    measured = json.loads(checker.output)
    for key in ("unsatisfied", "uncovered", "channels", "interference"):
        if abs(measured[key] - summary[key]) > 1e-5:
            raise SystemExit(f"{instance}: {key} is {measured[key]}, but the summary says {summary[key]}")
    return summary


def real10(options: argparse.Namespace) -> str:
    settings = ["--method", options.method, "--threads", 2, "--time-limit", options.time_limit]
    if not options.coverage_first:
        settings += ["--coverage-penalty", 0]
    rows: list[list[Any]] = []
    for row in read_rows(DATA / "cost259" / "real10.csv"):
        instance = [DATA / "cost259" / f"{row['scenario']}.scen.gz", "--threshold", row["threshold"]]
        runs = [checked_run(options.freqpack, instance, [*settings, "--seed", seed]) for seed in range(options.seeds)]
        rows.append([f"{row['scenario']} at {row['threshold']}", int(row["greedy_unsatisfied"]),
                     int(row["local_search_unsatisfied"]),
                     *(statistics.median_high(run[key] for run in runs) for key in ("unsatisfied", "uncovered")),
                     statistics.median_low(run["lower_bound"] for run in runs),
                     f"{max(run['seconds'] for run in runs):.1f}", round(max(run["megabytes"] for run in runs))])
    rows.append(["Total", *(sum(row[k] for row in rows) for k in range(1, 6)), "", ""])
    return markdown_table(["Network", "Reference greedy", "Reference local search", "Unsatisfied", "Uncovered",
                           "Lower bound", "Seconds", "MB"], rows)


def scale(options: argparse.Namespace) -> str:
    rows = []
    for cells in (1200, 12_000, 120_000):
        with tempfile.TemporaryDirectory() as folder:
            run_timed([options.freqpack, "generate", "--cells", cells, "-o", folder])
            solve = ["solve", Path(folder) / "cells.csv", "--threads", 2, "-o", Path(folder) / "plan.csv"]
            first = run_freqpack(options.freqpack, [*solve, "--method", "greedy", "--work-limit", 0])
            worked = run_freqpack(options.freqpack, [*solve, "--method", options.method, "--work-limit", cells / 4])
        rows.append([f"{cells:,}", f"{first['seconds']:.2f}", first["unsatisfied"], f"{worked['seconds']:.2f}",
                     worked["unsatisfied"], round(worked["megabytes"])])
    return markdown_table(["Cells", "Seconds to the first plan", "Unsatisfied", "Seconds for 0.25 work units a cell",
                           "Unsatisfied", "MB"], rows)


def main() -> None:
    tables = {"real10": real10, "scale": scale}
    parser = make_parser(__doc__)
    parser.add_argument("table", choices=tables)
    parser.add_argument("--method", default="auto")
    parser.add_argument("--coverage-first", action="store_true", help="real10: the default penalty instead of 0")
    parser.add_argument("--time-limit", type=float, default=30, help="real10: for each run")
    parser.add_argument("--seeds", type=int, default=3, help="real10: medians are reported")
    options = parser.parse_args()
    print(tables[options.table](options))


if __name__ == "__main__":
    main()
