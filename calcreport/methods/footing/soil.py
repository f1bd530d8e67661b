"""The soil pressure under a footing and its resistance to uplift, by the ASD combinations."""

from collections.abc import Sequence

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.meaning import CAPACITY, DEMAND, Meaning, Role
from calcreport.engine.sources import STATICS, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.loads import Combination
from calcreport.methods.footing.keys import SoilKeys
from calcreport.methods.footing.loads import AXIAL, WEIGHT, list_others, solve_part
from calcreport.standards.asce_7.editions import ASCE
from calcreport.standards.ibc.footings import ALLOWABLE_BEARING, presumptive_bearing
from calcreport.units import FORCE, POUND, PSF

_WEIGHT_ALONE = Rule(
    "R165", "Only dead load and the soil directly above resist uplift, with no friction and no further safety factor."
)
_UPLIFT = ASCE.at("2.4").inferred(_WEIGHT_ALONE)
_DEAD = ("D", "Ev")

OWN_WEIGHT = Formula(
    "G = A*(gamma_c*t + gamma_s*h_s)",
    "Weight of the footing and soil",
    STATICS,
    shown_in=POUND,
)
BARE_WEIGHT = Formula("G = A*gamma_c*t", "Weight of the footing", STATICS, shown_in=POUND)
PRESSURE = Formula("q = (P + G)/A", "Gross soil pressure", STATICS, optional={"P": 0}, shown_in=PSF)
ALLOWABLE_LOAD = Formula("P_allow = q_a*A - G", "Allowable load on the post, for the soil", STATICS, shown_in=POUND)
UPLIFT = Formula("T = -P", "Uplift", STATICS)
RESISTANCE = Formula("T_r = P + G", "Resistance to uplift", _UPLIFT)


def own_weight(work: Worksheet, soil: SoilKeys, A: Value, t: Value, gamma_c: Value) -> Value | None:
    """Return the weight of the footing and the soil on it, or None if the soil's unit weight is missing."""
    if not soil.cover:
        G = work.solve(BARE_WEIGHT, A=A, gamma_c=gamma_c, t=t)
    elif soil.unit_weight:
        G = work.solve(OWN_WEIGHT, A=A, gamma_c=gamma_c, t=t, gamma_s=soil.unit_weight, h_s=soil.cover)
    else:
        return None
    return work.result("weight", G, Meaning(Role.DEMAND, kind="D"))


def allowable_pressure(work: Worksheet, soil: SoilKeys) -> Value | None:
    if not soil.classification:
        return soil.bearing
    reason, keys = f"For {soil.classification.replace('-', ' ')}.", [soil.dotted(SoilKeys.classification)]
    return work.tabulated(presumptive_bearing(soil.classification), soil.bearing, reason, keys)


def check_pressure(work: Worksheet, combinations: Sequence[Combination], A: Value, G: Value, q_a: Value | None) -> None:
    if q_a:
        with work.printing_if_used():
            allowable = work.solve(ALLOWABLE_LOAD, q_a=q_a, A=A, G=G)
        work.result("allowable_load", allowable, CAPACITY, "" if work.loaded else "Allowable load, for the soil")
    worst = max(combinations, key=_gross, default=None)
    if not worst or _gross(worst) <= 0:
        return
    list_others(work, combinations, worst, "The load on the soil", _gross)
    P = solve_part(work, worst, AXIAL, "P_a", "Post load")
    q = work.solve(PRESSURE, P=P, G=solve_part(work, worst, WEIGHT.name, "G_a", WEIGHT.label), A=A)
    work.result("soil_pressure", q, DEMAND, "Soil pressure")
    if q_a:
        work.check("Soil pressure", q, q_a, ALLOWABLE_BEARING, worst.name, id="soil_pressure")


def check_uplift(work: Worksheet, combinations: Sequence[Combination]) -> None:
    lifting = [each for each in combinations if _uplift(each) > 0]
    if not lifting:
        return
    worst = max(lifting, key=lambda each: _uplift(each) / (_gross(each) + _uplift(each)))
    work.heading(f"Uplift: {worst.name}")
    holding = _holding(worst)
    P_t = solve_part(work, worst, AXIAL, "P_t", "Lifting load", worst.effects.keys() - holding)
    T = work.solve(UPLIFT, P=P_t)
    P_r = solve_part(work, worst, AXIAL, "P_r", "Resisting post load", holding) if holding else None
    G_r = solve_part(work, worst, WEIGHT.name, "G_r", "Resisting weight")
    assert G_r
    T_r = work.solve(RESISTANCE, P=P_r, G=G_r) if P_r else G_r
    work.result("uplift", T, DEMAND)
    work.result("uplift_resistance", T_r, CAPACITY)
    work.check("Uplift", T, T_r, _UPLIFT, worst.name, id="uplift")
    work.rely_on(_UPLIFT)
    work.note(Topic.ASSUMPTION, "The dead load and soil that resist uplift are permanent, and above the water table.")
    if (net := -min(each.totals.get(AXIAL, 0) for each in lifting)) > 0:
        work.specify("Post", f"Anchor it to the footing for a net uplift of {work.rounded(net, FORCE)} (ASD)")
        work.note(Topic.NOT_CHECKED, "Bending of the footing under uplift.")


def _gross(combination: Combination) -> float:
    return sum(combination.totals.values())


def _post_load(combination: Combination, symbols: Sequence[str]) -> float:
    effects = ((name, combination.effects[name]) for name in symbols if name in combination.effects)
    factors = combination.equation.factors
    return sum(
        factors[name] * effect.components[AXIAL].magnitude for name, effect in effects if AXIAL in effect.components
    )


def _holding(combination: Combination) -> tuple[str, ...]:
    """Return the symbols of the post's loads that count as resistance. Dead load that acts upward is uplift."""
    return _DEAD if _post_load(combination, _DEAD) > 0 else ()


def _uplift(combination: Combination) -> float:
    return -_post_load(combination, [name for name in combination.effects if name not in _holding(combination)])
