"""A long call lets other threads run, and Ctrl-C ends it. bench/python_speed.py measures how soon."""

import os
import signal
import threading
import time

import pytest

import potools
from potools import z3
from problems import hard_formulas, script_of

# Far beyond what any of these may take, so that a fault shows as a failure and not as a hang.
LIMIT = 30


def soon(action):
    timer = threading.Timer(0.2, action)
    timer.start()
    return timer


def expect_interruption(call):
    # A job that a shell has put in the background starts with this signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    start = time.monotonic()
    with pytest.raises(KeyboardInterrupt):
        soon(lambda: os.kill(os.getpid(), signal.SIGINT))
        call()
    assert time.monotonic() - start < LIMIT / 2


def test_ctrl_c_leaves_the_solver_usable():
    solver = potools.Solver()
    x = potools.Int("x")
    solver.add(x == 3)
    with solver.scope():
        solver.add(hard_formulas())
        for _ in range(2):
            expect_interruption(lambda: solver.check(timeout=LIMIT))
    assert solver.check()[x] == 3


def test_ctrl_c_ends_a_check_of_z3():
    solver = z3.Optimize()
    solver.set(timeout=LIMIT * 1000)
    solver.push()
    solver.add(hard_formulas())
    expect_interruption(solver.check)
    solver.pop()
    assert solver.check() == z3.sat


def test_ctrl_c_ends_a_whole_problem():
    text = script_of(hard_formulas())
    expect_interruption(lambda: potools.solve(text=text, timeout=LIMIT))
    assert potools.solve(text="a > b")


def test_another_thread_runs_and_can_only_interrupt():
    solver = potools.Solver()
    solver.add(hard_formulas())
    outcomes = []
    thread = threading.Thread(target=lambda: outcomes.append(solver.check(timeout=LIMIT)))
    thread.start()
    with pytest.raises(potools.Error, match="in the middle of a check"):
        while thread.is_alive():
            solver.statistics()
    while thread.is_alive():
        solver.interrupt()
        thread.join(0.05)
    assert (outcomes[0].status, outcomes[0].message) == ("unknown", "canceled")


def test_should_stop_ends_a_search_or_raises():
    text = script_of(hard_formulas())
    start = time.monotonic()
    assert potools.solve(text=text, timeout=LIMIT, should_stop=lambda: True).status == "unknown"
    with pytest.raises(ZeroDivisionError):
        potools.solve(text=text, timeout=LIMIT, should_stop=lambda: 1 // 0)
    assert time.monotonic() - start < LIMIT / 2
