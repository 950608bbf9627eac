#!/usr/bin/env python3
"""Times each part of problems without a model, and works out when a cluster would finish them."""

from __future__ import annotations

import heapq
import os
import statistics
import subprocess
from collections.abc import Sequence
from pathlib import Path

from measure import new_parser, parse


def refute(file: Path, *options: str) -> float:
    """The processor time of one whole process on one thread, so reading and splitting count too."""
    before = os.times()
    command = ["po-solve", "--threads", "1", *options, str(file)]
    done = subprocess.run(command, check=False, capture_output=True)
    after = os.times()
    if done.returncode != 1:
        raise SystemExit(f"{' '.join(command)}: expected unsat, got exit status {done.returncode}")
    return after.children_user + after.children_system - before.children_user - before.children_system


def finishing_time(parts: Sequence[float], workers: int) -> float:
    """Each part in turn goes to the first worker that is free, as with GNU parallel."""
    free_at = [0.0] * workers
    for seconds in parts:
        heapq.heapreplace(free_at, free_at[0] + seconds)
    return max(free_at)


def main() -> None:
    parser = new_parser(__doc__)
    parser.add_argument("files", type=Path, nargs="+", help="problems that have no model")
    parser.add_argument("--parts", type=int, default=64)
    parser.add_argument("--workers", type=int, default=16)
    options = parse(parser)
    print(f"| Problem | One thread | All parts | Longest part | {options.workers} workers | Speed-up |")
    print("| --- " * 6 + "|")
    gains = []
    for file in options.files:
        whole = refute(file)
        parts = [refute(file, "--part", f"{at + 1}/{options.parts}") for at in range(options.parts)]
        finish = finishing_time(parts, options.workers)
        gains.append(whole / finish)
        print(f"| {file.name} | {whole:.1f} s | {sum(parts):.1f} s | {max(parts):.1f} s "
              f"| {finish:.1f} s | {gains[-1]:.1f} |", flush=True)
    print(f"\nSimulated speed-up, by geometric mean: {statistics.geometric_mean(gains):.1f}")


if __name__ == "__main__":
    main()
