"""Runs the chunks of a search on threads or on a user's executor, a bounded number at a time."""

from __future__ import annotations

import queue
import threading
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any

from ._plan import Chunk, Found

_POLL_SECONDS = 0.1


def _submitter(executor: Any) -> tuple[Callable[..., Any], Callable[[], int]]:
    """Return a function that submits a task, and one that tells how many to keep in flight."""
    if hasattr(executor, "scheduler_info"):  # A Dask client, whose workers come and go.
        return partial(executor.submit, _call, pure=False), lambda: 4 * max(sum(executor.nthreads().values()), 1)
    if not hasattr(executor, "submit"):
        raise TypeError(f"executor must be a concurrent.futures executor or a Dask client, not {executor!r}")
    return executor.submit, lambda: 4 * getattr(executor, "_max_workers", 16)


def _call(task: Callable[[], Any]) -> Any:
    return task()


def run_chunks(
    chunks: Iterable[tuple[int, Chunk]],
    threads: int,
    executor: Any,
    deadline: float,
    report: Callable[[int, Chunk, Found], None],
    tick: Callable[[], None] = lambda: None,
) -> bool:
    """Call ``report`` for each finished chunk, and return whether all finished before the deadline."""
    stop = threading.Event()
    pool = ThreadPoolExecutor(threads) if executor is None else None
    submit, capacity = _submitter(pool or executor)
    is_local = isinstance(pool or executor, ThreadPoolExecutor)
    finished: queue.SimpleQueue = queue.SimpleQueue()
    running: dict = {}
    waiting, room, checked = iter(chunks), capacity(), time.monotonic()
    upcoming = next(waiting, None)
    try:
        while upcoming or running:
            tick()
            if (now := time.monotonic()) >= deadline:
                return False
            if now > checked + 5:
                room, checked = capacity(), now
            if upcoming and len(running) < room and finished.empty():
                work = upcoming[1].prepare()
                if work.task is not None:
                    future = submit(partial(work.task, stop.is_set) if is_local else work.task)
                    running[future] = *upcoming, work
                    future.add_done_callback(finished.put)
                elif (found := work.finish(deadline - time.monotonic())) is None:
                    return False
                else:
                    report(*upcoming, found)
                upcoming = next(waiting, None)
                continue
            try:
                future = finished.get(timeout=min(_POLL_SECONDS, deadline - now))
            except queue.Empty:
                continue
            number, chunk, work = running.pop(future)
            report(number, chunk, work.finish(future.result()))
        return True
    finally:
        stop.set()
        for future in running:
            future.cancel()
        if pool:
            pool.shutdown()
