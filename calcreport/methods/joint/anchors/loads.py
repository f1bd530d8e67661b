"""Reads a joint's loads as factored loads on its anchors, and its seismic design data."""

import math
from collections.abc import Sequence

from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.vectors import X
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.common.anchors.keys import SeismicAnchorKeys
from calcreport.methods.common.anchors.loads import FACTORED, LoadReader, read_seismic_design
from calcreport.methods.joint.keys.loads import JointLoadKeys
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.loading.spread_loads import on_the_pattern
from calcreport.methods.joint.members.member import Member
from calcreport.methods.joint.model.joint import Joint
from calcreport.standards.aci_318.anchorage import Anchorage
from calcreport.standards.aci_318.layout import EDGES, ENDS
from calcreport.standards.aci_318.loads import AnchorLoad
from calcreport.standards.aci_318.seismic import SeismicDesign
from calcreport.standards.ibc.sill_exception import Sill, claim_sill_exception


def read_loads(work: Worksheet, joint: Joint, cases: Sequence[Case]) -> list[AnchorLoad]:
    """Return the factored cases that go with `cases`, which are the joint's stated cases or its presumed ones."""
    calc, is_presumed = joint.keys, bool(cases) and cases is joint.cases.presumed
    reader = LoadReader(calc, calc.load, lambda sheet, load, key: on_the_pattern(sheet, calc, load, key))
    return reader.presumed(work) if is_presumed else reader.stated(work, joint.cases.factored)


def list_factored_loads(work: Worksheet, joint: Joint) -> None:
    """List the factored loads among the inputs. The unchecked concrete's condition or exclusion covers them."""
    for load in joint.keys.load:
        if not load.gives(JointLoadKeys.kind):
            for key in FACTORED.values():
                on_the_pattern(work.draft(), joint.keys, load, key)


def read_seismic(
    work: Worksheet, placing: Placing, member: Member, anchors: Anchorage, loads: Sequence[AnchorLoad]
) -> SeismicDesign:
    keys, product = placing.joint.keys.seismic, anchors.product
    seismic = read_seismic_design(keys)
    seismic = seismic._replace(keys=(*seismic.keys, keys.dotted(SeismicAnchorKeys.sill_exception)))
    if not keys.sill_exception:
        return seismic
    exception = claim_sill_exception(work, _sill(placing, member, anchors, loads), placing.joint.year)
    if exception and product and any(load.is_seismic and load.shear and not load.is_pulled for load in loads):
        finding = "The sill exception rests on tests of cast-in bolts, and is applied here to adhesive anchors."
        advice = "Confirm that the anchor's report allows it."
        work.condition(finding, seismic.keys[-1], id="sill_exception_on_adhesive", advice=advice)
    return seismic._replace(sill_exception=exception, sill_axis=anchors.layout.axes.to_end.axis)


def _sill(placing: Placing, concrete: Member, anchors: Anchorage, loads: Sequence[AnchorLoad]) -> Sill:
    joint, geometry, layout = placing.joint, placing.geometry, anchors.layout
    wood, along = joint.woods[0], layout.axes.to_end.axis
    grain = (geometry.main if wood.table == "main" else geometry.side).outline.to_end.axis
    edge, end = (
        min((layout.sides[side].magnitude for side in axis if side in layout.sides), default=math.inf)
        for axis in (EDGES, ENDS)
    )
    is_parallel = grain == along and not layout.axes.is_oblique and not wood.end_grain
    is_sheared_along = any((load.V if along == X else load.V_t).total for load in loads)
    return Sill(
        diameter=joint.D.magnitude,
        embedment=magnitude_of(concrete.t) or 0,
        edge_distance=edge,
        end_distance=end,
        thickness=magnitude_of(wood.t) or 0,
        bending_yield=magnitude_of(joint.fastener.yield_strength) or 0,
        is_sheared_in_plane=is_parallel
        and wood.role in ("", "sill")
        and (is_sheared_along or not any(load.shear for load in loads)),
        has_tabulated_value=not any(member.keys.gives(MemberKeys.bearing_strength) for member in (wood, concrete)),
        is_high_strength=anchors.bolt.grade in ("A325", "F1554-55", "F1554-105"),
        is_mechanical=bool(anchors.product and not anchors.product.is_adhesive),
    )
