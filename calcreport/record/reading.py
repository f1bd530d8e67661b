"""Opening a PDF as a record. Nothing in it is trusted: it may be damaged, foreign or forged."""

import io
import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pikepdf

from calcreport.errors import Problem, SpecError, file_error
from calcreport.record.digests import MAX_BYTES, sha256, unpack
from calcreport.record.manifest import FORMAT, MANIFEST, Manifest
from calcreport.spec.source import SpecSource

# What reading an object of an unexpected kind or depth can raise.
MALFORMED = (pikepdf.PdfError, ValueError, TypeError, LookupError, AttributeError, ArithmeticError, RuntimeError)
WHITE_SPACE = b"\0\t\n\f\r "  # as PDF has it


class BrokenRecordError(ValueError):
    """The PDF is a calcreport record, but its attachments have been changed or damaged."""


class NotARecordError(SpecError):
    """The file is a valid PDF, but has no record attached."""


@dataclass(frozen=True)
class Record:
    manifest: Manifest
    attachments: dict[str, bytes]

    def source(self) -> SpecSource:
        """Return the spec, which can read its attached files and nothing on disk. The seal is not attached."""
        spec = self.manifest.spec
        files = {file.name: self.attachments[file.attachment] for file in self.manifest.files}
        return SpecSource.from_memory(spec.name, self.attachments[spec.attachment], files)

    def results(self) -> Any:
        """Return the JSON that was stored when the record was made."""
        try:
            return json.loads(self.attachments[self.manifest.results.attachment])
        except (ValueError, RecursionError) as error:
            raise BrokenRecordError("the stored results cannot be read") from error


def read_file(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise file_error(str(path), f"cannot be read: {error.strerror}.", id="unreadable_file") from error
    if len(data) > MAX_BYTES:
        raise file_error(str(path), f"is over {MAX_BYTES >> 20} MB, which is too large to read.", id="over_limit")
    return data


def load_record(data: bytes, name: str = "") -> Record:
    """Read a record and check its attachments against their hashes. Its pages are not checked. Raises SpecError."""
    with opened(data, name) as pdf:
        try:
            return read_record(pdf, name)
        except BrokenRecordError as error:
            raise damaged(name, f"has been altered or damaged: {error}.") from error


def damaged(name: str, finding: str) -> SpecError:
    """Return the error for a PDF that cannot be read as a record."""
    return file_error(name, finding, "Get another copy.", id="damaged_record")


@contextmanager
def opened(data: bytes, name: str) -> Iterator[pikepdf.Pdf]:
    if not data.startswith(b"%PDF-"):
        raise file_error(name, "is not a PDF.", "Name a report that calcreport made.", id="invalid_file")
    try:
        # A repaired file might not be the one that a viewer's own repairs would show.
        pdf = pikepdf.open(io.BytesIO(data), attempt_recovery=False)
    except pikepdf.PasswordError as error:
        finding = "is locked with a password, which a record never is."
        raise file_error(name, finding, "Ask for the file as it was made.", id="invalid_file") from error
    except MALFORMED as error:
        raise damaged(name, "is a damaged PDF, or was cut short.") from error
    with pdf:
        yield pdf


def read_record(pdf: pikepdf.Pdf, name: str) -> Record:
    """Read an open PDF's record. Raises SpecError if it has none, and BrokenRecordError if it has been changed."""
    try:
        listed = _listed_attachments(pdf)
    except MALFORMED as error:
        raise damaged(name, "is a damaged PDF.") from error
    if MANIFEST not in listed:
        problem = Problem(
            "is not a calcreport record: it has no spec attached. Another program made or rewrote it, "
            "or it is a copy without attachments.",
            file=name,
            id="not_a_record",
            advice="Use the record itself.",
            command_advice="`sign --no-attachments` signs a copy of that.",
        )
        raise NotARecordError([problem])
    manifest = _manifest(_contents(MANIFEST, listed[MANIFEST], MAX_BYTES), name)
    attachments, room = {}, MAX_BYTES
    for file in manifest.stored_files:
        if file.attachment not in listed:
            raise BrokenRecordError(f"the attachment {file.attachment!r} is missing")
        attachments[file.attachment] = data = _contents(file.attachment, listed[file.attachment], room)
        room -= len(data)
        if sha256(data) != file.sha256:
            raise BrokenRecordError(f"the attachment {file.attachment!r} has been changed")
    return Record(manifest, attachments)


def stray_attachments(pdf: pikepdf.Pdf, record: Record) -> list[str]:
    """Return the attachments that are not part of the record, or that a viewer would show under another name."""
    listed = _listed_attachments(pdf)
    own = {listed[name].objgen for name in (MANIFEST, *record.attachments)}
    strays = [
        name for name, entry in listed.items() if entry.objgen not in own or {str(entry.F), str(entry.UF)} != {name}
    ]
    return strays + [str(entry.get("/UF")) for entry in pdf.Root.get("/AF", ()) if entry.objgen not in own]


def _listed_attachments(pdf: pikepdf.Pdf) -> dict[str, pikepdf.Object]:
    tree = pdf.Root.get("/Names", pikepdf.Dictionary()).get("/EmbeddedFiles")
    listed: dict[str, pikepdf.Object] = {}
    waiting, seen = [] if tree is None else [tree], set()
    while waiting:
        node = waiting.pop()
        if node.is_indirect and node.objgen in seen:
            raise ValueError("the list of attachments runs in a circle")
        seen.add(node.objgen)
        waiting += list(node.get("/Kids", ()))
        pairs = list(node.get("/Names", ()))
        for key, entry in zip(pairs[::2], pairs[1::2], strict=True):
            # A second entry of one name must be noticed, and must not replace the first.
            listed[f"{key} ({len(listed)})" if str(key) in listed else str(key)] = entry
    return listed


def _contents(name: str, entry: pikepdf.Object, most: int) -> bytes:
    try:
        # One file can be embedded once for each kind of reader; all must be the same stream.
        (stream,) = {stream.objgen: stream for _, stream in entry.EF.items()}.values()
        if "/DecodeParms" in stream:
            raise ValueError("packed in a way that a record never is")
        return unpack(stream, most)[0]
    except MALFORMED as error:
        raise BrokenRecordError(f"the attachment {name!r} cannot be read") from error


def _manifest(data: bytes, name: str) -> Manifest:
    try:
        tables = json.loads(data)
        if tables["format"] > FORMAT:
            finding = f"is a record of format {tables['format']}, from a later calcreport."
            raise file_error(name, finding, "Upgrade to read it.", id="unsupported")
        return Manifest.model_validate(tables)
    except MALFORMED as error:
        raise BrokenRecordError(f"the attachment {MANIFEST!r} cannot be read") from error
