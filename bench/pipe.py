#!/usr/bin/env python3
"""Times `po-compile | cadical | po-decode` beside Yices, or on DIMACS with arcs beside clasp.

A time is the processor time of all the processes together, and no answer counts as the limit. A gain is
the peer's time divided by ours, as a geometric mean over the files that either answers and that take
either more than the floor."""

from __future__ import annotations

import resource
import statistics
import tempfile
from pathlib import Path

from constraints import VERDICT, Case, copied
from measure import new_parser, parse, run

OURS, PEER = "pipe", "peer"
PIPE = 'po-compile "$0" $1 | cadical -q | po-decode "$0" $1'


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(case: Case, name: str, script: str, flags: str, limit: int) -> None:
    start = processor_seconds()
    finished = run(["sh", "-c", f"ulimit -t {limit}; {script}", str(case.file), flags])
    found = VERDICT.search(finished.output)
    seconds = processor_seconds() - start
    case.seconds[name] = min(seconds, limit) if found else limit
    if found and seconds < limit:
        case.verdicts[name] = found[1].lower()


def print_row(group: str, cases: list[Case], floor: float) -> None:
    gains = [case.seconds[PEER] / case.seconds[OURS] for case in cases
             if case.verdicts and max(case.seconds.values()) > floor]
    answered = [sum(name in case.verdicts for case in cases) for name in (OURS, PEER)]
    mean = f"{statistics.geometric_mean(gains):.2g}" if gains else ""
    lost = sum(gain < 1 for gain in gains)
    print(f"| {group} | {len(cases)} | {answered[0]} | {answered[1]} | {mean} | {lost} |")


def main() -> None:
    parser = new_parser(__doc__)
    parser.add_argument("sources", type=Path, nargs="+",
                        help=".cnf, .smt2 and .poc files, or folders of the last two")
    parser.add_argument("--yices", default="yices-smt2", help="its name on the PATH, or its path")
    parser.add_argument("--flags", default="",
                        help="for po-compile and po-decode, as in --flags='--encoding binary'")
    parser.add_argument("--limit", type=int, default=3, help="seconds for each run")
    parser.add_argument("--floor", type=float, default=0.05)
    options = parse(parser)
    with tempfile.TemporaryDirectory() as scratch:
        cases = copied(Path(scratch), options.sources)
        cases += [Case(file.parent.name, file) for file in options.sources if file.suffix == ".cnf"]
        for case in cases:
            peer = "clasp --parse-ext" if case.file.suffix == ".cnf" else options.yices
            measure(case, OURS, PIPE, options.flags, options.limit)
            measure(case, PEER, f'{peer} "$0"', "", options.limit)
            if len(set(case.verdicts.values())) > 1:
                raise SystemExit(f"{case.file.name}: the answers differ")
            print(f"{case.file.stem:36} {case.seconds[OURS]:.3f} {case.seconds[PEER]:.3f}", flush=True)
    print("\n| Kind | Files | The pipe answers | The peer answers | Gain | Files lost |")
    print(f"{'| --- ' * 6}|")
    for group in dict.fromkeys(case.group for case in cases):
        print_row(group, [case for case in cases if case.group == group], options.floor)


if __name__ == "__main__":
    main()
