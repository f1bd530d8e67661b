"""The parts of a ledger."""

from typing import Any

from calcreport.methods.common.named_joints.part import Part, PartsRule, angle_of, is_wood


def _ledger(main: Any, side: Any, fastener: str) -> tuple[Part, Part]:
    angle = angle_of(side, 90)
    premise = "Downward load bears toward the ledger's top edge."
    ledger = Part("ledger", angle, premise=premise * (angle == 90 and is_wood(side)))
    if not is_wood(main):
        return Part("wall" if main.material == "concrete" else "support", angle), ledger
    if getattr(main, "grain", None) == "end":
        return Part("joist", 90), ledger
    if angle > 0 and angle_of(main, angle) == 0:
        return Part("stud", 0, is_compressed=True, premise="The stud is in compression."), ledger
    premise = "The rim joist is supported along its length: no shear check."
    if ledger.premise:
        ledger = ledger._replace(premise="Downward load bears toward the ledger's top edge and the rim's bottom.")
    return Part("rim joist", angle, waived=("shear", "hung_load"), premise=premise), ledger


JOINTS: dict[str, PartsRule] = {"ledger": _ledger}
