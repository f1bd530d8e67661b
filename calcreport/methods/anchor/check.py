"""The whole calculation of anchors with no wood, in the order of the sheet."""

from collections.abc import Sequence
from dataclasses import replace

from calcreport.engine.calculation import Value
from calcreport.engine.meaning import CAPACITY, DEMAND
from calcreport.engine.prose import in_words, listed
from calcreport.engine.sources import GEOMETRY, STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.anchor.description import describe
from calcreport.methods.anchor.keys import Anchor, AnchorCalc, AnchorLoadKeys
from calcreport.methods.anchor.layout import place_pivots, read_layout
from calcreport.methods.anchor.loads import read_loads
from calcreport.methods.anchor.plate import AnchorPlate, check_plate, read_hole, read_plate, with_leverage
from calcreport.methods.common.anchors.keys import ConcreteKeys
from calcreport.methods.common.anchors.loads import read_seismic_design
from calcreport.methods.common.anchors.reading import read_anchors, read_embedment, unsupported_features
from calcreport.methods.common.anchors.remedies import anchor_remedies
from calcreport.methods.common.keys import Member
from calcreport.methods.common.loading.reversal import report_the_reverse
from calcreport.standards.aci_318 import ACI
from calcreport.standards.aci_318.anchorage import Anchorage
from calcreport.standards.aci_318.design import AnchorDesign, design_anchors
from calcreport.standards.aci_318.loads import AnchorLoad
from calcreport.standards.aci_318.seismic import SeismicDesign
from calcreport.standards.aci_318.strengths import IN_SHEAR, IN_TENSION
from calcreport.standards.remedies import Remedy
from calcreport.units import FORCE, at_most

_CHAPTER = ACI.at("Chapter 17")


def check_anchors(calc: AnchorCalc, work: Worksheet) -> None:
    work.design = "LRFD"
    work.heading("Layout and loads" if calc.load else "Layout")
    anchors = _read_anchorage(work, calc)
    loads = read_loads(work, calc)
    if not anchors:
        return
    plate, every_load = read_plate(calc, anchors.layout), [*loads.stated, *loads.presumed]
    if plate and not (plate.e or plate.length) and any(load.M_o.factored for load in every_load):
        raise calc.side.omission(Member.end_distance, "Give it, since the plate must reach the pivot.")
    layout = place_pivots(work, calc, anchors.layout, loads.stated, plate.reach if plate else [float("inf")])
    if not layout:
        return
    is_pulled = not calc.load or any(load.is_pulled for load in every_load)
    anchors = replace(anchors, layout=with_leverage(work, layout, plate) if is_pulled else layout)
    describe(work, calc, anchors, plate, loads.stated)
    _check_length(work, calc, anchors, plate)
    D_h = read_hole(work, calc, layout, is_sheared=any(load.shear for load in every_load))

    design = _check_each_material(work, calc, anchors, plate, D_h, loads.stated if calc.load else None)
    _publish(work, calc, anchors, design, loads.stated)
    if loads.presumed and design.published:
        trial = work.draft()
        _check_each_material(trial, calc, anchors, plate, D_h, loads.presumed)
        report_the_reverse(work, trial, loads.reversing_keys)


def _read_anchorage(work: Worksheet, calc: AnchorCalc) -> Anchorage | None:
    """Return the anchorage, or None with the calc incomplete."""
    bolt, concrete = calc.fastener, calc.main
    if concrete.read(Member.material.by_default("concrete")) != "concrete" or concrete.is_described_as_wood:
        advice = 'Give "concrete". For a bolt in wood, use type = "bolt".'
        raise concrete.refusal(Member.material, "must be concrete, for an anchor.", advice, id="unsupported")
    bolt.show(Anchor.size)
    bolt.show(Anchor.anchor.required())
    f_c = concrete.read(ConcreteKeys.compressive_strength.required())
    concrete.show(ConcreteKeys.depth.required())
    layout = read_layout(work, calc)
    if unsupported := unsupported_features(bolt, concrete, calc.gap):
        finding = f"The rules here do not cover {listed(unsupported)}."
        if bolt.is_post_installed and not bolt.has_report:
            keys, advice = bolt.paths(Anchor.report, Anchor.product), "Give fastener.report and its values."
        else:
            keys = [bolt.dotted(Anchor.diameter), concrete.dotted(ConcreteKeys.lightweight), "gap"]
            advice = "Check these anchors by other means."
        work.incomplete("Anchorage", finding, _CHAPTER, id="anchorage_unsupported", keys=keys, advice=advice)
        return None
    counts = sorted(calc.layout.rows.keys | calc.layout.per_row.keys)
    return read_anchors(work, bolt, concrete, f_c, read_embedment(bolt, concrete), layout, counts)


