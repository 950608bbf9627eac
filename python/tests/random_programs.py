"""Seeded random z3py programs. They keep to what releases 4.8 to 5.1 of z3py agree on.

usage: random_programs.py FIRST_SEED COUNT    Prints what each observes, as a line of JSON."""

import json
import operator
import sys
from fractions import Fraction
from random import Random

import z3

COMPARISONS = [operator.lt, operator.le, operator.gt, operator.ge, operator.eq, operator.ne]


class Program:
    def __init__(self, seed):
        self.random = Random(seed)
        self.integers = z3.Ints("x y z w")
        self.reals = z3.Reals("r s t")
        self.booleans = z3.Bools("p q u")
        self.optimises = seed % 2 == 1
        self.solver = z3.Optimize() if self.optimises else z3.Solver()
        self.solver.add([z3.And(each >= -6, each <= 6) for each in self.integers])
        self.levels = [[]]
        self.tracked = {}
        self.log = []

    def pick(self, *makers):
        return self.random.choice(makers)()

    def number(self):
        return self.random.randint(-5, 5)

    def several(self, make, depth):
        return [make(depth - 1) for _ in range(self.random.randint(2, 4))]

    def term(self, depth):
        if depth <= 0:
            return self.random.choice(self.integers)
        below = self.term(self.random.randrange(depth))
        divisor = self.random.choice([2, 3, -2])
        return self.pick(
            lambda: below + self.term(depth - 1), lambda: below - self.term(depth - 1), lambda: -below,
            lambda: self.number() - below, lambda: self.number() * below, lambda: below + self.number(),
            lambda: below / divisor, lambda: below % divisor,
            lambda: z3.Sum(self.several(self.term, depth)),
            lambda: z3.If(self.formula(depth - 1), below, self.number()),
            lambda: below + self.random.choice(self.booleans))

    def atom(self, depth):
        compare = self.random.choice(COMPARISONS)
        first, second = self.random.sample(self.reals, 2)
        return self.pick(
            lambda: self.random.choice(self.booleans),
            lambda: compare(self.term(depth), self.term(depth)),
            lambda: compare(self.term(depth), self.number()),
            lambda: compare(first - second, self.number() / 10),
            lambda: compare(first + z3.Q(self.number(), 3), second))

    def formula(self, depth):
        if depth <= 0:
            return self.atom(0)
        parts = self.several(self.formula, depth)
        weighted = [(part, self.random.randint(2, 4)) for part in parts]
        bound = self.random.randint(1, 5)
        return self.pick(
            lambda: self.atom(depth), lambda: self.atom(depth), lambda: z3.Not(parts[0]),
            lambda: z3.And(parts), lambda: z3.Or(*parts), lambda: z3.Implies(*parts[:2]),
            lambda: z3.Xor(*parts[:2]), lambda: parts[0] == parts[1], lambda: z3.If(*(parts * 2)[:3]),
            lambda: z3.Distinct(self.several(self.term, depth)),
            lambda: self.random.choice([z3.AtMost, z3.AtLeast])(*parts, bound % 3),
            lambda: self.random.choice([z3.PbLe, z3.PbGe, z3.PbEq])(weighted, bound))

    def add(self):
        formula = self.formula(2)
        self.solver.add(formula)
        self.levels[-1].append(formula)

    def track(self):
        name, formula = f"track{len(self.tracked)}", self.formula(1)
        self.solver.assert_and_track(formula, name)
        self.tracked[name] = formula
        self.levels[-1].append(formula)

    def push(self):
        self.solver.push()
        self.levels.append([])

    def pop(self):
        if len(self.levels) > 1:
            self.solver.pop()
            self.levels.pop()

    def check(self):
        assumptions = [] if self.optimises else [
            self.pick(lambda: each, lambda: z3.Not(each)) for each in self.booleans[:self.number() % 3]]
        verdict = self.solver.check(*assumptions)
        self.log.append(str(verdict))
        formulas = [formula for level in self.levels for formula in level]
        if verdict == z3.sat:
            model = self.solver.model()
            assert all(z3.is_true(model.eval(each, True)) for each in formulas + assumptions)
        elif self.tracked:
            tracked = list(map(id, self.tracked.values()))
            other = z3.Solver()
            other.add(list(self.solver.assertions())[:len(self.integers)])
            other.add([each for each in formulas if id(each) not in tracked])
            assert other.check([self.tracked.get(str(each), each)
                                for each in self.solver.unsat_core()]) == z3.unsat
        return verdict

    def optimise(self):
        self.push()
        if self.random.random() < 0.5:
            wishes = [self.solver.add_soft(self.formula(1), self.random.randint(1, 4)) for _ in range(4)]
            objective = wishes[0]
        else:
            objective = self.random.choice([self.solver.minimize, self.solver.maximize])(self.term(2))
        if self.check() == z3.sat:
            self.log.append(str(Fraction(objective.value().as_string())))
        self.pop()

    def evaluate(self):
        term = self.term(1)
        values = [(each, z3.IntVal(self.number())) for each in self.integers]
        values += [(each, z3.RealVal(self.number())) for each in self.reals]
        values += [(each, z3.BoolVal(self.number() > 0)) for each in self.booleans]
        for each in (term, self.atom(1)):
            self.log.append(str(z3.simplify(z3.substitute(each, *values))))

    def misuse(self):
        term, formula = self.term(1), self.atom(1)
        try:
            self.pick(
                lambda: self.solver.add(term), lambda: z3.And(formula, term), lambda: z3.Not(term),
                lambda: z3.If(term, 1, 2), lambda: bool(term < 1), lambda: self.reals[0] % 2,
                lambda: z3.Implies(formula, 3), lambda: z3.Solver().pop(), lambda: z3.Solver().model(),
                lambda: z3.AtMost(formula, term, 1), lambda: z3.Distinct(1, 2), lambda: term // 2,
                lambda: formula < formula, lambda: z3.RealVal("1/2").as_long(), lambda: term.as_long(),
                lambda: z3.ToReal(self.reals[0]), lambda: z3.ToInt(term), lambda: bool(term == term))
            self.log.append("no error")
        except Exception as error:
            self.log.append("Z3Exception" if isinstance(error, z3.Z3Exception) else type(error).__name__)

    def run(self):
        special = self.optimise if self.optimises else self.track
        for _ in range(12):
            self.pick(self.add, self.add, self.push, self.pop, self.check, special, special,
                      self.evaluate, self.misuse)
        self.check()
        return self.log


if __name__ == "__main__":
    first, count = map(int, sys.argv[1:])
    for seed in range(first, first + count):
        print(json.dumps([seed, Program(seed).run()]), flush=True)
