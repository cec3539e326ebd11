"""What one solve remembers of the states that it has met, as from pass to pass they change little.

Nothing outlives the solve, so no answer depends on what was calculated before it.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

LIMIT = 50_000  # entries, after which it starts again


class _Forgetful(dict[Any, Any]):
    def __setitem__(self, key: Any, value: Any) -> None:
        pass


class _Memory(threading.local):
    known: dict[Any, Any] = _Forgetful()


memory = _Memory()


@contextmanager
def remembering() -> Iterator[None]:
    """Keep what is put in `memory.known` until the block ends."""
    outer, memory.known = memory.known, {}
    try:
        yield
    finally:
        memory.known = outer
