"""Garbage collector settings for commands that calculate a whole spec."""

import atexit
import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def infrequent_gc() -> Iterator[None]:
    """Collect garbage rarely. Nearly every object that these commands create lives until they exit."""
    thresholds = gc.get_threshold()
    gc.set_threshold(1_000_000)
    atexit.register(gc.freeze)  # skips the final collection at exit
    try:
        yield
    finally:
        gc.freeze()  # with unfreeze, this marks every object as old, so that no collection is due at once
        gc.unfreeze()
        gc.set_threshold(*thresholds)
