#!/usr/bin/env python3
"""Measures potools on the Termination Problem Data Base, as ratios within one run."""

from __future__ import annotations

import argparse
import json
import shlex
import statistics
import tempfile
from pathlib import Path
from typing import Any

from measure import Command, medians, new_parser, parse, peak_megabytes, problems_in, run

STANDARD = ("TRS_Standard", "SRS_Standard")
CATEGORIES = (*STANDARD, "TRS_Relative")


def answers(command: Command) -> list[dict[str, Any]]:
    return [json.loads(line) for line in run([*command, "--json"]).output.splitlines()]


def count_sat(command: Command) -> int:
    return sum(answer["status"] == "sat" for answer in answers(command))


def speed(options: argparse.Namespace) -> None:
    files = problems_in(options.tpdb, STANDARD)
    by_size = sorted(problems_in(options.tpdb, STANDARD[:1]), key=lambda file: Path(file).stat().st_size)
    pairs = [medians([["po-solve", file], ["cat", file]], 21)
             for file in by_size[:len(by_size) // 2:10]]
    ratios = [ours / cat for ours, cat in pairs]
    print(f"small file: {statistics.median(ratios):.2f} x cat at the median, {max(ratios):.2f} at"
          f" worst, on {len(pairs)} files; {statistics.median(p[0] for p in pairs) * 1e3:.2f} ms")

    with tempfile.NamedTemporaryFile() as joined:
        size = joined.write(b"".join(Path(file).read_bytes() for file in files))
        joined.flush()
        solve = ["po-solve", "--json", *files]
        one, two, gzip = medians([solve, [*solve, "-j2"], ["gzip", "-c", joined.name]], 7)
    print(f"{len(files)} systems, {size / 1e6:.1f} MB: {one:.2f} s, {one / gzip:.2f} x gzip -c;"
          f" two threads are {one / two:.2f} x as fast")

    # One process over all files needs at least what its hungriest file does.
    print(f"peak memory over all of them: {peak_megabytes(solve):.0f} MB")
    for ties in ("--strict", "--quasi"):
        found = answers(["po-solve", ties, *files])
        alone = sum(answer["decided_by"] == "optimiser" for answer in found)
        print(f"decided with no solver, {ties}: {alone} of {len(found)}")


def orders(options: argparse.Namespace) -> None:
    print(f"| Strict / quasi | {' | '.join(CATEGORIES)} |")
    for order in ("lpo", "lpos", "mpo", "rpo"):
        cells = [" / ".join(str(count_sat(["po-solve", "--timeout", "5", "--order", order, ties,
                                           *problems_in(options.tpdb, [category])]))
                            for ties in ("--strict", "--quasi")) for category in CATEGORIES]
        print(f"| `{order}` | {' | '.join(cells)} |", flush=True)


def solve_peer(options: argparse.Namespace) -> None:
    if options.solve_peer is None:
        return
    # Few peers read ARI.
    files = problems_in(options.tpdb, STANDARD[:1], "xml")
    files = [file for file in files if file.endswith(".xml")][::options.every]
    totals = []
    for command in (shlex.split(options.solve_peer), ["po-solve"]):
        runs = [run([*command, file], options.limit) for file in files]
        totals.append(sum(each.seconds for each in runs))
        print(f"{Path(command[0]).name}: {sum(each.output.startswith('YES') for each in runs)} YES"
              f" of {len(files)}, {sum(each.timed_out for each in runs)} time-outs,"
              f" {totals[-1]:.1f} s, median"
              f" {statistics.median(each.seconds for each in runs) * 1e3:.1f} ms", flush=True)
    batch = run(["po-solve", *files]).seconds
    print(f"po-solve is {totals[0] / totals[1]:.1f} x as fast with a process for each file,"
          f" and {totals[0] / batch:.1f} x in one process ({batch:.2f} s)")


PARTS = {part.__name__: part for part in (speed, orders, solve_peer)}


def main() -> None:
    parser = new_parser(__doc__)
    parser.add_argument("tpdb", type=Path, help="a checkout of the TPDB, in ARI or XTC")
    parser.add_argument("--parts", nargs="+", choices=list(PARTS), default=list(PARTS))
    parser.add_argument("--solve-peer", help="a command to set beside po-solve; a file is appended")
    parser.add_argument("--limit", type=float, default=5, help="seconds a file, beside a peer")
    parser.add_argument("--every", type=int, default=1, help="beside a peer, take every Nth file")
    options = parse(parser)
    for name in options.parts:
        PARTS[name](options)


if __name__ == "__main__":
    main()
