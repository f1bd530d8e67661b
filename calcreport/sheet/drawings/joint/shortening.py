"""Shortens a joint's long distances, which are drawn with a break, so that they do not shrink the rest."""

from dataclasses import replace

from calcreport.figures.joint import Joint, Member


def nominal_spacing(joint: Joint) -> float:
    """Return the spacing to draw when none is given."""
    return max(5 * joint.fastener.diameter, 1.25)


def repeats_along_the_side(joint: Joint) -> bool:
    """Return whether to draw the repeats. A bracket's direction is unknown, and a sloped member's would not fit."""
    is_continuous = joint.side.material in ("wood", "panel") or joint.built == "ledger"
    return bool(joint.every) and is_continuous and joint.built != "bracket" and not joint.is_oblique


def as_drawn(joint: Joint) -> Joint:
    pattern, nominal = joint.pattern, nominal_spacing(joint)
    widths = [member.width for member in (joint.main, joint.side) if member.width and member.material != "concrete"]
    typical = min(max([2 * nominal, *widths]), max(16, 6 * nominal))

    def spacing(given: float | None, count: int, angle: float) -> float | None:
        """Shorten a spacing. One that runs across a member is shortened no more than the member's width is."""
        crosses = any(member.width and member.angle != angle for member in (joint.main, joint.side))
        return given and min(given, max(2 * typical / max(count - 1, 1) if crosses else 0, 1.5 * typical))

    along, across = spacing(pattern.spacing, pattern.per_row, 0), spacing(pattern.row_spacing, pattern.rows, 90)
    stagger = pattern.stagger
    if stagger:
        stagger = stagger * along / pattern.spacing if along and pattern.spacing else min(stagger, 1.5 * typical)
    length = (pattern.per_row - 1) * (along or nominal) + (stagger or 0)
    breadth = (pattern.rows - 1) * (across or nominal)

    def member(given: Member) -> Member:
        spread = breadth if given.angle == 0 else length if given.angle == 90 else length + breadth
        width = given.width and min(given.width, spread + 2.5 * typical)
        edge = given.edge_distance and min(
            given.edge_distance, 1.25 * typical if width != given.width else 2.5 * typical
        )
        if joint.built and given.least_edge and width and edge:
            edge = max(edge, (width - spread) / 2)
        end = given.end_distance and min(given.end_distance, 2 * typical)
        return replace(given, width=width, edge_distance=edge, end_distance=end)

    every = None
    if joint.every and repeats_along_the_side(joint):
        every = min(joint.every, (length if joint.side.angle == 0 else breadth) + 1.8 * typical)
    drawn = replace(pattern, spacing=along, row_spacing=across, stagger=stagger)
    main, side = member(joint.main), member(joint.side)
    if joint.built and main.angle == side.angle == 90:
        main = _tops_flush(main, side, length, joint.main.edge_distance or 0)
    elif joint.built and {main.angle, side.angle} == {0, 90}:
        main, side = _end_flush(main, side, length, breadth), _end_flush(side, main, length, breadth)
    return replace(joint, main=main, side=side, pattern=drawn, every=every)


def _tops_flush(main: Member, side: Member, length: float, minimum: float) -> Member:
    """Align the tops of the members, if the main member's edge distance is only a minimum and allows it."""
    if not (main.least_edge and main.width and main.edge_distance and side.edge_distance):
        return main
    below = main.width - side.edge_distance - length
    return replace(main, edge_distance=below) if below >= minimum else main


def _end_flush(member: Member, other: Member, length: float, breadth: float) -> Member:
    """Extend a member across the other one, if its end distance is only a minimum."""
    if not (member.least_end and member.end_distance and other.width):
        return member
    centered = (other.width - (breadth if member.angle else length)) / 2
    reach = other.edge_distance or centered if member.angle == 0 else centered
    return replace(member, end_distance=max(member.end_distance, reach))


def is_shortened(given: float | None, drawn: float | None) -> bool:
    return bool(given and drawn and drawn < given)
