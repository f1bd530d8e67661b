"""Checking one distance against its rule, and the sheet's table of required and provided distances."""

from typing import Any

from calcreport.engine.calculation import Cell, Grid, Status, Topic, Value
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import Key
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.layout.placing import CheckedDistance, Placing
from calcreport.methods.joint.members.member import Member
from calcreport.spec.tables.fields import AsRequired
from calcreport.standards.nds.spacing import DIAMETERS, DistanceRule, Required
from calcreport.units import LENGTH, at_most

_COLUMNS = ("Distance", "Case", "Minimum", "For full value", "Provided", "Verdict", "Source")


class DistanceTable:
    def __init__(self, work: Worksheet, placing: Placing) -> None:
        self._work, self._placing, self._joint = work, placing, placing.joint
        self.rows: list[tuple[Cell, ...]] = []
        self._depends_on_length = False

    def name_of(self, label: str, wood: Member | None) -> str:
        return f"{label}, {wood.label}{', reversed' * self._placing.is_second_sense}" if wood else label

    def read(
        self,
        key: Key[Value | AsRequired | None],
        rule: DistanceRule,
        wood: Member | None = None,
        placed: Value | None = None,
    ) -> Value | None:
        """Check a distance that is `placed`, given, or left "as required". A spacing has no `wood`."""
        keys = wood.keys if wood else self._joint.keys.layout
        name, provided = self.name_of(key.label, wood), None if self._placing.is_second_sense else keys.read(key)
        provided = placed or (self.as_required(key, rule, wood) if isinstance(provided, AsRequired) else provided)
        id, path = self._placing.id_of(key.name, wood), keys.dotted(key)
        if self._joint.excludes(self._work, Exclusions.declared()[key.name], name, rule.source, wood, id):
            checked = self._add(CheckedDistance(name, rule, provided, Status.EXCLUDED))
            if provided:
                self._require_room(id, name, provided, is_spacing=wood is None)
        elif provided:
            checked = self.check(id, name, rule, provided)
        else:
            checked = self.incomplete(id, name, rule, [path], f'Give {path}, or set it "as required".')
        if key.name in ("end_distance", "spacing"):
            self._placing.checked[path] = checked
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
        keys = (wood.keys if wood else self._joint.keys.layout).paths(key)
        return work.adopt(symbol, required.size, LENGTH, name, rule.source, f"As required: {required.text}.", keys)

    def _for_other_materials(self, key: Key[Any]) -> Required:
        joint = self._joint
        shares_a_plate = "steel" in joint.materials and (key.name == "spacing" or not joint.keys.layout.plate_per_row)
        if "concrete" in joint.materials:
            return Required("4D, for the concrete", DIAMETERS(k=4, D=joint.D))
        return Required("3D, for the plate", DIAMETERS(k=3, D=joint.D) if shares_a_plate else 0)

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

    def show(self, l: float) -> None:
        self._work.show(Grid("Distances, to the centers of the fasteners", _COLUMNS, tuple(self.rows)))
        if self._depends_on_length:
            length = self._work.rounded(l, LENGTH)
            self._work.remark(f"In ℓ/D, ℓ is the lesser bearing length in wood, main or sides together: {length}.")

    def _require_room(self, id: str, name: str, provided: Value, is_spacing: bool) -> None:
        """Fail a distance that leaves no room for the holes, since no exclusion makes that buildable."""
        D = self._joint.D.magnitude
        if at_most(provided.magnitude, D if is_spacing else D / 2):
            text = f"At {in_words(provided)}, the holes {'run together' if is_spacing else 'break out of the wood'}."
            self._work.fail(f"Room for the holes: {name.lower()}", text, GEOMETRY, id=f"room.{id}", keys=provided.keys)

    def _add(self, distance: CheckedDistance) -> CheckedDistance:
        name, rule, provided, status = distance
        sizes = [each and f"{each.text} = {self._work.words(each.size, LENGTH)}" for each in (rule.minimum, rule.full)]
        self.rows.append((name, rule.case, *sizes, provided, status, self._work.cite(rule.source)))
        self._depends_on_length |= rule.depends_on_length
        return distance
