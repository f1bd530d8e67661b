"""Reading a bolted fitting: bolts in one wood member, loaded by steel straps."""

from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import omission, refusal
from calcreport.methods.common import keys as common
from calcreport.methods.common.callouts.species_names import find_species
from calcreport.methods.common.historic_joints import refuse_overlapping_holes, refuse_unsupported_members
from calcreport.methods.naca_296.curves import Subject
from calcreport.methods.naca_296.keys import BoltedFitting, MemberKeys
from calcreport.units import at_least

BOTH_SIDES = Formula("L = 2*t_s", "Bearing length, on both sides of the strap", GEOMETRY)


class Loading(Enum):
    """Where the straps load the bolt. Each value is the reason that the sheet gives for the loading factor."""

    TWO_END = "A strap loads each end of the bolt."
    MID_LENGTH = "A strap loads the bolt at mid-length."
    ONE_END = "One strap loads the bolt at one end, which halves its load."


class Bolt(NamedTuple):
    """The bolts of one size."""

    D: Value
    per_row: Value
    wall: Value | None  # of a hollow bolt
    subject: Subject


@dataclass(frozen=True)
class Joint:
    keys: BoltedFitting
    wood: MemberKeys  # the main member, or the side one where the main member is the strap
    loading: Loading
    has_steel_fitting: bool
    L: Value
    theta: Value
    bolts: tuple[Bolt, ...]
    rows: Value

    @property
    def per_row(self) -> int:
        return sum(int(bolt.per_row.magnitude) for bolt in self.bolts)

    @property
    def has_several_bolts(self) -> bool:
        return self.rows.magnitude * self.per_row > 1

    @property
    def largest(self) -> Value:
        return max((bolt.D for bolt in self.bolts), key=lambda D: D.magnitude)


def read_joint(calc: BoltedFitting, work: Worksheet, lateral_needed: bool) -> Joint:
    built = calc.on(work.draft(), common.Joint)
    refuse_unsupported_members(built)
    D, wall = calc.fastener.diameter, calc.fastener.wall_thickness
    if wall and at_least(wall.magnitude, D.magnitude / 2):
        raise refusal(
            "fastener.wall_thickness",
            f"leaves no bore in {in_words(D)}.",
            "Leave it out for a solid bolt.",
            id="out_of_range",
        )
    wood = calc.side if calc.main.material else calc.main
    if calc.side.material and wood is calc.side:
        raise refusal(
            "main.material",
            "leaves the joint with no wood.",
            "Describe one of the members as wood.",
            keys=["side.material"],
            id="conflict",
        )
    wood.show(MemberKeys.species)
    loading = Loading.ONE_END
    if calc.side.read(MemberKeys.count.by_default(1)).magnitude == 2:
        loading = Loading.TWO_END if wood is calc.main else Loading.MID_LENGTH
    if loading is Loading.MID_LENGTH:
        L = work.solve(BOTH_SIDES, t_s=wood.read(MemberKeys.thickness.named("t_s").required()))
    else:
        L = wood.read(MemberKeys.thickness.required())
    theta, rows = wood.angle, calc.layout.rows
    bolts = (
        Bolt(D, calc.layout.per_row, wall, Subject(calc.readings, needed=lateral_needed)),
        *(
            Bolt(each.diameter, each.per_row, None, Subject(each, f"_{each.tag}", lateral_needed))
            for each in calc.other_bolt
            if each.given_traits
        ),
    )
    joint = Joint(calc, wood, loading, wood is calc.side or not calc.side.is_described_as_wood, L, theta, bolts, rows)
    refuse_overlapping_holes(built, joint.largest.magnitude, joint.per_row)
    return joint


def is_hardwood(wood: MemberKeys) -> bool:
    species, kind = find_species(wood.species or ""), wood.wood
    if species is None and kind is None:
        raise omission(f"{wood.path}.wood", 'Give "softwood" or "hardwood", which sets the elastic limit.')
    if species and kind and species.hardwood != (kind == "hardwood"):
        raise refusal(
            f"{wood.path}.wood",
            f"{species.name} is not a {kind}.",
            "Correct one of the two.",
            keys=wood.paths(MemberKeys.species),
            id="conflict",
        )
    return species.hardwood if species else kind == "hardwood"
