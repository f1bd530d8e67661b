"""Hands a joint's anchor bolts and concrete, with their factored loads, to `standards.aci_318`."""

from collections.abc import Sequence

from calcreport.engine.sources import Document
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.common.anchors.remedies import EXCLUDE_ANCHORAGE, anchor_remedies
from calcreport.methods.common.joint_capacity import Bound
from calcreport.methods.joint.anchors.description import describe_anchors
from calcreport.methods.joint.anchors.layout import read_anchorage
from calcreport.methods.joint.anchors.loads import list_factored_loads, read_loads, read_seismic
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.loading.case import Case
from calcreport.standards import ibc
from calcreport.standards.aci_318 import ACI
from calcreport.standards.aci_318.anchorage import Anchorage
from calcreport.standards.aci_318.design import CaseResult, design_anchors
from calcreport.standards.aci_318.seismic import SeismicDesign
from calcreport.standards.remedies import Remedy

_ON_CENTER = {
    "anchor_end_breakout": Remedy(
        "Check the anchors near the end as one row, or say in exclude.anchorage how the end is reinforced.",
        ("layout.every", *EXCLUDE_ANCHORAGE.keys),
    ),
}


def concrete_documents(year: int) -> tuple[Document, ...]:
    return ACI, ibc.EDITIONS[year]


def check_concrete(work: Worksheet, placing: Placing, cases: Sequence[Case]) -> list[Bound]:
    """Check the joint's anchorage in concrete, if it has one. `cases` is empty for a joint with no load."""
    joint = placing.joint
    member = next((each for each in (joint.main, joint.side) if each.material == "concrete"), None)
    if member is None:
        return []
    is_excluded = joint.excludes(work, Exclusions.anchorage, "Anchorage in the concrete", ACI.at("Chapter 17"))
    if is_excluded or not (anchors := read_anchorage(work, placing, member)):
        list_factored_loads(work, joint)
        return []
    describe_anchors(work, placing, member, anchors, cases)
    loads = read_loads(work, joint, cases)
    seismic = SeismicDesign()
    if any(load.is_seismic for load in loads):
        seismic = read_seismic(work, placing, member, anchors, loads)
    remedies = anchor_remedies(member.keys, anchors, EXCLUDE_ANCHORAGE) | _ON_CENTER
    design = design_anchors(work, anchors, loads if loads or cases else None, seismic, remedies)
    if cases:
        largest = _largest_loads(cases)
        return [bound for result in design.cases for bound in _bounds(result, anchors, largest)]
    if joint.keys.is_lrfd:
        kinds = {"shear": "lateral", "tension": "withdrawal"}
        return [Bound(kinds[each.action], each.name, each.load) for each in design.capacities]
    if not joint.is_loaded:
        finding = "The concrete's strengths are for factored loads, so the joint's ASD capacity leaves them out."
        work.condition(finding, "load", "design", id="anchorage_not_in_asd", advice='Give loads, or design = "LRFD".')
    return []


def _largest_loads(cases: Sequence[Case]) -> dict[object, tuple[float, float]]:
    """Return the wood's largest shear and pull: by entry for combined cases, and under None for loads by kind."""
    largest: dict[object, tuple[float, float]] = {}
    for case in cases:
        origin = None if case.combination else case.load
        V, U = largest.get(origin, (0, 0))
        largest[origin] = max(V, magnitude_of(case.lateral) or 0), max(U, magnitude_of(case.withdrawal) or 0)
    return largest


def _bounds(result: CaseResult, anchors: Anchorage, largest: dict[object, tuple[float, float]]) -> list[Bound]:
    """Scale the wood's loads to the level at which their factored case reaches the concrete's strength."""
    load, tension, shear = result
    V, U = largest.get(load.origin if load.is_precombined else None, (0, 0))
    bounds = []
    if tension and load.N.total > 0 and U:
        bounds.append(Bound("withdrawal", tension.name, U * tension.load / load.tension(anchors.layout)))
    if shear and load.V.total and V:
        bounds.append(Bound("lateral", shear.name, V * shear.load / load.shear))
    return bounds
