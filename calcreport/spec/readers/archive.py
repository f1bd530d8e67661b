"""A workbook's zip archive: its size limits, and the details that openpyxl omits in read-only mode."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree import ElementTree

from openpyxl.utils import column_index_from_string

from calcreport.errors import SpecError, file_error
from calcreport.spec import limits
from calcreport.spec.readers.grid import Merge

_MAX_PARTS = 1_000
_MAX_OTHER_ELEMENTS = 400_000  # styles and shared strings, which openpyxl keeps in memory
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_SHEET_DATA = re.compile(rb"<(?:\w+:)?sheetData>")
_CELL = re.compile(rb"<(?:\w+:)?c[ >/]")
_MERGE = re.compile(rb"<(?:\w+:)?mergeCell\s+ref=.([A-Z]{1,3})(\d{1,7}):([A-Z]{1,3})(\d{1,7})")
_HIDDEN = re.compile(rb"<(?:\w+:)?(?:row|col) [^<>]{0,300}hidden=.[1t]")
_NOT_CALCULATED = re.compile(rb"fullCalcOnLoad=.[1t]")  # set by programs that write formulas and do not evaluate them
_STRICT = re.compile(rb"(?<=[\"'])http://purl\.oclc\.org/ooxml/(\w+)/")


class Archive(NamedTuple):
    data: bytes  # as openpyxl can open it
    is_strict: bool
    styles: bytes
    sheets: dict[str, bytes]  # the XML of each, by its title
    has_formulas: bool
    is_calculated: bool


def read_archive(name: str, data: bytes) -> Archive:
    """Unpack a workbook. Raises SpecError if it exceeds the limits; a damaged one may raise anything."""
    parts = _parts(name, data)
    if parts.get("mimetype", b"").startswith(b"application/vnd.oasis.opendocument"):
        raise file_error(name, "is an OpenDocument file.", "Save it as .xlsx or CSV.", id="unsupported")
    book = next(path for kind, path in _links(parts, "").values() if kind == "officeDocument")
    if is_strict := bool(_STRICT.search(parts[book])):
        data = _transitional(parts)
    links = _links(parts, book)
    styles = next((parts.get(path, b"") for kind, path in links.values() if kind == "styles"), b"")
    sheets = {}
    for sheet in ElementTree.fromstring(parts[book]).iterfind("{*}sheets/{*}sheet"):
        link = next((value for attribute, value in sheet.items() if attribute.endswith("}id")), None)
        if link in links:
            sheets[sheet.attrib["name"]] = parts.get(links[link][1], b"")
    has_formulas = any(map(_FORMULA.search, set(sheets.values())))
    return Archive(data, is_strict, styles, sheets, has_formulas, not _NOT_CALCULATED.search(parts[book]))


def damaged(name: str, is_strict: bool = False) -> SpecError:
    if is_strict:
        finding, advice = "is a Strict Open XML workbook that cannot be read.", 'Save it as "Excel Workbook".'
    else:
        finding, advice = "is not an .xlsx workbook, or is damaged.", "Save it again as .xlsx or CSV."
    return file_error(name, finding, advice, id="invalid_file")


def too_large(name: str, excess: str) -> SpecError:
    """Return the error for a workbook that exceeds a limit. `excess` says which, as in "has more than 5 cells"."""
    advice = "Copy the schedule alone to a new one, or save it as CSV."
    return file_error(name, f"{excess}, the limit for a workbook.", advice, id="over_limit")


def _transitional(parts: dict[str, bytes]) -> bytes:
    """Convert a Strict Open XML workbook to the usual namespaces, which are the only ones that openpyxl reads."""
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for path, content in parts.items():
            archive.writestr(path, _STRICT.sub(rb"http://schemas.openxmlformats.org/\1/2006/", content))
    return file.getvalue()


def merges_in(sheet: bytes) -> Iterator[Merge]:
    for left, top, right, bottom in _MERGE.findall(sheet) if b"mergeCell" in sheet else ():
        first, last = (column_index_from_string(letters.decode()) - 1 for letters in (left, right))
        yield Merge(int(top), int(bottom), first, last)


def hides_cells(sheet: bytes) -> bool:
    return b"hidden=" in sheet and bool(_HIDDEN.search(sheet))


def _parts(name: str, data: bytes) -> dict[str, bytes]:
    cells = others = 0
    parts = {}
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        listed = archive.infolist()
        if len(listed) > _MAX_PARTS or sum(part.file_size for part in listed) > limits.UNPACKED_BYTES:
            size = f"{limits.UNPACKED_BYTES // 2**20} MB or {_MAX_PARTS:,} parts"
            raise too_large(name, f"unpacks to more than {size}")
        for part in listed:
            with archive.open(part) as file:
                content = parts[part.filename] = file.read(part.file_size)
            if b"<!ENTITY" in content.replace(b"\0", b""):
                raise damaged(name)
            elements = content.count(b"<") - content.count(b"</")
            count = _CELL.subn(b"", content, limits.VALUES + 1)[1] if _SHEET_DATA.search(content) else 0
            cells += count
            others += max(elements - 4 * count, 0)  # a cell has up to four elements of its own
            if cells > limits.VALUES or others > _MAX_OTHER_ELEMENTS:
                size = f"{limits.VALUES:,} cells, or {_MAX_OTHER_ELEMENTS:,} other elements such as styles"
                raise too_large(name, f"has more than {size}")
    return parts


def _links(parts: dict[str, bytes], owner: str) -> dict[str, tuple[str, str]]:
    """Return the kind and path of each part that `owner` refers to, by relationship id. The archive itself is ""."""
    folder, file = posixpath.split(owner)
    links = {}
    for link in ElementTree.fromstring(parts[posixpath.join(folder, "_rels", f"{file}.rels")]):
        path = posixpath.normpath(posixpath.join("/", folder, link.attrib["Target"]))
        links[link.attrib["Id"]] = posixpath.basename(link.attrib["Type"]), path.lstrip("/")
    return links
