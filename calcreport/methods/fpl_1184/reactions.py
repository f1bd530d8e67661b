"""FPL R1184, shear rules 1 to 3 and Eq. 7: a load case's end reaction, for the check of horizontal shear."""

from collections.abc import Sequence
from typing import Any, Literal

from calcreport.engine.calculation import Value, keys_of
from calcreport.engine.formula import Formula
from calcreport.engine.sources import GEOMETRY, STATICS, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.fpl_1184.sources import PRECISE_SHEAR, TWO_BEAM_SHEAR
from calcreport.methods.fpl_1184.span_loads import PointLoad, SpanLoad
from calcreport.methods.fpl_1184.two_beam import REACTION, TwoBeamSpan
from calcreport.units import FORCE, at_least, at_most, same

End = Literal["left", "right"]

FROM_THE_RIGHT = Formula("x = L - a", "From the right support", GEOMETRY)
_OPTIONAL_LOADS = {"w": 0, "W": 0}
ORDINARY = {
    "left": Formula(
        "V_ord = w*L/2 + sum(P*(L - a)/L) + W", "Reaction with no reduction", STATICS, optional=_OPTIONAL_LOADS
    ),
    "right": Formula("V_ord = w*L/2 + sum(P*a/L) + W", "Reaction with no reduction", STATICS, optional=_OPTIONAL_LOADS),
}
_REDUCED_LABEL = "Reaction without the loads within a depth of a support"
RECOMMENDED = {
    "left": Formula(
        "V_3h = w*(L - 2*h)/2 + sum(P*(L - a)/L) + W*(L - 3*h)/L",
        _REDUCED_LABEL,
        TWO_BEAM_SHEAR,
        optional=_OPTIONAL_LOADS,
    ),
    "right": Formula(
        "V_3h = w*(L - 2*h)/2 + sum(P*a/L) + W*(L - 3*h)/L", _REDUCED_LABEL, TWO_BEAM_SHEAR, optional=_OPTIONAL_LOADS
    ),
}
PRECISE = Formula(
    "V_ex = w*(L - 2*h)/2 + sum(R)", "Reaction with the concentrated loads by Eq. 7", PRECISE_SHEAR, optional={"w": 0}
)
LESSER = Formula("V = min(V_3h, V_ex)", "Reaction for the check", PRECISE_SHEAR)


def design_reaction(
    work: Worksheet, load: SpanLoad, L: Value, span: TwoBeamSpan | None, x: Value | None
) -> tuple[Value, Source]:
    """Return the reaction to check and the rule that gave it. `x` is a moving load's critical position."""
    ordinary = _ordinary(work, load, L)
    if span is None:
        return ordinary, STATICS
    if not (load.points or load.moving):
        return _recommended(work, load, span), TWO_BEAM_SHEAR
    if load.moving and not span.takes_load_at_3h:
        return _precise(work, load, span, x), PRECISE_SHEAR
    V_3h, V_ex = _recommended(work, load, span), _precise(work, load, span, x)
    V = work.solve(LESSER, "A timber that does not qualify by rule 2 may do so by Eq. 7.", V_3h=V_3h, V_ex=V_ex)
    return V, TWO_BEAM_SHEAR if at_most(V_3h.magnitude, V_ex.magnitude) else PRECISE_SHEAR


def _ordinary(work: Worksheet, load: SpanLoad, L: Value) -> Value:
    arguments = _arguments(load, load.points, L=L)
    formula, reason = _governing_end(ORDINARY, arguments)
    reason += " The moving load is next to the support." if load.moving else ""
    return work.solve(formula, reason.strip(), **arguments)


def _recommended(work: Worksheet, load: SpanLoad, span: TwoBeamSpan) -> Value:
    L, h = span
    # A load at exactly one depth is counted, which is the conservative reading of "within".
    counted = [
        point
        for point in load.points
        if at_least(point.a.magnitude, h.magnitude) and at_most(point.a.magnitude + h.magnitude, L.magnitude)
    ]
    if not (load.uniform or counted or load.moving):
        keys = keys_of([L, h, *(point.a for point in load.points)])
        return work.adopt(
            "V_3h", 0, FORCE, _REDUCED_LABEL, TWO_BEAM_SHEAR, "Every load is within a depth of a support.", keys
        )
    arguments = _arguments(load, counted, L=L, h=h)
    formula, reason = _governing_end(RECOMMENDED, arguments)
    if left_out := len(load.points) - len(counted):
        reason += f" {left_out} point load{'s are' if left_out > 1 else ' is'} left out."
    reason += " The moving load is three depths from the support." if load.moving else ""
    return work.solve(formula.named("V_3h" if load.moving else "V_h"), reason.strip(), **arguments)


def _precise(work: Worksheet, load: SpanLoad, span: TwoBeamSpan, x: Value | None) -> Value:
    L, h = span

    def share(point: PointLoad, end: End) -> float:
        distance = point.a.magnitude if end == "left" else L.magnitude - point.a.magnitude
        return REACTION(P=point.P.magnitude, L=L.magnitude, x=distance, h=h.magnitude)

    left, right = (sum(share(point, end) for point in load.points) for end in ("left", "right"))
    end: End = "left" if at_most(right, left) else "right"
    shares = []
    for number, (P, a) in enumerate(load.points, 1):
        distance = a if end == "left" else work.solve(FROM_THE_RIGHT.named(f"x_{number}"), L=L, a=a)
        formula = REACTION.named(f"R_{number}_prime", "Reaction to be used for a point load")
        shares.append(work.solve(formula, P=P, L=L, x=distance, h=h))
    if load.moving and x:
        formula = REACTION.named("R_W_prime", "Reaction to be used for the moving load")
        shares.append(work.solve(formula, P=load.moving, L=L, x=x, h=h))
    reason = f"At the {end} support, which governs." if load.points else ""
    return work.solve(PRECISE, reason, w=load.uniform, L=L, h=h, R=shares)


def _arguments(load: SpanLoad, points: Sequence[PointLoad], **sizes: Value) -> dict[str, Any]:
    return {"w": load.uniform, "W": load.moving, "P": [P for P, _ in points], "a": [a for _, a in points], **sizes}


def _governing_end(formulas: dict[str, Formula], arguments: dict[str, Any]) -> tuple[Formula, str]:
    """Return the formula for the support with the larger reaction, and a sentence naming it if the two differ."""
    left, right = formulas["left"](**arguments), formulas["right"](**arguments)
    end = "left" if at_most(right, left) else "right"
    return formulas[end], "" if same(left, right) else f"At the {end} support, which governs."
