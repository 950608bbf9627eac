"""potools.cluster, on a cluster of this machine that listens on the loopback address alone."""

import itertools
import os
import shutil
import signal
import threading
import time

import pytest

import potools
from problems import hard_formulas, script_of

distributed = pytest.importorskip("distributed")
cluster = pytest.importorskip("potools.cluster")


@pytest.fixture(scope="module")
def client():
    # Even without a dashboard, each process would serve its status on every interface.
    loopback = "127.0.0.1:0"
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1",
                                  dashboard_address=loopback, worker_dashboard_address=loopback,
                                  scheduler_kwargs={"dashboard": False}) as local:
        with distributed.Client(local) as connected:
            yield connected


@pytest.fixture
def saved(tmp_path):
    def save(text, name="problem.poc"):
        (tmp_path / name).write_text(text)
        return tmp_path / name
    return save


def machine(objectives=""):
    """Four tasks on one machine."""
    lengths = dict(zip("abcd", (3, 1, 4, 2)))
    lines = [f":({task} >= 0) & :(end - {task} >= {length}) & :(end <= 12)"
             for task, length in lengths.items()]
    lines += [f":({b} - {a} >= {lengths[a]}) | :({a} - {b} >= {lengths[b]})"
              for a, b in itertools.combinations(lengths, 2)]
    return "\n".join([":integer a, b, c, d, end", *lines, objectives])


def wait_until_idle(client):
    """Each worker has one thread, so these run only once it has stopped its search."""
    client.gather([client.submit(os.getpid, workers=[address], pure=False)
                   for address in client.nthreads()])


def test_there_is_a_model_exactly_if_a_part_has_one(client, saved):
    found = cluster.solve(client, saved(machine()))
    assert found.status == "sat" and found["end"] >= 10 and not hasattr(found, "part")
    assert cluster.solve(client, saved(machine(":(end <= 9)")), parts=5).status == "unsat"


@pytest.mark.parametrize("objectives", [
    ":minimise end; :maximise b", ":maximise a; :minimise d",
    ":wish 2: a > b; :wish 3: b > a; :wish c > a"])
def test_the_optimum_is_the_best_of_the_parts(client, saved, objectives):
    problem = saved(machine(objectives))
    found, expected = cluster.solve(client, problem, parts=7), potools.solve(problem)
    assert found.optimal and found.cost == expected.cost
    assert found.as_dict().get("objectives") == expected.as_dict().get("objectives")


def test_the_values_of_objectives_are_ordered():
    values = ["-oo", "-7/2", "5 - epsilon", "5", "5 + epsilon", "11", "oo"]
    assert sorted(reversed(values), key=cluster.magnitude) == values


def test_counts_add_up(client, saved):
    assert cluster.solve(client, saved(machine()), count=True).count == "24"


def test_the_first_model_stops_the_other_parts(client, saved):
    easy = potools.Bool("easy")
    problem = saved(script_of([easy | formula for formula in hard_formulas()]), "problem.smt2")
    start = time.monotonic()
    assert cluster.solve(client, problem, parts=2, level=0, timeout=100)["easy"]
    wait_until_idle(client)
    assert time.monotonic() - start < 50


def test_the_time_limit_is_for_the_whole(client, saved):
    problem = saved(script_of(hard_formulas()), "hard.smt2")
    assert cluster.solve(client, problem, timeout=0.5).status == "unknown"
    wait_until_idle(client)


def test_bad_input_raises(client, saved):
    with pytest.raises(potools.Error, match="problem.poc:1"):
        cluster.solve(client, saved("a > > b"))
    with pytest.raises(potools.Error, match="missing.poc"):
        cluster.solve(client, "missing.poc")


def test_each_problem_of_a_folder_is_answered(client, saved, tmp_path):
    shutil.copy("testdata/division.trs", tmp_path)
    saved("(VAR x) (RULES f(x) -> f(f(x)))", "loop.trs")
    saved("(RULES", "broken.trs")
    answers = {os.path.basename(each.file): getattr(each, "answer", each.status)
               for each in cluster.prove_each(client, tmp_path)}
    assert answers == {"division.trs": "YES", "loop.trs": "NO", "broken.trs": "error"}
    assert [each.answer for each in cluster.solve_each(client, [tmp_path / "loop.trs"])] == ["MAYBE"]


def test_the_tasks_of_a_lost_worker_are_done_again(client, saved):
    slow = [saved(script_of(hard_formulas()), f"slow{at}.smt2") for at in range(2)]
    address, process = next(iter(client.run(os.getpid).items()))

    def kill_once_it_works():
        while not any(str(key).startswith("potools") for key in client.processing()[address]):
            time.sleep(0.02)
        os.kill(process, signal.SIGKILL)

    killer = threading.Thread(target=kill_once_it_works, daemon=True)
    killer.start()
    results = list(cluster.solve_each(client, slow, timeout=1))
    killer.join(0)
    assert not killer.is_alive() and process not in client.run(os.getpid).values()
    assert sorted(each.file for each in results) == list(map(str, slow))
    assert all("time" in each.message for each in results)
