"""The force on each fastener of the pattern: its share of the lateral loads and the moment, and its pull."""

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.vectors import X, Y
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.joint.layout.leverage import leverage, levered
from calcreport.methods.joint.layout.pivots import ends_at_pivot, lever_arm, pivot_of, typed_arm
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.loading.case import Case
from calcreport.standards.nds.editions import NDS
from calcreport.statics.fastener_group import Share, share_pull, share_shear

MAX_PULL = Formula(
    "U_each = U/(n_r*n) + abs(M_o)/(n_r*z)",
    "Maximum pull on one fastener",
    STATICS,
    optional={"U": 0, "M_o": 0, "z": 1},
)


def distributions(placing: Placing, case: Case) -> list[list[Share]]:
    """Share a case among the fasteners by the elastic method. With unknown spacings, the moment is left out.

    The keys do not tell which of two staggered rows leads, so a moment is shared in both mirror images of them.
    """
    pattern, moment = placing.pattern, magnitude_of(case.moment) or 0
    found = [share_shear(pattern, case.force, moment)]
    if moment and pattern.stagger and pattern.rows % 2 == 0:
        mirrored = share_shear(pattern, case.force.mirrored, -moment)
        found.append([Share(share.hole.mirrored, share.force.mirrored) for share in mirrored])
    return found


def missing_for_a_moment(placing: Placing) -> list[str]:
    return placing.missing_spacings(X.plus(Y))


def most_loaded(placing: Placing, case: Case) -> float:
    """Return the maximum lateral load on one fastener."""
    return max(share.force.length for shares in distributions(placing, case) for share in shares)


def max_pull(placing: Placing, case: Case) -> float:
    loads = (magnitude_of(case.withdrawal) or 0, magnitude_of(case.overturning) or 0)
    return leverage(placing) * max(share_pull(placing.pattern, *loads, pivot_of(placing, case)))


def note_how_the_load_is_shared(work: Worksheet, placing: Placing) -> None:
    joint = placing.joint
    if joint.has_overturning:
        tie = "" if ends_at_pivot(joint) else ", and what holds the main member against rotation"
        work.note(Topic.NOT_CHECKED, f"Bearing on the wood at the pivot{tie}.")
    if not joint.has_moment:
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


def pull_on_one(work: Worksheet, placing: Placing, case: Case) -> Value | None:
    """Calculate the maximum pull on one fastener, if the case pulls."""
    joint, z = placing.joint, lever_arm(work, placing, case)
    if case.overturning and not typed_arm(joint):
        work.incomplete("Overturning", "", STATICS, id="overturning", keys=["layout.lever_arm"])
    if not (z or (case.withdrawal and joint.is_group)):
        return case.withdrawal and levered(work, placing, case.withdrawal)
    reason = "The last fastener of each row takes the moment." if z else ""
    pull = work.solve(
        MAX_PULL, reason, U=case.withdrawal, M_o=z and case.overturning, z=z, n_r=joint.rows, n=joint.per_row
    )
    return levered(work, placing, pull)
