"""The design of a group of anchors under ACI 318 Chapter 17.

It applies the limits of 17.3 and 17.9 and the earthquake rules of 17.10, and checks the strengths of 17.6 and 17.7 and
their interaction (17.8) in the governing load case. It states what the rules for groups (Fig. R17.7.2.1b) leave out.
"""

from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from functools import partial
from types import MappingProxyType
from typing import NamedTuple

from calcreport.engine.calculation import Cell, Grid, Status, Topic, Utilization, Value
from calcreport.engine.governing import Outcome, find_governing
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.vectors import Vector
from calcreport.standards.aci_318 import ACI, detailing, interaction, post_installed, shear
from calcreport.standards.aci_318.anchorage import BOND_NOT_RAISED, Anchorage
from calcreport.standards.aci_318.bolts import bolt_properties
from calcreport.standards.aci_318.layout import ENDS, AnchorLayout
from calcreport.standards.aci_318.loads import SHEAR, TENSION, AnchorLoad, Force, distinct_loads
from calcreport.standards.aci_318.seismic import REDUCED_STRENGTH, SeismicDesign, apply_seismic_rules
from calcreport.standards.aci_318.strengths import STEEL_SHEAR, STEEL_TENSION, AnchorStrengths
from calcreport.standards.limit_states import Capacity, weakest
from calcreport.standards.remedies import NO_REMEDIES, NO_REMEDY, Remedies
from calcreport.statics.fastener_group import share_shear
from calcreport.units import FORCE, at_most, same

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
    published: Mapping[str, Value] = MappingProxyType({})  # the same, by the names of their results


def design_anchors(
    work: Worksheet,
    anchors: Anchorage,
    loads: Sequence[AnchorLoad] | None,
    seismic: SeismicDesign = _NO_SEISMIC_DATA,
    remedies: Remedies = NO_REMEDIES,
) -> AnchorDesign:
    """Check a group of anchors for factored loads, and publish its strengths. With `loads` None, only publish them.

    The remedies are for "anchor_spacing", "anchor_edge_distance", "anchor_pullout" (a hook of unknown length),
    "anchor_seismic_category", "anchor_overstrength", "anchor_overstrength_not_applied", "anchor_torsion",
    "anchor_overturning" (a moment with no pivot) and "anchor_end_breakout" (of patterns on center).
    """
    if not detailing.check_fit(work, anchors.D, anchors.layout, remedies):
        return AnchorDesign()
    detailing.specify_anchors(work, anchors)
    specified, anchors = anchors, replace(anchors, f_c=detailing.usable_strength(work, anchors))
    if product := anchors.product:
        post_installed.check_limits(work, specified, product)
    else:
        detailing.check_spacing(work, anchors)
        detailing.check_edge_distance(work, anchors, remedies)
    bolt = product or bolt_properties(work, anchors.bolt, anchors.D)

    adjusted = apply_seismic_rules(work, loads or (), seismic, remedies)
    adjusted = [_within_the_rules(work, anchors.layout, load, remedies) for load in adjusted]
    cases = distinct_loads(adjusted)
    _note_limitations(work, anchors, is_sheared=loads is None or any(case.shear for case in cases))
    is_pulled = any(case.is_pulled for case in cases)
    if not anchors.bolt.is_headed and (loads is None or is_pulled):
        detailing.check_hook(work, anchors, is_pulled, remedies)
    if any(case.has_seismic_tension for case in cases) and not anchors.is_cracked:
        work.remark("In an earthquake the concrete is taken as cracked.", REDUCED_STRENGTH.source)
        anchors = replace(anchors, is_cracked=True)

    if product and not post_installed.has_values(work, anchors, product, None if loads is None else cases):
        return AnchorDesign()

    strengths = AnchorStrengths(work, anchors, bolt, cases)
    outcome, published = _check_cases(work, strengths, cases, seismic) if cases else (None, strengths.publish(None))
    if product and product.is_adhesive:
        post_installed.check_sustained(work, anchors, product, None if loads is None else adjusted)
        if anchors.is_reinforced:
            work.rely_on(BOND_NOT_RAISED)
    _try_next_pattern(work, anchors, cases, remedies)
    if outcome and len(cases) > 1:
        work.show(_table(work, anchors.layout, outcome))
    results = [trial.result for trial in outcome.trials] if outcome else []
    return AnchorDesign(results, strengths.capacities(), published)


