"""The parts of a ledger, on a rim joist, a wall or studs."""

from typing import Any

from calcreport.methods.common.named_joints.part import Part, PartsRule, angle_of, is_wood

_STUD = Part("stud", 0, is_compressed=True, premise="The stud is in compression.")


def _ledger_part(side: Any) -> Part:
    angle = angle_of(side, 90)
    premise = "Downward load bears toward the ledger's top edge."
    return Part("ledger", angle, premise=premise * (angle == 90 and is_wood(side)))


def _ledger(main: Any, side: Any, fastener: str) -> tuple[Part, Part]:
    ledger = _ledger_part(side)
    angle = ledger.angle
    if not is_wood(main):
        return Part("wall" if main.material == "concrete" else "support", angle), ledger
    if getattr(main, "grain", None) == "end":
        return Part("joist", 90), ledger
    if angle > 0 and angle_of(main, angle) == 0:
        return _STUD, ledger
    premise = "The rim joist is supported along its length: no shear check."
    if ledger.premise:
        ledger = ledger._replace(premise="Downward load bears toward the ledger's top edge and the rim's bottom.")
    return Part("rim joist", angle, waived=("shear", "hung_load"), premise=premise), ledger


def _ledger_on_studs(main: Any, side: Any, fastener: str) -> tuple[Part, Part]:
    support, ledger = _ledger(main, side, fastener)
    if not is_wood(main) or getattr(main, "grain", None) == "end":
        return support, ledger
    return _STUD._replace(face="narrow"), _ledger_part(side)


JOINTS: dict[str, PartsRule] = {"ledger": _ledger, "ledger-on-studs": _ledger_on_studs}
LEDGERS = tuple(JOINTS)
