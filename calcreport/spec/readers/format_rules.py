"""Conditional formatting that changes a cell's number format. Its rules are formulas, which are never evaluated."""

import re
from typing import Any, NamedTuple
from xml.etree import ElementTree

from openpyxl.utils import range_boundaries

from calcreport.spec.readers.cell_formats import units_of

_MAX_AREAS = 200  # beyond which they are taken to cover the sheet, so that each cell is not tried against them all
_EVERYWHERE = (None, None, None, None)
_HAS_RULES = re.compile(rb"<(?:\w+:)?conditionalFormatting[ >]")


class FormatRule(NamedTuple):
    area: tuple[int | None, ...]  # left, top, right and bottom; None where it is whole rows or columns
    units: frozenset[tuple[str, float]]

    def may_change_unit(self, cell: Any) -> bool:
        left, top, right, bottom = self.area
        column, row = cell.column, cell.row
        is_within = (left or 1) <= column <= (right or column) and (top or 1) <= row <= (bottom or row)
        return is_within and len(self.units | units_of(cell.number_format)) > 1


def format_rules(sheet: bytes, styles: bytes) -> list[FormatRule]:
    if not (styles and _HAS_RULES.search(sheet)):
        return []
    shared = ElementTree.fromstring(styles).findall("{*}dxfs/{*}dxf")
    rules = set()
    for group in ElementTree.fromstring(sheet).iterfind(".//{*}conditionalFormatting"):
        areas = (group.get("sqref") or group.findtext("{*}sqref") or "").split()
        for rule in group.iterfind("{*}cfRule"):
            style = shared[int(rule.attrib["dxfId"])] if "dxfId" in rule.attrib else rule
            if (found := style.find(".//{*}numFmt")) is not None:
                units = frozenset(units_of(found.get("formatCode", "")))
                rules |= {FormatRule(range_boundaries(area), units) for area in areas}
    if len(rules) > _MAX_AREAS:
        return [FormatRule(_EVERYWHERE, frozenset(unit for rule in rules for unit in rule.units))]
    return list(rules)
