"""A report as the JSON that `check --json` prints."""

import json
from typing import Any

from calcreport.engine.calculation import Calculation, Check, Comparison, Input, Status, Step, Topic, Value
from calcreport.engine.meaning import Meaning, Role
from calcreport.engine.reactions import Reaction, TakenReaction
from calcreport.engine.sources import Basis, Rule, Source
from calcreport.engine.substitution import make_value
from calcreport.report import Report
from calcreport.units import FORCE, LENGTH, TEMPERATURE, Dimension, System, scale_of, written_unit

FORMAT = 1

Json = dict[str, Any]


def results_json(report: Report) -> bytes:
    return joined_json(report.status, [calcs_json(report)])


def calcs_json(report: Report) -> bytes:
    """Return the entries of `calcs` without brackets, so that slices of a spec can be written apart and joined."""
    return json.dumps(report_json(report)["calcs"], allow_nan=False, check_circular=False)[1:-1].encode()


def joined_json(status: Status, shares: list[bytes]) -> bytes:
    return b'{"format": %d, "status": "%b", "calcs": [%b]}\n' % (FORMAT, status.value.encode(), b", ".join(shares))


def report_json(report: Report) -> Json:
    return {"format": FORMAT, "status": report.status.value, "calcs": [calc_json(c) for c in report.calculations]}


def verdict_json(calculation: Calculation) -> Json:
    identity = calculation.identity
    return {
        "id": identity.id,
        "title": identity.title,
        "type": identity.type,
        "method": identity.method,
        "status": calculation.status.value,
        "utilization": calculation.utilization,
        "conditions": conditions_json(calculation),
    }


def conditions_json(calculation: Calculation) -> list[Json]:
    return [{"id": each.id, "text": each.text, "keys": list(each.keys)} for each in calculation.conditions]


def calc_json(calculation: Calculation) -> Json:
    governing, last_printed = calculation.governing, len(calculation.printed_steps)
    return {
        **verdict_json(calculation),
        "governing": governing.name if governing else None,
        "provisional": calculation.provisional,
        "situation": calculation.situation,
        "results": _results(calculation),
        "inputs": [_input(entry, calculation.system) for entry in calculation.inputs],
        "unused": [entry.key for entry in calculation.unused],
        "reactions": {
            "given": [_reaction(reaction, calculation.system) for reaction in calculation.reactions],
            "taken": [_taken(taken) for taken in calculation.taken],
        },
        "steps": [_step(step, step.number <= last_printed) for step in calculation.steps],
        "checks": [_check(check, calculation.system) for check in calculation.checks],
        "notes": {topic.value: [note.text for note in calculation.notes_on(topic)] for topic in Topic},
        "rules": [_rule(rule) for rule in calculation.rules],
        "comparison": _comparison(calculation.comparison) if calculation.comparison else None,
    }


def _reaction(reaction: Reaction, system: System) -> Json:
    def quantity(magnitude: float, dimension: Dimension) -> Json:
        return _quantity(make_value("", magnitude, dimension, system, Basis.INPUT))

    loads = [
        {"kind": part.kind, **quantity(part.force, FORCE), "case": part.case or None}
        | {"reverses": part.reverses, "permanent": part.kind in ("D", "H") and part.is_permanent}
        for part in reaction.parts
    ]
    return {
        "support": reaction.support,
        "loads": loads,
        "uplift": quantity(reaction.uplift, FORCE),
        "spacing": quantity(reaction.spacing, LENGTH) if reaction.spacing else None,
        "asce": reaction.asce,
        "can_be_taken": not reaction.combined_case,
    }


def _taken(taken: TakenReaction) -> Json:
    return {
        "key": taken.key,
        "calc": taken.calc,
        "support": taken.support,
        "times": taken.times,
        "line_load": taken.is_line_load,
    }


def _comparison(comparison: Comparison) -> Json:
    other, rated = comparison.calculation, comparison.calculation if comparison.rated else None
    results = {name: each | {"basis": other.basis_of(name)} for name, each in _results(other).items()} if other else {}
    return {
        "method": comparison.identity.method,
        "caveat": comparison.identity.caveat,
        "status": rated.status.value if rated else None,
        "utilization": rated.utilization if rated else None,
        "provisional": bool(other and other.provisional),
        "results": results,
        "remarks": comparison.messages,
    }


def _results(calculation: Calculation) -> dict[str, Json]:
    return {
        name: _quantity(value) | _shown_in(value, calculation.system) | _meaning(calculation.meanings[name])
        for name, value in calculation.results.items()
    }


def _meaning(meaning: Meaning) -> Json:
    return {
        "role": meaning.role.value,
        "combined": None if meaning.role is Role.UNKNOWN else meaning.is_combined,
        "reference": meaning.is_reference,
        "design": meaning.design or None,
        "duration_factor": meaning.duration,
    }


def _quantity(value: Value) -> Json:
    return {"value": value.number, "unit": value.unit}


def _shown_in(value: Value | None, system: System) -> Json:
    """Return the unit that the sheet shows a value in, with its size in the report's unit, if the two differ."""
    if not (value and (unit := value.shown_unit)) or unit.dimension == TEMPERATURE:
        return {}
    return {"shown_in": {"unit": written_unit(unit.name), "size": scale_of(unit, system)}}


def _source(source: Source) -> Json:
    return {"document": source.document.name, "locator": source.locator}


def _rule(rule: Rule) -> Json:
    return {"id": rule.id, "text": rule.text, "citation": rule.citation, "version": rule.version}


def _rule_ids(source: Source | None) -> list[str]:
    return [rule.id for rule in source.rules] if source and source.rules else []


def _input(entry: Input, system: System) -> Json:
    described: Json = {"key": entry.key, "label": entry.label, "typed": entry.typed}
    if value := entry.value:
        described.update(symbol=value.symbol, value=value.number, unit=value.unit)
    if entry.link:
        described |= {"from": entry.link.calc} | _shown_in(entry.value, system)
    described["basis"] = str(entry.source.basis if entry.source else Basis.INPUT)
    described["rules"] = _rule_ids(entry.source)
    return described


def _step(step: Step, is_printed: bool) -> Json:
    line, working = step.native or step.value, step.working
    return {
        "number": step.number,
        "symbol": line.symbol,
        "label": step.label,
        "formula": working.formula if working else None,
        "substituted": working.substituted if working else None,
        "printed": line.text,
        "value": line.number,
        "unit": line.unit,
        "converted": _quantity(step.value) if step.native else None,
        "reason": step.reason,
        "basis": str(step.source.basis),
        "rules": _rule_ids(step.source),
        "source": _source(step.source),
        "is_printed": is_printed,
    }


def _check(check: Check, system: System) -> Json:
    return {
        "id": check.id,
        "name": check.name,
        "load": check.case or None,
        "kind": "limit" if check.is_limit else "strength",
        "status": str(check.status),
        "demand": check.demand.number if check.demand else None,
        "capacity": check.capacity.number if check.capacity else None,
        "unit": check.capacity.unit if check.capacity else None,
        **_shown_in(check.capacity, system),
        "utilization": check.utilization,
        "message": check.message,
        "keys": list(check.keys),
        "rules": _rule_ids(check.source),
        "source": _source(check.source),
    }
