"""z3py's functions on whole terms and scripts."""

from __future__ import annotations

import os
from typing import Any, Iterable, Iterator, Mapping

from ..answers import contents_of
from ..errors import Error
from ..terms.constructors import Not
from ..terms.objects import (MAIN_CONTEXT, BoolRef, Context, ExprRef, FuncDeclRef, SortRef, encoded,
                             spread, subterms_of)
from ..terms.printing import Printer, enclose
from .lacking import lacks

__all__ = ["AstVector", "get_ctx", "get_vars", "main_ctx", "mk_not", "parse_smt2_file",
           "parse_smt2_string", "simplify", "substitute"]


@lacks("resize translate")
class AstVector:
    """A list of terms."""

    def __init__(self, v: Iterable[ExprRef] | None = None, ctx: Context | None = None) -> None:
        self._terms = list(v or ())

    def __len__(self) -> int:
        return len(self._terms)

    def __iter__(self) -> Iterator[ExprRef]:
        return iter(self._terms)

    def __getitem__(self, index: int | slice) -> Any:
        return self._terms[index]

    def __setitem__(self, index: int, term: ExprRef) -> None:
        self._terms[index] = term

    def __contains__(self, term: ExprRef) -> bool:
        return any(each.eq(term) for each in self._terms)

    def __repr__(self) -> str:
        return enclose("[", Printer().show_all(self._terms), "]")

    def push(self, v: ExprRef) -> None:
        self._terms.append(v)

    def sexpr(self) -> str:
        return "(ast-vector" + "".join(f"\n  {term.sexpr()}" for term in self._terms) + ")"


def main_ctx() -> Context:
    """The context of all that is made without naming one."""
    return MAIN_CONTEXT


def get_ctx(ctx: Context | None) -> Context:
    return ctx or MAIN_CONTEXT


def term_from(value: object) -> ExprRef:
    if not isinstance(value, ExprRef):
        raise Error(f"a term is expected, not {value!r}")
    return value


def mk_not(a: BoolRef) -> ExprRef:
    """Like Not, but it removes a negation in place of adding a second."""
    return a.arg(0) if a.head == "not" else Not(a)


def simplify(a: ExprRef, *arguments: object, **keywords: object) -> Any:
    """An equal term, in which operators on values are worked out. Its form may differ from z3's."""
    ctx = term_from(a).ctx
    return ctx.term(ctx.core.simplify(a.handle))


def substitute(t: ExprRef, *m: Any) -> Any:
    """substitute(t, (x, y), ...) puts y in the place of each x."""
    is_one_pair = len(m) == 1 and isinstance(m[0], tuple) and isinstance(m[0][0], ExprRef)
    given = m if is_one_pair else spread(m)
    pairs = [(term_from(old).handle, term_from(new).handle) for old, new in given]
    ctx = term_from(t).ctx
    return ctx.term(ctx.core.substitute(t.handle, pairs))


def get_vars(f: ExprRef) -> list[Any]:
    """The constants of a term, in the order in which they first occur."""
    handles = subterms_of(term_from(f).handle)
    return [term for term in map(f.ctx.term, handles) if term.head == "constant"]


def parse_smt2_string(s: str | bytes, sorts: Mapping[str, SortRef] | None = None,
                      decls: Mapping[str, ExprRef | FuncDeclRef] | None = None,
                      ctx: Context | None = None) -> AstVector:
    """The assertions of a script. It may use the constants of `decls` without declaring them."""
    ctx = get_ctx(ctx)
    known = [(encoded(name), (each.example if isinstance(each, FuncDeclRef) else each).handle)
             for name, each in (decls or {}).items()]
    text = encoded(s) if isinstance(s, str) else s
    for name, sort in (sorts or {}).items():
        declaration = f"(declare-sort |{sort}| 0)" if sort.kind() == 0 else ""
        alias = f"(define-sort |{name}| () |{sort}|)" if name != sort.name() else ""
        text = encoded(declaration + alias) + text
    _, assertions, _ = ctx.core.parse(text, known)
    return AstVector(ctx.term(formula) for formula, _ in assertions)


def parse_smt2_file(f: str | os.PathLike[str], sorts: Mapping[str, SortRef] | None = None,
                    decls: Mapping[str, ExprRef | FuncDeclRef] | None = None,
                    ctx: Context | None = None) -> AstVector:
    """Like parse_smt2_string(), from a file."""
    return parse_smt2_string(contents_of(f), sorts, decls, ctx)
