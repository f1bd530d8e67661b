"""A spec's bytes, and the only access to the files that it names."""

import datetime
import json
import numbers
import os
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from calcreport.errors import file_error
from calcreport.spec import limits

_BUILT = "spec.json"
_ONE_TOO_MANY = limits.FILE_BYTES + 1  # enough to tell that a file is too large


@dataclass(frozen=True)
class SpecSource:
    name: str  # a bare file name, whose ending gives the format; if it is unknown, the content does
    data: bytes
    find: Callable[[str], bytes]  # raises OSError for a file that cannot be read
    loaded_files: dict[str, bytes] = field(default_factory=dict)  # each file read so far, by the name in the spec
    requested_files: dict[str, bool] = field(default_factory=dict)  # each name, and whether there was such a file

    @classmethod
    def from_path(cls, path: Path) -> "SpecSource":
        """Read a spec from disk. Its files are found from its folder; `-` is standard input, in the current folder."""
        from calcreport.spec.readers import ending_for

        is_piped = str(path) == "-"
        try:
            data = sys.stdin.buffer.read(_ONE_TOO_MANY) if is_piped else _read(path)
        except OSError as error:
            raise file_error(str(path), f"cannot be read: {error.strerror}.", id="unreadable_file") from error
        name = f"stdin{ending_for(data)}" if is_piped else path.name
        return cls(name, data, lambda name: _read_named(path.parent / name.replace("\\", "/")))

    @classmethod
    def from_mapping(cls, tables: Mapping[str, Any]) -> "SpecSource":
        """Take a spec that a script has built. It is kept as JSON, and its files are found from the current folder."""
        try:
            data = json.dumps(tables, default=_as_json, ensure_ascii=False, allow_nan=False, indent=1).encode()
        except (TypeError, ValueError, RecursionError) as error:
            advice = "Give only tables, lists, text, numbers and dates."
            raise file_error(_BUILT, f"cannot be kept as JSON: {error}.", advice, id="invalid") from error
        return cls(_BUILT, data, lambda name: _read_named(Path(name.replace("\\", "/"))))

    @classmethod
    def from_memory(cls, name: str, data: bytes, files: Mapping[str, bytes] | None = None) -> "SpecSource":
        """Take a spec that can read the given files, and nothing on disk."""

        def find(wanted: str) -> bytes:
            if files is None or wanted not in files:
                raise FileNotFoundError(0, "it was not sent with the spec")
            return files[wanted]

        return cls(name, data, find)

    @property
    def missing(self) -> list[str]:
        return [name for name, is_found in self.requested_files.items() if not is_found]

    def read(self, name: str, key: str, limit: int = limits.FILE_BYTES) -> bytes:
        """Return the contents of the file `name`. Raises SpecError, located at `key`, if it cannot be read."""
        if name not in self.loaded_files:
            self.requested_files[name] = False
            try:
                data = self.find(name)
            except (OSError, ValueError) as error:
                reason = getattr(error, "strerror", None) or error
                finding, advice = f'"{name}" cannot be read: {reason}.', "Name a file that comes with the spec."
                raise file_error(self.name, finding, advice, id="unreadable_file", key=key) from error
            self.requested_files[name] = True
            if len(data) > limit:
                finding = f'"{name}" is larger than {limit // 2**20} MB, the limit for a file.'
                raise file_error(self.name, finding, "Name a smaller one.", id="over_limit", key=key)
            if len(data) + sum(map(len, self.loaded_files.values())) > limits.ATTACHED_BYTES:
                finding = f'"{name}" brings the files to more than {limits.ATTACHED_BYTES // 2**20} MB, the limit.'
                raise file_error(self.name, finding, "Name smaller ones.", id="over_limit", key=key)
            self.loaded_files[name] = data
        return self.loaded_files[name]


def _as_json(value: object) -> object:
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, datetime.date | os.PathLike):
        return str(value)
    if isinstance(value, numbers.Real):  # such as a cell of a data frame
        return int(value) if isinstance(value, numbers.Integral) else float(value)
    raise TypeError(f"it holds a {type(value).__name__}")


def _read(path: Path, size: int = _ONE_TOO_MANY) -> bytes:
    with path.open("rb") as file:
        return file.read(size)


def _read_named(path: Path) -> bytes:
    if path.exists() and not path.is_file():  # a pipe or a device could keep us waiting
        raise OSError(0, "it is not a file")
    return _read(path, limits.ENCLOSURE_BYTES + 1)
