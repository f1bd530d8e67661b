"""What a member's size says of its design values: its nominal size, or a glulam's laminations and face."""

from typing import NamedTuple

from calcreport.methods.common.grade_names import is_glulam
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.lumber.woods import Wood
from calcreport.spec.stock import Lumber, lumber, nominal_of

_ROUGH = 0.76  # the most by which full-sawn lumber exceeds its dressed size, in inches
_FINE = 0.07


class Section(NamedTuple):
    nominal: tuple[int, ...] = ()  # of one ply, the lesser side first
    plies: int = 1
    fault: str = ""  # why no values can be looked up
    face: str = ""  # of a glulam, as are the next two
    laminations: int = 0
    y_values: tuple[str, ...] = ()  # the kinds of strength that are taken about the weak axis


def read_section(keys: MemberKeys, wood: Wood) -> Section:
    t, d = (getattr(keys.as_given(side), "magnitude", 0.0) for side in (MemberKeys.thickness, MemberKeys.width))
    typed = keys.as_given(MemberKeys.size)
    size = lumber(typed) if typed else None
    if is_glulam(wood.grade):
        if size and size.nominal and any(map(keys.is_from_its_size, (MemberKeys.thickness, MemberKeys.width))):
            message = f'"{typed}" is a nominal size, and glulam has none. Give one such as "5 1/8 x 12"'
            raise keys.refusal(MemberKeys.size, f"{message}, or thickness and width.")
        return _of_glulam(keys, wood, t, d)
    if size and size.nominal:
        if _is_cut_from(size, t, d):
            return Section(size.nominal, size.plies)
        return Section(fault=f'its thickness and width are not those of a "{typed}", and ripped lumber is regraded')
    if nominal := nominal_of((t, d)):
        return Section(nominal)
    return Section(fault="its grade's values go by nominal size, and its thickness and width are not those of one")


def _is_cut_from(size: Lumber, t: float, d: float) -> bool:
    """A member may be notched at the joint, or be rough-sawn, or have its plies given as one thickness."""
    return any(
        -_FINE < d - wide < _ROUGH and (t < thick + _ROUGH or abs(t - round(t / thick) * thick) < _FINE)
        for thick, wide in (size.sides, size.sides[::-1])
    )


def _of_glulam(keys: MemberKeys, wood: Wood, t: float, d: float) -> Section:
    face = keys.as_given(MemberKeys.face)
    if face == "narrow":
        name, depth, y_values = "top or bottom face", t, ["shear"]
    elif face or t <= d or not d:
        name, depth, y_values = "side face", d, ["perpendicular"]
    else:  # it is thicker than it is wide, so either face may be meant
        name, depth, y_values = "weaker face", d, ["shear", "perpendicular"]
    thickness = 1.375 if wood.species and wood.species.name == "Southern Pine" else 1.5  # of one lamination
    laminations = int((depth + _FINE) / thickness)
    fault = "" if laminations > 1 else "a glulam's values go by its depth, which must be of two laminations or more"
    return Section(fault=fault, face=name, laminations=laminations, y_values=(*y_values, "modulus"))
