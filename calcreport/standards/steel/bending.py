"""Bending of a tee or an angle whose fasteners are pulled, with prying and leverage.

AISC 360 F11.1 (flexure) and B4.3b (net width of a hole), and the Manual's Part 9 (prying).
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from calcreport.engine.calculation import Topic, Value, keys_of
from calcreport.engine.formula import Formula
from calcreport.engine.governing import govern
from calcreport.engine.meaning import CAPACITY, NEITHER
from calcreport.engine.sources import GEOMETRY, STATICS, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.standards import subjects
from calcreport.standards.aisc_360 import EDITIONS, flexure
from calcreport.standards.aisc_360.plates import NET_HOLE, net_hole
from calcreport.standards.limit_states import Capacity, unless_one
from calcreport.standards.steel.materials import Steel, is_sheet
from calcreport.standards.steel.pattern import DesignBasis, Pattern
from calcreport.units import LENGTH, POUND_INCH, at_least

LINES = {"tee": 2, "angle": 1}  # the fasteners in each row, by shape

_CANTILEVER = flexure.FLATWISE.source.inferred(
    Rule(
        "R240",
        "A pulled plate is a cantilever from its stem to the fasteners, with no clamping under their heads. Each "
        "fastener bends a width that spreads at 45°, up to the plate's edge or halfway to the next row.",
    )
)
_TOE = flexure.NO_PRYING.source.inferred(
    Rule(
        "R241",
        "A lone angle levers on its toe, however thick it is. The toe is taken no farther from the fastener than "
        "1.25 times the bending arm, as in prying.",
    )
)
LEVERAGE = Formula("k_q = 1 + b/min(a, 1.25*b)", "Leverage on the toe", _TOE)
_WIDTH, _NET = "Width that one fastener bends", {"d_n": 0}
ONE_ROW = Formula("p_b = min(c, b) + min(w - c, b) - d_n", _WIDTH, _CANTILEVER, optional=_NET)
OUTER_ROW = Formula("p_b = min(c, b) + min(g/2, b) - d_n", _WIDTH, _CANTILEVER, optional=_NET)
INNER_ROW = Formula("p_b = min(g, 2*b) - d_n", _WIDTH, _CANTILEVER, optional=_NET)
PULL = Formula(
    "T_b = U/(n_r*n) + abs(M_o)/(n_r*z)",
    "Pull that bends the plate, one fastener",
    STATICS,
    optional={"U": 0, "M_o": 0, "z": 1, "n_r": 1, "n": 1},
)
AT_THE_FASTENER = Formula("M_f = T*b", "Moment in the plate", _CANTILEVER, shown_in=POUND_INCH)
AT_THE_PIVOT = Formula(
    "M_z = abs(M_o)*(z - s + b)/z", "Moment on the pivot's side", STATICS, optional={"s": 0}, shown_in=POUND_INCH
)
NET_WIDTH = Formula("w_b = w - n_r*d_n", "Net width of the angle", NET_HOLE.source, optional={"n_r": 1})
WHOLE_JOINT = Formula(
    "P_pl = n_r*n*M_n/b", "Plate bending, as a pull on the joint", _CANTILEVER, optional={"n_r": 1, "n": 1}
)
_WHOLE_WIDTH = flexure.FLATWISE.named("M_plz", "Plate bending strength, whole width")
_PRYING_SPREAD = 1.75  # times the bending arm, on each side of a fastener


@dataclass(frozen=True)
class BentPlate:
    """A plate that is pulled between two lines of fasteners (a tee), or beside one (an angle).

    The bend runs across the rows. `is_covered` must be true of it, and a pattern of several rows needs their spacing.
    """

    shape: str  # a key of LINES
    steel: Steel
    t: Value
    b: Value  # from a fastener to the stem's face, or to the center of the angle's other leg
    w: Value  # across the rows; for straps, their total
    pattern: Pattern
    D: Value
    D_h: Value
    c: Value | None = None  # from an outer row to its side of the plate; if None, the rows are centered
    is_one_per_row: bool = False  # each row has a strap of its own
    keys: tuple[str, ...] = ()  # the caller's keys that chose the steel and the shape


class PlatePull(NamedTuple):
    """One load case on the whole pattern, at the level of the design basis, before any leverage."""

    name: str
    U: Value | None = None  # along the fasteners' axes
    M_o: Value | None = None  # overturning, which the last fastener of each row takes
    z: Value | None = None  # from the pivot to those fasteners; needed with M_o
    write: Callable[[Worksheet, Value], Value] | None = None  # prints the step behind U or M_o


def is_covered(shape: str, t: Value, per_row: Value, stagger: Value | None = None) -> bool:
    """Return whether the model applies: plate rather than sheet, with the shape's lines of fasteners, unstaggered."""
    return per_row.magnitude == LINES[shape] and not stagger and not is_sheet(t)


