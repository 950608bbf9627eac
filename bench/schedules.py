#!/usr/bin/env python3
"""Shortest schedules beside CP-SAT, which gets its own interval constraints.

The folder has models.py, which writes a benchmark file as SMT-LIB, and schedules/bounds.tsv, which
lists the files with their best known lengths. CP-SAT needs a Python that has OR-Tools."""

from __future__ import annotations

import csv
import importlib
import json
import re
import statistics
import sys
import tempfile
from collections import defaultdict
from pathlib import Path
from typing import Any

from measure import new_parser, parse, run

Bounds = tuple[int, int]  # What is proved, and the length of the best schedule.


def ours(script: str, limit: float, threads: int) -> Bounds | None:
    with tempfile.NamedTemporaryFile("w", suffix=".smt2") as file:
        file.write(script)
        file.flush()
        done = run(["po-solve", "--json", "--timeout", str(limit), "--threads", str(threads), file.name])
    found = json.loads(done.output)
    if "objectives" not in found:
        return None
    return int(found.get("bounds", found["objectives"])[0]), int(found["objectives"][0])


def shop_model(model: Any, jobs: list[list[list[tuple[int, int]]]]) -> Any:
    horizon = sum(max(takes for _, takes in options) for job in jobs for options in job)
    length = model.NewIntVar(0, horizon, "")
    machines = defaultdict(list)
    for job in jobs:
        ready = 0
        for options in job:
            start, end = model.NewIntVar(0, horizon, ""), model.NewIntVar(0, horizon, "")
            times = [takes for _, takes in options]
            whole = model.NewIntervalVar(start, model.NewIntVar(min(times), max(times), ""), end, "")
            model.Add(start >= ready)
            ready = end
            if len(options) == 1:
                machines[options[0][0]].append(whole)
                continue
            flags = [model.NewBoolVar("") for _ in options]
            model.AddExactlyOne(flags)
            for flag, (machine, takes) in zip(flags, options):
                machines[machine].append(model.NewOptionalIntervalVar(start, takes, end, flag, ""))
        model.Add(length >= ready)
    for intervals in machines.values():
        model.AddNoOverlap(intervals)
    return length


def project_model(model: Any, successors: list[list[int]], tasks: list[list[int]],
                  limits: list[int]) -> Any:
    starts = [model.NewIntVar(0, sum(task[0] for task in tasks), "") for _ in tasks]
    for start, task, later in zip(starts, tasks, successors):
        for other in later:
            model.Add(start + task[0] <= starts[other])
    intervals = [model.NewFixedSizeIntervalVar(start, task[0], "") for start, task in zip(starts, tasks)]
    for resource, limit in enumerate(limits, 1):
        model.AddCumulative(intervals, [task[resource] for task in tasks], limit)
    return starts[-1]


def cp_sat(models: Any, kind: str, text: str, limit: float, threads: int) -> Bounds | None:
    cp_model = importlib.import_module("ortools.sat.python.cp_model")
    model = cp_model.CpModel()
    model.Minimize(project_model(model, *models.read_project(text)) if kind == "project"
                   else shop_model(model, models.read_shop(kind, text)))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = limit
    solver.parameters.num_workers = threads
    if solver.Solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None
    return round(solver.BestObjectiveBound()), round(solver.ObjectiveValue())


def main() -> None:
    parser = new_parser(__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", default="", help="a pattern for the files to run")
    parser.add_argument("--solvers", nargs="+", default=["ours", "cp-sat"], choices=["ours", "cp-sat"])
    parser.add_argument("--limit", type=float, default=10)
    parser.add_argument("--threads", type=int, default=2)
    options = parse(parser)
    sys.dont_write_bytecode = True
    sys.path.append(str(options.folder))
    models = importlib.import_module("models")

    distances: dict[tuple[str, str], list[tuple[float, float]]] = defaultdict(list)
    with open(options.folder / "schedules/bounds.tsv") as table:
        rows = [row for row in csv.DictReader(table, delimiter="\t")
                if re.search(options.only, row["file"])]
    for row in rows:
        kind, best = row["kind"], int(row["upper"])
        text = (options.folder / "schedules" / row["file"]).read_text()
        cells = []
        for solver in options.solvers:
            found = (ours(models.model(kind, text), options.limit, options.threads) if solver == "ours"
                     else cp_sat(models, kind, text, options.limit, options.threads))
            if found and (found[0] > best or found[1] < int(row["lower"])):
                raise SystemExit(f"{solver} contradicts the published bounds of {row['file']}: {found}")
            cells.append(f"{found[0]} to {found[1]}" if found else "no schedule")
            # No schedule counts as one of twice the length.
            lower, upper = found or (0, 2 * best)
            distances[kind, solver].append((100 * (1 - lower / best), 100 * (upper / best - 1)))
        print("|", " | ".join([row["file"], str(best), *cells]), "|", flush=True)
    for (kind, solver), each in distances.items():
        below, above = (statistics.mean(side) for side in zip(*each))
        print(f"{kind}, {solver}: schedules {above:.2f}% above the best known, "
              f"lower bounds {below:.2f}% below, "
              f"{sum(abs(low + high) < 1e-9 for low, high in each)} of {len(each)} proved")


if __name__ == "__main__":
    main()
