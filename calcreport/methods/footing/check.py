"""A footing's calculation, in the order of its sheet."""

from calcreport.engine.sources import GEOMETRY, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.footing import soil
from calcreport.methods.footing.concrete import check_concrete
from calcreport.methods.footing.description import describe, describe_soil
from calcreport.methods.footing.keys import FootingCalc, FootingKeys, PostKeys, SoilKeys
from calcreport.methods.footing.loads import combine_loads
from calcreport.methods.footing.shape import read_shape
from calcreport.standards.aci_318.footings.sections import MOMENT, ROUND_AREA, SQUARE_AREA, Pad
from calcreport.standards.ibc.footings import ALLOWABLE_BEARING, flag_narrow_footing


def check_footing(calc: FootingCalc, work: Worksheet) -> None:
    shape = read_shape(calc)
    _ask_for_missing_inputs(work, calc)
    if not shape:
        combine_loads(work, calc, None)
        return
    describe(work, calc, shape)
    flag_narrow_footing(work, shape.B)

    work.heading("Soil pressure")
    A = work.solve(ROUND_AREA if shape.is_round else SQUARE_AREA, B=shape.B)
    G = soil.own_weight(work, calc.soil, A, shape.t, calc.footing.unit_weight)
    q_a = soil.allowable_pressure(work, calc.soil)
    describe_soil(work, calc.soil.cover, q_a)
    combinations = combine_loads(work, calc, G)
    if G:
        soil.check_pressure(work, combinations.service, A, G, q_a)
        soil.check_uplift(work, combinations.service)

    if shape.c and (f_c := calc.footing.compressive_strength):
        pad = Pad(shape.B, shape.is_round, A, shape.t, shape.c)
        check_concrete(work, calc, shape, pad, f_c, combinations.strength)


def _ask_for_missing_inputs(work: Worksheet, calc: FootingCalc) -> None:
    footing, post, ground = calc.footing, calc.post, calc.soil

    def ask(name: str, id: str, source: Source, given: dict[str | tuple[str, ...], object]) -> None:
        if missing := [keys for keys, value in given.items() if not value]:
            work.not_checked(name, "", source, work.loaded, id=id, keys=missing, in_working=False)

    plan = tuple(footing.paths(FootingKeys.width, FootingKeys.diameter))
    ask(
        "Size of the footing",
        "size",
        GEOMETRY,
        {plan: footing.width or footing.diameter, footing.dotted(FootingKeys.thickness): footing.thickness},
    )
    ask(
        "Soil pressure",
        "soil_pressure",
        ALLOWABLE_BEARING,
        {
            tuple(ground.paths(SoilKeys.bearing, SoilKeys.classification)): ground.bearing or ground.classification,
            ground.dotted(SoilKeys.unit_weight): not ground.cover or ground.unit_weight,
        },
    )
    ask(
        "Concrete",
        "concrete",
        MOMENT.source,
        {
            footing.dotted(FootingKeys.compressive_strength): footing.compressive_strength,
            post.dotted(PostKeys.width): post.width,
        },
    )