def _check_cases(
    work: Worksheet, strengths: AnchorStrengths, cases: Sequence[AnchorLoad], seismic: SeismicDesign
) -> tuple[Outcome[AnchorLoad, CaseResult], dict[str, Value]]:
    """Try every case, and check the governing one on the sheet. Return the trials and the published strengths."""
    keys = (*strengths.anchors.keys, *seismic.keys)
    check = partial(_check_case, strengths, keys)
    outcome = find_governing(work, cases, partial(check, {}))
    governing = outcome.governing.candidate
    published = strengths.publish(governing)
    check(published, work, governing)
    _check_steel(work, strengths, published, cases, governing, keys)
    return outcome, published


def _within_the_rules(work: Worksheet, layout: AnchorLayout, load: AnchorLoad, remedies: Remedies) -> AnchorLoad:
    """Return a case without the overturning that cannot be shared, and state what the rules do not cover."""
    twist = max(each.force.length for each in share_shear(layout.pattern, Vector(0, 0), load.M.total))
    if load.M.total and not (twist and at_most(twist, load.shear / layout.pattern.count)):
        finding = "The moment loads an anchor more than the direct shear does, which ACI 318's rules do not cover."
        remedies.get("anchor_torsion", NO_REMEDY).condition(work, "anchor_torsion", finding)
    if load.M_o.total and not any(layout.pulls(0, load.M_o.total)):
        finding = "The concrete is not checked for overturning, as the anchors have no lever arm."
        remedies.get("anchor_overturning", NO_REMEDY).condition(work, "anchor_overturning", finding)
        return load._replace(M_o=Force())
    return load


def _try_next_pattern(work: Worksheet, anchors: Anchorage, cases: Sequence[AnchorLoad], remedies: Remedies) -> None:
    """Try breakout toward an end from two patterns on center together. How many there are in all is not known."""
    layout = anchors.layout
    if not (layout.gap and layout.sides.keys() & ENDS):
        return
    pair = replace(anchors, layout=layout.with_next_pattern())
    for load in (load for load in cases if load.shear and not load.has_sill_exception):
        if not any(toward for toward, _ in load.line_of_action.parts(layout, "end")):
            continue
        text = "Breakout of the concrete's end under the shear of more than two patterns together."
        work.note(Topic.NOT_CHECKED, text, ACI.at("Fig. R17.7.2.1b"))
        if not at_most(2 * load.shear, weakest(work, shear.breakout(pair, load.line_of_action, ENDS)).magnitude):
            finding = "The concrete's end breaks out if the first two patterns of anchors load it together."
            remedies.get("anchor_end_breakout", NO_REMEDY).condition(work, "anchor_end_breakout", finding)


def _note_limitations(work: Worksheet, anchors: Anchorage, is_sheared: bool) -> None:
    if is_sheared and anchors.layout.pattern.count > 1:
        text = "The anchors share the shear, so their holes are standard and not oversize."
        work.note(Topic.ASSUMPTION, text, ACI.at("Fig. R17.7.2.1b"))
    work.note(Topic.NOT_CHECKED, "The concrete member itself, and anchor reinforcement.")


