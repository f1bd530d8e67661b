"""Size one calc: choose the searches to run, and report what they find."""

from dataclasses import replace
from itertools import islice

from calcreport.engine.calculation import Status
from calcreport.errors import Message
from calcreport.shortfall import verdict_in_words
from calcreport.sizing.joints.hardware import available_upgrades
from calcreport.sizing.joints.joint import EVERY, Joint
from calcreport.sizing.joints.obstacle import explain_incomplete, explain_no_result
from calcreport.sizing.joints.on_center import passing_on_center
from calcreport.sizing.joints.proposals import describe, propose, with_fewest_changes
from calcreport.sizing.joints.search import Search
from calcreport.sizing.joints.stock import diameter_series, strongest_sizes
from calcreport.sizing.joints.trial import Trial, try_given_layout
from calcreport.sizing.outcome import Sizing
from calcreport.sizing.pasting import CalcSource
from calcreport.spec.quantities import Quantity
from calcreport.units import at_most

_LONGER_ENDS = Message("Nothing passes with the end distances as given, so these layouts increase them.")
_ON_CENTER = Message(
    "Each layout is at the widest standard spacing that passes, with the calc's own size first. "
    "Your building code, or the member's span between fasteners, may require a closer spacing."
)
_OWN_SIZE_FAILS = Message("No layout of the calc's own size passes.")
_ONLY_AS_GIVEN = Message("Only the calc's own layout passes. It is outside the sizes and clearances that are tried.")


def size_joint(sizing: Sizing, joint: Joint, calc_source: CalcSource, count: int, only: list[Quantity]) -> Sizing:
    """Return the sizing with up to `count` proposals, using `only` those diameters if any are given.

    Raises SpecError if the method refuses the joint regardless of its fastener.
    """
    for upgrades in available_upgrades(joint):
        joint.assumed |= upgrades.start
    if missing := _missing_input(joint):
        return replace(sizing, status="incomplete", messages=(missing,))
    given = try_given_layout(joint)
    messages = [given_layout_verdict(joint, given)] if given else []
    if fixing := joint.keys_fixing_diameter:
        assert joint.diameter is not None
        only = [joint.diameter]
        text = f"Only {only[0].typed} was tried, since the calc gives {', '.join(fixing)} for that size."
        messages.append(Message(text, tuple(fixing)))

    search, found = _find(joint, count, only)
    if found and _is_on_center(joint):
        messages += [_LONGER_ENDS] * search.may_extend_ends + [_ON_CENTER]
    elif found:
        messages += [_LONGER_ENDS] if search.may_extend_ends else _fewer_with_longer_ends(joint, search, found[0])
        found, remarks = _with_own_size(joint, search, found, given, count)
        messages += remarks
    elif given and given.passes and (not only or any(map(joint.has_diameter, only))):
        found, messages = [given], [*messages, _ONLY_AS_GIVEN]
    else:
        no_result = explain_no_result(sizing, joint, search)
        return replace(no_result, messages=(*messages, *no_result.messages))
    proposals = tuple(propose(joint, trial, calc_source) for trial in found)
    return replace(sizing, status="found", messages=(*messages, *_cautions(joint, search, found)), proposals=proposals)


def _missing_input(joint: Joint) -> Message | None:
    if not joint.table.get("load"):
        return Message('There is no load to size for. Add one, such as a lateral load of "1200 lb".', ("load",))
    for key in joint.fastener_type.REQUIRED_FOR_SIZING:
        if not joint.magnitude(key):
            return Message(f"Add {key}, which limits the fastener's length.", (key,))
    if joint.has_distributed_load and joint.is_fastened_to_framing and EVERY not in joint.entries:
        return Message(f'Add {EVERY}, the spacing of the studs or joists, such as "16 in".', (EVERY,))
    if joint.diameter is None and (fixing := joint.keys_fixing_diameter):
        text = f"Add fastener.diameter: the calc gives {', '.join(fixing)} for one size, and does not say which."
        return Message(text, ("fastener.diameter", *fixing))
    return None


