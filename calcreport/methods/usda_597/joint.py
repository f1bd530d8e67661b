"""Reading a lag-screwed joint. The bulletin calls the side member the "cleat" and the main member the "block"."""

from collections.abc import Sequence
from dataclasses import dataclass

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import refusal
from calcreport.figures import joint as figures
from calcreport.geometry.vectors import X
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.common import keys as common
from calcreport.methods.common.fasteners import Screw
from calcreport.methods.common.historic_joints import joint_geometry, refuse_overlapping_holes, refuse_own_statics
from calcreport.methods.common.keys import JointLoad, made_of
from calcreport.methods.common.situation import (
    assume_along_the_grain,
    fastener_callout,
    flag_unchecked_steel,
    list_for_the_drawings,
    state_the_joint,
)
from calcreport.methods.usda_597.keys import MemberKeys, ScrewedJoint
from calcreport.methods.usda_597.sources import STANDARD_SIZES
from calcreport.methods.usda_597.woods import Wood, read_wood, specific_gravity
from calcreport.units import at_most

COUNT = Formula("n_t = n_r*n", "Screws in the joint", GEOMETRY)


@dataclass(frozen=True)
class Joint:
    keys: ScrewedJoint
    screw: Screw
    block: Wood
    cleat: Wood | None  # None for a metal cleat
    G: Value | None
    t_m: Value | None
    t_s: Value
    gap: Value | None
    p: Value
    end_grain: bool
    moisture: str
    count: Value
    loads: Sequence[JointLoad]

    @property
    def has_lateral_load(self) -> bool:
        return any(load.shear for load in self.loads)

    @property
    def has_withdrawal_load(self) -> bool:
        return any(load.pull for load in self.loads)

    @property
    def lateral_applies(self) -> bool:
        """Whether the lateral strength matters: a load is lateral, or the calc has no load and gives capacities."""
        return self.has_lateral_load or not self.loads

    @property
    def withdrawal_applies(self) -> bool:
        """Whether the withdrawal strength matters: a load pulls, or the calc has no load and gives capacities."""
        return self.has_withdrawal_load or not self.loads


def read_joint(calc: ScrewedJoint, work: Worksheet) -> Joint:
    built, main, side = calc.on(work.draft(), common.Joint), calc.main, calc.side
    refuse_own_statics(built)
    _refuse_unsupported_members(built)
    on_wood = side.material is None
    work.heading("The screw and the joint")
    screw = calc.fastener.dimensions(work, STANDARD_SIZES, STANDARD_SIZES if on_wood else None)
    block, t_m = read_wood(main), None if main.breadth_of_the_end() else main.thickness
    end_grain = main.read(MemberKeys.grain.by_default("side")) == "end"
    cleat, t_s = read_wood(side) if on_wood else None, side.read(MemberKeys.thickness.required())
    side.show(MemberKeys.count)
    p = screw.length_in_main(work, t_s, calc.gap)
    if at_most(p.magnitude, screw.E.magnitude):
        finding = f"{in_words(screw.L)} puts no full thread in the main member."
        raise refusal("fastener.length", finding, "Use a longer screw.", id="out_of_range")
    G = specific_gravity(work, block)
    rows, per_row = calc.layout.rows, calc.layout.per_row
    count = work.solve(COUNT, n_r=rows, n=per_row) if rows.magnitude > 1 else per_row.depending_on(*rows.keys)
    joint = Joint(
        calc, screw, block, cleat, G, t_m, t_s, calc.gap, p, end_grain, calc.service.moisture, count, calc.load
    )
    for load in calc.load:
        load.require_a_force()
    refuse_overlapping_holes(built, screw.D.magnitude, per_row.magnitude)
    geometry = joint_geometry(built, per_row.magnitude, ["main", "side"] if on_wood else ["main"])
    work.figure = figures.Joint(screw.figure, geometry, (X,) if joint.lateral_applies else (), joint.withdrawal_applies)
    woods, is_sheared = [built.main, built.side] if on_wood else [built.main], joint.lateral_applies
    state_the_joint(work, built, woods, 1, is_sheared)
    if is_sheared:
        assume_along_the_grain(work, woods)
    list_for_the_drawings(work, built, fastener_callout(work, "lag screw", screw.D.magnitude, screw.L.magnitude))
    if not on_wood:
        flag_unchecked_steel(work, "metal cleat")
    return joint


def _refuse_unsupported_members(built: common.Joint) -> None:
    side = built.side
    if built.main.material:
        raise refusal(
            "main.material",
            "A lag screw's point must be in wood.",
            "Give main.species instead.",
            keys=["main.species"],
            id="unsupported",
        )
    if made_of(side.material) in ("concrete", "panel"):
        raise refusal(
            "side.material",
            "The bulletin covers wood and metal cleats only.",
            "Give a species or a steel.",
            keys=["side.species"],
            id="unsupported",
        )
    if side.material and (side.species or side.specific_gravity):
        raise side.two_materials_error()
    if (magnitude_of(side.count) or 1) > 1:
        raise refusal(
            "side.count",
            "A lag screw holds one side member.",
            "Give 1, or check each side as its own calc.",
            id="unsupported",
        )
    if side.grain == "end":
        raise refusal(
            "side.grain",
            "The bulletin has no rule for a screw along the grain of the cleat.",
            'Give "side".',
            id="unsupported",
        )
