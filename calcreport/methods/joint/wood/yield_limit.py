"""The reference lateral value of one of the joint's fasteners."""

from calcreport.engine.calculation import Sketch, Value
from calcreport.engine.meaning import REFERENCE
from calcreport.engine.prose import in_words
from calcreport.engine.worksheet import Worksheet
from calcreport.figures.yield_mode import YieldMode
from calcreport.methods.joint.fasteners.dowel import Dowel, DowelBearing
from calcreport.methods.joint.members.sheathing import AS_A_GAP
from calcreport.methods.joint.model.joint import Joint
from calcreport.methods.joint.wood.dowel_bearing import bearing_strengths
from calcreport.methods.joint.wood.many_members import governing_set, over_all_planes
from calcreport.standards.nds import yield_modes


def reference_lateral(work: Worksheet, joint: Joint, dowel: DowelBearing) -> Value:
    """Calculate and publish Z, from the yield modes or from a maker's report."""
    fastener, n_s = joint.fastener, joint.side.n_s
    if reported := fastener.reported_lateral(work, joint):
        return work.result("Z", reported, REFERENCE)
    F_em, F_es = bearing_strengths(work, joint)
    usual, reason = fastener.bending_yield()
    F_yb = work.tabulated(usual, fastener.yield_strength, reason, fastener.paths(Dowel.yield_strength))
    theta = max(joint.woods, key=lambda wood: wood.angle).theta
    whole = yield_modes.Dowel(joint.D, dowel.D, F_yb, dowel.l_m, dowel.l_s, F_em, F_es, theta, n_s, joint.open_gap)
    weakest, main, side = governing_set(work, joint, whole)
    _explain_sheathing(work, joint)
    Z, modes, governing = yield_modes.reference_lateral(work, weakest, _is_abridged(joint))
    for value in modes.values():
        work.result(value.symbol, value, REFERENCE)
    values = tuple((mode, in_words(value)) for mode, value in modes.items())
    work.show(Sketch(YieldMode(values, governing, bool(weakest.n_s), main.material, side.material), is_extra=True))
    return work.result("Z", over_all_planes(work, joint, whole, Z), REFERENCE)


def _is_abridged(joint: Joint) -> bool:
    """Return whether a nailed joint's two pages lack room for every mode, beside a gap's or its members' steps."""
    return joint.is_small and bool(joint.open_gap or joint.has_rows or any(wood.is_oblique for wood in joint.woods))


def _explain_sheathing(work: Worksheet, joint: Joint) -> None:
    if joint.sheathing and not joint.sheathing.is_fastened:
        work.remark(f"The {joint.sheathing.keys.noun} is taken as a gap.", AS_A_GAP)
        advice = "The panel is taken as a gap. If it is fastened to the main member for this load, set"
        work.advise("sheathing.fastened", f"{advice} sheathing.fastened.")
