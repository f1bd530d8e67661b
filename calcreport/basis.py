"""The basis of calculation: each rule that a report rests on, and whether the firm has confirmed it."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from calcreport.engine.calculation import Calculation
from calcreport.engine.sources import Rule
from calcreport.spec.tables.project import Confirmation

_MAX_NAMED = 12


class ListedRule(NamedTuple):
    id: str
    text: str
    citations: str
    calcs: list[str]
    confirmed_calcs: list[str]  # those in which every use of the rule is confirmed
    confirmations: list[Confirmation]  # for those calcs
    open: list[Rule]  # the uses that are not confirmed

    @property
    def confirmation(self) -> str:
        """The sentence that says who confirmed the rule and when, or "" if nobody has."""
        if not self.confirmations:
            return ""
        signed = "; ".join(dict.fromkeys(f"{each.by}, {each.date}" for each in self.confirmations))
        return f"Confirmed by {signed}{f', for {named(self.confirmed_calcs)} only' if self.open else ''}."


def basis_of(calculations: Sequence[Calculation], confirmed: Mapping[str, Confirmation]) -> list[ListedRule]:
    """Return each rule of these calcs once, in order of id. `confirmed` is by `Rule.version`."""
    uses: dict[str, dict[str, list[Rule]]] = {}
    for calc in calculations:
        for rule in calc.rules:
            uses.setdefault(rule.id, {}).setdefault(calc.identity.id, []).append(rule)
    return [_listed(uses[id], confirmed) for id in sorted(uses, key=lambda id: (len(id), id))]


def _listed(by_calc: Mapping[str, list[Rule]], confirmed: Mapping[str, Confirmation]) -> ListedRule:
    uses = list(dict.fromkeys(rule for rules in by_calc.values() for rule in rules))
    found = {rule: confirmed[rule.version] for rule in uses if rule.version in confirmed}
    covered = [calc for calc, rules in by_calc.items() if all(rule in found for rule in rules)]
    return ListedRule(
        uses[0].id,
        uses[0].text,
        "; ".join(sorted({rule.citation for rule in uses if rule.citation})),
        list(by_calc),
        covered,
        [found[rule] for rule in dict.fromkeys(rule for calc in covered for rule in by_calc[calc])],
        [rule for rule in uses if rule not in found],
    )


def named(ids: Sequence[str]) -> str:
    """Return the calcs' ids, or their count if there are many."""
    return ", ".join(ids) if len(ids) <= _MAX_NAMED else f"{len(ids)} calcs"
