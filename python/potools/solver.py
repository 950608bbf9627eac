"""Constraints that are built in code, and answered with ordinary Python values."""

from __future__ import annotations

from contextlib import contextmanager
from fractions import Fraction
from functools import cached_property
from typing import Any, Callable, Container, Iterator, NamedTuple, Union

from . import _core
from .errors import Error
from .terms.objects import (MAIN_CONTEXT, ArithRef, BoolRef, Context, ExprRef, as_term, encoded, exact,
                            spread)

Value = Union[bool, int, Fraction, str]


def python_value(value: ExprRef) -> Value:
    number = value.py_value()
    return value.given_name if number is None else number


def weight_of(weight: object) -> tuple[int, int]:
    number = exact(weight)
    if max(abs(number.numerator), number.denominator) >= 2**63:
        raise Error(f"the weight {weight} has too many digits")
    return number.numerator, number.denominator


class Model:
    """A value for each constant. model[term] is a bool, an int or a Fraction, for any term.

    A loop over a model gives the names of its constants, and `in` takes a name or a constant."""

    def __init__(self, core: _core.Model, context: Context, hidden: Container[int]) -> None:
        self._core, self._context, self._hidden = core, context, hidden

    def __getitem__(self, term: ExprRef | int | str) -> Any:
        if isinstance(term, str):
            return self.values[term]
        return python_value(self._context.term(self._core.evaluate(as_term(term, self._context).handle)))

    def __iter__(self) -> Iterator[str]:
        return iter(self.values)

    def __contains__(self, constant: object) -> bool:
        if isinstance(constant, ExprRef):
            return self._core.value(constant.handle) is not None
        return constant in self.values

    @cached_property
    def values(self) -> dict[str, Value]:
        """The value of each constant, by its name."""
        return {_core.name_of(each): self[self._context.term(each)] for each in self._core.constants()
                if each not in self._hidden}

    def __repr__(self) -> str:
        return f"Model({self.values!r})"


def relay(listener: Callable[[Any], object], model_class: type, *arguments: object
          ) -> Callable[[_core.Model], object]:
    """Passes each of the library's models on, as an object of that class."""
    return lambda model: listener(model_class(model, *arguments))


class Optimum(NamedTuple):
    """What is known of a term that is minimised or maximised, or of the cost of a group of wishes."""

    value: int | Fraction
    is_maximised: bool
    proved: bool
    """Whether no model is better. At a limit, `value` is only the best so far."""
    only_approached: bool
    """Whether real values come as close to `value` as one likes, and never reach it."""
    unbounded: bool
    """Whether there is no best value. `value` is then that of the model."""
    bound: int | Fraction | None
    """No model that is as good on the earlier objectives is better than this."""


def optima_of(solver: _core.SmtSolver, context: Context) -> list[Optimum]:
    return [Optimum(context.term(value).py_value(), *flags,
                    None if bound is None else context.term(bound).py_value())
            for value, flags, bound in solver.optima()]


class Core(tuple[Union[str, BoolRef], ...]):
    """Labels and formulas. A plain tuple could not be searched, since `formula == label` is an error."""

    def __contains__(self, item: object) -> bool:
        return any(isinstance(each, str) == isinstance(item, str) and each == item for each in self)


class Outcome:
    """The answer of Solver.check(). It is true if there is a model. outcome[term], `in` and a loop are
    as for that Model."""

    status: str
    """ "sat", "unsat" or "unknown"."""
    model: Model | None = None
    objectives: tuple[Optimum, ...] = ()
    core: tuple[str | BoolRef, ...] = ()
    """When unsat: the labels and the assumptions that conflict."""
    message: str = ""
    """When unknown: why."""

    _picture: str | None = None
    _solver: Solver | None = None
    _solver_calls = 0

    def __init__(self, status: str) -> None:
        self.status = status

    def __bool__(self) -> bool:
        return self.status == "sat"

    def _found(self) -> Model:
        if self.model is None:
            raise Error(f"this outcome has no model; its status is {self.status}")
        return self.model

    def __getitem__(self, term: ExprRef | int | str) -> Any:
        return self._found()[term]

    def __iter__(self) -> Iterator[str]:
        return iter(self._found())

    def __contains__(self, constant: object) -> bool:
        return constant in self._found()

    @property
    def values(self) -> dict[str, Value]:
        """The value of each constant, by its name."""
        return self._found().values

    @property
    def optimal(self) -> bool:
        """Whether there is a model, and it is proved that none is better."""
        return bool(self) and all(objective.proved for objective in self.objectives)

    def svg(self) -> str | None:
        """A timeline of the model, with a bar for each task of a resource. The solver draws it, so the
        first call must come before its next check() or pop()."""
        if self._picture is None and self._solver is not None:
            if self._solver._calls != self._solver_calls:
                raise Error("this outcome cannot be drawn any more, since its solver has gone on")
            self._picture = self._solver._core.svg()
        return self._picture or None

    def _repr_svg_(self) -> str | None:
        try:
            return self.svg()
        except Error:
            return None

    def __repr__(self) -> str:
        details = self.values if self.model else self.core or self.message
        return f"Outcome({self.status!r}, {details!r})"


