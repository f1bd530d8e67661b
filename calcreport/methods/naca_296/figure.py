"""The drawing of a bolted joint."""

from calcreport.engine.worksheet import Worksheet
from calcreport.figures import joint as figures
from calcreport.figures.fitting import Fitting, Shank
from calcreport.geometry.vectors import X
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.common import keys as common
from calcreport.methods.common.historic_joints import joint_geometry
from calcreport.methods.naca_296.facing import TESTED
from calcreport.methods.naca_296.joint import Joint, Loading
from calcreport.methods.naca_296.keys import BoltedFitting


def joint_figure(work: Worksheet, joint: Joint, lateral: bool, axial: bool) -> figures.Joint | Fitting:
    built, in_main = joint.keys.on(work.draft(), BoltedFitting), joint.wood is joint.keys.main
    woods = ["side"] if not in_main else ["main"] if joint.has_steel_fitting else ["main", "side"]
    side_count = 1 if joint.loading is Loading.ONE_END else 2
    geometry = joint_geometry(joint.keys.on(work.draft(), common.Joint), joint.per_row, woods, side_count)
    plain = figures.Joint(figures.Bolt(joint.largest.magnitude), geometry, (X,) if lateral else (), axial)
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
