"""`check --json` of a long spec, worked a share to a core. Only text comes back from each, which is quick to pass."""

import gc
import os
import sys
import threading
from contextlib import suppress
from typing import NamedTuple

from calcreport.engine.calculation import Status
from calcreport.errors import SpecError
from calcreport.pipeline import ReadSpec
from calcreport.progress import listener, tracked
from calcreport.report import overall
from calcreport.results import calcs_json, joined_json

CALCS_A_SHARE = 100  # fewer do not repay a process
_MOST_SHARES, _BATCH = 8, 10
_forked: list[ReadSpec] = []  # a fork inherits it, where an argument would have to be pickled


class _Batch(NamedTuple):
    json: bytes
    status: Status
    is_sound: bool


def checked_json(spec: ReadSpec, strict: bool) -> tuple[bytes, bool]:
    """The JSON, and whether all is well. Raises SpecError."""
    batches = _in_parallel(spec, strict) or [_batch(spec, slice(None), strict)]
    json = joined_json(overall({batch.status for batch in batches}), [batch.json for batch in batches])
    return json, all(batch.is_sound for batch in batches)


def _batch(spec: ReadSpec, calcs: slice, strict: bool) -> _Batch:
    report = spec.work_out("none", calcs)
    return _Batch(calcs_json(report), report.status, report.is_sound(strict))


def _work(spec: ReadSpec, share: slice, strict: bool) -> list[_Batch]:
    """A few at a time, so that each few use the memory of the last."""
    starts = range(share.start, share.stop, _BATCH)
    batches = []
    for start in tracked(starts, len(starts), "Working"):
        batches.append(_batch(spec, slice(start, min(start + _BATCH, share.stop)), strict))
        gc.collect(0)
    return batches


def _in_parallel(spec: ReadSpec, strict: bool) -> list[_Batch] | None:
    """None if that would not help, or if anything goes wrong: working it whole then tells every fault in order."""
    can_fork = sys.platform == "linux" and threading.active_count() == 1
    count = min(len(os.sched_getaffinity(0)), spec.count // CALCS_A_SHARE, _MOST_SHARES) if can_fork else 1
    if count < 2:
        return None
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
    from multiprocessing import get_context

    first, *rest = (slice(spec.count * at // count, spec.count * (at + 1) // count) for at in range(count))
    _forked[:] = [spec]
    gc.freeze()  # so that no collection touches the pages that the forks share
    with suppress(SpecError, OSError, BrokenExecutor), ProcessPoolExecutor(len(rest), get_context("fork")) as pool:
        others = [pool.submit(_work_in_a_fork, share, strict) for share in rest]
        own, theirs = _work(spec, first, strict), [other.result() for other in others]
        return [batch for share in (own, *theirs) for batch in share or ()] if all(theirs) else None
    return None


def _work_in_a_fork(share: slice, strict: bool) -> list[_Batch] | None:
    listener.set(None)
    with suppress(SpecError, KeyboardInterrupt):
        return _work(_forked[0], share, strict)
    return None
