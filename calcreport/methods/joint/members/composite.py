"""LVL, LSL and PSL, whose connection values rest on their maker's equivalent specific gravity."""

from calcreport.engine.calculation import Topic
from calcreport.engine.sources import Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.callouts.species_names import read_callout
from calcreport.methods.joint.keys.connection import Connection
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.members.assembly import Assembly
from calcreport.standards.nds.editions import NDS

_COMPOSITES = NDS.at("12.3.3.3")
_UNREPORTED = _COMPOSITES.inferred(
    Rule(
        "R268",
        "The equivalent specific gravity of an LVL, LSL or PSL is entered with no report. It must be the maker's "
        "value for this fastener, face and direction of load.",
    )
)


def composite_of(keys: MemberKeys) -> str:
    """Return "LVL", "LSL" or "PSL" if the member is one, and otherwise an empty string."""
    return read_callout(keys.as_given(MemberKeys.species) or "").composite


def ask_for_gravities(work: Worksheet, calc: Connection) -> bool:
    """Record each composite member that lacks its specific gravity as incomplete. Return whether there is one."""
    members = (calc.main,) if any(part.is_ply for part in calc.parts.values()) else (calc.main, calc.side)
    lacking = [keys for keys in members if composite_of(keys) and not keys.gives(MemberKeys.specific_gravity)]
    for keys in lacking:
        key = keys.dotted(MemberKeys.specific_gravity)
        work.incomplete(
            f"Specific gravity of the {composite_of(keys)}, {keys.path} member",
            "It is the maker's equivalent value, and differs by fastener, face and direction of load.",
            _COMPOSITES,
            id=f"equivalent_gravity.{keys.path}",
            keys=[key],
            advice=f"Give {key}, from the product's evaluation report.",
        )
    return bool(lacking)


def describe_composites(work: Worksheet, joint: Assembly, noun: str) -> None:
    """Name each composite member's product and report, and state what its maker's values leave open."""
    for wood in joint.distinct_woods:
        keys, kind = wood.keys, composite_of(wood.keys)
        if not (kind and wood.G):
            continue
        product, report = keys.product, keys.report
        face = "end" if wood.end_grain else f"{keys.face or 'wide'} face"
        source = f", from {report}" if report else ""
        value = f"The {kind}'s equivalent specific gravity is {wood.G.text}{source}"
        work.premise("Members", f"{value}, for {noun}s in its {face}.")
        if product or report:
            work.specify(wood.name, f"{product or kind}{f', per {report}' * bool(report)}")
        if not report:
            work.rely_on(_UNREPORTED, f"Give {keys.dotted(MemberKeys.report)}.")
        work.note(Topic.NOT_CHECKED, f"The {kind} maker's limits on the fasteners' size and spacing.")
        if product and face != "wide face":
            finding = f"The specific gravity of {product} is assumed to hold in its {face}, where it is often lower."
            advice = f"Leave out {keys.dotted(MemberKeys.product)}, and give the report's value for that face."
            work.condition(finding, keys.dotted(MemberKeys.product), id=f"composite_face.{keys.path}", advice=advice)
        if joint.is_wet:
            finding, advice = f"Most {kind} is for dry use only.", "Confirm that its report covers wet service."
            work.condition(finding, "service.moisture", id=f"composite_wet.{keys.path}", advice=advice)
