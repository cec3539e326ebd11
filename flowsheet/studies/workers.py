"""Where points are solved: here, in local processes, on a Dask cluster or by a user's executor."""

import logging
import math
import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterable
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future, ProcessPoolExecutor
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from typing import Any, TypeVar

from ...thermo.coolprop import own_the_process
from ...thermo.errors import FlowsheetError, InputError

MAX_JOBS = 61 if sys.platform == "win32" else 512  # Windows waits on at most 63 handles
CONNECTION_TIMEOUT = 10  # seconds
_Value = TypeVar("_Value")


class Workers:
    """An executor that is the user's, to start and to stop. `count` workers are kept busy."""

    def __init__(self, executor: Executor, count: int) -> None:
        self.executor, self.count = executor, count

    def recount(self) -> int:
        """How many there are now: some may join a cluster part-way."""
        return self.count

    def submit(self, task: Callable[[], _Value]) -> Future[_Value]:
        try:
            return self.executor.submit(task)
        except RuntimeError as error:  # it is broken or shut down, which shows like any failure
            failed: Future[_Value] = Future()
            failed.set_exception(error)
            return failed

    def survives(self, error: BaseException) -> bool:
        """Whether the error is the death of a worker that can be replaced."""
        return type(error).__name__ == "KilledWorker"  # Dask's, after it has tried other workers

    def recover(self) -> None:
        """Replace the workers that died."""

    def abandon(self, futures: Iterable[Future[Any]]) -> None:
        for future in futures:
            future.cancel()

    def close(self) -> None:
        pass


class Processes(Workers):
    """Local processes that never outlive the study, even if it is killed."""

    def __init__(self, count: int) -> None:
        self.count = count
        self._start()

    def _start(self) -> None:
        # A fork starts at once and needs no guard in a script, but threads make it unsafe.
        forks = sys.platform == "linux" and threading.active_count() == 1
        context = multiprocessing.get_context("fork" if forks else "spawn")
        self._listener, self._stop = context.Pipe(duplex=False)
        self.executor = ProcessPoolExecutor(self.count, context, _prepare, (self._listener,))

    def survives(self, error: BaseException) -> bool:
        return isinstance(error, BrokenExecutor)

    def recover(self) -> None:
        self.close()
        self._start()
        if self.submit(int).exception():
            raise InputError(
                "The worker processes stop as soon as they start. In a script, call the study "
                'under `if __name__ == "__main__":`, as each worker imports the script.'
            )

    def abandon(self, futures: Iterable[Future[Any]]) -> None:
        """Closing ends them all."""

    def close(self) -> None:
        self._stop.send_bytes(b"")
        self.executor.shutdown()
        self._stop.close()
        self._listener.close()


def _prepare(stop: Connection) -> None:
    from threadpoolctl import threadpool_limits

    def watch() -> None:
        parent = multiprocessing.parent_process()
        assert parent is not None
        wait([stop, parent.sentinel])
        os._exit(0)

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the study to handle
    sys.stdout = sys.stderr  # what a case prints must not be mixed into a study's JSON
    threading.Thread(target=watch, daemon=True).start()
    # The processes already fill the cores. The variable is for libraries that load later.
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    threadpool_limits(1)
    own_the_process()


class Cluster(Workers):
    """The workers of a Dask client, whose scheduler reruns the tasks of one that dies."""

    def __init__(self, client: Any, executor: Executor | None = None, *, is_own: bool) -> None:
        super().__init__(executor or client.get_executor(pure=False), 0)
        self._client, self._is_own, self._counted = client, is_own, -math.inf
        self.recount()
        if not self.count:
            print("Waiting for workers to join the cluster.", file=sys.stderr)

    def recount(self) -> int:
        if time.monotonic() > self._counted + 2:
            with suppress(Exception):  # a lost scheduler shows when its tasks fail
                self.count = sum(self._client.nthreads().values())
            self._counted = time.monotonic()
        return max(self.count, 1)

    def close(self) -> None:
        if self._is_own:
            # If the scheduler has gone, Dask logs a traceback of its attempt to reconnect.
            logger = logging.getLogger("distributed.client")
            was_disabled, logger.disabled = logger.disabled, True
            try:
                self._client.close()
            finally:
                logger.disabled = was_disabled


def _connect(address: str) -> Any:
    try:
        from distributed import Client
        from distributed.comm import get_address_host_port
    except ImportError:
        raise InputError(
            'A scheduler needs Dask. In the clone, run: pip install ".[dask]"'
        ) from None
    try:
        get_address_host_port(address)  # a client is slow to give up on a malformed one
        return Client(address, timeout=CONNECTION_TIMEOUT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"No Dask scheduler answers at '{address}': {error}. Start one with "
            "`dask scheduler`, and give the address that it prints."
        ) from None


def check_workers(jobs: int | None, executor: Any, scheduler: str | None) -> None:
    if jobs is not None and (not isinstance(jobs, int) or not 1 <= jobs <= MAX_JOBS):
        raise InputError(f"jobs = {jobs!r}: give a whole number from 1 to {MAX_JOBS}.")
    given = {"jobs": jobs, "executor": executor, "scheduler": scheduler}
    chosen = [name for name, value in given.items() if value is not None]
    if len(chosen) > 1:
        raise InputError(f"Both {chosen[0]} and {chosen[1]} say where to solve. Keep one.")
    if executor is not None and (not hasattr(executor, "submit") or isinstance(executor, type)):
        raise InputError(f"executor = {executor!r}: give a concurrent.futures executor.")


def start_workers(jobs: int | None, executor: Any, scheduler: str | None) -> Workers | None:
    """None stands for this process."""
    if scheduler is not None:
        return Cluster(_connect(scheduler), is_own=True)
    if hasattr(executor, "nthreads"):  # a Dask client
        return Cluster(executor, is_own=False)
    if hasattr(getattr(executor, "_client", None), "nthreads"):  # or its executor
        return Cluster(executor._client, executor, is_own=False)
    if executor is not None:  # the interface does not say how many workers there are
        return Workers(executor, getattr(executor, "_max_workers", 64))
    return Processes(jobs) if jobs and jobs > 1 else None


def lost(error: BaseException) -> FlowsheetError:
    cause = "their tasks were cancelled, as when a scheduler stops."
    if not isinstance(error, CancelledError):
        cause = f"{type(error).__name__}: {str(error).rstrip('.')}."
    if isinstance(error, ImportError | AttributeError):
        cause += " Each needs the same heatbalance, and whatever the case imports."
    return FlowsheetError(f"The workers could not go on: {cause} Written rows can be resumed.")
