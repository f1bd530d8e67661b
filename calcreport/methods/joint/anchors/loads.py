"""The factored loads on the anchors, with what an earthquake adds to them or waives."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.prose import ask_for, listed
from calcreport.engine.sources import STATICS, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.common.load_names import parse_load_name
from calcreport.methods.joint.anchors.layout import Embedded
from calcreport.methods.joint.keys.loads import JointLoadKeys
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.loading.case import Case, FactoredCase
from calcreport.methods.joint.loading.spread_loads import on_the_pattern
from calcreport.methods.joint.model.joint import Joint
from calcreport.standards.aci_318 import ACI, limits, tension
from calcreport.standards.ibc import SILL_EXCEPTION, Sill
from calcreport.units import FORCE

WITH_OVERSTRENGTH = Formula("P = P_0 + Omega_0*Q_E", "", limits.OVERSTRENGTH_IN_TENSION, optional={"P_0": 0})
_FACTORED = {
    JointLoadKeys.lateral: JointLoadKeys.factored_lateral,
    JointLoadKeys.withdrawal: JointLoadKeys.factored_withdrawal,
}
_PARTS = {
    "tension": ("N_ua", "Factored tension", limits.OVERSTRENGTH_IN_TENSION),
    "shear": ("V_ua", "Factored shear", limits.OVERSTRENGTH_IN_SHEAR),
}


class _Force(NamedTuple):
    """One part of a factored case. `total` is signed."""

    total: float
    typed: Value | None = None
    earthquake: float = 0  # its share of the total, without any redundancy factor
    rest: float = 0
    Omega_0: Value | None = None  # where it applies

    def amplified(self, Omega_0: Value) -> "_Force":
        return self._replace(total=self.rest + Omega_0.magnitude * self.earthquake, Omega_0=Omega_0)


class AnchorLoad(NamedTuple):
    name: str
    V: _Force
    N: _Force
    source: Source
    typed: JointLoadKeys | None = None  # None for a combination of loads by kind
    is_earthquake: bool = False
    is_seismic_tension: bool = False
    is_excepted: bool = False  # by the sill exception

    @property
    def shear(self) -> float:
        return abs(self.V.total)

    @property
    def tension(self) -> float:
        return max(self.N.total, 0)

    @property
    def is_reversed(self) -> bool:
        return self.V.total < 0

    @property
    def remark(self) -> str:
        return "sill exception" if self.is_excepted else "with overstrength" if self.V.Omega_0 or self.N.Omega_0 else ""

    def written(self, work: Worksheet, part: str) -> Value:
        force, (symbol, label, source) = self.V if part == "shear" else self.N, _PARTS[part]
        sign, typed = 1 if force.total > 0 else -1, force.typed if force.typed and force.typed.magnitude > 0 else None
        if force.Omega_0:
            P_0 = work.cell("P_0", sign * force.rest, FORCE, STATICS) if abs(force.rest) > 1e-6 else None
            Q_E = typed or work.cell("Q_E", sign * force.earthquake, FORCE, STATICS)
            return work.solve(
                WITH_OVERSTRENGTH.named(symbol, label, source), f"{self.name}.", P_0=P_0, Omega_0=force.Omega_0, Q_E=Q_E
            )
        return typed or work.adopt(symbol, abs(force.total), FORCE, label, self.source, f"{self.name}.")


def read_factored(work: Worksheet, joint: Joint) -> None:
    """Where the concrete is not checked, its condition or exclusion covers these loads."""
    for load in joint.keys.load:
        for key in _FACTORED.values():
            if not load.gives(JointLoadKeys.kind):
                on_the_pattern(work.draft(), joint.keys, load, key)


def anchor_loads(work: Worksheet, joint: Joint, embedded: Embedded, cases: Sequence[Case]) -> list[AnchorLoad]:
    is_presumed = bool(cases) and cases is joint.cases.presumed
    loads = [] if is_presumed else [_of_a_combination(case) for case in joint.cases.factored]
    for load in joint.keys.load:
        if not load.gives(JointLoadKeys.kind):
            loads += _as_typed(work, joint, load, is_presumed)
        elif key := next((key for key in _FACTORED.values() if load.gives(key)), None):
            raise load.refusal(key, "is worked out for a load that has a kind. Remove it.")
    if any(load.is_earthquake for load in loads):
        loads = _in_an_earthquake(work, joint, embedded, loads)
    alike = {(round(each.V.total, 6), round(each.tension, 6), *each[4:]): each for each in reversed(loads)}
    loads = [load for load in reversed(alike.values()) if load.shear or load.tension]
    if not embedded.anchors.is_headed and (not cases or any(load.tension for load in loads)):
        _check_the_hook(work, joint, embedded, bool(cases))
    return loads


def _of_a_combination(case: FactoredCase) -> AnchorLoad:
    V, N = (
        _Force(total, None, share / case.redundancy, total - share)
        for total, share in ((case.lateral, case.earthquake_lateral), (case.withdrawal, case.earthquake_withdrawal))
    )
    return AnchorLoad(case.name, V, N, case.source, is_earthquake=bool(V.earthquake or N.earthquake))


def _as_typed(work: Worksheet, joint: Joint, load: JointLoadKeys, is_presumed: bool) -> Iterator[AnchorLoad]:
    calc, aside = joint.keys, work.draft()
    may_reverse = load.reverses is None and load.is_wind_or_earthquake
    senses = [-1] * may_reverse if is_presumed else [1, -1] if load.reverses else [1]
    if not senses:
        return
    own = {key: on_the_pattern(aside, calc, load, key) for key in _FACTORED}
    factored = {key: on_the_pattern(work, calc, load, _FACTORED[key]) for key in _FACTORED}
    if calc.is_lrfd:
        factored = {key: value or own[key] for key, value in factored.items()}
    kinds, duration = parse_load_name(load.title).kinds, load.as_given(JointLoadKeys.duration)
    is_earthquake = duration == "seismic" or "E" in kinds
    if load.is_wind_or_earthquake and not (is_earthquake or duration == "wind" or "W" in kinds):
        is_earthquake = calc.seismic.category in limits.SEISMIC_CATEGORIES  # which it is, is not said
    for sense in senses:
        V, U, V_u, N_u = (sense * (magnitude_of(each[key]) or 0) for each in (own, factored) for key in _FACTORED)
        needed = {JointLoadKeys.lateral: V != 0, JointLoadKeys.withdrawal: U > 0}
        if missing := [load.dotted(_FACTORED[key]) for key in _FACTORED if needed[key] and not factored[key]]:
            text = f"{ask_for(missing)[:-1]}, or each load by its kind: concrete is checked for factored loads."
            work.incomplete("Factored loads on the anchors", text, ACI.at("Chapter 17"))
            continue
        for key, is_low in (
            (JointLoadKeys.lateral, abs(V_u) < 0.999 * abs(V)),
            (JointLoadKeys.withdrawal, U > 0 and N_u < 0.999 * U),
        ):
            if is_low:
                low = load.dotted(_FACTORED[key])
                work.condition(f"{low} is less than {load.dotted(key)}, so it may not be factored. Correct it.", low)
        V_u = abs(V_u) * (1 if V > 0 else -1) if V else V_u
        shear, pull = _Force(V_u, factored[JointLoadKeys.lateral], V_u), _Force(N_u, factored[JointLoadKeys.withdrawal])
        yield AnchorLoad(load.title + ", reversed" * (sense < 0), shear, pull, STATICS, load, is_earthquake)


def _in_an_earthquake(work: Worksheet, joint: Joint, embedded: Embedded, loads: list[AnchorLoad]) -> list[AnchorLoad]:
    quake, found = joint.keys.seismic, []
    category, Omega_0, is_excepted = quake.category, quake.overstrength, _has_the_sill_exception(work, joint, embedded)
    applies = category in limits.SEISMIC_CATEGORIES or (category is None and Omega_0 is not None)
    for load in loads:
        if not load.is_earthquake:
            found.append(load)
            continue
        # A case that is typed already combined does not tell the earthquake's share.
        in_tension = load.tension > 0 if load.typed else load.N.earthquake > max(limits.SEISMIC_SHARE * load.N.total, 0)
        N = load.N.amplified(Omega_0) if applies and Omega_0 and in_tension and not load.typed else load.N
        if is_excepted and N.total <= 0 and (Omega_0 or not (applies and in_tension)):
            found.append(load._replace(is_excepted=True))
            continue
        in_shear, V = abs(load.V.earthquake) > limits.SEISMIC_SHARE * load.shear, load.V
        if category is None and not applies:
            text = "An earthquake in design categories C to F asks more of the anchors. Give seismic.category."
            work.condition(text, "seismic.category")
        elif applies and not Omega_0 and (in_shear or in_tension):
            if not any(check.name == _OVERSTRENGTH for check in work.checks):
                work.incomplete(_OVERSTRENGTH, "Give seismic.overstrength.", limits.OVERSTRENGTH_IN_TENSION)
        elif applies and Omega_0 and in_shear:
            V = max(V.amplified(Omega_0), V, key=lambda force: abs(force.total))
        if applies and in_tension and load.typed:
            key = load.typed.dotted(JointLoadKeys.kind)
            text = (
                f'The uplift of "{load.typed.title}" may be more with overstrength, '
                "as the dead load cannot be taken out of it."
            )
            work.condition(f"{text} Give each load by {key}.", key)
        found.append(load._replace(V=V, N=N, is_seismic_tension=applies and in_tension))
    if any(load.is_excepted and load.shear for load in found):
        source = SILL_EXCEPTION[joint.year]
        text = (
            "The sill exception is claimed, and its terms are met. Under an earthquake with no uplift, "
            "only the steel is checked, without overstrength."
        )
        work.remark(text, source)
        work.note(Topic.CONFIRM, f"The sill exception. {source.note}", source)
    return found


_OVERSTRENGTH = "Anchors in an earthquake"


def _has_the_sill_exception(work: Worksheet, joint: Joint, embedded: Embedded) -> bool:
    if not joint.keys.seismic.sill_exception:
        return False
    anchors, wood = embedded.anchors, joint.woods[0]
    sill = Sill(
        joint.D.magnitude,
        magnitude_of(embedded.member.t) or 0,
        magnitude_of(anchors.across.nearer) or 0,
        magnitude_of(anchors.along.nearer) or float("inf"),
        magnitude_of(wood.t) or 0,
        embedded.angle == 0 and wood.angle == 0 and wood.role in ("", "sill"),
        not any(member.keys.gives(MemberKeys.bearing_strength) for member in (wood, embedded.member)),
    )
    if unmet := sill.unmet_terms():
        work.note(
            Topic.WARNING, f"The sill exception is not taken. It needs {listed(unmet)}.", SILL_EXCEPTION[joint.year]
        )
    return not unmet


def _check_the_hook(work: Worksheet, joint: Joint, embedded: Embedded, is_pulled: bool) -> None:
    source = tension.SHORTEST_HOOK.source
    if embedded.e_h is None:
        work.not_checked(tension.HOOKED.label, "Give fastener.hook_length.", source, is_pulled, in_working=False)
    elif is_pulled:
        least = work.draft().solve(tension.SHORTEST_HOOK, D=joint.D)
        work.limit("Hook length", least, embedded.e_h, source, "A shorter hook has no strength in tension.")
