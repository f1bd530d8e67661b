"""A piece of hardware's calculation, in the order of its sheet."""

from collections.abc import Sequence

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.sources import SPEC
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.loading.design_basis import follow_nds
from calcreport.methods.common.loading.duration import time_factor
from calcreport.methods.common.loading.governing_case import check_cases
from calcreport.methods.common.ratings.keys import HardwareRatingKeys
from calcreport.methods.common.ratings.part import DIRECTIONS, RatedPart
from calcreport.methods.hardware.cases import COMPONENTS, HardwareCase, read_cases
from calcreport.methods.hardware.directions import Directions
from calcreport.methods.hardware.keys import HardwareKeys


def check_hardware(year: int, calc: HardwareKeys, work: Worksheet) -> None:
    follow_nds(work, calc, year)
    part = _read_part(calc)
    part.describe(work, is_either_way=True)
    cases = read_cases(work, calc, year)
    directions = Directions(work, part, calc.rating, cases)

    def check(sheet: Worksheet, case: HardwareCase, time: Value) -> None:
        loads = {}
        for direction, (component, rating) in directions.of(case).items():
            demand = case.size_of(sheet, component)
            capacity, meaning = part.capacity(sheet, rating, time, case.name)
            loads[direction] = demand, sheet.result(f"rated_{rating}", capacity, meaning)
        part.check(sheet, case.name, loads)

    if checked := _distinct(cases, directions):
        acting = [key.name for key in COMPONENTS if any(key.name in case.forces for case in checked)]
        check_cases(work, calc, checked, {name: name.capitalize() for name in acting}, check, is_brief=True)
        _specify_uplift(work, part, checked)
    else:
        if calc.load:
            keys = [f"{calc.rating.path}.{direction}" for direction in directions.unrated or ["vertical"]]
            finding = f"No load acts in a direction that {part.name} is rated for."
            work.incomplete(part.name, finding, SPEC.at("rating"), id="rated_load", keys=keys)
        _show_capacities(work, calc, part)
    work.note(Topic.NOT_CHECKED, "The members that the part joins, including splitting and tension across the grain.")


def _read_part(calc: HardwareKeys) -> RatedPart:
    keys = calc.rating
    if calc.product and keys.product:
        finding = "cannot be given with rating.product."
        raise calc.refusal(HardwareKeys.product, finding, "Keep one.", keys=["rating.product"], id="conflict")
    part = RatedPart(calc, keys, calc.service.moisture != "dry", calc.product)
    if not part.ratings:
        advice = 'Give a rated load, such as "900 lb", or name a product in the firm\'s file.'
        others = keys.paths(HardwareRatingKeys.uplift, HardwareRatingKeys.lateral, HardwareRatingKeys.withdrawal)
        raise keys.omission(HardwareRatingKeys.vertical, advice, keys=[*others, calc.dotted(HardwareKeys.product)])
    return part


def _distinct(cases: Sequence[HardwareCase], directions: Directions) -> list[HardwareCase]:
    """Return the cases that load the part, leaving out a combination that only mirrors another's lateral load."""
    found: dict[object, HardwareCase] = {}
    for case in cases:
        if loads := tuple((each, abs(case.signed(name))) for each, (name, _) in directions.of(case).items()):
            found.setdefault((loads, case.combination.equation if case.combination else id(case), case.duration), case)
    return list(found.values())


def _specify_uplift(work: Worksheet, part: RatedPart, cases: Sequence[HardwareCase]) -> None:
    if any(case.signed("vertical") < 0 for case in cases):
        work.specify("Hardware", "With every fastener that its uplift rating requires.")


def _show_capacities(work: Worksheet, calc: HardwareKeys, part: RatedPart) -> None:
    work.heading("Ratings at normal duration")
    time = time_factor(work, calc, None)
    for direction in part.ratings:
        capacity, meaning = part.capacity(work, direction, time)
        work.result(f"rated_{direction}", capacity, meaning, f"Rating, {DIRECTIONS[direction]}")
