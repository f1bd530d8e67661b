"""FPL R1184, Eqs. 7 and 8 and shear rules 1 to 3: the maximum moving load that a rectangular beam carries in shear."""

import math
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import sympy

from calcreport.engine.algebra.expression import algebraic
from calcreport.engine.calculation import Topic, Value
from calcreport.engine.charts import Axis, Chart, Curve, Mark
from calcreport.engine.formula import Formula
from calcreport.engine.meaning import CAPACITY, NEITHER
from calcreport.engine.prose import in_words
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.fpl_1184.sources import EQ_7, EQ_8, ORDINARY_SHEAR, R1184, TWO_BEAM_SHEAR
from calcreport.units import NUMBER, at_least, at_most

REACTION = Formula("R_prime = 10*P*(L - x)*(x/h)**2/(9*L*(2 + (x/h)**2))", "Reaction to be used", EQ_7)
CUBIC = Formula("E_left = Z**3 + 6*Z", "Left side of Eq. 8, with that root", EQ_8)
SPAN_TERM = Formula("E_right = 4*L/h", "Right side of Eq. 8, Z³ + 6Z = 4L/h", EQ_8)
CRITICAL_POSITION = Formula("x = Z*h", "Critical position of a moving load, from the support", EQ_8)

AT_THE_SUPPORT = Formula("W_ord = V_a", "Moving load in shear, next to the support", ORDINARY_SHEAR)
AT_THREE_DEPTHS = Formula("W_3h = V_a*L/(L - 3*h)", "Moving load in shear, at three depths", TWO_BEAM_SHEAR)
BY_EQ_7 = Formula("W_ex = V_a*9*L*(2 + (x/h)**2)/(10*(L - x)*(x/h)**2)", "Moving load in shear, by Eq. 7", EQ_7)

_SCOPE = R1184.at("text to Eq. 7")


class TwoBeamSpan(NamedTuple):
    """A rectangular beam that is long enough for two-beam action to reduce its end shear."""

    L: Value
    h: Value

    @property
    def takes_load_at_3h(self) -> bool:
        """Whether the span is at least six depths, so that a load three depths from a support is not past midspan."""
        return at_least(self.L.magnitude, 6 * self.h.magnitude)


def two_beam_span(work: Worksheet, L: Value | None, h: Value | None) -> TwoBeamSpan | None:
    if h is None:
        work.note(Topic.ASSUMPTION, "Two-beam action is for rectangular beams, so shear is not reduced.", _SCOPE)
    if h is None or L is None:
        return None
    if at_most(L.magnitude, 2 * h.magnitude):
        text = (
            "The span is no more than twice the depth, so every load is within a depth of a support. No reduction is "
            "taken for two-beam action, and beam theory itself is doubtful at these proportions."
        )
        work.note(Topic.WARNING, text, TWO_BEAM_SHEAR)
        return None
    return TwoBeamSpan(L, h)


@cache
def _root_of_eq_8() -> Callable[[float], float]:
    """Return Z as a function of Eq. 8's right side. The cubic is increasing, so it has one real root."""
    cubic, right = algebraic(CUBIC.expression.tree), sympy.Symbol("right", positive=True)
    (Z,) = cubic.free_symbols
    (root,) = [root for root in sympy.roots(cubic - right, Z) if not root.has(sympy.I)]
    function: Callable[[float], float] = sympy.lambdify(right, root, "math")
    return function


def critical_position(work: Worksheet, span: TwoBeamSpan) -> Value:
    """Solve Eq. 8 for the distance from the support at which Eq. 7 is at its maximum."""
    right = work.solve(SPAN_TERM, L=span.L, h=span.h)
    root = _root_of_eq_8()(right.magnitude)
    if not math.isclose(CUBIC(Z=root), right.magnitude, rel_tol=1e-9):
        raise ArithmeticError(f"{root} does not satisfy Eq. 8")
    Z = work.adopt("Z", root, NUMBER, "Root of Eq. 8", EQ_8, "Its one real root, solved in closed form.")
    work.solve(CUBIC, "It equals the right side.", Z=Z)
    return work.result("moving_load_position", work.solve(CRITICAL_POSITION, Z=Z, h=span.h), NEITHER)


def moving_load_at_the_support(work: Worksheet, V_a: Value) -> Value:
    return work.result("moving_load_ordinary", work.solve(AT_THE_SUPPORT, "No two-beam action.", V_a=V_a), CAPACITY)


def two_beam_moving_loads(work: Worksheet, span: TwoBeamSpan, x: Value, V_a: Value) -> list[Value]:
    """Return the allowable moving load in shear by rule 2, where that applies, and by rule 3."""
    L, h = span
    loads = []
    if span.takes_load_at_3h:
        loads.append(work.result("moving_load_3h", work.solve(AT_THREE_DEPTHS, V_a=V_a, L=L, h=h), CAPACITY))
    else:
        work.remark(
            "The span is under six depths, so a load at three depths is past midspan: Eq. 7 is used.", TWO_BEAM_SHEAR
        )
    loads.append(work.result("moving_load_exact", work.solve(BY_EQ_7, V_a=V_a, L=L, x=x, h=h), CAPACITY))
    work.show(_reaction_curve(span, x))
    return loads


def _reaction_curve(span: TwoBeamSpan, x: Value) -> Chart:
    L, h = span

    def point(place: float) -> tuple[float, float]:
        return place / L.magnitude * L.number, REACTION(P=1, L=L.magnitude, x=place, h=h.magnitude)

    # The points are closer together near the support, where the curve turns.
    curve = Curve(tuple(point(L.magnitude * (step / 40) ** 2) for step in range(41)))
    return Chart(
        title="Eq. 7; statics is dashed",
        source=EQ_7,
        x=Axis(f"Load's distance from the support, {L.unit}", 0, L.number),
        y=Axis("Share in the reaction", 0, 1.15),
        curves=(Curve(((0, 1), (L.number, 0)), weight="guide"), curve),
        marks=(Mark(point(x.magnitude), f"x = {in_words(x)}"),),
    )
