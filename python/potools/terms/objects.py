"""Contexts, sorts and terms, with z3py's operators and its rules for converting operands.

The library owns each term, and shares equal ones. An object here is a handle on one, with its sort.
"""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache
from typing import Any, Callable, Iterable, Sequence, TypeVar

from .. import _core
from ..errors import Error, Unsupported
from . import printing
from .operators import CODES, HEADS, operator_of

Self = TypeVar("Self")
Term = TypeVar("Term", bound="ExprRef")


def encoded(text: str) -> bytes:
    """Any string is a name, also one that is not valid Unicode."""
    return text.encode("utf-8", "surrogatepass")


def subterms_of(handle: int) -> list[int]:
    """The handles of a term and of its parts, each once, in the order in which they first occur."""
    seen: dict[int, None] = {}
    stack = [handle]
    while stack:
        handle = stack.pop()
        if handle not in seen:
            seen[handle] = None
            stack += reversed(_core.operands_of(handle))
    return list(seen)


class Context:
    """Owns terms, which are freed together once nothing uses it. Any number of threads may share one.

    Functions that take no context use one that lasts as long as the program."""

    def __init__(self, *args: object, **options: object) -> None:
        self.core = core = _core.Context()
        self.booleans = BoolSortRef(self, 0, BoolRef)
        self.integers = ArithSortRef(self, 1, ArithRef)
        self.reals = ArithSortRef(self, 2, ArithRef)
        self.sorts: dict[int, SortRef] = {0: self.booleans, 1: self.integers, 2: self.reals}
        self.integer_handle = lru_cache(4096)(lambda number: core.numeral(str(number), 1))

    def sort_numbered(self, number: int) -> SortRef:
        return self.sorts.get(number) or self.sorts.setdefault(number, SortRef(self, number, ExprRef))

    def term(self, handle: int) -> Any:
        """The object for a term that the library has made."""
        sort = self.sort_numbered(_core.sort_of(handle))
        if isinstance(sort, ArithSortRef) and HEADS[_core.operator_of(handle)] == "numeral":
            return (IntNumRef if sort is self.integers else RatNumRef)(handle, sort)
        return sort.term_class(handle, sort)

    def formula(self, value: object) -> BoolRef:
        if isinstance(value, BoolRef):
            return value
        if isinstance(value, bool):
            return self.connect("true" if value else "false", ())
        raise Error(f"True, False or a Boolean term is expected, not {value!r}")

    def connect(self, head: str, operands: Iterable[ExprRef], indices: Sequence[int] = ()) -> BoolRef:
        handles = [operand.handle for operand in operands]
        return BoolRef(self.core.apply(CODES[head], handles, indices), self.booleans)


class AstRef:
    """A sort, a declaration or a term. None of them ever changes."""

    __slots__ = ("__dict__", "__weakref__")

    def key(self) -> object:
        """Equal for two objects exactly if they have the same structure."""
        raise NotImplementedError

    def eq(self, other: AstRef) -> bool:
        """Whether the two have the same structure."""
        if not isinstance(other, AstRef):
            raise Error("a term, a sort or a declaration is expected")
        return self.key() == other.key()

    def __eq__(self, other: object) -> Any:
        return isinstance(other, AstRef) and self.eq(other)

    def __hash__(self) -> int:
        return hash(self.key())

    def get_id(self) -> int:
        """A number that only objects of the same structure share."""
        return hash(self)

    hash = get_id

    def __copy__(self: Self) -> Self:
        return self

    def __deepcopy__(self: Self, memo: object = None) -> Self:
        return self

    def __reduce__(self) -> Any:
        raise Error("a term cannot be pickled; send its sexpr() instead")


