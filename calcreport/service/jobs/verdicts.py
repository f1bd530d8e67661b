"""A calc's verdict, as the page shows it."""

from collections.abc import Sequence

from calcreport.engine.calculation import Calculation, Status
from calcreport.engine.digits import utilization_text
from calcreport.engine.prose import in_words
from calcreport.figures.joint import Joint
from calcreport.results import Json, verdict_json
from calcreport.service.jobs.form_fields import FormFields
from calcreport.service.jobs.wording import pieces
from calcreport.sheet.load_path import forces_text
from calcreport.shortfall import check_name, shortfall
from calcreport.spec.quantities import KINDS


def page_verdict(calculation: Calculation, fields: FormFields) -> Json:
    ratio, governing = calculation.stated_utilization, calculation.governing
    capacities = [f"{label}: {in_words(calculation.results[name])}" for name, label in calculation.headlines.items()]
    return {
        **verdict_json(calculation),
        "verdict": calculation.verdict,
        "tone": "conditional" if calculation.is_conditional else calculation.status.value,
        "restsOn": [
            _finding("Condition", each.text, each.keys, fields)
            for each in calculation.conditions
            if calculation.status is not Status.FAIL
        ],
        "printed": "" if ratio is None else utilization_text(ratio, ratio <= 1),
        "headline": check_name(governing) if governing else next(iter(capacities), ""),
        "failed": _unmet(calculation, Status.FAIL, fields),
        "incomplete": _unmet(calculation, Status.INCOMPLETE, fields),
        "roles": _roles(calculation.figure),
        "taken": {each.key: each.default for each in calculation.inputs if each.default},
        "links": _links(calculation) if calculation.identity.type == "custom" else [],
        "reactions": _reactions(calculation),
        "takes": [{"reaction": each.calc, "support": each.support} for each in calculation.taken],
    }


def _reactions(calculation: Calculation) -> list[Json]:
    """Describe the reactions that another calc can take, each with the load entry that takes it."""
    name, has_several = calculation.identity.id, len(calculation.reactions) > 1
    return [
        {
            "text": name + f", support {each.support}" * has_several,
            "entry": {"reaction": name} | ({"support": each.support} if has_several else {}),
            "value": forces_text(each, calculation.system),
            "repeats": bool(each.spacing),
            "lifts": each.uplift > 0,
        }
        for each in calculation.reactions
        if not each.combined_case
    ]


def _roles(figure: object) -> dict[str, str]:
    roles = figure.roles if isinstance(figure, Joint) else {}
    return {table: role.capitalize() for table, role in roles.items()}


def _links(calculation: Calculation) -> list[Json]:
    return [
        {
            "text": f"{name} from {calculation.identity.id}",
            "quantity": KINDS[value.dimension][0],
            "value": in_words(value),
        }
        for name, value in calculation.results.items()
        if value.dimension in KINDS
    ]


def _unmet(calculation: Calculation, status: Status, fields: FormFields) -> list[Json]:
    """Describe the checks that have this status, without repeats. An incomplete one lists the fields that it needs."""
    checks = {(check_name(check), shortfall(check)): check for check in calculation.checks if check.status is status}
    return [
        _finding(name, message, check.keys, fields)
        | {"needs": fields.links(check.keys) if status is Status.INCOMPLETE else []}
        for (name, message), check in checks.items()
    ]


def _finding(name: str, message: str, keys: Sequence[str], fields: FormFields) -> Json:
    """Describe a check or a condition, with the other `fields` that would change it besides those that it names."""
    runs = pieces(message, keys, fields)
    named = {run.get("key") for run in runs}
    others = [link for link in fields.to_change(keys) if link["key"] not in named]
    return {"name": name, "message": message, "pieces": runs, "fields": others}
