"""Garbage collection for a command that works a whole spec."""

import atexit
import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def seldom_collecting() -> Iterator[None]:
    """Nearly all that such a command makes lives to its end, so looking for garbage only takes time."""
    thresholds = gc.get_threshold()
    gc.set_threshold(1_000_000)
    atexit.register(gc.freeze)  # or Python looks once more on leaving
    try:
        yield
    finally:
        gc.freeze()  # which counts it all as old, so that no collection falls due at once
        gc.unfreeze()
        gc.set_threshold(*thresholds)
