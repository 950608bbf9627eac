"""What a check leaves behind: its verdict, its model and its statistics."""

from __future__ import annotations

from typing import Any, Iterator

from .. import _core
from ..errors import Error
from ..terms.objects import Context, ExprRef, FuncDeclRef, SortRef
from ..terms.printing import Printer, enclose
from .lacking import lacks
from .utilities import AstVector, get_vars, term_from

__all__ = ["CheckSatResult", "ModelRef", "Statistics", "sat", "unknown", "unsat"]


class CheckSatResult:
    """One of sat, unsat and unknown."""

    def __init__(self, r: int) -> None:
        self.r = r

    def __eq__(self, other: object) -> bool:
        return isinstance(other, CheckSatResult) and self.r == other.r

    def __hash__(self) -> int:
        return self.r

    def __repr__(self) -> str:
        return ("unknown", "sat", "unsat")[self.r]


sat, unsat, unknown = CheckSatResult(1), CheckSatResult(-1), CheckSatResult(0)


@lacks("model project project_with_witness translate update_value")
class ModelRef:
    """A value for each constant that the solver had met. Later checks do not change it."""

    def __init__(self, core: _core.Model, ctx: Context) -> None:
        self._core, self.ctx = core, ctx
        # The constants that it lacked, to which eval() was asked to give a value.
        self._completed: dict[int, int] = {}

    def __copy__(self, memo: object = None) -> ModelRef:
        copy = ModelRef(self._core, self.ctx)
        copy._completed = dict(self._completed)
        return copy

    __deepcopy__ = __copy__

    def decls(self) -> list[FuncDeclRef]:
        return [self.ctx.term(each).decl() for each in (*self._core.constants(), *self._completed)]

    def __len__(self) -> int:
        return len(self._core.constants()) + len(self._completed)

    def __iter__(self) -> Iterator[FuncDeclRef]:
        return iter(self.decls())

    def get_interp(self, decl: ExprRef | FuncDeclRef) -> Any:
        """The value of a constant, or None if the model has none."""
        constant = decl.example if isinstance(decl, FuncDeclRef) else decl
        if not isinstance(constant, ExprRef):
            raise Error("an index, a declaration or a constant is expected")
        value = self._core.value(constant.handle) or self._completed.get(constant.handle)
        if value is None and constant.num_args() > 0:
            raise Error("an index, a declaration or a constant is expected; eval() takes any term")
        return None if value is None else self.ctx.term(value)

    def __getitem__(self, idx: int | ExprRef | FuncDeclRef | SortRef) -> Any:
        if isinstance(idx, int):
            return self.decls()[idx]
        return self.get_universe(idx) if isinstance(idx, SortRef) else self.get_interp(idx)

    def eval(self, t: ExprRef, model_completion: bool = False) -> Any:
        """The value of a term. A constant that the model lacks stays in it, unless `model_completion`
        is true; then the model gains a value for it."""
        handle = term_from(t).handle
        value = self.ctx.term(self._core.evaluate(handle, False))
        if value.py_value() is not None or not (model_completion or self._completed):
            return value
        if model_completion:
            for constant in get_vars(value):
                self._completed[constant.handle] = self._core.evaluate(constant.handle)
        handle = self.ctx.core.substitute(value.handle, list(self._completed.items()))
        return self.ctx.term(self._core.evaluate(handle, bool(model_completion)))

    evaluate = eval

    def sorts(self) -> list[SortRef]:
        """The declared sorts of its constants."""
        return list({each.range(): None for each in self if each.range().kind() == 0})

    def num_sorts(self) -> int:
        return len(self.sorts())

    def get_sort(self, idx: int) -> SortRef:
        return self.sorts()[idx]

    def get_universe(self, s: SortRef) -> AstVector | None:
        """The values that the constants of a declared sort take."""
        return AstVector({self[each]: None for each in self if each.range() is s}) or None

    def sexpr(self) -> str:
        return "\n".join(f"(define-fun {each.example.sexpr()} () {each.range().sexpr()}\n"
                         f"  {self[each].sexpr()})" for each in self)

    def __repr__(self) -> str:
        printer, decls = Printer(), self.decls()
        entries = [f"{each} = {printer.show(self[each])}" for each in decls[:printer.most_operands]]
        return enclose("[", entries + ["..."] * (len(entries) < len(decls)), "]")


class Statistics:
    """Counters and seconds. Their names are those of potools, not those of z3."""

    def __init__(self, pairs: list[tuple[str, float]]) -> None:
        self._values = {key: int(value) if value.is_integer() else value for key, value in pairs}

    def __len__(self) -> int:
        return len(self._values)

    def __getitem__(self, idx: int) -> tuple[str, float]:
        return list(self._values.items())[idx]

    def keys(self) -> list[str]:
        return list(self._values)

    def get_key_value(self, key: str) -> float:
        if key not in self._values:
            raise Error(f"unknown key {key!r}")
        return self._values[key]

    def __getattr__(self, name: str) -> float:
        try:
            value: float = vars(self)["_values"][name.replace("_", " ")]
        except KeyError:
            raise AttributeError(name) from None
        return value

    def __repr__(self) -> str:
        lines = [f":{key.replace(' ', '-')} {value}" for key, value in self._values.items()]
        return "(" + "\n ".join(lines) + ")"
