"""The design values of a bearing calc: typed, or looked up from a member's grade."""

import math
from typing import NamedTuple

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.prose import in_words
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.bearing.keys import BearingKeys, BearingLoadKeys
from calcreport.methods.common.lumber.framing import LumberReader
from calcreport.methods.common.lumber.member_keys import MemberServiceKeys
from calcreport.units import AREA, FORCE, STRESS, Dimension, at_most


class DesignValues(NamedTuple):
    """Both values are loads or both are stresses, and they are adjusted for everything but duration."""

    along: Value
    across: Value
    area: Value | None

    @property
    def dimension(self) -> Dimension:
        """The dimension of the capacity and of the loads."""
        return FORCE if self.area else self.along.dimension


def read_values(work: Worksheet, calc: BearingKeys) -> DesignValues:
    """Return the design values. A typed one takes the place of the member's."""
    has_member = bool(getattr(calc.as_given(BearingKeys.member), "model_fields_set", None))
    if has_member and not (calc.gives(BearingKeys.parallel) and calc.gives(BearingKeys.perpendicular)):
        values = _from_the_member(work, calc)
    else:
        values = _typed(work, calc)
    if values.area and values.along.dimension == FORCE:
        finding, keys = "is given with design values that are already loads.", calc.paths(BearingKeys.parallel)
        raise calc.refusal(BearingKeys.area, finding, "Remove it, or give them as stresses.", keys=keys, id="conflict")
    for load in calc.load if values.dimension == STRESS else ():
        force = load.as_given(BearingLoadKeys.lateral)
        if force and force.dimension == FORCE and (has_member or load.is_reaction):
            key = load.dotted(BearingLoadKeys.reaction if load.is_reaction else BearingLoadKeys.lateral)
            raise calc.omission(
                BearingKeys.area, f'{key} is a force, so give the area, such as "5.25 in^2".', keys=[key]
            )
    return values


def _typed(work: Worksheet, calc: BearingKeys) -> DesignValues:
    if not calc.gives(BearingKeys.parallel):
        advice = 'Give the design value along the grain, or the member\'s size and wood, such as "2x10 DF #2".'
        raise calc.omission(BearingKeys.parallel, advice, keys=["member.size"])
    work.note(Topic.ASSUMPTION, "The two design values are the engineer's, adjusted for everything but duration.")
    service = calc.service
    heat = service.as_given(MemberServiceKeys.temperature)
    is_wet, is_hot = (
        service.as_given(MemberServiceKeys.moisture) not in (None, "dry"),
        heat and not at_most(heat.magnitude, 100),
    )
    if is_wet or is_hot:
        keys = service.paths(MemberServiceKeys.moisture if is_wet else MemberServiceKeys.temperature)
        finding = f"The design values entered are assumed to allow for {'wet' if is_wet else 'hot'} service."
        work.condition(finding, *keys, id="service_not_applied", advice=f"If they do, remove {keys[0]}.")
    return DesignValues(calc.read(BearingKeys.parallel.required()), calc.across, calc.area)


def _from_the_member(work: Worksheet, calc: BearingKeys) -> DesignValues:
    work.heading("Design values")
    reader = LumberReader(work, calc.member, calc.service)
    lumber = reader.graded(is_only_across=calc.gives(BearingKeys.parallel), bears_on_side=True)
    along, across = (
        calc.read(key.required(STRESS)) if calc.gives(key) else lumber.design_value(work, kind)
        for key, kind in ((BearingKeys.parallel, "compression"), (BearingKeys.perpendicular, "perpendicular"))
    )
    work.premise("Member", f"{reader.callout}.", f"{'Wet' if lumber.service.is_wet else 'Dry'} in service.")
    work.specify("Member", reader.callout)
    if calc.gives(BearingKeys.parallel, BearingKeys.perpendicular):
        work.note(Topic.ASSUMPTION, "The design value that is entered is adjusted for everything but duration.")
    if lumber.row.is_glulam:
        work.note(Topic.ASSUMPTION, "The glulam's value across the grain is that of its side face, which is the lower.")
    if area := calc.area:
        _refuse_oversize(work, calc, reader, area)
        work.specify("Bearing", f"Net area in contact {in_words(area)} min")
    return DesignValues(along, across, calc.area)


def _refuse_oversize(work: Worksheet, calc: BearingKeys, reader: LumberReader, area: Value) -> None:
    """Refuse an area larger than a cut right through the member, square to the load."""
    section = reader.breadth.magnitude * reader.depth.magnitude * (reader.plies.magnitude if reader.plies else 1)
    cosine = math.cos(math.radians(calc.angle.magnitude))
    if not at_most(area.magnitude * cosine, 1.01 * section):
        finding = f"{in_words(area)} is more than a cut through the member has, {work.rounded(section / cosine, AREA)}."
        keys = ["angle", "member.size"]
        raise calc.refusal(BearingKeys.area, finding, "Correct it, or the angle.", keys=keys, id="conflict")
