"""What lies between a joint's members: sheathing, an open gap, or both."""

from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import GEOMETRY, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.joint import Interlayer
from calcreport.methods.common.sheathing import SheathingKeys
from calcreport.methods.joint.keys.connection import Connection
from calcreport.methods.joint.members.member import Member
from calcreport.standards.nds.editions import NDS

SEPARATION = Formula("g_t = t_sh + g", "Distance between the members", GEOMETRY)
AS_A_GAP = NDS.at("12.3.1").inferred(
    Rule(
        "R190",
        "The NDS has no rule for a layer between the members. Sheathing is taken as a gap, and adds nothing to the "
        "bearing length, the penetration or the withdrawal.",
    )
)
AS_FASTENED = NDS.at("12.3.1").inferred(
    Rule(
        "R191",
        "A structural panel that is fastened to the main member for the load is taken as no gap. The lesser dowel "
        "bearing strength of the two is used, and the panel adds nothing to the bearing length, the penetration or "
        "the withdrawal.",
    )
)


class Sheathing(NamedTuple):
    keys: SheathingKeys
    t: Value
    is_fastened: bool
    open_gap: Value | None  # besides the sheathing

    @property
    def layer(self) -> Interlayer:
        return self.keys.layer


def read_sheathing(work: Worksheet, calc: Connection, side: Member) -> tuple[Sheathing | None, Value | None]:
    """Return any sheathing, and the whole distance between the members' faces, which is None where they touch."""
    keys, gap = calc.sheathing, calc.gap
    if not keys.is_given:
        return None, gap
    t, is_panel = keys.thickness, keys.is_panel
    if side.count > 1:
        finding, advice = "is for a joint in single shear.", "In double shear, give its thickness as gap."
        raise keys.refusal(SheathingKeys.thickness, finding, advice, keys=["side.count", "gap"], id="unsupported")
    if keys.fastened and not is_panel:
        finding = f"is for a wood structural panel, and {keys.noun} is a gap however it is fastened."
        others = keys.paths(SheathingKeys.material)
        raise keys.refusal(SheathingKeys.fastened, finding, "Remove it.", keys=others, id="conflict")
    separation = work.solve(SEPARATION, t_sh=t, g=gap) if gap else t
    return Sheathing(keys, t, bool(keys.fastened), gap), separation
