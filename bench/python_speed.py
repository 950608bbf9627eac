#!/usr/bin/env python3
"""Measures potools.z3 beside z3py on the same programs, each run in a process of its own.

Run it with a Python that has z3py and that the package in build/python was built for."""

from __future__ import annotations

import argparse
import importlib
import os
import signal
import statistics
import subprocess
import sys
import threading
import time
from functools import partial
from pathlib import Path
from random import Random
from typing import Any, Callable

Clock = Callable[[], float]


def precedences(z3: Any, random: Random, events: list[Any], count: int, choices: bool) -> list[Any]:
    """Gaps between nearby events, which can all be met. With `choices`, every fifth is a disjunction."""
    def gap() -> Any:
        first = random.randrange(len(events) - 50)
        return events[first] + random.randint(1, 9) <= events[first + random.randint(1, 50)]

    return [z3.Or(gap(), z3.Not(gap())) if choices and at % 5 == 0 else gap() for at in range(count)]


def large(z3: Any, clock: Clock, choices: bool = False, checks: bool = True) -> tuple[float, str]:
    start = clock()
    solver = z3.Solver()
    solver.add(precedences(z3, Random(1), z3.IntVector("event", 20_000), 100_000, choices))
    verdict = solver.check() if checks else ""
    return clock() - start, str(verdict)


def questions(z3: Any, clock: Clock) -> tuple[float, str]:
    random, events, solver = Random(1), z3.IntVector("event", 200), z3.Solver()
    solver.add(precedences(z3, random, events, 400, True))
    solver.check()
    pairs = [random.sample(events, 2) for _ in range(2000)]
    verdicts = []
    start = clock()
    for first, second in pairs:
        solver.push()
        solver.add(first + 1 <= second)
        verdicts.append(solver.check())
        solver.pop()
    return (clock() - start) / len(pairs), str(verdicts)


def interruption(z3: Any, _: Clock) -> tuple[float, str]:
    """The longest wait of ten, on a job shop that neither solves."""
    random, solver = Random(1), z3.Solver()
    starts = [z3.IntVector(f"job{job}", 20) for job in range(30)]
    machines: list[list[tuple[Any, int]]] = [[] for _ in range(20)]
    for job in starts:
        end = 0
        for start, machine in zip(job, random.sample(machines, 20)):
            length = random.randint(1, 99)
            solver.add(start >= end, start + length <= 1800)
            solver.add([z3.Or(start + length <= other, other + its <= start) for other, its in machine])
            machine.append((start, length))
            end = start + length
    signal.signal(signal.SIGINT, signal.default_int_handler)
    waits = []
    for attempt in range(1, 11):
        due = time.perf_counter() + 0.05 * attempt
        threading.Timer(0.05 * attempt, os.kill, (os.getpid(), signal.SIGINT)).start()
        try:
            solver.check()
        except KeyboardInterrupt:
            pass
        waits.append(time.perf_counter() - due)
    return max(waits), ""


TASKS: dict[str, tuple[str, Callable[[Any, Clock], tuple[float, str]]]] = {
    "building": ("Build and add 100,000 constraints", partial(large, checks=False)),
    "large": ("Build and solve them", large),
    "choices": ("The same, with a choice in every fifth", partial(large, choices=True)),
    "questions": ("One small question: push, add, check, pop", questions),
    "interruption": ("From Ctrl-C to the end of a check", interruption)}


def seconds_of(command: list[str], options: argparse.Namespace) -> tuple[float, str]:
    """The median, and what the last run answered. The time is infinite if a run meets the limit."""
    environment = {**os.environ, "PYTHONPATH": str(options.package)}
    try:
        outputs = [subprocess.check_output([sys.executable, *command], env=environment, text=True,
                                           timeout=options.limit).partition(" ")
                   for _ in range(options.repeats)]
    except subprocess.TimeoutExpired:
        return float("inf"), ""
    return statistics.median(float(seconds) for seconds, _, _ in outputs), outputs[-1][2]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tasks", nargs="*", default=["import", *TASKS], help="by default: %(default)s")
    parser.add_argument("--package", type=Path, default=Path(__file__).parent / "../build/python")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--limit", type=float, default=120, help="seconds for each run")
    parser.add_argument("--cpu", action="store_true", help="count processor time, for a busy machine")
    parser.add_argument("--module", help=argparse.SUPPRESS)
    options = parser.parse_args()
    clock = "process_time" if options.cpu else "perf_counter"
    if options.module:
        print(*TASKS[options.tasks[0]][1](importlib.import_module(options.module), getattr(time, clock)))
        return 0

    agree = True
    for task in options.tasks:
        if task == "import":
            timed = "from time import {0} as now; start = now(); import {1}; print(now() - start)"
            title, commands = "Import", [["-c", timed.format(clock, name)] for name in ("potools", "z3")]
        else:
            title = TASKS[task][0]
            commands = [[__file__, task, "--module", name, *["--cpu"] * options.cpu]
                        for name in ("potools.z3", "z3")]
        (ours, answer), (theirs, expected) = (seconds_of(command, options) for command in commands)
        agree &= answer == expected or float("inf") in (ours, theirs)
        over = "over " if theirs > options.limit else ""
        theirs = min(theirs, options.limit)
        print(f"{title}: potools {ours * 1e3:.3f} ms, z3py {over}{theirs * 1e3:.3f} ms,"
              f" {over}{theirs / ours:.1f} x", flush=True)
    print("the answers agree" if agree else "the answers differ")
    return 0 if agree else 1


if __name__ == "__main__":
    sys.exit(main())
