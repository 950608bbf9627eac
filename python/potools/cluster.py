"""The parts of one problem, or many problems, on a Dask cluster.

Each worker needs potools, but no shared folder: a problem's text travels with its tasks. If a worker is
lost, Dask gives its tasks to the others.
"""

from __future__ import annotations

import os
import pathlib
import threading
import time
import uuid
from contextlib import closing
from fractions import Fraction
from typing import Any, Generator, Iterable, Mapping, NamedTuple, Sequence

from distributed import Client, Event, KilledWorker, as_completed

from .answers import Path, Result, answer, contents_of
from .errors import Error

__all__ = ["prove_each", "solve", "solve_each"]

PARTS_FOR_A_THREAD = 4
SECONDS_BETWEEN_POLLS = 0.2
# Dask gives each task one thread.
DEFAULT_OPTIONS: dict[str, dict[str, object]] = {"solve": {"threads": 1}, "prove": {"disprove": True}}


class Job(NamedTuple):
    command: str
    file: str
    options: Mapping[str, object]


class StopSignal:
    """A worker's view of the event that ends all tasks of one call. Each look at it is a message to the
    scheduler, so it does not look every time that it is asked."""

    def __init__(self, name: str) -> None:
        self._event = Event(name)
        self._next_look = 0.0
        self._is_set = False

    def __call__(self) -> bool:
        if not self._is_set and time.monotonic() >= self._next_look:
            self._is_set = self._event.is_set()
            self._next_look = time.monotonic() + SECONDS_BETWEEN_POLLS
        return self._is_set


def failure(file: str, status: str, message: str) -> dict[str, Any]:
    return {"file": file, "status": status, "message": message}


def work(job: Job, text: bytes, stop: str) -> dict[str, Any]:
    """Runs on a worker."""
    should_stop = StopSignal(stop)
    if should_stop():
        return failure(job.file, "unknown", "it was stopped before it began")
    options = {**DEFAULT_OPTIONS[job.command], **job.options}
    try:
        return answer(job.command, job.file, text, should_stop, options).as_dict()
    except Error as error:
        return failure(job.file, "error", str(error))


def results_of(client: Client, jobs: Sequence[Job], seconds: float | None = None
               ) -> Generator[Result, None, None]:
    """Yields each job's result as it comes. After `seconds`, or on close(), the remaining tasks stop."""
    contents = {file: contents_of(file) for file in {job.file for job in jobs}}
    # Each text is the result of a task, which Dask runs again if its worker is lost. It could not
    # recover data from client.scatter().
    texts = {file: client.submit(bytes, text, pure=False) for file, text in contents.items()}
    name = f"potools-{uuid.uuid4().hex}"
    stop = Event(name, client)
    futures = {client.submit(work, job, texts[job.file], name, key=f"{name}-{at}", priority=-at): job
               for at, job in enumerate(jobs)}
    timer = threading.Timer(seconds or 0, stop.set)
    try:
        if seconds is not None:
            timer.start()
        for future in as_completed(list(futures)):
            try:
                fields = future.result()
            except KilledWorker:
                fields = failure(futures[future].file, "unknown", "each worker that tried it was lost")
            yield Result(fields)
    finally:
        timer.cancel()
        stop.set()
        client.cancel(list(futures))


def magnitude(text: str) -> tuple[int | Fraction, ...]:
    """Orders the values of an objective, such as "-oo", "5 - epsilon" and "7/2"."""
    if text.endswith("oo"):
        return -1 if text.startswith("-") else 1, Fraction(), 0
    number, *rest = text.split()
    return 0, Fraction(number), int(rest[0] + "1") if rest else 0


def badness(result: Result) -> list[tuple[Any, ...]]:
    """Orders the models of one problem, with the best first."""
    if not hasattr(result, "objectives"):
        return [(Fraction(result.cost),)]
    return [tuple(-each if is_maximised else each for each in magnitude(text))
            for text, is_maximised in zip(result.objectives, result.maximised)]


def about_the_whole(result: Result, **changes: object) -> Result:
    """The result of one part, without the keys that are true of that part alone."""
    own = ("part", "bounds", "maximised", "count", "at_least")
    return Result({key: value for key, value in result.as_dict().items() if key not in own} | changes)


def total_count(results: Sequence[Result]) -> Result:
    total = sum(int(getattr(each, "count", getattr(each, "at_least", 0))) for each in results)
    open_part = next((each for each in results if not hasattr(each, "count")), None)
    if open_part is not None:
        return about_the_whole(open_part, at_least=str(total))
    return about_the_whole(max(results, key=bool), count=str(total), answer=str(total))


def combined(results: Sequence[Result]) -> Result:
    """The answer for a problem, from those for all its parts."""
    open_parts = [each for each in results if each.status == "unknown"]
    models = [each for each in results if each]
    if not models:
        return about_the_whole((open_parts or results)[0])
    is_proved = not open_parts and all(each.optimal for each in models)
    return about_the_whole(min(models, key=badness), optimal=is_proved)


def solve(client: Client, problem: Path, *, parts: int | None = None, timeout: float | None = None,
          **options: object) -> Result:
    """Splits a problem as --part does, and answers as potools.solve() does.

    It stops at the first model. With wishes or objectives it takes the best of the parts' optima, and
    with count=True the sum of their counts. By default there are four parts for each thread of the
    cluster. `timeout` is in seconds, for the whole; at that limit the result is the best so far."""
    if parts is None:
        parts = PARTS_FOR_A_THREAD * max(1, sum(client.nthreads().values()))
    if parts < 1:
        raise Error("there must be at least one part")
    jobs = [Job("solve", os.fspath(problem), {**options, "part": f"{number}/{parts}"})
            for number in range(1, parts + 1)]
    finished = []
    with closing(results_of(client, jobs, timeout)) as results:
        for result in results:
            if result.status == "error":
                raise Error(result.message)
            if result and not hasattr(result, "optimal") and not options.get("count"):
                return about_the_whole(result)
            finished.append(result)
    return total_count(finished) if options.get("count") else combined(finished)


def answer_each(client: Client, command: str, problems: Path | Iterable[Path],
                options: Mapping[str, object]) -> Generator[Result, None, None]:
    if isinstance(problems, (str, os.PathLike)):
        folder = pathlib.Path(problems)
        if not folder.is_dir():
            raise Error(f"{folder} is not a folder")
        problems = sorted(path for path in folder.rglob("*") if path.is_file() and not any(
            name.startswith(".") for name in path.relative_to(folder).parts))
    return results_of(client, [Job(command, os.fspath(each), options) for each in problems])


def solve_each(client: Client, problems: Path | Iterable[Path], **options: object
               ) -> Generator[Result, None, None]:
    """Yields potools.solve() of each file as it finishes; a result's `file` tells which it is.

    `problems` is a folder or a collection of files. Bad input gives the status "error" and a `message`.
    Closing the generator stops the rest."""
    return answer_each(client, "solve", problems, options)


def prove_each(client: Client, problems: Path | Iterable[Path], **options: object
               ) -> Generator[Result, None, None]:
    """Like solve_each(), with potools.prove()."""
    return answer_each(client, "prove", problems, options)
