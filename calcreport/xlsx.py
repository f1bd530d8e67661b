"""Saving a workbook without temporary files."""

import io
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl.drawing.spreadsheet_drawing import SpreadsheetDrawing
from openpyxl.worksheet._writer import WorksheetWriter
from openpyxl.writer.excel import ExcelWriter


class _MemoryWriter(ExcelWriter):
    """Keeps each sheet in memory. openpyxl uses a temporary file, and does not report a full disk as an OSError."""

    _archive: ZipFile

    def write_worksheet(self, ws: Any) -> None:
        writer: Any = WorksheetWriter(ws, io.BytesIO())
        writer.write()
        ws._drawing, ws._rels = SpreadsheetDrawing(), writer._rels
        self._archive.writestr(ws.path[1:], writer.read())
        self.manifest.append(ws)


def workbook_bytes(book: Any) -> bytes:
    """Return the .xlsx file of an openpyxl workbook that has no charts or images."""
    file = io.BytesIO()
    _MemoryWriter(book, ZipFile(file, "w", ZIP_DEFLATED)).save()
    return file.getvalue()
