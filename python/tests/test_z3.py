"""potools.z3, by itself and beside the real z3py."""

import copy
import importlib.util
import os
import pathlib
import subprocess
import sys
from fractions import Fraction

import pytest

import potools
from potools import z3
from problems import hard_formulas

x, y = z3.Ints("x y")
r = z3.Real("r")
p, q = z3.Bools("p q")

needs_z3py = pytest.mark.skipif(not importlib.util.find_spec("z3"), reason="z3py is not installed")


def output_of(*arguments, status=0):
    run = subprocess.run([sys.executable, *arguments], capture_output=True, text=True)
    assert run.returncode == status, run.stderr
    return run.stdout.splitlines()


@needs_z3py
def test_random_programs_observe_the_same_as_under_z3py():
    program = [pathlib.Path(__file__).with_name("random_programs.py"), "0",
               os.environ.get("POTOOLS_SEEDS", "60")]
    ours = output_of("-m", "potools.z3", *program)
    assert ours == output_of(*program)
    for observation in ('"sat"', '"unsat"', "Z3Exception", "TypeError"):
        assert observation in "".join(ours)


EXPRESSIONS = """x + y + 1; x - (y - 1); x + (y - 1); (x - y) - 1; -(x + y); --x; 2*(x + y); x/2*3
    x*-1; (x*y) % 2; r/2; x + r; r + 0.1; 1 < x; x != y; p == True; x + p; p*3; (x < y) == p; And()
    Or(p); And([p, q, True]); Not(x == y); Implies(p, q); Xor(p, q); If(p, x, r); If(p, 1, 2.5)
    Sum([]); Sum(1, 2); Sum(x, 1, r); Product(x, 2); Distinct(x, y, 1); AtMost(p, q, 1)
    PbEq([(p, 1), (q, 2)], 2); Q(2, -4); IntVal(2.7); IntVal("12"); RealVal("1/3").as_decimal(3)
    RealVal(-2.5).as_decimal(9); Int(3); x == None; IntVector("v", 2); Int("a b").sexpr()
    (x - 1 <= -2).sexpr(); RealVal("1/3").sexpr(); x.sort(); x.decl(); (x + y).decl().name()
    (x + y).children(); (x <= y).decl().kind() == Z3_OP_LE; (x + y).decl()(y, x); is_const(x)
    is_int_value(x); is_bv(x); {x: 1}[Int("x")]; x in [y, x]; eq(x + 1, x + 1); bool(x == y)
    simplify(IntVal(7) / -2); simplify(And(p, True)); substitute(x + y, (x, y)); sat == unsat
    [sat, unknown]; parse_smt2_string("(assert (> u 1))", decls={"u": x})
    Const("a", DeclareSort("S")).sort(); And([Int("quite_a_long_name") > at for at in range(4)])
    solve(x > 1, x < 3); solve(x < x); prove(x >= x)"""


@needs_z3py
def test_expressions_print_as_under_z3py(tmp_path):
    script = tmp_path / "expressions.py"
    script.write_text(f"""from z3 import *
x, y = Ints("x y"); r = Real("r"); p, q = Bools("p q")
for text in {EXPRESSIONS!r}.replace("\\n", ";").split(";"):
    value = eval(text.strip())
    print(text, repr(value), type(value).__name__)""")
    assert output_of("-m", "potools.z3", script) == output_of(script)


@needs_z3py
def test_each_function_and_class_of_z3py_has_a_name_here():
    names = output_of("-c", """import z3
for name, value in vars(z3).items():
    if getattr(value, "__module__", "") == "z3.z3" and (name[0].isupper() or name.startswith("is_")):
        print(name)""")
    assert len(names) > 300 and not set(names) - set(z3.__all__)


def test_a_script_runs_as_python_would_run_it(tmp_path):
    (tmp_path / "beside.py").write_text("from z3.z3types import Z3Exception")
    (tmp_path / "main.py").write_text("""import sys, z3, beside
print(__name__, z3.__name__, beside.Z3Exception is z3.Z3Exception, *sys.argv[1:])
sys.exit(7)""")
    assert output_of("-m", "potools.z3", tmp_path / "main.py", "-m", "b", status=7) == [
        "__main__ potools.z3 True -m b"]
    assert output_of("-m", "potools.z3", "-m", "json.tool", "--help")
    assert output_of("-m", "potools.z3", tmp_path / "missing.py", status=2) == []


def test_what_is_lacking_says_so():
    for use in (lambda: z3.BitVec("b", 8), lambda: z3.ForAll([x], x > 0), lambda: z3.Solver().proof(),
                lambda: z3.Z3_mk_and, lambda: x.as_ast(), lambda: z3.set_pp_option("max_lines", 9),
                lambda: x.sort().subsort(r.sort()), lambda: z3.AstVector().resize(1)):
        with pytest.raises(z3.Z3Exception, match="potools.z3 does not support"):
            use()
    assert not isinstance(x, z3.BitVecRef) and not hasattr(z3.Solver(), "cube")
    with pytest.raises(z3.Z3Exception, match="product"):
        z3.Solver().add(x * y == 6)
    with pytest.raises(z3.Z3Exception, match="power"):
        2**x


def test_the_newest_z3py_decides_what_older_ones_do_not_have():
    assert [str(each) for each in (x < 1.5, p + q, p & ~q, abs(x), z3.Or(each for each in (p, q)))] == [
        "ToReal(x) < 3/2", "If(p, 1, 0) + If(q, 1, 0)", "And(p, Not(q))", "If(x > 0, x, -x)", "Or(p, q)"]


