"""The force on each fastener of the pattern: its share of the lateral loads and the moment, and its pull."""

import math
from typing import NamedTuple

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.members.member import Member
from calcreport.methods.joint.model.joint import Joint
from calcreport.standards.nds.editions import NDS

MAX_PULL = Formula(
    "U_each = U/(n_r*n) + abs(M_o)/(n_r*z)",
    "Maximum pull on one fastener",
    STATICS,
    optional={"U": 0, "M_o": 0, "z": 1},
)


class Share(NamedTuple):
    """One fastener's position from the centroid, with x along the rows, and its force."""

    x: float
    y: float
    v_x: float
    v_y: float

    @property
    def force(self) -> float:
        return math.hypot(self.v_x, self.v_y)

    def angle_to(self, wood: Member, lean: int) -> float:
        """Return the force's acute angle to the grain, which may lean either way from the rows."""
        turn = abs(math.degrees(math.atan2(self.v_y, self.v_x)) - lean * wood.angle) % 180
        return round(min(turn, 180 - turn), 9)


def missing_for_a_moment(placing: Placing) -> list[str]:
    joint = placing.joint
    spacings = {
        "layout.spacing": joint.has_several_in_a_row and not placing.s,
        "layout.row_spacing": joint.has_rows and not placing.s_r,
    }
    return [key for key, is_missing in spacings.items() if is_missing]


def shares(placing: Placing, case: Case) -> list[Share]:
    """Share a case among the fasteners by the elastic method. With unknown spacings, the moment is left out."""
    joint = placing.joint
    s, s_r, stagger = (magnitude_of(each) or 0 for each in (placing.s, placing.s_r, joint.stagger))
    places = [
        (at * s + row % 2 * stagger, row * s_r)
        for row in range(int(joint.rows.magnitude))
        for at in range(int(joint.per_row.magnitude))
    ]
    count = len(places)
    center_x, center_y = (sum(axis) / count for axis in zip(*places, strict=True))
    places = [(x - center_x, y - center_y) for x, y in places]
    J = sum(x**2 + y**2 for x, y in places)
    V, V_t = (magnitude_of(case.lateral) or 0) * (-1 if case.is_reversed else 1), magnitude_of(case.transverse) or 0
    twist = (magnitude_of(case.moment) or 0) / J if J else 0
    return [Share(x, y, V / count - twist * y, V_t / count + twist * x) for x, y in places]


def most_loaded(placing: Placing, case: Case) -> float:
    """Return the maximum lateral load on one fastener."""
    return max(share.force for share in shares(placing, case))


def max_pull(placing: Placing, case: Case) -> float:
    arguments = _pull_arguments(placing.joint, case)
    return MAX_PULL(**arguments) if arguments["U"] or arguments["M_o"] else 0


def note_how_the_load_is_shared(work: Worksheet, placing: Placing) -> None:
    joint = placing.joint
    if any(case.overturning for case in joint.cases.stated):
        work.note(
            Topic.NOT_CHECKED, "Bearing on the wood at the pivot, and what holds the main member against rotation."
        )
    if not any(case.moment for case in joint.cases.stated):
        work.note(Topic.ASSUMPTION, "The load is concentric with the fasteners.")
    elif not joint.is_group:
        finding, keys = (
            f"One {joint.fastener.SHORT_NOUN} is a pin, and carries no moment.",
            ["layout.rows", "layout.per_row"],
        )
        work.fail("Moment", finding, STATICS, id="moment", keys=keys, advice="Use two or more.")
    else:
        text = (
            "The moment is shared by the elastic method, which is not the NDS's own. The joint slips, and is not rigid."
        )
        work.note(Topic.WARNING, text)
        work.note(
            Topic.NOT_CHECKED, "Splitting from tension across the grain, and bending of the members.", NDS.at("3.8.2")
        )
    if joint.is_eccentric and (missing := missing_for_a_moment(placing)):
        work.incomplete("Forces on the fasteners", "", STATICS, id="fastener_forces", keys=missing)


def pull_on_one(work: Worksheet, joint: Joint, case: Case) -> Value | None:
    """Calculate the maximum pull on one fastener, if the case pulls."""
    if case.overturning and not joint.keys.layout.lever_arm:
        work.incomplete("Overturning", "", STATICS, id="overturning", keys=["layout.lever_arm"])
    arguments = _pull_arguments(joint, case)
    if not (arguments["M_o"] or (arguments["U"] and joint.is_group)):
        return case.withdrawal
    reason = "The last fastener of each row takes the moment." if arguments["M_o"] else ""
    return work.solve(MAX_PULL, reason, **arguments)


def _pull_arguments(joint: Joint, case: Case) -> dict[str, Value | None]:
    z = joint.keys.layout.lever_arm if case.overturning else None
    return {"U": case.withdrawal, "M_o": z and case.overturning, "z": z, "n_r": joint.rows, "n": joint.per_row}
