#!/usr/bin/env python3
"""Sets `po-compile | cadical` beside z3 on the unoptimised integer form of the same problems."""

from __future__ import annotations

import shlex
import statistics
import tempfile
from pathlib import Path

from measure import Run, new_parser, parse, problems_in, run

FAMILIES = {"kbo": 8, "poly": 3, "matrix": 2, "wpo": 3}
VARIANTS = ("", "-O0", "--numbers unary", "--numbers binary")
NOTICEABLE_SECONDS = 0.1


def verdict(done: Run) -> str | None:
    lines = done.output.splitlines()
    if "s SATISFIABLE" in lines or "sat" in lines:
        return "sat"
    return "unsat" if "s UNSATISFIABLE" in lines or "unsat" in lines else None


def seconds(done: Run, limit: float) -> float:
    return done.seconds if verdict(done) else limit


def measure(file: str, flags: str, limit: float) -> list[Run] | None:
    """z3 and then each variant of the pipe. None if the problem is too easy or too large."""
    def pipe(variant: str) -> Run:
        return run(["sh", "-c", f"po-compile {flags} {variant} {shlex.quote(file)} | cadical -q -n"],
                   limit)

    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "problem.smt2")
        run(["po-compile", *flags.split(), "-O0", "--emit", "smtlib-int", file, "-o", str(script)],
            limit)
        if not script.exists():
            return None
        runs = [run(["z3", str(script)], limit), pipe(VARIANTS[0])]
    if max(seconds(each, limit) for each in runs) <= NOTICEABLE_SECONDS:
        return None
    runs += [pipe(variant) for variant in VARIANTS[1:]]
    if {"sat", "unsat"} <= {verdict(each) for each in runs}:
        raise SystemExit(f"the answers differ on {flags} {file}")
    return runs


def main() -> None:
    parser = new_parser(__doc__)
    parser.add_argument("tpdb", type=Path, help="a checkout of the TPDB")
    parser.add_argument("--categories", nargs="+", default=["TRS_Standard"])
    parser.add_argument("--families", nargs="+", choices=list(FAMILIES), default=list(FAMILIES))
    parser.add_argument("--every", type=int, default=1, help="take every Nth problem")
    parser.add_argument("--limit", type=float, default=5, help="seconds; a time-out counts as this")
    options = parse(parser)
    files = problems_in(options.tpdb, options.categories)[::options.every]
    print("| Family | Problems | z3 solves | Pipe solves | Pipe slower | Gain |",
          " | ".join(f"With `{variant}`" for variant in VARIANTS[1:]), "|")
    for family in options.families:
        flags = f"--order {family} --bits {FAMILIES[family]}"
        rows = [row for file in files if (row := measure(file, flags, options.limit))]
        if not rows:
            continue
        times = [[seconds(each, options.limit) for each in row] for row in rows]
        gains = [statistics.geometric_mean(row[0] / row[at + 1] for row in times)
                 for at in range(len(VARIANTS))]
        solved = [sum(verdict(row[at]) is not None for row in rows) for at in (0, 1)]
        print(f"| `{flags}` | {len(rows)} | {solved[0]} | {solved[1]} |",
              f"{sum(row[1] > row[0] for row in times)} |",
              " | ".join(f"{gain:.1f}" for gain in gains), "|", flush=True)


if __name__ == "__main__":
    main()
