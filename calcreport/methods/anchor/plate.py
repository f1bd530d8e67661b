"""Hands the steel plate on a group of anchors, with its factored loads, to `standards.steel`."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from calcreport.engine.calculation import Topic, Value, keys_of
from calcreport.engine.prose import ask_for
from calcreport.engine.sources import GEOMETRY, STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.outline import Outline
from calcreport.geometry.vectors import Vector, X, Y
from calcreport.keys.declaring import Key, magnitude_of
from calcreport.methods.anchor.keys import AnchorCalc, AnchorExclusions, Plate
from calcreport.methods.anchor.layout import side_toward
from calcreport.standards import subjects
from calcreport.standards.aci_318.layout import AnchorLayout
from calcreport.standards.aci_318.loads import AnchorLoad, Force
from calcreport.standards.aisc_360 import AISC, EDITIONS
from calcreport.standards.remedies import Remedy
from calcreport.standards.steel import bending, holes
from calcreport.standards.steel.demands import SteelLoad
from calcreport.standards.steel.design import design_steel
from calcreport.standards.steel.layout import BoltedPlate, lay_out_plate
from calcreport.standards.steel.materials import STEELS, Steel
from calcreport.standards.steel.pattern import DesignBasis, Pattern
from calcreport.standards.steel.plates import LoadedPlate, PlateAction
from calcreport.statics.fastener_group import share_shear
from calcreport.units import FORCE, LENGTH, MOMENT, Dimension, at_least, at_most

_AISC_EDITIONS = {"7-16": 2016, "7-22": 2022}  # by the edition of ASCE 7, as the IBC pairs them
_EXCLUDE_PLATE = Remedy("Say in exclude.plate how it is provided for.", ("exclude.plate",))
_HELD_AT_ITS_STEM = PlateAction(True, True, is_crosswise=True)  # so either sense bears toward an end
_NAMES = {"V_up": "shear", "V_tp": "transverse shear", "N_up": "tension", "M_up": "overturning"}
_ROUNDING = 0.002  # of a hole typed in decimals or millimeters


@dataclass(frozen=True)
class AnchorPlate:
    """A steel plate under the nuts. A dimension that is not given is None."""

    steel: Steel
    t: Value
    pattern: Pattern
    w: Value | None
    e: Value | None  # beyond the anchors, along the rows; an angle's toe
    c: Value | None  # beside the rows; if None, they are centered
    length: Value | None
    shape: str | None  # None unless its bending can be checked
    b: Value | None

    @property
    def outline(self) -> Outline:
        """Its sides around the anchors. With no length, a tee is symmetrical, and an angle ends at its other leg."""
        e, c, w, length = (magnitude_of(each) for each in (self.e, self.c, self.w, self.length))
        along, across = (self.pattern.holes.extent(axis) for axis in (X, Y))
        other_end = length - along - e if length and e else e if self.shape != "angle" else None
        if self.shape == "angle" and self.b and other_end is None:
            other_end = self.b.magnitude + self.t.magnitude / 2
        if length and not e:
            e = other_end = (length - along) / 2
        c = c or (w and (w - across) / 2)
        return Outline(X, Y, e, other_end, c, w - across - c if w and c is not None else None, w, length)

    @property
    def reach(self) -> list[float]:
        """How far it runs beyond the anchors, at each end of the rows."""
        return [math.inf if each is None else max(each, 0) for each in (self.outline.end, self.outline.other_end)]


def read_plate(calc: AnchorCalc, layout: AnchorLayout) -> AnchorPlate | None:
    if not calc.has_plate:
        return None
    keys = calc.side
    if keys.material not in STEELS:
        advice = 'Give a steel, such as "A36". For wood on concrete, use type = "bolt".'
        if keys.material:
            raise keys.refusal(Plate.material, "must be steel, under an anchor with no wood.", advice, id="unsupported")
        raise keys.omission(Plate.material, advice)
    t, pattern = keys.read(Plate.thickness.required()), Pattern(calc.layout.rows, calc.layout.per_row)
    pattern = pattern._replace(s=layout.s, g=layout.s_r, stagger=layout.stagger)
    e, c = (each if isinstance(each, Value) else None for each in (keys.end_distance, keys.edge_distance))
    if keys.typed(Plate.end_distance) == "far":
        raise keys.refusal(Plate.end_distance, '"far" is for concrete.', "Give a length.")
    shape = keys.shape if keys.shape and bending.is_covered(keys.shape, t, pattern.n, pattern.stagger) else None
    b = keys.read(Plate.bending_arm.required()) if keys.shape else None
    if shape and not keys.width:
        raise keys.omission(Plate.width, "Give the plate's width across the rows, for its bending.")
    if shape == "angle" and not e:
        raise keys.omission(Plate.end_distance, "Give the distance from the anchors to the toe, which it levers on.")
    return AnchorPlate(STEELS[keys.material], t, pattern, keys.width, e, c, keys.length, shape, b)


def with_leverage(work: Worksheet, layout: AnchorLayout, plate: AnchorPlate | None) -> AnchorLayout:
    """Return the layout with the factor by which an angle's toe increases the anchors' pull."""
    if not (plate and plate.shape == "angle" and plate.b and plate.e):
        return layout
    return replace(layout, leverage=bending.leverage(work, plate.b, plate.e, side_toward(layout, X), "concrete"))


def read_hole(work: Worksheet, calc: AnchorCalc, layout: AnchorLayout, is_sheared: bool) -> Value:
    """Return the hole in the attachment. State a condition if it is too large for the anchors to share a shear."""
    D, given = calc.fastener.diameter, calc.fastener.hole_diameter
    work.follow(EDITIONS[_basis(calc).edition])
    with work.printing_if_used():
        D_h = given or holes.standard_hole(work, D)
    if not at_least(D_h.magnitude, D.magnitude):
        raise calc.fastener.refusal(type(calc.fastener).hole_diameter, "is smaller than the anchor.", id="conflict")
    is_oversize = not at_most(D_h.magnitude, D.magnitude + (1 / 8 if at_least(D.magnitude, 1) else 1 / 16) + _ROUNDING)
    if is_oversize and is_sheared and layout.pattern.count > 1:
        finding = "In oversize holes the anchors may not share the shear, as they are taken to."
        work.condition(finding, *D_h.keys, id="anchor_oversize_holes", advice="Use standard holes or welded washers.")
    if given or calc.has_plate or (is_sheared and layout.pattern.count > 1):
        work.specify(subjects.HOLES, f"{work.callout(D_h)} in diameter, in the attachment")
    return D_h


def check_plate(
    work: Worksheet, calc: AnchorCalc, plate: AnchorPlate, layout: AnchorLayout, D_h: Value, loads: Sequence[AnchorLoad]
) -> None:
    """Check the plate's holes, its bearing under shear and its bending under tension."""
    D, basis = calc.fastener.diameter, _basis(calc)
    outline = plate.outline
    if any(size is not None and at_most(size, D_h.magnitude / 2) for _, size in outline.sides.values()):
        keys = keys_of([plate.w, plate.e, plate.c, plate.length, D_h]) | layout.keys
        finding = "The distances put a hole outside the plate."
        work.fail("Anchors within the plate", finding, GEOMETRY, id="within_member.side", keys=keys)
        return
    if _excludes(work, calc, AnchorExclusions.plate, "Steel plate"):
        return
    work.heading("Steel: the plate")
    if calc.seismic.as_given(type(calc.seismic).overstrength_on) != "joint":
        loads = [_without_overstrength(load) for load in loads]
    sheared, pulled = [load for load in loads if load.shear], [load for load in loads if load.is_pulled]
    keys = frozenset(calc.side.paths(Plate.material))
    _check_in_its_plane(work, plate, basis, D, D_h, sheared, tuple(keys))
    if loads and not pulled:
        return
    if _excludes(work, calc, AnchorExclusions.plate_bending, "Plate bending"):
        return
    if plate.shape and plate.b and plate.w:
        sizes = plate.t, plate.b, plate.w, plate.pattern, D, D_h, plate.c
        bent = bending.BentPlate(plate.shape, plate.steel, *sizes, keys=(*keys, calc.side.dotted(Plate.shape)))
        bending.check_bending(work, basis, bent, [_pull(work, layout, load) for load in pulled])
    elif pulled:
        finding = "Bending, prying and pull-over of the plate under tension are not checked."
        advice = "Give side.shape and side.bending_arm, or say in exclude.plate_bending how it is provided for."
        work.condition(finding, "side.shape", "exclude.plate_bending", id="plate_bending_out_of_plane", advice=advice)


