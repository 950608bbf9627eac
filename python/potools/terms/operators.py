"""What can stand at the head of a term. An operator is known by its name in SMT-LIB."""

from __future__ import annotations

from typing import NamedTuple

from .._core import OPERATOR_CODES

CODES = {head.removeprefix("potools."): code for head, code in OPERATOR_CODES.items()}
HEADS = {code: head for head, code in CODES.items()}
COUNTS = ("at-most", "at-least", "pble", "pbge", "pbeq")


class Operator(NamedTuple):
    shown: str  # As print() shows it.
    kind_name: str  # In z3py, after Z3_OP_.
    kind: int
    looseness: int | None = None  # Of an infix operator; the lowest binds most tightly.


OPERATORS = {
    "true": Operator("True", "TRUE", 256),
    "false": Operator("False", "FALSE", 257),
    "=": Operator("==", "EQ", 258, 4),
    "distinct": Operator("Distinct", "DISTINCT", 259),
    "ite": Operator("If", "ITE", 260),
    "and": Operator("And", "AND", 261),
    "or": Operator("Or", "OR", 262),
    "xor": Operator("Xor", "XOR", 264),
    "not": Operator("Not", "NOT", 265),
    "=>": Operator("Implies", "IMPLIES", 266),
    "numeral": Operator("", "ANUM", 512),
    "<=": Operator("<=", "LE", 514, 4),
    ">=": Operator(">=", "GE", 515, 4),
    "<": Operator("<", "LT", 516, 4),
    ">": Operator(">", "GT", 517, 4),
    "+": Operator("+", "ADD", 518, 3),
    "-": Operator("-", "SUB", 519, 3),
    "negate": Operator("-", "UMINUS", 520, 1),
    "*": Operator("*", "MUL", 521, 2),
    "/": Operator("/", "DIV", 522, 2),
    "div": Operator("/", "IDIV", 523, 2),
    "rem": Operator("rem", "REM", 524),
    "mod": Operator("%", "MOD", 525, 2),
    "to_real": Operator("ToReal", "TO_REAL", 526),
    "to_int": Operator("ToInt", "TO_INT", 527),
    "is_int": Operator("IsInt", "IS_INT", 528),
    "abs": Operator("abs", "ABS", 530),
    "at-most": Operator("AtMost", "PB_AT_MOST", 36864),
    "at-least": Operator("AtLeast", "PB_AT_LEAST", 36865),
    "pble": Operator("PbLe", "PB_LE", 36866),
    "pbge": Operator("PbGe", "PB_GE", 36867),
    "pbeq": Operator("PbEq", "PB_EQ", 36868),
    "linear-order": Operator("linear-order", "SPECIAL_RELATION_LO", 40960),
    "no-overlap": Operator("NoOverlap", "INTERNAL", 45100),
    "capacity": Operator("Capacity", "INTERNAL", 45100),
    "constant": Operator("", "UNINTERPRETED", 45102),
}
UNEQUAL = Operator("!=", "DISTINCT", 259, 4)


def operator_of(head: str, arity: int) -> Operator:
    return UNEQUAL if (head, arity) == ("distinct", 2) else OPERATORS[head]
