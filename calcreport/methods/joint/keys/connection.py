"""The tables of a joint calc, and the keys that each kind of fastener takes in them."""

from typing import Annotated, Any, NamedTuple

from pydantic import Field

from calcreport.keys.declaring import Inputs, Key, flag, number, table, word
from calcreport.methods.common import group_keys, harmless
from calcreport.methods.common import keys as common
from calcreport.methods.common.anchors.keys import ConcreteKeys, FactoredKeys, SeismicAnchorKeys
from calcreport.methods.common.fasteners import Fastener
from calcreport.methods.common.loading.keys import LoadKeys, SeismicKeys
from calcreport.methods.common.sheathing import SHEATHING
from calcreport.methods.common.steel_keys import BentPlateKeys
from calcreport.methods.joint.keys.exclusions import CommonExclusions, Exclusions
from calcreport.methods.joint.keys.factors import CommonFactors, Factors
from calcreport.methods.joint.keys.loads import ForceKeys, LoadingKeys, RepeatKeys
from calcreport.methods.joint.keys.members import MemberKeys, StrengthKeys
from calcreport.methods.joint.keys.named import NamedJointKeys
from calcreport.methods.joint.keys.reactions import JointReactionKeys
from calcreport.methods.joint.keys.slots import SlotKeys
from calcreport.methods.joint.keys.steel import PlateKeys
from calcreport.spec import limits
from calcreport.spec.tables.fields import Count


class LayoutKeys(RepeatKeys):
    count = number(
        Annotated[Count, Field(le=limits.FASTENERS)],
        "n",
        "Number of fasteners",
        "Number of nails or screws under 1/4 in that have no pattern",
        harmless=False,
        resizing="with_layout",
    )
    stagger = common.STAGGER
    lever_arm = group_keys.LEVER_ARM
    plate_per_row = flag(
        "A splice plate for each row", "Whether each row has its own, so that the wood can shrink", harmless=True
    )

    def read(self, key: Key[Any]) -> Any:
        # Fasteners with no pattern are calculated as one row whose spacing is not known.
        if self.gives(LayoutKeys.count) and key.name in ("rows", "per_row"):
            key = LayoutKeys.count if key.name == "per_row" else key.by_default(1, shown=False)
        return super().read(key)


class ServiceKeys(common.Service):
    fabricated = word(("dry", "wet"), "Moisture when built", harmless=harmless.unless("wet")).by_default("dry")
    temperature = common.SUSTAINED_TEMPERATURE


Groups = tuple[type[Inputs] | Key[Any], ...]


class FastenerTables(NamedTuple):
    """The keys that one kind of fastener takes in each table, besides those that every kind takes."""

    main: Groups = ()
    side: Groups = ()
    load: Groups = ()
    seismic: Groups = ()
    factors: Groups = ()
    exclude: Groups = ()
    calc: tuple[type[Inputs], ...] = ()  # keys of the calc itself


_WOOD: Groups = (common.WoodKeys, StrengthKeys)
_EVERY_KIND = FastenerTables(
    main=_WOOD,
    side=(*_WOOD, common.MaterialKeys, common.PairKeys, PlateKeys, BentPlateKeys),
    load=(LoadKeys, ForceKeys, JointReactionKeys),
    seismic=(SeismicKeys,),
    factors=(CommonFactors,),
    exclude=(CommonExclusions,),
)
_UNDER_A_WASHER = MemberKeys.perpendicular_strength
_CENTER_PLATE: Groups = (common.MaterialKeys, common.PairKeys, PlateKeys, MemberKeys.bending_arm)
BOLT_TABLES = FastenerTables(
    main=(*_CENTER_PLATE, ConcreteKeys, _UNDER_A_WASHER),
    side=(ConcreteKeys, _UNDER_A_WASHER),
    load=(FactoredKeys,),
    seismic=(SeismicAnchorKeys,),
    exclude=(Exclusions.anchorage, Exclusions.steel_tension),
    calc=(SlotKeys,),
)
PIN_TABLES = FastenerTables(main=_CENTER_PLATE, calc=(SlotKeys,))
LAG_SCREW_TABLES = FastenerTables(side=(_UNDER_A_WASHER,), factors=(Factors,), exclude=(Exclusions.steel_tension,))
WOOD_SCREW_TABLES = FastenerTables(factors=(Factors,), exclude=(Exclusions.pull_through, Exclusions.steel_tension))
NAIL_TABLES = FastenerTables(factors=(Factors,), exclude=(Exclusions.pull_through,))


class Connection(LoadingKeys, NamedJointKeys, common.Comparable, common.Joint):
    load = LoadingKeys.load
    main = common.Joint.main.of(MemberKeys)
    side = common.Joint.side.of(MemberKeys)
    sheathing = SHEATHING
    layout = common.Joint.layout.of(LayoutKeys)
    service = common.Joint.service.of(ServiceKeys)
    factors = table(Factors, "Factors", "Adjustment factors that the engineer sets")
    exclude = table(Exclusions, "Checks excluded", "Checks that are excluded, each with its reason")

    @classmethod
    def of(cls, kind: type[Fastener], tables: FastenerTables) -> "type[Connection]":
        """Compose the keys of a joint with one kind of fastener."""
        keys: dict[str, Key[Any]] = {"fastener": common.Joint.fastener.of(kind)}
        for name, shared, own in zip(FastenerTables._fields, _EVERY_KIND, tables, strict=True):
            if name != "calc":
                keys[name] = cls.declared()[name].taking(*shared, *own)
        return type(cls.__name__, (*tables.calc, cls), keys)
