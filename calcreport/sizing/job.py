"""Size the calcs of one spec down its load path, each for the first proposals of the members above it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from calcreport.engine.calculation import Calculation, Status
from calcreport.errors import Message, SpecError
from calcreport.methods.common.method import Method
from calcreport.methods.registry import find_method, vocabulary
from calcreport.pipeline import calculate_entry
from calcreport.pipeline.input_notes import with_input_notes
from calcreport.pipeline.links import Links
from calcreport.shortfall import check_name, shortfall, verdict_in_words
from calcreport.sizing.changes import Changes, with_changes
from calcreport.sizing.joints.anchors import size_anchors
from calcreport.sizing.joints.by_table import size_by_table
from calcreport.sizing.joints.joint import Joint
from calcreport.sizing.joints.one_calc import size_joint
from calcreport.sizing.members.candidates import section_of
from calcreport.sizing.members.footing import POST_WIDTH, Post, size_footing
from calcreport.sizing.members.trial import MissingInputError, Subject
from calcreport.sizing.members.wood import size_wood
from calcreport.sizing.outcome import Obstacle, Proposal, Sizing
from calcreport.sizing.pasting import CalcSource, notation_of
from calcreport.spec.document import KeyPath, Table, value_at
from calcreport.spec.entries import Entry
from calcreport.spec.links import REACTION, typed_key
from calcreport.spec.loading import LoadedSpec
from calcreport.spec.quantities import Quantity
from calcreport.spec.source import SpecSource

_MAX_CALCS_NAMED = 5
_NO_LOAD = Message("There is no load to size for. Add one with its kind, or take another calc's reaction.", ("load",))


def is_member(method: Method) -> bool:
    """Return whether a method checks a beam, a column or a footing that `design` can size."""
    return method.type == "footing" or (method.type in ("beam", "column") and "member.plies" in method.keys)


class Job:
    """A spec that is being sized. Only the calcs in `wanted` get proposals."""

    def __init__(
        self,
        source: SpecSource,
        loaded: LoadedSpec,
        wanted: Sequence[Entry],
        count: int,
        diameters: Sequence[Quantity],
        counted: Sequence[str] = (),
    ) -> None:
        self._source, self._loaded, self._wanted = source, loaded, set(wanted)
        self._count, self._diameters = count, sorted(set(diameters))
        self._system = loaded.project.units if loaded.project else "us"
        self._members: dict[Entry, Sizing | None] = {}  # None if it was refused
        self._resized: dict[Entry, str] = {}  # what the calcs below take each changed member to be
        self._posts: dict[Entry, Post] = {}
        by_id = {entry.name.casefold(): entry for entry in reversed(loaded.calcs)}
        self._above: dict[Entry, list[Entry]] = {entry: [] for entry in loaded.calcs}
        self._below: dict[Entry, list[Entry]] = {entry: [] for entry in loaded.calcs}
        self._heirs: dict[Entry | None, list[Entry]] = {}
        self._counted = {entry for name in counted if (entry := _find_entry(by_id, name))}
        for entry in loaded.calcs:
            self._heirs.setdefault(entry.base, []).append(entry)
            for key, link in entry.links.items():
                if provider := _find_entry(by_id, link.calc):
                    self._above[entry].append(provider)
                    self._below[provider].append(entry)
                    if counts_members(entry.table, key):
                        self._counted.add(provider)
        self._links = Links(loaded, self._calculate_as_sized)

    def sizing_of(self, entry: Entry) -> Sizing | None:
        """Return a calc's sizing, or record its errors in the spec and return None."""
        method = self._method_of(entry)
        sizing = method and (self._size_member(entry, method) if is_member(method) else self._size_other(entry, method))
        if not sizing:
            return None
        proposals = tuple(self._as_checked(entry, proposal) for proposal in sizing.proposals)
        return replace(sizing, proposals=proposals, messages=(*sizing.messages, *self._effects(entry, sizing)))

    def source_of(self, entry: Entry) -> CalcSource:
        name = entry.file.document.name
        notation = notation_of(name, self._source.loaded_files.get(name, self._source.data))
        return CalcSource(notation, entry.own, entry.base.table if entry.base else {}, entry.from_defaults)

    def _method_of(self, entry: Entry) -> Method | None:
        calc = self._loaded.calcs[entry]
        try:
            return find_method(calc.type, calc.method) if calc else None
        except SpecError as error:
            self._refuse(entry, error)
            return None

    def _refuse(self, entry: Entry, error: SpecError) -> None:
        for problem in error.problems:
            others = tuple(map(typed_key, problem.other_keys))
            self._loaded.refuse(entry, problem._replace(key=typed_key(problem.key), other_keys=others))

    def _calculate_as_sized(self, loaded: LoadedSpec, entry: Entry) -> Calculation | None:
        """Calculate a calc that others take from, at its first proposal if it is wanted or has no size."""
        calc, method = loaded.calcs[entry], self._method_of(entry)
        if not (calc and method):
            return None
        if is_member(method) and method.type != "footing":
            given = section_of(calc.entries())
            if entry in self._wanted or not given:
                if not (sizing := self._size_member(entry, method)):
                    return None
                self._adopt(entry, sizing, has_size=bool(given))
            calc = loaded.calcs[entry]
            if method.type == "column" and calc and (sized := section_of(calc.entries())):
                self._posts[entry] = Post(entry.name, given, sized)
        return calculate_entry(loaded, entry)

    def _adopt(self, entry: Entry, sizing: Sizing, has_size: bool) -> None:
        changes: Changes = {}
        if sizing.proposals:
            changes, description = sizing.proposals[0].changes, sizing.proposals[0].description
        elif not has_size:
            changes, description = sizing.closest, "the size closest to passing"
        if (table := with_changes(entry.table, changes)) != entry.table:
            self._resized[entry] = f"{entry.name} as {description}"
            self._resized[entry] += "" if entry in self._wanted else " (it gives no size)"
            self._loaded.rewrite(entry, table)

    def _blank(self, entry: Entry, method: Method) -> Sizing:
        calc = self._loaded.calcs[entry]
        assert calc
        sizing = Sizing(calc.id, calc.title, method.type, method.name, "skipped", is_joint=bool(method.fastener))
        if above := self._resized_above(entry):
            text = f"Its loads are those from the first proposals above it: {_named(above, '; ')}."
            return replace(sizing, messages=(Message(text),))
        return sizing

    def _resized_above(self, entry: Entry) -> list[str]:
        reached, waiting = {}, list(self._above[entry])
        while waiting:
            if (provider := waiting.pop(0)) not in reached:
                reached[provider] = self._resized.get(provider, "")
                waiting += self._above[provider]
        return list(filter(None, reached.values()))

    def _size_member(self, entry: Entry, method: Method) -> Sizing | None:
        if entry in self._members:
            return self._members[entry]
        calc, blank = self._loaded.calcs[entry], self._blank(entry, method)
        assert calc
        subject = Subject(calc, entry.table, method, self._system, self.source_of(entry), "like" in entry.own)
        sizing: Sizing | None
        try:
            if not entry.table.get("load"):
                raise MissingInputError(_NO_LOAD)
            if method.type == "footing":
                posts = [self._posts[provider] for provider in self._above[entry] if provider in self._posts]
                narrowest = min(posts, key=lambda post: post.sized.smaller_side, default=None)
                sizing = size_footing(blank, subject, self._count, narrowest)
            else:
                sizing = size_wood(blank, subject, self._count, entry in self._counted)
        except MissingInputError as error:
            sizing = replace(blank, status="incomplete", messages=error.messages)
        except SpecError as error:
            self._refuse(entry, error)
            sizing = None
        self._members[entry] = sizing
        return sizing

    def _size_other(self, entry: Entry, method: Method) -> Sizing | None:
        calc, blank = self._loaded.calcs[entry], self._blank(entry, method)
        assert calc
        if not method.fastener:
            return self._checked(entry, blank) if blank.messages else blank
        try:
            source = self.source_of(entry)
            joint = Joint(calc, entry.table, method, method.fastener, self._system, source.from_defaults)
            if method.prescriptive:
                sizing = size_by_table(blank, joint, source, self._diameters)
            elif method.type == "anchor":
                sizing = size_anchors(blank, joint, source, self._count, self._diameters)
            else:
                sizing = size_joint(blank, joint, source, self._count, self._diameters)
        except SpecError as error:
            self._refuse(entry, error)
            return None
        return replace(sizing, messages=tuple(dict.fromkeys((*blank.messages, *sizing.messages))))

    def _checked(self, entry: Entry, sizing: Sizing) -> Sizing | None:
        """Check a calc that has nothing to size, such as hardware, on its new loads."""
        if not (calculation := self._links.calculation_of(entry)):
            return None
        messages = (*sizing.messages, Message(f"On those loads: {verdict_in_words(calculation)}."))
        if calculation.status is Status.FAIL and (check := calculation.governing):
            messages += (Message(f"{check_name(check)}: {shortfall(check)}", check.keys),)
            return replace(sizing, status="none", messages=messages, obstacle=Obstacle(check.id, check.name))
        return replace(sizing, messages=messages)

    def _as_checked(self, entry: Entry, proposal: Proposal) -> Proposal:
        """Return a proposal with the conditions that `check` will add, from its inputs and its links."""
        calculation = proposal.calculation
        if entry in self._members:
            calc = vocabulary().calc_model.model_validate(with_changes(entry.table, proposal.changes))
            calculation = with_input_notes(calculation, calc, entry)
        return replace(proposal, calculation=self._links.applied_to(entry, calculation))

    def _effects(self, entry: Entry, sizing: Sizing) -> Iterator[Message]:
        """Name the other calcs that a change to this one reaches, and that are not sized with it."""
        if not sizing.proposals:
            return
        if heirs := [each.name for each in self._heirs.get(entry, ())]:
            yield Message(
                f"A change here also affects the calcs that are like this one ({_named(heirs)}). Check them again."
            )
        below = list(dict.fromkeys(self._below[entry])) if entry in self._members else []
        if others := [each for each in below if each not in self._wanted]:
            reached = [each.name for each in self._all_below(others) if each not in self._wanted]
            text = f"A change here also affects the calcs below it ({_named(reached)})."
            has_footing = entry in self._posts and any(each.table.get("type") == "footing" for each in others)
            yield Message(f"{text} Check them again{f', with the {POST_WIDTH} of a footing' * has_footing}.")
        if connections := [each.name for each in below if each.table.get("type") not in ("beam", "column", "footing")]:
            yield Message(f"Confirm that the members or parts in {_named(connections)} suit the size that you choose.")

    def _all_below(self, entries: list[Entry]) -> list[Entry]:
        """Return these calcs, and all that their reactions reach."""
        found = list(entries)
        for entry in found:
            found += [each for each in dict.fromkeys(self._below[entry]) if each not in found]
        return found


def _find_entry(by_id: dict[str, Entry], name: str) -> Entry | None:
    name = name.strip().casefold()
    return by_id.get(name) or by_id.get(name.removeprefix("calc "))


def counts_members(taker: Table, key: KeyPath) -> bool:
    """Return whether the link at `key` takes a number of members, which would no longer hold at another spacing."""
    if not (key[0] == "load" and key[-1] == REACTION):
        return False
    load = value_at(taker, key[:-1])
    return taker.get("type") in ("column", "footing") or "at" in load or "times" in load


def _named(names: Sequence[str], separator: str = ", ") -> str:
    return separator.join(names[:_MAX_CALCS_NAMED]) + " and others" * (len(names) > _MAX_CALCS_NAMED)
