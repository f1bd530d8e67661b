"""A progress bar on standard error, shown only on a terminal and only after a short delay."""

import os
import shutil
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, TextIO

from calcreport.cli.terminal import printable
from calcreport.progress import listener

DELAY_SECONDS = 0.5
_REDRAW_SECONDS = 0.1
_BAR_WIDTH = 30


class ProgressBar:
    """A one-line bar that is redrawn in place. With nested loops, it tracks the outermost that has several items."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self._next_draw = time.monotonic() + DELAY_SECONDS
        self._drawn_width = 0
        self._is_tracking = False

    def track(self, items: Iterable[Any], total: int, label: str) -> Iterator[Any]:
        if self._is_tracking or total < 2:
            yield from items
            return
        self._is_tracking = True
        try:
            for done, item in enumerate(items):
                self._draw(label, done, total)
                yield item
        finally:
            self._is_tracking = False
            self.erase()

    def _draw(self, label: str, done: int, total: int) -> None:
        if time.monotonic() < self._next_draw:
            return
        self._next_draw = time.monotonic() + _REDRAW_SECONDS
        filled = min(_BAR_WIDTH, _BAR_WIDTH * done // total)
        line = f"{printable(label)} {done}/{total} [{'#' * filled}{'-' * (_BAR_WIDTH - filled)}]"
        # A line that wraps could not be overwritten.
        line = line[: shutil.get_terminal_size().columns - 1]
        self._write(f"\r{line.ljust(self._drawn_width)}")
        self._drawn_width = max(self._drawn_width, len(line))

    def erase(self) -> None:
        if self._drawn_width:
            self._write(f"\r{' ' * self._drawn_width}\r")
            self._drawn_width = 0

    def _write(self, text: str) -> None:
        self._stream.write(text)
        self._stream.flush()


@contextmanager
def show_progress() -> Iterator[ProgressBar]:
    bar = ProgressBar(sys.stderr)
    on_terminal = sys.stderr is not None and sys.stderr.isatty() and os.environ.get("TERM") != "dumb"
    token = listener.set(bar.track if on_terminal else None)
    try:
        yield bar
    finally:
        bar.erase()
        listener.reset(token)
