#!/usr/bin/env python3
"""Measures po-smt as a race predictor uses it: many small questions about one recorded run."""

from __future__ import annotations

import shlex
import sys
import tempfile
from random import Random

import generate
from measure import new_parser, parse, run


def main() -> int:
    parser = new_parser(__doc__)
    parser.add_argument("--yices", help="the command for Yices, such as yices-smt2")
    parser.add_argument("--events", type=int, nargs="+", default=[500, 2000])
    parser.add_argument("--questions", type=int, default=2000, help="at most so many")
    parser.add_argument("--seed", type=int, default=11)
    parser.add_argument("--limit", type=float, default=60, help="seconds for each run")
    options = parse(parser)
    commands = {"po-smt": "po-smt", "z3": "z3 -in"}
    if options.yices:
        commands["Yices"] = shlex.join([*shlex.split(options.yices), "--incremental"])
    agree = True
    for events in options.events:
        problem, races = generate.trace(events, Random(options.seed))
        races = races[:options.questions]
        with tempfile.NamedTemporaryFile("w") as script:
            script.writelines(generate.assertions(problem))
            script.writelines(f"(push 1)(assert {race.smtlib})(check-sat)(pop 1)\n" for race in races)
            script.flush()
            runs = {name: run(["sh", "-c", f'{command} < "$0"', script.name], options.limit)
                    for name, command in commands.items()}
        answers = runs["po-smt"].output.split()
        agree &= len(answers) == len(races)
        agree &= all(each.timed_out or each.output.split() == answers for each in runs.values())
        times = ", ".join(f"{name} {'over ' * each.timed_out}{each.seconds:.3f} s"
                          for name, each in runs.items())
        ours = runs.pop("po-smt").seconds
        print(f"{events} events, {len(races)} questions, {answers.count('sat')} races: {times};"
              f" {min(each.seconds for each in runs.values()) / ours:.1f} x the faster peer", flush=True)
    print("the answers agree" if agree else "the answers differ")
    return 0 if agree else 1


if __name__ == "__main__":
    sys.exit(main())
