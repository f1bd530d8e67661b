"""A joint's cases from loads that the engineer has already combined."""

from collections.abc import Mapping

from calcreport.engine.calculation import Value
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.loading.duration import compare_name_and_duration
from calcreport.methods.joint.keys.loads import COMPONENTS, JointLoadKeys, LoadingKeys
from calcreport.methods.joint.loading.case import Case, Cases
from calcreport.methods.joint.loading.transfer import LoadTransfer
from calcreport.standards.asce_7.seismic import PRECOMBINED_UPLIFT, WITH_OVERSTRENGTH, precombined_uplift

_UPLIFT = ("withdrawal", "overturning")


def typed_cases(
    work: Worksheet, calc: LoadingKeys, transfer: LoadTransfer, load: JointLoadKeys, Omega_0: Value | None
) -> Cases:
    """Return one entry's case in each direction that it acts. `Omega_0` is the overstrength factor, if it applies."""
    forces = {name: force for name, key in transfer.components.items() if (force := transfer.force(load, key))}
    if Omega_0 and load.is_earthquake:
        forces = _with_overstrength(work, load, forces, Omega_0)
    cases = Cases([], [])
    if case := _case(work, load, forces, load.title, 1):
        cases.stated.append(case)
    is_presumed = load.reverses is None and load.is_wind_or_earthquake
    if (load.reverses or is_presumed) and (case := _case(work, load, forces, f"{load.title}, reversed", -1)):
        (cases.presumed if is_presumed else cases.stated).append(case)
    compare_name_and_duration(work, calc, load)
    return cases


def _with_overstrength(
    work: Worksheet, load: JointLoadKeys, forces: Mapping[str, Value], Omega_0: Value
) -> dict[str, Value]:
    """Multiply every component but uplift by the overstrength factor, since the earthquake's share is unknown."""
    if forces.keys() & _UPLIFT:
        key = load.dotted(JointLoadKeys.kind)
        work.condition(precombined_uplift(load.title), key, id=PRECOMBINED_UPLIFT, advice=f"Give each load by {key}.")
    reason = "The case is already combined, so all of it is taken as earthquake."
    return {
        name: force
        if name in _UPLIFT
        else work.solve(WITH_OVERSTRENGTH.named(f"{force.symbol}_Omega"), reason, Omega_0=Omega_0, Q_E=force)
        for name, force in forces.items()
    }


def _case(work: Worksheet, load: JointLoadKeys, forces: Mapping[str, Value], name: str, sign: int) -> Case | None:
    """Return the case with every force multiplied by `sign`, or None if it does not load the fasteners."""
    V, U, *others = map(forces.get, COMPONENTS)
    pull = load.size_of(U) if U and sign * U.magnitude > 0 else None
    V_t, M, M_o = (_reversed(work, force) if force and sign < 0 else force for force in others)
    if not (V or pull or V_t or M or M_o):
        return None
    return Case(name, load, V and load.size_of(V), pull, V_t, M, M_o, is_reversed=bool(V and sign * V.magnitude < 0))


def _reversed(work: Worksheet, force: Value) -> Value:
    return work.cell(f"{force.symbol}_rev", -force.magnitude, force.dimension, STATICS, force.keys)
