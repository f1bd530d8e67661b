"""The washers through which a pull on a bolt or lag screw bears on the wood."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.fasteners import (
    HOLE_DIAMETER,
    WASHER_DIAMETER,
    WASHER_LENGTH,
    WASHER_THICKNESS,
    WASHER_WIDTH,
    Fastener,
)
from calcreport.methods.joint.members.member import Member
from calcreport.standards import subjects
from calcreport.standards.nds.editions import WASHERS
from calcreport.standards.nds.fastener_sizes import BOLT_HOLES, standard_size
from calcreport.units import INCH, LENGTH, at_most

CLEARANCE = Formula("d_i = D + 1/16", "Washer, inside diameter", BOLT_HOLES, {"d_i": INCH, "D": INCH})
ROUND_AREA = Formula("A_w = pi*(d_o**2 - d_i**2)/4", "Net area of the washer", GEOMETRY)
PLATE_AREA = Formula("A_w = b*l - pi*d_i**2/4", ROUND_AREA.label, GEOMETRY)
SQUARE_AREA = Formula("A_w = b**2 - pi*d_i**2/4", ROUND_AREA.label, GEOMETRY)
_STANDARD = "Standard cut washer."


class WasherKeys(Fastener):
    washer_thickness = WASHER_THICKNESS
    washer_diameter = WASHER_DIAMETER
    washer_width = WASHER_WIDTH
    washer_length = WASHER_LENGTH


class Washer(NamedTuple):
    narrowest: Value
    longest: Value  # assumed to lie along the grain, where its bearing area factor is lowest
    area: Value


@dataclass(frozen=True)
class Washers:
    """A fastener's washers, and the members that they bear on."""

    keys: WasherKeys
    members: Sequence[Member]
    has_oversize_hole: bool = False  # the hole in the wood may be larger than the washer's own

    @property
    def longest_given_side(self) -> float:
        """The longest side of the engineer's own washer, or zero for a standard one."""
        sides = map(self.keys.read, (WASHER_DIAMETER, WASHER_WIDTH, WASHER_LENGTH))
        return max((side.magnitude for side in sides if side), default=0)

    @property
    def are_omitted(self) -> bool:
        thickness = self.keys.as_given(WASHER_THICKNESS)
        return bool(thickness and not thickness.magnitude)

    def require(self, work: Worksheet, where: str, clause: Source | None) -> None:
        if any(member.is_wood for member in self.members) and not self.are_omitted:
            work.specify(subjects.FASTENERS, f"Standard cut washer or plate under {where} on wood.", clause)

    def missing_keys(self) -> list[str]:
        """Return the key to ask for, if no washer is described and no standard one applies."""
        if self._given_sizes():
            return []
        listed = standard_size(self.keys.diameter.magnitude)
        self.keys.show(WASHER_THICKNESS)
        return [] if listed and listed.washer and not self.are_omitted else self.keys.paths(WASHER_DIAMETER)

    def read(self, work: Worksheet) -> Washer:
        """Calculate the net bearing area of one washer."""
        keys, sizes = self.keys, self._given_sizes()
        if not sizes:
            sizes = [self._standard(work, "d_o", "Washer, outside diameter", "outside")]
        d_i = self._inside_diameter(work)
        ordered, is_plate = sorted(sizes, key=lambda side: side.magnitude), len(sizes) == 2
        if at_most(ordered[0].magnitude, d_i.magnitude):
            finding, advice = f"{in_words(ordered[0])} does not cover the hole.", f"Give more than {in_words(d_i)}."
            raise keys.refusal(WASHER_WIDTH if is_plate else WASHER_DIAMETER, finding, advice, id="conflict")
        described = " x ".join(map(work.callout, sizes)) if is_plate else f"{work.callout(sizes[0])} across"
        work.specify(subjects.FASTENERS, f"Washer size {described}, stiff enough to bear evenly.")
        if is_plate and sizes[0] is sizes[1]:
            return Washer(sizes[0], sizes[0], work.solve(SQUARE_AREA, b=sizes[0], d_i=d_i))
        if is_plate:
            return Washer(ordered[0], ordered[1], work.solve(PLATE_AREA, b=sizes[0], l=sizes[1], d_i=d_i))
        standard = [] if self._given_sizes() else [sizes[0], d_i]
        work.fold(standard)
        reason = f"Standard cut washer, by NDS {work.cite(WASHERS).locator}." if standard else ""
        return Washer(sizes[0], sizes[0], work.solve(ROUND_AREA, reason, d_o=sizes[0], d_i=d_i))

    def _given_sizes(self) -> list[Value]:
        """Return a round washer's diameter, or a plate washer's two sides."""
        keys = self.keys
        if not keys.gives(WASHER_WIDTH, WASHER_LENGTH):
            return [keys.washer_diameter] if keys.washer_diameter else []
        if keys.washer_diameter:
            finding, advice = "is given with a plate's sides.", "Describe a round washer or a plate, not both."
            raise keys.refusal(WASHER_DIAMETER, finding, advice, keys=keys.paths(WASHER_WIDTH), id="conflict")
        width = keys.read(WASHER_WIDTH.required())
        return [width, keys.washer_length or width]

    def _inside_diameter(self, work: Worksheet) -> Value:
        listed = standard_size(self.keys.diameter.magnitude)
        standard = listed.washer if listed else None
        hole = self.keys.read(HOLE_DIAMETER) if self.has_oversize_hole else None
        if hole and not (standard and at_most(hole.magnitude, float(standard.inside))):
            return hole
        if standard:
            return self._standard(work, "d_i", CLEARANCE.label, "inside")
        return work.solve(CLEARANCE, "Assumed to be that of a bolt hole.", D=self.keys.diameter)

    def _standard(self, work: Worksheet, symbol: str, label: str, dimension: str) -> Value:
        listed = standard_size(self.keys.diameter.magnitude)
        assert listed and listed.washer
        size = Constant(symbol, getattr(listed.washer, dimension), label, WASHERS, LENGTH)
        return work.constant(
            size, _STANDARD, [*self.keys.diameter.keys, *self.keys.paths(WASHER_DIAMETER, WASHER_WIDTH)]
        )
