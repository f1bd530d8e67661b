"""Temporary folders that Fontconfig can load fonts from."""

import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import suppress


def make_temp_folder(prefix: str) -> str:
    """Create a temporary folder, with an ASCII path if possible, and return the path.

    WeasyPrint passes a font's path to Fontconfig once in UTF-8 and once in the locale's encoding. Where the two differ,
    as under cp1252 for a user whose name has an accent, the font is not found.
    """
    for parent in _candidate_parents():
        if parent and parent.isascii():
            with suppress(OSError):
                return tempfile.mkdtemp(prefix=prefix, dir=parent)
    return tempfile.mkdtemp(prefix=prefix)


def _candidate_parents() -> Iterator[str | None]:
    yield tempfile.gettempdir()
    if sys.platform == "win32":
        import ctypes

        short = ctypes.create_unicode_buffer(1024)  # left empty on failure
        ctypes.windll.kernel32.GetShortPathNameW(tempfile.gettempdir(), short, len(short))
        yield short.value
    yield from map(os.environ.get, ("PROGRAMDATA", "PUBLIC"))
    yield from ("/tmp", "/var/tmp")
