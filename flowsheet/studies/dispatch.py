"""Handing points to workers in batches, and surviving the death of a worker."""

import time
from collections import deque
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from itertools import islice
from typing import TypeAlias

from ...thermo.errors import FlowsheetError
from .points import Point, Row
from .solving import PATIENCE, Batch, Job, Solved
from .workers import Workers, lost

LARGEST_BATCH = 128
DIED = "The worker died while it solved this point, as by a crash or for lack of memory."

Numbered: TypeAlias = tuple[int, Point]
Batches: TypeAlias = Generator[tuple[list[Numbered], Solved], None, None]


def solve_here(job: Job, points: Iterator[Numbered]) -> Batches:
    for number, point in points:
        yield [(number, point)], Batch(job, [point])()


def solve_on(
    workers: Workers, job: Job, points: Iterator[Numbered], may_advance: Callable[[], bool]
) -> Batches:
    """Batches as they finish. Few are under way at once, so memory does not grow with the study."""
    running: dict[Future[Solved], list[Numbered]] = {}
    returned: deque[Numbered] = deque()  # handed back by a batch that took too long
    suspects: deque[Numbered] = deque()  # under way when a worker died
    size, finished, began, died = 1, 0, time.monotonic(), False

    def submit(batch: list[Numbered]) -> None:
        running[workers.submit(Batch(job, [point for _, point in batch]))] = batch

    try:
        while True:
            if died and not running:
                workers.recover()
                died = False
            alone = bool(suspects) and not running
            if alone:  # so that the point that kills its worker takes no other with it
                submit([suspects.popleft()])
            while not alone and not suspects and len(running) < 2 * workers.count:
                batch = [returned.popleft() for _ in range(min(size, len(returned)))]
                if not batch and (may_advance() or not running):
                    batch = list(islice(points, size))
                if not batch:
                    break
                submit(batch)
            if not running:
                return
            # Without a timeout, Ctrl-C would not end the wait on Windows.
            while not (done := wait(running, 1.0, FIRST_COMPLETED).done):
                pass
            for future in done:
                batch = running.pop(future)
                try:
                    solved = future.result()
                except FlowsheetError:
                    raise
                except Exception as error:
                    if not workers.survives(error):
                        raise lost(error) from error
                    died = True
                    if alone:
                        yield batch, Solved([Row(False, DIED, {})], {})
                    else:
                        suspects += batch
                    continue
                count = len(solved.rows)
                returned += batch[count:]
                finished += count
                # Long enough to hide the cost of sending it, and well within a worker's patience.
                pace = finished / workers.count / max(time.monotonic() - began, 1e-3)
                size = max(1, min(int(0.4 * PATIENCE * pace), 2 * size, LARGEST_BATCH))
                yield batch[:count], solved
    finally:
        workers.abandon(running)
