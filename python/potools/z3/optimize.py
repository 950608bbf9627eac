"""z3py's Optimize: wishes, and terms to minimise or maximise."""

from __future__ import annotations

from fractions import Fraction
from typing import Any, Callable, Iterable, NamedTuple

from .. import _core
from ..errors import Error
from ..solver import Optimum, optima_of, weight_of
from ..terms.constructors import If, Int, IntVal, Real, RealVal, Sum
from ..terms.objects import ArithRef, BoolRef, Context, encoded, exact
from .lacking import lacks
from .models import CheckSatResult, ModelRef, sat, unknown
from .parameters import FOR_SOLVERS
from .solvers import AssertionStack
from .utilities import AstVector

__all__ = ["Optimize", "OptimizeObjective"]


class Limit(NamedTuple):
    """The number `infinity * oo + finite + epsilon * ε`."""

    infinity: int
    finite: int | Fraction = 0
    epsilon: int = 0

    def term(self, ctx: Context) -> Any:
        def times(factor: int, unit: ArithRef) -> ArithRef:
            return unit if factor == 1 else factor * unit

        if self.infinity:
            return times(self.infinity, Int("oo", ctx))
        if self.epsilon:
            tiny = times(self.epsilon, Real("epsilon", ctx))
            return self.finite + tiny if self.finite else tiny
        return numeral(self.finite, ctx)


def numeral(number: int | Fraction, ctx: Context) -> ArithRef:
    return IntVal(number, ctx) if number.denominator == 1 else RealVal(number, ctx)


def limits_of(optimum: Optimum) -> tuple[Limit, Limit]:
    """The least and the greatest that the best value can be."""
    direction = 1 if optimum.is_maximised else -1
    found = Limit(direction) if optimum.unbounded else Limit(
        0, optimum.value, -direction if optimum.only_approached else 0)
    hoped = Limit(direction) if optimum.bound is None else Limit(0, optimum.bound)
    if optimum.proved:
        hoped = found
    return (found, hoped) if optimum.is_maximised else (hoped, found)


class OptimizeObjective:
    """An objective, whose value is known after a check."""

    def __init__(self, opt: Optimize, value: int, is_max: bool) -> None:
        self._opt, self._value, self._is_max = opt, value, is_max

    def _limit(self, is_upper: bool) -> Limit:
        optima = self._opt._optima
        if self._value >= len(optima):
            return Limit(1 if is_upper else -1)
        return limits_of(optima[self._value])[is_upper]

    def lower(self) -> Any:
        return self._limit(False).term(self._opt.ctx)

    def upper(self) -> Any:
        return self._limit(True).term(self._opt.ctx)

    def lower_values(self) -> AstVector:
        """The factor of infinity, the finite part, and the factor of epsilon."""
        return AstVector(numeral(each, self._opt.ctx) for each in self._limit(False))

    def upper_values(self) -> AstVector:
        return AstVector(numeral(each, self._opt.ctx) for each in self._limit(True))

    def value(self) -> Any:
        """The optimum, which may be infinite or differ from a number by epsilon."""
        return self.upper() if self._is_max else self.lower()

    def __str__(self) -> str:
        return f"{self._value}:{self._is_max}"


@lacks("optimize translate")
class Optimize(AssertionStack):
    """A solver that finds the best model. Earlier objectives count more, unless `priority` is box."""

    def __init__(self, optimize: Context | None = None, ctx: Context | None = None) -> None:
        super().__init__(ctx or optimize)
        self._optima: list[Optimum] = []
        self._on_model: Callable[[ModelRef], object] | None = None

    def _objective(self, kind: str, arg: object) -> OptimizeObjective:
        if not isinstance(arg, ArithRef):
            raise Error("an objective must be an integer or a real term")
        number = self._core.add_goal(kind, arg.handle, (1, 1), b"")
        return OptimizeObjective(self, number, kind == "maximise")

    def minimize(self, arg: ArithRef) -> OptimizeObjective:
        return self._objective("minimise", arg)

    def maximize(self, arg: ArithRef) -> OptimizeObjective:
        return self._objective("maximise", arg)

    def add_soft(self, arg: BoolRef | Iterable[BoolRef], weight: int | float | str = "1",
                 id: str | int | None = None) -> Any:
        """Adds a formula that a model may break, at the cost of `weight`. Those with one `id` are one
        objective. As in z3py, a float is rounded to six places."""
        if isinstance(arg, Iterable):
            return [self.add_soft(each, weight, id) for each in arg]
        cost = weight_of(f"{weight:f}" if isinstance(weight, float) else exact(weight))
        group = encoded("" if id is None else str(id))
        number = self._core.add_goal("wish", self.ctx.formula(arg).handle, cost, group)
        return OptimizeObjective(self, number, False)

    def set_on_model(self, on_model: Callable[[ModelRef], object]) -> None:
        """During a check, the function hears of each better model."""
        self._on_model = on_model

    def set_initial_value(self, var: object, value: object) -> None:
        """A hint, which changes nothing here."""

    def check(self, *assumptions: Any) -> CheckSatResult:
        """Seeks the best model. At a limit it returns unknown, and model() has the best so far."""
        parameters = {**FOR_SOLVERS, **self._parameters}
        if parameters.get("priority") == "pareto" and len(self.objectives()) < 2:
            del parameters["priority"]
        self._put_in_force(parameters)
        self._optima = []
        verdict = self._check(assumptions, self._on_model)
        if verdict == sat:
            self._optima = optima_of(self._core, self.ctx)
        return verdict if all(optimum.proved for optimum in self._optima) else unknown

    def reason_unknown(self) -> str:
        is_cut_short = not all(optimum.proved for optimum in self._optima)
        return super().reason_unknown() or ("canceled" if is_cut_short else "")

    def lower(self, obj: OptimizeObjective) -> Any:
        return obj.lower()

    def upper(self, obj: OptimizeObjective) -> Any:
        return obj.upper()

    def lower_values(self, obj: OptimizeObjective) -> AstVector:
        return obj.lower_values()

    def upper_values(self, obj: OptimizeObjective) -> AstVector:
        return obj.upper_values()

    def objectives(self) -> AstVector:
        """Each objective as a term to minimise."""
        summands: dict[int | bytes, list[ArithRef]] = {}
        for at, (kind, handle, weight, group) in enumerate(self._core.goals()):
            term = self.ctx.term(handle)
            if kind == "wish":
                summands.setdefault(group, []).append(If(term, 0, numeral(Fraction(*weight), self.ctx)))
            else:
                summands[at] = [-term if kind == "maximise" else term]
        return AstVector(Sum(terms) if len(terms) > 1 else terms[0] for terms in summands.values())

    def from_string(self, s: str | bytes) -> None:
        """Adds the assertions and objectives of an SMT-LIB script."""
        goals: list[_core.Goal] = self._read(s)
        for goal in goals:
            self._core.add_goal(*goal)

    def sexpr(self) -> str:
        return super().sexpr() + "(check-sat)\n"

    __repr__ = sexpr
