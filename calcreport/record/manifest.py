"""The attachment that describes a record. Later versions must still read its format: docs/reference/record.md."""

import json
from pathlib import PurePath
from typing import Any

from pydantic import BaseModel, ConfigDict

from calcreport.record.digests import sha256

FORMAT = 1
MANIFEST = "calcreport-record.json"
RESULTS = "calcreport-results.json"
# The kinds of file that a spec can use. The `mimetypes` module would answer from the machine's own files.
MEDIA_TYPES = {
    ".toml": "application/toml",
    ".json": "application/json",
    ".yaml": "application/yaml",
    ".yml": "application/yaml",
    ".csv": "text/csv",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".pdf": "application/pdf",
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".svg": "image/svg+xml",
    ".ttf": "font/ttf",
    ".otf": "font/otf",
}


class _Part(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False)


class StoredFile(_Part):
    name: str  # as the spec names it
    attachment: str
    sha256: str


class StoredSeal(_Part):
    sha256: str  # of the image file, which is not attached
    drawn: str | None  # the digest of what is drawn in the stamp's box; None if the seal is not shown


class StoredBox(_Part):
    page: int
    rect: tuple[float, float, float, float]


class Maker(_Part):
    version: str
    build: str  # a digest of the program's own files
    libraries: dict[str, str]


class Manifest(_Part):
    format: int
    maker: Maker
    fingerprint: str
    spec: StoredFile
    files: tuple[StoredFile, ...]
    results: StoredFile
    options: dict[str, Any]
    seal: StoredSeal | None
    boxes: dict[str, StoredBox]
    pages: tuple[str, ...]
    document: str

    @property
    def stored_files(self) -> tuple[StoredFile, ...]:
        return (self.spec, *self.files, self.results)

    @property
    def true_fingerprint(self) -> str:
        return fingerprint_of(self.maker.version, self.spec, self.files, self.seal, self.options)


def fingerprint_of(
    version: str, spec: StoredFile, files: tuple[StoredFile, ...], seal: StoredSeal | None, options: dict[str, Any]
) -> str:
    """Return twenty hexadecimal digits that identify everything that the pages were made from."""
    made_from = {
        "version": version,
        "spec": [PurePath(spec.name).suffix.lower(), spec.sha256],
        "files": {file.name: file.sha256 for file in files},
        "seal": [seal.sha256, seal.drawn] if seal else None,
        # A copy without attachments bears the fingerprint of the record that it stands for.
        "options": {name: value for name, value in options.items() if name != "attachments"},
    }
    digest = sha256(json.dumps(made_from, sort_keys=True, separators=(",", ":")).encode())
    return "-".join(digest[start : start + 4] for start in range(0, 20, 4))
