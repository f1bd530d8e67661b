"""USDA Bulletin 597, Table 4: the species groups. NDS Table 12.3.3A stands in for Table 2's specific gravities."""

from dataclasses import dataclass
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant
from calcreport.engine.sources import Basis, Rule, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import MISSING, SpecError, refusal, sentences
from calcreport.methods.common.callouts.species_names import find_species, spelling
from calcreport.methods.usda_597.keys import MemberKeys
from calcreport.methods.usda_597.sources import TABLE_4
from calcreport.spec.messages import suggestion
from calcreport.standards.nds.editions import NDS_2018
from calcreport.standards.nds.lumber.species import SPECIES, Species


class Listing(NamedTuple):
    """A species' group, and the source that assigns it."""

    group: int
    source: Source


_FRAGMENTS = TABLE_4.inferred(
    Rule("R83", "The species is in a part of group 2's list that is read from fragments in the copy used.")
)
_TABLE_4 = (
    (1, TABLE_4, "northern white cedar; southern white cedar; balsam fir; white fir; eastern hemlock; ponderosa pine"),
    (1, TABLE_4, "sugar pine; northern white pine; western white pine"),
    (1, TABLE_4, "Engelmann spruce; red spruce; Sitka spruce; white spruce"),
    (2, TABLE_4, "Alaska cedar; Port Orford cedar; western red cedar"),
    (2, _FRAGMENTS, "aspen; basswood; chestnut; cottonwood; southern cypress; Rocky Mountain Douglas fir"),
    (2, _FRAGMENTS, "western hemlock; redwood; tamarack"),
    (3, TABLE_4, "black ash; paper birch; coast Douglas fir; American elm; slippery elm; black gum; red gum"),
    (3, TABLE_4, "tupelo gum; western larch; red maple; silver maple; southern yellow pine; sycamore"),
    (4, TABLE_4, "white ash; beech; sweet birch; yellow birch; rock elm; black maple; sugar maple; red oak; white oak"),
)
WOOD_NAMES = tuple(name for _, _, names in _TABLE_4 for name in names.split("; "))
_LISTINGS = {spelling(name): Listing(group, source) for group, source, names in _TABLE_4 for name in names.split("; ")}

# The NDS's names for the same woods, and its species combinations.
_NDS_LISTINGS = {
    "Southern Pine": Listing(3, TABLE_4),
    "Eastern White Pine": Listing(1, TABLE_4),
    "Northern Red Oak": Listing(4, TABLE_4),
    "Douglas Fir-Larch": Listing(
        3,
        TABLE_4.inferred(
            Rule(
                "R84",
                "Douglas Fir-Larch is taken as coast Douglas fir and western larch. Rocky Mountain fir is group 2.",
            )
        ),
    ),
    "Hem-Fir": Listing(
        1, TABLE_4.inferred(Rule("R85", "Hem-Fir is assigned to the lowest group, with its white fir."))
    ),
    "Spruce-Pine-Fir": Listing(
        1, TABLE_4.inferred(Rule("R86", "Spruce-Pine-Fir is assigned to the lowest group, with its spruces."))
    ),
}
# Woods that the NDS lists only within a combination.
_COMBINATIONS = {
    spelling(name): SPECIES[combination]
    for combination, names in {
        "Douglas Fir-Larch": "coast Douglas fir; western larch; Douglas fir",
        "Hem-Fir": "white fir",
        "Western Cedars": "western red cedar; Port Orford cedar",
        "Engelmann Spruce-Lodgepole Pine": "Engelmann spruce",
        "Eastern Spruce": "red spruce; white spruce",
        "Beech-Birch-Hickory": "beech; sweet birch; yellow birch",
        "Mixed Maple": "silver maple; black maple; sugar maple",
    }.items()
    for name in names.split("; ")
}
_TABLE_2_STAND_IN = NDS_2018.at(
    "Table 12.3.3A",
    Basis.STAND_IN,
    Rule(
        "R87",
        "The bulletin's Table 2 is illegible in the copy used, so the specific gravity is the NDS's. Both are "
        "oven-dry values.",
    ),
)


@dataclass(frozen=True)
class Wood:
    keys: MemberKeys
    name: str | None
    species: Species | None
    listing: Listing | None
    angle: Value

    @property
    def table(self) -> str:
        return self.keys.path

    @property
    def group_keys(self) -> list[str]:
        """The keys that set the species group."""
        return self.keys.paths(MemberKeys.species, MemberKeys.group)


def read_wood(keys: MemberKeys) -> Wood:
    name, table = keys.species, keys.path
    species = listing = None
    if name:
        species = find_species(name) or _COMBINATIONS.get(spelling(name))
        listing = _LISTINGS.get(spelling(name))
        if listing is None and (named := find_species(name)):
            listing = _NDS_LISTINGS.get(named.name)
    # Withdrawal does not depend on the cleat's wood, so its species may be left out.
    if not (species or listing) and (name or table == "main") and not (keys.group or keys.specific_gravity):
        raise _unknown_species(keys)
    return Wood(keys, name, species, listing, keys.angle)


def _unknown_species(keys: MemberKeys) -> SpecError:
    name, is_side = keys.species, keys.path == "side"
    alternatives = keys.paths(MemberKeys.specific_gravity, MemberKeys.group, *[MemberKeys.material] * is_side)
    advice = f"Use a listed species, or give specific_gravity and group{', or a material' * is_side}."
    return refusal(
        keys.dotted(MemberKeys.species),
        f'"{name}" is not known.' if name else "is missing.",
        sentences(suggestion(name, (*WOOD_NAMES, *SPECIES)).strip() if name else "", advice),
        keys=alternatives,
        id="unknown_name" if name else MISSING,
        command_advice="`calcreport methods` lists the species.",
    )


def specific_gravity(work: Worksheet, wood: Wood) -> Value | None:
    symbol, given = "G" if wood.table == "main" else "G_s", wood.keys.specific_gravity
    if given or wood.species is None:
        return given
    constant = Constant(
        symbol, wood.species.specific_gravity, f"Specific gravity, {wood.table} member", _TABLE_2_STAND_IN
    )
    return work.constant(
        constant, f"{wood.species.name}.", wood.keys.paths(MemberKeys.species, MemberKeys.specific_gravity)
    )


def has_group(wood: Wood) -> bool:
    return wood.listing is not None or wood.keys.gives(MemberKeys.group)


def group(work: Worksheet, wood: Wood) -> int:
    """Return the member's species group. Call this only if `has_group` is true."""
    if given := wood.keys.group:
        return int(given.magnitude)
    assert wood.listing
    symbol, label = f"group_{wood.table[0]}", f"Species group, {wood.table} member"
    work.constant(Constant(symbol, str(wood.listing.group), label, wood.listing.source), f"For {wood.name}.")
    return wood.listing.group
