"""The members at nails and small screws, which need not be described unless the load could matter to them."""

from collections.abc import Sequence
from itertools import chain

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.prose import ask_for
from calcreport.engine.sources import GEOMETRY, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.loading.duration import time_factor
from calcreport.methods.joint.layout.loaded_layout import LoadedLayout
from calcreport.methods.joint.members.member import Member
from calcreport.methods.joint.wood.member_loads import STRENGTHS, demand_on
from calcreport.standards.limit_states import Strength
from calcreport.standards.nds import shear, tear_out
from calcreport.standards.nds.duration import adjusted_strength
from calcreport.standards.nds.lumber.weakest import SMALLEST_SECTION, weakest_strength
from calcreport.units import LENGTH, STRESS, at_most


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
    if check in ("net_section", "shear") and exceeds_weakest_member(work, layout, wood, check):
        finding = f"{name}, is not checked, and the load is more than the weakest listed 2x4 would carry."
        id = f"member_not_checked.{check}.{wood.table}"
        work.condition(finding, *chain.from_iterable(missing), id=id, advice=ask_for(missing))
    else:
        subject = "at the joint" if check in ("net_section", "shear") else "against tear-out"
        work.note(Topic.NOT_CHECKED, f"The {wood.name} {subject}, as it is not described enough.")


def exceeds_weakest_member(work: Worksheet, layout: LoadedLayout, wood: Member, check: str) -> bool:
    """Return whether a load is more than the weakest listed 2x4 carries, or the member's own section if smaller."""
    sides = SMALLEST_SECTION
    if wood.t and wood.d and wood.t.magnitude * wood.d.magnitude < sides[0] * sides[1]:
        sides = wood.t.magnitude, wood.d.magnitude
    t, d = (work.cell("t", side, LENGTH, GEOMETRY) for side in sides)
    F = work.cell("F", weakest_strength("shear" if check == "shear" else "tension"), STRESS, GEOMETRY)
    strength = shear.away_from_end(F, t, d, wood.n_s) if check == "shear" else tear_out.gross_section(F, t, d, wood.n_s)
    return _is_exceeded(work, layout, wood, check, strength)


def question_the_end(work: Worksheet, layout: LoadedLayout, wood: Member, near_end: Strength) -> bool:
    """State a condition, and return True, if a joint whose end distance is not given would fail near the end."""
    if not _is_exceeded(work, layout, wood, "shear", near_end):
        return False
    key = f"{wood.table}.end_distance"
    finding = f"The {wood.name} fails in shear if the joint is within 5 depths of its end."
    work.condition(finding, key, id=f"shear_near_end.{wood.table}", advice=ask_for([key]))
    return True


def _is_exceeded(work: Worksheet, layout: LoadedLayout, wood: Member, check: str, strength: Strength) -> bool:
    joint, draft = layout.placing.joint, work.draft()
    for case in (case for case in joint.cases.stated if joint.sense_of(case) == layout.sense):
        time = time_factor(draft, joint.keys, case)
        adjusted: dict[str, Value | None] = {
            symbol: adjusted_strength(draft, joint.keys.is_lrfd, kind, F, time, symbol, "")
            for symbol, kind in STRENGTHS.items()
            if (F := strength.arguments.get(symbol))
        }
        demand = demand_on(draft, layout.placing, case, wood, check)
        if demand and not at_most(demand.magnitude, strength.formula(**{**strength.arguments, **adjusted})):
            return True
    return False
