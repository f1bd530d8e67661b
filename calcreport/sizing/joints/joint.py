"""The joint to be sized, and which of its keys still hold for a different fastener or layout.

Each key's `belongs_to`, `depends_on` and `resizing` traits decide whether it is kept. Factors that hold for one layout
are dropped, and so are the hole, root, tip and thread sizes of another diameter. A washer stays unless it is under 2.5
diameters of another size, and a bolt's length grows for a thicker nut. A single chart reading, a hollow bolt, a facing,
or a typed withdrawal or pull-through value holds the search to the calc's own diameter.
"""

import math
import re
from collections.abc import Mapping
from functools import cached_property
from typing import Any, NamedTuple

from calcreport.methods.common import fasteners
from calcreport.methods.common.callouts.species_names import spelling
from calcreport.methods.common.fastener_sizes import called_size
from calcreport.methods.common.method import Method
from calcreport.methods.common.named_joints import parts_of, with_joint_defaults
from calcreport.methods.registry import vocabulary
from calcreport.sizing.sizes import FastenerSize, bolt_length, decimal_inches, inches, min_washer_width
from calcreport.spec.document import Table, undotted
from calcreport.spec.quantities import Quantity
from calcreport.spec.tables.calc import Calc
from calcreport.spec.tables.fields import AsRequired, Traits
from calcreport.units import AREA, LINE_LOAD, STRESS, System, at_least, same

EVERY = "layout.every"
EMBEDMENT = "fastener.embedment"

_WASHER_THICKNESS = "fastener.washer_thickness"


class Member(NamedTuple):
    name: str
    material: str  # wood, steel, concrete or panel
    has_washer: bool
    width: float | None
    angle: float  # in degrees
    end: Quantity | AsRequired | None
    edge: Quantity | AsRequired | None

    @property
    def is_wood(self) -> bool:
        return self.material == "wood"


