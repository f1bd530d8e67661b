"""The design of a group of cast-in anchors under ACI 318 Chapter 17.

It applies the limits of 17.3 and 17.9 and the earthquake rules of 17.10, and checks the strengths of 17.6 and 17.7 and
their interaction (17.8) in the governing load case. Breakout in shear (17.7.2.1) is checked from the nearest anchor,
and not from the farthest (Fig. R17.7.2.1b).
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from calcreport.engine.calculation import Cell, Grid, Status, Topic, Utilization, Value
from calcreport.engine.governing import Outcome, find_governing
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.aci_318 import ACI, detailing, interaction
from calcreport.standards.aci_318.anchorage import Anchorage
from calcreport.standards.aci_318.bolts import bolt_properties
from calcreport.standards.aci_318.loads import SHEAR, TENSION, AnchorLoad, distinct_loads
from calcreport.standards.aci_318.seismic import REDUCED_STRENGTH, SeismicDesign, apply_seismic_rules
from calcreport.standards.aci_318.strengths import AnchorStrengths
from calcreport.standards.limit_states import Capacity
from calcreport.standards.remedies import NO_REMEDIES, Remedies
from calcreport.units import FORCE, at_most

_MAXIMUM_ROWS = 8
_COLUMNS = ("Load case", "Shear", "Tension", "Earthquake", "Utilization", "Verdict")
_NO_SEISMIC_DATA = SeismicDesign()


class CaseResult(NamedTuple):
    """A load case after the seismic rules, with its governing strength in each action that it has."""

    load: AnchorLoad
    tension: Capacity | None
    shear: Capacity | None


class AnchorDesign(NamedTuple):
    cases: Sequence[CaseResult] = ()
    capacities: Sequence[Capacity] = ()  # every design strength, without the seismic rules


def design_anchors(
    work: Worksheet,
    anchors: Anchorage,
    loads: Sequence[AnchorLoad] | None,
    seismic: SeismicDesign = _NO_SEISMIC_DATA,
    remedies: Remedies = NO_REMEDIES,
) -> AnchorDesign:
    """Check a group of anchors for factored loads, and publish its strengths. With `loads` None, only publish them.

    The remedies are for "anchor_spacing", "anchor_edge_distance", "anchor_pullout" (a hook of unknown length),
    "anchor_seismic_category" and "anchor_overstrength".
    """
    if not detailing.check_fit(work, anchors.D, anchors.along, anchors.across, remedies):
        return AnchorDesign()
    detailing.specify_anchors(work, anchors)
    anchors = replace(anchors, f_c=detailing.usable_strength(work, anchors.f_c))
    detailing.check_spacing(work, anchors)
    detailing.check_edge_distance(work, anchors, remedies)
    bolt = bolt_properties(work, anchors.bolt, anchors.D)

    cases = distinct_loads(apply_seismic_rules(work, loads or (), seismic, remedies))
    _note_limitations(work, anchors, is_sheared=loads is None or any(case.shear for case in cases))
    is_pulled = any(case.tension for case in cases)
    if not anchors.bolt.is_headed and (loads is None or is_pulled):
        detailing.check_hook(work, anchors, is_pulled, remedies)
    if any(case.has_seismic_tension for case in cases) and not anchors.is_cracked:
        work.remark("In an earthquake the concrete is taken as cracked.", REDUCED_STRENGTH.source)
        anchors = replace(anchors, is_cracked=True)

    strengths = AnchorStrengths(work, anchors, bolt, cases)
    if not cases:
        strengths.publish(None)
        return AnchorDesign((), strengths.capacities())
    check = partial(_check_case, strengths, (*anchors.keys, *seismic.keys))
    outcome = find_governing(work, cases, partial(check, {}))
    governing = outcome.governing.candidate
    check(strengths.publish(governing), work, governing)
    if len(cases) > 1:
        work.show(_table(work, outcome))
    return AnchorDesign([trial.result for trial in outcome.trials], strengths.capacities())


def _note_limitations(work: Worksheet, anchors: Anchorage, is_sheared: bool) -> None:
    if is_sheared and 0 < anchors.shear_angle < 90:
        text = "ACI 318 has no rule for shear at an angle to an edge. All of it is taken toward each side in turn."
        work.note(Topic.CONFIRM, text, ACI.at("17.7.2.1"))
    if is_sheared and anchors.is_group:
        text = "Breakout with all the shear on the farthest anchor, as under a rigid plate."
        work.note(Topic.NOT_CHECKED, text, ACI.at("Fig. R17.7.2.1b"))
    work.note(Topic.NOT_CHECKED, "The concrete member itself, anchor reinforcement, prying, and any hold-down's force.")


def _check_case(
    strengths: AnchorStrengths, keys: Sequence[str], published: Mapping[str, Value], work: Worksheet, load: AnchorLoad
) -> CaseResult:
    """Check one case in tension, in shear and in both. A strength that is not in `published` is solved here."""
    terms: dict[str, Value] = {}
    in_tension = in_shear = None
    if load.tension:
        id, is_reduced = strengths.governing_in_tension(load)
        strength = strengths.in_tension[id].strength
        N, phiN = load.N.write(work, TENSION, load.name, load.source), published.get(id) or strength.solve(work)
        if is_reduced:
            phiN = work.solve(REDUCED_STRENGTH, phiN=phiN)
        work.check(strength.formula.label, N, phiN, strength.formula.source, load.name, id=id, keys=keys)
        in_tension, terms = Capacity("tension", strength.formula.label, phiN.magnitude), {"N": N, "phiN": phiN}
    if load.shear:
        id = strengths.governing_in_shear(load)
        strength = strengths.in_shear(load)[id].strength
        V, phiV = load.V.write(work, SHEAR, load.name, load.source), published.get(id) or strength.solve(work)
        work.check(strength.formula.label, V, phiV, strength.formula.source, load.name, id=id, keys=keys)
        in_shear, terms = Capacity("shear", strength.formula.label, phiV.magnitude), terms | {"V": V, "phiV": phiV}
    if in_tension and in_shear:
        formula = interaction.INTERACTION
        if interaction.applies(load.tension / in_tension.load, load.shear / in_shear.load):
            total, limit = work.solve(formula, **terms), work.inline(interaction.LIMIT)
            work.check(formula.label, total, limit, formula.source, load.name, id="anchor_interaction", keys=keys)
        else:
            work.remark("One ratio is at most 0.2, so tension and shear do not interact.", formula.source)
    return CaseResult(load, in_tension, in_shear)


def _table(work: Worksheet, outcome: Outcome[AnchorLoad, CaseResult]) -> Grid:
    """Tabulate the cases with the highest utilizations, in their given order."""
    highest = sorted(outcome.trials, key=lambda trial: trial.utilization, reverse=True)[:_MAXIMUM_ROWS]
    shown = [trial for trial in outcome.trials if trial in highest]
    rows: list[tuple[Cell, ...]] = []
    for trial in shown:
        load, status = trial.candidate, Status.PASS if at_most(trial.utilization, 1) else Status.FAIL
        forces = (work.cell("P", force, FORCE, STATICS) if force else None for force in (load.shear, load.tension))
        rows.append((load.name, *forces, load.seismic_rule, Utilization(trial.utilization), status))
    count = len(outcome.trials)
    which = "Every factored case" if len(shown) == count else f"The {len(shown)} highest of {count} factored cases"
    return Grid(f"{which}; the marked one is calculated above", _COLUMNS, tuple(rows), shown.index(outcome.governing))
