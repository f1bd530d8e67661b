"""Merged cells. A workbook stores their value only in the first."""

from collections.abc import Iterable, Iterator

from calcreport.spec.readers.grid import Cell, Merge, Row
from calcreport.spec.readers.header import Header


def unmerged(rows: Iterable[Row], merges: Iterable[Merge], header: Header) -> Iterator[Row]:
    """Yield the rows with each merged value copied to every cell that it spans, which would otherwise be blank."""
    starting: dict[int, list[Merge]] = {}
    for merge in merges:
        # One that runs across the id is a subheading or a remark.
        if merge.left == merge.right or not merge.left <= header.id_column <= merge.right:
            starting.setdefault(merge.top, []).append(merge)
    if not starting:
        yield from rows
        return
    spanning: dict[int, tuple[int, Cell]] = {}  # by column: the last row that a value reaches, and the value
    for number, written in rows:
        cells = [*written, *[""] * (header.width - len(written))]
        for merge in starting.get(number, ()):
            spanned = (index for index in header.columns if merge.left <= index <= merge.right)
            spanning |= dict.fromkeys(spanned, (merge.bottom, cells[merge.left]))
        for index, (bottom, value) in spanning.items():
            if number <= bottom:
                cells[index] = value
        yield number, cells