class Joint:
    def __init__(
        self,
        calc: Calc,
        table: Table,
        method: Method,
        fastener_type: type[fasteners.Fastener],
        system: System,
        from_defaults: frozenset[str],
    ) -> None:
        self.calc, self.table, self.method, self.system = calc, table, method, system
        self.fastener_type, self.from_defaults = fastener_type, from_defaults
        self.entries: Mapping[str, Any] = calc.entries()
        shapes = {key: vocabulary().calc.find(undotted(key)) for key in self.entries}
        self._traits = {key: shape.traits for key, shape in shapes.items() if shape}
        self.assumed: dict[str, Quantity] = {}  # starting values for required sizes that the calc omits
        self._implied = with_joint_defaults(calc).entries()
        name = called_size(self.entries["fastener.size"]).name if "fastener.size" in self.entries else ""
        self.named_sizes = fastener_type.stock_sizes(name)
        own = next((size for size in self.named_sizes if _names_match(size.name, name)), None)
        self.diameter: Quantity | None = self.entries.get("fastener.diameter") or (own and decimal_inches(own.diameter))
        self.length: Quantity | None = self.entries.get("fastener.length")
        if own and own.length and not self.length:
            self.length = inches(own.length)
        self.members = tuple(self._member(name) for name in ("main", "side"))

    @property
    def is_proprietary(self) -> bool:
        """Whether the values come from one product's evaluation report, so that only the layout can change."""
        return "fastener.report" in self.entries

    @property
    def checks_distances(self) -> bool:
        return "main.edge_distance" in self.method.keys

    @property
    def pattern(self) -> tuple[int, int]:
        return self.entries.get("layout.rows", 1), self._implied.get("layout.per_row") or self.count or 1

    @property
    def count(self) -> int:
        """The number of fasteners that have no pattern, or zero."""
        count: int = self.entries.get("layout.count", 0)
        return count

    @property
    def has_pattern(self) -> bool:
        return "layout.rows" in self.entries or "layout.per_row" in self._implied

    @property
    def has_lever_arm(self) -> bool:
        return "layout.lever_arm" in self.entries

    @property
    def has_fixed_row(self) -> bool:
        """Whether a lever arm, or a plate's stem, is placed by the calc's own row of fasteners."""
        return self.has_lever_arm or "side.shape" in self.entries

    @property
    def has_distributed_load(self) -> bool:
        # A roof's uniform load all goes to one heel.
        keys = (key for key in self.entries if key.startswith("load[") and not key.endswith(".uniform"))
        loads = (load for key in keys if isinstance(load := self.entries[key], Quantity))
        dimensions = {load.dimension for load in loads}
        if STRESS in dimensions and getattr(self.entries.get("tributary"), "dimension", None) == AREA:
            return False  # a tributary area holds for one spacing only
        return EVERY in self.method.keys and not dimensions.isdisjoint((LINE_LOAD, STRESS))

    @cached_property
    def has_moment(self) -> bool:
        """Whether any load has a moment in the shear plane, which a wider group resists better."""
        return any(self.magnitude(key) for key in self.entries if key.endswith(".moment"))

    @property
    def is_fastened_to_framing(self) -> bool:
        """Whether the fasteners go into studs or joists, which set the spacing on center."""
        main = parts_of(self.calc).get("main")
        return (main is not None and main.role in ("stud", "joist")) or "main.face" in self.entries

    @property
    def has_other_bolts(self) -> bool:
        return any(key.startswith("other_bolt[") for key in self.entries)

    def _member(self, name: str) -> Member:
        entries = self._implied
        material = entries.get(f"{name}.material") or (
            "concrete" if (self.method.type, name) == ("anchor", "main") else None
        )
        is_outside = name in self.fastener_type.members_with_washers(self.entries.get("side.count") or 1)
        return Member(
            name,
            material=_material_class(material),
            has_washer=material is None and is_outside,
            width=self.magnitude(f"{name}.width") or None,
            angle=90 if entries.get(f"{name}.grain") == "end" else self.magnitude(f"{name}.angle"),
            end=entries.get(f"{name}.end_distance"),
            edge=entries.get(f"{name}.edge_distance"),
        )

    def magnitude(self, key: str) -> float:
        """Return a key's value in pounds and inches, or zero if it has no number."""
        entry = self.assumed.get(key) or self._implied.get(key)
        return entry.magnitude if isinstance(entry, Quantity) else 0.0

    def has_diameter(self, diameter: Quantity) -> bool:
        return self.diameter is not None and same(self.diameter.magnitude, diameter.magnitude)

    def has_size(self, fastener: FastenerSize) -> bool:
        """Return whether a fastener has the calc's own diameter, and its length if it gives one."""
        is_as_long = self.length is None or fastener.length is None or self._has_length(fastener.length)
        return is_as_long and self.has_diameter(fastener.diameter)

    @property
    def max_screw_length(self) -> float:
        """The longest screw or nail whose point stays inside the last member, even with no washer."""
        sides: int = self.entries.get("side.count") or 1
        through_sides = sides * (self.magnitude("side.thickness") + self.magnitude("gap"))
        through_sides += self.magnitude("sheathing.thickness")
        # A built-up beam is typed whole, and only two of its plies are the joint's members.
        whole = getattr(self.entries.get("main.thickness"), "magnitude", 0)
        return max(through_sides + (self.magnitude("main.thickness") or math.inf), whole)

    def bolt_length(self, diameter: Quantity) -> Quantity | None:
        """Return the bolt length to propose, or None if the spec gives none.

        A given length is kept so that the method can still find whether the threads bear.
        """
        given: Quantity | None = self.entries.get("fastener.length")
        has_nut = bool(self.fastener_type.members_with_washers(1))  # a pin has none, and keeps its length
        if given is None or self.diameter is None or not has_nut:
            return given
        return bolt_length(given, diameter.magnitude - self.diameter.magnitude, self.system)

    def washer_size(self, diameter: Quantity) -> float:
        """Return the width of the calc's own washer, or zero if it has none that suits this diameter."""
        sides = self._washer_sides
        serves = sides and (self.has_diameter(diameter) or at_least(min(sides), min_washer_width(diameter.magnitude)))
        return max(sides) if serves else 0.0

    def keys_marked(self, resizing: str) -> list[str]:
        """Return the calc's keys that are declared with this `resizing` trait."""
        marked = [key for key, traits in self._traits.items() if traits.resizing == resizing]
        # An anchor's embedment does not follow from its length.
        return [key for key in marked if key != EMBEDMENT or not self.is_in_concrete]

    @property
    def is_in_concrete(self) -> bool:
        return any(member.material == "concrete" for member in self.members)

    @property
    def keys_fixing_diameter(self) -> list[str]:
        fixing = [key for key in self.keys_marked("fixes_diameter") if self._is_for_one_diameter(key)]
        return [*fixing, "other_bolt"] if self.has_other_bolts else fixing

    def _is_for_one_diameter(self, key: str) -> bool:
        if ".angle" in self._traits[key].depends_on.split():
            # The diameter affects wood's bearing strength only across the grain.
            return any(key.startswith(f"{each.name}.") and each.is_wood and each.angle for each in self.members)
        return isinstance(self.entries[key], Quantity | float | str)  # a whole curve covers every diameter

    def stale_keys(self, fastener: FastenerSize) -> list[str]:
        """Return the keys that describe the calc's own fastener or layout, and may not hold for this one."""
        changing = {"layout.rows", "layout.per_row", "layout.spacing", *self.keys_marked("with_layout")}
        is_resized = not self.has_diameter(fastener.diameter)
        if is_resized or (fastener.length and not self._has_length(fastener.length)):
            changing |= {"fastener.length", *self.keys_marked("with_length")}
        if is_resized:
            changing.add("fastener.diameter")
            if not self._keeps_washer(fastener.diameter):
                changing |= {*self.keys_marked("with_washer")}

        def is_stale(key: str, traits: Traits) -> bool:
            if traits.resizing:
                return key in changing
            # The size itself is rewritten, not dropped.
            belongs_to_old_size = is_resized and traits.belongs_to == "diameter" and key != "fastener.size"
            return belongs_to_old_size or not changing.isdisjoint(traits.depends_on.split())

        return [key for key, traits in self._traits.items() if is_stale(key, traits)]

    def _has_length(self, length: Quantity) -> bool:
        return self.length is not None and same(self.length.magnitude, length.magnitude)

    @property
    def _washer_sides(self) -> list[float]:
        return [self.magnitude(key) for key in self.keys_marked("with_washer") if key != _WASHER_THICKNESS]

    def _keeps_washer(self, diameter: Quantity) -> bool:
        if self._washer_sides:
            return bool(self.washer_size(diameter))
        # "No washer" suits any fastener, and so does a thickness that was chosen before any diameter.
        return self.diameter is None or not self.magnitude(_WASHER_THICKNESS)


def _material_class(material: str | None) -> str:
    if material in (None, "concrete"):
        return material or "wood"
    return "panel" if str(material).startswith(("osb", "plywood")) else "steel"


def _names_match(listed: str, typed: str) -> bool:
    return spelling(listed).lstrip("#") == re.sub(r"^(?:#|no\.?)", "", spelling(typed))