class SortRef(AstRef):
    """The sort of a term."""

    def __init__(self, ctx: Context, number: int, term_class: type[ExprRef]) -> None:
        self.ctx, self.number, self.term_class = ctx, number, term_class

    def key(self) -> object:
        return ("sort", id(self))

    def name(self) -> str:
        return self.ctx.core.sort_name(self.number)

    __repr__ = sexpr = name

    def kind(self) -> int:
        """Z3_BOOL_SORT, Z3_INT_SORT or Z3_REAL_SORT, or 0 for a declared sort."""
        return self.number + 1 if self.number < 3 else 0

    def is_bool(self) -> bool:
        return self is self.ctx.booleans

    def is_int(self) -> bool:
        return self is self.ctx.integers

    def is_real(self) -> bool:
        return self is self.ctx.reals

    def translate(self, target: Context) -> SortRef:
        """The same sort in another context."""
        is_declared = self.kind() == 0
        return target.sort_numbered(
            target.core.declare_sort(encoded(self.name())) if is_declared else self.number)

    def cast(self, value: object) -> ExprRef:
        """The value as a term of this sort."""
        if isinstance(value, ExprRef) and value.of_sort is self:
            return value
        is_foreign = isinstance(value, ExprRef) and value.ctx is not self.ctx
        raise Error("context mismatch" if is_foreign else "sort mismatch")

    def apply(self, head: str, operands: Iterable[ExprRef]) -> Any:
        """A term of this sort."""
        handles = [operand.handle for operand in operands]
        return self.term_class(self.ctx.core.apply(CODES[head], handles, ()), self)


class BoolSortRef(SortRef):
    def cast(self, value: object) -> ExprRef:
        return super().cast(self.ctx.formula(value))


class ArithSortRef(SortRef):
    def numeral(self, value: object) -> Any:
        """As an integer, a float is rounded towards zero, as in z3py. Any other value must be whole."""
        number = exact(value)
        if self.is_real():
            return RatNumRef(self.ctx.core.numeral(str(number), self.number), self)
        if number.denominator != 1 and not isinstance(value, float):
            raise Error(f"{value} is not an integer")
        return IntNumRef(self.ctx.integer_handle(int(number)), self)

    def cast(self, value: object) -> Any:
        if not isinstance(value, ExprRef):
            return self.numeral(value)
        integers = self.ctx.integers
        if isinstance(value, BoolRef):
            value = integers.apply("ite", (value, integers.numeral(1), integers.numeral(0)))
        if isinstance(value, ArithRef) and value.of_sort is integers and self is not integers:
            return self.apply("to_real", (value,))
        return super().cast(value)


class FuncDeclRef(AstRef):
    """The head of a term: a constant, or an operator with the sorts of its operands.

    The library has no such object, so this one keeps a term that has that head, its `example`."""

    def __init__(self, example: ExprRef) -> None:
        self.example, self.ctx = example, example.ctx

    def key(self) -> object:
        term = self.example
        sorts = tuple(operand.of_sort for operand in term.children())
        return (term.head, tuple(term.params()), sorts) if sorts else ("leaf", term.handle)

    def name(self) -> str:
        term = self.example
        if term.head == "numeral" and isinstance(term, ArithRef):
            return term.of_sort.name()
        return term.given_name or {"ite": "if", "negate": "-", "constant": ""}.get(term.head, term.head)

    def __repr__(self) -> str:
        return operator_of(self.example.head, self.arity()).shown or self.name()

    def arity(self) -> int:
        return self.example.num_args()

    def domain(self, index: int) -> SortRef:
        return self.example.arg(index).sort()

    def range(self) -> SortRef:
        return self.example.of_sort

    def kind(self) -> int:
        return self.example.kind()

    def params(self) -> list[int]:
        return self.example.params()

    def sexpr(self) -> str:
        sorts = " ".join(operand.sort().sexpr() for operand in self.example.children())
        name = self.name() if sorts else self.example.sexpr()
        return f"(declare-fun {name} ({sorts}) {self.range().sexpr()})"

    def translate(self, target: Context) -> FuncDeclRef:
        """The same declaration in another context."""
        return FuncDeclRef(self.example.translate(target))

    def __call__(self, *args: object) -> Any:
        term, given = self.example, spread(args)
        if term.head in ("and", "or", "+", "*"):
            return term.of_sort.apply(term.head, map(term.of_sort.cast, given))
        if len(given) != self.arity():
            raise Error(f"{self.name()} takes {self.arity()} arguments")
        handles = [each.of_sort.cast(value).handle for each, value in zip(term.children(), given)]
        if not handles:
            return term
        return self.ctx.term(self.ctx.core.apply(CODES[term.head], handles, term.params()))


