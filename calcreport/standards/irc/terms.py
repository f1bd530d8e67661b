"""The terms that a prescriptive table rests on. Each is a check, and a row of one table on the sheet."""

from collections.abc import Iterable
from typing import NamedTuple

from calcreport.engine.calculation import Cell, Check, Grid, Status
from calcreport.engine.sources import Source
from calcreport.engine.worksheet import Worksheet

_USE_THE_NDS = "Outside the table, calculate the joint by an NDS method."


class Term(NamedTuple):
    id: str
    name: str
    required: str
    provided: str
    source: Source
    keys: Iterable[str]


class Terms:
    def __init__(self, work: Worksheet) -> None:
        self.work = work
        self.are_met = True  # no term has failed
        self._rows: list[tuple[Cell, ...]] = []

    def check(self, term: Term, is_met: bool, advice: str = _USE_THE_NDS) -> bool:
        keys = tuple(sorted(term.keys))
        check = Check(term.id, term.name, Status.PASS, term.source, keys, is_limit=True)
        if not is_met:
            finding = f"The table is for {term.required}, not {term.provided}."
            check, self.are_met = check._replace(status=Status.FAIL, finding=finding, advice=advice), False
        self.work.record(check, in_working=False)
        self._add(term, check.status)
        return is_met

    def assume(self, term: Term, finding: str, advice: str) -> None:
        """Accept a term on a condition, where the code leaves it to the building official or to a maker."""
        self.work.condition(finding, *sorted(term.keys), id=term.id, advice=advice)
        self._add(term, "condition")

    def ask(self, term: Term) -> None:
        """Record a term that cannot be checked without its keys."""
        self.work.incomplete(term.name, f"The table is for {term.required}.", term.source, id=term.id, keys=term.keys)
        self._add(term, Status.INCOMPLETE)

    def show(self) -> None:
        self.work.show(Grid("", ("Term", "Required", "Provided", "Source", ""), tuple(self._rows)))

    def _add(self, term: Term, outcome: Cell) -> None:
        self._rows.append((term.name, term.required, term.provided, self.work.cite(term.source), outcome))
