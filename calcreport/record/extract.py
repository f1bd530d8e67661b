"""Choosing the paths that a record's files unpack to. Its names are untrusted, so only clearly safe ones are used."""

import re
from pathlib import PurePosixPath
from typing import NamedTuple

from calcreport.record.manifest import MANIFEST, MEDIA_TYPES, RESULTS
from calcreport.record.reading import Record

_PLAIN = re.compile(r"(?!(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))\w[\w .,()&+#'-]{0,119}(?<![. ])", re.IGNORECASE)


class Unpacked(NamedTuple):
    path: PurePosixPath  # within the folder
    data: bytes
    named: str | None = None  # what the spec calls it, where the spec will not find it at `path`


def unpacked(record: Record) -> list[Unpacked]:
    """Return the record's files: the spec, then the files that it uses, then the stored results."""
    manifest, files = record.manifest, []
    taken = [PurePosixPath(MANIFEST), PurePosixPath(RESULTS)]
    for number, file in enumerate((manifest.spec, *manifest.files)):
        named = PurePosixPath(file.name.replace("\\", "/"))
        path = _place(named, number, taken)
        taken.append(_folded(path))
        is_found = path == named or number == 0
        files.append(Unpacked(path, record.attachments[file.attachment], None if is_found else file.name))
    return [*files, Unpacked(PurePosixPath(RESULTS), record.attachments[manifest.results.attachment])]


def _place(named: PurePosixPath, number: int, taken: list[PurePosixPath]) -> PurePosixPath:
    """Return a path where the spec will find a file; failing that, one beside the spec, under its own or a new name."""
    bare = PurePosixPath(named.name)
    for path in (named, bare) if number else (bare,):
        if _is_plain(path) and not _clashes(path, taken):
            return path
    ending = named.suffix.lower() if named.suffix.lower() in MEDIA_TYPES else ".bin"
    path = PurePosixPath(f"file-{number}{ending}" if number else f"spec{ending}")
    while _clashes(path, taken):
        path = path.with_stem(f"{path.stem}_")
    return path


def _is_plain(path: PurePosixPath) -> bool:
    """Return whether a path stays inside the folder, is not hidden, and has an extension that a spec can use."""
    return len(path.parts) <= 4 and path.suffix.lower() in MEDIA_TYPES and all(map(_PLAIN.fullmatch, path.parts))


def _clashes(path: PurePosixPath, taken: list[PurePosixPath]) -> bool:
    return any(_folded(path).is_relative_to(other) or other.is_relative_to(_folded(path)) for other in taken)


def _folded(path: PurePosixPath) -> PurePosixPath:
    return PurePosixPath(str(path).casefold())