def _find(joint: Joint, count: int, only: list[Quantity]) -> tuple[Search, list[Trial]]:
    """Run searches until one finds a layout. Return the last search that ran, and its layouts."""
    for diameters in [only] if only else diameter_series(joint):
        search = Search(joint, diameters)
        found = _first_passing(joint, search, count)
        if not found:
            search = search.with_longer_ends()
            found = _first_passing(joint, search, count)
        if found:
            return search, found
        if search.failed and not search.incomplete:
            break
    return search, []


def _is_on_center(joint: Joint) -> bool:
    return joint.has_distributed_load and not joint.is_fastened_to_framing


def _first_passing(joint: Joint, search: Search, count: int) -> list[Trial]:
    return list(
        islice(passing_on_center(joint, search) if _is_on_center(joint) else search.passing(search.sizes), count)
    )


def _with_own_size(
    joint: Joint, search: Search, found: list[Trial], given: Trial | None, count: int
) -> tuple[list[Trial], list[Message]]:
    """Add the layout with the fewest of the calc's own size, ahead of any with as many. Say so if it is not listed."""
    sizes = [size for size in strongest_sizes(joint, search.diameters) if joint.has_size(size)]
    if not sizes:
        return found, []
    own = next(search.passing(sizes), None)
    if given and given.passes and joint.checks_distances and not (own and own.pattern.total <= given.pattern.total):
        own = given
    if own is None:
        return found, [_OWN_SIZE_FAILS]
    total = own.pattern.total
    fewer = [trial for trial in found if trial.pattern.total < total]
    if fewer and count == 1:
        return found, [Message(f"The calc's own size takes {describe(joint, own)}.")]
    smaller = [
        trial for trial in found[len(fewer) :] if trial.fastener.diameter.magnitude < sizes[0].diameter.magnitude
    ]
    return [*fewer[: count - 1], own, *smaller][:count], []


def given_layout_verdict(joint: Joint, given: Trial) -> Message:
    return Message(f"As given, {describe(joint, given)}: {verdict_in_words(given.calculation)}.")


def _fewer_with_longer_ends(joint: Joint, search: Search, best: Trial) -> list[Message]:
    """Point out when a longer end distance would save fasteners, since the engineer may be free to change it."""
    longer_ends = search.with_longer_ends()
    fewer = next(longer_ends.passing(longer_ends.sizes, best.pattern.total - 1), None)
    if fewer is None:
        return []
    changes = with_fewest_changes(joint, fewer).changes
    ends = {key: end for key, end in changes.items() if key.endswith(".end_distance") and key in joint.entries}
    longer = " and ".join(f"{key} at {end}" for key, end in ends.items())
    return [Message(f"Fewer fasteners pass with {longer}: {describe(joint, fewer)}.", tuple(ends))] if ends else []


def _cautions(joint: Joint, search: Search, found: list[Trial]) -> list[Message]:
    """Return what the engineer should verify before using one of these layouts."""
    cautions = []
    max_count = max(trial.pattern.total for trial in found)
    if unchecked := [each for each in search.incomplete if each.pattern.total <= max_count or not _is_on_center(joint)]:
        cautions += explain_incomplete(joint, unchecked[0])
    checks = (check for trial in found for check in trial.calculation.checks)
    if excluded := dict.fromkeys(check.name for check in checks if check.status is Status.EXCLUDED):
        cautions.append(Message(f"Still excluded, so confirm that your reasons hold: {'; '.join(excluded)}."))
    own_lengths = (trial.fastener.length for trial in found if joint.has_size(trial.fastener))
    if joint.fastener_type.stock_lengths(0) is not None and any(
        length and not at_most(length.magnitude, joint.max_screw_length) for length in own_lengths
    ):
        cautions.append(Message("The calc's own size is longer than the members are thick, so its point comes out."))
    if joint.has_lever_arm:
        text = "layout.lever_arm is kept, so confirm that it still reaches the last fastener of each row."
        cautions.append(Message(text, ("layout.lever_arm",)))
    if not joint.checks_distances:
        distances = "end and edge distances" + ("" if "layout.spacing" in joint.method.keys else " or spacing")
        cautions.append(Message(f"{joint.method.name} does not check {distances}, so detail those yourself."))
    if widths := tuple(f"{member.name}.width" for member in joint.members if not member.width):
        cautions.append(Message(f"With no {' or '.join(widths)}, confirm that the layout fits.", widths))
    return cautions
