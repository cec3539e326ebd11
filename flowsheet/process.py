"""Settings of the whole process, which are changed only while a calculation runs."""

import gc
from collections.abc import Callable
from contextlib import ContextDecorator
from functools import cache, partial
from threading import Lock
from typing import Any

_YOUNG = 50_000  # new objects between collections: more than a pass over 1,000 units makes


class _Setting(ContextDecorator):
    """The first thread to enter makes the setting, and the last to leave takes it back.

    `make` makes it, and returns the function that undoes it.
    """

    def __init__(self, make: Callable[[], Callable[[], object]]) -> None:
        self._make, self._lock, self._inside = make, Lock(), 0

    def __enter__(self) -> None:
        with self._lock:
            if not self._inside:
                self._undo = self._make()
            self._inside += 1

    def __exit__(self, *exception: object) -> None:
        with self._lock:
            self._inside -= 1
            if not self._inside:
                self._undo()


@cache
def _libraries() -> Any:
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()


@_Setting
def one_thread() -> Any:
    """Our matrices gain nothing from more, and on a busy machine threads wait for each other."""
    return _libraries().limit(limits=1, user_api="blas").restore_original_limits


@_Setting
def seldom_collected() -> Callable[[], None]:
    """Each pass frees the one before it, so the garbage collector would search them in vain."""
    young, *older = gc.get_threshold()
    gc.set_threshold(young and max(young, _YOUNG), *older)  # 0 stands for never
    return partial(gc.set_threshold, young, *older)
