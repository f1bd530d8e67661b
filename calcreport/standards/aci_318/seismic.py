"""The earthquake rules for anchors in seismic design categories C to F: ACI 318 17.10.5 and 17.10.6."""

from collections.abc import Sequence
from typing import NamedTuple

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import Source
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.aci_318 import ACI
from calcreport.standards.aci_318.loads import OVERSTRENGTH_IN_TENSION, AnchorLoad
from calcreport.standards.asce_7.seismic import PRECOMBINED_UPLIFT, precombined_uplift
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

    @property
    def applies(self) -> bool:
        return self.category in CATEGORIES or (self.category is None and self.Omega_0 is not None)


def apply_seismic_rules(
    work: Worksheet, loads: Sequence[AnchorLoad], seismic: SeismicDesign, remedies: Remedies
) -> list[AnchorLoad]:
    """Return the load cases with overstrength and the sill exception applied, and state what is missing for them."""
    adjusted = [_adjust(load, seismic) if load.is_seismic else load for load in loads]
    subject = [load for load in adjusted if load.is_seismic and not load.has_sill_exception]
    if subject and seismic.category is None and not seismic.applies:
        finding = "An earthquake in design categories C to F asks more of the anchors."
        remedies.get("anchor_seismic_category", NO_REMEDY).condition(work, "anchor_seismic_category", finding)
    lacks_overstrength = seismic.applies and not seismic.Omega_0
    if lacks_overstrength and any(load.has_seismic_tension or _is_seismic_in_shear(load) for load in subject):
        remedy = remedies.get("anchor_overstrength", NO_REMEDY)
        remedy.incomplete(work, "anchor_overstrength", "Anchors in an earthquake", OVERSTRENGTH_IN_TENSION)
    for load in subject:
        if load.has_seismic_tension and load.is_precombined:
            load.remedy.condition(work, PRECOMBINED_UPLIFT, precombined_uplift(load.name))
    if seismic.sill_exception and any(load.has_sill_exception and load.shear for load in adjusted):
        _note_sill_exception(work, seismic.sill_exception)
    return adjusted


def _adjust(load: AnchorLoad, seismic: SeismicDesign) -> AnchorLoad:
    V, N, Omega_0 = load.V, load.N, seismic.Omega_0 if seismic.applies else None
    in_tension = seismic.applies and _is_seismic_in_tension(load)
    if in_tension and not load.is_precombined:
        N = N._replace(Omega_0=Omega_0)
    if seismic.sill_exception and N.total <= 0 and (Omega_0 or not in_tension):
        return load._replace(has_sill_exception=True)
    # An earthquake that opposes the rest of the shear must not lower it.
    if _is_seismic_in_shear(load) and abs(V._replace(Omega_0=Omega_0).total) >= load.shear:
        V = V._replace(Omega_0=Omega_0)
    return load._replace(V=V, N=N, has_seismic_tension=in_tension)


def _is_seismic_in_tension(load: AnchorLoad) -> bool:
    return load.tension > 0 if load.is_precombined else max(_THRESHOLD * load.N.factored, 0) < load.N.Q_E


def _is_seismic_in_shear(load: AnchorLoad) -> bool:
    return abs(load.V.Q_E) > _THRESHOLD * abs(load.V.factored)


def _note_sill_exception(work: Worksheet, source: Source) -> None:
    text = (
        "The sill exception is claimed, and its terms are met. Under an earthquake with no uplift, "
        "only the steel is checked, without overstrength."
    )
    work.remark(text, source)
    work.note(Topic.CONFIRM, f"The sill exception. {source.note}", source)