def _basis(calc: AnchorCalc) -> DesignBasis:
    return DesignBasis("LRFD", _AISC_EDITIONS[calc.as_given(AnchorCalc.asce) or "7-16"])


def _excludes(work: Worksheet, calc: AnchorCalc, key: Key[str | None], name: str) -> bool:
    if reason := calc.exclude.read(key):
        work.exclude(name, reason, AISC.at("J4"), id=key.name, keys=calc.exclude.paths(key))
    return bool(reason)


def _without_overstrength(load: AnchorLoad) -> AnchorLoad:
    V, N, V_t, M, M_o = (force._replace(Omega_0=None) for force in (load.V, load.N, load.V_t, load.M, load.M_o))
    return load._replace(V=V, N=N, V_t=V_t, M=M, M_o=M_o)


def _check_in_its_plane(
    work: Worksheet,
    plate: AnchorPlate,
    basis: DesignBasis,
    D: Value,
    D_h: Value,
    loads: Sequence[AnchorLoad],
    keys: tuple[str, ...],
) -> None:
    """Check the plate's distances, and its strengths under the shear."""
    bolted = BoltedPlate(
        plate.steel,
        plate.t,
        plate.pattern,
        D,
        D_h,
        w=plate.w,
        length=plate.length,
        e=plate.e,
        c=plate.c,
        bears_both_ways=True,
        end_keys=("side.end_distance",),
        keys=keys,
    )
    lacks_width = Remedy(ask_for(["side.width"]), ("side.width",))
    remedies = {"plate_too_thin": _EXCLUDE_PLATE, "plate_not_fully_checked": lacks_width}
    if laid_out := lay_out_plate(work, bolted, basis, bool(loads), remedies):
        steel_loads = [_shear(work, plate, load) for load in loads]
        design_steel(work, basis, steel_loads, LoadedPlate(laid_out, _HELD_AT_ITS_STEM))
        work.note(Topic.NOT_CHECKED, "Whatever is attached to the plate.")


