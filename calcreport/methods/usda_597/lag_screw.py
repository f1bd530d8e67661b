"""USDA Bulletin 597, Fig. 9 and Table 4: each screw's safe loads, and the joint's checks against its loads."""

import math

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.meaning import CAPACITY, NEITHER
from calcreport.engine.prose import ask_for, in_words
from calcreport.engine.sources import GEOMETRY, STATICS, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.joint_capacity import Bound, publish_joint_capacity
from calcreport.methods.usda_597.joint import Joint, read_joint
from calcreport.methods.usda_597.keys import ScrewedJoint
from calcreport.methods.usda_597.lateral import lateral
from calcreport.methods.usda_597.lead_holes import lead_holes
from calcreport.methods.usda_597.sources import FIG_9_TEXT, TABLE_4, TB_597
from calcreport.methods.usda_597.withdrawal import withdrawal
from calcreport.units import NUMBER, at_least, at_most

TOTAL = Formula("total = n*each", "", STATICS)
NEEDED = Formula("needed = load/each", "Screws needed for the largest load", FIG_9_TEXT)


def lag_screw(calc: ScrewedJoint, work: Worksheet) -> None:
    joint = read_joint(calc, work)
    _check_range(work, joint)

    work.heading("Withdrawal")
    if joint.G:
        W = withdrawal(work, joint, joint.G)
        pulls = [(load.title, load.pull) for load in joint.loads if load.pull]
        _check_loads(work, joint, "withdrawal", W, pulls, FIG_9_TEXT)
    else:
        finding, keys = "The specific gravity of this wood is not listed.", ["main.specific_gravity"]
        work.remark(finding)
        work.note(Topic.NOT_CHECKED, f"Withdrawal. {finding}", advice=ask_for(keys))
        if joint.has_withdrawal_load:
            work.incomplete("Withdrawal load", finding, FIG_9_TEXT, id="withdrawal", keys=keys)

    work.heading("Lateral load")
    N = lateral(work, joint)
    if N:
        _check_loads(
            work, joint, "lateral", N, [(load.title, load.shear) for load in joint.loads if load.shear], TABLE_4
        )

    lead_holes(work, joint.block, joint.G, joint.screw.D)
    _list_what_is_not_checked(work, joint)


def _check_range(work: Worksheet, joint: Joint) -> None:
    D = joint.screw.D
    if not (at_least(D.magnitude, 0.25) and at_most(D.magnitude, 1)):
        text = f"The bulletin covers screws of 1/4 to 1 in, so its results do not apply to {in_words(D)}."
        work.fail("Diameter within the bulletin's range", text, TB_597.at("Fig. 9"), id="diameter_range", keys=D.keys)
    if joint.t_m is None and not joint.keys.main.breadth_of_the_end():
        work.incomplete(
            "Screw within the main member",
            "The screw is assumed to end inside the main member.",
            GEOMETRY,
            id="screw_within_member",
            keys=["main.thickness"],
        )
    elif joint.t_m and not at_most(joint.p.magnitude, joint.t_m.magnitude):
        work.note(Topic.WARNING, "The screw's point comes out of the far face of the main member.")


def _check_loads(
    work: Worksheet, joint: Joint, kind: str, each: Value, loads: list[tuple[str, Value]], source: Source
) -> None:
    """Check each lateral or withdrawal load against the sum of the screws, where `each` is one screw's safe load."""
    total, several = each, joint.count.magnitude > 1
    if several:
        formula = TOTAL.named(f"{each.symbol}_total", f"Safe {kind} load, all screws")
        total = work.solve(formula, "The screws share the load equally.", n=joint.count, each=each)
    work.result(f"{kind}_total", total, CAPACITY)
    if kind == "withdrawal" or ((loads or not joint.loads) and not work.broken_limits):
        is_headline = several and bool(loads or not joint.loads)
        publish_joint_capacity(work, [Bound(kind, f"{kind.title()} load", total.magnitude, total)], is_headline)
    if loads:
        letter, rule = ("W", source) if kind == "withdrawal" else ("V", STATICS)
        largest = max((load for _, load in loads), key=lambda load: load.magnitude)
        exact = work.solve(NEEDED.named(f"n_{letter}", source=rule), load=largest, each=each)
        whole = math.floor(exact.magnitude)
        if not at_most(exact.magnitude, whole):
            whole += 1
        needed = work.adopt(f"n_{letter}_req", whole, NUMBER, "Whole screws needed", rule, "Rounded up.")
        work.result("screws_needed" if kind == "withdrawal" else "screws_needed_lateral", needed, NEITHER)
    for name, load in loads:
        work.check(f"{kind.title()} load", load, total, source, name, id=kind, keys=joint.count.keys)


def _list_what_is_not_checked(work: Worksheet, joint: Joint) -> None:
    pulled, several = joint.withdrawal_applies, joint.count.magnitude > 1
    unchecked = {
        "End and edge distances, and load duration: the bulletin has no rules for them.": True,
        "Spacing of the screws, and group action: the bulletin has no rules for them.": several,
        "Bearing under the head or washer, and the head pulling through the cleat.": pulled,
        "The strength of the members themselves.": True,
    }
    for load in joint.loads:
        if load.shear and load.pull:
            text = "Lateral load and withdrawal together are not checked: the bulletin has no rule for them."
            work.condition(text, "method", id="combined", advice="Use an NDS method to check them.")
    if pulled and joint.moisture != "dry":
        text = "Withdrawal is not reduced for wet wood: the bulletin's moisture rule is for lateral load only."
        work.condition(text, "method", "service.moisture", id="wet_withdrawal", advice="An NDS method reduces it.")
    for text, applies in unchecked.items():
        if applies:
            work.note(Topic.NOT_CHECKED, text)
    work.note(Topic.ASSUMPTION, "The wood is seasoned and sound at the screws, and the load is concentric on them.")
