"""Draws what is cut into a section's members, or stands out from them: slots, recesses, a stem or an angle's leg."""

from calcreport.engine.lengths import length_text
from calcreport.figures.joint import Joint
from calcreport.sheet.drawings.joint.cut import Cut, Slice
from calcreport.sheet.drawings.joint.layout import Layout, along
from calcreport.sheet.drawings.tools import parts
from calcreport.sheet.drawings.tools.canvas import NO_PEN, OUTLINE, THIN, Canvas, rectangle
from calcreport.sheet.drawings.tools.chains import Dimension
from calcreport.units import System

_SLOT_OVERRUN = 0.25  # in; how far a slot is drawn beyond its plate
_COUNTERBORE = 3  # diameters


def close_slots(canvas: Canvas, cut: Cut, scale: float) -> None:
    """Join the leaves of a slotted timber: with solid wood past a plate's end, or with the line of the wood beyond."""
    if not cut.slices[0].layer.is_slotted:
        return
    for leaf, plate, following in zip(cut.slices[::2], cut.slices[1::2], cut.slices[2::2], strict=False):
        for face, stop, sign, at in ((leaf.low, plate.low, -1, 0), (leaf.high, plate.high, 1, 1)):
            first, second = complex(leaf.end, face) * scale, complex(following.start, face) * scale
            root = stop + sign * _SLOT_OVERRUN
            if plate.is_real[at] and sign * (face - root) > 0 and not leaf.is_crosscut:
                near, far = complex(leaf.end, root) * scale, complex(following.start, root) * scale
                canvas.polygon(rectangle(near - 0.7, second + 0.7), NO_PEN, parts.FILLS["wood"])
                canvas.line(near, far, pen=OUTLINE)
                canvas.line(first - 0.7, second + 0.7, pen=OUTLINE if leaf.is_real[at] else THIN)
            else:
                canvas.line(first, second, pen=OUTLINE if leaf.is_real[at] else THIN)


def recesses(cut: Cut) -> tuple[float, float]:
    """Return the depth at the near face, and at the far one, in which the fasteners do not bear."""
    return cut.slices[0].layer.recess, cut.slices[-1].layer.recess


def draw_recesses(
    canvas: Canvas, cut: Cut, face: complex, diameter: float, is_counterbored: bool, scale: float
) -> None:
    """Draw the empty ends of one fastener's hole."""
    near, far = recesses(cut)
    half, back = 0.5j * diameter * scale * (_COUNTERBORE if is_counterbored else 1), face + cut.slices[-1].end * scale
    for start, depth in ((face, near), (back, -far)):
        if depth:
            canvas.polygon(rectangle(start - half, start + depth * scale + half), THIN, "#fff")


def stem(layout: Layout, cut: Cut) -> tuple[float, float] | None:
    """Return the faces of a tee's stem or an angle's other leg, across the section, if the section shows it."""
    joint, plate = layout.joint, cut.slices[0]
    if not (joint.bend and plate.table == "side"):
        return None
    b, t = joint.bend.arm, plate.end - plate.start
    if joint.bend.shape == "tee":
        low, high = cut.fasteners[0] + b, cut.fasteners[-1] - b
        return (low, high) if high - low >= t / 2 else ((low + high - t) / 2, (low + high + t) / 2)
    center = cut.fasteners[0] - b * along(layout.strips["side"].grain, cut.way)
    return center - t / 2, center + t / 2


def stem_length(joint: Joint) -> float:
    return max(1.2 * joint.bend.arm, 3 * joint.fastener.diameter) if joint.bend else 0


def draw_stem(canvas: Canvas, layout: Layout, cut: Cut, scale: float) -> None:
    if not (faces := stem(layout, cut)):
        return
    low, high = (complex(0, each * scale) for each in faces)
    out = -stem_length(layout.joint) * scale
    canvas.polygon(rectangle(low + out, high + 0.7), NO_PEN, parts.FILLS["steel"])
    canvas.lines([(low, low + out), (high, high + out)], OUTLINE)
    parts.break_line(canvas, low + out, high + out)


def bend_dimensions(layout: Layout, cut: Cut, system: System) -> list[Dimension]:
    """Return the dimension of the bending arm."""
    if not ((bend := layout.joint.bend) and (faces := stem(layout, cut))):
        return []
    first, x = cut.fasteners[0], -stem_length(layout.joint)
    other = first + bend.arm if bend.shape == "tee" else sum(faces) / 2
    outward = -1 if layout.pivots else 1  # clear of the lever arm, or else of the pull's arrow
    return [Dimension(complex(0, first), complex(x, other), outward, length_text(bend.arm, system), "arm")]


def leaf_dimensions(joint: Joint, cut: Cut, system: System) -> list[Dimension]:
    """Return the dimensions of a slotted timber: above it the leaves and slots, and below it the whole."""
    leaf, plate, following, *_ = cut.slices
    recess, low, high = leaf.layer.recess, min(leaf.low, plate.low), max(leaf.high, plate.high)
    above = [(0, recess, "recess"), (recess, leaf.end, "leaf"), (leaf.end, following.start, "slot")]
    above += [(following.start, following.end, "leaf")] * (len(cut.slices) > 3)
    below = [(0, cut.slices[-1].end, joint.name_of("side"))]
    return [
        Dimension(complex(start, at), complex(end, at), outward, length_text(end - start, system), name)
        for spans, at, outward in ((above, low, -1j), (below, high, 1j))
        for start, end, name in spans
        if end - start > 1e-6
    ]


def thickness_text(joint: Joint, piece: Slice, system: System) -> str:
    return joint.gauges.get(piece.table) or length_text(piece.end - piece.start, system)
