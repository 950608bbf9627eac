"""Tests of what an object is. Each takes any object."""

from __future__ import annotations

from typing import Callable

from ..terms.objects import (ArithRef, ArithSortRef, AstRef, BoolRef, ExprRef, FuncDeclRef, IntNumRef,
                             RatNumRef, SortRef)

__all__ = [
    "eq", "is_add", "is_and", "is_app", "is_app_of", "is_arith", "is_arith_sort", "is_ast", "is_bool",
    "is_const", "is_distinct", "is_div", "is_eq", "is_expr", "is_false", "is_func_decl", "is_ge",
    "is_gt", "is_idiv", "is_implies", "is_int", "is_int_value", "is_is_int", "is_le", "is_lt", "is_mod",
    "is_mul", "is_not", "is_or", "is_rational_value", "is_real", "is_sort", "is_sub", "is_to_int",
    "is_to_real", "is_true"]

Test = Callable[[object], bool]


def of_class(wanted: type) -> Test:
    return lambda a: isinstance(a, wanted)


def with_head(head: str) -> Test:
    return lambda a: isinstance(a, ExprRef) and a.head == head


is_ast, is_expr, is_app = of_class(AstRef), of_class(ExprRef), of_class(ExprRef)
is_sort, is_arith_sort, is_func_decl = of_class(SortRef), of_class(ArithSortRef), of_class(FuncDeclRef)
is_bool, is_arith = of_class(BoolRef), of_class(ArithRef)
is_int_value, is_rational_value = of_class(IntNumRef), of_class(RatNumRef)

is_true, is_false, is_not = with_head("true"), with_head("false"), with_head("not")
is_and, is_or, is_implies = with_head("and"), with_head("or"), with_head("=>")
is_eq, is_distinct = with_head("="), with_head("distinct")
is_lt, is_le, is_gt, is_ge = with_head("<"), with_head("<="), with_head(">"), with_head(">=")
is_add, is_sub, is_mul = with_head("+"), with_head("-"), with_head("*")
is_div, is_idiv, is_mod = with_head("/"), with_head("div"), with_head("mod")
is_to_real, is_to_int, is_is_int = with_head("to_real"), with_head("to_int"), with_head("is_int")


def is_int(a: object) -> bool:
    return isinstance(a, ExprRef) and a.of_sort.is_int()


def is_real(a: object) -> bool:
    return isinstance(a, ExprRef) and a.of_sort.is_real()


def is_const(a: object) -> bool:
    """Whether it is a constant or a value."""
    return isinstance(a, ExprRef) and a.num_args() == 0


def is_app_of(a: object, k: int) -> bool:
    """Whether its operator is k, such as Z3_OP_ITE."""
    return isinstance(a, ExprRef) and a.kind() == k


def eq(a: AstRef, b: AstRef) -> bool:
    """Whether the two have the same structure."""
    return a.eq(b)
