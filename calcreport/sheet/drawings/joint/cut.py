"""The geometry of a section through a joint, in inches: each member's extent along and across the fasteners."""

from typing import NamedTuple

from calcreport.figures.joint import Bolt, Joint, LagScrew, Member
from calcreport.sheet.drawings.joint.layout import Strip, downward, fastener_points, member_strips
from calcreport.sheet.drawings.joint.shortening import as_drawn, is_shortened


class Layer(NamedTuple):
    member: Member
    start: float
    end: float
    low: float | None = None  # an edge or an end that is in view; None where the member is broken off
    high: float | None = None
    is_crosscut: bool = False


class Cut(NamedTuple):
    layers: list[Layer]  # from the head onward
    fasteners: list[float]  # where each stands, across
    pivot: float | None = None

    @property
    def reach(self) -> tuple[float, float]:
        """The extent of everything that must be shown."""
        edges = [edge for layer in self.layers for edge in (layer.low, layer.high, self.pivot) if edge is not None]
        return min(self.fasteners + edges), max(self.fasteners + edges)


def point_of(joint: Joint) -> float | None:
    """Return how far a screw or nail reaches from the face."""
    fastener = joint.fastener
    if isinstance(fastener, Bolt):
        return None
    return fastener.length - (fastener.washer_thickness if isinstance(fastener, LagScrew) else 0)


def cut_through(joint: Joint) -> Cut:
    """Return the section's geometry: one fastener, unless the joint is drawn as built or has a prying moment."""
    layers, drawn = _layers(joint), as_drawn(joint)
    if joint.lever_arm:
        row = [point.real for point in fastener_points(drawn)[: joint.pattern.per_row]]
        return Cut(layers, row, row[0] + joint.lever_arm)
    if joint.built not in ("ledger", "beam-to-post", "sill") or joint.is_oblique or joint.main.end_grain:
        return Cut(layers, [0])
    # Across a sill, and otherwise along the rows.
    way: complex = 1j if joint.built == "sill" and joint.side.angle == 0 else downward(joint)
    main, side = member_strips(drawn)
    layers = [_in_view(layer, main if layer.member is joint.main else side, way) for layer in layers]
    points = fastener_points(drawn)
    return Cut(layers, sorted({round((point / way).real, 6) for point in points}))


def _in_view(layer: Layer, strip: Strip, way: complex) -> Layer:
    member, drawn, axis = layer.member, strip.member, strip.axis / way
    if abs(axis.real) > 0.5:
        if not member.end_distance or is_shortened(member.end_distance, drawn.end_distance):
            return layer._replace(is_crosscut=False)
        low, high = (None, strip.end) if axis.real > 0 else (-strip.end, None)
        return layer._replace(low=low, high=high, is_crosscut=False)
    has_near = (member.width or member.edge_distance) and not is_shortened(member.edge_distance, drawn.edge_distance)
    has_far = has_near and member.width and not is_shortened(member.width, drawn.width)
    near, far = ((edge * 1j * axis).real for edge in (strip.loaded_edge, strip.far_edge))
    edges = near if has_near else None, far if has_far else None
    low, high = edges if near < far else edges[::-1]
    return layer._replace(low=low, high=high, is_crosscut=True)


def _layers(joint: Joint) -> list[Layer]:
    D, point = joint.fastener.diameter, point_of(joint)
    layers, start = [], 0.0
    for member in (joint.side, joint.main, joint.side)[: 1 + joint.side_count]:
        unknown = {"steel": D / 3, "none": 0}.get(member.material, max(point - start, 0) + 3 * D if point else 4 * D)
        end = start + (member.thickness or unknown)
        layers.append(Layer(member, start, end, is_crosscut=member.angle > 0))
        start = end + joint.gap
    return layers
