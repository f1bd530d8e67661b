"""Detecting that a spec, or a file that it names, has changed on disk."""

from dataclasses import replace
from pathlib import Path

from calcreport.spec.source import SpecSource


def stamp(path: Path) -> tuple[int, int, int] | None:
    """Return a file's modification time, size and inode, or None if it cannot be found."""
    try:
        found = path.stat()
    except (OSError, ValueError):
        return None
    return found.st_mtime_ns, found.st_size, found.st_ino


class WatchedSpec:
    """A spec on disk that is watched for changes.

    Each file's state is recorded before it is read, so that a save made during the read is still detected.
    """

    def __init__(self, path: Path) -> None:
        self._path = path
        self._seen: dict[Path, object] = {}

    def read(self) -> SpecSource:
        self._seen = {self._path: stamp(self._path)}
        source = SpecSource.from_path(self._path)

        def find(name: str) -> bytes:
            path = self._path.parent / name.replace("\\", "/")
            self._seen[path] = stamp(path)
            return source.find(name)

        return replace(source, find=find)

    @property
    def has_changed(self) -> bool:
        return any(stamp(path) != seen for path, seen in self._seen.items())
