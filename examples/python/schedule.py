#!/usr/bin/env python3
"""Finds the shortest schedule for a spreadsheet of tasks, and draws it.

The columns are Task, Days, After (task names, with semicolons between them) and Crew. A crew does one
task at a time.

usage: schedule.py TASKS.csv [CHART.svg]"""

import csv
import sys
from pathlib import Path

import potools


def read_rows(path: str) -> list[dict[str, str]]:
    # A spreadsheet may write a byte order mark, blank rows, and semicolons in place of commas.
    with open(path, newline="", encoding="utf-8-sig") as file:
        delimiter = max(",;\t", key=file.readline().count)
        file.seek(0)
        return [row for row in csv.DictReader(file, delimiter=delimiter, restval="") if row["Task"]]


def main(path: str, chart: str | None = None) -> int:
    rows = read_rows(path)
    tasks = {row["Task"]: potools.Task(potools.Int(row["Task"]), int(row["Days"])) for row in rows}
    finish = potools.Int("(finish)")
    solver = potools.Solver(minimal_cores=True)
    for row in rows:
        task = tasks[row["Task"]]
        solver.add(task.start >= 0, task.end <= finish)
        for earlier in filter(None, map(str.strip, row["After"].split(";"))):
            if earlier not in tasks:
                sys.exit(f"{path}: {row['Task']} comes after {earlier}, which is not a task")
            solver.add(tasks[earlier].end <= task.start, label=f"{row['Task']} comes after {earlier}")
    for crew in sorted({row["Crew"] for row in rows} - {""}):
        solver.add(potools.NoOverlap(tasks[row["Task"]] for row in rows if row["Crew"] == crew))
    solver.minimise(finish)

    outcome = solver.check(timeout=60)
    if not outcome:
        print("There is no schedule:", *outcome.core, outcome.message, sep="\n  ")
        return 1
    print(f"{outcome[finish]} days" + ("" if outcome.optimal else ", and perhaps fewer"))
    for start, end, name in sorted((outcome[name], outcome[tasks[name].end], name) for name in tasks):
        print(f"{start:3} to {end:3}  {name}")
    if chart:
        Path(chart).write_text(outcome.svg() or "", encoding="utf-8")
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) in (2, 3) else __doc__)
