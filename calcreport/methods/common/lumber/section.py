"""Reads a member's size into a nominal size, or into a glulam's laminations and the face that is loaded."""

from calcreport.methods.common.keys import Member
from calcreport.methods.common.lumber.woods import Wood
from calcreport.spec.stock import Lumber, lumber, nominal_of
from calcreport.standards.nds.lumber.section import ROUGH_SAWN, SIZE_TOLERANCE, Section, count_laminations
from calcreport.standards.nds.lumber.tables import NotTabulatedError, is_glulam

# The glulam values that are taken about the weak axis, by the face that is loaded.
_WEAK_AXIS = {
    "top or bottom face": ("shear", "modulus"),
    "side face": ("perpendicular", "modulus"),
    "weaker face": ("shear", "perpendicular", "modulus"),
}


def refuse_nominal_glulam(keys: Member, wood: Wood) -> None:
    typed = keys.as_given(Member.size)
    is_nominal = typed and lumber(typed).nominal
    if is_glulam(wood.grade) and is_nominal and any(map(keys.is_from_its_size, (Member.thickness, Member.width))):
        raise keys.refusal(
            Member.size,
            f'"{typed}" is a nominal size, and glulam has none.',
            'Give one such as "5 1/8 x 12", or thickness and width.',
            keys=keys.paths(Member.thickness, Member.width),
        )


def read_section(keys: Member, wood: Wood) -> Section:
    """Return the member's section, or raise `NotTabulatedError` if no design values apply to its size."""
    t, d = _sides(keys)
    if is_glulam(wood.grade):
        face = glulam_face(keys)
        depth = t if keys.as_given(Member.face) == "narrow" else d
        laminations = count_laminations(wood.species.name if wood.species else None, depth)
        if laminations < 2:
            raise NotTabulatedError("a glulam's values depend on its depth, which must be two laminations or more")
        return Section(laminations=laminations, weak_axis=_WEAK_AXIS[face], description=f"fastened in its {face}")
    if (typed := keys.as_given(Member.size)) and (size := lumber(typed)).nominal:
        if not _is_cut_from(size, t, d):
            raise NotTabulatedError(f'its thickness and width do not match a "{typed}", and ripped lumber is regraded')
        return Section(size.nominal, size.plies)
    if nominal := nominal_of((t, d)):
        return Section(nominal)
    raise NotTabulatedError("its grade's values depend on nominal size, and its thickness and width match none")


def needs_size(keys: Member, wood: Wood) -> bool:
    """Return whether sawn lumber has neither a `size` nor the sides of a nominal one."""
    return not (is_glulam(wood.grade) or keys.gives(Member.size) or nominal_of(_sides(keys)))


def glulam_face(keys: Member) -> str:
    """Return the name of the face of a glulam that the fasteners enter."""
    face, (t, d) = keys.as_given(Member.face), _sides(keys)
    if face == "narrow":
        return "top or bottom face"
    # If the member is thicker than it is wide and no face is given, either face may be meant.
    return "side face" if face or t <= d or not d else "weaker face"


def _sides(keys: Member) -> tuple[float, float]:
    t, d = (getattr(keys.as_given(side), "magnitude", 0.0) for side in (Member.thickness, Member.width))
    return t, d


def _is_cut_from(size: Lumber, t: float, d: float) -> bool:
    """Return whether the sides fit the size, allowing for a notch, rough sawing, or plies given as one thickness."""
    return any(
        -SIZE_TOLERANCE < d - wide < ROUGH_SAWN
        and (t < thick + ROUGH_SAWN or abs(t - round(t / thick) * thick) < SIZE_TOLERANCE)
        for thick, wide in (size.sides, size.sides[::-1])
    )
