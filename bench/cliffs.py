#!/usr/bin/env python3
"""Changes each family on which po-solve is fast in four small ways, and compares the times.

No change alters the answer or the least cost, and none may take more than three times as long."""

from __future__ import annotations

import json
import statistics
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import combinations, pairwise
from pathlib import Path
from random import Random

import generate
from measure import new_parser, parse, run
from smtlib import Script, after, all_of, any_of, implies

MOST_RATIO = 3
SHORTEST = 0.02  # Below this, a time says more of the machine than of the solver.


@dataclass(frozen=True)
class Case:
    script: Script
    pair: tuple[str, str]  # The assertions put the second above the first, if they have a model.


def shop(random: Random, jobs: int, stages: int, machines: int) -> Case:
    """Each job visits each stage, which has that many machines. The deadline is two fifths above
    the longest job and the heaviest load."""
    script = Script()
    visits: list[list[tuple[str, int]]] = [[] for _ in range(stages)]
    routes = []
    for job in range(jobs):
        route = [(script.number("start", job, step), random.randint(1, 99)) for step in range(stages)]
        script.require(*(after(later, earlier, length)
                         for (earlier, length), (later, _) in pairwise(route)))
        for stage, task in zip(random.sample(visits, stages), route):
            stage.append(task)
        routes.append(route)
    load = max(max(sum(length for _, length in stage) for stage in visits) // machines,
               *(sum(length for _, length in route) for route in routes))
    for route in routes:
        script.require(f"(>= {route[0][0]} 0)", f"(<= {route[-1][0]} {load * 7 // 5 - route[-1][1]})")
    for stage in visits:
        for (one, length), (other, other_length) in combinations(stage, 2):
            ways = [after(other, one, length), after(one, other, other_length)]
            if machines > 1:
                ways.append(f"(distinct {script.number('on', one)} {script.number('on', other)})")
            script.require(any_of(ways))
        for start, _ in stage if machines > 1 else []:
            script.within(script.number("on", start), 1, machines)
    return Case(script, (routes[0][0][0], routes[0][1][0]))


def of_orders(problem: generate.Problem) -> Case:
    """One more event comes after the first, so that there is a pair."""
    script = Script()
    script.sorts = {f"e{at}": "Int" for at in range(problem.symbols + 1)}
    script.sorts |= {f"b{at}": "Bool" for at in range(problem.booleans)}
    script.require(*(statement.smtlib for statement in problem.statements), f"(< e0 e{problem.symbols})")
    return Case(script, ("e0", f"e{problem.symbols}"))


def neighbours(random: Random) -> Case:
    """Distinct events of eight threads, of which two in different threads are to be adjacent."""
    script = Script()
    size, threads = 10_000, 8
    events = [script.number("e", at) for at in range(size)]
    script.require(f"(distinct {' '.join(events)})")
    script.require(*(f"(< {earlier} {later})" for earlier, later in zip(events, events[threads:])))
    script.require(*(f"(< {events[at]} {events[random.randrange(at + 1, size)]})"
                     for at in range(0, size - 1, 4)))
    script.require(f"(= (- {events[size // 2 + 1]} {events[size // 2]}) 1)")
    return Case(script, (events[0], events[threads]))


def equality_diamonds(random: Random) -> Case:
    """Each link makes its ends equal in one of two ways, and the ends of the chain differ."""
    script = Script()
    joints = [script.number("joint", at) for at in random.sample(range(200), 200)]
    for one, other in pairwise(joints):
        script.require(any_of(all_of([f"(= {one} {via})", f"(= {via} {other})"])
                              for via in (script.number(side, one) for side in ("left", "right"))))
    script.require(f"(not (= {joints[0]} {joints[-1]}))")
    return Case(script, (joints[0], joints[1]))


def wishes(random: Random) -> Case:
    """The results of a league, of which as few as possible are to contradict the ranking."""
    script = Script()
    teams = [script.number("team", at) for at in range(20)]
    script.wishes = [f"(< {' '.join(random.sample(pair, 2))})" for pair in combinations(teams, 2)]
    script.require(f"(< {teams[0]} {teams[1]})")
    return Case(script, (teams[0], teams[1]))


