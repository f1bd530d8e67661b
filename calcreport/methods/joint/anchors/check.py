"""The concrete of a joint, and the anchor bolts in it."""

from collections.abc import Sequence
from dataclasses import replace

from calcreport.engine.calculation import Cell, Grid, Status, Topic, Utilization, Value
from calcreport.engine.sources import STATICS, Document
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.common.joint_capacity import Bound
from calcreport.methods.joint.anchors.layout import embed
from calcreport.methods.joint.anchors.loads import AnchorLoad, anchor_loads, read_factored
from calcreport.methods.joint.anchors.strengths import AnchorStrengths
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.loading.case import Case
from calcreport.standards.aci_318 import ACI, limits
from calcreport.standards.ibc import SILL_EXCEPTION
from calcreport.units import FORCE, at_most

_MOST_ROWS = 8
_NOT_CHECKED = "The concrete member itself, anchor reinforcement, prying, and any hold-down's force."


def concrete_documents(year: int) -> tuple[Document, ...]:
    return ACI, SILL_EXCEPTION[year].document


def check_concrete(work: Worksheet, placing: Placing, cases: Sequence[Case]) -> list[Bound]:
    """`cases` is empty for a joint with no load."""
    joint = placing.joint
    member = next((each for each in (joint.main, joint.side) if each.material == "concrete"), None)
    if member is None:
        return []
    if joint.excludes(work, Exclusions.anchorage, "Anchorage in the concrete", ACI.at("Chapter 17")):
        embedded = None
    else:
        embedded = embed(work, placing, member, cases)
    if embedded is None:
        read_factored(work, joint)
        return []
    work.note(Topic.NOT_CHECKED, _NOT_CHECKED)
    loads = anchor_loads(work, joint, embedded, cases)
    if any(load.is_seismic_tension for load in loads) and not embedded.anchors.is_cracked:
        work.remark("In an earthquake the concrete is taken as cracked.", limits.IN_AN_EARTHQUAKE.source)
        embedded = embedded._replace(anchors=replace(embedded.anchors, is_cracked=True))
    strengths = AnchorStrengths(work, embedded, loads)
    governing = max(loads, key=strengths.utilization, default=None)
    values = strengths.write(work, governing)
    if governing:
        _check(work, strengths, values, governing)
        _tabulate(work, strengths, loads, governing)
    elif not joint.is_loaded and not joint.keys.is_lrfd:
        work.condition(
            "The concrete's strengths are for factored loads, so the joint's ASD capacity leaves them out. Give loads, "
            'or design = "LRFD".',
            "load",
            "design",
        )
    return _bounds(strengths, loads, cases) if cases else strengths.bounds() if joint.keys.is_lrfd else []


def _check(work: Worksheet, strengths: AnchorStrengths, values: dict[str, Value], load: AnchorLoad) -> None:
    terms: dict[str, Value] = {}
    if load.tension:
        name, is_reduced = strengths.weakest_in_tension(load)
        formula, capacity = strengths.formula(name), values[name]
        terms["N"] = load.written(work, "tension")
        terms["phiN"] = work.solve(limits.IN_AN_EARTHQUAKE, phiN=capacity) if is_reduced else capacity
        work.check(formula.label, terms["N"], terms["phiN"], formula.source, load.name)
    if load.shear:
        name = strengths.weakest_in_shear(load)
        formula, terms["V"], terms["phiV"] = strengths.formula(name), load.written(work, "shear"), values[name]
        work.check(formula.label, terms["V"], terms["phiV"], formula.source, load.name)
    if limits.interact(*strengths.ratios(load)):
        both = work.solve(limits.INTERACTION, **terms)
        work.check(
            limits.INTERACTION.label,
            both,
            work.inline(limits.INTERACTION_LIMIT),
            limits.INTERACTION.source,
            load.name,
        )
    elif load.tension and load.shear:
        work.remark("One ratio is at most 0.2, so tension and shear do not interact.", limits.INTERACTION.source)


def _tabulate(work: Worksheet, strengths: AnchorStrengths, loads: list[AnchorLoad], governing: AnchorLoad) -> None:
    if len(loads) < 2:
        return
    highest = sorted(loads, key=strengths.utilization, reverse=True)[:_MOST_ROWS]
    shown = [load for load in loads if load in highest]
    rows: list[tuple[Cell, ...]] = []
    for load in shown:
        forces = (work.cell("P", force, FORCE, STATICS) if force else None for force in (load.shear, load.tension))
        utilization = strengths.utilization(load)
        status = Status.PASS if at_most(utilization, 1) else Status.FAIL
        rows.append((load.name, *forces, load.remark or None, Utilization(utilization), status))
    which = (
        "Every factored case"
        if len(shown) == len(loads)
        else f"The {len(shown)} highest of {len(loads)} factored cases"
    )
    columns = ("Load case", "Shear", "Tension", "Earthquake", "Utilization", "Verdict")
    work.show(Grid(f"{which}; the marked one is worked above", columns, tuple(rows), shown.index(governing)))


def _bounds(strengths: AnchorStrengths, loads: list[AnchorLoad], cases: Sequence[Case]) -> list[Bound]:
    """In the wood's own loads: each as it would be when its factored case reaches the concrete's strength."""
    bounds = []
    for load in loads:
        own = [case for case in cases if (case.load is load.typed if load.typed else case.combination)]
        tension, shear = strengths.ratios(load)
        if tension and (U := max((magnitude_of(case.withdrawal) or 0 for case in own), default=0)):
            bounds.append(
                Bound("withdrawal", strengths.formula(strengths.weakest_in_tension(load)[0]).label, U / tension)
            )
        if shear and (V := max((magnitude_of(case.lateral) or 0 for case in own), default=0)):
            bounds.append(Bound("lateral", strengths.formula(strengths.weakest_in_shear(load)).label, V / shear))
    return bounds
