#!/usr/bin/env python3
"""Decides whether a history of transactions could have run one at a time, and shows the conflict if not.

The history is a JSON list of committed transactions, each with a name and its reads and writes. No key
is given the same value twice, and a read of null saw the key before any write.

usage: serializable.py HISTORY.json"""

import json
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any

import potools


def main(path: str) -> int:
    history = json.loads(Path(path).read_text(encoding="utf-8"))
    time = {each["name"]: potools.Int(each["name"]) for each in history}
    solver = potools.Solver(minimal_cores=True)
    last_writes: dict[str, dict[str, Any]] = defaultdict(dict)  # By key, and then by transaction.
    reads = []
    for transaction in history:
        name = transaction["name"]
        for kind, key, value in transaction["operations"]:
            if kind == "write":
                last_writes[key][name] = value
            elif name in last_writes[key]:
                solver.add(last_writes[key][name] == value, label=f"{name} misses its write of {key}")
            else:
                reads.append((name, key, value))

    for reader, key, value in reads:
        writers = {name: written for name, written in last_writes[key].items() if name != reader}
        source = next((name for name, written in writers.items() if written == value), None)
        if source is None:
            # It saw the key as it was at first, or a value that nobody committed.
            solver.add(value is None, *(time[reader] < time[name] for name in writers),
                       label=f"{reader} reads {key} = {json.dumps(value)}, which no other wrote")
        else:
            nothing_between = [(time[name] < time[source]) | (time[reader] < time[name])
                               for name in writers if name != source]
            solver.add(time[source] < time[reader], *nothing_between,
                       label=f"{reader} reads {key} from {source}")

    outcome = solver.check()
    if outcome:
        order = sorted((outcome[moment], name) for name, moment in time.items())
        print("serializable:", ", ".join(name for _, name in order))
    else:
        print("not serializable:", *sorted(map(str, outcome.core)), sep="\n  ")
    return 0 if outcome else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else __doc__)
