"""A calc's verdict, as the page shows it."""

from calcreport.engine.calculation import Calculation, Status
from calcreport.engine.digits import utilization_text
from calcreport.engine.worksheet import in_words
from calcreport.results import Json, verdict_json
from calcreport.service.jobs.wording import pieces
from calcreport.sizing.shortfall import check_name, shortfall


def page_verdict(calculation: Calculation) -> Json:
    ratio, governing = calculation.utilization, calculation.governing
    capacities = [f"{label}: {in_words(calculation.results[name])}" for name, label in calculation.headlines.items()]
    return {
        **verdict_json(calculation),
        "verdict": calculation.verdict,
        "tone": "conditional" if calculation.is_conditional else calculation.status.value,
        "restsOn": [
            {"name": "Condition", "message": text, "pieces": pieces(text)}
            for text, _ in calculation.conditions
            if calculation.status is not Status.FAIL
        ],
        "printed": "" if ratio is None else utilization_text(ratio, ratio <= 1),
        "headline": check_name(governing) if governing else next(iter(capacities), ""),
        "failed": _unmet(calculation, Status.FAIL),
        "incomplete": _unmet(calculation, Status.INCOMPLETE),
    }


def _unmet(calculation: Calculation, status: Status) -> list[Json]:
    told = dict.fromkeys(
        (check_name(check), shortfall(check)) for check in calculation.checks if check.status is status
    )
    return [{"name": name, "message": message, "pieces": pieces(message)} for name, message in told]
