"""Reads a joint's loads as factored loads on its anchors, and its seismic design data."""

import math
from collections.abc import Iterator, Sequence

from calcreport.engine.calculation import keys_of
from calcreport.engine.prose import listed
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.common.load_names import parse_load_name
from calcreport.methods.common.loading.keys import SeismicKeys
from calcreport.methods.joint.keys.concrete import SeismicAnchorKeys
from calcreport.methods.joint.keys.loads import JointLoadKeys
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.loading.case import Case, FactoredCase
from calcreport.methods.joint.loading.spread_loads import on_the_pattern
from calcreport.methods.joint.members.member import Member
from calcreport.methods.joint.model.joint import Joint
from calcreport.standards.aci_318 import ACI
from calcreport.standards.aci_318.anchorage import Anchorage
from calcreport.standards.aci_318.loads import AnchorLoad, Force
from calcreport.standards.aci_318.seismic import CATEGORIES, SeismicDesign
from calcreport.standards.ibc.sill_exception import Sill, claim_sill_exception
from calcreport.standards.remedies import Remedy

_FACTORED = {
    JointLoadKeys.lateral: JointLoadKeys.factored_lateral,
    JointLoadKeys.withdrawal: JointLoadKeys.factored_withdrawal,
}


def read_loads(work: Worksheet, joint: Joint, cases: Sequence[Case]) -> list[AnchorLoad]:
    """Return the factored cases that go with `cases`, which are the joint's stated cases or its presumed ones."""
    is_presumed = bool(cases) and cases is joint.cases.presumed
    loads = [] if is_presumed else [_from_combination(joint, case) for case in joint.cases.factored]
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


def read_seismic(work: Worksheet, joint: Joint, member: Member, anchors: Anchorage) -> SeismicDesign:
    keys = joint.keys.seismic
    category, Omega_0 = keys.category, keys.overstrength
    exception = claim_sill_exception(work, _sill(joint, member, anchors), joint.year) if keys.sill_exception else None
    paths = keys.paths(SeismicKeys.category, SeismicKeys.overstrength, SeismicAnchorKeys.sill_exception)
    return SeismicDesign(category, Omega_0, exception, tuple(paths))


def _from_combination(joint: Joint, case: FactoredCase) -> AnchorLoad:
    shear_keys, tension_keys = (
        frozenset(load.dotted(key) for load in joint.keys.load if load.gives(JointLoadKeys.kind) and load.gives(key))
        for key in _FACTORED
    )
    V = Force(case.totals["lateral"], case.earthquake["lateral"], case.redundancy, keys=shear_keys)
    N = Force(case.totals["withdrawal"], case.earthquake["withdrawal"], case.redundancy, keys=tension_keys)
    return AnchorLoad(case.name, V, N, case.source, is_seismic=bool(V.seismic or N.seismic))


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
            is_seismic=is_seismic,
            is_precombined=True,
            remedy=Remedy(f"Give each load by {kind}.", (kind,)),
            origin=load,
        )


def _is_seismic(joint: Joint, load: JointLoadKeys) -> bool:
    """Return whether a combined load is an earthquake. One that may also be wind counts in categories C to F."""
    kinds, duration = parse_load_name(load.title).kinds, load.as_given(JointLoadKeys.duration)
    if duration == "seismic" or "E" in kinds:
        return True
    is_wind = duration == "wind" or "W" in kinds
    return load.is_wind_or_earthquake and not is_wind and joint.keys.seismic.category in CATEGORIES


def _sill(joint: Joint, concrete: Member, anchors: Anchorage) -> Sill:
    wood = joint.woods[0]
    return Sill(
        diameter=joint.D.magnitude,
        embedment=magnitude_of(concrete.t) or 0,
        edge_distance=magnitude_of(anchors.across.nearer) or 0,
        end_distance=magnitude_of(anchors.along.nearer) or math.inf,
        thickness=magnitude_of(wood.t) or 0,
        is_sheared_in_plane=anchors.shear_angle == 0 and wood.angle == 0 and wood.role in ("", "sill"),
        has_tabulated_value=not any(member.keys.gives(MemberKeys.bearing_strength) for member in (wood, concrete)),
    )