class Solver:
    """Answers one question after another, and keeps what it has learned.

    `threads` is the number for a hard question, by default at most two. With one thread and one `seed`,
    a check that ends before its time limit repeats exactly. `priority` is "lex" if earlier objectives
    count more, or "box" to optimise each apart. `fallback="z3"` hands what potools refuses to Z3.
    """

    def __init__(self, *, threads: int | None = None, seed: int | None = None, priority: str = "lex",
                 minimal_cores: bool = False, fallback: str | None = None,
                 context: Context = MAIN_CONTEXT) -> None:
        self._context = context
        self._core = _core.SmtSolver(context.core)
        # Each label has a Boolean constant, its marker. These map its handle to the label, and back.
        self._labels: dict[int, str] = {}
        self._markers: dict[str, int] = {}
        self._calls = 0  # Counts check() and pop(). After either, the last model cannot be drawn.
        options = {"threads": threads, "seed": seed, "priority": priority, "fallback": fallback,
                   "core.minimize": str(minimal_cores).lower()}
        for name, value in options.items():
            if value is not None:
                self._core.set_option(name, str(value))

    def add(self, *formulas: Any, label: str | None = None) -> None:
        """Requires the formulas, which may come as one collection. A core names them by `label`.

        Raises Unsupported for a formula that is outside the fragment, such as x * y > 1."""
        context = self._context
        required = [context.formula(formula) for formula in spread(formulas)]
        if label is None:
            for formula in required:
                self._core.add(formula.handle)
            return
        # The library tracks by a Boolean, which must not be one of the user's.
        marker = self._markers.get(label) or context.core.fresh_constant(encoded(label), 0)
        whole = required[0] if len(required) == 1 else context.connect("and", required)
        self._core.track(whole.handle, marker)
        self._labels[marker], self._markers[label] = label, marker

    def add_smtlib(self, text: str) -> None:
        """Adds the assertions and objectives of an SMT-LIB script. Its names are those of constants."""
        _, assertions, goals = self._context.core.parse(encoded(text), [])
        for formula, name in assertions:
            self.add(self._context.term(formula), label=name)
        for goal in goals:
            self._core.add_goal(*goal)

    def to_smtlib(self) -> str:
        """The assertions and objectives in force, as a script that other solvers can read."""
        return self._core.to_smtlib()

    def wish(self, formula: BoolRef | bool, weight: int | float | Fraction = 1, group: str = "") -> int:
        """Adds a formula that a model may break, at the cost of `weight`. The wishes of one group are
        one objective. Returns its place in Outcome.objectives."""
        handle = self._context.formula(formula).handle
        return self._core.add_goal("wish", handle, weight_of(weight), encoded(group))

    def minimise(self, term: ArithRef | int) -> int:
        """Adds an objective, and returns its place in Outcome.objectives."""
        return self._core.add_goal("minimise", as_term(term, self._context).handle, (1, 1), b"")

    def maximise(self, term: ArithRef | int) -> int:
        """Adds an objective, and returns its place in Outcome.objectives."""
        return self._core.add_goal("maximise", as_term(term, self._context).handle, (1, 1), b"")

    minimize, maximize = minimise, maximise

    def push(self) -> None:
        """Opens a level."""
        self._core.push()

    def pop(self, levels: int = 1) -> None:
        """Takes back all that was added since the matching push()."""
        self._calls += 1
        self._core.pop(levels)

    @contextmanager
    def scope(self) -> Iterator[Solver]:
        """What is added inside `with solver.scope():` is taken back at its end."""
        self.push()
        try:
            yield self
        finally:
            self.pop()

    def check(self, *assumptions: Any, timeout: float | None = None, with_model: bool = True,
              on_model: Callable[[Model], object] | None = None) -> Outcome:
        """Seeks the best model in which the assumptions hold, for at most `timeout` seconds.

        At the limit, the outcome has the best model so far, or the status "unknown". `on_model` hears of
        each better model, perhaps on another thread. Other Python threads run meanwhile. Ctrl-C raises
        KeyboardInterrupt, and the solver can go on. Where only the status counts, `with_model=False`
        saves a copy of the model."""
        context, core = self._context, self._core
        listener = None if on_model is None else relay(on_model, Model, context, self._labels)
        handles = [context.formula(each).handle for each in spread(assumptions)]
        self._calls += 1
        outcome = Outcome(core.check(handles, timeout, listener))
        if outcome.status == "unsat":
            outcome.core = Core(self._labels[each] if each in self._labels else context.term(each)
                                for each in core.core())
        elif outcome.status == "unknown":
            outcome.message = core.reason_unknown()
        else:
            outcome.objectives = tuple(optima_of(core, context))
            if with_model:
                outcome.model = Model(core.model(), context, self._labels)
                outcome._solver, outcome._solver_calls = self, self._calls
        return outcome

    def interrupt(self) -> None:
        """From another thread: ends the check() that is running, as its time limit would."""
        self._core.interrupt()

    def statistics(self) -> dict[str, float]:
        """Counters and seconds, summed over all checks."""
        return dict(self._core.statistics())
