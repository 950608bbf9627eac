#!/usr/bin/env python3
"""Generates size-change graphs, and times po-prove on them beside its closure alone."""

from __future__ import annotations

import sys
import tempfile
from collections.abc import Callable, Iterator
from random import Random

from measure import new_parser, parse, run

Arc = tuple[int, str, int]


def call(caller: str, old: int, callee: str, new: int, arcs: list[Arc]) -> str:
    def values(letter: str, count: int) -> str:
        return ", ".join(f"{letter}{at}" for at in range(count))

    formula = " & ".join(f"x{start} {sign} y{end}" for start, sign, end in arcs) or "true"
    return f"{caller}({values('x', old)}) -> {callee}({values('y', new)}) : {formula}\n"


def permutations(random: Random) -> Iterator[str]:
    """Five graphs that each permute 16 arguments, with one strict arc each."""
    for _ in range(5):
        strict = random.randrange(16)
        ends = random.sample(range(16), 16)
        yield call("f", 16, "f", 16,
                   [(start, ">" if start == strict else ">=", end) for start, end in enumerate(ends)])


def recursive_groups(random: Random) -> list[list[int]]:
    groups: list[list[int]] = []
    first = 0
    while first < 1000:
        groups.append(list(range(first, min(1000, first + random.randint(10, 20)))))
        first = groups[-1][-1] + 1
    return groups


def program(random: Random, is_broken: bool = False) -> Iterator[str]:
    """1,000 functions and 5,000 calls, in recursive groups of up to 20.

    Each function has three arguments that fall lexicographically, in places of its own, and up to
    three others with arcs at random. A call may also keep all three, if it leads to a later function.
    """
    arity = [random.randint(3, 6) for _ in range(1000)]
    places = [random.sample(range(count), 3) for count in arity]
    groups = recursive_groups(random)
    ends = [(group[at - 1], group[at]) for group in groups for at in range(len(group))]
    while len(ends) < 5000:
        at = random.randrange(len(groups))
        other = random.randrange(at, len(groups)) if random.random() < 0.1 else at
        ends.append((random.choice(groups[at]), random.choice(groups[other])))
    for caller, callee in ends:
        falls = random.randrange(4 if caller < callee else 3)
        arcs = [(places[caller][at], ">" if at == falls else ">=", places[callee][at])
                for at in range(min(falls + 1, 3))]
        for _ in range(random.randrange(3)):
            start, sign = random.randrange(arity[caller]), random.choice([">", ">="])
            arcs.append((start, sign, random.randrange(arity[callee])))
        yield call(f"f{caller}", arity[caller], f"f{callee}", arity[callee], arcs)
    if is_broken:
        yield call("f999", arity[999], "f999", arity[999], [(places[999][2], ">", places[999][2])])


def disjunctions(random: Random) -> Iterator[str]:
    """One call that stands for 2^40 graphs: each of 40 pairs of arguments may be swapped."""
    pairs = [f"(x{a} > y{a} & x{a + 1} >= y{a + 1} | x{a} >= y{a + 1} & x{a + 1} > y{a})"
             for a in range(0, 80, 2)]
    random.shuffle(pairs)
    yield call("f", 80, "f", 80, []).replace("true", " & ".join(pairs))


FAMILIES: dict[str, Callable[[Random], Iterator[str]]] = {
    "permutations": permutations,
    "program": program,
    "broken-program": lambda random: program(random, is_broken=True),
    "disjunctions": disjunctions,
}


def main() -> int:
    parser = new_parser(__doc__)
    parser.add_argument("--write", choices=FAMILIES, help="print that family, and time nothing")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--limit", type=float, default=10, help="seconds for each run")
    options = parse(parser)
    if options.write:
        sys.stdout.writelines(FAMILIES[options.write](Random(options.seed)))
        return 0
    agree = True
    for name, family in FAMILIES.items():
        with tempfile.NamedTemporaryFile("w", suffix=".scg") as file:
            file.writelines(family(Random(options.seed)))
            file.flush()
            command = ["po-prove", "--disprove", file.name]
            whole = run(command, options.limit)
            closure = run([*command, "--no-technique", "scnp"], options.limit)
        answer, other = (each.output.partition("\n")[0] for each in (whole, closure))
        agree &= answer in ("YES", "NO") and other in (answer, "MAYBE", "")
        beside = (f"{closure.seconds / whole.seconds:.1f} times as long" if other == answer
                  else f"no answer in {closure.seconds:.0f} s")
        print(f"{name}: {answer} in {whole.seconds:.3f} s; the closure alone: {beside}")
    return 0 if agree else 1


if __name__ == "__main__":
    sys.exit(main())
