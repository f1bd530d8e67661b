"""The concrete of a footing, by the strength combinations: reinforced if its bars count, and otherwise plain."""

from collections.abc import Sequence

from calcreport.engine.calculation import Value
from calcreport.engine.prose import listed
from calcreport.engine.worksheet import Worksheet
from calcreport.loads import Combination
from calcreport.methods.common.loading.keys import SeismicKeys
from calcreport.methods.footing.keys import FootingCalc, FootingKeys
from calcreport.methods.footing.loads import AXIAL, list_others, solve_part
from calcreport.methods.footing.shape import Shape
from calcreport.standards.aci_318.footings import detailing
from calcreport.standards.aci_318.footings.plain import check_plain
from calcreport.standards.aci_318.footings.reinforced import check_reinforced
from calcreport.standards.aci_318.footings.sections import NET_PRESSURE, Pad
from calcreport.standards.aci_318.footings.strength import FactoredLoad, check_concrete_strength
from calcreport.standards.ibc.footings import check_long_overhang
from calcreport.units import PCF, at_least, at_most

_NORMAL_WEIGHT = 135 * PCF.size  # the minimum


def check_concrete(
    work: Worksheet, calc: FootingCalc, shape: Shape, pad: Pad, f_c: Value, combinations: Sequence[Combination]
) -> None:
    check_concrete_strength(work, f_c)
    _flag_lightweight(work, calc.footing.unit_weight)
    mat = _counted_bars(work, calc.footing, shape, pad, f_c)
    work.heading("Reinforced concrete" if mat else "Plain concrete")
    load = _factored_load(work, combinations, pad.A)
    if mat:
        check_reinforced(work, pad, mat, f_c, load, calc.footing.size_effect)
        return
    check_plain(work, pad, f_c, load)
    if not at_most(pad.overhang_length, pad.t.magnitude):
        keys = [calc.seismic.dotted(SeismicKeys.category), calc.footing.dotted(FootingKeys.dwelling)]
        check_long_overhang(work, pad.overhang(work), pad.t, calc.seismic.category, calc.footing.dwelling, keys)


def _counted_bars(work: Worksheet, footing: FootingKeys, shape: Shape, pad: Pad, f_c: Value) -> detailing.Mat | None:
    if not (shape.bars and shape.cover):
        return None
    if not shape.is_round:
        work.heading("Bars")
    mat = detailing.detail(work, pad, shape.bars, footing.dotted(FootingKeys.bars), shape.cover, f_c)
    work.rely_on(detailing.TERMS)
    if mat.shortfalls:
        work.premise("Footing", f"The bars are not counted, since {listed(mat.shortfalls)}. It is checked as plain.")
        return None
    spacing, depth = work.length(detailing.maximum_spacing(pad)), work.length(detailing.MINIMUM_DEPTH)
    work.remark(
        f"The bars count: they have the minimum area and cover, are at most {spacing} apart and at least {depth} deep, "
        "and develop beyond the post's face."
    )
    return mat


def _factored_load(work: Worksheet, combinations: Sequence[Combination], A: Value) -> FactoredLoad:
    def axial(combination: Combination) -> float:
        return combination.totals.get(AXIAL, 0)

    worst = max(combinations, key=axial, default=None)
    if not worst or axial(worst) <= 0:
        return FactoredLoad()
    list_others(work, combinations, worst, "The post load", axial)
    P_u = solve_part(work, worst, AXIAL, "P_u", "Factored post load")
    return FactoredLoad(P_u, work.solve(NET_PRESSURE, P_u=P_u, A=A), worst.name)


def _flag_lightweight(work: Worksheet, unit_weight: Value) -> None:
    if not at_least(unit_weight.magnitude, _NORMAL_WEIGHT):
        finding = "At this unit weight the concrete is lightweight, but its strengths are those of normal weight."
        work.condition(finding, *unit_weight.keys, id="lightweight_concrete", advice="Use normal-weight concrete.")
