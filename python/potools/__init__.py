"""Order constraints, schedules and termination proofs.

solve() and prove() answer whole problems from files or text, as the commands do. A Solver takes
constraints that are built in code, from Int, Bool, And, NoOverlap and their kin. CallBuilder and
Orienter serve termination tools. potools.z3 runs z3py programs, and potools.cluster uses Dask.
"""

from . import _core
from .answers import Result, list_models, prove, solve
from .errors import Error, LimitReached, Unsupported
from .orienter import Orienter
from .size_change import CallBuilder
from .solver import Model, Optimum, Outcome, Solver
from .terms.constructors import (Abs, And, AtLeast, AtMost, Bool, Bools, Distinct, If, Implies, Int,
                                 Ints, Not, Or, PbEq, PbGe, PbLe, Real, Reals, Sum, Xor)
from .terms.objects import ArithRef, BoolRef, Context, ExprRef
from .terms.resources import Capacity, NoOverlap, Task

__version__ = _core.version()
__all__ = [
    "Abs", "And", "ArithRef", "AtLeast", "AtMost", "Bool", "BoolRef", "Bools", "CallBuilder", "Capacity",
    "Context", "Distinct", "Error", "ExprRef", "If", "Implies", "Int", "Ints", "LimitReached", "Model",
    "NoOverlap", "Not", "Optimum", "Or", "Orienter", "Outcome", "PbEq", "PbGe", "PbLe", "Real", "Reals",
    "Result", "Solver", "Sum", "Task", "Unsupported", "Xor", "list_models", "prove", "solve"]
