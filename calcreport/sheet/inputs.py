"""Groups a calc's inputs by table, and arranges them in two columns."""

from itertools import accumulate, chain, combinations, zip_longest

from markupsafe import Markup

from calcreport.engine.calculation import Calculation, Input
from calcreport.sheet.marks import linked
from calcreport.sheet.notation import is_same_text, set_quantity, set_symbol

Entry = str | Input | None  # a group's heading, an input, or an empty cell

_GROUPS = {"": "General", "main": "Main member", "side": "Side member"}
_FIRST = ("", "section", "fastener", "main", "side")
_MOVABLE = ("layout", "service", "readings")  # these and the loads may move up to balance the columns


def grouped(calculation: Calculation) -> dict[str, tuple[str, list[Input]]]:
    """Return the heading and inputs of each table, by its name."""
    groups: dict[str, tuple[str, list[Input]]] = {}
    for entry in calculation.inputs:
        table = entry.key.partition(".")[0] if "." in entry.key and not calculation.is_custom else ""
        heading = _GROUPS.get(table) or table.replace("[", " ").rstrip("]").replace("_", " ").capitalize()
        groups.setdefault(table, (heading, []))[1].append(entry)
    return groups


def as_scheduled(entry: Input, calculation: Calculation) -> Markup:
    """Format an input briefly for the schedule: by its key, or by its symbol in a custom calc."""
    name = entry.key.rpartition(".")[2].replace("_", " ")
    if calculation.is_custom and entry.value:
        name = Markup(f"{set_symbol(entry.value.symbol)[0]} =")
    if entry.link:
        return Markup("{} {} = {}").format(name, linked(entry.link), restated(entry))
    return Markup("{} {}").format(name, entry.default or entry.typed)


def input_rows(calculation: Calculation) -> list[tuple[Entry, Entry]]:
    groups: dict[str, list[Entry]] = {
        table: [heading, *each] for table, (heading, each) in grouped(calculation).items()
    }
    first, rest = [table for table in _FIRST if table in groups], [table for table in groups if table not in _FIRST]
    members = [table for table in first if table in ("main", "side")]
    movable = [[table] for table in rest if table in _MOVABLE] + [
        [table for table in rest if table.startswith("load[")]
    ]
    moves = ([*chain(*chosen)] for count in range(len(movable) + 1) for chosen in combinations(movable, count))
    orders = (
        [*first[: len(first) - len(members)], *moved, *members, *(table for table in rest if table not in moved)]
        for moved in moves
    )
    layouts = [_in_two_columns([groups[table] for table in order]) for order in orders]
    return next(rows for rows in layouts if len(rows) <= min(map(len, layouts)) + 1)


def _in_two_columns(blocks: list[list[Entry]]) -> list[tuple[Entry, Entry]]:
    entries = [entry for block in blocks for entry in block]
    split = min(accumulate(map(len, blocks)), key=lambda end: abs(2 * end - len(entries)), default=0)
    return list(zip_longest(entries[:split], entries[split:]))


def restated(entry: Input) -> str:
    """Return the input's value in the units of the steps, or "" if it was typed that way."""
    if entry.value is None:
        return ""
    shown = set_quantity(entry.value._replace(shown=""))
    if entry.link and entry.link.shown:
        return " = ".join(dict.fromkeys([set_quantity(entry.value._replace(shown=entry.link.shown)), shown]))
    return "" if is_same_text(shown, entry.default or entry.typed) else shown
