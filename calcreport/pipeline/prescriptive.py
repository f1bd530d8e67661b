"""Where a code's table and a calculated method meet: advice to try the table, and a comparison with it."""

from dataclasses import replace

from calcreport.engine.calculation import Calculation, Status
from calcreport.errors import sentences
from calcreport.methods.common.method import Method
from calcreport.methods.registry import methods_for
from calcreport.spec.tables.calc import Calc


def with_table_suggested(calculation: Calculation, calc: Calc, method: Method) -> Calculation:
    """Return a failed calculation with advice on its governing check, if a table of the same type may apply."""
    if calculation.status is not Status.FAIL or method.prescriptive:
        return calculation
    table = next((each.prescriptive for each in methods_for(method.type) if each.prescriptive), None)
    if not (table and (governing := calculation.governing) and (advice := table.suggest(calc))):
        return calculation
    advised = governing._replace(advice=sentences(governing.advice, advice))
    return replace(calculation, checks=tuple(advised if each is governing else each for each in calculation.checks))


def as_compared(calc: Calc, method: Method, other: Method) -> Calc:
    """Return the calc as `other` reads it in a comparison: with the keys that its own method's table implies."""
    if other.prescriptive or not method.prescriptive:
        return calc
    keys = method.prescriptive.implied_keys(calc)
    implied = type(calc).model_validate({"id": calc.id, "type": calc.type, "method": other.name} | keys)
    filled = {}
    for name in keys:
        given, value = getattr(calc, name), getattr(implied, name)
        filled[name] = (*(given or ()), *value) if isinstance(keys[name], list) else given or value
    return calc.model_copy(update=filled)
