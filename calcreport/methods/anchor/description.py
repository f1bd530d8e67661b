"""The drawing of anchors with no wood, their premises on page 1, and what the drawings must show."""

import math
from collections.abc import Sequence

from calcreport.engine.calculation import Topic
from calcreport.engine.prose import in_words
from calcreport.engine.worksheet import Worksheet
from calcreport.figures import joint as figures
from calcreport.figures.anchor import Anchor
from calcreport.geometry.joint import JointGeometry, Layer
from calcreport.geometry.outline import FAR, Outline, Side
from calcreport.geometry.vectors import X, Y
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.anchor.keys import AnchorCalc
from calcreport.methods.anchor.plate import AnchorPlate
from calcreport.methods.common.situation import fastener_callout
from calcreport.standards import subjects
from calcreport.standards.aci_318.anchorage import Anchorage
from calcreport.standards.aci_318.loads import AnchorLoad

_SIDES: tuple[Side, ...] = ("end", "other_end", "edge", "other_edge")
_BEYOND_THE_EFFECTIVE = {"adhesive": 0, "hook": 1}  # diameters that are drawn, where the embedment is not given


def describe(
    work: Worksheet, calc: AnchorCalc, anchors: Anchorage, plate: AnchorPlate | None, loads: Sequence[AnchorLoad]
) -> None:
    work.figure = _figure(calc, anchors, plate, loads)
    _state_premises(work, calc, anchors, loads)
    _list_for_the_drawings(work, calc, anchors, plate)
    if not plate:
        work.note(Topic.NOT_CHECKED, "The attachment, and any prying that it adds to the anchors' tension.")
    if any(load.N.factored < 0 or load.M_o.factored for load in loads):
        work.note(Topic.NOT_CHECKED, "Bearing on the concrete.")


def _state_premises(work: Worksheet, calc: AnchorCalc, anchors: Anchorage, loads: Sequence[AnchorLoad]) -> None:
    layout = anchors.layout
    kind = f"Post-installed {calc.fastener.anchor}" if anchors.product else "Cast-in"
    held = "under a steel plate" if calc.has_plate else "the attachment and its prying are not part of this calc"
    work.premise("Anchors", f"{kind}{', ' if calc.has_plate else '; '}{held}.")
    far = [side for side in _SIDES if side not in layout.sides]
    sides = "Every side is far." if len(far) == len(_SIDES) else "A side with no dimension is far." * bool(far)
    work.premise("Concrete", f"Taken as {'cracked' if anchors.is_cracked else 'uncracked'}.", sides)
    if not loads or any(load.V.factored for load in loads):
        side: Side = "end" if layout.axes.to_end == X else "edge"
        if side not in far:
            work.premise("Concrete", f"A positive shear acts toward the {side} at {in_words(layout.sides[side])}.")


def _list_for_the_drawings(work: Worksheet, calc: AnchorCalc, anchors: Anchorage, plate: AnchorPlate | None) -> None:
    layout, pattern, bolt = anchors.layout, anchors.layout.pattern, calc.fastener
    callout = fastener_callout(work, bolt.noun, anchors.D.magnitude, magnitude_of(bolt.length))
    rows = f", in {pattern.rows} rows of {pattern.per_row}" if layout.n and layout.n_r else ""
    work.specify(subjects.FASTENERS, f"({pattern.count}) {callout}{'s' * (pattern.count > 1)}{rows}")
    sizes = [
        (subjects.FASTENERS, "Spacing in a row {}", layout.s),
        (subjects.FASTENERS, "Row spacing {}", layout.s_r),
        (subjects.FASTENERS, "Rows staggered {}", layout.stagger),
        (subjects.FASTENERS, "Embedment {}", anchors.embedment),
    ]
    if plate:
        work.specify("Plate", f"{plate.steel.name}, {work.callout(plate.t)} thick")
        names = ("Width", "Length", "End distance", "Edge distance")
        given = (plate.w, plate.length, plate.e, plate.c)
        sizes += [("Plate", f"{name} {{}}", size) for name, size in zip(names, given, strict=True)]
    for subject, text, size in sizes:
        if size:
            work.specify(subject, text.format(work.callout(size)))
    for side, size in layout.sides.items():
        if size.magnitude > 0:
            work.specify(subjects.CONCRETE, f"To the {side.replace('_', ' ')} {work.callout(size)}")
    if len(layout.sides) < len(_SIDES):
        other = "other " * bool(layout.sides)
        work.specify(subjects.CONCRETE, f"No {other}edge or joint near enough to cut off a breakout")


def _figure(calc: AnchorCalc, anchors: Anchorage, plate: AnchorPlate | None, loads: Sequence[AnchorLoad]) -> Anchor:
    layout, D, kind = anchors.layout, anchors.D.magnitude, calc.fastener.anchor or ""
    h_ef, depth = anchors.h_ef.magnitude, magnitude_of(anchors.h_a) or math.inf
    beyond = min(_BEYOND_THE_EFFECTIVE.get(kind, 0.65) * D, (depth - h_ef) / 2)
    distances = (max(layout.sides[side].magnitude, 0) if side in layout.sides else FAR for side in _SIDES)
    outline = Outline(layout.axes.to_end, layout.axes.to_edge, *distances)
    concrete = Layer("concrete", outline, magnitude_of(anchors.embedment) or h_ef + beyond)
    side = Layer("steel", plate.outline, plate.t.magnitude) if plate else Layer("none", Outline(X, Y), None)
    signs = {load.M_o.factored > 0 for load in loads if load.M_o.factored}
    pivots = (layout.pivot_for(1 if is_positive else -1) for is_positive in sorted(signs, reverse=True))
    forces = [way for way in (X, -X) if any(load.V.factored * way.x > 0 for load in loads)]
    joint = figures.Joint(
        figures.Bolt(D, kind, magnitude_of(anchors.bolt.e_h)),
        JointGeometry(layout.pattern, concrete, side, 0, layout.pivot, layout.reversed_pivot, down=None),
        forces=(*forces, *((Y, -Y) if any(load.V_t.factored for load in loads) else ())),
        axial=any(load.N.factored > 0 for load in loads),
        moment=any(load.M.factored for load in loads),
        pivots=tuple(filter(None, pivots)),
        bend=figures.Bend(plate.shape, plate.b.magnitude) if plate and plate.shape and plate.b else None,
        roles={"main": "concrete", "side": "plate"},
    )
    return Anchor(joint, "main", h_ef, depth, stands_alone=True, has_embedment=bool(anchors.embedment))
