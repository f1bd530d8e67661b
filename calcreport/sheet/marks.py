"""A calc's links, and its revision bars."""

import re
from functools import cached_property

from markupsafe import Markup

from calcreport.engine.calculation import Calculation, Check, Link
from calcreport.sheet.options import Changes


def anchor(calculation: Calculation) -> str:
    """The calc's id in HTML. It comes from the calc's own id alone, so moving the calc changes none of its pages."""
    return _anchor(calculation.identity.id)


def _anchor(calc_id: str) -> str:
    return "calc-" + re.sub(r"[^A-Za-z0-9]", lambda found: f"_{ord(found[0]):x}_", calc_id)


def linked(link: Link) -> Markup:
    return Markup('<a class="from" href="#{}">{}</a>').format(_anchor(link.calc), link.typed)


class Marks:
    def __init__(self, calculation: Calculation, changes: Changes | None, has_working: bool, has_tips: bool) -> None:
        self._calculation, self._has_working, self._has_tips = calculation, has_working, has_tips
        self.anchor = anchor(calculation)
        self.is_revised = changes is not None
        # A new calc has one bar down its whole length.
        is_new = bool(changes and changes.added)
        self.changes = changes if changes and not is_new else Changes(calculation.identity.id, added=is_new)

    @cached_property
    def _origins(self) -> dict[str, str]:
        """What each printed origin is called."""
        inputs = {entry.value.origin: "an input" for entry in self._calculation.inputs if entry.value}
        steps = {f"s{step.number}": f"step {step.number}" for step in self._calculation.steps if self._has_working}
        return inputs | steps

    def link(self, html: str, origin: str) -> Markup:
        """`html`, leading to the step or the input that a value came from, if that is printed."""
        if not origin or origin not in self._origins:
            return Markup(html)
        tip = f' title="{self._origins[origin]}"' if self._has_tips else ""
        return Markup(f'<a href="#{self.anchor}-{origin}"{tip}>{html}</a>')

    @cached_property
    def taken(self) -> dict[str, Link]:
        """The values that are other calcs' results, by their origins."""
        return {entry.value.origin: entry.link for entry in self._calculation.inputs if entry.link and entry.value}

    def is_changed(self, *checks: Check) -> bool:
        return any((check.name, check.case) in self.changes.checks for check in checks)

    @property
    def removed_inputs(self) -> list[str]:
        """Changed keys that have no line left to put a bar beside."""
        printed = {entry.key for entry in (*self._calculation.inputs, *self._calculation.unused)}
        in_working = ("step", "template", "givens", "notes", "sketch")
        return [key for key in self.changes.inputs if key not in printed and not key.startswith(in_working)]

    def has_changed(self, *keys: str) -> bool:
        """Whether any input under these keys has."""
        return any(key.startswith(keys) for key in self.changes.inputs)