class ExprRef(AstRef):
    """A term. Comparing two gives a formula, and eq() compares their structure."""

    __slots__ = ("handle", "of_sort")

    def __init__(self, handle: int, sort: SortRef) -> None:
        self.handle = handle
        self.of_sort = sort

    @property
    def ctx(self) -> Context:
        return self.of_sort.ctx

    @property
    def head(self) -> str:
        """Its operator as in SMT-LIB, or "constant", "numeral" or "negate"."""
        return HEADS[_core.operator_of(self.handle)]

    @property
    def given_name(self) -> str:
        """The name of a constant or of a value of a declared sort. For another term it is empty."""
        if self.head == "numeral" and type(self) is ExprRef:
            return f"{self.of_sort.name()}!val!{_core.numeral_of(self.handle)}"
        return _core.name_of(self.handle)

    def key(self) -> object:
        return self.handle

    def __hash__(self) -> int:
        return _core.id_of(self.handle)

    def __eq__(self, other: object) -> Any:
        return False if other is None else EQUAL(self, other)

    def __ne__(self, other: object) -> Any:
        return True if other is None else UNEQUAL(self, other)

    def __bool__(self) -> bool:
        head = self.head
        if head == "=":  # So that terms can be the keys of a dict.
            return len(set(_core.operands_of(self.handle))) == 1
        if head in ("true", "false"):
            return head == "true"
        raise Error("Symbolic expressions cannot be cast to concrete Boolean values.")

    def __repr__(self) -> str:
        return printing.Printer().show(self)

    def sexpr(self) -> str:
        """The term in SMT-LIB."""
        return _core.smtlib_of(self.handle)

    def sort(self) -> SortRef:
        return self.of_sort

    def sort_kind(self) -> int:
        return self.of_sort.kind()

    def decl(self) -> FuncDeclRef:
        return FuncDeclRef(self)

    def kind(self) -> int:
        return operator_of(self.head, 0).kind

    def params(self) -> list[int]:
        """The bound and the weights of a count."""
        return _core.parameters_of(self.handle)

    def num_args(self) -> int:
        return len(_core.operands_of(self.handle))

    def arg(self, idx: int) -> ExprRef:
        handles = _core.operands_of(self.handle)
        if not 0 <= idx < len(handles):
            raise Error("Invalid argument index")
        operand: ExprRef = self.ctx.term(handles[idx])
        return operand

    def children(self) -> list[ExprRef]:
        return list(map(self.ctx.term, _core.operands_of(self.handle)))

    def translate(self, target: Context) -> Any:
        """The same term in another context."""
        if target is self.ctx:
            return self
        copies: dict[int, int] = {}
        # A term's operands have smaller ids than it has, so they are copied first.
        for handle in sorted(subterms_of(self.handle), key=_core.id_of):
            part = self.ctx.term(handle)
            sort = part.of_sort.translate(target).number
            if part.head == "constant":
                copies[handle] = target.core.constant(encoded(part.given_name), sort)
            elif part.head == "numeral":
                copies[handle] = target.core.numeral(_core.numeral_of(handle), sort)
            else:
                operands = [copies[each] for each in _core.operands_of(handle)]
                copies[handle] = target.core.apply(CODES[part.head], operands, part.params())
        return target.term(copies[self.handle])

    def py_value(self) -> bool | int | Fraction | None:
        """The value as a Python object, or None if the term is not a value."""
        return {"true": True, "false": False}.get(self.head)


