"""Expanding each calc with its defaults and `like`, while tracking where each key was typed."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from calcreport.errors import Problem
from calcreport.spec import limits
from calcreport.spec.document import KeyPath, Table, add_problem, dotted, holds
from calcreport.spec.links import LinkText
from calcreport.spec.merging import count_values, is_load_template, merged, with_template
from calcreport.spec.messages import suggestion
from calcreport.spec.normalizing import NormalizedFile
from calcreport.spec.shapes import Shape

_NO_KEY = ("",)
_FROM_A_SIZE = ("thickness", "width", "depth")


@dataclass(eq=False)
class Entry:
    """A calc, the defaults or the project, as one file gives it."""

    file: NormalizedFile
    path: KeyPath
    own: Table
    base: "Entry | None" = None
    table: Table = field(default_factory=dict)  # including the keys inherited from its base
    is_complete: bool = True  # false if an error hides some of its keys, so that missing ones are not reported
    has_errors: bool = False
    warnings: list[Problem] = field(default_factory=list)  # for the sheet
    doubts: list[Problem] = field(default_factory=list)  # inherited values that may not apply; each is a condition
    links: dict[KeyPath, LinkText] = field(default_factory=dict)
    filled_by: dict[KeyPath, KeyPath] = field(default_factory=dict)  # each key from a product, and the key naming it
    _providers: dict[KeyPath, "Entry"] = field(default_factory=dict)  # so that a long chain of `like` is walked once

    @property
    def name(self) -> str:
        if self.path[0] != "calc":
            return ""
        return str(self.own.get("id") or f"number {int(self.path[1]) + 1}")[:40]

    @property
    def defaults(self) -> "Entry":
        return self.provider(_NO_KEY)

    @property
    def from_defaults(self) -> frozenset[str]:
        """The top-level keys that neither this calc nor one that it is `like` sets."""
        return frozenset(name for name in self.defaults.own if not self.provider((name,)).name)

    def provider(self, key: KeyPath) -> "Entry":
        """Return the nearest of this entry and its bases that sets a key itself, or else the furthest base."""
        entry, passed = self, []
        while entry.base and key not in entry._providers and not holds(entry.own, key):
            passed.append(entry)
            entry = entry.base
        provider = entry._providers.get(key, entry)
        for entry in passed:
            entry._providers[key] = provider
        return provider

    def origin(self, key: KeyPath) -> tuple[NormalizedFile, KeyPath]:
        """Return the file and path where a key was typed, or where it should have been."""
        size = (*key[:-1], "size")
        if key and key[-1] in _FROM_A_SIZE and not holds(self.table, key) and holds(self.table, size):
            key = size
        for entry, path in self._sources_of(key) if key and holds(self.table, key) else ():
            if holds(entry.own, path):
                return entry.file, (*entry.path, *path)
        return self.file, (*self.path, *key)

    def _sources_of(self, key: KeyPath) -> list[tuple["Entry", KeyPath]]:
        if key[0] != "load":
            return [(self.provider(key), key)]
        # The list comes from one entry, except for the keys that the defaults give every load.
        return [(self.provider(("load",)), key), (self.defaults, ("load", 0, *key[2:]))]

    def locate(self, key: KeyPath, problem: Problem) -> Problem:
        """Return the problem with its key, its calc, and the file and line where the key was typed."""
        file, path = self.origin(key)
        named = key if self.name else (*self.path, *key)
        place = file.document.place(path)
        return problem._replace(key=dotted(named), calc=self.name, file=file.document.name, place=place)


def _may_hide_a_needed_key(path: KeyPath) -> bool:
    return not path or (len(path) == 1 and bool(suggestion(str(path[0]), ("id", "type", "method", "like"))))


def expand_calcs(files: list[NormalizedFile], calc: Shape, problems: list[Problem]) -> list[Entry]:
    """Return the calcs of a spec and its schedules in order, each with its inherited keys filled in."""
    defaults, *entries = _as_written(files)
    defaults.table = merged({}, defaults.own)
    each_load = defaults.table.pop("load")[0] if is_load_template(defaults.table.get("load"), calc) else {}
    _link(entries, defaults, problems)
    values = 0
    for entry in _bases_first(entries, defaults, problems):
        _fill(entry, defaults, each_load, calc)
        values += count_values(entry.table)
        if values > limits.VALUES:
            raise limits.exceeded(files[0].document.name, limits.TOO_MANY_VALUES)
    return entries


def _as_written(files: list[NormalizedFile]) -> list[Entry]:
    """Return the defaults and then each calc, marking the ones that had errors when their file was normalized."""
    main, *schedules = files
    is_schedule_first = next((key for key in main.tables if key in ("schedule", "calc")), "") == "schedule"
    entries = [Entry(main, ("defaults",), main.tables.get("defaults") or {})]
    for file in [*schedules, main] if is_schedule_first else files:
        entries += [Entry(file, ("calc", index), own or {}) for index, own in enumerate(file.tables.get("calc") or ())]
    by_place = {(entry.file, entry.path): entry for entry in entries}
    for file in files:
        for path in file.invalid:
            if entry := by_place.get((file, path[:2])) or by_place.get((file, path[:1])):
                entry.has_errors = True
                entry.is_complete &= not _may_hide_a_needed_key(path[len(entry.path) :])
    return entries


def _fill(entry: Entry, defaults: Entry, each_load: Table, calc: Shape) -> None:
    base = entry.base or defaults
    # A title identifies its calc, so it is inherited only from the defaults.
    shared = {name: value for name, value in base.table.items() if name not in ("id", "title")}
    if "title" in defaults.table:
        shared["title"] = defaults.table["title"]
    entry.table = merged(shared, entry.own, calc)
    entry.table.pop("like", None)
    if each_load and "load" in entry.table:
        entry.table["load"] = [load and with_template(each_load, load, calc) for load in entry.table["load"]]
    entry.is_complete &= base.is_complete
    entry.has_errors |= base.has_errors


def _link(entries: list[Entry], defaults: Entry, problems: list[Problem]) -> None:
    """Set each entry's base from its `like` key, and report duplicate and unknown ids."""
    by_id: dict[str, Entry] = {}
    for entry in entries:
        if entry.own.get("id") is not None:
            first = by_id.setdefault(str(entry.own["id"]).casefold(), entry)
            if first is not entry:
                place = first.file.document.place((*first.path, "id"))
                place = place if first.file is entry.file else f"{first.file.document.name}, {place}"
                problem = Problem(
                    "is used twice.",
                    id="duplicate",
                    advice="Give each calc its own.",
                    command_advice=f"It is used first at {place}.",
                )
                add_problem(problems, entry.locate(("id",), problem))
    for entry in entries:
        like = entry.own.get("like")
        entry.base = defaults if like is None else by_id.get(str(like).casefold())
        if entry.base is None:
            # Comparing every id with every other would take too long, so only the first few errors get a suggestion.
            others = (other.name for other in by_id.values() if other is not entry) if len(problems) < 10 else ()
            advice = suggestion(str(like), others).strip() or "Name a calc of this spec."
            problem = Problem(f'"{str(like)[:60]}" is not the id of a calc.', id="unknown_name", advice=advice)
            add_problem(problems, entry.locate(("like",), problem))
            entry.base, entry.is_complete = defaults, False


def _bases_first(entries: list[Entry], defaults: Entry, problems: list[Problem]) -> Iterator[Entry]:
    """Yield each entry after its base, and report any cycle of `like`."""
    done = {defaults}
    for entry in entries:
        chain: dict[Entry, None] = {}
        link = entry
        while link not in done:
            chain[link] = None
            if link.base in chain:
                finding = f'"{link.own["like"]}" leads back to this calc.'
                problem = Problem(finding, id="circular", advice="Write one of them out in full.")
                add_problem(problems, link.locate(("like",), problem))
                link.base, link.is_complete = defaults, False
            link = link.base or defaults
        done.update(chain)
        yield from reversed(chain)
