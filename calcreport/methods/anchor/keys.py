"""The keys of a calc of anchors with no wood."""

from functools import cached_property

from calcreport.engine.calculation import Condition
from calcreport.engine.reactions import Reaction
from calcreport.keys.declaring import Inputs, table
from calcreport.methods.common import exclusions, fasteners, group_keys
from calcreport.methods.common import keys as common
from calcreport.methods.common.anchors.keys import AnchorKeys, ConcreteKeys, ConcreteMemberKeys, FactoredKeys
from calcreport.methods.common.loading.keys import DesignKeys, LoadKeys, SeismicKeys
from calcreport.methods.common.loading.reactions import Delivery, FastenedReactionKeys
from calcreport.methods.common.steel_keys import LENGTH, BentPlateKeys
from calcreport.spec.document import Table
from calcreport.units import FORCE

_UPLIFT_PULLS = "The reaction is vertical: its uplift pulls the anchors, and its downward load bears on the concrete."


class Anchor(AnchorKeys):
    TYPE = NOUN = "anchor"

    length = fasteners.LENGTH_UNDER_HEAD
    hole_diameter = fasteners.HOLE_DIAMETER


class Plate(BentPlateKeys, common.Member):
    length = LENGTH


class AnchorLayoutKeys(common.Layout):
    stagger = common.STAGGER
    lever_arm = group_keys.LEVER_ARM


class AnchorLoadKeys(FastenedReactionKeys, LoadKeys, FactoredKeys):
    lateral = common.JointLoad.lateral.named(label="Shear").unless_zero(FORCE)
    withdrawal = common.JointLoad.withdrawal.named("N_{}", "Tension").unless_zero(FORCE)
    transverse = group_keys.TRANSVERSE.named(label="Transverse shear").unless_zero(FORCE)
    moment = group_keys.MOMENT.named(label="Torsion")
    overturning = group_keys.OVERTURNING
    factored_lateral = FactoredKeys.factored_lateral.named(label="Factored shear").unless_zero(FORCE)
    factored_withdrawal = FactoredKeys.factored_withdrawal.named(label="Factored tension").unless_zero(FORCE)

    @classmethod
    def delivery(cls, calc: Table, entry: Table, key: str, reaction: Reaction) -> Delivery:
        if entry.get("as") in ("lateral", "hanging"):
            return cls.delivery_as(entry, key, reaction)
        doubt = None
        if "support" in entry and "as" not in entry:  # a post stands on the concrete, but a beam may hang from a wall
            finding = "The beam is taken to bear on top of the concrete, so the anchors are not checked in shear."
            advice = f'Set {key}.as to "uplift", or to "lateral" for anchors in the face of a wall.'
            doubt = Condition(f"reaction_direction.{key}", finding, advice, (f"{key}.as",))
        return Delivery("withdrawal", sign=-1, statement=_UPLIFT_PULLS, condition=doubt)


class AnchorExclusions(Inputs):
    SCHEMA_NAME = "Exclusions"

    plate = exclusions.PLATE
    plate_bending = exclusions.PLATE_BENDING


_MEMBER = common.Member
_DISTANCES = (_MEMBER.material, _MEMBER.width, _MEMBER.end_distance, _MEMBER.edge_distance, LENGTH)
COMPONENTS = (
    AnchorLoadKeys.lateral,
    AnchorLoadKeys.withdrawal,
    AnchorLoadKeys.transverse,
    AnchorLoadKeys.moment,
    AnchorLoadKeys.overturning,
)
FACTORED = (AnchorLoadKeys.factored_lateral, AnchorLoadKeys.factored_withdrawal)


class AnchorCalc(DesignKeys):
    fastener = common.Joint.fastener.of(Anchor).named(label="Anchor")
    main = (
        common.Joint.main.of(ConcreteMemberKeys)
        .named(label="Concrete", meaning="Holds the anchors")
        .taking(ConcreteKeys, _MEMBER.angle, *_DISTANCES)
    )
    side = (
        common.Joint.side.of(Plate)
        .named(label="Plate", meaning="The steel that the anchors hold down")
        .taking(BentPlateKeys, _MEMBER.thickness, *_DISTANCES)
    )
    gap = common.Joint.gap
    layout = common.Joint.layout.of(AnchorLayoutKeys)
    seismic = DesignKeys.seismic.taking(
        SeismicKeys.category,
        SeismicKeys.overstrength,
        SeismicKeys.sds,
        SeismicKeys.redundancy,
        SeismicKeys.overstrength_on,
    )
    exclude = table(AnchorExclusions, "Checks excluded", "Checks that are excluded, each with its reason")
    load = DesignKeys.load.each(AnchorLoadKeys).taking(
        FastenedReactionKeys,
        LoadKeys.kind,
        LoadKeys.reverses,
        LoadKeys.duration,
        LoadKeys.storage,
        LoadKeys.resists_uplift,
        LoadKeys.independent,
        *COMPONENTS,
        *FACTORED,
    )

    @cached_property
    def has_plate(self) -> bool:
        return self.side.gives(*AnchorCalc.side.taken.values(), _MEMBER.size)