def _check_length(work: Worksheet, calc: AnchorCalc, anchors: Anchorage, plate: AnchorPlate | None) -> None:
    inside = anchors.embedment or anchors.h_ef
    if (L := calc.fastener.length) and at_most(L.magnitude, inside.magnitude + (plate.t.magnitude if plate else 0)):
        finding = f"{in_words(L)} is too short to give this embedment."
        work.fail("Anchor length", finding, GEOMETRY, id="bolt_length", keys=L.keys | inside.keys)


def _check_each_material(
    work: Worksheet,
    calc: AnchorCalc,
    anchors: Anchorage,
    plate: AnchorPlate | None,
    D_h: Value,
    loads: Sequence[AnchorLoad] | None,
) -> AnchorDesign:
    seismic = read_seismic_design(calc.seismic) if any(load.is_seismic for load in loads or ()) else SeismicDesign()
    twisting = tuple(entry.dotted(AnchorLoadKeys.moment) for entry in calc.load if entry.gives(AnchorLoadKeys.moment))
    for_torsion = Remedy("Spread the anchors, or check them for it by other means.", ("layout.spacing", *twisting))
    work.heading("Concrete: the anchors")
    with work.part("concrete"):
        design = design_anchors(work, anchors, loads, seismic, anchor_remedies(calc.main, anchors, for_torsion))
    if plate and design.published and (design.cases or loads is None):
        with work.part("steel"):
            check_plate(work, calc, plate, anchors.layout, D_h, [case.load for case in design.cases])
    return design


def _publish(
    work: Worksheet, calc: AnchorCalc, anchors: Anchorage, design: AnchorDesign, loads: Sequence[AnchorLoad]
) -> None:
    """Publish the pull on one anchor and the weakest strengths. If nothing loads the anchors, say so in a check."""
    if not design.published:
        return
    cases = [case.load for case in design.cases]
    weakest = {}
    for action, names in (("tension", IN_TENSION), ("shear", IN_SHEAR)):
        name = min((name for name in names if name in design.published), key=lambda n: design.published[n].magnitude)
        weakest[action] = design.published[name]
        if not cases:
            work.result(name, weakest[action], CAPACITY, f"Design strength in {action}")
    if pulled := [load for load in cases if load.is_pulled]:
        worst = max(pulled, key=lambda load: max(load.pulls(anchors.layout)))
        pull, label = max(worst.pulls(anchors.layout)), "Factored tension on one anchor"
        with work.printing_if_used():
            T = work.adopt("T_ua", pull, FORCE, label, STATICS, f"{worst.name}.", worst.keys | anchors.layout.keys)
        work.result("fastener_tension", T, DEMAND)
    if not calc.load or cases or work.is_incomplete:
        return
    keys = frozenset(key for load in loads for key in load.keys)
    if any(load.M.total for load in loads):
        finding, advice = "The rules here cover torsion only with a shear.", "Check these anchors by other means."
        work.incomplete("Torsion", finding, _CHAPTER, id="anchor_torsion_alone", keys=sorted(keys), advice=advice)
        return
    work.premise("Loads", "No load case lifts or shears the anchors.")
    N = work.adopt("N_ua", 0, FORCE, "Factored tension", STATICS, "No load case lifts the anchors.", keys)
    with work.part("concrete"):
        work.check("Tension on the anchors", N, weakest["tension"], _CHAPTER, id="anchor_no_uplift")