def binary(head: str, term_class: type[Term]) -> Callable[[Any, Any], Term]:
    """The method for an operator. Most of a program's time goes here, so common operands come first."""
    code = CODES[head]
    on_integers = CODES["div"] if head == "/" else code
    is_comparison = term_class is BoolRef
    apply = _core.apply

    def method(left: Any, right: Any) -> Term:
        sort = left.of_sort
        ctx = sort.ctx
        if type(right) is int and sort is ctx.integers:
            handle = ctx.integer_handle(right)
        elif isinstance(right, ExprRef) and right.of_sort is sort:
            handle = right.handle
        else:
            return method(*unify(left, right, ctx))
        return term_class(apply(on_integers if sort is ctx.integers else code, left.handle, handle),
                          ctx.booleans if is_comparison else sort)

    return method


def reflected(method: Callable[[Any, Any], Term]) -> Callable[[Any, Any], Term]:
    return lambda right, left: method(*unify(left, right, right.ctx))


class BoolRef(ExprRef):
    """A formula. &, |, ^ and ~ are the connectives, and in a sum it counts as 1 or 0."""

    __slots__ = ()

    def __and__(self, other: object) -> BoolRef:
        return self.ctx.connect("and", (self, self.ctx.formula(other)))

    def __or__(self, other: object) -> BoolRef:
        return self.ctx.connect("or", (self, self.ctx.formula(other)))

    def __xor__(self, other: object) -> BoolRef:
        return self.ctx.connect("xor", (self, self.ctx.formula(other)))

    def __invert__(self) -> BoolRef:
        return self.ctx.connect("not", (self,))

    def __add__(self, other: object) -> ArithRef:
        return ADD(self.ctx.integers.cast(self), other)

    __radd__ = __add__

    def __mul__(self, other: object) -> ArithRef:
        zero = self.ctx.integers.numeral(0)
        zero, factor = unify(zero, other, self.ctx)
        product: ArithRef = zero if factor.eq(zero) else zero.of_sort.apply("ite", (self, factor, zero))
        return product

    __rmul__ = __mul__


class ArithRef(ExprRef):
    """An integer or a real term. On integers, / and % are SMT-LIB's div and mod."""

    __slots__ = ()

    __lt__, __le__ = binary("<", BoolRef), binary("<=", BoolRef)
    __gt__, __ge__ = binary(">", BoolRef), binary(">=", BoolRef)
    # These need the finished class, and so are set below.
    __add__: Callable[[ArithRef, object], ArithRef]
    __radd__: Callable[[ArithRef, object], ArithRef]
    __sub__: Callable[[ArithRef, object], ArithRef]
    __rsub__: Callable[[ArithRef, object], ArithRef]
    __rmul__: Callable[[ArithRef, object], ArithRef]
    __truediv__: Callable[[ArithRef, object], ArithRef]
    __rtruediv__: Callable[[ArithRef, object], ArithRef]
    __mod__: Callable[[ArithRef, object], ArithRef]
    __rmod__: Callable[[ArithRef, object], ArithRef]

    def __mul__(self, other: object) -> ArithRef:
        return other * self if isinstance(other, BoolRef) else MULTIPLY(self, other)

    def __pow__(self, other: object) -> ArithRef:
        exponent = other.py_value() if isinstance(other, ExprRef) else other
        if not isinstance(exponent, int) or not 0 < exponent <= 64:
            raise Unsupported("potools does not support a power, unless its exponent is from 1 to 64")
        power: ArithRef = self.of_sort.apply("*", [self] * exponent)
        return power

    def __rpow__(self, other: object) -> ArithRef:
        power: ArithRef = unify(other, self, self.ctx)[0] ** self
        return power

    def __neg__(self) -> ArithRef:
        return ArithRef(self.ctx.core.apply(CODES["negate"], [self.handle], ()), self.of_sort)

    def __pos__(self) -> ArithRef:
        return self

    def __abs__(self) -> ArithRef:
        magnitude: ArithRef = self.of_sort.apply("ite", (self > 0, self, -self))
        return magnitude

    def is_int(self) -> bool:
        return self.of_sort.is_int()

    def is_real(self) -> bool:
        return self.of_sort.is_real()


