"""Constraints that are built in code."""

import gc
import itertools
from decimal import Decimal
from fractions import Fraction
from random import Random
from xml.etree import ElementTree

import pytest

import potools
from potools import Bool, Bools, Capacity, Int, Ints, NoOverlap, Real, Solver, Task
from problems import hard_formulas

x, y, z = Ints("x y z")
p, q = Bools("p q")
r = Real("r")


def outcome_of(*formulas):
    solver = Solver()
    solver.add(formulas)
    return solver.check()


def test_values_are_ordinary_python_values():
    outcome = outcome_of(x + y == 7, x - y == 3, y >= 0, x >= 0, 2 * r == 1, p, ~q)
    assert outcome and outcome.status == "sat"
    assert outcome.values == {"x": 5, "y": 2, "r": Fraction(1, 2), "p": True, "q": False}
    assert [type(outcome[each]) for each in (x, r, p)] == [int, Fraction, bool]
    assert (outcome["x"], outcome[x * y + 1], outcome[x < y]) == (5, 11, False)


def test_a_float_is_the_decimal_that_python_prints():
    assert outcome_of(r == 0.1)[r] == Fraction(1, 10)
    assert outcome_of(r == 1e-7)[r] == Fraction(1, 10**7)
    assert outcome_of(x > 1.5, x < 2.5)[x] == 2
    assert not outcome_of(x == 1.5)
    for bad in (float("nan"), float("inf"), "text", None):
        with pytest.raises(potools.Error, match="not a number"):
            r + bad


@pytest.mark.parametrize("number", [Decimal("1.5"), Fraction(3, 2), "1.5"])
def test_an_exact_number_is_not_rounded_to_an_integer(number):
    assert outcome_of(r == number)[r] == Fraction(3, 2)
    for use in (lambda: x < number, lambda: NoOverlap([Task(x, number)])):
        with pytest.raises(potools.Error, match="not an integer"):
            use()


def test_a_model_lists_the_names_of_its_constants():
    outcome = outcome_of(x == 1, p)
    for model in (outcome, outcome.model):
        assert sorted(itertools.islice(model, 3)) == ["p", "x"]
        assert [each in model for each in ("x", x, "y", y, x + 1)] == [True, True, False, False, False]


def test_numbers_have_no_limit():
    assert outcome_of(x == 10**30, y == x + 1)[y] == 10**30 + 1


NAMES = ["", " ", "a b", "a|b", "a\\b", "a\nb", "\0", "(", ";", '"', "and", "true", "1", "-1", "é", "😀",
         "\udc80", "x!0", "a" * 5000]


def test_any_string_is_a_name():
    constants = [Int(name) for name in NAMES]
    outcome = outcome_of(*(constant == at for at, constant in enumerate(constants)))
    assert outcome.values == {name: at for at, name in enumerate(NAMES)}
    assert list(map(str, constants)) == NAMES


@pytest.mark.parametrize("label", NAMES[:-1])
def test_any_string_is_a_label(label):
    solver = Solver(minimal_cores=True)
    solver.add(x > 1, label=label)
    solver.add(y > 1, label="harmless")
    assert {str(each) for each in solver.check(x < 0, y > 5).core} == {label, "x < 0"}


def test_a_core_can_be_searched_for_labels_and_for_formulas():
    solver = Solver()
    solver.add(x > 1, label="large")
    core = solver.check(x < 0).core
    assert [each in core for each in ("large", x < 0, "small", x < 1)] == [True, True, False, False]


def test_a_label_is_not_a_constant():
    solver = Solver()
    solver.add(x == 1, label="p")
    solver.add(~p)
    assert solver.check().values == {"x": 1, "p": False}


def test_a_scope_takes_back_what_was_added():
    solver = Solver()
    solver.add(x > y)
    with solver.scope():
        solver.add(y > x)
        assert solver.check().status == "unsat"
    first = solver.check()
    solver.add(x == first[x] + 5)
    assert solver.check()[x] == first[x] + 5
    with pytest.raises(potools.Error):
        solver.pop()


def test_objectives_count_in_order():
    solver = Solver()
    solver.add(x >= 0, y >= 0, x + 2 * y <= 10, r < 2)
    places = [solver.wish(x > 20, 2.5), solver.maximise(y), solver.minimise(-x), solver.maximise(r)]
    assert places == [0, 1, 2, 3]
    outcome = solver.check()
    assert [each.value for each in outcome.objectives] == [Fraction(5, 2), 5, 0, 2]
    assert outcome.optimal and outcome.objectives[3].only_approached


