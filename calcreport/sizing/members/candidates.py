"""The sections and spacings that are tried for one beam or column, and the keys that each one changes."""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from calcreport.engine.worksheet import Worksheet
from calcreport.errors import Message
from calcreport.methods.common.callouts.sizes import with_size
from calcreport.methods.common.lumber.member_keys import CONTINUOUS, FramingKeys
from calcreport.methods.common.lumber.woods import read_member_callout
from calcreport.sizing.changes import Changes
from calcreport.sizing.members import stock
from calcreport.sizing.members.stock import Section
from calcreport.sizing.members.trial import MissingInputError, Subject
from calcreport.sizing.sizes import inches, including, millimeters, without_on_center
from calcreport.spec.quantities import Quantity
from calcreport.spec.stock import nominal_of
from calcreport.standards.nds.lumber.tables import is_glulam
from calcreport.units import STRESS, at_most, same

SIZE, SPACING, PLIES_JOINED = "member.size", "spacing", "plies_joined"
_SECTION_KEYS = (SIZE, "member.breadth", "member.depth", "member.plies")
_SPACINGS = {"us": [inches(size) for size in (12, 16, 24)], "si": [millimeters(size) for size in (300, 400, 600)]}
_MAX_JOIST_SPACING = 24.02  # in, which allows for 610 mm
_REPEATING_USES = ("floor-joist", "deck-joist", "ceiling-joist", "rafter")
_DESIGN_VALUE = re.compile(r"member\.\w+_(?:strength|modulus)")
_COMPOSITE = re.compile(r"LVL|LSL|PSL")


class Candidate(NamedTuple):
    section: Section
    spacing: Quantity | None = None  # None where the spacing is not sized

    @property
    def width(self) -> float:
        """What its loads are proportional to."""
        return self.spacing.magnitude if self.spacing else 1

    @property
    def weight(self) -> float:
        """The wood in it, per length, or per area where the spacing is sized."""
        return round(self.section.area / self.width, 9)

    def enlarges(self, other: "Candidate") -> bool:
        """Return whether it only adds breadth, depth, plies or members to another."""
        one, two = self.section, other.section
        is_no_smaller = one.breadth >= two.breadth and one.depth >= two.depth and one.plies >= two.plies
        return is_no_smaller and self.width <= other.width


def section_of(entries: dict[str, object]) -> Section | None:
    """Return the section that a calc's validated entries give, if they give one."""
    b, d, plies = (entries.get(f"member.{name}") for name in ("breadth", "depth", "plies"))
    if not (isinstance(b, Quantity) and isinstance(d, Quantity)):
        return None
    return Section(b.magnitude, d.magnitude, plies if isinstance(plies, int) else 1)


