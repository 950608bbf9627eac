"""The functions that make sorts, constants, values and compound terms."""

from __future__ import annotations

import math
from typing import Any, Iterable, Sequence

from ..errors import Error, Unsupported
from .objects import (MAIN_CONTEXT, ArithRef, ArithSortRef, BoolRef, BoolSortRef, Context, ExprRef,
                      FuncDeclRef, IntNumRef, RatNumRef, SortRef, common_sort, context_of, encoded,
                      exact, spread, unify)

__all__ = [
    "Abs", "And", "AtLeast", "AtMost", "Bool", "BoolSort", "BoolVal", "BoolVector", "Bools", "Const",
    "Consts", "DeclareSort", "Distinct", "FreshBool", "FreshConst", "FreshInt", "FreshReal", "If",
    "Implies", "Int", "IntSort", "IntVal", "IntVector", "Ints", "IsInt", "LinearOrder", "Not", "Or",
    "PbEq", "PbGe", "PbLe", "Product", "Q", "RatVal", "Real", "RealSort", "RealVal", "RealVector",
    "Reals", "Sum", "ToInt", "ToReal", "Xor"]


def BoolSort(ctx: Context | None = None) -> BoolSortRef:
    """The sort of formulas."""
    return (ctx or MAIN_CONTEXT).booleans


def IntSort(ctx: Context | None = None) -> ArithSortRef:
    """The sort of the integers, which have no limit."""
    return (ctx or MAIN_CONTEXT).integers


def RealSort(ctx: Context | None = None) -> ArithSortRef:
    """The sort of the reals, whose values are exact fractions."""
    return (ctx or MAIN_CONTEXT).reals


def name_from(name: object) -> bytes:
    if not isinstance(name, (str, int)):
        raise Error("a name must be a string or an integer")
    return encoded(name if isinstance(name, str) else f"k!{name}")


def DeclareSort(name: str, ctx: Context | None = None) -> SortRef:
    """A sort whose values can only be equal or not, or be compared by a LinearOrder."""
    ctx = ctx or MAIN_CONTEXT
    return ctx.sort_numbered(ctx.core.declare_sort(name_from(name)))


def Const(name: str | int, sort: SortRef) -> Any:
    """The constant of that name and sort. Any string is a name."""
    if not isinstance(sort, SortRef):
        raise Error("a sort is expected")
    return sort.term_class(sort.ctx.core.constant(name_from(name), sort.number), sort)


def Consts(names: str | Iterable[str], sort: SortRef) -> list[Any]:
    """A constant for each name. One string holds names with spaces between them."""
    return [Const(name, sort) for name in (names.split(" ") if isinstance(names, str) else names)]


def FreshConst(sort: SortRef, prefix: str = "c") -> Any:
    """A constant that differs from all others so far."""
    return sort.term_class(sort.ctx.core.fresh_constant(name_from(prefix), sort.number), sort)


def Bool(name: str | int, ctx: Context | None = None) -> BoolRef:
    """A Boolean constant."""
    constant: BoolRef = Const(name, BoolSort(ctx))
    return constant


def Int(name: str | int, ctx: Context | None = None) -> ArithRef:
    """An integer constant."""
    constant: ArithRef = Const(name, IntSort(ctx))
    return constant


def Real(name: str | int, ctx: Context | None = None) -> ArithRef:
    """A real constant."""
    constant: ArithRef = Const(name, RealSort(ctx))
    return constant


def Bools(names: str | Iterable[str], ctx: Context | None = None) -> list[BoolRef]:
    """Boolean constants, as in Bools("p q")."""
    return Consts(names, BoolSort(ctx))


def Ints(names: str | Iterable[str], ctx: Context | None = None) -> list[ArithRef]:
    """Integer constants, as in Ints("x y")."""
    return Consts(names, IntSort(ctx))