FAMILIES: dict[str, Callable[[Random], Case]] = {
    "Job shop with a deadline": lambda random: shop(random, 15, 15, 1),
    "Choice of machines": lambda random: shop(random, 20, 8, 2),
    "Distinct with neighbours": neighbours,
    "History": lambda random: of_orders(generate.history(3000, random)),
    "Layout": lambda random: of_orders(generate.stacks(24, random)),
    "Equality diamonds": equality_diamonds,
    "Wishes": wishes,
}


def guarded(case: Case, script: Script, random: Random) -> None:
    """The longest assertion and a tenth of the others hold under a guard. That is true, but only by
    a case split, so that unit propagation does not remove it."""
    guard, other = script.boolean("guard"), script.boolean("other")
    longest = max(script.assertions, key=len)
    script.assertions = [implies(guard, each) if each is longest or random.random() < 0.1 else each
                         for each in script.assertions]
    script.require(any_of([guard, other]), implies(other, guard))


def implied(case: Case, script: Script, random: Random) -> None:
    """A clause of three atoms, of which one holds anyway."""
    numbers = [name for name, sort in script.sorts.items() if sort != "Bool"]
    others = [f"(< {' '.join(random.sample(numbers, 2))})" for _ in range(2)]
    script.require(any_of([f"(<= {case.pair[0]} {case.pair[1]})", *others]))


def offset(case: Case, script: Script, random: Random) -> None:
    """A greatest distance between two constants, which is wide enough for some best model."""
    script.require(after(case.pair[0], case.pair[1], -100 * len(script.sorts) - random.randrange(100)))


def shuffled(case: Case, script: Script, random: Random) -> None:
    random.shuffle(script.assertions)
    random.shuffle(script.wishes)


CHANGES = {"Guard": guarded, "Implied clause": implied, "Offset": offset, "Shuffled": shuffled}


def measure(script: Script, file: Path, limit: float, repeats: int) -> tuple[float, str | None]:
    """The median time, and the answer with its cost. At the limit there is no answer."""
    file.write_text(script.text())
    times = []
    for _ in range(repeats):
        finished = run(["po-solve", "--json", str(file)], limit)
        if finished.timed_out:
            return limit, None
        times.append(finished.seconds)
    found = json.loads(finished.output)
    if found["status"] == "error":
        raise SystemExit(found["message"])
    answer = f"{found['status']} {found.get('cost', '')}".strip()
    return statistics.median(times), None if answer == "unknown" else answer


def main() -> None:
    parser = new_parser(__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--limit", type=float, default=5, help="seconds for each run")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--only", default="", help="a part of the names of the families to run")
    parser.add_argument("--keep", type=Path, help="a folder to leave the problems in")
    options = parse(parser)
    cliffs = []
    print(f"| Family | Answer | Seconds | {' | '.join(CHANGES)} |\n{'| --- ' * (3 + len(CHANGES))}|")
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        for family, make in FAMILIES.items():
            if options.only.lower() not in family.lower():
                continue
            case = make(Random(options.seed))
            stem = family.lower().replace(" ", "-")
            plain, answer = measure(case.script, folder / f"{stem}.smt2", options.limit, options.repeats)
            cliffs += [] if answer else [f"{family} itself"]
            cells = []
            for name, change in CHANGES.items():
                script = replace(case.script, sorts=dict(case.script.sorts),
                                 assertions=list(case.script.assertions),
                                 wishes=list(case.script.wishes))
                change(case, script, Random(options.seed))
                seconds, found = measure(script, folder / f"{stem}-{change.__name__}.smt2",
                                         options.limit, options.repeats)
                if answer and found and found != answer:
                    raise SystemExit(f"{family}, {name}: the answer is {found}, and was {answer}")
                ratio = max(seconds, SHORTEST) / max(plain, SHORTEST)
                cells.append(f"{ratio:.1f}" if found else "no answer")
                cliffs += [f"{family} ({name.lower()})"] if ratio > MOST_RATIO or not found else []
            print(f"| {family} | {answer or 'none'} | {plain:.3f} | {' | '.join(cells)} |", flush=True)
    if cliffs:
        raise SystemExit(f"Over {MOST_RATIO} times as long, or without an answer: {', '.join(cliffs)}")


if __name__ == "__main__":
    main()
