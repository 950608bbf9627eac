"""Terms as print() shows them, in the notation that builds them."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING, Sequence

from .operators import COUNTS, operator_of

if TYPE_CHECKING:
    from .objects import ExprRef

DEFAULT_SETTINGS = {"max_args": 128, "max_depth": 20, "max_visited": 10000, "max_width": 60,
                    "precision": 10, "rational_to_decimal": False}
# potools.z3.set_option() changes these.
SETTINGS = dict(DEFAULT_SETTINGS)


def decimal(number: Fraction, places: int) -> str:
    scaled, rest = divmod(abs(number) * 10**places, 1)
    whole, part = divmod(scaled, 10**places)
    digits = f".{part:0{places}}" if places else ""
    return f"{'-' * (number < 0)}{whole}{digits + '?' if rest else digits.rstrip('0').rstrip('.')}"


def enclose(opening: str, items: Sequence[str], closing: str, separator: str = ", ") -> str:
    """On one line if that is short, and otherwise with a line for each item."""
    line = opening + separator.join(items) + closing
    if len(line) <= SETTINGS["max_width"] and "\n" not in line:
        return line
    lines = (separator.rstrip() + "\n").join(items)
    return opening + lines.replace("\n", "\n" + " " * len(opening)) + closing


def needs_parentheses(parent: ExprRef, child: ExprRef, is_first: bool) -> bool:
    outer = operator_of(parent.head, parent.num_args()).looseness
    inner = operator_of(child.head, child.num_args()).looseness
    if inner is None or outer is None or child.head == "negate":
        return False
    if inner != outer:
        return inner > outer
    if parent.head in ("+", "-"):
        return parent.head == "-" and not is_first
    return not parent.head == child.head == "*"


class Printer:
    """Leaves out what is too deep or too much, as a shared term can be exponentially long."""

    def __init__(self) -> None:
        self.most_operands = SETTINGS["max_args"]
        self.most_depth = min(SETTINGS["max_depth"], 150)  # Within Python's limit on recursion.
        self.visits_left = SETTINGS["max_visited"]

    def show_all(self, terms: Sequence[ExprRef], depth: int = 0) -> list[str]:
        shown = [self.show(term, depth) for term in terms[:self.most_operands]]
        return shown + ["..."] * (len(terms) > self.most_operands)

    def show(self, term: ExprRef, depth: int = 0) -> str:
        self.visits_left -= 1
        if depth > self.most_depth or self.visits_left < 0:
            return "..."
        if term.head in ("constant", "numeral"):
            number = term.py_value()
            if isinstance(number, Fraction) and SETTINGS["rational_to_decimal"]:
                return decimal(number, SETTINGS["precision"])
            return term.given_name if number is None else str(number)
        operator = operator_of(term.head, term.num_args())
        if operator.looseness is not None:
            return self.show_infix(term, depth + 1)
        operands = self.show_all(term.children(), depth + 1)
        if term.head in COUNTS:
            bound, *weights = term.params()
            if weights:
                operands = [f"({each}, {weight})" for each, weight in zip(operands, weights)]
            operands = [enclose("(", operands, ")"), str(bound)]
        return enclose(operator.shown + "(", operands, ")") if operands else operator.shown

    def show_infix(self, term: ExprRef, depth: int) -> str:
        operator = operator_of(term.head, term.num_args())
        # A sum that a loop built is as deep as it is long.
        groups = [term.children()]
        while term.head in ("+", "*") and groups[-1][0].head == term.head:
            groups[-1:] = [groups[-1][1:], groups[-1][0].children()]
        operands = [operand for group in reversed(groups) for operand in group]
        shown = self.show_all(operands, depth)
        for at, operand in enumerate(operands[:self.most_operands]):
            if needs_parentheses(term, operand, at == 0):
                shown[at] = enclose("(", [shown[at]], ")")
        if term.head == "negate":
            return "-" + shown[0]
        is_tight = operator.looseness == 2
        return enclose("", shown, "", operator.shown if is_tight else f" {operator.shown} ")
