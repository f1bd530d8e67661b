"""Where the holes lie in a steel plate, and whether they have room."""

import math
from dataclasses import replace
from typing import NamedTuple

from calcreport.engine.calculation import Cell, Grid, Sketch, Topic, Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.prose import ask_for, in_words
from calcreport.engine.sources import GEOMETRY, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.figures.plate import Plate as PlateFigure
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.model.joint import Joint
from calcreport.methods.joint.model.members import Member
from calcreport.methods.joint.plates.strengths import Codes, PlateRules
from calcreport.standards import aisi_s100 as aisi
from calcreport.standards.aisc_360 import distances
from calcreport.standards.aisc_360.plates import NET_HOLE
from calcreport.standards.limit_states import weakest
from calcreport.standards.steel_plate import STEELS, Plate
from calcreport.units import LENGTH, STRESS, at_least, at_most

PLATES = Formula("n_p = n_s*n_r", "Plates", GEOMETRY, optional={"n_s": 1})
SIDE = Formula("c_p = (w - (n_r - 1)*g)/2", "Side distance", GEOMETRY, optional={"g": 0})
NEARER_SIDE = Formula("c_p = min(c, w - (n_r - 1)*g - c)", SIDE.label, GEOMETRY, optional={"g": 0})
OTHER_END = Formula("a_p2 = l - e - (n - 1)*s - s_t", "Other end distance", GEOMETRY, optional={"s": 0, "s_t": 0})
_ONE_ROW = Constant("n_rp", "1", "Rows in a plate", GEOMETRY)
_COLUMNS = ("Distance in the plate", "Minimum", "Provided", "Verdict", "Source")
_STEP, _LONGEST_END = 1 / 8, 12  # inches, and diameters


class LaidOut(NamedTuple):
    member: Member
    plate: Plate
    codes: Codes
    d_n: Value
    other_end: Value | None
    lacks_spacings: bool
    excludes_bending: bool


def lay_out(work: Worksheet, placing: Placing, member: Member, is_sheared: bool) -> LaidOut | None:
    """None if the plate cannot be checked: it is too thin, or its holes break out of it."""
    joint, keys, steel = placing.joint, member.keys, STEELS[member.keys.material or ""]
    assert member.t
    if not at_least(member.t.magnitude, aisi.THINNEST):
        text = f"Steel under {work.quoted('0.024 in', aisi.THINNEST)} is not checked."
        work.condition(f"{text} Say in exclude.plate how it is provided for.", "exclude.plate")
        return None
    is_sheet = not at_least(member.t.magnitude, aisi.THICKEST - 0.0021)  # 4.76 mm is 3/16 in
    codes = Codes(not (is_sheet and steel.is_cold_formed), is_sheet)
    page = work if is_sheared else work.draft()
    F_y = page.constant(Constant("F_y", steel.F_y, "Yield strength", steel.source, STRESS), f"{steel.name}.")
    F_u = page.constant(
        Constant("F_u", steel.F_u, "Tensile strength", steel.source, STRESS), "Steel takes no factor for duration."
    )
    if all(codes) and is_sheared:
        text = "A thin hot-rolled plate takes the lesser of AISC 360 and AISI S100, which is for cold-formed steel."
        work.note(Topic.CONFIRM, text, aisi.AISI.at("J3"))
    is_strap = bool(joint.has_rows and joint.keys.layout.plate_per_row)
    n_p = page.solve(PLATES, "One for each row.", n_s=member.n_s, n_r=joint.rows) if is_strap else member.n_s
    n_r, g = (work.inline(_ONE_ROW), None) if is_strap else (joint.rows, placing.s_r)
    design, D_h = joint.keys.design, joint.fastener.steel_rules.plate_hole(work, is_sheet, is_sheared)
    plate = Plate(design, F_y, F_u, member.t, joint.D, D_h, n_r, joint.per_row, n_p, member.d, s=placing.s, g=g)
    d_n = (page if codes.is_hot_rolled else work.draft()).solve(NET_HOLE, D_h=D_h)
    missing = ["layout.spacing"] * (joint.has_several_in_a_row and not placing.s)
    missing += ["layout.row_spacing"] * (n_r.magnitude > 1 and not g)
    lacks_spacings = bool(missing)
    plate = replace(plate, c=_side(work, page, member, plate), stagger=_stagger(work, joint, plate))
    if is_sheared and (missing := [keys.dotted(MemberKeys.width)] * (not member.d) + missing):
        work.condition(f"The plate is not checked in full. {ask_for(missing)}", *missing)
    room = _Room(work, joint, plate, codes)
    room.edge("Side distance", plate.c)
    room.spacing("Spacing", plate.s)
    room.spacing("Row spacing", g, plate.stagger)
    e = keys.end_distance if isinstance(keys.end_distance, Value) else None
    if room.holds and is_sheared:
        e = e or _end_as_required(work, joint, member, PlateRules(plate, codes, d_n), lacks_spacings)
    room.edge("End distance", e)
    other_end = None
    if e and keys.length and not lacks_spacings:
        s_t = joint.keys.layout.stagger if g else None
        other_end = page.solve(OTHER_END, l=keys.length, e=e, n=plate.n, s=plate.s, s_t=s_t)
        room.edge("Other end distance", other_end)
    if not (is_sheared or room.rows):
        return None
    if not is_sheared and not joint.fastener.steel_rules.is_checked_in_tension:
        work.heading("Steel: the plate")
    if room.holds and is_sheared:
        work.show(Sketch(_figure(joint, member, replace(plate, e=e), steel.name, other_end)))
    if room.rows:
        work.show(Grid("Distances, to the centers of the holes", _COLUMNS, tuple(room.rows)))
    excludes_bending = joint.keys.exclude.gives(Exclusions.plate_bending)
    laid_out = LaidOut(member, replace(plate, e=e), codes, d_n, other_end, lacks_spacings, excludes_bending)
    return laid_out if room.holds else None


