"""Holding one distance against its rule, and the table of required against provided."""

from typing import NamedTuple

from calcreport.engine.calculation import Cell, Grid, Status, Topic, Value
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet, in_words
from calcreport.keys.declaring import Key
from calcreport.methods.nds.distance_rules import DistanceRule
from calcreport.methods.nds.joint import Joint
from calcreport.methods.nds.keys import Exclusions
from calcreport.methods.nds.members import Member
from calcreport.spec.tables.fields import AsRequired
from calcreport.units import LENGTH, at_most

_COLUMNS = ("Distance", "Case", "Minimum", "For full value", "Provided", "Verdict", "Source")


class CheckedDistance(NamedTuple):
    name: str
    rule: DistanceRule
    provided: Value | None
    status: Status


class DistanceTable:
    def __init__(self, work: Worksheet, joint: Joint) -> None:
        self._work, self._joint = work, joint
        self.distances: list[CheckedDistance] = []
        self.rows: list[tuple[Cell, ...]] = []

    def read(self, key: Key[Value | AsRequired | None], rule: DistanceRule, wood: Member | None = None) -> Value | None:
        """Read a distance, or set it as required, and hold it against its rule. A spacing has no `wood`."""
        keys = wood.keys if wood else self._joint.keys.layout
        name, provided = f"{key.label}, {wood.table}" if wood else key.label, keys.read(key)
        if isinstance(provided, AsRequired):
            provided = self._as_required(key.symbol.format(keys.tag), name, rule, may_be_more=wood is not None)
        if self._joint.excludes(self._work, Exclusions.declared()[key.name], name, rule.source, wood):
            self._add(CheckedDistance(name, rule, provided, Status.EXCLUDED))
            if provided:
                self._require_room(name, provided, is_spacing=wood is None)
        elif provided:
            self.check(name, rule, provided)
        else:
            self.incomplete(name, rule, f'Give {keys.dotted(key)}, or set it "as required".')
        return provided

    def check(self, name: str, rule: DistanceRule, provided: Value) -> None:
        minimum = self.minimum(rule, provided)
        remedy = f"The joint is not permitted with less than {in_words(minimum)}."
        check = self._work.limit(name, minimum, provided, rule.source, remedy, in_working=False)
        self._add(CheckedDistance(name, rule, provided, check.status))

    def incomplete(self, name: str, rule: DistanceRule, message: str) -> None:
        self._work.incomplete(name, message, rule.source)
        self._add(CheckedDistance(name, rule, None, Status.INCOMPLETE))

    def minimum(self, rule: DistanceRule, provided: Value) -> Value:
        return self._work.cell(f"{provided.symbol}_min", rule.minimum.size, LENGTH, rule.source)

    def show(self, l: float) -> None:
        self._work.show(Grid("Distances, to the centers of the fasteners", _COLUMNS, tuple(self.rows)))
        if any("ℓ/D" in distance.rule.case for distance in self.distances):
            length = self._work.rounded(l, LENGTH)
            self._work.remark(f"In ℓ/D, ℓ is the lesser bearing length in wood, main or sides together: {length}.")

    def _require_room(self, name: str, provided: Value, is_spacing: bool) -> None:
        """An exclusion sets a rule aside, but the joint must still be one that can be built."""
        D = self._joint.D.magnitude
        if at_most(provided.magnitude, D if is_spacing else D / 2):
            text = f"At {in_words(provided)}, the holes {'run together' if is_spacing else 'break out of the wood'}."
            self._work.fail(f"Room for the holes: {name.lower()}", text, GEOMETRY)

    def _as_required(self, symbol: str, name: str, rule: DistanceRule, may_be_more: bool) -> Value:
        work, required = self._work, rule.full or rule.minimum
        value = work.adopt(symbol, required.size, LENGTH, name, rule.source, f"As required: {required.text}.")
        text = f"{name}: {'at least ' * may_be_more}{work.words(required.size, LENGTH)}."
        work.note(Topic.REQUIREMENT, text, rule.source)
        return value

    def _add(self, distance: CheckedDistance) -> None:
        name, (source, case, *required), provided, status = distance
        sizes = [each and f"{each.text} = {self._work.words(each.size, LENGTH)}" for each in required]
        self.distances.append(distance)
        self.rows.append((name, case, *sizes, provided, status, self._work.cite(source)))