def Reals(names: str | Iterable[str], ctx: Context | None = None) -> list[ArithRef]:
    """Real constants, as in Reals("x y")."""
    return Consts(names, RealSort(ctx))


def numbered(prefix: str, size: int) -> list[str]:
    return [f"{prefix}__{index}" for index in range(size)]


def BoolVector(prefix: str, sz: int, ctx: Context | None = None) -> list[BoolRef]:
    """Boolean constants named prefix__0, prefix__1 and so on."""
    return Bools(numbered(prefix, sz), ctx)


def IntVector(prefix: str, sz: int, ctx: Context | None = None) -> list[ArithRef]:
    """Integer constants named prefix__0, prefix__1 and so on."""
    return Ints(numbered(prefix, sz), ctx)


def RealVector(prefix: str, sz: int, ctx: Context | None = None) -> list[ArithRef]:
    """Real constants named prefix__0, prefix__1 and so on."""
    return Reals(numbered(prefix, sz), ctx)


def FreshBool(prefix: str = "b", ctx: Context | None = None) -> Any:
    """A Boolean constant that differs from all others so far."""
    return FreshConst(BoolSort(ctx), prefix)


def FreshInt(prefix: str = "x", ctx: Context | None = None) -> Any:
    """An integer constant that differs from all others so far."""
    return FreshConst(IntSort(ctx), prefix)


def FreshReal(prefix: str = "b", ctx: Context | None = None) -> Any:
    """A real constant that differs from all others so far."""
    return FreshConst(RealSort(ctx), prefix)


def BoolVal(val: object, ctx: Context | None = None) -> BoolRef:
    """The formula true or false."""
    return (ctx or MAIN_CONTEXT).formula(bool(val))


def IntVal(val: object, ctx: Context | None = None) -> IntNumRef:
    """An integer value. A float is rounded towards zero."""
    value: IntNumRef = IntSort(ctx).numeral(val)
    return value


def RealVal(val: object, ctx: Context | None = None) -> RatNumRef:
    """A real value, from a number or from text such as "1/3". The float 0.1 is 1/10."""
    value: RatNumRef = RealSort(ctx).numeral(val)
    return value


def RatVal(a: int | str, b: int | str, ctx: Context | None = None) -> RatNumRef:
    """The real value a/b."""
    return RealVal(f"{exact(a) * (-1 if exact(b) < 0 else 1)}/{abs(exact(b))}", ctx)


Q = RatVal


def connective(head: str, args: Sequence[Any], ctx: Context | None = None) -> BoolRef:
    ctx = context_of(args, ctx)
    return ctx.connect(head, map(ctx.formula, args))


def junction(head: str, args: Sequence[Any]) -> BoolRef:
    if args and isinstance(args[-1], Context):
        return connective(head, spread(args[:-1]), args[-1])
    return connective(head, spread(args))


def And(*args: Any) -> BoolRef:
    """All of the formulas hold. They may come as one list."""
    return junction("and", args)


def Or(*args: Any) -> BoolRef:
    """One of the formulas holds. They may come as one list."""
    return junction("or", args)


def Not(a: object, ctx: Context | None = None) -> BoolRef:
    """The formula does not hold."""
    return connective("not", (a,), ctx)


def Implies(a: object, b: object, ctx: Context | None = None) -> BoolRef:
    """If a holds, so does b."""
    return connective("=>", (a, b), ctx)


def Xor(a: object, b: object, ctx: Context | None = None) -> BoolRef:
    """Exactly one of the two holds."""
    return connective("xor", (a, b), ctx)


def If(a: object, b: object, c: object, ctx: Context | None = None) -> Any:
    """The term b where a holds, and c elsewhere."""
    ctx = context_of((a, b, c), ctx)
    then, otherwise = unify(b, c, ctx)
    return then.of_sort.apply("ite", (ctx.formula(a), then, otherwise))


def Abs(arg: ArithRef | int | float) -> Any:
    """The absolute value."""
    return If(arg > 0, arg, -arg)


