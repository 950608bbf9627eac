#!/usr/bin/env python3
"""Compares the clause encodings of sums, by the processor time of the pipe on random problems."""

from __future__ import annotations

import tempfile
from pathlib import Path
from random import Random

from constraints import Case
from measure import new_parser, parse
from pipe import PIPE, measure

ENCODINGS = ("auto", "unary", "binary")


def weighed(random: Random, booleans: list[str], heaviest: int) -> tuple[str, int]:
    weights = [random.randint(1, heaviest) for _ in booleans]
    return " + ".join(f"{w} * count({name})" for w, name in zip(weights, booleans)), sum(weights)


def cover(random: Random, heaviest: int) -> list[str]:
    """A vertex cover with half of all the weight."""
    names = [f"?p{at}" for at in range(70)]
    edges = [" | ".join(random.sample(names, 2)) for _ in range(200)]
    total, weight = weighed(random, names, heaviest)
    return [*edges, f":({total} <= {weight // 2})"]


def short_sums(random: Random, booleans: int, sums: int, heaviest: int, percent: int) -> list[str]:
    lines = []
    for _ in range(sums):
        literals = [f"{random.choice(['', '!'])}?p{at}" for at in random.sample(range(booleans), 12)]
        total, weight = weighed(random, literals, heaviest)
        lines.append(f":({total} >= {weight * percent // 100})")
    return lines


def integers(random: Random, most: int) -> list[str]:
    def atom() -> str:
        a, b, c = (f"{random.randint(1, 2)} * x{at}" for at in random.sample(range(14), 3))
        return f":({a} + {b} + {random.randint(0, most // 2)} <= {c})"
    bounds = [f":integer x{at}\n:(x{at} >= 0) & :(x{at} <= {most})" for at in range(14)]
    return bounds + [f"{atom()} | {atom()} | {atom()}" for _ in range(45)]


def main() -> None:
    parser = new_parser(__doc__)
    parser.add_argument("--limit", type=int, default=2, help="seconds for each run")
    options = parse(parser)
    problems = {"One count of 70": cover(Random(1), 1),
                "One sum of 70 weights up to 1,000": cover(Random(1), 1000),
                "110 counts of 12": short_sums(Random(1), 60, 110, 1, 42),
                "50 sums of 12 weights up to 30": short_sums(Random(1), 36, 50, 30, 42),
                "135 sums of integers up to 15": integers(Random(1), 15),
                "135 sums of integers up to 100": integers(Random(1), 100)}
    print(f"| Problem | {' | '.join(ENCODINGS)} |\n{'| --- ' * 4}|")
    with tempfile.TemporaryDirectory() as scratch:
        for name, lines in problems.items():
            case = Case(name, Path(scratch, "problem.poc"))
            case.file.write_text("\n".join(lines) + "\n")
            for encoding in ENCODINGS:
                measure(case, encoding, PIPE, f"-O0 --numbers {encoding}", options.limit)
            if len(set(case.verdicts.values())) > 1:
                raise SystemExit(f"{name}: the answers differ")
            times = (f"{case.seconds[each]:.2f}" if each in case.verdicts else "None"
                     for each in ENCODINGS)
            print(f"| {name} | {' | '.join(times)} |", flush=True)


if __name__ == "__main__":
    main()
