"""Problems that several tests need."""

from random import Random

import potools


def hard_formulas():
    """Random clauses of three literals, too many to have a model and too few to refute."""
    random = Random(1)
    booleans = [potools.Bool(f"hard{at}") for at in range(700)]
    return [potools.Or([each if random.random() < 0.5 else ~each for each in random.sample(booleans, 3)])
            for _ in range(3500)]


def script_of(formulas):
    solver = potools.Solver()
    solver.add(formulas)
    return solver.to_smtlib()
