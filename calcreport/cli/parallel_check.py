"""`check --json`, with a long spec divided among the cores. Workers return only JSON text, which is quick to pass."""

import gc
from contextlib import suppress
from typing import NamedTuple

from calcreport.engine.calculation import Status
from calcreport.errors import SpecError
from calcreport.pipeline import PreparedSpec
from calcreport.progress import listener, tracked
from calcreport.report import overall
from calcreport.results import calcs_json, joined_json

MIN_CALCS_PER_PROCESS = 100  # fewer do not repay the cost of starting it
_MAX_PROCESSES = 8
_BATCH_SIZE = 10
_inherited_spec: list[PreparedSpec] = []  # a fork inherits it, whereas an argument would have to be pickled


class _Batch(NamedTuple):
    json: bytes
    status: Status
    is_sound: bool


def check_to_json(spec: PreparedSpec, strict: bool) -> tuple[bytes, bool]:
    """Calculate a spec, and return its JSON and whether the exit status should be 0. Raises SpecError."""
    batches = _check_in_parallel(spec, strict) or [_check_batch(spec, slice(None), strict)]
    json = joined_json(overall({batch.status for batch in batches}), [batch.json for batch in batches])
    return json, all(batch.is_sound for batch in batches)


def _check_batch(spec: PreparedSpec, calcs: slice, strict: bool) -> _Batch:
    report = spec.calculate("none", calcs)
    return _Batch(calcs_json(report), report.status, report.is_sound(strict))


def _check_chunk(spec: PreparedSpec, chunk: slice, strict: bool) -> list[_Batch]:
    """Calculate one process's calcs in small batches, so that each batch reuses the memory of the last."""
    starts = range(chunk.start, chunk.stop, _BATCH_SIZE)
    batches = []
    for start in tracked(starts, len(starts), "Calculating"):
        batches.append(_check_batch(spec, slice(start, min(start + _BATCH_SIZE, chunk.stop)), strict))
        gc.collect(0)
    return batches


def _check_chunk_in_fork(chunk: slice, strict: bool) -> list[_Batch]:
    listener.set(None)  # only the parent draws the progress bar
    return _check_chunk(_inherited_spec[0], chunk, strict)


def _check_in_parallel(spec: PreparedSpec, strict: bool) -> list[_Batch] | None:
    """Calculate a spec in this process and its forks. Return None if that would not help or if anything fails.

    The caller then calculates the whole spec itself, which reports every error in order.
    """
    if spec.count < 2 * MIN_CALCS_PER_PROCESS:
        return None
    from calcreport.parallel.pool import Pool
    from calcreport.parallel.worker import WorkerError, can_fork, usable_cores

    count = min(usable_cores(), spec.count // MIN_CALCS_PER_PROCESS, _MAX_PROCESSES)
    if count < 2 or not can_fork():
        return None
    first, *rest = (slice(spec.count * at // count, spec.count * (at + 1) // count) for at in range(count))
    _inherited_spec[:] = [spec]
    gc.freeze()  # so that no collection touches the memory pages that the forks share
    with suppress(SpecError, WorkerError), Pool.forked(len(rest)) as pool:
        futures = [pool.submit(f"{__name__}:{_check_chunk_in_fork.__name__}", chunk, strict) for chunk in rest]
        return _check_chunk(spec, first, strict) + [batch for future in futures for batch in future.result()]
    return None