def _check_case(
    strengths: AnchorStrengths, keys: Sequence[str], published: Mapping[str, Value], work: Worksheet, load: AnchorLoad
) -> CaseResult:
    """Check one case in tension, in shear and in both. A strength that is not in `published` is solved here."""
    terms: dict[str, Value] = {}
    ids: list[str] = []
    in_tension = in_shear = None
    if load.is_pulled:
        id, is_reduced = strengths.governing_in_tension(load)
        strength = strengths.in_tension(load)[id].strength
        N, phiN = load.write_tension(work, strengths.anchors.layout), published.get(id) or strength.solve(work)
        if is_reduced:
            phiN = work.solve(REDUCED_STRENGTH, phiN=phiN)
        ids.append(id)
        with _part_of(work, id):
            work.check(strength.formula.label, N, phiN, strength.formula.source, load.name, id=id, keys=keys)
        in_tension, terms = Capacity("tension", strength.formula.label, phiN.magnitude), {"N": N, "phiN": phiN}
    if load.shear:
        id = strengths.governing_in_shear(load)
        strength = strengths.in_shear(load)[id].strength
        V, phiV = load.write_shear(work), published.get(id) or strength.solve(work)
        ids.append(id)
        with _part_of(work, id):
            work.check(strength.formula.label, V, phiV, strength.formula.source, load.name, id=id, keys=keys)
        in_shear, terms = Capacity("shear", strength.formula.label, phiV.magnitude), terms | {"V": V, "phiV": phiV}
    if in_tension and in_shear:
        formula = interaction.INTERACTION
        if interaction.applies(terms["N"].magnitude / in_tension.load, load.shear / in_shear.load):
            total, limit = work.solve(formula, **terms), work.inline(interaction.LIMIT)
            with _part_of(work, *ids):
                work.check(formula.label, total, limit, formula.source, load.name, id="anchor_interaction", keys=keys)
        else:
            work.remark("One ratio is at most 0.2, so tension and shear do not interact.", formula.source)
    return CaseResult(load, in_tension, in_shear)


def _check_steel(
    work: Worksheet,
    strengths: AnchorStrengths,
    published: Mapping[str, Value],
    cases: Sequence[AnchorLoad],
    governing: AnchorLoad,
    keys: Sequence[str],
) -> None:
    """Check the anchors' steel in its own worst case of tension and of shear, unless that check has been made."""
    layout = strengths.anchors.layout
    for id, states, formula, forces in (
        (STEEL_TENSION, strengths.in_tension, TENSION, [load.tension(layout) for load in cases]),
        (STEEL_SHEAR, strengths.in_shear, SHEAR, [load.shear for load in cases]),
    ):
        acting = [(load, force, states(load)[id]) for load, force in zip(cases, forces, strict=True) if force]
        if not acting:
            continue
        load, force, state = max(acting, key=lambda each: (each[1] / each[2].magnitude, each[0] is governing))
        made = [check for check in work.checks if load is governing and check.id in states(load)]
        if any(check.id == id for check in made):
            continue
        demand = next((check.demand for check in made), None) or work.adopt(
            f"{formula.symbol}_s",
            force,
            FORCE,
            f"{formula.label} on the steel",
            load.source,
            f"{load.name}.",
            load.keys,
        )
        steel, capacity = state.strength.formula, published.get(id)
        if not capacity or not same(capacity.magnitude, state.magnitude):
            renamed = state.strength._replace(formula=steel.named(f"{steel.symbol}_s"))
            capacity = state._replace(strength=renamed).prepare(work, in_full=False).solve(work)
        with work.part("steel"):
            work.check(steel.label, demand, capacity, steel.source, load.name, id=id, keys=keys)


def _part_of(work: Worksheet, *ids: str) -> AbstractContextManager[None]:
    """Count a check under the steel if it concerns only the anchor's steel."""
    return work.part("steel") if {STEEL_TENSION, STEEL_SHEAR}.issuperset(ids) else nullcontext()


def _table(work: Worksheet, layout: AnchorLayout, outcome: Outcome[AnchorLoad, CaseResult]) -> Grid:
    """Tabulate the cases with the highest utilizations, in their given order."""
    highest = sorted(outcome.trials, key=lambda trial: trial.utilization, reverse=True)[:_MAXIMUM_ROWS]
    shown = [trial for trial in outcome.trials if trial in highest]
    has_rules = any(trial.candidate.seismic_rule for trial in shown)
    columns = tuple(heading for heading in _COLUMNS if has_rules or heading != "Earthquake")
    rows: list[tuple[Cell, ...]] = []
    for trial in shown:
        load, status = trial.candidate, Status.PASS if at_most(trial.utilization, 1) else Status.FAIL
        forces = (
            work.cell("P", force, FORCE, STATICS) if force else None for force in (load.shear, load.tension(layout))
        )
        rows.append((load.name, *forces, *[load.seismic_rule] * has_rules, Utilization(trial.utilization), status))
    count = len(outcome.trials)
    which = "Every factored case" if len(shown) == count else f"The {len(shown)} highest of {count} factored cases"
    return Grid(f"{which}; the marked one is calculated above", columns, tuple(rows), shown.index(outcome.governing))
