"""Dimensions a joint in plan. Positions come from the shortened joint, and text from the actual one."""

from calcreport.figures.joint import Joint, Member
from calcreport.sheet.drawings.joint.layout import Strip, View, fastener_points, repeats
from calcreport.sheet.drawings.joint.shortening import is_shortened
from calcreport.sheet.drawings.tools.annotations import LEVEL, dimension, length_text, spacing_text
from calcreport.sheet.drawings.tools.canvas import Canvas, label_width
from calcreport.units import System


def edge_text(member: Member, system: System) -> str:
    if not member.edge_distance:
        return ""
    return _distance_text("edge", member.edge_distance, member.least_edge, system)


def _distance_text(name: str, distance: float, is_least: bool, system: System) -> str:
    text = f"{name} {length_text(distance, system)}"
    return f"{text} min" if is_least else text


def dimension_member(
    canvas: Canvas, joint: Joint, member: Member, strip: Strip, other: Strip, place: View, system: System
) -> None:
    name, axis, drawn = joint.name_of(member), strip.axis, strip.member

    def measure(first: complex, second: complex, outward: complex, text: str, shift: float, broken: bool) -> None:
        way = outward * axis * place.turn
        dimension(canvas, place(first * axis), place(second * axis), way, 7, text, shift, broken)

    if member.end_distance and drawn.end_distance:
        # Away from the spacings, which stand below and to the right.
        outward = 1j if (1j * axis * place.turn / (-0.01 - 1j)).real > 0 else -1j
        if 0 < member.angle < 90 and member is joint.main:
            outward = -outward  # the side member runs on across the other edge
        edge = max(strip.loaded_edge, strip.far_edge, key=lambda edge: edge * outward.imag)
        if other.member.angle == member.angle:  # it lies alongside, and may be the wider
            edge = max(edge, *((corner / axis).imag for corner in other.corners), key=lambda y: y * outward.imag)
        text = _distance_text(f"{name} end", member.end_distance, member.least_end, system)
        # Text that is longer than its dimension runs on past the end, clear of the other member's.
        excess = max(label_width(text) + 4 - drawn.end_distance * place.scale, 0)
        shift, broken = excess / 2 * (axis * place.turn).real, is_shortened(member.end_distance, drawn.end_distance)
        measure(strip.nearest_end, complex(strip.end, edge), outward, text, shift, broken)
    if member.edge_distance:
        text = edge_text(member, system)
        if 0 < member.angle < 90:
            text = f"{name} {text}"  # it stands clear of its dimension, where it could be either member's
        broken = is_shortened(member.edge_distance, drawn.edge_distance)
        measure(strip.nearest_edge, complex(strip.cut, strip.loaded_edge), -1, text, 0, broken)


def dimension_pattern(
    canvas: Canvas, joint: Joint, drawn: Joint, strips: tuple[Strip, Strip], place: View, system: System
) -> None:
    pattern, offsets = joint.pattern, sorted(repeats(drawn), key=lambda offset: place(offset).real)
    points = [place(point + offsets[-1]) for point in fastener_points(drawn)]
    rows = [points[start : start + pattern.per_row] for start in range(0, len(points), pattern.per_row)]
    lying = [place(c).imag for strip in strips if abs((strip.axis * place.turn).imag) < 0.1 for c in strip.corners]
    floor = max([max(point.imag for point in points) + 4, *lying]) + 7
    right = max(point.real for point in points) + 10
    lines = {"below": 0, "beside": 0}

    def measure(first: complex, second: complex, along: complex, text: str, broken: bool) -> None:
        """Dimension a horizontal run below the members that are parallel to it, and a vertical run beside itself."""
        if abs((along * place.turn).real) > 0.5:
            distance = floor + LEVEL * lines["below"] - max(first.imag, second.imag)
            dimension(canvas, first, second, 1j, distance, text, broken=broken)
            lines["below"] += 1
        elif lines["beside"]:
            left = min(point.real for point in points) - 10
            dimension(canvas, first, second, -1, min(first.real, second.real) - left, text, broken=broken)
        else:
            dimension(canvas, first, second, 1, right - max(first.real, second.real), text, broken=broken)
            lines["beside"] += 1

    def outermost(runs: list[list[complex]]) -> list[complex]:
        return max(runs, key=lambda run: run[0].real + run[0].imag)

    if pattern.spacing and pattern.per_row > 1:
        row, text = outermost(rows), spacing_text(pattern.per_row, pattern.spacing, system)
        text += " min" * pattern.least_spacing
        measure(row[0], row[-1], 1, text, is_shortened(pattern.spacing, drawn.pattern.spacing))
    if pattern.row_spacing and pattern.rows > 1:
        ends = outermost([[rows[0][n], rows[-1][n]] for n in (0, -1)])
        text = spacing_text(pattern.rows, pattern.row_spacing, system) + " min" * pattern.least_row_spacing
        measure(ends[0], ends[1], 1j, text, is_shortened(pattern.row_spacing, drawn.pattern.row_spacing))
    if pattern.stagger and pattern.rows > 1:
        text = f"stagger {length_text(pattern.stagger, system)}"
        measure(rows[0][0], rows[1][0], 1, text, is_shortened(pattern.stagger, drawn.pattern.stagger))
    if joint.every and drawn.every:
        lowest = max(fastener_points(drawn), key=lambda point: place(point).imag)
        text, along = f"{length_text(joint.every, system)} on center", (offsets[1] - offsets[0]) / drawn.every
        first, second = (place(lowest + offset) for offset in offsets[:2])
        measure(first, second, along, text, is_shortened(joint.every, drawn.every))


def lines_below(joint: Joint, turn: complex) -> int:
    """Return how many dimension lines `dimension_pattern` stacks under the members."""
    pattern, is_level = joint.pattern, abs(turn.real) > 0.5
    along = [pattern.spacing and pattern.per_row > 1, pattern.stagger and pattern.rows > 1]
    across = [pattern.row_spacing and pattern.rows > 1]
    (along if joint.side.angle == 0 else across).append(joint.every)
    return sum(map(bool, along if is_level else across))
