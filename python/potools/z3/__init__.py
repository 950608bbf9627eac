"""z3py's names, for the constraints that potools decides: `from potools.z3 import *`.

`python -m potools.z3 SCRIPT` runs a program whose `import z3` is to get this module. A name that z3py
has and this module lacks raises Z3Exception when it is used. Where releases of z3py differ, this follows
the newest.
"""

from __future__ import annotations

# Programs come to rely on these, since `from z3 import *` brings them along.
import copy
import io
import math
import sys
from fractions import Fraction
from typing import TYPE_CHECKING

from .. import _core
from ..errors import Error as Z3Exception
from ..terms import constructors, operators
from ..terms.constructors import *
from ..terms.objects import (ArithRef, ArithSortRef, AstRef, BoolRef, BoolSortRef, Context, ExprRef,
                             FuncDeclRef, IntNumRef, RatNumRef, SortRef)
from . import lacking, models, optimize, predicates, solvers, utilities
from .models import *
from .optimize import *
from .parameters import ParamDescrsRef, get_param, reset_params, set_param
from .predicates import *
from .solvers import *
from .utilities import *

set_option = set_param
Z3_UNINTERPRETED_SORT, Z3_BOOL_SORT, Z3_INT_SORT, Z3_REAL_SORT = range(4)
Z3_L_FALSE, Z3_L_UNDEF, Z3_L_TRUE = range(-1, 2)
lacking.lacks("as_ast ast ctx_ref serialize update")(AstRef)
lacking.lacks("subsort")(SortRef)
lacking.lacks("as_func_decl")(FuncDeclRef)
lacking.lacks("interrupt param_descrs ref")(Context)
z3 = z3types = z3util = sys.modules[__name__]


def get_version() -> tuple[int, ...]:
    """The version of potools, with four parts as in z3py."""
    return (*map(int, get_version_string().split(".")), 0)


def get_version_string() -> str:
    return _core.version()


def get_full_version() -> str:
    return f"potools {get_version_string()}"


def install() -> None:
    """Makes each later `import z3` in this process get this module."""
    sys.modules.update(dict.fromkeys(["z3", "z3.z3", "z3.z3types", "z3.z3util", "z3.z3consts"], z3))


if not TYPE_CHECKING:
    _generated = {f"Z3_OP_{each.kind_name}": each.kind for each in operators.OPERATORS.values()}
    _generated.update(lacking.stand_ins())
    globals().update(_generated)
    __getattr__ = lacking.name_of_the_c_interface
    __all__ = [
        *_generated, *constructors.__all__, *models.__all__, *optimize.__all__, *predicates.__all__,
        *solvers.__all__, *utilities.__all__, "ArithRef", "ArithSortRef", "AstRef", "BoolRef",
        "BoolSortRef", "Context", "ExprRef", "Fraction", "FuncDeclRef", "IntNumRef", "ParamDescrsRef",
        "RatNumRef", "SortRef", "Z3Exception", "Z3_BOOL_SORT", "Z3_INT_SORT", "Z3_L_FALSE", "Z3_L_TRUE",
        "Z3_L_UNDEF", "Z3_REAL_SORT", "Z3_UNINTERPRETED_SORT", "copy", "get_full_version", "get_param",
        "get_version", "get_version_string", "io", "math", "reset_params", "set_option", "set_param",
        "sys", "z3"]
