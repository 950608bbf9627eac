"""z3py's Solver, and what Optimize shares with it."""

from __future__ import annotations

import os
import re
from typing import Any, Callable, Sequence, TypeVar

from .. import _core
from ..answers import contents_of
from ..errors import Error, Unsupported
from ..solver import relay
from ..terms.constructors import Bool, Implies, Not
from ..terms.objects import BoolRef, Context, encoded, spread
from .lacking import lacks
from .models import CheckSatResult, ModelRef, Statistics, sat, unknown, unsat
from .parameters import FOR_SOLVERS, PARAMETERS, ParamDescrsRef, as_text, solver_parameters
from .utilities import AstVector, get_ctx

__all__ = ["SimpleSolver", "Solver", "SolverFor", "prove", "solve"]

Self = TypeVar("Self", bound="AssertionStack")
VERDICTS = {"sat": sat, "unsat": unsat, "unknown": unknown}
LOGIC = re.compile(r"ALL|HORN|SMTFD|(QF_)?(?=.)(AX?|UF|BV|FP|DT|FD|S|[IR]DL|[LN](IR?|R)A)*")


class AssertionStack:
    """Assertions in levels, and checks of them."""

    def __init__(self, ctx: Context | None) -> None:
        self.ctx = get_ctx(ctx)
        self._parameters: dict[str, Any] = {}
        self.reset()

    def reset(self) -> None:
        """Takes back all assertions and levels."""
        self._core = _core.SmtSolver(self.ctx.core)
        # A script that runs unchanged has no other way to ask for the fallback.
        if fallback := os.environ.get("POTOOLS_FALLBACK"):
            self._core.set_option("fallback", fallback)
        self._parameters_in_force: dict[str, Any] = {}
        # The handles of the Booleans that track assertions. Each check assumes them.
        self._trackers: dict[int, None] = {}
        self._trackers_at_level: list[int] = []
        self._declared: dict[bytes, int] = {}  # The constants that from_string() has read, by name.
        self._status = ""
        self._model: ModelRef | None = None

    def set(self, *args: Any, **keys: Any) -> None:
        """Sets parameters, as names and values in turn or as keywords: set("timeout", 500)."""
        self._parameters.update(solver_parameters(args, keys))

    def param_descrs(self) -> ParamDescrsRef:
        return ParamDescrsRef()

    def help(self) -> None:
        print(self.param_descrs())

    def add(self, *args: Any) -> None:
        """Asserts the formulas, which may come as one list. Raises Z3Exception for one that is outside
        the fragment of potools, such as x * y > 1."""
        for formula in spread(args):
            self._core.add(self.ctx.formula(formula).handle)

    assert_exprs = append = insert = add

    def __iadd__(self: Self, fml: Any) -> Self:
        self.add(fml)
        return self

    def assert_and_track(self, a: BoolRef, p: BoolRef | str) -> None:
        """Asserts a, which unsat_core() then names by the Boolean constant p."""
        tracker = Bool(p, self.ctx) if isinstance(p, str) else p
        if not isinstance(tracker, BoolRef) or tracker.num_args() > 0:
            raise Error("an assertion is tracked by a Boolean constant or its name")
        self.add(Implies(tracker, a))
        self._trackers[tracker.handle] = None

    def push(self) -> None:
        """Opens a level."""
        self._core.push()
        self._trackers_at_level.append(len(self._trackers))

    def pop(self, num: int = 1) -> None:
        """Takes back all that was added since the matching push()."""
        if not 0 <= num <= len(self._trackers_at_level):
            raise Error("pop() has no push() to match")
        self._core.pop(num)
        for _ in range(num):
            for _ in range(len(self._trackers) - self._trackers_at_level.pop()):
                self._trackers.popitem()

    def num_scopes(self) -> int:
        return len(self._trackers_at_level)

    def __enter__(self: Self) -> Self:
        self.push()
        return self

    def __exit__(self, *exception: object) -> None:
        self.pop()

    def _put_in_force(self, parameters: dict[str, Any]) -> None:
        if parameters != self._parameters_in_force:
            for name, each in PARAMETERS.items():
                self._core.set_option(each.option, as_text(parameters.get(name, each.default)))
            self._parameters_in_force = parameters

    def _check(self, assumptions: tuple[Any, ...],
               on_model: Callable[[ModelRef], object] | None = None) -> CheckSatResult:
        listener = None if on_model is None else relay(on_model, ModelRef, self.ctx)
        handles = [self.ctx.formula(each).handle for each in spread(assumptions)] if assumptions else []
        handles += self._trackers
        self._status, self._model = "", None
        self._status = self._core.check(handles, None, listener)
        return VERDICTS[self._status]

    def model(self) -> ModelRef:
        """The model of the last check."""
        if self._status != "sat":
            raise Error("model is not available")
        if self._model is None:
            self._model = ModelRef(self._core.model(), self.ctx)
        return self._model

    def unsat_core(self) -> AstVector:
        """The assumptions and the tracked assertions that conflicted in the last check."""
        core = self._core.core() if self._status == "unsat" else []
        return AstVector(map(self.ctx.term, dict.fromkeys(core)))

    def reason_unknown(self) -> str:
        return self._core.reason_unknown()

    def statistics(self) -> Statistics:
        return Statistics(self._core.statistics())

    def interrupt(self) -> None:
        """From another thread: makes the check that is running return unknown."""
        self._core.interrupt()

    def assertions(self) -> AstVector:
        return AstVector(map(self.ctx.term, self._core.assertions()))

    def _read(self, text: str | bytes) -> list[_core.Goal]:
        """Adds the assertions of a script, and returns its objectives."""
        constants, assertions, goals = self.ctx.core.parse(
            encoded(text) if isinstance(text, str) else text, list(self._declared.items()))
        self._declared.update((encoded(_core.name_of(each)), each) for each in constants)
        for formula, name in assertions:
            if name is None:
                self._core.add(formula)
            else:
                self.assert_and_track(self.ctx.term(formula), name)
        return goals

    def from_string(self, s: str | bytes) -> None:
        """Adds the assertions of an SMT-LIB script."""
        self._read(s)

    def from_file(self, filename: str | os.PathLike[str]) -> None:
        self.from_string(contents_of(filename))

    def sexpr(self) -> str:
        """The declarations and assertions, in SMT-LIB."""
        return self._core.to_smtlib()


