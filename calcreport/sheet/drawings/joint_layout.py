"""Where a joint's members and fasteners lie in plan. The main member is pulled left and the side member right."""

import cmath
import math
from typing import NamedTuple

from calcreport.figures.joint import Joint, Member
from calcreport.sheet.drawings.canvas import rectangle


class Strip(NamedTuple):
    """A member in its own axes, in inches: real toward its end, imaginary across it."""

    member: Member
    axis: complex
    end: float
    cut: float  # where it is broken off, on the side away from its end
    loaded_edge: float
    far_edge: float
    nearest_end: complex  # the fasteners that its distances are measured from
    nearest_edge: complex

    @property
    def corners(self) -> list[complex]:
        return [p * self.axis for p in rectangle(complex(self.cut, self.loaded_edge), complex(self.end, self.far_edge))]

    def covers(self, point: complex) -> bool:
        own, (low, high) = point / self.axis, sorted((self.loaded_edge, self.far_edge))
        return self.cut <= own.real <= self.end and low <= own.imag <= high


class View(NamedTuple):
    turn: complex
    low: complex  # corners of all that is drawn, once turned
    high: complex
    center: complex = 0j
    scale: float = 1

    def __call__(self, point: complex) -> complex:
        return self.center + (point * self.turn - (self.low + self.high) / 2) * self.scale

    @property
    def size(self) -> complex:
        return self.high - self.low


def view_of(joint: Joint, strips: tuple[Strip, Strip]) -> View:
    """The joint's long way lies across the page."""
    views = []
    for turn in (1, 1j):
        points = [point * turn for point in (*strips[0].corners, *strips[1].corners, *fastener_points(joint))]
        xs, ys = [point.real for point in points], [point.imag for point in points]
        views.append(View(turn, complex(min(xs), min(ys)), complex(max(xs), max(ys))))
    level, upright = views
    return upright if level.size.imag > 1.05 * level.size.real else level


def plan_aspect(joint: Joint) -> float:
    size = view_of(joint, member_strips(joint)).size
    return size.real / size.imag


def left_to_right(strips: tuple[Strip, Strip], view: View) -> list[Strip]:
    return sorted(strips, key=lambda strip: round(view(strip.cut * strip.axis).real, 6))


def fastener_points(joint: Joint) -> list[complex]:
    pattern, nominal = joint.pattern, 5 * joint.fastener.diameter
    along, across = pattern.spacing or nominal, pattern.row_spacing or nominal
    return [complex(n * along, row * across) for row in range(pattern.rows) for n in range(pattern.per_row)]


def member_strips(joint: Joint) -> tuple[Strip, Strip]:
    points, D = fastener_points(joint), joint.fastener.diameter
    widest = max(member.width or 6 * D + abs(points[-1]) for member in (joint.main, joint.side))

    def run_on(other: Member) -> float:
        """Far enough to clear the other member's end, and its width if it lies athwart."""
        athwart = joint.main.angle != joint.side.angle
        end = min(other.end_distance or 4 * D, widest / 2) if athwart else other.end_distance or 4 * D
        return end + max((0.8 if athwart else 0.6) * widest, 0.16 * abs(points[-1]))

    return _strip(joint.main, points, 1, D, run_on(joint.side)), _strip(joint.side, points, -1, D, run_on(joint.main))


def _strip(member: Member, points: list[complex], push: int, D: float, run_on: float) -> Strip:
    """`push` is the way that the fasteners bear on the member: 1 to the right, -1 to the left."""
    axis = cmath.rect(1, math.radians(member.angle)) * (push if member.in_tension else -push)
    own = [point / axis for point in points]
    # Along the grain no edge is loaded, and every member is measured from the same side.
    loaded = 1 if (push / axis).imag > 1e-9 or (member.angle == 0 and axis.real < 0) else -1
    nearest_edge = max(own, key=lambda p: (round(loaded * p.imag, 6), -p.real))
    breadth = max(p.imag for p in own) - min(p.imag for p in own)
    spare = max((member.width or 0) - breadth, 0) or 6 * D
    edge = member.edge_distance or spare / 2
    loaded_edge = nearest_edge.imag + loaded * edge
    width = member.width or breadth + 2 * edge
    nearest_end = max(own, key=lambda p: (round(p.real, 6), -(p * axis).imag))
    runs_through = member.material == "concrete" or (member.material == "wood" and member.angle > 0)
    end = nearest_end.real + (member.end_distance or (run_on if runs_through else 3 * D))
    cut = min(p.real for p in own) - run_on
    return Strip(member, axis, end, cut, loaded_edge, loaded_edge - loaded * width, nearest_end, nearest_edge)
