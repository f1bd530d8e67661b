"""The disk cache of laid-out parts. Any cache failure is treated as a miss, never as an error.

An entry is keyed by the part's HTML, the styles, the fonts, the layout code and the libraries' versions. It carries a
checksum, and is readable by its owner alone. The most recently used entries are kept. `verify` never uses the cache.
"""

import hashlib
import os
import sys
import tempfile
import zlib
from contextlib import suppress
from pathlib import Path

from calcreport.printing.part import Job
from calcreport.sheet import fonts

MAX_BYTES = 256 * 2**20
_DIGEST_SIZE = 32


def cache_folder() -> Path | None:
    if configured := os.environ.get("CALCREPORT_CACHE_DIR"):
        return Path(configured) / "parts"
    # The XDG specification says to ignore a relative path.
    for base in (os.environ.get("XDG_CACHE_HOME", ""), os.environ.get("LOCALAPPDATA", "")):
        if Path(base).is_absolute():
            return Path(base) / "calcreport" / "parts"
    try:
        return Path.home() / ".cache" / "calcreport" / "parts"
    except RuntimeError:
        return None


class PartCache:
    """Parts keyed by their job, the layout code, the fonts and the library versions."""

    def __init__(self, folder: Path, versions: dict[str, str]) -> None:
        self._folder = folder
        self._has_grown = False
        here = Path(__file__).parent
        code = [*sorted(here.glob("*.py")), Path(fonts.__file__)]
        own_files = [*(path.read_bytes() for path in code), *(face.read() for face in fonts.FACES)]
        self._program_digest = _digest(repr((versions, sys.version, zlib.ZLIB_RUNTIME_VERSION)).encode(), *own_files)

    def key(self, job: Job) -> str:
        added = [piece for face in job.added_fonts for piece in (face.file.encode(), face.read())]
        return _digest(self._program_digest, job.html.encode(), job.css.encode(), *added).hex()

    def get(self, key: str) -> bytes | None:
        path = self._folder / f"{key}.part"
        try:
            entry = path.read_bytes()
        except OSError:
            return None
        part = entry[_DIGEST_SIZE:]
        # The key is in the digest, so that a valid entry under the wrong name is also a miss.
        if entry[:_DIGEST_SIZE] != _digest(key.encode(), part):
            return None
        with suppress(OSError):
            os.utime(path)
        return part

    def put(self, key: str, part: bytes) -> None:
        self._has_grown = True
        with suppress(OSError):
            self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            handle, name = tempfile.mkstemp(".part", dir=self._folder)
            try:
                with os.fdopen(handle, "wb") as file:
                    file.write(_digest(key.encode(), part) + part)
                Path(name).replace(self._folder / f"{key}.part")
            finally:
                Path(name).unlink(missing_ok=True)

    def trim(self) -> None:
        """Delete the least recently used entries until the cache fits in MAX_BYTES."""
        if not self._has_grown:
            return
        entries = []
        with suppress(OSError):
            for path in self._folder.glob("*.part"):
                with suppress(OSError):
                    entries.append((path.stat(), path))
        total = 0
        for status, path in sorted(entries, key=lambda entry: -entry[0].st_mtime):
            total += status.st_size
            if total > MAX_BYTES:
                with suppress(OSError):
                    path.unlink()


def _digest(*pieces: bytes) -> bytes:
    return hashlib.sha256(b"".join(hashlib.sha256(piece).digest() for piece in pieces)).digest()
