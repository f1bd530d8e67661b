"""Digests of what a PDF shows, which do not depend on how its objects are numbered or compressed.

Records store these, so the way they are made is part of the record format and must never change.
"""

import hashlib
import zlib
from collections.abc import Collection
from decimal import Decimal
from functools import lru_cache
from typing import Any

import pikepdf

SEAL = "/CalcreportSeal"  # the seal's name among a page's resources
MAX_BYTES = 256 << 20  # that one PDF's streams may unpack to

# Attachments, signatures and metadata, which are checked by other means or which signing rewrites.
_NOT_SHOWN = ("/Pages", "/Names", "/AF", "/Metadata", "/AcroForm", "/DSS", "/Perms", "/Extensions", "/Version")


def sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def unpack(stream: pikepdf.Object, most: int) -> tuple[bytes, bool]:
    """Return a stream's data, and whether it was inflated. Raises ValueError if it is damaged or exceeds `most`."""
    packing, raw = stream.get("/Filter"), stream.read_raw_bytes()
    if isinstance(packing, pikepdf.Array) and len(packing) == 1:
        packing = packing[0]
    if packing != pikepdf.Name.FlateDecode:
        return raw, False
    inflater = zlib.decompressobj()
    try:
        data = inflater.decompress(raw, max(most, 0) + 1)
    except zlib.error as error:
        raise ValueError("a compressed part is damaged") from error
    if len(data) > most:
        raise ValueError("a compressed part is too large")
    if raw and not inflater.eof:
        raise ValueError("a compressed part is cut short")
    return data, True


def is_link(annotation: Any) -> bool:
    return isinstance(annotation, pikepdf.Dictionary) and annotation.get("/Subtype") == "/Link"


class Digester:
    """Digests the objects of one PDF. Raises ValueError for one that cannot be read."""

    def __init__(self, pdf: pikepdf.Pdf) -> None:
        self._pdf = pdf
        self._page_numbers = {page.obj.objgen: number for number, page in enumerate(pdf.pages)}
        self._known: dict[tuple[int, int], str] = {}
        self._open: list[tuple[int, int]] = []
        self._room = MAX_BYTES
        self.seals: list[pikepdf.Object] = []  # found so far, and left out of the digests

    def pages(self) -> tuple[str, ...]:
        """Return a digest of each page's content, resources, boxes and links. Other annotations are checked apart."""
        return tuple(self._page(page.obj) for page in self._pdf.pages)

    def document(self) -> str:
        """Return a digest of the bookmarks, destinations, optional content, actions, color settings and title."""
        root, info = self._pdf.Root, self._pdf.trailer.get("/Info", pikepdf.Dictionary())
        names = self.entries(root.get("/Names", pikepdf.Dictionary()), ("/EmbeddedFiles",))
        described = [info.get(key) for key in ("/Title", "/Author", "/Subject")]
        return self.of([self.entries(root, _NOT_SHOWN), names, described, root.Pages.get("/Count")])

    def of(self, item: Any) -> str:
        # Plain values come first, since `isinstance` is slow with pikepdf's classes.
        if type(item) in (str, int):
            return _plain(item)
        if type(item) is list:
            return self._array(item)
        if not (isinstance(item, pikepdf.Dictionary | pikepdf.Array | pikepdf.Stream) and item.is_indirect):
            return self._direct(item)
        number = item.objgen
        if number in self._page_numbers:
            return sha256(b"page %d" % self._page_numbers[number])
        if number in self._open:
            return sha256(b"loop %d" % (len(self._open) - self._open.index(number)))
        if number not in self._known:
            self._open.append(number)
            self._known[number] = self._direct(item)
            self._open.pop()
        return self._known[number]

    def entries(self, table: pikepdf.Object, without: Collection[str] = ()) -> str:
        parts = []
        for key in sorted(set(table.keys()).difference(without)):
            if key == SEAL:
                self.seals.append(table[key])
                parts.append([key, "seal"])
            elif key == "/Outlines":
                parts.append([key, self._bookmarks(table[key])])
            elif table[key] is not None:
                parts.append([key, self.of(table[key])])
        return sha256(b"dictionary " + self.of(parts).encode())

    def _page(self, page: pikepdf.Object) -> str:
        links = [annotation for annotation in page.get("/Annots", ()) if is_link(annotation)]
        return self.of([self.entries(page, ("/Parent", "/Annots")), links])

    def _bookmarks(self, top: pikepdf.Object) -> str:
        # Walked in a loop, since a package's chain of bookmarks is longer than Python's stack is deep.
        parts: list[Any] = []
        waiting, seen = [(0, top)], set()
        while waiting:
            depth, item = waiting.pop()
            if item.is_indirect and item.objgen in seen:
                raise ValueError("the bookmarks run in a circle")
            seen.add(item.objgen)
            parts.append([depth, self.entries(item, ("/Parent", "/Prev", "/Next", "/First", "/Last", "/Count"))])
            waiting += [(depth + down, item[key]) for key, down in (("/Next", 0), ("/First", 1)) if key in item]
        return self.of(parts)

    def _direct(self, item: Any) -> str:
        if isinstance(item, pikepdf.Stream):
            data, inflated = unpack(item, self._room)
            self._room -= len(data)
            entries = self.entries(item.stream_dict, ("/Length", "/Filter") if inflated else ("/Length",))
            return sha256(b"stream " + entries.encode() + data)
        if isinstance(item, pikepdf.Dictionary):
            return self.entries(item)
        if isinstance(item, pikepdf.Array):
            return self._array(list(item))
        if isinstance(item, pikepdf.Name):
            return sha256(b"name " + bytes(item))
        if isinstance(item, pikepdf.String):
            return sha256(b"string " + bytes(item))
        return _plain(item)

    def _array(self, items: list[Any]) -> str:
        return sha256(b"array " + "".join(map(self.of, items)).encode())


@lru_cache(maxsize=4096, typed=True)
def _plain(item: Any) -> str:
    if isinstance(item, int | Decimal) and not isinstance(item, bool):
        return sha256(f"number {Decimal(item).normalize() + 0:f}".encode())
    return sha256(f"word {item}".encode(errors="backslashreplace"))
