"""Each calc of a spec written out in full, with the way back to where each of its keys was typed."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from calcreport.errors import Problem
from calcreport.spec import limits
from calcreport.spec.document import KeyPath, Table, add_problem, dotted, holds, unreadable
from calcreport.spec.links import LinkText
from calcreport.spec.messages import suggestion
from calcreport.spec.shapes import Shape
from calcreport.spec.sharing import count_values, is_load_template, merged, with_template
from calcreport.spec.tidying import Tidied

_NO_KEY = ("",)
_FROM_A_SIZE = ("thickness", "width", "depth")


@dataclass(eq=False)
class Entry:
    """A calc, the defaults or the project, as one file gives it."""

    file: Tidied
    path: KeyPath
    own: Table
    base: "Entry | None" = None
    table: Table = field(default_factory=dict)  # with what it takes from its base
    is_whole: bool = True  # false if another fault hides some of its keys, so that what it lacks is unknown
    is_faulty: bool = False
    warnings: list[tuple[str, str]] = field(default_factory=list)  # for the sheet, each with the dotted key it is about
    doubts: list[tuple[str, str]] = field(default_factory=list)  # the same, of shared values that may not hold here
    links: dict[KeyPath, LinkText] = field(default_factory=dict)
    _givers: dict[KeyPath, "Entry"] = field(default_factory=dict)  # so that a long chain of `like` is walked once

    @property
    def name(self) -> str:
        if self.path[0] != "calc":
            return ""
        return str(self.own.get("id") or f"number {int(self.path[1]) + 1}")[:40]

    def giver(self, key: KeyPath) -> "Entry":
        """The nearest of this entry and its bases that gives a key itself; if none does, the furthest."""
        entry, passed = self, []
        while entry.base and key not in entry._givers and not holds(entry.own, key):
            passed.append(entry)
            entry = entry.base
        giver = entry._givers.get(key, entry)
        for entry in passed:
            entry._givers[key] = giver
        return giver

    def origin(self, key: KeyPath) -> tuple[Tidied, KeyPath]:
        """Where a key was typed; if nowhere, where it is lacking."""
        size = (*key[:-1], "size")
        if key and key[-1] in _FROM_A_SIZE and not holds(self.table, key) and holds(self.table, size):
            key = size
        for entry, path in self._sources_of(key) if key and holds(self.table, key) else ():
            if holds(entry.own, path):
                return entry.file, (*entry.path, *path)
        return self.file, (*self.path, *key)

    def _sources_of(self, key: KeyPath) -> list[tuple["Entry", KeyPath]]:
        if key[0] != "load":
            return [(self.giver(key), key)]
        # The list comes whole from one entry, but for what the defaults give each load.
        defaults = self.giver(_NO_KEY)
        return [(self.giver(("load",)), key), (defaults, ("load", 0, *key[2:]))]

    def problem(self, key: KeyPath, message: str) -> Problem:
        file, path = self.origin(key)
        named = key if self.name else (*self.path, *key)
        return Problem(message, dotted(named), self.name, file.document.name, file.document.place(path))


def _may_hide_a_needed_key(path: KeyPath) -> bool:
    return not path or (len(path) == 1 and bool(suggestion(str(path[0]), ("id", "type", "method", "like"))))


def write_out(files: list[Tidied], calc: Shape, problems: list[Problem]) -> list[Entry]:
    """The calcs of a spec and of its schedules, in the order that the spec gives them."""
    defaults, *entries = _as_written(files)
    defaults.table = merged({}, defaults.own)
    each_load = defaults.table.pop("load")[0] if is_load_template(defaults.table.get("load"), calc) else {}
    _link(entries, defaults, problems)
    values = 0
    for entry in _bases_first(entries, defaults, problems):
        _fill(entry, defaults, each_load, calc)
        values += count_values(entry.table)
        if values > limits.VALUES:
            raise unreadable(files[0].document.name, limits.TOO_MANY_VALUES)
    return entries


def _as_written(files: list[Tidied]) -> list[Entry]:
    """The defaults and then each calc, marked with any faults that tidying found in it."""
    main, *schedules = files
    is_schedule_first = next((key for key in main.tables if key in ("schedule", "calc")), "") == "schedule"
    entries = [Entry(main, ("defaults",), main.tables.get("defaults") or {})]
    for file in [*schedules, main] if is_schedule_first else files:
        entries += [Entry(file, ("calc", index), own or {}) for index, own in enumerate(file.tables.get("calc") or ())]
    by_place = {(entry.file, entry.path): entry for entry in entries}
    for file in files:
        for path in file.faulty:
            if entry := by_place.get((file, path[:2])) or by_place.get((file, path[:1])):
                entry.is_faulty = True
                entry.is_whole &= not _may_hide_a_needed_key(path[len(entry.path) :])
    return entries


def _fill(entry: Entry, defaults: Entry, each_load: Table, calc: Shape) -> None:
    base = entry.base or defaults
    # A title tells one calc from another, so only the defaults can give one.
    shared = {name: value for name, value in base.table.items() if name not in ("id", "title")}
    if "title" in defaults.table:
        shared["title"] = defaults.table["title"]
    entry.table = merged(shared, entry.own, calc)
    entry.table.pop("like", None)
    if each_load and "load" in entry.table:
        entry.table["load"] = [load and with_template(each_load, load, calc) for load in entry.table["load"]]
    entry.is_whole &= base.is_whole
    entry.is_faulty |= base.is_faulty


def _link(entries: list[Entry], defaults: Entry, problems: list[Problem]) -> None:
    by_id: dict[str, Entry] = {}
    for entry in entries:
        if entry.own.get("id") is not None:
            first = by_id.setdefault(str(entry.own["id"]).casefold(), entry)
            if first is not entry:
                place = first.file.document.place((*first.path, "id"))
                place = place if first.file is entry.file else f"{first.file.document.name}, {place}"
                add_problem(
                    problems, entry.problem(("id",), f"is used twice, first at {place}. Give each calc its own.")
                )
    for entry in entries:
        like = entry.own.get("like")
        entry.base = defaults if like is None else by_id.get(str(like).casefold())
        if entry.base is None:
            # Comparing every id with every other would take too long, so only the first few faults get a suggestion.
            others = (other.name for other in by_id.values() if other is not entry) if len(problems) < 10 else ()
            remedy = suggestion(str(like), others) or " Name a calc of this spec."
            add_problem(problems, entry.problem(("like",), f'"{str(like)[:60]}" is not the id of a calc.{remedy}'))
            entry.base, entry.is_whole = defaults, False


def _bases_first(entries: list[Entry], defaults: Entry, problems: list[Problem]) -> Iterator[Entry]:
    done = {defaults}
    for entry in entries:
        chain: dict[Entry, None] = {}
        link = entry
        while link not in done:
            chain[link] = None
            if link.base in chain:
                message = f'"{link.own["like"]}" leads back to this calc. Write one of them out in full.'
                add_problem(problems, link.problem(("like",), message))
                link.base, link.is_whole = defaults, False
            link = link.base or defaults
        done.update(chain)
        yield from reversed(chain)
