"""Text output that is safe for a terminal, a pipe or a closed stream."""

import codecs
import io
import os
import re
import sys
import unicodedata
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import click

# Control codes, line separators, lone surrogates, and the marks that reverse the text after them.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_ASCII_SUBSTITUTES = {
    "°": " deg", "²": "^2", "³": "^3", "·": "-", "×": "x", "−": "-", "–": "-", "—": "-", "′": "'", "″": '"',
    "’": "'", "“": '"', "”": '"', "≤": "<=", "≥": ">=", "→": "->", "…": "...", "Δ": "delta", "θ": "theta",
}  # fmt: skip


def printable(text: object) -> str:
    """Return a user's text as one line, with terminal control characters escaped."""
    return _UNPRINTABLE.sub(lambda found: " " if found[0] in "\t\n\r" else ascii(found[0])[1:-1], str(text))


def color_setting() -> bool | None:
    """Return click's `color` setting: False if the user turned color off, or None to use it only on a terminal."""
    return False if os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb" else None


class _StandardOutput(io.FileIO):
    """Standard output, with its name in any error."""

    def write(self, data: Any, /) -> int:
        try:
            return super().write(data)
        except OSError as error:
            error.filename = "standard output"
            raise


def prepare_streams() -> None:
    """Make standard output report a failed write, and both streams substitute ASCII for what their encoding lacks."""
    stdout = sys.stdout
    if stdout is sys.__stdout__ and isinstance(stdout, io.TextIOWrapper) and not stdout.isatty():
        # Always buffered: under PYTHONUNBUFFERED, the rest of a partial write would be lost with no error.
        stdout.flush()
        buffer = io.BufferedWriter(_StandardOutput(stdout.fileno(), "w", closefd=False))
        sys.stdout = io.TextIOWrapper(buffer, stdout.encoding)
    codecs.register_error("calcreport.substitute", _substitute_ascii)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="calcreport.substitute")


def _substitute_ascii(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    missing = error.object[error.start : error.end]
    return "".join(_ASCII_SUBSTITUTES.get(character) or ascii(character)[1:-1] for character in missing), error.end


class Cell(NamedTuple):
    text: str
    color: str | None = None


def table(headings: Sequence[str], rows: Sequence[Sequence[Cell]], right: Sequence[str] = ()) -> list[str]:
    """Return the lines of an aligned table. The columns named in `right` are right-aligned."""
    cells = [[Cell(heading) for heading in headings], *([Cell(printable(c.text), c.color) for c in r] for r in rows)]
    widths = [max(_width(cell.text) for cell in column) for column in zip(*cells, strict=True)]
    lines = []
    for row in cells:
        parts = []
        for heading, cell, width in zip(headings, row, widths, strict=True):
            padding = " " * (width - _width(cell.text))
            text = click.style(cell.text, fg=cell.color) if cell.color else cell.text
            parts.append(padding + text if heading in right else text + padding)
        lines.append("  ".join(parts).rstrip())
    return [click.style(lines[0], bold=True), *lines[1:]]


def _width(text: str) -> int:
    """Return the number of terminal columns that the text occupies."""
    if text.isascii():
        return len(text)
    return sum(0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)


def show_errors(problems: Iterable[object]) -> None:
    for problem in problems:
        click.echo(f"{click.style('Error:', fg='red')} {printable(problem)}", err=True, color=color_setting())
