"""z3's parameters. Few mean anything to potools; the others tune z3, and change nothing here."""

from __future__ import annotations

from typing import Any, NamedTuple

from ..errors import Error
from ..terms import printing


class Parameter(NamedTuple):
    option: str  # The library's name for it.
    default: bool | int | str
    description: str


PARAMETERS = {
    "timeout": Parameter("timeout", 2**32 - 1, "the time limit of each check, in milliseconds"),
    "threads": Parameter("threads", 0, "the threads for a hard question; 0 is at most two"),
    "random_seed": Parameter("seed", 0, "varies the random choices of the search"),
    "core.minimize": Parameter("core.minimize", False, "makes each unsat core minimal"),
    "priority": Parameter("priority", "lex", "how several objectives combine: lex or box"),
}
# A solver ignores these, and any name with a dot. It refuses another name, which is likely a typo.
WITHOUT_EFFECT = frozenset("""
    auto_config blast_distinct candidate_models case_split compact completion ctrl_c delay_units
    dump_benchmarks dump_models elim_01 elim_and elim_ite elim_unconstrained ematching enable_core_rotate
    enable_lns enable_sat enable_sls euf flat gc ignore_solver1 incremental local_search logic
    macro_finder max_conflicts max_memory max_steps maxsat_engine mbqi model model_validate optsmt_engine
    partial phase phase_selection proof propagate_values pull_nested_quantifiers random_freq relevancy
    restart restart_factor restart_strategy rlimit seed smtlib2_log solve_eqs solver2_timeout
    solver2_unknown som unsat_core verbose well_sorted_check""".split())

# What set_param() was given: all of it, and the part that solvers take.
GIVEN: dict[str, Any] = {}
FOR_SOLVERS: dict[str, Any] = {}


def canonical(name: str) -> str:
    name = name.lstrip(":").lower().replace("-", "_")
    module, _, rest = name.partition(".")
    return rest if module in ("smt", "sat", "opt", "solver") and rest in PARAMETERS else name


def pairs_of(args: tuple[Any, ...], keys: dict[str, Any]) -> list[tuple[str, Any]]:
    if len(args) % 2 != 0 or not all(isinstance(name, str) for name in args[::2]):
        raise Error("the arguments must be names and values in turn")
    return [(canonical(name), value) for name, value in [*keys.items(), *zip(args[::2], args[1::2])]]


def checked(name: str, value: object) -> object:
    kind = type(PARAMETERS[name].default)
    if type(value) is not kind:
        raise Error(f"the parameter {name} takes a value of type {kind.__name__}, not {value!r}")
    if name == "priority" and value not in ("lex", "box", "pareto"):
        raise Error(f"the priority is lex or box, not {value!r}")
    return value % 2**32 if type(value) is int else value


def solver_parameters(args: tuple[Any, ...], keys: dict[str, Any]) -> dict[str, Any]:
    """Those of the arguments of Solver.set() that have an effect."""
    pairs = pairs_of(args, keys)
    for name, _ in pairs:
        if name not in PARAMETERS and name not in WITHOUT_EFFECT and "." not in name:
            raise Error(f"unknown parameter '{name}'")
    return {name: checked(name, value) for name, value in pairs if name in PARAMETERS}


def as_text(value: object) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)


def set_param(*args: Any, **kws: Any) -> None:
    """Sets parameters for all solvers, as names and values in turn or as keywords."""
    for name, value in pairs_of(args, kws):
        if isinstance(value, str) and value.lower() in ("true", "false"):
            value = value.lower() == "true"
        elif isinstance(value, str) and value.isdecimal():
            value = int(value)
        if name in PARAMETERS:
            FOR_SOLVERS[name] = checked(name, value)
        if name in printing.SETTINGS:
            printing.SETTINGS[name] = int(value)
        GIVEN[name] = value


def get_param(name: str) -> str:
    """The value of a global parameter, as text."""
    name = canonical(name)
    if name not in GIVEN and name not in PARAMETERS:
        raise Error(f"failed to retrieve value for '{name}'")
    return as_text(GIVEN[name] if name in GIVEN else PARAMETERS[name].default)


def reset_params() -> None:
    """Takes back all that set_param() has set."""
    GIVEN.clear()
    FOR_SOLVERS.clear()
    printing.SETTINGS.update(printing.DEFAULT_SETTINGS)


class ParamDescrsRef:
    """Describes the parameters that have an effect."""

    def size(self) -> int:
        return len(PARAMETERS)

    __len__ = size

    def get_name(self, index: int) -> str:
        return list(PARAMETERS)[index]

    def get_kind(self, name: str) -> int:
        return {int: 0, bool: 1, str: 3}[type(PARAMETERS[name].default)]

    def get_documentation(self, name: str) -> str:
        return PARAMETERS[name].description

    def __getitem__(self, key: int | str) -> int | str:
        return self.get_name(key) if isinstance(key, int) else self.get_kind(key)

    def __repr__(self) -> str:
        return "\n".join(f"{name}: {each.description}" for name, each in PARAMETERS.items())
