#!/usr/bin/env python3
"""Times po-solve beside Yices on generated problems of kinds that played no part in tuning.

A gain is Yices's time divided by ours. Each mean is geometric, and is taken over the files that take
either side more than 0.05 s. A run that ends without an answer counts as the whole limit."""

from __future__ import annotations

import statistics
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from random import Random

import tuned_kinds
import unseen_kinds
from measure import find_program, new_parser, parse, run

SHORTEST = 0.05


@dataclass(frozen=True)
class Timing:
    seconds: float
    answer: str | None


def timed(program: str, file: Path, limit: float) -> Timing:
    finished = run([program, str(file)], limit)
    answer = finished.output.partition("\n")[0]
    if answer in ("sat", "unsat"):
        return Timing(finished.seconds, answer)
    if not finished.timed_out:
        print(f"{program} on {file.name}: {(finished.errors or finished.output).strip()[:200]}")
    return Timing(limit, None)


def print_row(name: str, pairs: Sequence[tuple[Timing, Timing]]) -> None:
    gains = [peer.seconds / ours.seconds for ours, peer in pairs
             if max(ours.seconds, peer.seconds) > SHORTEST]
    figures = [statistics.geometric_mean(gains), min(gains), max(gains)] if gains else []
    cells = [name, len(pairs), sum("unsat" in (ours.answer, peer.answer) for ours, peer in pairs),
             *(sum(pair[side].answer is not None for pair in pairs) for side in range(2)),
             *([f"{figure:.2f}" for figure in figures] or [""] * 3)]
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def main() -> None:
    parser = new_parser(__doc__)
    parser.add_argument("--yices", default="yices-smt2", help="its name on the PATH, or its path")
    parser.add_argument("--limit", type=float, default=5, help="seconds for each run")
    parser.add_argument("--only", default="", help="a part of the names of the kinds to run")
    parser.add_argument("--keep", type=Path, help="a folder to leave the problems in")
    parser.add_argument("--each", action="store_true", help="also print the times of each file")
    parser.add_argument("--tuned", action="store_true", help="take the kinds that were tuned on")
    options = parse(parser)
    files = (tuned_kinds if options.tuned else unseen_kinds).FILES
    programs = [find_program("po-solve"), options.yices if "/" in options.yices
                else find_program(options.yices)]
    print("| Kind | Files | Unsatisfiable | We answer | Yices answers | Gain | Least | Most |")
    print(f"{'| --- ' * 8}|")
    everything = []
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        for kind in (kind for kind in files if options.only in kind.__name__):
            pairs = []
            for seed, *arguments in files[kind]:
                file = folder / f"{'-'.join(map(str, [kind.__name__, seed, *arguments]))}.smt2"
                file.write_text(kind(Random(seed), *arguments).text())
                ours, peer = (timed(program, file, options.limit) for program in programs)
                if ours.answer and peer.answer and ours.answer != peer.answer:
                    raise SystemExit(f"{file.name}: we say {ours.answer}, and Yices {peer.answer}")
                if options.each:
                    print(f"{file.name}: {ours.answer or peer.answer}, {ours.seconds:.3f} s, "
                          f"and Yices {peer.seconds:.3f} s")
                pairs.append((ours, peer))
            print_row(kind.__name__.replace("_", " "), pairs)
            everything += pairs
    print_row("all", everything)


if __name__ == "__main__":
    main()
