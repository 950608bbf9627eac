"""Constraints on tasks that share a machine or a capacity."""

from __future__ import annotations

from typing import Iterable, NamedTuple

from .objects import ArithRef, BoolRef, Context, ExprRef, context_of


class Task(NamedTuple):
    """Something that takes up a resource from `start` until just before `start + length`."""

    start: ArithRef | int
    length: ArithRef | int
    present: BoolRef | bool = True
    """A task that is not present takes up nothing."""
    demand: ArithRef | int = 1
    """How much of a Capacity it takes."""

    @property
    def end(self) -> ArithRef | int:
        return self.start + self.length


def whole(value: object, ctx: Context) -> ExprRef:
    """A float becomes a real, which the library refuses, and is not rounded."""
    term: ExprRef = (ctx.reals if isinstance(value, float) else ctx.integers).cast(value)
    return term


def operands_of(task: Task, ctx: Context) -> list[ExprRef]:
    return [whole(task.start, ctx), whole(task.length, ctx), ctx.formula(task.present),
            whole(task.demand, ctx)]


def NoOverlap(tasks: Iterable[Task]) -> BoolRef:
    """No two of the tasks that are present run at the same time."""
    tasks = list(tasks)
    ctx = context_of(field for task in tasks for field in task)
    return ctx.connect("no-overlap", [each for task in tasks for each in operands_of(task, ctx)[:3]])


def Capacity(tasks: Iterable[Task], limit: ArithRef | int) -> BoolRef:
    """At no time do the running tasks that are present demand more than `limit`."""
    tasks = list(tasks)
    ctx = context_of([limit, *(field for task in tasks for field in task)])
    operands = [each for task in tasks for each in operands_of(task, ctx)]
    return ctx.connect("capacity", [whole(limit, ctx), *operands])