def leverage(work: Worksheet, b: Value, a: Value, to_side: Value | None, support: str) -> Value:
    """Calculate the factor on the pull of an angle's fasteners.

    Its toe is `a` beyond them, and the side of the `support` that it bears on is `to_side` beyond them.
    """
    if to_side and overhangs(a.magnitude, to_side.magnitude):
        return work.solve(LEVERAGE, f"The toe overhangs the {support}, and levers on its side.", b=b, a=to_side)
    return work.solve(LEVERAGE, b=b, a=a)


def overhangs(a: float, to_side: float) -> bool:
    """Return whether a toe reaches past the side of its support. A hole outside the support fails another check."""
    return to_side > 0 and not at_least(to_side, a)


def check_bending(work: Worksheet, basis: DesignBasis, plate: BentPlate, pulls: Sequence[PlatePull]) -> list[Capacity]:
    """Check the governing case, and return the pull that the plate carries. With no loads, only publish that."""
    work.follow(EDITIONS[basis.edition])
    _specify(work, plate)
    if not _check_arm(work, plate):
        return []
    keys = (*plate.keys, *basis.keys)
    F_y = plate.steel.look_up_yield(work, keys)
    d_n = net_hole(work, plate.D_h) if plate.shape == "angle" else None
    formula, terms = _bent_width(work, plate, d_n)
    if formula(**terms) <= 0:
        finding = "The holes leave no steel to bend."
        work.fail("Plate bending", finding, GEOMETRY, id="plate_bending", keys=keys_of([plate.b, plate.w, plate.D_h]))
        return []
    M_n = flexure.flatwise(work, basis.design, F_y, work.solve(formula, **terms), plate.t)
    if pulls:
        outcome = govern(work, pulls, partial(_check_case, basis, plate, F_y, M_n, d_n))
        work.result("plate_thickness_min", outcome.governing.result[1], NEITHER)
        if plate.shape == "tee":
            T = max([outcome.governing.result[0], *(each.result[0] for each in outcome.trials)], key=_magnitude)
            work.result("prying_thickness", _no_prying(work, basis, plate, T, keys), NEITHER)
    if any(pull.M_o for pull in pulls):
        return []
    with work.printing_if_used(bool(pulls)):
        P = work.solve(WHOLE_JOINT, M_n=M_n, b=plate.b, **_counts(plate))
    return [Capacity("tension", "Plate bending", work.result("plate_bending", P, CAPACITY).magnitude)]


def _check_case(
    basis: DesignBasis, plate: BentPlate, F_y: Value, M_n: Value, d_n: Value | None, work: Worksheet, pull: PlatePull
) -> tuple[Value, Value]:
    """Check both sides of the stem. Return the pull on one fastener, and the thickness that the worse side needs."""
    U, M_o = (pull.write(work, each) if each and pull.write else each for each in (pull.U, pull.M_o))
    z, s = pull.z if M_o else None, plate.pattern.s if plate.shape == "tee" else None
    is_whole = not M_o and plate.pattern.fasteners == 1
    T = U if U and is_whole else work.solve(PULL, U=U, M_o=M_o, z=z, **_counts(plate))
    sides = [("Plate bending", "plate_bending", work.solve(AT_THE_FASTENER, T=T, b=plate.b), M_n)]
    if M_o and AT_THE_PIVOT(M_o=M_o, z=z, s=s, b=plate.b) > 0:
        w = work.solve(NET_WIDTH, w=plate.w, n_r=unless_one(plate.pattern.n_r), d_n=d_n) if d_n else plate.w
        M_z = work.solve(AT_THE_PIVOT, M_o=M_o, z=z, s=s, b=plate.b)
        strength = flexure.flatwise(work, basis.design, F_y, w, plate.t, _WHOLE_WIDTH)
        sides.append(("Plate bending, pivot's side", "plate_bending_at_pivot", M_z, strength))
    worse = max(sides, key=lambda side: side[2].magnitude / side[3].magnitude)
    t_min = work.solve(flexure.THICKNESS, t=plate.t, M=worse[2], M_n=worse[3])
    for name, id, M, strength in sides:
        work.check(name, M, strength, flexure.FLATWISE.source, pull.name, id=id, in_working=id == worse[1])
    return T, t_min


