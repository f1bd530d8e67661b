"""Places the anchors in the concrete, and the pivot of an overturning moment on it."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from calcreport.engine.calculation import Value, keys_of
from calcreport.engine.sources import GEOMETRY, STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.joint import Pivot
from calcreport.geometry.outline import Outline
from calcreport.geometry.vectors import Vector, X, Y
from calcreport.keys.declaring import Inputs, Key
from calcreport.methods.anchor.keys import AnchorCalc, AnchorLayoutKeys
from calcreport.methods.common.anchors.reading import read_sides
from calcreport.methods.common.keys import Member
from calcreport.spec.tables.fields import FAR
from calcreport.standards import subjects
from calcreport.standards.aci_318.layout import AnchorLayout
from calcreport.standards.aci_318.loads import AnchorLoad
from calcreport.standards.limit_states import unless_one
from calcreport.units import LENGTH, at_least

_AXES = {0: Outline(X, Y), 90: Outline(Y, X)}  # by the angle between the rows and the concrete's edges


def read_layout(work: Worksheet, calc: AnchorCalc) -> AnchorLayout:
    concrete, keys = calc.main, calc.layout
    angle = concrete.read(Member.angle.named(label="Angle of rows to edges")).magnitude
    if angle not in _AXES:
        advice = 'Give "0 deg" or "90 deg", and a slanting shear by its lateral and transverse parts.'
        raise concrete.refusal(Member.angle, "must be square to the concrete's sides.", advice, id="unsupported")
    for key in (Member.edge_distance, Member.end_distance):
        if concrete.as_given(key) != FAR:
            _distance(concrete, key, ', or "far"')
    if concrete.as_given(Member.edge_distance) != FAR and not concrete.gives(Member.width):
        raise concrete.omission(Member.width, 'Give the width of the concrete, such as "8 in", or "far".')
    n, n_r = unless_one(keys.per_row), unless_one(keys.rows)
    s, s_r = n and _distance(keys, AnchorLayoutKeys.spacing), n_r and _distance(keys, AnchorLayoutKeys.row_spacing)
    layout = AnchorLayout({}, n, s, n_r, s_r, n_r and keys.stagger, axes=_AXES[int(angle)], has_known_ends=True)
    return replace(layout, sides=read_sides(work, layout, concrete))


def _distance(table: Inputs, key: Key[Any], alternative: str = "") -> Value:
    """Read a distance that cannot be left out or left to the program."""
    found, advice = table.read(key), f'Give the {key.label.lower()}, such as "6 in"{alternative}.'
    if found is None:
        raise table.omission(key, advice)
    if not isinstance(found, Value):
        raise table.refusal(key, "cannot be left to the program for anchors.", advice, id="unsupported")
    return found


def place_pivots(
    work: Worksheet, calc: AnchorCalc, layout: AnchorLayout, loads: Sequence[AnchorLoad], on_plate: Sequence[float]
) -> AnchorLayout | None:
    """Return the layout with a pivot for each sense of overturning, or None if the calc is incomplete without one.

    `on_plate` is how far the plate reaches beyond the anchors, at each end of the rows.
    """
    moments = [load.M_o.factored for load in loads if load.M_o.factored]
    if not moments:
        return layout
    if not (z := calc.layout.lever_arm):
        keys = calc.layout.paths(AnchorLayoutKeys.lever_arm)
        work.incomplete("Overturning", "", STATICS, id="anchor_overturning", keys=keys)
        return None
    # The pivot is on the roomier side, and no farther out in reverse than the other side allows.
    direction = max((X, -X), key=lambda way: _beyond(layout, way))
    longest, longest_reversed = (
        layout.pattern.extent(X) + min(_beyond(layout, way), pick(on_plate))
        for way, pick in ((direction, max), (-direction, min))
    )
    if math.isfinite(longest):
        work.maximum(
            "Lever arm within the members",
            z,
            work.cell("z_max", longest, LENGTH, GEOMETRY, layout.keys | keys_of(layout.sides.values())),
            GEOMETRY,
            "The pivot lies beyond the plate or the concrete.",
            id="lever_arm",
            advice="Measure layout.lever_arm from the pivot to the last anchor, not to the load.",
            in_working=False,
        )
    if at_least(longest, z.magnitude):
        text = f"The attachment bears on the concrete at the pivot, {work.callout(z)} from the last anchor."
        work.specify(subjects.ASSEMBLY, text)
    own, other = Pivot(direction, min(z.magnitude, longest)), Pivot(-direction, min(z.magnitude, longest_reversed))
    first, second = (own, other) if max(moments) > 0 else (other, own)
    return replace(layout, pivot=first, reversed_pivot=second)


def _beyond(layout: AnchorLayout, direction: Vector) -> float:
    """Return how far the concrete reaches beyond the anchors."""
    side = side_toward(layout, direction)
    return side.magnitude if side else math.inf


def side_toward(layout: AnchorLayout, direction: Vector) -> Value | None:
    """Return the distance to the side of the concrete in this direction, or None if it is far."""
    return next((size for side, size in layout.sides.items() if layout.outward(side) == direction), None)
