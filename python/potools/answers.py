"""Whole problems, as `po-solve --json` and `po-prove --json` answer them."""

from __future__ import annotations

import os
from fractions import Fraction
from typing import Any, Callable, Iterator, Mapping, Union

from . import _core
from .errors import Error
from .size_change import CallBuilder
from .terms.objects import encoded

Path = Union[str, "os.PathLike[str]"]

# The keys of --json that map names to values. A name's value is that of the first one that has it.
VALUE_TABLES = ("values", "numbers", "booleans", "ranks")


class Result:
    """An answer. Its attributes are the keys of --json, such as `status`, `answer`, `ranks` and `core`.

    It is true if its status is "sat": there is a model, an order or a proof of termination.
    result[name] is the value of a symbol, a Boolean or a number, as an int, a Fraction or a bool.
    A loop over a result gives those names."""

    status: str

    def __init__(self, fields: Mapping[str, Any], draw: Callable[[], str] = lambda: "") -> None:
        vars(self).update(fields)
        self._draw = draw

    def __getattr__(self, key: str) -> Any:
        raise AttributeError(f"this result has no {key!r}; it has {', '.join(self.as_dict())}")

    def as_dict(self) -> dict[str, Any]:
        """The object that --json prints."""
        return {key: value for key, value in vars(self).items() if key != "_draw"}

    def __bool__(self) -> bool:
        return self.status == "sat"

    def __getitem__(self, name: str) -> Any:
        for table in VALUE_TABLES:
            value = vars(self).get(table, {}).get(name)
            if isinstance(value, str):
                return Fraction(value) if "/" in value else int(value)
            if value is not None:
                return value
        raise KeyError(name)

    def __iter__(self) -> Iterator[str]:
        return iter({name: None for table in VALUE_TABLES for name in vars(self).get(table, ())})

    def svg(self) -> str | None:
        """The picture of --answer-for svg, if the answer has one."""
        return self._draw() or None

    _repr_svg_ = svg

    def __reduce__(self) -> tuple[type[Result], tuple[dict[str, Any]]]:
        return Result, (self.as_dict(),)

    def __repr__(self) -> str:
        return f"Result({self.as_dict()!r})"


def flags_of(options: Mapping[str, object]) -> list[bytes]:
    """The command-line options that the keywords stand for."""
    flags = []
    for keyword, given in options.items():
        flag = "--from" if keyword == "format" else "--" + keyword.replace("_", "-")
        for value in given if isinstance(given, (list, tuple)) else [given]:
            if value is True:
                flags.append(flag)
            elif value is not None and value is not False:
                flags.append(f"-O{value}" if keyword == "level" else f"{flag}={value}")
    return list(map(encoded, flags))


def contents_of(path: Path) -> bytes:
    try:
        with open(path, "rb") as file:
            return file.read()
    except OSError as error:
        raise Error(f"cannot read {os.fspath(path)}: {error.strerror}") from None


def input_of(path: Path | None, text: str | bytes | None) -> tuple[bytes, bytes | None]:
    """The name and the contents, as the library takes them."""
    if path is None and text is None:
        raise Error("there is neither a problem nor a text")
    name = b"<text>" if path is None else os.fsencode(path)
    return name, encoded(text) if isinstance(text, str) else text


def result_of(report: _core.Report) -> Result:
    import json  # Not at the top, since it would slow every import of potools.

    return Result(json.loads(report.json()), report.svg)


def answer(command: str, problem: Path | CallBuilder | None, text: str | bytes | None,
           should_stop: Callable[[], object] | None, options: Mapping[str, object]) -> Result:
    flags = flags_of(options)
    if isinstance(problem, CallBuilder):
        return result_of(problem.core.run(command, flags, should_stop))
    return result_of(_core.run(command, *input_of(problem, text), flags, should_stop))


def solve(problem: Path | CallBuilder | None = None, *, text: str | bytes | None = None,
          should_stop: Callable[[], object] | None = None, **options: object) -> Result:
    """Finds a model of a constraint, or an order for a rewrite system, as po-solve does.

    The problem is a file in any format that po-solve reads, or a CallBuilder. With `text`, no file is
    read, and a path only names the text. Each further keyword is an option of po-solve: order="kbo",
    timeout=5, explain=True, given=["f > g"]. `format` is --from, and `level` is -O.

    Bad input raises Error, and a limit gives the status "unknown". Other Python threads run meanwhile,
    and Ctrl-C raises KeyboardInterrupt. `should_stop` is called about every 20 ms; once it returns true,
    the search ends as at a time limit."""
    return answer("solve", problem, text, should_stop, options)


def list_models(problem: Path | None = None, *, take: Callable[[Result], object],
                text: str | bytes | None = None, should_stop: Callable[[], object] | None = None,
                **options: object) -> Result:
    """Calls `take` with each model that `po-solve --all` finds, until it returns False.

    The other arguments are as for solve(), and `limit` bounds the number of models. The status of the
    result is "unsat" if there is no model, and "unknown" if time or memory cut the list short. To count
    the models instead, call solve() with count=True."""
    def tell(model: _core.Report) -> bool:
        return take(result_of(model)) is not False

    return result_of(_core.list_models(*input_of(problem, text), tell, flags_of(options), should_stop))


def prove(problem: Path | CallBuilder | None = None, *, text: str | bytes | None = None,
          should_stop: Callable[[], object] | None = None, disprove: bool = True,
          **options: object) -> Result:
    """Proves or disproves termination, as `po-prove --disprove` does. The arguments are as for solve().

    The result's `answer` is "YES", "NO" or "MAYBE", and its `proof` has the steps."""
    return answer("prove", problem, text, should_stop, {"disprove": disprove, **options})