def test_a_listener_hears_of_better_models_and_may_raise():
    solver = Solver()
    solver.add(x >= 0, x <= 50, potools.Or(x <= 10, x >= 30))
    solver.maximise(x)
    heard = []
    assert solver.check(on_model=lambda model: heard.append(model[x]))[x] == 50
    assert heard == sorted(heard) and heard[-1] == 50
    with pytest.raises(ZeroDivisionError):
        solver.check(on_model=lambda model: 1 // 0)
    assert solver.check()[x] == 50


@pytest.mark.parametrize("seed", range(8))
def test_resources_agree_with_brute_force(seed):
    random = Random(seed)
    lengths, demands = ([random.randint(1, 3) for _ in range(4)] for _ in range(2))
    tasks = [Task(Int(f"t{at}"), lengths[at], demand=demands[at]) for at in range(4)]
    solver = Solver()
    solver.add(Capacity(tasks, 3), NoOverlap(tasks[:2]))
    solver.add(potools.And(task.start >= 0, task.end <= z, z <= 12) for task in tasks)
    solver.minimise(z)

    def fits(starts):
        running = [[at for at in range(4) if 0 <= time - starts[at] < lengths[at]] for time in starts]
        return all(sum(demands[at] for at in each) <= 3 and each[:2] != [0, 1] for each in running)

    outcome = solver.check()
    assert fits([outcome[task.start] for task in tasks])
    assert outcome[z] == min(max(map(sum, zip(starts, lengths)))
                             for starts in itertools.product(range(10), repeat=4) if fits(starts))


def test_an_absent_task_takes_up_nothing():
    outcome = outcome_of(NoOverlap([Task(x, 3), Task(y, 3, present=p)]), x == y)
    assert outcome[p] is False
    with pytest.raises(potools.Error):
        NoOverlap([Task(x, 1.5)])


def test_a_notebook_shows_the_schedule():
    first, second = Int("<first>"), Int("second")
    outcome = outcome_of(NoOverlap([Task(first, 3), Task(second, 2)]), first >= 0, second >= 0)
    assert "<first>" in "".join(ElementTree.fromstring(outcome._repr_svg_()).itertext())
    assert outcome_of(x < x)._repr_svg_() is None


def test_a_refused_formula_leaves_the_solver_as_it_was():
    solver = Solver()
    solver.add(x == 1)
    with pytest.raises(potools.Unsupported, match="product"):
        solver.add(x * y > 1)
    with pytest.raises(potools.Error, match="Boolean"):
        solver.add(x)
    assert solver.check()[x] == 1


def test_an_outcome_without_a_model_says_so():
    solver = Solver()
    solver.add(hard_formulas())
    outcome = solver.check(timeout=0.05)
    assert (outcome.status, outcome.message, outcome.optimal) == ("unknown", "timeout", False)
    with pytest.raises(potools.Error, match="no model"):
        outcome[x]


def test_a_check_that_copies_no_model_still_tells_of_its_objectives():
    solver = Solver()
    for formula in hard_formulas():
        solver.wish(formula)
    outcome = solver.check(timeout=1, with_model=False)
    assert (outcome.status, outcome.model, outcome.optimal) == ("sat", None, False)
    assert outcome.objectives[0].value > 0


def test_smtlib_goes_out_and_comes_back():
    solver = Solver()
    solver.add(Int("a|b") > x, x > 3, label="steps")
    solver.minimise(Int("a|b"))
    copy = Solver()
    copy.add_smtlib(solver.to_smtlib())
    assert copy.check()["a|b"] == 5
    assert copy.check(x < 0).core[0].startswith("steps")


def test_deep_and_shared_terms_are_cheap():
    chain = sum(potools.If(Bool(f"b{at}"), 1, 0) for at in range(3000))
    doubled = p
    for _ in range(200):
        doubled = potools.And(doubled | q, doubled | ~q)
    outcome = outcome_of(chain >= 2999, doubled)
    assert outcome[chain] >= 2999 and outcome[p]
    assert len(str(doubled)) < 10**7 and str(chain).endswith("...")


def test_a_context_lives_as_long_as_anything_uses_it():
    context = potools.Context()
    own = Int("x", context)
    solver = Solver(context=context)
    solver.add(own == 4)
    for misuse in (lambda: own + x, lambda: solver.add(x > 0), lambda: potools.And(own > 0, p)):
        with pytest.raises(potools.Error, match="context"):
            misuse()
    outcome = solver.check()
    context = solver = None
    gc.collect()
    assert outcome[own + 1] == 5
