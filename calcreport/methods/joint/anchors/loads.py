"""Reads a joint's loads as factored loads on its anchors, and its seismic design data."""

import math
from collections.abc import Iterator, Mapping, Sequence

from calcreport.engine.calculation import Value, keys_of
from calcreport.engine.prose import listed
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.vectors import X
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.common.load_names import parse_load_name
from calcreport.methods.common.loading.keys import SeismicKeys
from calcreport.methods.joint.anchors.layout import EXCLUDE_ANCHORAGE
from calcreport.methods.joint.keys.concrete import SeismicAnchorKeys
from calcreport.methods.joint.keys.loads import COMPONENTS, JointLoadKeys
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.loading.case import Case, FactoredCase
from calcreport.methods.joint.loading.spread_loads import on_the_pattern
from calcreport.methods.joint.members.member import Member
from calcreport.methods.joint.model.joint import Joint
from calcreport.standards.aci_318 import ACI
from calcreport.standards.aci_318.anchorage import Anchorage
from calcreport.standards.aci_318.layout import EDGES, ENDS
from calcreport.standards.aci_318.loads import AnchorLoad, Force
from calcreport.standards.aci_318.seismic import CATEGORIES, SeismicDesign
from calcreport.standards.ibc.sill_exception import Sill, claim_sill_exception
from calcreport.standards.remedies import Remedy

_FACTORED = {
    JointLoadKeys.lateral: JointLoadKeys.factored_lateral,
    JointLoadKeys.withdrawal: JointLoadKeys.factored_withdrawal,
}
_ECCENTRIC = (JointLoadKeys.transverse, JointLoadKeys.moment, JointLoadKeys.overturning)


def read_loads(work: Worksheet, joint: Joint, cases: Sequence[Case]) -> list[AnchorLoad]:
    """Return the factored cases that go with `cases`, which are the joint's stated cases or its presumed ones."""
    is_presumed = bool(cases) and cases is joint.cases.presumed
    by_kind = [load for load in joint.keys.load if load.gives(JointLoadKeys.kind)]
    keys = {
        name: frozenset(load.dotted(key) for load in by_kind if load.gives(key)) for name, key in COMPONENTS.items()
    }
    loads = [] if is_presumed else [_from_combination(case, keys) for case in joint.cases.factored]
    for load in joint.keys.load:
        if not load.gives(JointLoadKeys.kind):
            loads += _from_precombined(work, joint, load, is_presumed)
        elif key := next((key for key in _FACTORED.values() if load.gives(key)), None):
            finding = "is calculated for a load that has a kind."
            raise load.refusal(key, finding, "Remove it.", keys=load.paths(JointLoadKeys.kind), id="conflict")
    return loads


def list_factored_loads(work: Worksheet, joint: Joint) -> None:
    """List the factored loads among the inputs. The unchecked concrete's condition or exclusion covers them."""
    for load in joint.keys.load:
        if not load.gives(JointLoadKeys.kind):
            for key in _FACTORED.values():
                on_the_pattern(work.draft(), joint.keys, load, key)


def read_seismic(
    work: Worksheet, placing: Placing, member: Member, anchors: Anchorage, loads: Sequence[AnchorLoad]
) -> SeismicDesign:
    joint = placing.joint
    keys, exception = joint.keys.seismic, None
    category, Omega_0, on = keys.category, keys.overstrength, keys.overstrength_on
    if keys.sill_exception:
        exception = claim_sill_exception(work, _sill(placing, member, anchors, loads), joint.year)
    chosen = (
        SeismicKeys.category,
        SeismicKeys.overstrength,
        SeismicKeys.overstrength_on,
        SeismicAnchorKeys.sill_exception,
    )
    return SeismicDesign(category, Omega_0, exception, tuple(keys.paths(*chosen)), on, anchors.layout.axes.to_end.axis)


def _from_combination(case: FactoredCase, keys: Mapping[str, frozenset[str]]) -> AnchorLoad:
    forces = [Force(case.totals[name], case.earthquake[name], case.redundancy, keys=keys[name]) for name in COMPONENTS]
    V, N, V_t, M, M_o = forces
    return AnchorLoad(case.name, V, N, V_t, M, M_o, case.source, is_seismic=any(force.seismic for force in forces))


