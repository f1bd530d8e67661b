"""What a job's other files offer its forms: the firm's products, and the givens of templates."""

from contextlib import suppress
from typing import Any

from calcreport.engine.symbols import spelled
from calcreport.errors import SpecError
from calcreport.methods.registry import vocabulary
from calcreport.spec.document import Table
from calcreport.spec.loading import load_table
from calcreport.spec.products import read_products
from calcreport.spec.source import SpecSource
from calcreport.spec.templates import template_model

Json = dict[str, Any]


def products(source: SpecSource, firm: object) -> list[Json]:
    """Return each product in the firm's file, with the `tables` that it can fill and the `keys` that it gives.

    A file that cannot be read offers none; the preview says why.
    """
    if firm and isinstance(firm, str):
        with suppress(SpecError):
            found = read_products(source, firm, vocabulary().calc).values()
            return [{"name": each.name, "tables": list(each.tables), "keys": list(each.values)} for each in found]
    return []


class Templates:
    """The givens of the templates that a job's calcs name. Each file is read once."""

    def __init__(self, source: SpecSource) -> None:
        self._source = source
        self._steps: dict[str, tuple[Any, ...]] = {}

    def givens_of(self, calc: Table) -> list[Json]:
        """Return each given's `name` as the calc spells it, its `label`, and the template's own `value`, if any."""
        template, own = calc.get("template"), calc.get("givens")
        if not (template and isinstance(template, str)):
            return []
        spellings = {spelled(name): name for name in own} if isinstance(own, dict) else {}
        givens = []
        for step in self._read(template):
            if step.given:
                name, _, value = (part.strip() for part in step.given.partition("="))
                givens.append({"name": spellings.get(spelled(name), name), "label": step.label or "", "value": value})
        return givens

    def _read(self, name: str) -> tuple[Any, ...]:
        if name not in self._steps:
            self._steps[name] = ()
            with suppress(SpecError):
                model = template_model(vocabulary().calc_model)
                template: Any = load_table(model, name, self._source.read(name, "template"))
                self._steps[name] = template.step
        return self._steps[name]
