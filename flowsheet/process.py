"""Settings of the whole process, which are changed only while a calculation runs."""

import gc
from collections.abc import Callable, Iterator
from contextlib import ExitStack, _GeneratorContextManager, contextmanager
from functools import cache
from threading import Lock
from typing import Any

_YOUNG = 50_000  # new objects between collections: more than a pass over 1,000 units makes


def _shared(setting: Callable[[], Any]) -> Callable[[], _GeneratorContextManager[None]]:
    """The first thread to enter makes the setting, and the last to leave takes it back."""
    lock, held, inside = Lock(), ExitStack(), 0

    @contextmanager
    def hold() -> Iterator[None]:
        nonlocal inside
        with lock:
            if not inside:
                held.enter_context(setting())
            inside += 1
        try:
            yield
        finally:
            with lock:
                inside -= 1
                if not inside:
                    held.close()

    return hold


@cache
def _libraries() -> Any:
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()


@_shared
def one_thread() -> Any:
    """Our matrices gain nothing from more, and on a busy machine threads wait for each other."""
    return _libraries().limit(limits=1, user_api="blas")


@_shared
@contextmanager
def seldom_collected() -> Iterator[None]:
    """Each pass frees the one before it, so the garbage collector would search them in vain."""
    young, *older = gc.get_threshold()
    gc.set_threshold(young and max(young, _YOUNG), *older)  # 0 stands for never
    try:
        yield
    finally:
        gc.set_threshold(young, *older)
