"""The earthquake rules for anchors in seismic design categories C to F: ACI 318 17.10.5 and 17.10.6."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import Source
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.vectors import Vector, X
from calcreport.standards.aci_318 import ACI
from calcreport.standards.aci_318.loads import OVERSTRENGTH_IN_TENSION, AnchorLoad, Force
from calcreport.standards.asce_7.seismic import PRECOMBINED_UPLIFT, WITH_OVERSTRENGTH, precombined_uplift
from calcreport.standards.remedies import NO_REMEDY, Remedies

CATEGORIES = ("C", "D", "E", "F")
REDUCED_STRENGTH = Formula("phiN_E = 0.75*phiN", "Seismic design strength", ACI.at("17.10.5.4"))
_THRESHOLD = 0.2  # the rules apply where the earthquake is more than this share of the factored force


class SeismicDesign(NamedTuple):
    """The seismic design data. What is unknown is None."""

    category: str | None = None
    Omega_0: Value | None = None
    sill_exception: Source | None = None  # the building code's clause, if its terms are met
    keys: tuple[str, ...] = ()  # the caller's keys for these
    overstrength_on: str | None = None  # "anchors" or "joint", if the engineer asks for it whatever the category
    sill_axis: Vector = X  # the direction of the shear that the sill exception covers

    @property
    def applies(self) -> bool:
        return self.category in CATEGORIES or (self.category is None and self.Omega_0 is not None)


def apply_seismic_rules(
    work: Worksheet, loads: Sequence[AnchorLoad], seismic: SeismicDesign, remedies: Remedies
) -> list[AnchorLoad]:
    """Return the load cases with overstrength and the sill exception applied, and state what is missing for them."""
    adjusted = [each for load in loads for each in (_adjust(load, seismic) if load.is_seismic else [load])]
    subject = [load for load in adjusted if load.is_seismic and not load.has_sill_exception]
    if subject and seismic.category is None and not seismic.applies:
        finding = "An earthquake in design categories C to F asks more of the anchors."
        remedies.get("anchor_seismic_category", NO_REMEDY).condition(work, "anchor_seismic_category", finding)
    lacks_overstrength = seismic.applies and not seismic.Omega_0
    if lacks_overstrength and any(load.has_seismic_tension or _is_seismic_in_shear(load) for load in subject):
        remedy = remedies.get("anchor_overstrength", NO_REMEDY)
        remedy.incomplete(work, "anchor_overstrength", "Anchors in an earthquake", OVERSTRENGTH_IN_TENSION)
    elif subject and seismic.overstrength_on and not seismic.Omega_0:
        finding = "Overstrength is asked for on the anchors, but its factor is not given."
        remedies.get("anchor_overstrength", NO_REMEDY).condition(work, "anchor_overstrength", finding)
    if subject and seismic.Omega_0 and not (seismic.applies or seismic.overstrength_on):
        text = (
            f"The overstrength factor is not applied, as ACI 318 does not call for it in category {seismic.category}."
        )
        advice = remedies.get("anchor_overstrength_not_applied", NO_REMEDY).advice
        work.note(Topic.WARNING, text, OVERSTRENGTH_IN_TENSION, advice=advice)
    for load in subject:
        if load.is_precombined and (load.has_seismic_tension or (seismic.overstrength_on and load.is_pulled)):
            load.remedy.condition(work, PRECOMBINED_UPLIFT, precombined_uplift(load.name))
    if seismic.sill_exception and any(load.has_sill_exception and load.shear for load in adjusted):
        _note_sill_exception(work, seismic.sill_exception)
    return adjusted


def _adjust(load: AnchorLoad, seismic: SeismicDesign) -> Iterator[AnchorLoad]:
    """Yield an earthquake case with its overstrength, and separately any shear that the sill exception leaves out."""
    in_tension = seismic.applies and _is_seismic_in_tension(load)
    if not load.is_precombined:
        N, M_o = (_amplified(force, seismic, in_tension) for force in (load.N, load.M_o))
        load = load._replace(N=N if N.total >= load.N.total else load.N, M_o=_no_lower(load.M_o, M_o))
    in_shear = seismic.applies and _is_seismic_in_shear(load)
    V, V_t, M = (_no_lower(force, _amplified(force, seismic, in_shear)) for force in (load.V, load.V_t, load.M))
    amplified = load._replace(V=V, V_t=V_t, M=M, has_seismic_tension=in_tension, has_seismic_values=seismic.applies)
    if not seismic.sill_exception or load.is_pulled or (in_tension and not seismic.Omega_0):
        yield amplified
        return
    is_along_rows = seismic.sill_axis == X
    waived = amplified._replace(V=load.V) if is_along_rows else amplified._replace(V_t=load.V_t)
    # The exception waives ACI 318's overstrength, and not a collector's.
    whole = amplified if seismic.overstrength_on == "joint" else waived
    yield whole._replace(has_seismic_tension=False, has_sill_exception=True)
    across = amplified._replace(V=Force()) if is_along_rows else amplified._replace(V_t=Force())
    if across.shear or across.M.total:
        yield across._replace(name=f"{load.name}, across the sill")


def _amplified(force: Force, seismic: SeismicDesign, is_required: bool) -> Force:
    """Return a force with overstrength, if ACI 318 requires it or the engineer asks for it."""
    if not (force.seismic and (is_required or seismic.overstrength_on)):
        return force
    return force._replace(
        Omega_0=seismic.Omega_0, overstrength_source=None if is_required else WITH_OVERSTRENGTH.source
    )


def _no_lower(force: Force, amplified: Force) -> Force:
    """Return the amplified force, unless the earthquake opposes the rest of it and so lowers it."""
    return amplified if abs(amplified.total) >= abs(force.total) else force


def _is_seismic_in_tension(load: AnchorLoad) -> bool:
    if load.is_precombined:
        return load.is_pulled
    return max(_THRESHOLD * load.N.factored, 0) < load.N.Q_E or _exceeds_threshold(load.M_o)


def _is_seismic_in_shear(load: AnchorLoad) -> bool:
    return _exceeds_threshold(load.V, load.V_t) or _exceeds_threshold(load.M)


def _exceeds_threshold(*parts: Force) -> bool:
    """Return whether the earthquake is over the threshold's share of the resultant of these perpendicular parts."""
    return math.hypot(*(part.Q_E for part in parts)) > _THRESHOLD * math.hypot(*(part.factored for part in parts))


def _note_sill_exception(work: Worksheet, source: Source) -> None:
    text = (
        "The sill exception is claimed, and its terms are met. Under an earthquake with no uplift, "
        "shear along the sill is checked in the steel alone, without ACI 318's overstrength."
    )
    work.remark(text, source)
    work.rely_on(source)
