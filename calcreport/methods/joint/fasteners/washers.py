"""The washer through which a pull on a fastener bears on the wood."""

from typing import NamedTuple

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.fasteners import WASHER_DIAMETER, WASHER_LENGTH, WASHER_WIDTH
from calcreport.methods.joint.fasteners.dowel import Dowel
from calcreport.standards.nds.editions import NDS, WASHERS
from calcreport.standards.nds.fastener_sizes import standard_size
from calcreport.units import INCH, LENGTH, at_most

CLEARANCE = Formula("d_i = D + 1/16", "Washer, inside diameter", NDS.at("12.1.3.2"), {"d_i": INCH, "D": INCH})
ROUND_AREA = Formula("A_w = pi*(d_o**2 - d_i**2)/4", "Net area of the washer", GEOMETRY)
PLATE_AREA = Formula("A_w = b*l - pi*d_i**2/4", ROUND_AREA.label, GEOMETRY)
SQUARE_AREA = Formula("A_w = b**2 - pi*d_i**2/4", ROUND_AREA.label, GEOMETRY)
_STANDARD = "Standard cut washer."


class Washer(NamedTuple):
    narrowest: Value
    longest: Value  # taken as lying along the grain, where it gains the least
    area: Value


def missing_washer_keys(fastener: Dowel) -> list[str]:
    """The key to ask for, where no washer is described and no standard one applies."""
    if _given_sizes(fastener):
        return []
    if fastener.washer_thickness and not fastener.washer_thickness.magnitude:
        return ["fastener.washer_diameter (with no washer, the head's)"]
    listed = standard_size(fastener.diameter.magnitude)
    return [] if listed and listed.washer else ["fastener.washer_diameter"]


def _given_sizes(fastener: Dowel) -> list[Value]:
    """A round washer's diameter, or a plate's two sides."""
    if not fastener.gives(WASHER_WIDTH, WASHER_LENGTH):
        return [fastener.washer_diameter] if fastener.washer_diameter else []
    if fastener.washer_diameter:
        message = "is given with a plate's sides. Describe a round washer or a plate, not both."
        raise fastener.refusal(WASHER_DIAMETER, message)
    width = fastener.read(WASHER_WIDTH.required())
    return [width, fastener.washer_length or width]


def read_washer(work: Worksheet, fastener: Dowel) -> Washer:
    listed = standard_size(fastener.diameter.magnitude)
    standard, sizes = listed.washer if listed else None, _given_sizes(fastener)
    if not sizes:
        assert standard
        sizes = [
            work.constant(Constant("d_o", standard.outside, "Washer, outside diameter", WASHERS, LENGTH), _STANDARD)
        ]
    hole = fastener.washer_hole()
    if hole and not (standard and at_most(hole.magnitude, float(standard.inside))):
        d_i = hole
    elif standard:
        d_i = work.constant(Constant("d_i", standard.inside, CLEARANCE.label, WASHERS, LENGTH), _STANDARD)
    else:
        d_i = work.solve(CLEARANCE, "Taken as that of a bolt hole.", D=fastener.diameter)
    ordered, is_plate = sorted(sizes, key=lambda side: side.magnitude), len(sizes) == 2
    if at_most(ordered[0].magnitude, d_i.magnitude):
        message = f"{in_words(ordered[0])} does not cover the hole. Give more than {in_words(d_i)}."
        raise fastener.refusal(WASHER_WIDTH if is_plate else WASHER_DIAMETER, message)
    described = " by ".join(map(in_words, sizes)) if is_plate else f"{in_words(sizes[0])} across"
    work.note(Topic.REQUIREMENT, f"Washers {described} on the wood, stiff enough to bear evenly.")
    if is_plate and sizes[0] is sizes[1]:
        return Washer(sizes[0], sizes[0], work.solve(SQUARE_AREA, b=sizes[0], d_i=d_i))
    if is_plate:
        return Washer(ordered[0], ordered[1], work.solve(PLATE_AREA, b=sizes[0], l=sizes[1], d_i=d_i))
    return Washer(sizes[0], sizes[0], work.solve(ROUND_AREA, d_o=sizes[0], d_i=d_i))
