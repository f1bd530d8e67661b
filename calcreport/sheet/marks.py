"""Hyperlinks, reference marks and revision bars for one calc."""

import re
from collections.abc import Iterable
from functools import cached_property

from markupsafe import Markup

from calcreport.engine.calculation import Calculation, Check, Grid, Link
from calcreport.engine.sources import Rule
from calcreport.sheet.notation import split_link
from calcreport.sheet.options import Changes


def anchor(calculation: Calculation) -> str:
    """Return the calc's HTML id. It depends only on the calc's id, so moving the calc does not change its pages."""
    return _anchor(calculation.identity.id)


def _anchor(calc_id: str) -> str:
    return "calc-" + re.sub(r"[^A-Za-z0-9]", lambda found: f"_{ord(found[0]):x}_", calc_id)


def linked(link: Link) -> Markup:
    conversion = f" / {link.divisor:.3g}" if link.divisor != 1 else ""
    symbol, rest = split_link(link.typed)  # an underline would strike the symbol's subscript
    return Markup('{}<a class="from" href="#{}">{}</a>{}').format(symbol, _anchor(link.calc), rest, conversion)


def rule_marks(rules: Iterable[Rule]) -> Markup:
    """Return a reference mark for each rule, linked to its entry in the basis of calculation."""
    mark = Markup(' <a class="rule" href="#rule-{0}">[{0}]</a>')
    return Markup().join(map(mark.format, dict.fromkeys(rule.id for rule in rules)))


class Marks:
    def __init__(self, calculation: Calculation, changes: Changes | None, has_steps: bool, has_tooltips: bool) -> None:
        self._calculation, self._has_steps, self._has_tooltips = calculation, has_steps, has_tooltips
        self.anchor = anchor(calculation)
        self.is_revised = changes is not None
        # A new calc has one bar down its whole length.
        is_new = bool(changes and changes.added)
        self.changes = changes if changes and not is_new else Changes(calculation.identity.id, added=is_new)

    @cached_property
    def _origins(self) -> dict[str, str]:
        """The name of each printed step or input, by its `Value.origin`."""
        inputs = {entry.value.origin: "an input" for entry in self._calculation.inputs if entry.value}
        steps = {
            step.value.origin: f"step {step.number}" for step in self._calculation.printed_steps if self._has_steps
        }
        return inputs | steps

    def link(self, html: str, origin: str) -> Markup:
        """Link `html` to the step or input that a value came from, if that is printed."""
        if not origin or origin not in self._origins:
            return Markup(html)
        tip = f' title="{self._origins[origin]}"' if self._has_tooltips else ""
        return Markup(f'<a href="#{self.anchor}-{origin}"{tip}>{html}</a>')

    @cached_property
    def taken(self) -> dict[str, Link]:
        """The links to other calcs' results, by the `Value.origin` of the input that takes each."""
        return {entry.value.origin: entry.link for entry in self._calculation.inputs if entry.link and entry.value}

    def is_changed(self, *checks: Check) -> bool:
        # Records store changed checks by name, and both sides of this match come from one release.
        return any((check.name, check.case) in self.changes.checks for check in checks)

    def is_redrawn(self, figure: object) -> bool:
        return any(each is figure and at in self.changes.figures for at, each in enumerate(self._calculation.figures))

    def changed_rows(self, table: Grid) -> set[int]:
        """Return the numbers of a table's changed rows, from 1. Row 0 is its caption."""
        positions = [at for at, each in enumerate(self._calculation.tables) if each is table]
        return {row for at, row in self.changes.rows if at in positions}

    @property
    def removed_inputs(self) -> list[str]:
        """The changed keys that are no longer printed, and so cannot have a revision bar."""
        printed = {entry.key for entry in (*self._calculation.inputs, *self._calculation.unused)}
        in_body = ("title", "type", "method", "step", "template", "givens", "notes", "sketch")
        return [key for key in self.changes.inputs if key not in printed and not key.startswith(in_body)]

    @property
    def has_changed_results(self) -> bool:
        calc = self._calculation
        return any(calc.results[name].symbol in self.changes.steps for name in calc.headlines)

    def has_changed(self, *keys: str) -> bool:
        """Return whether any input under these keys has changed."""
        return any(key.startswith(keys) for key in self.changes.inputs)
