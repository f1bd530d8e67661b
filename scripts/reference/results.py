"""The page of results by type, from the calcs that ship with the program."""

import re
from collections import defaultdict

from calcreport.engine.calculation import Calculation
from scripts.reference.calculations import calculations
from scripts.reference.markdown import page, section, table

_OPENING = """\
A result can be [linked](../how-to/write-your-own-calc.md#link-a-value) into another calc, and is in the
[JSON](json.md).

These are the results that the starters, the samples and the published examples give, each with its label on the first
sheet that has it. `calcreport check --json` lists those of your own calc. A custom calc's results are its symbols."""


def results_page() -> str:
    rows: dict[str, dict[str, list[str]]] = defaultdict(dict)
    for calc in calculations():
        if not calc.is_custom:
            method = re.sub(r"^(nds|irc)-.*", lambda found: f"the {found[1].upper()}", calc.identity.method)
            found = rows[f"{calc.identity.type}, by {method}"]
            for name, value in calc.results.items():
                row = found.setdefault(name, [f"`{name}`", "", value.unit, calc.meanings[name].role.value])
                row[1] = row[1] or _label(calc, name)
    columns = ("Result", "Label", "Unit", "Role")
    sections = [section(name, table(columns, (row for _, row in sorted(rows[name].items())))) for name in sorted(rows)]
    return page("Results by type", _OPENING, *sections)


def _label(calc: Calculation, name: str) -> str:
    symbol = calc.results[name].symbol
    return calc.headlines.get(name) or next((step.label for step in calc.steps if step.value.symbol == symbol), "")