def test_a_model_outlives_changes_and_completes_itself():
    solver = z3.Solver()
    with solver:
        solver.add(x == 2, r == 0.25)
        assert solver.check() == z3.sat
    model = solver.model()
    solver.add(x == 3)
    assert solver.check() == z3.sat
    assert (model[x].as_long(), model[r].as_fraction(), model[y]) == (2, Fraction(1, 4), None)
    assert {str(each): str(model[each]) for each in model} == {"x": "2", "r": "1/4"}
    assert copy.deepcopy(model).eval(y, model_completion=True).as_long() == 0
    assert str(model.eval(x + y)) == "2 + y"
    assert model.eval(x + y, model_completion=True).as_long() == 2
    assert (model[y].as_long(), len(model)) == (0, 3)


def test_tracked_assertions_go_with_their_level():
    solver = z3.Solver()
    solver.set("smt.core.minimize", True)
    solver.assert_and_track(x > 0, "positive")
    solver.assert_and_track(y > 0, q)
    solver.push()
    solver.assert_and_track(x < 0, p)
    assert solver.check() == z3.unsat
    assert sorted(map(str, solver.unsat_core())) == ["p", "positive"] and p in solver.unsat_core()
    solver.pop()
    assert solver.check(z3.Not(p)) == z3.sat and len(solver.unsat_core()) == 0


def test_limits_are_set_for_one_solver_or_for_all():
    solver = z3.SolverFor("QF_IDL")
    solver.add(hard_formulas())
    z3.set_option(timeout=30)
    try:
        assert (solver.check(), solver.reason_unknown()) == (z3.unknown, "timeout")
        assert z3.get_param("timeout") == "30"
    finally:
        z3.reset_params()
    solver.set("timeout", 30)
    assert solver.check() == z3.unknown
    for bad in ({"timeuot": 1}, {"timeout": "soon"}):
        with pytest.raises(z3.Z3Exception):
            solver.set(**bad)
    with pytest.raises(z3.Z3Exception):
        z3.SolverFor("LOGICAL")


def test_optima_can_be_infinite_or_only_approached():
    optimize = z3.Optimize()
    optimize.set(priority="box")
    optimize.add(x < 10, r < 2)
    objectives = [optimize.maximize(x), optimize.maximize(r), optimize.minimize(x),
                  optimize.add_soft(x > 10, "1.5", "group")]
    assert optimize.check() == z3.sat
    assert [str(each.value()) for each in objectives] == ["9", "2 + -1*epsilon", "-1*oo", "3/2"]
    assert str(objectives[1].upper_values()) == "[0, 2, -1]"
    optimize.set(priority="pareto")
    with pytest.raises(z3.Z3Exception, match="pareto"):
        optimize.check()


def test_an_optimum_that_is_not_proved_is_unknown():
    optimize = z3.Optimize()
    optimize.set(timeout=1000)
    cost = optimize.add_soft(hard_formulas())[0]
    assert optimize.check() == z3.unknown and optimize.reason_unknown()
    assert cost.lower().as_long() < cost.upper().as_long() and len(optimize.model()) == 700


def test_smtlib_text_goes_out_and_comes_back(tmp_path):
    solver = z3.Solver()
    solver.add(z3.Int("a b") == x + 1, x == 4, z3.AtMost(p, q, 0))
    (tmp_path / "script.smt2").write_text(solver.to_smt2())
    assert potools.solve(tmp_path / "script.smt2")["a b"] == 5
    other = z3.Solver()
    other.from_file(tmp_path / "script.smt2")
    other.from_string("(assert (< x 5))")
    assert other.check() == z3.sat and str(other)[:-1] == str(solver)[:-1] + ", x < 5"
    with pytest.raises(z3.Z3Exception):
        other.from_string("(assert (< unknown 5))")


def test_a_declared_sort_has_a_linear_order():
    events = z3.DeclareSort("Event")
    a, b, c = z3.Consts("a b c", events)
    before = z3.LinearOrder(events, 0)
    solver = z3.Solver()
    solver.add(before(a, b), before(b, c), z3.Distinct(a, b, c))
    assert solver.check(before(c, a)) == z3.unsat and solver.check() == z3.sat
    model = solver.model()
    assert model.eval(before(a, c)) and not model.eval(before(b, a)) and len(model[events]) == 3


def test_terms_and_solvers_move_between_contexts():
    context = z3.Context()
    solver = z3.Solver()
    solver.add(x + 1 == 3)
    moved = solver.translate(context)
    assert moved.check() == z3.sat and moved.model()[x.translate(context)].as_long() == 2
    with pytest.raises(z3.Z3Exception, match="context"):
        moved.add(x > 0)


def test_a_term_is_the_same_after_a_move_there_and_back():
    context = z3.Context()
    a, b = z3.Consts("a b", z3.DeclareSort("Event"))
    for term in (z3.Int("two\nlines") + z3.Int("t@1"), z3.Bool("x"), -z3.IntVal(3), r + x / 2 < 0.5,
                 z3.PbLe([(p, 2), (q, 3)], 4), z3.LinearOrder(a.sort(), 0)(a, b), z3.And(p, True),
                 potools.NoOverlap([potools.Task(x, 1), potools.Task(y, 2)]), a.sort(), x.decl()):
        moved = term.translate(context)
        assert moved.ctx is context and moved.translate(z3.main_ctx()).eq(term)


def test_the_environment_can_ask_for_the_fallback(monkeypatch):
    monkeypatch.delenv("POTOOLS_FALLBACK", raising=False)
    with pytest.raises(z3.Z3Exception):
        z3.Solver().add(x * y == 35)
    monkeypatch.setenv("POTOOLS_FALLBACK", "z3")
    solver = z3.Solver()
    solver.add(x * y == 35, 1 < x, x < y)
    assert solver.check() == z3.sat
    assert solver.model()[x].as_long() == 5
