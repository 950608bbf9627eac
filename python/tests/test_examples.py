"""The examples, and the Python in the documents."""

import doctest
import json
import pathlib
import re
import subprocess
import sys
from xml.etree import ElementTree

import pytest

EXAMPLES = pathlib.Path("examples/python")


def run(example, *arguments):
    command = [sys.executable, EXAMPLES / example, *arguments]
    finished = subprocess.run(command, capture_output=True, text=True)
    return finished.returncode, (finished.stdout + finished.stderr).rstrip().splitlines()


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_documents_are_true(page):
    sessions = re.findall(r"(?ms)^```pycon\n(.*?)^```", pathlib.Path(page).read_text())
    test = doctest.DocTestParser().get_doctest("\n".join(sessions), {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert failed == 0 and attempted > 0


def test_a_spreadsheet_becomes_a_schedule_and_a_chart(tmp_path):
    status, lines = run("schedule.py", EXAMPLES / "tasks.csv", tmp_path / "chart.svg")
    assert (status, lines[0], len(lines)) == (0, "14 days", 10)
    assert "Plaster, then dry" in "".join(ElementTree.parse(tmp_path / "chart.svg").getroot().itertext())

    (tmp_path / "loop.csv").write_text("Task;Days;After;Crew\nhen;1;egg;\negg;1;hen;\nfox;1;hen;\n")
    status, lines = run("schedule.py", tmp_path / "loop.csv")
    assert (status, sorted(lines[1:])) == (1, ["  egg comes after hen", "  hen comes after egg"])


def test_the_fewest_edges_break_the_cycles_of_a_graph():
    pytest.importorskip("pydot")
    status, lines = run("break_cycles.py", EXAMPLES / "modules.dot")
    assert (status, lines[0], len(lines)) == (0, "Remove 3 of 12 edges", 4)


def test_a_history_gets_a_verdict_and_its_conflict(tmp_path):
    assert run("serializable.py", EXAMPLES / "history.json") == (1, [
        "not serializable:", "  alice leaves reads bob from rota", "  bob leaves reads alice from rota"])
    history = json.loads((EXAMPLES / "history.json").read_text())
    del history[2]
    (tmp_path / "history.json").write_text(json.dumps(history))
    assert run("serializable.py", tmp_path / "history.json") == (
        0, ["serializable: rota, alice leaves, audit"])
