#!/usr/bin/env python3
"""Runs po-prove on a checkout of the TPDB, a process for each file, and a peer beside it."""
from __future__ import annotations

import argparse
import json
import re
import shlex
import statistics
from collections import Counter
from dataclasses import asdict, dataclass
from pathlib import Path

from cactus import draw_cactus
from measure import new_parser, parse, problems_in, run

CATEGORIES = ("TRS_Standard", "SRS_Standard", "TRS_Relative")
# The title of a step, and the family of its order.
STEP = re.compile(r"^(?:\d+\. (?:\(Comp.*?\) )?)?([A-Z][a-z -]+):"
                  r"(?:.* in this (.*?)(?: with a| and a|\.))?", re.MULTILINE)


@dataclass(frozen=True)
class Result:
    file: str
    answer: str
    seconds: float
    techniques: list[str]


def attempt(command: list[str], file: str, limit: float) -> Result:
    done = run([*command, file], limit + 1)
    answer = done.output.split("\n")[0]
    if answer not in ("YES", "NO") or done.seconds > limit:
        return Result(file, "MAYBE", done.seconds, [])
    names = {name for step in STEP.findall(done.output) for name in step if name}
    return Result(file, answer, done.seconds, sorted(names))


def summary(results: list[Result]) -> str:
    counts = Counter(result.answer for result in results)
    return (f"{counts['YES']} YES and {counts['NO']} NO of {len(results)},"
            f" in {sum(result.seconds for result in results):.0f} s")


def compare(pairs: list[tuple[Result, Result]], options: argparse.Namespace) -> None:
    names = ("po-prove", Path(shlex.split(options.peer)[0]).stem)
    sides = {name: [pair[at] for pair in pairs] for at, name in enumerate(names)}
    for name, results in sides.items():
        print(f"  beside each other, {name}: {summary(results)}")
    for ours, theirs in pairs:
        if theirs.answer not in ("MAYBE", ours.answer):
            print(f"  {ours.file}: {ours.answer} from po-prove, {theirs.answer} from {names[1]}")
    ratios = [theirs.seconds / ours.seconds for ours, theirs in pairs
              if ours.answer == theirs.answer == "YES"]
    if ratios:
        print(f"  on the {len(ratios)} that both prove: {statistics.geometric_mean(ratios):.1f} times"
              f" as fast by geometric mean, and slower on {sum(ratio < 1 for ratio in ratios)}")
    if options.plot:
        times = {name: [result.seconds for result in results if result.answer != "MAYBE"]
                 for name, results in sides.items()}
        options.plot.write_text(draw_cactus(times, len(pairs), options.limit))


def measure(category: str, options: argparse.Namespace) -> None:
    # Few peers read ARI.
    files = problems_in(options.tpdb, [category], "xml" if options.peer else "ari")[::options.every]
    ours = ["po-prove", "--disprove", "--timeout", str(options.limit)]
    results = []
    pairs = []
    for at, file in enumerate(files):
        results.append(attempt(ours, file, options.limit))
        if options.log:
            print(json.dumps(asdict(results[-1])), file=options.log, flush=True)
        if options.peer and at % options.peer_every == 0 and file.endswith(".xml"):
            pairs.append((results[-1], attempt(shlex.split(options.peer), file, options.limit)))
    print(f"{category}: {summary(results)}")
    uses = Counter(name for result in results for name in result.techniques)
    print("  answers that use", ", ".join(f"{name}: {count}" for name, count in uses.most_common()))
    if pairs:
        compare(pairs, options)


def main() -> None:
    parser = new_parser(__doc__)
    parser.add_argument("tpdb", type=Path, help="a checkout of the TPDB")
    parser.add_argument("--categories", nargs="+", default=CATEGORIES)
    parser.add_argument("--limit", type=float, default=5, help="seconds for each problem")
    parser.add_argument("--every", type=int, default=1, help="take every Nth problem")
    parser.add_argument("--peer", help="a prover's command, to which an XTC file is appended")
    parser.add_argument("--peer-every", type=int, default=1, help="give it every Nth of those")
    parser.add_argument("--plot", type=Path, help="write a cactus plot of the two there")
    parser.add_argument("--log", type=argparse.FileType("w"), help="write each result there")
    options = parse(parser)
    for category in options.categories:
        measure(category, options)


if __name__ == "__main__":
    main()
