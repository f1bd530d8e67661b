"""Sizing one calc: which searches to make, and what to say of what they find."""

from dataclasses import replace
from itertools import islice

from calcreport.engine.calculation import Status
from calcreport.engine.digits import utilization_text
from calcreport.sizing.hardware import ladders
from calcreport.sizing.joint import EVERY, Joint
from calcreport.sizing.obstacle import nothing_found, unfinished
from calcreport.sizing.on_center import passing_on_center
from calcreport.sizing.outcome import Sizing
from calcreport.sizing.pasting import Written
from calcreport.sizing.proposing import describe, propose, with_fewest_changes
from calcreport.sizing.search import Search
from calcreport.sizing.shortfall import check_name
from calcreport.sizing.stock import diameter_series
from calcreport.sizing.trial import Trial, as_given
from calcreport.spec.quantities import Quantity

_LONGER_ENDS = "Nothing passes with the end distances as given, so these have more."
_ON_CENTER = (
    "Each is at the widest usual spacing that passes; the calc's own diameter comes first. "
    "Your building code, or the member's span between fasteners, may ask for less."
)
_ONLY_AS_GIVEN = "Only the calc's own layout passes. It lies outside the sizes and clearances that are tried."


def size_joint(blank: Sizing, joint: Joint, written: Written, count: int, only: list[Quantity]) -> Sizing:
    """Raises SpecError if the method refuses the joint whatever its fastener."""
    for ladder in ladders(joint):
        joint.supplied |= ladder.start
    if wants := _missing_input(joint):
        return replace(blank, status="incomplete", messages=(wants,))
    own = as_given(joint)
    remarks = [_verdict(joint, own)] if own else []
    if fixing := joint.keys_that_fix_the_diameter:
        assert joint.diameter is not None
        only = [joint.diameter]
        remarks.append(f"Only {only[0].typed} was tried, since the calc gives {', '.join(fixing)} for that size.")

    search, found = _find(joint, count, only)
    if found and _is_on_center(joint):
        remarks += [_LONGER_ENDS] * search.free_ends + [_ON_CENTER]
    elif found:
        remarks += [_LONGER_ENDS] if search.free_ends else _fewer_with_longer_ends(joint, search, found[0])
    elif own and own.passes and (not only or any(map(joint.has_diameter, only))):
        found, remarks = [own], [*remarks, _ONLY_AS_GIVEN]
    else:
        nothing = nothing_found(blank, joint, search)
        return replace(nothing, messages=(*remarks, *nothing.messages))
    proposals = tuple(propose(joint, trial, written) for trial in found)
    return replace(blank, status="found", messages=(*remarks, *_cautions(joint, search, found)), proposals=proposals)


def _missing_input(joint: Joint) -> str | None:
    if not joint.table.get("load"):
        return 'There is no load to size for. Add one, such as [[calc.load]] with lateral = "1200 lb".'
    for key in joint.kind.REQUIRED_FOR_SIZING:
        if not joint.size(key):
            return f"Add {key}, which sets how long a screw can be."
    if joint.has_a_spread_load and joint.follows_the_framing and EVERY not in joint.entries:
        return 'Add layout.every, the spacing of the studs or joists, such as "16 in".'
    if joint.diameter is None and (fixing := joint.keys_that_fix_the_diameter):
        return f"Add fastener.diameter: the calc gives {', '.join(fixing)} for one size, and does not say which."
    return None


def _find(joint: Joint, count: int, only: list[Quantity]) -> tuple[Search, list[Trial]]:
    """The first search that finds anything, or else the last."""
    for diameters in [only] if only else diameter_series(joint):
        search = Search(joint, diameters)
        found = _first(joint, search, count)
        if not found:
            search = search.with_longer_ends()
            found = _first(joint, search, count)
        if found:
            return search, found
        if search.failed and not search.incomplete:
            break
    return search, []


def _is_on_center(joint: Joint) -> bool:
    return joint.has_a_spread_load and not joint.follows_the_framing


def _first(joint: Joint, search: Search, count: int) -> list[Trial]:
    return list(islice(passing_on_center(joint, search) if _is_on_center(joint) else search.passing(), count))


def _verdict(joint: Joint, own: Trial) -> str:
    calculation, opening = own.calculation, f"As given, {describe(joint, own)}"
    governing, ratio = calculation.governing, calculation.utilization
    if own.passes and ratio is not None:
        passes = "a conditional pass" if calculation.is_conditional else "passes"
        return f"{opening}: {passes}, at utilization {utilization_text(ratio, passes=True)}."
    return f"{opening}: fails {check_name(governing)}." if own.failures and governing else f"{opening}: incomplete."


def _fewer_with_longer_ends(joint: Joint, search: Search, best: Trial) -> list[str]:
    """A short end can cost several fasteners, and the engineer may well be free to lengthen it."""
    fewer = next(search.with_longer_ends().passing(best.pattern.total - 1), None)
    if fewer is None:
        return []
    changes = with_fewest_changes(joint, fewer).changes
    ends = {key: end for key, end in changes.items() if key.endswith(".end_distance") and key in joint.entries}
    longer = " and ".join(f"{key} at {end}" for key, end in ends.items())
    return [f"Fewer will do with {longer}: {describe(joint, fewer)}."] if ends else []


def _cautions(joint: Joint, search: Search, found: list[Trial]) -> list[str]:
    cautions = []
    most = max(trial.pattern.total for trial in found)
    if rivals := [trial for trial in search.incomplete if trial.pattern.total <= most or not _is_on_center(joint)]:
        cautions += unfinished(joint, rivals[0])
    checks = (check for trial in found for check in trial.calculation.checks)
    if excluded := dict.fromkeys(check.name for check in checks if check.status is Status.EXCLUDED):
        cautions.append(f"Still set aside, so see that your reasons hold: {'; '.join(excluded)}.")
    if joint.has_a_lever_arm:
        cautions.append("The pattern is kept, since layout.lever_arm is measured to it. See that it is still true.")
    if "main.edge_distance" not in joint.method.keys:
        unchecked = "end and edge distances"
        if "layout.spacing" not in joint.method.keys:
            unchecked += " or spacing"
        cautions.append(f"{joint.method.name} does not check {unchecked}, so those are yours to detail.")
    if not all(member.width for member in joint.members):
        missing = " or ".join(f"{member.name}.width" for member in joint.members if not member.width)
        cautions.append(f"With no {missing}, see for yourself that a layout fits.")
    return cautions
