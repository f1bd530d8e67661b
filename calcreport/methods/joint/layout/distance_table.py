"""Holding one distance against its rule, and the table of required against provided."""

from typing import Any

from calcreport.engine.calculation import Cell, Grid, Status, Topic, Value
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import Key
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.layout.distance_rules import DIAMETERS, DistanceRule, Required
from calcreport.methods.joint.layout.placing import CheckedDistance, Placing
from calcreport.methods.joint.model.members import Member
from calcreport.spec.tables.fields import AsRequired
from calcreport.units import LENGTH, at_most

_COLUMNS = ("Distance", "Case", "Minimum", "For full value", "Provided", "Verdict", "Source")


class DistanceTable:
    def __init__(self, work: Worksheet, placing: Placing) -> None:
        self._work, self._placing, self._joint = work, placing, placing.joint
        self.rows: list[tuple[Cell, ...]] = []

    def name_of(self, label: str, wood: Member | None) -> str:
        return f"{label}, {wood.label}{', reversed' * self._placing.is_turned_about}" if wood else label

    def read(
        self,
        key: Key[Value | AsRequired | None],
        rule: DistanceRule,
        wood: Member | None = None,
        placed: Value | None = None,
    ) -> Value | None:
        """Hold a distance against its rule: as `placed`, or given, or else as required. A spacing has no `wood`."""
        keys = wood.keys if wood else self._joint.keys.layout
        name, provided = self.name_of(key.label, wood), None if self._placing.is_turned_about else keys.read(key)
        provided = placed or (self.as_required(key, rule, wood) if isinstance(provided, AsRequired) else provided)
        if self._joint.excludes(self._work, Exclusions.declared()[key.name], name, rule.source, wood):
            checked = self._add(CheckedDistance(name, rule, provided, Status.EXCLUDED))
            if provided:
                self._require_room(name, provided, is_spacing=wood is None)
        elif provided:
            checked = self.check(name, rule, provided)
        else:
            checked = self.incomplete(name, rule, f'Give {keys.dotted(key)}, or set it "as required".')
        if key.name in ("end_distance", "spacing"):
            self._placing.checked[keys.dotted(key)] = checked
        return provided

    def as_required(self, key: Key[Value | AsRequired | None], rule: DistanceRule, wood: Member | None) -> Value:
        work, required, name = self._work, rule.for_full_value, self.name_of(key.label, wood)
        if wood is None:
            required = max(required, self._for_other_materials(key), key=lambda each: each.size)
        if (room := self._joint.washer_size(wood) / (2 if wood else 1)) > required.size:
            required = Required("room for the washer", room)
        symbol = key.symbol.format(wood.letter if wood else "")
        work.note(
            Topic.REQUIREMENT, f"{name}: {'at least ' if wood else ''}{work.words(required.size, LENGTH)}.", rule.source
        )
        return work.adopt(symbol, required.size, LENGTH, name, rule.source, f"As required: {required.text}.")

    def _for_other_materials(self, key: Key[Any]) -> Required:
        joint = self._joint
        shares_a_plate = "steel" in joint.materials and (key.name == "spacing" or not joint.keys.layout.plate_per_row)
        if "concrete" in joint.materials:
            return Required("4D, for the concrete", DIAMETERS(k=4, D=joint.D))
        return Required("3D, for the plate", DIAMETERS(k=3, D=joint.D) if shares_a_plate else 0)

    def check(self, name: str, rule: DistanceRule, provided: Value) -> CheckedDistance:
        minimum, remedy = self.minimum(rule, provided), "The joint is not permitted with less."
        check = self._work.limit(name, minimum, provided, rule.source, remedy, in_working=False)
        return self._add(CheckedDistance(name, rule, provided, check.status))

    def incomplete(self, name: str, rule: DistanceRule, message: str) -> CheckedDistance:
        self._work.incomplete(name, message, rule.source)
        return self._add(CheckedDistance(name, rule, None, Status.INCOMPLETE))

    def minimum(self, rule: DistanceRule, provided: Value) -> Value:
        return self._work.cell(f"{provided.symbol}_min", rule.minimum.size, LENGTH, rule.source)

    def show(self, l: float) -> None:
        self._work.show(Grid("Distances, to the centers of the fasteners", _COLUMNS, tuple(self.rows)))
        if any("ℓ/D" in str(row[1]) for row in self.rows):
            length = self._work.rounded(l, LENGTH)
            self._work.remark(f"In ℓ/D, ℓ is the lesser bearing length in wood, main or sides together: {length}.")

    def _require_room(self, name: str, provided: Value, is_spacing: bool) -> None:
        """An exclusion sets a rule aside, but the joint must still be one that can be built."""
        D = self._joint.D.magnitude
        if at_most(provided.magnitude, D if is_spacing else D / 2):
            text = f"At {in_words(provided)}, the holes {'run together' if is_spacing else 'break out of the wood'}."
            self._work.fail(f"Room for the holes: {name.lower()}", text, GEOMETRY)

    def _add(self, distance: CheckedDistance) -> CheckedDistance:
        name, (source, case, *required), provided, status = distance
        sizes = [each and f"{each.text} = {self._work.words(each.size, LENGTH)}" for each in required]
        self.rows.append((name, case, *sizes, provided, status, self._work.cite(source)))
        return distance
