"""Groups a calc's inputs by table, a row for each."""

import re
from itertools import takewhile

from markupsafe import Markup

from calcreport.engine.calculation import Calculation, Input
from calcreport.sheet.marks import linked
from calcreport.sheet.notation import is_same_text, set_quantity, set_symbol
from calcreport.spec.stock import lumber

_GROUPS = {"": "General", "main": "Main member", "side": "Side member"}
_FIRST = ("", "service", "section", "fastener", "main", "side")
_GENERAL = ("service", "braced", "notch")  # tables too small for a row of their own
_SIDES = ("thickness", "width", "breadth", "depth")
_FEW = 2  # the first loads of no more inputs, such as a kind and a force, share one row
AS_REQUIRED = "as required"
# Page 1 states these as premises or for the drawings, so it does not matter to a checker who chose them.
_STATED = frozenset(("design", "rows", "per_row", "count", "moisture", "fabricated", "angle", "grade", "material"))


def grouped(calculation: Calculation) -> dict[str, tuple[str, list[Input]]]:
    """Return the heading and inputs of each table, by its name."""
    groups: dict[str, tuple[str, list[Input]]] = {}
    for entry in calculation.inputs:
        table = entry.key.partition(".")[0] if "." in entry.key and not calculation.is_custom else ""
        heading = _GROUPS.get(table) or table.replace("[", " ").rstrip("]").replace("_", " ").capitalize()
        shown = entry
        if entry.key == "compare_with" and calculation.comparison:
            shown = entry._replace(typed=calculation.comparison.identity.short_title)
        groups.setdefault(table, (heading, []))[1].append(shown)
    return groups


def as_scheduled(entry: Input, calculation: Calculation) -> Markup:
    """Format an input briefly for the schedule: by its label, or by its symbol in a custom calc."""
    name = entry.label[:1].lower() + entry.label[1:]
    if calculation.is_custom and entry.value:
        name = Markup(f"{set_symbol(entry.value.symbol)[0]} =")
    if entry.link:
        return Markup("{} {} = {}").format(name, linked(entry.link), restated(entry))
    return Markup("{} {}").format(name, _side_of_its_size(entry) or entry.default or entry.typed)


def input_rows(calculation: Calculation) -> list[tuple[str, list[Input]]]:
    """Return a heading and its inputs for each row."""
    groups = grouped(calculation)
    rows: dict[str, list[Input]] = {}
    tables = sorted(groups, key=_place)
    loads = [table for table in tables if table.startswith("load[")]
    short = list(takewhile(lambda table: len(groups[table][1]) <= _FEW, loads))
    for table in tables:
        heading, entries = groups[table]
        if table in _GENERAL:
            heading = _GROUPS[""]
        elif table in short and (len(short) > 1 or short == loads):
            heading = "Loads"
        if entries := [entry for entry in entries if not _is_stated_elsewhere(entry, calculation)]:
            rows.setdefault(heading, []).extend(entries)
    return list(rows.items())


def _place(table: str) -> tuple[int, int]:
    """Return a table's place among the rows. The loads come last, by number."""
    number = re.fullmatch(r"load\[(\d+)\]", table)
    return _FIRST.index(table) if table in _FIRST else len(_FIRST), int(number[1]) if number else 0


def _is_stated_elsewhere(entry: Input, calculation: Calculation) -> bool:
    """Return whether an input is an open distance, or the default of one side member that no printed step uses."""
    if entry.value is None:
        return AS_REQUIRED in (entry.default, entry.typed)
    if entry.key != "side.count" or not entry.default or entry.value.magnitude != 1:
        return False
    workings = [step.working for step in calculation.printed_steps if step.working]
    return not any(each.origin == entry.value.origin for working in workings for each in working.arguments.values())


def as_given(entry: Input) -> str:
    """Return an input as it was typed, or its default, which is marked as assumed unless page 1 states it."""
    if not entry.default:
        return _side_of_its_size(entry) or entry.typed
    return entry.default if entry.key.rpartition(".")[2] in _STATED else f"{entry.default} (assumed)"


def _side_of_its_size(entry: Input) -> str:
    """Return the length of a side that came from an actual size, such as a glulam's 5.125x15, or else ""."""
    if entry.value is None or entry.key.rpartition(".")[2] not in _SIDES:
        return ""
    try:
        return "" if lumber(entry.typed).nominal else f"{set_quantity(entry.value)} (from {entry.typed})"
    except ValueError:
        return ""


def restated(entry: Input) -> str:
    """Return the input's value in the units of the steps, or "" if it was typed that way."""
    if entry.value is None or _side_of_its_size(entry):
        return ""
    shown = set_quantity(entry.value)
    typed = entry.typed.partition(" (")[0] if entry.link else entry.typed  # a reaction may end with its case
    return "" if is_same_text(shown, (entry.default or typed).replace("lb/ft", "plf")) else shown
