"""Verifying every record in a folder and those below it."""

import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from calcreport.errors import SpecError, file_error
from calcreport.record.reading import NotARecordError, read_file
from calcreport.record.verify import verify
from calcreport.record.verify.findings import Verdict, Verification

UNREADABLE, NOT_A_RECORD = "unreadable", "not-a-record"
KINDS = (*(verdict.value for verdict in reversed(Verdict)), UNREADABLE, NOT_A_RECORD)


class Entry(NamedTuple):
    file: str  # from the folder
    kind: str
    found: Verification | None = None
    problem: str = ""  # why it could not be verified

    @property
    def needs_attention(self) -> bool:
        """Whether this is a record that is not intact. Other PDFs in an archive, such as drawings, are expected."""
        return self.kind not in (Verdict.INTACT, NOT_A_RECORD)

    def to_json(self) -> dict[str, Any]:
        reported = self.found.to_json() if self.found else {"verdict": self.kind, "summary": f"It {self.problem}"}
        return {"file": self.file, **reported}


def verify_folder(folder: Path, trust: Sequence[bytes], trust_time: Sequence[bytes]) -> Iterator[Entry]:
    """Yield each PDF's result in order of name. Raises SpecError at the end if none was a record."""
    has_records = False
    for path in _pdfs(folder):
        name = path.relative_to(folder).as_posix()
        try:
            if not path.is_file():
                raise file_error(name, "cannot be read.", id="unreadable_file")
            found = verify(read_file(path), name, trust, trust_time=trust_time)
            entry = Entry(name, found.verdict.value, found)
        except SpecError as error:
            kind = NOT_A_RECORD if isinstance(error, NotARecordError) else UNREADABLE
            entry = Entry(name, kind, problem=error.problems[0].message)
        has_records |= entry.kind != NOT_A_RECORD
        yield entry
    if not has_records:
        raise file_error(str(folder), "holds no calcreport record, nor does any folder in it.", id="not_a_record")


def counts(entries: Sequence[Entry]) -> dict[str, int]:
    return {kind: sum(entry.kind == kind for entry in entries) for kind in KINDS}


def folder_json(entries: Sequence[Entry]) -> dict[str, Any]:
    return {"format": 1, "records": [entry.to_json() for entry in entries], "counts": counts(entries)}


def _pdfs(folder: Path) -> list[Path]:
    """Return every PDF under a folder, and every folder that cannot be listed, since it may hold records."""
    paths: list[Path] = []
    unlisted: list[OSError] = []
    for parent, _, names in os.walk(folder, onerror=unlisted.append):
        # macOS leaves a ._ file beside each one that it copies to a shared drive.
        paths += [Path(parent, name) for name in names if name.lower().endswith(".pdf") and not name.startswith("._")]
    return sorted(paths + [Path(error.filename) for error in unlisted])