class Candidates:
    """`is_counted` says that a calc below counts these members, so that their spacing must stay."""

    def __init__(self, subject: Subject, is_counted: bool = False) -> None:
        self.subject, self._entries, self._is_counted = subject, subject.entries, is_counted
        keys = subject.method.inputs(subject.calc, Worksheet(subject.system))
        assert isinstance(keys, FramingKeys)
        self._wood = wood = read_member_callout(keys.member)
        self._is_glulam = is_glulam(wood.grade)
        is_product = self._gives("member.product", "member.report") and not (wood.species or self._is_glulam)
        self.is_composite = bool(wood.composite or is_product)
        self.is_beam = subject.method.type == "beam"
        own = section_of(dict(self._entries))
        is_sawn = not (self._is_glulam or self.is_composite)
        self.own = own and own._replace(is_nominal=is_sawn and bool(nominal_of(own[:2])))
        self.own_spacing: Quantity | None = self._entries.get(SPACING)
        # Sawn lumber's design values differ from size to size, so typed ones hold for the calc's size alone.
        self._fixing = [key for key in self._entries if is_sawn and _DESIGN_VALUE.fullmatch(key)]

    def _gives(self, *keys: str) -> bool:
        return any(key in self._entries for key in keys)

    @cached_property
    def is_joist(self) -> bool:
        if self.own_spacing:
            return self.is_beam and at_most(self.own_spacing.magnitude, _MAX_JOIST_SPACING)
        return self._entries.get("use") in _REPEATING_USES and not self._gives("tributary")

    @cached_property
    def _has_only_area_loads(self) -> bool:
        loads = (value for key, value in self._entries.items() if key.startswith("load["))
        forces = [load for load in loads if isinstance(load, Quantity) and load.dimension.force and load.magnitude]
        return bool(forces) and all(load.dimension == STRESS for load in forces)

    @cached_property
    def spacings(self) -> list[Quantity]:
        """The spacings to try, or none if the calc's own must stay."""
        if not (self.is_joist and self._has_only_area_loads) or self._is_counted:
            return []
        own = self.own_spacing
        system = self.subject.system if not own else "si" if "m" in own.typed else "us"
        return including(
            [each for each in _SPACINGS[system] if not own or abs(each.magnitude - own.magnitude) > 0.5], own
        )

    @cached_property
    def _is_in_a_wall(self) -> bool:
        spacing = self.own_spacing
        is_stud = spacing and at_most(spacing.magnitude, _MAX_JOIST_SPACING)
        return not self.is_beam and bool(is_stud or self._entries.get("braced.weak") == CONTINUOUS)

    @cached_property
    def wall(self) -> float | None:
        """The thickness of a stud's wall: its own depth, or else the width of its plate."""
        if not self._is_in_a_wall:
            return None
        if depth := self._entries.get("member.depth"):
            return float(depth.magnitude)
        sides = [self._entries[key].magnitude for key in ("plate.breadth", "plate.depth") if key in self._entries]
        return max(sides) if len(sides) == 2 and min(sides) < 3 else None

    def series(self) -> Iterator[list[Candidate]]:
        """Yield the candidates, lightest first. A stud has a second list, for a thicker wall."""
        spacings: list[Quantity | None] = [*self.spacings] or [None]
        every = sorted(
            (Candidate(section, spacing) for section in self._sections() for spacing in spacings),
            key=lambda each: (each.weight, each.section.plies, each.section.depth, -each.width),
        )
        if wall := self.wall:
            yield [each for each in every if abs(each.section.depth - wall) < 0.3]
            yield [each for each in every if each.section.depth - wall >= 0.3]
        else:
            yield every

    def _sections(self) -> list[Section]:
        own, sections = self.own, self._stock()
        if own and self.is_beam and own.is_nominal and own.breadth > own.depth:
            sections = [each.turned() for each in sections if each.plies == 1]
        for key, side in zip(_SECTION_KEYS[1:], range(3), strict=True):
            if self.subject.is_from_product(key) or self.subject.is_from_product(SIZE):
                given = self._entries.get(key, 1)
                sections = [each for each in sections if same(each[side], getattr(given, "magnitude", given))]
        return list(dict.fromkeys([*sections, *([own] if own else [])]))

    def _stock(self) -> list[Section]:
        own, type, wood = self.own, self.subject.method.type, self._wood
        if self._fixing:
            if not own:
                text = f"Add {SIZE}: the calc gives {', '.join(self._fixing)} for one size, and does not say which."
                raise MissingInputError(Message(text, (SIZE, *self._fixing)))
            return list(stock.built_up(own)) if own.is_nominal else []
        if self._is_glulam:
            return stock.glulams(type, bool(wood.species and wood.species.name == "Southern Pine"))
        if self.is_composite:
            named = _COMPOSITE.search(f"{wood.composite} {self._entries.get('member.product', '')}".upper())
            breadth = self._entries.get("member.breadth")
            return stock.composites(type, named[0] if named else "LVL", breadth and breadth.magnitude)
        if self.is_beam:
            return stock.sawn_beams(self.is_joist, bool(own and same(own.breadth, 2.5)))
        if self._is_in_a_wall:
            return stock.sawn_studs()
        return stock.sawn_posts(self._gives(PLIES_JOINED) or bool(own and own.breadth < 3))

    def restrictions(self) -> Iterator[Message]:
        """Say what was not varied, and why."""
        if self._fixing and self.own:
            text = f"Only the calc's own size of ply was tried, since it gives {', '.join(self._fixing)} for that size."
            yield Message(text, tuple(self._fixing))
        if self.is_joist and self.own_spacing and not self.spacings:
            why = "a calc below counts these members" if self._is_counted else "not every load is per area"
            yield Message(f"The spacing is kept, since {why}.", (SPACING,))

    def changes(self, candidate: Candidate) -> Changes:
        subject, section = self.subject, candidate.section
        keys = [key for key in _SECTION_KEYS if not subject.is_from_product(key)]
        changes: Changes = {key: subject.typed(key) if section == self.own else None for key in keys}
        if section != self.own and SIZE in keys:
            changes[SIZE] = with_size(subject.typed(SIZE) or "", section.size)
        if candidate.spacing:
            changes[SPACING] = candidate.spacing.typed
        elif self.own_spacing and self.is_beam and subject.inherits_a_size:
            changes[SPACING] = subject.typed(SPACING)
        is_braced = self._entries.get("braced.weak") == CONTINUOUS
        if section.plies > 1 and not (self.is_beam or is_braced or self._gives(PLIES_JOINED)):
            changes[PLIES_JOINED] = "nailed"
        return changes

    def describe(self, candidate: Candidate) -> str:
        size = candidate.section.size
        if candidate.section == self.own and any(map(self.subject.typed, _SECTION_KEYS[1:3])):
            size = " x ".join(str(self.subject.typed(key) or self._entries[key].typed) for key in _SECTION_KEYS[1:3])
            size = f"({self.own.plies}) {size}" if self.own.plies > 1 else size
        product, species, grade = (self._entries.get(f"member.{name}", "") for name in ("product", "species", "grade"))
        wood = product, "" if species in product.split() else species, grade
        words = " ".join((size, *filter(None, wood)))
        spacing = candidate.spacing or self.own_spacing
        return f"{words} at {without_on_center(spacing.typed)} on center" if spacing else words