def _from_precombined(work: Worksheet, joint: Joint, load: JointLoadKeys, is_presumed: bool) -> Iterator[AnchorLoad]:
    """Yield a load that is given already combined, once for each sense in which it acts."""
    calc, may_reverse = joint.keys, load.reverses is None and load.is_wind_or_earthquake
    senses = [-1] * may_reverse if is_presumed else [1, -1] if load.reverses else [1]
    if not senses:
        return
    own = {key: on_the_pattern(work.draft(), calc, load, key) for key in _FACTORED}
    factored = {key: on_the_pattern(work, calc, load, _FACTORED[key]) for key in _FACTORED}
    if calc.is_lrfd:
        factored = {key: value or own[key] for key, value in factored.items()}
    is_seismic, kind = _is_seismic(joint, load), load.dotted(JointLoadKeys.kind)
    V_t, M, M_o = _factored_eccentric_parts(work, joint, load)
    for sense in senses:
        V, U, V_u, N_u = (sense * (magnitude_of(each[key]) or 0) for each in (own, factored) for key in _FACTORED)
        needed = {JointLoadKeys.lateral: V != 0, JointLoadKeys.withdrawal: U > 0}
        if missing := [load.dotted(_FACTORED[key]) for key in _FACTORED if needed[key] and not factored[key]]:
            advice = f"Give {listed(missing)}, or each load by its kind: concrete is checked for factored loads."
            remedy = Remedy(advice, tuple(missing))
            remedy.incomplete(work, "anchor_factored_loads", "Factored loads on the anchors", ACI.at("Chapter 17"))
            continue
        for key, is_low in (
            (JointLoadKeys.lateral, abs(V_u) < 0.999 * abs(V)),
            (JointLoadKeys.withdrawal, U > 0 and N_u < 0.999 * U),
        ):
            if is_low:
                finding = f'The factored {key.name} load of "{load.title}" is less than the load on the wood.'
                low = load.dotted(_FACTORED[key])
                remedy = Remedy(f"Correct {low}, which may not be factored.", (low,))
                remedy.condition(work, f"anchor_load_not_factored.{key.name}", finding)
        shear, tension = factored[JointLoadKeys.lateral], factored[JointLoadKeys.withdrawal]
        V_u = math.copysign(V_u, V) if V else V_u
        yield AnchorLoad(
            load.title + ", reversed" * (sense < 0),
            Force(V_u, seismic=V_u if is_seismic else 0, given=shear, keys=keys_of([shear])),
            Force(N_u, given=tension, keys=keys_of([tension])),
            _signed(V_t, sense, is_seismic),
            _signed(M, sense, is_seismic),
            _signed(M_o, sense, is_seismic=False),
            is_seismic=is_seismic,
            is_precombined=True,
            remedy=Remedy(f"Give each load by {kind}.", (kind,)),
            origin=load,
        )


def _factored_eccentric_parts(work: Worksheet, joint: Joint, load: JointLoadKeys) -> list[Value | None]:
    """Return a combined case's transverse load, moment and overturning. In ASD they are not factored, so are None."""
    parts = [on_the_pattern(work.draft(), joint.keys, load, key) for key in _ECCENTRIC]
    if joint.keys.is_lrfd:
        return [
            on_the_pattern(work, joint.keys, load, key) if part else None
            for key, part in zip(_ECCENTRIC, parts, strict=True)
        ]
    if names := [key.label.lower() for key, part in zip(_ECCENTRIC, parts, strict=True) if part]:
        kind = load.dotted(JointLoadKeys.kind)
        finding = f'The concrete is not checked for the {listed(names)} of "{load.title}", which it needs factored.'
        advice = f'Give each load by {kind}, or use design = "LRFD".'
        work.condition(finding, kind, *EXCLUDE_ANCHORAGE.keys, id="anchorage_eccentric_load", advice=advice)
    return [None] * len(parts)


def _signed(value: Value | None, sense: int, is_seismic: bool) -> Force:
    size = sense * (magnitude_of(value) or 0)
    return Force(size, seismic=size if is_seismic else 0, given=value, keys=keys_of([value]))


def _is_seismic(joint: Joint, load: JointLoadKeys) -> bool:
    """Return whether a combined load is an earthquake. One that may also be wind counts in categories C to F."""
    kinds, duration = parse_load_name(load.title).kinds, load.as_given(JointLoadKeys.duration)
    if duration == "seismic" or "E" in kinds:
        return True
    is_wind = duration == "wind" or "W" in kinds
    return load.is_wind_or_earthquake and not is_wind and joint.keys.seismic.category in CATEGORIES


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
        is_high_strength=anchors.bolt.grade == "A325",
    )
