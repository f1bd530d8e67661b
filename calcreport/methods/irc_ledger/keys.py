"""The keys of a deck ledger that is checked by the IRC's table."""

from typing import Annotated

from calcreport.keys.declaring import number
from calcreport.methods.common import fasteners, ranges
from calcreport.methods.common import keys as common
from calcreport.methods.common.keys import Member
from calcreport.methods.common.loading.keys import LoadKeys
from calcreport.methods.common.sheathing import SHEATHING, SheathingKeys
from calcreport.spec.quantities import Quantity
from calcreport.spec.tables.fields import Length, Measured, Range, Unread
from calcreport.units import FOOT, PSF, STRESS


def _is_covered_by_the_loads(key: Unread) -> bool:
    """Return whether a ground snow load is no more than a deck's live load, or the calc has a snow load of its own."""
    has_snow = any(name.endswith(".kind") and kind == "S" for name, kind in key.entries.items())
    return has_snow or key.magnitude <= 40 * PSF.size


class DeckLoad(common.LoadCase):
    """A dead or live load on the deck. It picks the table's row, and scales nothing."""

    INSTEAD_OF_A_REACTION = (
        "The IRC's table reads the joists' span and the deck's loads in psf, not a force. "
        "Give joist_span and those loads, or use an NDS method, which takes the reaction."
    )

    kind = LoadKeys.kind
    lateral = common.JointLoad.lateral.unless_zero().named("q_{}").shown_in(PSF)
    vertical = common.VERTICAL_LOAD.named("q_{}").shown_in(PSF)


class LedgerLayout(common.Pattern):
    every = common.EVERY
    stagger = common.STAGGER.named(label="Between the lines")


class Bolt(fasteners.Bolt):
    length = fasteners.LENGTH_UNDER_HEAD


_LUMBER = (
    *(Member.material, Member.species, Member.size, Member.thickness, Member.width, Member.face),
    *(Member.angle, Member.grain, Member.edge_distance, Member.end_distance),
)


class DeckLedger(common.CalcInputs, common.Comparable):
    joint = common.Joint.joint.by_default("ledger", shown=False)
    joist_span = (
        number(
            Length,
            "l_j",
            "Joist span",
            "of the deck's joists that the ledger carries",
            usual=ranges.lengths(24, 360),
            examples=("12 ft", "15 ft"),
            harmless=True,
        )
        .required()
        .shown_in(FOOT)
    )
    ground_snow = (
        number(
            Annotated[Quantity, Measured(STRESS, zero=True)],
            "p_g",
            "Ground snow load",
            "by the IRC; in its 2024 edition, the value for allowable stress design",
            usual=(Range(STRESS, (0, 400 * PSF.size)),),
            examples=("25 psf", "60 psf"),
            harmless=_is_covered_by_the_loads,
        )
        .required()
        .shown_in(PSF)
    )
    fastener = common.Joint.fastener
    side = common.Joint.side.taking(*_LUMBER, Member.grade, Member.incised, Member.count)
    main = common.Joint.main.taking(*_LUMBER, Member.specific_gravity)
    sheathing = SHEATHING.taking(SheathingKeys.material, SheathingKeys.thickness)
    gap = common.Joint.gap.named(label="Stacked washers")
    layout = common.Joint.layout.of(LedgerLayout)
    service = common.Joint.service
    tributary = common.TRIBUTARY
    load = common.CalcInputs.load.each(DeckLoad)


class BoltedLedger(DeckLedger):
    fastener = common.Joint.fastener.of(Bolt)


class LagScrewedLedger(DeckLedger):
    fastener = common.Joint.fastener.of(fasteners.LagScrew)
