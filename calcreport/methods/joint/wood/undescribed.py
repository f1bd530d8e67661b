"""Conditions on what a member's description leaves out.

At nails and small screws, a member need not be described unless the load is more than the weakest listed 2x4 carries.
"""

from collections.abc import Sequence
from itertools import chain

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.prose import ask_for
from calcreport.engine.sources import GEOMETRY, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common import keys as common
from calcreport.methods.common.loading.duration import time_factor
from calcreport.methods.common.situation import assume_along_the_grain
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.layout.loaded_layout import LoadedLayout
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.members.member import Member
from calcreport.methods.joint.model.joint import Joint
from calcreport.methods.joint.wood.member_loads import STRENGTHS, demand_on
from calcreport.standards.limit_states import Strength
from calcreport.standards.nds import shear, tear_out
from calcreport.standards.nds.duration import adjusted_strength
from calcreport.standards.nds.lumber.weakest import SMALLEST_SECTION, weakest_strength
from calcreport.units import LENGTH, STRESS, at_most


def question_the_grain(work: Worksheet, joint: Joint) -> None:
    """State as conditions an angle to the grain that is only assumed, and a lateral load on end grain."""
    if not joint.takes_lateral or (joint.is_small and not _could_split(work, joint)):
        return
    built = joint.keys.on(work.draft(), common.Joint)
    assume_along_the_grain(work, [getattr(built, wood.table) for wood in joint.woods])
    name, key = "Shear at the end grain", "main.exclude.shear"
    if joint.main.end_grain and not joint.excludes(work, Exclusions.shear, name, shear.AT_A_CONNECTION, joint.main):
        finding = "Shear and splitting of the main member at its end grain are not checked."
        work.condition(finding, key, id="end_grain_shear", advice=f"Say in {key} how they are provided for.")


def _could_split(work: Worksheet, joint: Joint) -> bool:
    strength = _weakest(work, joint.woods[0], "shear")
    return any(not at_most(case.force.length, _adjusted(work, joint, case, strength)) for case in joint.cases.stated)


def question_member(
    work: Worksheet,
    layout: LoadedLayout,
    wood: Member,
    check: str,
    name: str,
    source: Source,
    missing: Sequence[tuple[str, ...]],
) -> None:
    """List a check that lacks its inputs, as a condition if the weakest listed 2x4 would not carry the load."""
    if check in ("net_section", "shear") and _is_exceeded(work, layout, wood, check, _weakest(work, wood, check)):
        finding = f"{name}, is not checked, and the load is more than the weakest listed 2x4 would carry."
        id = f"member_not_checked.{check}.{wood.table}"
        work.condition(finding, *chain.from_iterable(missing), id=id, advice=ask_for(missing))
    else:
        subject = "at the joint" if check in ("net_section", "shear") else "against tear-out"
        work.note(Topic.NOT_CHECKED, f"The {wood.name} {subject}, as it is not described enough.")


def question_panel(work: Worksheet, layout: LoadedLayout) -> None:
    """List a panel as not checked, as a condition if the weakest listed wood would not carry the load in its place."""
    joint, panel = layout.placing.joint, layout.placing.joint.side
    if joint.excludes(work, Exclusions.net_section, "Strength of the panel", tear_out.NET_SECTION.source, panel):
        return
    if not _is_exceeded(work, layout, panel, "net_section", _weakest(work, panel, "net_section")):
        work.note(Topic.NOT_CHECKED, "The panel's own strength.")
        return
    finding, key = "The panel's own strength is not checked, and may govern.", "side.exclude.net_section"
    work.condition(finding, key, id="panel_not_checked", advice=f"Say in {key} how it is provided for.")


def _weakest(work: Worksheet, wood: Member, check: str) -> Strength:
    """Return the strength of the weakest listed 2x4, or of that wood in the member's own section if it is smaller."""
    sides = SMALLEST_SECTION
    if wood.t and wood.d and wood.t.magnitude * wood.d.magnitude < sides[0] * sides[1]:
        sides = wood.t.magnitude, wood.d.magnitude
    t, d = (work.cell("t", side, LENGTH, GEOMETRY) for side in sides)
    F = work.cell("F", weakest_strength("shear" if check == "shear" else "tension"), STRESS, GEOMETRY)
    return shear.away_from_end(F, t, d, wood.n_s) if check == "shear" else tear_out.gross_section(F, t, d, wood.n_s)


def question_the_end(work: Worksheet, layout: LoadedLayout, wood: Member, near_end: Strength) -> bool:
    """State a condition, and return True, if a joint whose end distance is not given would fail near the end."""
    if not _is_exceeded(work, layout, wood, "shear", near_end):
        return False
    key = f"{wood.table}.end_distance"
    finding = f"The {wood.name} fails in shear if the joint is within 5 depths of its end."
    work.condition(finding, key, id=f"shear_near_end.{wood.table}", advice=ask_for([key]))
    return True


def _is_exceeded(work: Worksheet, layout: LoadedLayout, wood: Member, check: str, strength: Strength) -> bool:
    joint = layout.placing.joint
    cases = [case for case in joint.cases.stated if joint.sense_of(case) == layout.sense]
    demands = ((case, demand_on(work.draft(), layout.placing, case, wood, check)) for case in cases)
    return any(V and not at_most(V.magnitude, _adjusted(work, joint, case, strength)) for case, V in demands)


def _adjusted(work: Worksheet, joint: Joint, case: Case, strength: Strength) -> float:
    """Return a strength at a case's duration."""
    draft = work.draft()
    time = time_factor(draft, joint.keys, case)
    adjusted: dict[str, Value | None] = {
        symbol: adjusted_strength(draft, joint.keys.is_lrfd, kind, F, time, symbol, "")
        for symbol, kind in STRENGTHS.items()
        if (F := strength.arguments.get(symbol))
    }
    return strength.formula(**{**strength.arguments, **adjusted})
