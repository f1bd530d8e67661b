"""What resists a pull on one fastener: its withdrawal, its head, its steel, and the wood under its washers."""

import math
from typing import NamedTuple

from calcreport.engine.calculation import Value, keys_of
from calcreport.engine.meaning import CAPACITY, REFERENCE
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.vectors import Vector, X, Y
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.joint.fasteners.dowel import FastenerLimit
from calcreport.methods.joint.fasteners.washers import Washer, Washers
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.members.member import Member
from calcreport.methods.joint.wood import service
from calcreport.standards.nds.bearing import WASHER_BEARING, bearing_area_factor
from calcreport.standards.nds.duration import adjusted_perpendicular
from calcreport.units import LENGTH, at_most


class AxialValues(NamedTuple):
    """The axial values of one fastener. The first two are a reference value with its factors, by their symbols."""

    withdrawal: dict[str, Value] | None
    pull_through: dict[str, Value] | None
    limits: list[FastenerLimit]
    is_anchored: bool  # it is held in the main member, so that these values give the joint an axial capacity


def axial_values(work: Worksheet, placing: Placing, C_t: Value) -> AxialValues | None:
    """Calculate the axial values that the loads need. With no load, calculate those that the inputs allow."""
    joint, fastener = placing.joint, placing.joint.fastener
    is_pulled = joint.is_pulled if joint.is_loaded else fastener.has_axial_value(work, joint)
    if not (is_pulled or fastener.ALWAYS_SHOWS_WITHDRAWAL):
        return None
    work.heading(fastener.AXIAL_HEADING)
    withdrawal = pull_through = None
    with work.printing_if_used(joint.is_loaded and not is_pulled):
        if hold := fastener.withdrawal(work, joint):
            C_M, C_eg = service.wet_service_withdrawal(work, joint), service.end_grain_withdrawal(work, joint)
            factors = {"C_M": C_M, "C_t": C_t, "C_eg": C_eg} | fastener.withdrawal_factors(work, joint)
            withdrawal = hold._asdict() | factors
            work.print_if_used(*(factor for factor in (C_M, C_eg) if factor.magnitude == 1))
    if is_pulled and (W_H := fastener.pull_through(work, joint)):
        pull_through = {
            "W_H": work.result("W_H", W_H, REFERENCE),
            "C_M": service.wet_service_head(work, joint),
            "C_t": C_t,
        }
    return AxialValues(
        withdrawal, pull_through, _limits(work, placing) if is_pulled else [], fastener.is_anchored_by(hold)
    )


def _limits(work: Worksheet, placing: Placing) -> list[FastenerLimit]:
    joint, fastener = placing.joint, placing.joint.fastener
    limits = []
    if steel := fastener.steel_in_tension(work, joint):
        work.result("steel_tension", steel.capacity, CAPACITY)
        limits.append(steel)
    if (washers := fastener.washers(joint)) and (bearing := _washer_bearing(work, placing, washers)):
        fastener.publish_washer_bearing(work, min((each.capacity for each in bearing), key=lambda P: P.magnitude))
        limits += bearing
    return limits


def _washer_bearing(work: Worksheet, placing: Placing, washers: Washers) -> list[FastenerLimit]:
    joint, washer, source = placing.joint, None, WASHER_BEARING.source
    bearings: list[tuple[Member, str, str, Value, Value]] = []
    for wood in (member for member in washers.members if member.material in ("wood", "panel")):
        name, id = f"Washer bearing, {wood.name}", f"washer_bearing.{wood.table}"
        if joint.excludes(work, Exclusions.washer_bearing, name, source, wood):
            continue
        strength, missing = wood.strength(work, "perpendicular"), washers.missing_keys()
        if missing or strength is None:
            keys = [*([] if strength else [wood.keys_for("perpendicular")]), *((key,) for key in missing)]
            finding = "With no washer, the head's diameter bears." if missing and washers.are_omitted else ""
            work.not_checked(name, finding, source, work.loaded, id=id, keys=keys, in_working=False)
            continue
        washer = washer or washers.read(work)
        _check_room(work, wood, washer, placing)
        F = adjusted_perpendicular(
            work, joint.keys.is_lrfd, strength, f"F_cp_{wood.letter}_prime", f"Compression across, {wood.table}"
        )
        to_end = magnitude_of(placing.ends.get(wood.table) or wood.keys.end_distance)
        C_b = bearing_area_factor(work, washer.longest, to_end, f"C_b{wood.letter}")
        bearings.append((wood, id, name, F, C_b))
    is_shared = len(bearings) > 1 and len({(F.magnitude, C_b.magnitude) for *_, F, C_b in bearings}) == 1
    limits: list[FastenerLimit] = []
    for wood, id, name, F, C_b in bearings:
        assert washer
        if is_shared and limits:
            work.print_if_used(F, C_b)
            P = limits[0].capacity._replace(keys=keys_of([F, C_b, washer.area]))
        else:
            formula = WASHER_BEARING.named(
                f"P_w{wood.letter}", f"Washer bearing, {'both members' if is_shared else wood.table}"
            )
            P = work.solve(formula, "No factor for duration applies.", F=F, C_b=C_b, A_w=washer.area)
        limits.append(FastenerLimit(id, name, P, source, "wood"))
    return limits


def _rooms(placing: Placing, wood: Member, axis: Vector) -> list[float]:
    """Return the sizes along an axis that a washer's neighbors, and the member's ends and edges, leave for it."""
    gap = placing.pattern.gap if placing.joint.repeat_axis == axis else None
    sides = [2 * distance for way, distance in placing.outline(wood).sides.values() if distance and way.dot(axis)]
    return [size for size in (magnitude_of(placing.spacing(axis)), gap, *sides) if size and size > 0]


def _check_room(work: Worksheet, wood: Member, washer: Washer, placing: Placing) -> None:
    """Fail a washer that overlaps its neighbor, an edge or an end, since all of it must bear."""
    edge, end = placing.edges.get(wood.table), placing.ends.get(wood.table)
    along_rows, across_rows = (_rooms(placing, wood, axis) for axis in (X, Y))
    rooms = sorted([min(along_rows, default=math.inf), min(across_rows, default=math.inf)])
    for side, room in zip((washer.narrowest, washer.longest), rooms, strict=True):
        if not at_most(side.magnitude, room):
            allowed = work.cell("d_max_w", room, LENGTH, GEOMETRY, keys_of([edge, end, placing.s, placing.s_r]))
            name, finding = f"Room for the washers, {wood.table}", "They overlap each other or an edge."
            work.maximum(name, side, allowed, GEOMETRY, finding, id=f"washer_room.{wood.table}")
            return
    if not at_most(washer.longest.magnitude, rooms[0]):
        way = "across" if rooms[0] in along_rows else "in line with"
        work.specify(wood.name, f"Set the washers with their longer side {way} the rows.")
