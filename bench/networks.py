#!/usr/bin/env python3
"""Planning runs on the ten real networks of cost259/real10.csv. Each plan goes through check_plan.py."""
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


def main() -> None:
    parser = make_parser(__doc__)
    parser.add_argument("--method", default="auto")
    parser.add_argument("--coverage-first", action="store_true", help="the default penalty instead of 0")
    parser.add_argument("--time-limit", type=float, default=30)
    parser.add_argument("--seeds", type=int, default=3, help="medians are reported")
    print(real10(parser.parse_args()))


if __name__ == "__main__":
    main()
