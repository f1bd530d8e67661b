"""Positions a joint's members and fasteners in plan. The main member is pulled left and the side member right."""

import cmath
import math
from typing import NamedTuple

from calcreport.figures.joint import Joint, Member
from calcreport.sheet.drawings.joint.shortening import nominal_spacing
from calcreport.sheet.drawings.tools.canvas import rectangle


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
    """Orient a named joint as it is built, and any other with its long side across the page."""
    mains = [corner + offset for corner in strips[0].corners for offset in main_offsets(joint)]

    def view(turn: complex) -> View:
        points = [point * turn for point in (*mains, *strips[1].corners, *all_points(joint))]
        xs, ys = [point.real for point in points], [point.imag for point in points]
        return View(turn, complex(min(xs), min(ys)), complex(max(xs), max(ys)))

    if joint.built in ("ledger", "beam-to-post"):
        return view(downward(joint) * 1j)
    if joint.built in ("sill", "splice"):
        return view(1j if joint.side.angle == 90 else 1)
    level, upright = view(1), view(1j)
    return upright if level.size.imag > 1.05 * level.size.real else level


def downward(joint: Joint) -> int:
    """Return the direction along the rows that is down, which is that of the load on the supported member."""
    return -1 if joint.built == "beam-to-post" and joint.main.angle > joint.side.angle else 1


def main_offsets(joint: Joint) -> list[complex]:
    return repeats(joint) if crosses(joint) else [0j]


def plan_aspect(joint: Joint) -> float:
    size = view_of(joint, member_strips(joint)).size
    return size.real / size.imag


def left_to_right(strips: tuple[Strip, Strip], view: View) -> list[Strip]:
    return sorted(strips, key=lambda strip: round(view(strip.cut * strip.axis).real, 6))


def fastener_points(joint: Joint) -> list[complex]:
    """Return the positions of one pattern's fasteners, row by row."""
    pattern, nominal = joint.pattern, nominal_spacing(joint)
    along, across, stagger = pattern.spacing or nominal, pattern.row_spacing or nominal, pattern.stagger or 0
    return [
        complex(n * along + row % 2 * stagger, row * across)
        for row in range(pattern.rows)
        for n in range(pattern.per_row)
    ]


def repeats(joint: Joint) -> list[complex]:
    """Return the offset of each repeat of the pattern, starting nearest the side member's end."""
    if not joint.every:
        return [0j]
    return [-n * joint.every * _axis(joint.side, -1) for n in range(2 if crosses(joint) or joint.every > 9 else 3)]


def crosses(joint: Joint) -> bool:
    """Return whether each repeat has a main member of its own, as a ledger has studs."""
    return joint.main.angle != joint.side.angle and joint.main.material == "wood"


def all_points(joint: Joint) -> list[complex]:
    return [point + offset for offset in repeats(joint) for point in fastener_points(joint)]


def member_strips(joint: Joint) -> tuple[Strip, Strip]:
    points, D = fastener_points(joint), max(joint.fastener.diameter, 0.25)
    widest = max(member.width or 6 * D + abs(points[-1]) for member in (joint.main, joint.side))
    athwart = joint.main.angle != joint.side.angle

    def run_on(other: Member) -> float:
        """Return a length that clears the other member's end, and its width if it lies crosswise."""
        end = min(other.end_distance or 4 * D, widest / 2) if athwart else other.end_distance or 4 * D
        return end + max((0.8 if athwart else 0.6) * widest, 0.16 * abs(points[-1]))

    everywhere = all_points(joint)
    if not athwart and _runs_through(joint, joint.side):
        # The main member is drawn the longer, or the side member would hide it.
        side = _strip(joint, joint.side, everywhere, -1, D, 0.55 * widest)
        beyond = max(0.55 * widest, joint.side.end_distance or 0) + 0.75 * widest
        return _strip(joint, joint.main, everywhere, 1, D, beyond), side
    main = _strip(joint, joint.main, points if crosses(joint) else everywhere, 1, D, run_on(joint.side))
    return main, _strip(joint, joint.side, everywhere, -1, D, run_on(joint.main))


def _runs_through(joint: Joint, member: Member) -> bool:
    if member.material == "concrete" or joint.built == "sill" or (joint.every and member.material != "none"):
        return True
    return member.material == "wood" and (member.angle > 0 or joint.built in ("ledger", "bracket"))


def _axis(member: Member, push: int) -> complex:
    return cmath.rect(1, math.radians(member.angle)) * (push if member.in_tension else -push)


def _strip(joint: Joint, member: Member, points: list[complex], push: int, D: float, run_on: float) -> Strip:
    """Lay out one member. `push` is 1 if the fasteners bear on it to the right, and -1 if to the left."""
    axis = _axis(member, push)
    own = [point / axis for point in points]
    # Along the grain no edge is loaded, and every member is measured from the same side.
    loaded = 1 if (push / axis).imag > 1e-9 or (member.angle == 0 and axis.real < 0) else -1
    nearest_edge = max(own, key=lambda p: (round(loaded * p.imag, 6), -p.real))
    breadth = max(p.imag for p in own) - min(p.imag for p in own)
    spare = max((member.width or 0) - breadth, 0) or 6 * D
    if member.material == "concrete" and not member.width:
        spare += 1.5 * (joint.side.width or 0)
    edge = member.edge_distance or spare / 2
    loaded_edge = nearest_edge.imag + loaded * edge
    width = member.width or breadth + 2 * edge
    nearest_end = max(own, key=lambda p: (round(p.real, 6), -(p * axis).imag))
    end = nearest_end.real + (member.end_distance or (run_on if _runs_through(joint, member) else 3 * D))
    is_a_fitting = joint.built == "bracket" and member is joint.side
    cut = min(p.real for p in own) - (3 * D if is_a_fitting else run_on)
    return Strip(member, axis, end, cut, loaded_edge, loaded_edge - loaded * width, nearest_end, nearest_edge)