def _side(work: Worksheet, page: Worksheet, member: Member, plate: Plate) -> Value | None:
    given = member.keys.edge_distance
    given = given if isinstance(given, Value) else None
    if not plate.w or (plate.n_r.magnitude > 1 and not plate.g):
        return given
    across = {"w": plate.w, "n_r": plate.n_r, "g": plate.g}
    if not given:
        return page.solve(SIDE, "The rows are centered.", **across)
    if abs(given.magnitude - SIDE(**across)) > 1 / 16 and not member.keys.gives(MemberKeys.angle):
        key = member.keys.dotted(MemberKeys.edge_distance)
        work.note(Topic.WARNING, f"{key} puts the rows off the plate's center. The bending from that is not checked.")
    return page.solve(NEARER_SIDE, c=given, **across)


def _stagger(work: Worksheet, joint: Joint, plate: Plate) -> Value | None:
    """A hole may be nearer to the next one along in the neighboring row."""
    given = joint.keys.layout.stagger if plate.g else None
    if not given or (joint.has_several_in_a_row and not plate.s):
        return None
    nearest = min(abs(given.magnitude - at * (magnitude_of(plate.s) or 0)) for at in range(int(plate.n.magnitude)))
    if nearest < 1e-6:
        return None
    return given if nearest == given.magnitude else work.cell("s_tp", nearest, LENGTH, GEOMETRY)


def _end_as_required(work: Worksheet, joint: Joint, member: Member, rules: PlateRules, lacks_spacings: bool) -> Value:
    """Long enough for the end holes to reach their bearing strength, and for block shear to hold under any load."""
    plate, D = rules.plate, joint.D.magnitude
    e = math.ceil((2 * D + plate.D_h.magnitude / 2) / _STEP - 1e-6) * _STEP
    load = max((magnitude_of(case.lateral) or 0 for case in (*joint.cases.stated, *joint.cases.presumed)), default=0)
    while load and not lacks_spacings and e < _LONGEST_END * D:
        paths = replace(rules, plate=replace(plate, e=work.cell("e", e, LENGTH, GEOMETRY))).block_shear()
        if not paths or weakest(work, paths).magnitude >= load:
            break
        e += _STEP
    work.note(Topic.REQUIREMENT, f"End distance in the steel: at least {work.words(e, LENGTH)}.")
    reason = "As required: two diameters clear, and enough for block shear."
    return work.adopt(f"a_{member.letter}", e, LENGTH, "End distance in the plate", GEOMETRY, reason)