def _counts(plate: BentPlate) -> dict[str, Value | None]:
    return {"n_r": unless_one(plate.pattern.n_r), "n": unless_one(plate.pattern.n)}


def _strip(plate: BentPlate) -> tuple[int, float, float, float]:
    """Return the rows in one plate, their spacing, its width and its nearer side distance."""
    rows, w = int(plate.pattern.n_r.magnitude), plate.w.magnitude
    rows, w = (1, w / rows) if plate.is_one_per_row else (rows, w)
    g = plate.pattern.g.magnitude if plate.pattern.g and rows > 1 else 0
    beside = w - (rows - 1) * g
    return rows, g, w, min(plate.c.magnitude, beside - plate.c.magnitude) if plate.c else beside / 2


def _bent_width(work: Worksheet, plate: BentPlate, d_n: Value | None) -> tuple[Formula, dict[str, Value | None]]:
    """Return the formula and terms of the narrowest width that any one fastener bends."""
    rows, _, width, side = _strip(plate)
    keys = keys_of([plate.w, plate.c, plate.pattern.g, plate.pattern.n_r])
    terms = {"c": work.cell("c_p", side, LENGTH, GEOMETRY, keys), "b": plate.b, "d_n": d_n}
    if rows == 1:
        w = work.cell("w_p", width, LENGTH, GEOMETRY, keys) if plate.is_one_per_row else plate.w
        return ONE_ROW, terms | {"w": w}
    options = [(OUTER_ROW, terms | {"g": plate.pattern.g})]
    options += [(INNER_ROW, {"g": plate.pattern.g, "b": plate.b, "d_n": d_n})] * (rows > 2)
    return min(options, key=lambda option: option[0](**option[1]))


def _no_prying(work: Worksheet, basis: DesignBasis, plate: BentPlate, T: Value, keys: Sequence[str]) -> Value:
    rows, g, w, c = _strip(plate)
    reach = _PRYING_SPREAD * plate.b.magnitude
    outer = min(c, reach) + min(g / 2 if rows > 1 else w - c, reach)
    width = min(outer, g) if rows > 2 else outer
    p = work.cell("p_q", width, LENGTH, GEOMETRY, keys_of([plate.w, plate.c, plate.b, plate.pattern.g]))
    terms = {"T": T, "b": plate.b, "D": plate.D, "p": p, "F_u": plate.steel.look_up_tensile(work, keys)}
    reason = "The width spreads 1.75 arms each way. A plate that passes as a cantilever is thicker, and does not pry."
    return work.solve(flexure.NO_PRYING, reason, **terms, **flexure.FLEXURE.for_design(work, basis.design))


def _check_arm(work: Worksheet, plate: BentPlate) -> bool:
    """Return whether the stem or leg fits beside the holes. If it does not, a check fails."""
    b, s = plate.b, plate.pattern.s
    clear = (plate.D_h.magnitude + plate.t.magnitude * (plate.shape == "angle")) / 2
    if not at_least(b.magnitude, clear):
        finding = f"The {'stem' if plate.shape == 'tee' else 'other leg'} would cover the holes."
    elif plate.shape == "tee" and s and not at_least(s.magnitude, 2 * b.magnitude):
        finding = "Two bending arms are longer than the spacing, which leaves no room for a stem midway."
    else:
        return True
    work.fail("Bending arm", finding, GEOMETRY, id="bending_arm", keys=keys_of([b, s, plate.D_h]))
    return False


def _specify(work: Worksheet, plate: BentPlate) -> None:
    b = work.callout(plate.b)
    if plate.shape == "tee":
        text = f"Stem or post midway between the lines of fasteners, its face within {b} of each"
        text += f", and reaching to within {b} of the outer rows" * (plate.pattern.n_r.magnitude > 1)
    else:
        text = f"Fasteners no more than {b} from the center of the angle's other leg"
    work.specify(subjects.STEEL, text)
    toe = ", bearing under the toe" * (plate.shape == "angle")
    work.note(Topic.NOT_CHECKED, f"Pull-over of the heads{toe}, and the plate's welds and stiffeners.")


def _magnitude(value: Value) -> float:
    return value.magnitude
