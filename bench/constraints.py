#!/usr/bin/env python3
"""Measures potools on raw constraints, beside Z3's difference logic and the published encoding."""

from __future__ import annotations

import argparse
import re
import statistics
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

from cactus import draw_cactus
from measure import Run, medians, peak_megabytes, run, use_programs_in

SIZES = {"random-clauses": (50, 80, 110), "betweenness": (100, 200, 400),
         "diamonds": (15, 100, 1000), "no-maximum": (20, 100, 1000), "history": (200, 1000, 3000)}
SOLVE, Z3, PIPE, PLAIN = "po-solve", "z3", "po-compile | cadical", "-O0 binary | cadical"
VERDICT = re.compile(r"^(?:s )?(sat|unsat)(?:isfiable)?$", re.IGNORECASE | re.MULTILINE)


@dataclass
class Case:
    family: str
    poc: Path
    runs: dict[str, Run] = field(default_factory=dict)

    def command(self, contestant: str) -> list[str]:
        if contestant == SOLVE:
            return ["po-solve", str(self.poc)]
        if contestant == Z3:
            return ["z3", str(self.poc.with_suffix(".smt2"))]
        options = "" if contestant == PIPE else "-O0 --encoding binary"
        return ["sh", "-c", f'po-compile {options} "$0" | cadical -q -n', str(self.poc)]

    def verdict(self, contestant: str) -> str | None:
        found = VERDICT.search(self.runs[contestant].output)
        return found[1].lower() if found else None

    def cost(self, contestant: str, limit: float) -> float:
        return self.runs[contestant].seconds if self.verdict(contestant) else 2 * limit


def generate(corpus: Path, folder: Path, family: str, size: int, seed: int) -> Case:
    poc = folder / f"{family}-{size}-{seed}.poc"
    for kind in ("poc", "smt2"):
        script = [sys.executable, str(corpus / "families.py"), family, str(size), str(seed), kind]
        poc.with_suffix(f".{kind}").write_text(run(script).output)
    return Case(family, poc)


def copy_polygraph(source: Path, folder: Path) -> Case:
    poc = folder / source.name
    poc.write_bytes(source.read_bytes())
    script = run(["po-compile", "-O0", "--emit", "smtlib-idl", str(poc)]).output
    needed = [line for line in script.splitlines() if not line.startswith((";", "(get", "(set-o"))]
    poc.with_suffix(".smt2").write_text("\n".join(needed))
    return Case("polygraphs", poc)


def measure(cases: list[Case], contestant: str, limit: float, jobs: int) -> None:
    def once(case: Case) -> None:
        case.runs[contestant] = run(case.command(contestant), limit)
    with ThreadPoolExecutor(jobs) as pool:
        list(pool.map(once, cases))


def report(cases: list[Case], limit: float) -> None:
    def gain(group: list[Case], ours: str, peer: str) -> str:
        mean = statistics.geometric_mean(c.cost(peer, limit) / c.cost(ours, limit) for c in group)
        solved = [sum(c.verdict(name) is not None for c in group) for name in (ours, peer)]
        return f"{mean:.1f} | {solved[0]} : {solved[1]}"

    for case in cases:
        costs = "  ".join(f"{name} {case.cost(name, limit):.3f}" for name in case.runs)
        print(f"{case.poc.stem:24} {case.verdict(SOLVE) or '?':6} {costs}")
    print(f"\n| Family | Problems | {SOLVE} / {Z3} | Solved | {PIPE} / {PLAIN} | Solved |")
    for family in [*dict.fromkeys(case.family for case in cases), "all"]:
        group = [case for case in cases if family in (case.family, "all")]
        print(f"| {family} | {len(group)} | {gain(group, SOLVE, Z3)} | {gain(group, PIPE, PLAIN)} |")
    for ours, peer in ((SOLVE, Z3), (PIPE, PLAIN)):
        for case in cases:
            ratio = case.cost(ours, limit) / case.cost(peer, limit)
            if ratio > 1 and case.cost(ours, limit) > 0.1:
                print(f"lost: {case.poc.stem}, {ours} takes {ratio:.2f} x as long as {peer}")


def report_scaling(corpus: Path, folder: Path, seeds: list[int]) -> None:
    for family in ("history", "diamonds"):
        for seed in seeds:
            commands = [generate(corpus, folder, family, size, seed).command(SOLVE)
                        for size in (1000, 10000)]
            small, large = medians(commands, 5)
            little, much = map(peak_megabytes, commands)
            print(f"{family}, seed {seed}, size 10,000 against 1,000: {large / small:.1f} x the"
                  f" time ({large:.3f} s), {much / little:.1f} x the memory ({much:.0f} MB)")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="the folder with families.py and polygraphs/")
    parser.add_argument("--bin", type=Path, default=Path(__file__).parent.parent / "build/bin")
    parser.add_argument("--seeds", type=int, nargs="+", default=[11, 12, 13],
                        help="the constants in the code were tuned on seeds 1 to 3")
    parser.add_argument("--limit", type=float, default=20, help="a time-out counts double")
    parser.add_argument("--jobs", type=int, default=1, help="single-threaded runs at once")
    parser.add_argument("--plot", type=Path, help="where to draw the cactus plot, as SVG")
    options = parser.parse_args()
    use_programs_in(options.bin)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        report_scaling(options.corpus, folder, options.seeds)
        cases = [copy_polygraph(file, folder) for file in sorted(options.corpus.glob("poly*/*.poc"))]
        cases += [generate(options.corpus, folder, family, size, seed)
                  for family, sizes in SIZES.items() for size in sizes for seed in options.seeds]
        for contestant in (SOLVE, Z3, PIPE, PLAIN):
            measure(cases, contestant, options.limit, 1 if contestant == SOLVE else options.jobs)
    report(cases, options.limit)
    if options.plot:
        times = {contestant: [case.runs[contestant].seconds for case in cases
                              if case.verdict(contestant)] for contestant in cases[0].runs}
        options.plot.write_text(draw_cactus(times, len(cases), options.limit))
    disputed = [case.poc.stem for case in cases if {"sat", "unsat"} <= set(map(case.verdict, case.runs))]
    print(f"answers that differ: {disputed or 'none'}")
    return 1 if disputed else 0


if __name__ == "__main__":
    sys.exit(main())
