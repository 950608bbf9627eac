"""Writing SMT-LIB, for the generators of the benchmarks."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import combinations


def numeral(value: int) -> str:
    return str(value) if value >= 0 else f"(- {-value})"


def gate(name: str, operands: Iterable[str], if_empty: str) -> str:
    terms = list(operands)
    return f"({name} {' '.join(terms)})" if len(terms) > 1 else terms[0] if terms else if_empty


def all_of(operands: Iterable[str]) -> str:
    return gate("and", operands, "true")


def any_of(operands: Iterable[str]) -> str:
    return gate("or", operands, "false")


def implies(premise: str, *consequences: str) -> str:
    return f"(=> {premise} {all_of(consequences)})"


def after(later: str, earlier: str, gap: int) -> str:
    return f"(>= (- {later} {earlier}) {numeral(gap)})"


@dataclass
class Script:
    logic: str = "QF_IDL"
    sorts: dict[str, str] = field(default_factory=dict)
    assertions: list[str] = field(default_factory=list)
    wishes: list[str] = field(default_factory=list)

    def declare(self, sort: str, *parts: object) -> str:
        """The same parts give the same constant."""
        name = "_".join(map(str, parts))
        self.sorts[name] = sort
        return name

    def boolean(self, *parts: object) -> str:
        return self.declare("Bool", *parts)

    def number(self, *parts: object) -> str:
        return self.declare("Real" if self.logic == "QF_RDL" else "Int", *parts)

    def require(self, *formulas: str) -> None:
        self.assertions += formulas

    def within(self, name: str, least: int, most: int) -> str:
        self.require(f"(>= {name} {numeral(least)})", f"(<= {name} {numeral(most)})")
        return name

    def at_most_one(self, choices: Iterable[str]) -> None:
        self.require(*(f"(not (and {one} {other}))" for one, other in combinations(choices, 2)))

    def exactly_one(self, choices: Iterable[str]) -> None:
        listed = list(choices)
        self.require(any_of(listed))
        self.at_most_one(listed)

    def text(self) -> str:
        lines = [f"(set-logic {self.logic})"]
        lines += [f"(declare-fun {name} () {sort})" for name, sort in self.sorts.items()]
        lines += [f"(assert {formula})" for formula in self.assertions]
        lines += [f"(assert-soft {formula})" for formula in self.wishes]
        return "\n".join([*lines, "(check-sat)", ""])


# For each generator, the seed and the arguments of each of its files.
Files = dict[Callable[..., Script], Sequence[tuple[int, ...]]]
