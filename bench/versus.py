#!/usr/bin/env python3
"""Times two commands side by side on the same files, and prints the gain of the first for each folder.

A gain is the second command's time divided by the first's. Each mean is geometric, and is taken over the
files that take either command longer than the floor. A run without an answer counts as the limit."""

from __future__ import annotations

import lzma
import re
import shlex
import statistics
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from measure import new_parser, parse, run

VERDICT = re.compile(r"^(?:s )?(sat|unsat)(?:isfiable)?$", re.IGNORECASE | re.MULTILINE)
QUICK = 0.3  # Shorter runs are repeated, and the median counts.


@dataclass(frozen=True)
class Timing:
    seconds: float
    verdict: str | None


def time_once(command: list[str], limit: float) -> Timing:
    result = run(command, limit)
    found = VERDICT.search(result.output)
    return Timing(result.seconds, found[1].lower()) if found else Timing(limit, None)


def time_both(commands: list[list[str]], limit: float, repeats: int) -> list[Timing]:
    """The two take turns, so that a busy moment costs them alike."""
    runs = [[time_once(command, limit)] for command in commands]
    for _ in range(repeats - 1):
        for command, earlier in zip(commands, runs):
            if earlier[0].seconds < QUICK:
                earlier.append(time_once(command, limit))
    return [Timing(statistics.median(each.seconds for each in own), own[0].verdict) for own in runs]


def unpacked(file: Path, scratch: Path) -> Path:
    if file.suffix != ".xz":
        return file
    (scratch / file.stem).write_bytes(lzma.decompress(file.read_bytes()))
    return scratch / file.stem


def row(name: str, pairs: list[list[Timing]], floor: float) -> str:
    gains = [second.seconds / first.seconds for first, second in pairs
             if max(first.seconds, second.seconds) > floor]
    answered = [sum(pair[side].verdict is not None for pair in pairs) for side in (0, 1)]
    mean = f"{statistics.geometric_mean(gains):.2f}" if gains else "-"
    slower = sum(gain < 1 for gain in gains)
    return "| " + " | ".join(map(str, [name, len(pairs), *answered, len(gains), mean, slower])) + " |"


def main() -> None:
    parser = new_parser(__doc__)
    parser.add_argument("folders", type=Path, nargs="+", help="with .smt2 or .smt2.xz files")
    parser.add_argument("--first", default="po-solve", help="a command; it gets the file last")
    parser.add_argument("--second", required=True)
    parser.add_argument("--second-suffix", help="the second command gets the file of that ending")
    parser.add_argument("--limit", type=float, default=5, help="seconds for each run")
    parser.add_argument("--floor", type=float, default=0.05, help="seconds")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--each", action="store_true", help="also print the times of each file")
    options = parse(parser)

    groups: dict[str, list[list[Timing]]] = {}
    with tempfile.TemporaryDirectory() as scratch:
        for source in sorted(file for folder in options.folders for file in folder.rglob("*.smt2*")):
            file = unpacked(source, Path(scratch))
            other = source.with_suffix(options.second_suffix) if options.second_suffix else file
            commands = [[*shlex.split(options.first), str(file)],
                        [*shlex.split(options.second), str(other)]]
            pair = time_both(commands, options.limit, options.repeats)
            if len({each.verdict for each in pair} - {None}) > 1:
                sys.exit(f"{source}: the answers differ")
            if options.each:
                print(f"{file.name}: {pair[0].seconds:.3f} s and {pair[1].seconds:.3f} s", flush=True)
            groups.setdefault(source.parent.name, []).append(pair)

    print("| Folder | Files | The first answers | The second answers | Files that count | Gain | "
          "Files on which the second is faster |")
    print("| --- " * 7 + "|")
    for name, pairs in groups.items():
        print(row(name, pairs, options.floor))
    print(row("all", [pair for pairs in groups.values() for pair in pairs], options.floor))


if __name__ == "__main__":
    main()
