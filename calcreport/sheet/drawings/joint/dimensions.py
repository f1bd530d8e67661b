"""Lists the dimensions of a joint's face. Positions come from the layout, and text from the geometry."""

from calcreport.engine.lengths import dimension_text, length_text
from calcreport.geometry.outline import Side
from calcreport.geometry.vectors import X, Y
from calcreport.sheet.drawings.joint.layout import Layout, Strip, along
from calcreport.sheet.drawings.tools.annotations import spacing_text
from calcreport.sheet.drawings.tools.chains import Dimension
from calcreport.units import System

_PAIRS: tuple[tuple[Side, Side], ...] = (("end", "other_end"), ("edge", "other_edge"))


def dimensions_of(layout: Layout, system: System) -> list[Dimension]:
    """Return the dimensions of the pattern and the members. The pattern's share a chain with the top member's."""
    strips = list(layout.strips.values())
    members = [
        dimension
        for strip in reversed(strips)
        for pair in _PAIRS
        for dimension in _member(layout, strip, pair, _outward(strips, strip, strip.borders[pair[0]].outward), system)
    ]
    of_last = [each for each in members if each.name.startswith(layout.joint.name_of(strips[-1].table))]
    spacings, offsets = _pattern(layout, strips, system)
    return [*spacings, *of_last, *offsets, *(each for each in members if each not in of_last)]


def _outward(strips: list[Strip], strip: Strip, way: complex) -> complex:
    """Choose the side for a member's dimensions along `way`: where it stands out, and opposite the other member's."""
    first = max((way * 1j, way * -1j), key=lambda side: round(side.imag - 0.01 * side.real, 6))

    def lead(each: Strip) -> float:
        reaches = [along(corner, first) for outline in each.outlines for corner in outline]
        return max(reaches) + min(reaches)

    if len(strips) == 1:
        return first
    main, side = strips
    is_side_first = lead(side) >= lead(main) - 1e-6
    return first if is_side_first == (strip is side) else -first


def _member(layout: Layout, strip: Strip, pair: tuple[Side, Side], outward: complex, system: System) -> list[Dimension]:
    joint, dimensions = layout.joint, []
    for side in pair:
        border = strip.borders[side]
        if border.distance is None or border.distance <= 0:
            continue
        copy = max(strip.copies, key=lambda copy: round(along(copy, outward), 6))
        if strip.table == joint.straps:
            copy = max(strip.copies, key=lambda copy: (round(along(copy, border.outward), 6), along(copy, outward)))
        hole = max(strip.holes, key=lambda hole: (round(along(hole, border.outward), 6), along(hole, outward)))
        corner = max(strip.ends_of(side), key=lambda corner: along(corner, outward))
        is_minimum = f"{strip.table}.{side}_distance" in joint.minimums
        text = (
            f"{length_text(border.distance, system, 'min')} min."
            if is_minimum
            else dimension_text(border.distance, system)
        )
        name = f"{joint.name_of(strip.table)} {'edge' if strip.layer.end_grain else pair[0]}"
        dimensions.append(Dimension(hole + copy, corner + copy, outward, text, name, border.is_shortened))
    return dimensions


def _pattern(layout: Layout, strips: list[Strip], system: System) -> tuple[list[Dimension], list[Dimension]]:
    """Return the spacings, and then the stagger and the distance on center, which stand outside them."""
    actual, drawn, minimums = layout.joint.geometry.pattern, layout.pattern, layout.joint.minimums
    rows = [layout.holes[start : start + drawn.per_row] for start in range(0, drawn.count, drawn.per_row)]

    def measure(pairs: list[tuple[complex, complex]], way: complex, text: str, name: str, broken: bool) -> Dimension:
        outward = _outward(strips, strips[-1], way)
        shift = max(layout.repeats, key=lambda offset: round(along(offset, outward), 6))
        first, second = max(pairs, key=lambda pair: round(along(sum(pair), outward), 6))
        return Dimension(first + shift, second + shift, outward, text, name, broken)

    x, y, spacings, offsets = layout.on_page(X), layout.on_page(Y), [], []
    if actual.spacing and actual.per_row > 1:
        text = spacing_text(actual.per_row, actual.spacing, system) + " min." * ("layout.spacing" in minimums)
        spacings.append(measure([(row[0], row[-1]) for row in rows], x, text, "", drawn.spacing != actual.spacing))
    if actual.row_spacing and actual.rows > 1:
        text = spacing_text(actual.rows, actual.row_spacing, system) + " min." * ("layout.row_spacing" in minimums)
        pairs = list(zip(rows[0], rows[-1], strict=True))
        spacings.append(measure(pairs, y, text, "", drawn.row_spacing != actual.row_spacing))
    if actual.stagger and actual.rows > 1:
        text, is_broken = dimension_text(actual.stagger, system), drawn.stagger < actual.stagger - 1e-9
        offsets.append(measure([(rows[0][-1], rows[1][-1])], x, text, "stagger", is_broken))
    if actual.repeat:
        step, text = layout.repeats[1], f"{dimension_text(actual.repeat.length, system)} on center"
        last = max(along(hole, step) for hole in layout.holes)
        pairs = [(hole, hole + step) for hole in layout.holes if along(hole, step) > last - 1e-9]
        offsets.append(measure(pairs, step / abs(step), text, "", abs(step) < actual.repeat.length - 1e-9))
    return spacings, offsets
