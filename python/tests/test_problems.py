"""Whole problems, size-change graphs and orders on demand."""

import json
import pathlib
import pickle
import subprocess
import sys
from fractions import Fraction
from xml.etree import ElementTree

import pytest

import potools


def json_of(*command):
    return json.loads(subprocess.run([*command, "--json"], capture_output=True).stdout)


@pytest.mark.parametrize("file, options, flags", [
    ("division.trs", {}, []),
    ("division.ari", {"order": "kbo", "level": 0}, ["--order", "kbo", "-O0"]),
    ("division.trs", {"strict": True, "explain": True, "minimal": False}, ["--strict", "--explain"]),
    ("division.trs", {"given": ["e > i", "e > div"]}, ["--given", "e > i", "--given", "e > div"]),
    ("race.smt2", {"timeout": 10, "seed": None}, []),
    ("write-skew.poc", {"explain": True}, ["--explain"])])
def test_a_result_has_the_keys_of_json(file, options, flags):
    result = potools.solve(pathlib.Path("testdata", file), threads=1, **options)
    expected = json_of("po-solve", "--threads", "1", f"testdata/{file}", *flags)
    assert result.as_dict() == expected == {key: getattr(result, key) for key in expected}
    assert bool(result) == (expected["status"] == "sat")
    assert pickle.loads(pickle.dumps(result)).as_dict() == expected


def test_termination_is_proved_and_disproved():
    proof = potools.prove("testdata/division.trs")
    assert proof.as_dict().keys() == json_of("po-prove", "testdata/division.trs").keys()
    assert (proof.answer, proof.version) == ("YES", potools.__version__) and proof.steps
    loop = "(VAR x) (RULES f(x) -> f(f(x)))"
    assert potools.prove(text=loop).answer == "NO"
    assert potools.prove(text=loop, disprove=False).answer == "MAYBE"


def test_models_are_listed_and_counted():
    text, models = "?p | ?q", []
    assert potools.list_models(text=text, take=models.append, format="poc").status == "sat"
    assert sorted((model["p"], model["q"]) for model in models) == [(0, 1), (1, 0), (1, 1)]
    assert potools.solve(text=text, count=True).count == "3"
    potools.list_models(text=text, take=models.append, limit=2)
    potools.list_models(text=text, take=lambda model: models.append(model) or False)
    assert len(models) == 3 + 2 + 1
    assert potools.list_models(text="a > b & b > a", take=models.append).status == "unsat"
    with pytest.raises(ZeroDivisionError):
        potools.list_models(text=text, take=lambda model: 1 / 0)


def test_a_name_gives_a_python_value():
    result = potools.solve(text=":real a, b; :(a = 1/2) & :(b - a = 5/2) & ?p", format="poc")
    assert [result[name] for name in "abp"] == [Fraction(1, 2), 3, True]
    assert sorted(result) == ["a", "b", "p"] and "c" not in result
    assert not hasattr(result, "core")
    with pytest.raises(KeyError):
        result["c"]


def test_a_notebook_shows_the_values():
    result = potools.solve(text=":integer early, late; :(early = 1) & :(late - early = 4)")
    assert "late" in "".join(ElementTree.fromstring(result._repr_svg_()).itertext())
    assert potools.prove("testdata/division.trs")._repr_svg_() is None


@pytest.mark.parametrize("arguments, message", [
    ({"problem": "testdata/nothing.poc"}, "nothing.poc"),
    ({"problem": "mine.poc", "text": "a >\n> b"}, "^mine.poc:[12]:"),
    ({"text": "a > b", "colour": "red"}, "--colour"),
    ({"text": "a > b", "order": "best"}, "best"),
    ({}, "neither")])
def test_bad_input_raises(arguments, message):
    with pytest.raises(potools.Error, match=message):
        potools.solve(**arguments)


def test_size_change_graphs_are_built_in_code():
    m, n, m1, n1 = potools.Ints("m n m1 n1")
    calls = potools.CallBuilder()
    assert calls.add_call("ack", [m, n], "ack", [m1, n1], m > m1) == 1
    assert calls.add_call("ack", [m, n], "ack", [m1, n1], (m1 <= m) & (n1 < n)) == 2
    assert potools.prove(calls).answer == "YES"
    assert potools.solve(calls).ranking
    for sizes in (m == m1, m > m1 + 1, m1 > m, ~(m > m1)):
        with pytest.raises(potools.Error):
            calls.add_call("ack", [m, n], "ack", [m1, n1], sizes)
    calls.add_call("ack", [m, n], "ack", [m1, n1], (n >= n1) | (m > m1))
    assert potools.prove(calls).answer == "NO"


def test_an_orienter_gives_the_order_or_the_conflict():
    orienter = potools.Orienter(strict=True)
    orienter.add_rule(("mult", ("e",), "x"), "x")
    orienter.add_rule(("inv", ("mult", "x", "y")), ("mult", ("inv", "y"), ("inv", "x")))
    assert orienter.check() == "sat"
    assert orienter.result()["inv"] > orienter.result()["mult"]
    orienter.push()
    assert orienter.add_fact("mult > inv") == 1
    assert orienter.check() == "unsat"
    assert (orienter.result().core, orienter.result().facts) == ([2], [1])
    orienter.pop()
    assert orienter.check() == "sat"
    for bad in ((), 3, ("mult", "x"), (("f",), "x")):
        with pytest.raises(potools.Error):
            orienter.add_rule(bad, "x")


@pytest.mark.parametrize("order", ["rpo", "kbo", "poly", "matrix"])
def test_an_order_has_the_shape_of_json(order):
    def shape(value):
        if isinstance(value, dict):
            return {key: shape(each) for key, each in value.items()}
        return list(map(shape, value)) if isinstance(value, list) else type(value)

    orienter = potools.Orienter(order)
    orienter.add_rule(("f", ("g", "x"), "y"), ("g", ("f", "x", "y")))
    assert orienter.check() == "sat"
    whole = potools.solve(text="(VAR x y) (RULES f(g(x), y) -> g(f(x, y)))", order=order).as_dict()
    found = {key: value for key, value in orienter.result().as_dict().items() if value}
    assert shape(found) == shape({key: whole[key] for key in found}) and len(found) > 1


def test_an_orienter_takes_a_deep_term():
    term = "x"
    for _ in range(5 * sys.getrecursionlimit()):
        term = ("s", term)
    orienter = potools.Orienter("kbo")
    orienter.add_rule(term, "x")
    assert orienter.check() == "sat"


def test_importing_loads_no_other_package():
    program = "import sys; known = set(sys.modules); import potools; print(*set(sys.modules) - known)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert {name.partition(".")[0] for name in loaded} - sys.stdlib_module_names == {"potools"}