EQUAL, UNEQUAL = binary("=", BoolRef), binary("distinct", BoolRef)
ADD, MULTIPLY = binary("+", ArithRef), binary("*", ArithRef)
for _name, _head in (("add", "+"), ("sub", "-"), ("truediv", "/"), ("mod", "mod")):
    setattr(ArithRef, f"__{_name}__", binary(_head, ArithRef))
    setattr(ArithRef, f"__r{_name}__", reflected(binary(_head, ArithRef)))
setattr(ArithRef, "__rmul__", reflected(MULTIPLY))


class IntNumRef(ArithRef):
    """An integer value."""

    __slots__ = ()

    def as_string(self) -> str:
        return _core.numeral_of(self.handle)

    def as_long(self) -> int:
        return int(self.as_string())

    py_value = as_long

    def as_binary_string(self) -> str:
        return f"{self.as_long():b}"


class RatNumRef(ArithRef):
    """A real value, which is an exact fraction."""

    __slots__ = ()

    def as_string(self) -> str:
        return _core.numeral_of(self.handle)

    def as_fraction(self) -> Fraction:
        return Fraction(self.as_string())

    py_value = as_fraction

    def numerator_as_long(self) -> int:
        return self.as_fraction().numerator

    def denominator_as_long(self) -> int:
        return self.as_fraction().denominator

    def numerator(self) -> IntNumRef:
        return IntNumRef(self.ctx.integer_handle(self.numerator_as_long()), self.ctx.integers)

    def denominator(self) -> IntNumRef:
        return IntNumRef(self.ctx.integer_handle(self.denominator_as_long()), self.ctx.integers)

    def is_int_value(self) -> bool:
        return self.denominator_as_long() == 1

    def as_long(self) -> int:
        if not self.is_int_value():
            raise Error("Expected integer fraction")
        return self.numerator_as_long()

    def as_decimal(self, prec: int) -> str:
        """At most `prec` places, and a question mark if that is not exact."""
        return printing.decimal(self.as_fraction(), prec)


MAIN_CONTEXT = Context()


def exact(value: object) -> int | Fraction:
    """A float means the decimal that Python prints for it, so 0.1 is 1/10."""
    if isinstance(value, int):
        return int(value)
    try:
        return Fraction(str(value).replace(" ", ""))
    except (ValueError, ZeroDivisionError):
        raise Error(f"{value!r} is not a number") from None


def as_term(value: object, ctx: Context) -> ExprRef:
    if isinstance(value, bool):
        return ctx.formula(value)
    if not isinstance(value, (int, float, ExprRef)):
        raise Error(f"a bool, an int, a float or a term is expected, not {value!r}")
    if isinstance(value, ExprRef):
        return value
    numeral: ExprRef = (ctx.integers if isinstance(value, int) else ctx.reals).numeral(value)
    return numeral


def context_of(values: Iterable[object], otherwise: Context | None = None) -> Context:
    for value in values:
        if isinstance(value, ExprRef):
            return value.of_sort.ctx
    return otherwise or MAIN_CONTEXT


def common_sort(values: Sequence[object]) -> SortRef:
    """The sort to which all values are converted. Booleans widen to integers, and those to reals."""
    sorts = {value.of_sort.number: value.of_sort for value in values if isinstance(value, ExprRef)}
    if not sorts:
        raise Error("at least one of the arguments must be a term")
    sort = sorts[max(sorts)]
    return sort.ctx.reals if sort.is_int() and any(isinstance(each, float) for each in values) else sort


def unify(left: object, right: object, ctx: Context) -> tuple[Any, Any]:
    """Both as terms of one sort."""
    if not isinstance(left, ExprRef) and not isinstance(right, ExprRef):
        left, right = as_term(left, ctx), as_term(right, ctx)
    sort = common_sort((left, right))
    return sort.cast(left), sort.cast(right)


def spread(args: Sequence[Any]) -> Sequence[Any]:
    """The arguments of a call, which may also come as one collection."""
    if len(args) == 1 and not isinstance(args[0], (ExprRef, str)) and hasattr(args[0], "__iter__"):
        return list(args[0])
    return args
