"""The drawing of a bolted joint."""

from calcreport.engine.worksheet import Worksheet
from calcreport.figures import joint as figures
from calcreport.figures.fitting import Fitting, Shank
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.common.historic_joints import drawn_member, drawn_pattern
from calcreport.methods.naca_296.facing import TESTED
from calcreport.methods.naca_296.joint import Joint, Loading
from calcreport.methods.naca_296.keys import BoltedFitting


def joint_figure(work: Worksheet, joint: Joint, lateral: bool, axial: bool) -> figures.Joint | Fitting:
    built, in_main = joint.keys.on(work.draft(), BoltedFitting), joint.wood is joint.keys.main
    plain = figures.Joint(
        figures.Bolt(joint.largest.magnitude),
        drawn_member(built.main, is_wood=in_main),
        drawn_member(built.side, is_wood=not in_main or not joint.has_steel_fitting),
        side_count=1 if joint.loading is Loading.ONE_END else 2,
        gap=magnitude_of(built.gap) or 0,
        pattern=drawn_pattern(built.layout, joint.per_row),
        lateral=lateral,
        axial=axial,
    )
    facing = TESTED.get(built.main.facing or "") if in_main else None
    has_cross_bolts = bool(built.cross_bolts)
    if not (facing or has_cross_bolts or len(joint.bolts) > 1 or joint.bolts[0].wall):
        return plain
    shanks = tuple(
        Shank(bolt.D.magnitude, int(bolt.per_row.magnitude), bolt.wall.magnitude if bolt.wall else None)
        for bolt in joint.bolts
    )
    birch = (magnitude_of(built.main.facing_thickness) or 0) if facing else 0
    return Fitting(plain, shanks, has_cross_bolts, birch, facing.plywood if facing else 0)
