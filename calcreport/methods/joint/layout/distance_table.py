"""Checking one distance against its rule, and the sheet's table of required and provided distances."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from calcreport.engine.calculation import Cell, Grid, Status, Value
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import Key
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.layout.loaded_layout import LoadedLayout
from calcreport.methods.joint.members.member import Member
from calcreport.standards.nds.spacing import DistanceRule
from calcreport.units import LENGTH, at_most

_COLUMNS = ("Distance", "Case", "Minimum", "For full value", "Provided", "Verdict", "Source")


class CheckedDistance(NamedTuple):
    name: str
    rule: DistanceRule
    provided: Value | None
    status: Status


class DistanceTable:
    def __init__(self, work: Worksheet, layout: LoadedLayout) -> None:
        self._work, self._layout, self._joint = work, layout, layout.placing.joint
        self.rows: list[tuple[Cell, ...]] = []
        self.met: list[CheckedDistance] = []
        self.depends_on_length = False

    def check_key(
        self, key: Key[Any], rule: DistanceRule, provided: Value | None, wood: Member | None = None
    ) -> CheckedDistance:
        """Check the distance that a key gives, unless it is excluded or missing. A spacing has no `wood`."""
        name, id = self._layout.name_of(key.label, wood), self._layout.id_of(key.name, wood)
        if self._joint.excludes(self._work, Exclusions.declared()[key.name], name, rule.source, wood, id):
            if provided:
                self.require_room(id, name, provided, is_spacing=wood is None)
            return self._add(CheckedDistance(name, rule, provided, Status.EXCLUDED))
        if provided:
            return self.check(id, name, rule, provided)
        path = f"{wood.table if wood else 'layout'}.{key.name}"
        return self.incomplete(id, name, rule, [path], f'Give {path}, or set it "as required".')

    def check(self, id: str, name: str, rule: DistanceRule, provided: Value) -> CheckedDistance:
        minimum, finding = self.minimum(rule, provided), "The joint is not permitted with less."
        check = self._work.limit(name, minimum, provided, rule.source, finding, id=id, in_working=False)
        return self._add(CheckedDistance(name, rule, provided, check.status))

    def incomplete(
        self, id: str, name: str, rule: DistanceRule, keys: list[str], advice: str | None = None
    ) -> CheckedDistance:
        self._work.incomplete(name, "", rule.source, id=id, keys=keys, advice=advice)
        return self._add(CheckedDistance(name, rule, None, Status.INCOMPLETE))

    def minimum(self, rule: DistanceRule, provided: Value) -> Value:
        return self._work.cell(f"{provided.symbol}_min", rule.minimum.size, LENGTH, rule.source, self._joint.D.keys)

    def require_room(self, id: str, name: str, provided: Value, is_spacing: bool) -> None:
        """Fail a distance that leaves no room for the holes, since no exclusion makes that buildable."""
        D = self._joint.D.magnitude
        if at_most(provided.magnitude, D if is_spacing else D / 2):
            text = f"At {in_words(provided)}, the holes {'run together' if is_spacing else 'break out of the wood'}."
            self._work.fail(f"Room for the holes: {name.lower()}", text, GEOMETRY, id=f"room.{id}", keys=provided.keys)

    def _add(self, distance: CheckedDistance) -> CheckedDistance:
        name, rule, provided, status = distance
        sizes = [
            each and f"{each.text} = {self._work.length(each.size, 'min', provided)}"
            for each in (rule.minimum, rule.full)
        ]
        self.rows.append((name, rule.case, *sizes, provided, status, self._work.cite(rule.source)))
        self.met += [distance] * (status is Status.PASS)
        self.depends_on_length |= rule.depends_on_length
        return distance


def _is_stricter(one: CheckedDistance, other: CheckedDistance) -> bool:
    """Return whether two rules of one table concern the same distance, and the first asks for more in every way."""
    is_alike = one.provided == other.provided and one.rule.source == other.rule.source
    return (
        is_alike
        and one.rule.minimum.size > other.rule.minimum.size
        and one.rule.for_full_value.size >= other.rule.for_full_value.size
    )


def show_distances(work: Worksheet, tables: Sequence[DistanceTable], l: float) -> None:
    """Print the rows of every sense as one table. `l` is the bearing length that a rule may depend on.

    A distance that meets the rules of several senses has a row only for the strictest.
    """
    met = [each for table in tables for each in table.met]
    covered = {each.name for each in met if any(_is_stricter(other, each) for other in met)}
    if rows := tuple(row for table in tables for row in table.rows if row[0] not in covered):
        work.show(Grid("Distances, to the centers of the fasteners", _COLUMNS, rows))
    if any(table.depends_on_length for table in tables):
        work.remark(
            f"In ℓ/D, ℓ is the lesser bearing length in wood, main or sides together: {work.rounded(l, LENGTH)}."
        )
