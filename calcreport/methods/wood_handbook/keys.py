"""The keys that the Handbook's method adds to a joint."""

from typing import Annotated

from pydantic import Field

from calcreport.engine.calculation import Value
from calcreport.keys.declaring import Inputs, Key, number, word
from calcreport.methods.common import fasteners, ranges
from calcreport.methods.common import keys as common
from calcreport.methods.common.historic_joints import SIDE_MEMBER, WOOD_MEMBER
from calcreport.spec.tables.fields import Count, Stress


def _basic_stress(symbol: str, direction: str) -> Key[Value | None]:
    label, meaning = (
        f"Basic stress {direction} the grain",
        f"The Handbook's basic bolt-bearing stress {direction} the grain",
    )
    return number(
        Stress,
        symbol,
        label,
        meaning,
        usual=ranges.WOOD_STRENGTH,
        marks_wood=True,
        harmless=True,
        depends_on=".species",
    )


def _bearing_class(direction: str, safest: int) -> Key[str]:
    takes, label = Annotated[Count, Field(le=safest)], f"Class {direction} the grain"
    return word(takes, label, f"{label}, 1 to {safest}", belongs_to="wood", harmless=True).by_default(safest)


class BasicStresses(Inputs):
    basic_parallel = _basic_stress("F_P_{}", "along")
    basic_perpendicular = _basic_stress("F_Q_{}", "across")
    class_parallel = _bearing_class("along", 3)
    class_perpendicular = _bearing_class("across", 4)


class Timber(BasicStresses, common.Member):
    """A member with the Handbook's basic stresses and classes."""


class BoltedJoint(common.CalcInputs, common.Comparable, common.Joint):
    fastener = common.Joint.fastener.of(fasteners.Bolt)
    main = common.Joint.main.of(Timber).taking(*WOOD_MEMBER, BasicStresses)
    side = common.Joint.side.of(Timber).taking(*WOOD_MEMBER, *SIDE_MEMBER, BasicStresses)
    layout = common.Joint.layout.taking(common.Pattern)
    service = common.Joint.service.taking()  # the basic stresses already include moisture
    load = common.Joint.load.taking(common.LoadCase, common.JointLoad.lateral, common.JointLoad.reverses)