def _shear(work: Worksheet, plate: AnchorPlate, load: AnchorLoad) -> SteelLoad:
    along, across = _cell(work, "V_up", load.V, FORCE), _cell(work, "V_tp", load.V_t, FORCE)
    peak = None
    if load.M.total:
        forces = [Vector(load.V.total, sign * load.V_t.total) for sign in (1, -1)]
        shares = (each for force in forces for each in share_shear(plate.pattern.holes, force, load.M.total))
        peak = work.cell("v", max(each.force.length for each in shares), FORCE, STATICS, load.keys)
    return SteelLoad(load.name, along, load.V.total < 0, across, peak_shear=peak, write=_writer(load))


def _pull(work: Worksheet, layout: AnchorLayout, load: AnchorLoad) -> bending.PlatePull:
    U, M_o = _cell(work, "N_up", load.N, FORCE) if load.N.total > 0 else None, _cell(work, "M_up", load.M_o, MOMENT)
    pivot = layout.pivot_for(load.M_o.total) if M_o else None
    z = work.cell("z", pivot.arm, LENGTH, GEOMETRY, ["layout.lever_arm"]) if pivot else None
    return bending.PlatePull(load.name, U, M_o, z, _writer(load))


def _cell(work: Worksheet, symbol: str, force: Force, dimension: Dimension) -> Value | None:
    return work.cell(symbol, abs(force.total), dimension, STATICS, force.keys) if force.total else None


def _writer(load: AnchorLoad) -> Callable[[Worksheet, Value], Value]:
    """Return a function that prints one of a case's forces on the plate, once."""

    def write(work: Worksheet, force: Value) -> Value:
        def adopt() -> Value:
            label = f"Factored {_NAMES[force.symbol]} on the plate"
            return work.adopt(
                force.symbol, force.magnitude, force.dimension, label, load.source, f"{load.name}.", force.keys
            )

        return work.once((load.name, force.symbol, force.magnitude), adopt) if force.symbol in _NAMES else force

    return write