@lacks("""consequences cube cube_vars dimacs explain_congruent import_model_converter next non_units
    proof root solutions solve_for solver trail trail_levels units""")
class Solver(AssertionStack):
    """Answers one question after another, and keeps what it has learned."""

    def __init__(self, solver: None = None, ctx: Context | None = None, logFile: object = None) -> None:
        if solver is not None or logFile is not None:
            raise Unsupported("potools.z3 does not support the arguments `solver` and `logFile`")
        super().__init__(ctx)

    def check(self, *assumptions: Any) -> CheckSatResult:
        """Whether the assertions have a model in which the assumptions hold. Other Python threads run
        meanwhile. Ctrl-C raises KeyboardInterrupt, and the solver can go on."""
        if FOR_SOLVERS or self._parameters or self._parameters_in_force:
            self._put_in_force({**FOR_SOLVERS, **self._parameters, "priority": "lex"})
        return self._check(assumptions)

    def set_initial_value(self, var: object, value: object) -> None:
        """A hint, which changes nothing here."""

    def to_smt2(self) -> str:
        """A whole script that asks about the assertions."""
        return f"(set-info :status unknown)\n{self.sexpr()}(check-sat)\n"

    def translate(self, target: Context) -> Solver:
        """A solver with the same assertions, in that context."""
        copy = Solver(ctx=target)
        copy.add([formula.translate(target) for formula in self.assertions()])
        copy._trackers = {self.ctx.term(each).translate(target).handle: None for each in self._trackers}
        copy._parameters = dict(self._parameters)
        return copy

    def __copy__(self) -> Solver:
        return self.translate(self.ctx)

    def __deepcopy__(self, memo: object = None) -> Solver:
        return self.translate(self.ctx)

    def __repr__(self) -> str:
        return repr(self.assertions())


def SolverFor(logic: str, ctx: Context | None = None, logFile: str | None = None) -> Solver:
    """A Solver. The logic decides nothing, but it must be the name of one."""
    if not LOGIC.fullmatch(logic):
        raise Error(f"logic '{logic}' is not recognized")
    return Solver(None, ctx, logFile)


def SimpleSolver(ctx: Context | None = None, logFile: str | None = None) -> Solver:
    return Solver(None, ctx, logFile)


def check_once(formulas: Sequence[Any], show: bool, keywords: dict[str, Any]
               ) -> tuple[Solver, CheckSatResult]:
    solver = Solver()
    solver.set(**keywords)
    solver.add(*formulas)
    if show:
        print(solver)
    return solver, solver.check()


def solve(*args: Any, show: bool = False, **keywords: Any) -> None:
    """Prints a model of the formulas, or that there is none."""
    solver, verdict = check_once(args, show, keywords)
    print(solver.model() if verdict == sat else "no solution" if verdict == unsat else "failed to solve")


def prove(claim: BoolRef, show: bool = False, **keywords: Any) -> None:
    """Prints that the formula always holds, or a counterexample."""
    solver, verdict = check_once((Not(claim),), show, keywords)
    if verdict == sat:
        print("counterexample", solver.model(), sep="\n")
    else:
        print("proved" if verdict == unsat else "failed to prove")