def Distinct(*args: Any) -> BoolRef:
    """No two of the terms are equal."""
    values = spread(args)
    sort = common_sort(values)
    return sort.ctx.connect("distinct", map(sort.cast, values))


def has_term(values: Sequence[object]) -> bool:
    return any(isinstance(each, ExprRef) for each in values)


def combine(head: str, values: Sequence[Any]) -> Any:
    sort = common_sort([*values, IntVal(0, context_of(values))])
    return sort.apply(head, map(sort.cast, values))


def Sum(*args: Any) -> Any:
    """The sum of the terms, in which a formula counts as 1 or 0. With no term it is a Python number."""
    values = spread(args)
    return combine("+", values) if has_term(values) else sum(values)


def Product(*args: Any) -> Any:
    """The product of the terms. A solver takes it if at most one of them is not a number."""
    values = spread(args)
    return combine("*", values) if has_term(values) else math.prod(values)


def ToReal(a: ExprRef) -> Any:
    """The integer term as a real one."""
    if not isinstance(a, ExprRef) or a.of_sort.is_real():
        raise Error("an integer term is expected")
    return a.ctx.reals.cast(a)


def real_term(term: object) -> ArithRef:
    if not isinstance(term, ArithRef) or not term.is_real():
        raise Error("a real term is expected")
    return term


def ToInt(a: ArithRef) -> Any:
    """The greatest integer that is not above the real term."""
    return real_term(a).ctx.integers.apply("to_int", (a,))


def IsInt(a: ArithRef) -> BoolRef:
    """The real term is a whole number."""
    return real_term(a).ctx.connect("is_int", (a,))


def count(head: str, members: Sequence[object], indices: Sequence[Any]) -> BoolRef:
    """`indices` are the bound and any weights."""
    ctx = common_sort(members).ctx
    if not all(hasattr(each, "__index__") and abs(each) < 2**63 for each in indices):
        raise Error("the weights and the bound of a count must be integers below 2^63")
    return ctx.connect(head, map(ctx.formula, members), list(map(int, indices)))


def AtMost(*args: Any) -> BoolRef:
    """AtMost(p, q, r, 2): at most two of the formulas hold."""
    values = spread(args)
    return count("at-most", values[:-1], values[-1:])


def AtLeast(*args: Any) -> BoolRef:
    """AtLeast(p, q, r, 2): at least two of the formulas hold."""
    values = spread(args)
    return count("at-least", values[:-1], values[-1:])


def weighted_count(head: str, pairs: Iterable[tuple[object, int]], bound: int) -> BoolRef:
    members, weights = zip(*(list(pairs) or [(BoolVal(False), 1)]))
    if head != "pbeq" and set(weights) == {1} and bound >= 0:
        return count("at-most" if head == "pble" else "at-least", members, [bound])
    return count(head, members, [bound, *weights])


def PbLe(args: Iterable[tuple[object, int]], k: int) -> BoolRef:
    """PbLe([(p, 2), (q, 3)], 4): the weights of the formulas that hold add up to at most k."""
    return weighted_count("pble", args, k)


def PbGe(args: Iterable[tuple[object, int]], k: int) -> BoolRef:
    """The weights of the formulas that hold add up to at least k."""
    return weighted_count("pbge", args, k)


def PbEq(args: Iterable[tuple[object, int]], k: int, ctx: Context | None = None) -> BoolRef:
    """The weights of the formulas that hold add up to exactly k."""
    return weighted_count("pbeq", args, k)


def LinearOrder(a: SortRef, index: int) -> FuncDeclRef:
    """The reflexive, total order of a declared sort. `index` must be 0."""
    if index != 0:
        raise Unsupported("potools has one linear order for each sort, whose index is 0")
    operand = Const("x", a)
    return a.ctx.connect("linear-order", (operand, operand)).decl()