class _Room:
    """The least distances. Once a hole breaks out, no strength can be worked."""

    def __init__(self, work: Worksheet, joint: Joint, plate: Plate, codes: Codes) -> None:
        self._work, self._codes, self._is_of_2016 = work, codes, joint.year == 2018
        self._D, self._D_h = plate.D.magnitude, plate.D_h.magnitude
        self.rows: list[tuple[Cell, ...]] = []
        self.holds = True

    def edge(self, name: str, provided: Value | None) -> None:
        if provided is None or not self._has_room(name, provided.magnitude, (self._D_h + 1 / 16) / 2):
            return
        least, source = distances.least_edge(self._D)
        if self._codes.is_sheet:
            self._limit(name, aisi.EDGE_DIAMETERS * self._D, provided, aisi.EDGES)
        elif at_least(provided.magnitude, least):
            self._limit(name, least, provided, source)
        else:
            self._limit(name, self._D, provided, source)
            if at_least(provided.magnitude, self._D):
                usual = f"{in_words(provided)}, is under the table's {self._work.words(least, LENGTH)}"
                text = f"The plate's {name.lower()}, {usual}. That is allowed where tear-out and block shear hold."
                self._work.note(Topic.WARNING, text, source)

    def spacing(self, name: str, provided: Value | None, offset: Value | None = None) -> None:
        if provided is None or not self._has_room(name, provided.magnitude, self._D_h + 1 / 16):
            return
        if offset:
            diagonal = math.hypot(provided.magnitude, offset.magnitude)
            # Every other row is still in line.
            name, provided = (
                f"{name}, diagonal",
                self._work.cell("s_d", min(diagonal, 2 * provided.magnitude), LENGTH, GEOMETRY),
            )
        if self._codes.is_sheet:
            self._limit(name, aisi.SPACING_DIAMETERS * self._D, provided, aisi.SPACING)
        else:
            source = distances.SPACING_OF_2016 if self._is_of_2016 else distances.SPACING
            self._limit(name, distances.least_spacing(self._D, self._D_h), provided, source)

    def _has_room(self, name: str, provided: float, hole: float) -> bool:
        if at_most(provided, hole):
            text = "The holes break out of the plate, or into each other. Use a larger plate, or correct the distances."
            self._work.fail(f"Room in the plate: {name.lower()}", text, GEOMETRY)
            self.holds = False
        return not at_most(provided, hole)

    def _limit(self, name: str, least: float, provided: Value, source: Source) -> None:
        work = self._work
        required = work.cell(f"{provided.symbol}_pmin", least, LENGTH, source)
        remedy = "The plate is not permitted with less."
        check = work.limit(f"{name}, plate", required, provided, source, remedy, in_working=False)
        self.rows.append((name, work.rounded(least, LENGTH), provided, check.status, work.cite(source)))
        if source.note:
            work.note(Topic.CONFIRM, source.note, source)


def _figure(joint: Joint, member: Member, plate: Plate, steel: str, other_end: Value | None) -> PlateFigure:
    assert plate.e
    return PlateFigure(
        steel,
        int(magnitude_of(plate.n_p) or 1),
        plate.t.magnitude,
        magnitude_of(plate.w),
        plate.D_h.magnitude,
        int(plate.n_r.magnitude),
        int(plate.n.magnitude),
        magnitude_of(plate.s),
        magnitude_of(plate.g),
        (magnitude_of(joint.keys.layout.stagger) or 0) if plate.g else 0,
        plate.e.magnitude,
        not member.keys.gives(MemberKeys.end_distance) or member.leaves_open(MemberKeys.end_distance),
        magnitude_of(member.keys.edge_distance if isinstance(member.keys.edge_distance, Value) else plate.c),
        magnitude_of(other_end),
    )
