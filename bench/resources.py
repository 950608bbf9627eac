#!/usr/bin/env python3
"""What one small sum costs a job shop, and how soon a very large project has a schedule.

The folder has models.py and schedules/, as for schedules.py."""

from __future__ import annotations

import json
import statistics
import sys
import tempfile
from pathlib import Path
from random import Random

from measure import new_parser, parse, peak_megabytes, run

SHOPS = ("ta01js", "la27", "ta51js", "ta71js")
SUMS = {
    "A limit on three starts": "(<= (+ s0_0 s1_0 s2_0) 3000)",
    "A least sum of three starts": "(>= (+ s0_0 s1_0 s2_0) 100)",
    "At most two of three tasks late": "((_ at-most 2) (> s0_3 500) (> s1_3 500) (> s2_3 500))",
}


def project(tasks: int, seed: int) -> str:
    """Each task has two successors nearby, and uses three of four resources on average."""
    dice = Random(seed)
    durations = [dice.randint(1, 10) for _ in range(tasks)]
    lines = [f":integer end, {', '.join(f's{task}' for task in range(tasks))}"]
    for task, takes in enumerate(durations):
        later = [f"s{other}" for other in dice.sample(range(task + 1, task + 60), 2) if other < tasks]
        lines += [f":(s{task} >= 0)", *(f":(s{task} + {takes} <= {name})" for name in [*later, "end"])]
    for _ in range(4):
        users = (f"s{task} for {takes} uses {dice.randint(1, 10)}"
                 for task, takes in enumerate(durations) if dice.random() < 0.75)
        lines.append(f":capacity({dice.randint(15, 30)}, {', '.join(users)})")
    return "\n".join([*lines, ""])


def seconds_to_optimum(file: Path, script: str, limit: float) -> float:
    """The median over five seeds."""
    file.write_text(script)
    command = ["po-solve", "--timeout", str(limit), str(file), "--seed"]
    return statistics.median(run([*command, str(seed)]).seconds for seed in range(5))


def main() -> None:
    parser = new_parser(__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--shops", nargs="+", default=SHOPS)
    parser.add_argument("--limit", type=float, default=10)
    options = parse(parser)
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch, "project.poc")
        file.write_text(project(2000, 1))
        print(f"2,000 tasks: a first schedule in {run(['po-solve', str(file)]).seconds:.2f} s")
        file.write_text(project(2000, 1) + ":minimise end\n")
        command = ["po-solve", "--json", "--timeout", "2", str(file)]
        found = json.loads(run(command).output)
        print(f"After 2 s: {found['bounds'][0]} to {found['objectives'][0]}, "
              f"in {peak_megabytes(command):.0f} MB")

        file = Path(scratch, "shop.smt2")
        ratios: dict[str, list[float]] = {name: [] for name in SUMS}
        for shop in options.shops:
            script = run([sys.executable, "-B", str(options.folder / "models.py"), "jobshop",
                          str(options.folder / f"schedules/jobshop/{shop}.txt")]).output
            plain = seconds_to_optimum(file, script, options.limit)
            for name, added in SUMS.items():
                changed = script.replace("(minimize", f"(assert {added})(minimize")
                ratios[name].append(seconds_to_optimum(file, changed, options.limit) / plain)
        for name, each in ratios.items():
            print(f"{name}: {statistics.geometric_mean(each):.2f} times as long, "
                  f"and {max(each):.2f} at worst")


if __name__ == "__main__":
    main()
