"""The properties and form factors of a cross section of any shape."""

from collections.abc import Callable
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.figures.member import Profile


class Properties(NamedTuple):
    I: Value
    c: Value
    # Calculates the allowable end reaction from a shear stress. It is deferred so that its steps print under shear.
    allowable_shear: Callable[[Value], Value]


class Section(NamedTuple):
    profile: Profile
    properties: Properties | None  # None while a size is missing
    F_u: Value  # the form factor at rupture
    F_E: Value  # the form factor at the proportional limit
    height: Value | None = None  # of a rectangle, the only shape that the two-beam rules cover
    square_side: Value | None = None  # of the square timber that a circle or a diamond is as strong as
