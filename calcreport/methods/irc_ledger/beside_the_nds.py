"""How the IRC's table meets a calculation of the same ledger by another method."""

from typing import Any

from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.keys import Member
from calcreport.methods.irc_ledger.keys import DeckLedger
from calcreport.methods.irc_ledger.members import check_arrangement
from calcreport.spec.tables.calc import Calc
from calcreport.standards.irc.ledger_members import MIN_DEPTH, ROUNDING, THICKNESS
from calcreport.standards.irc.ledger_spacing import DEAD_LOAD, DIAMETER, LIVE_LOAD
from calcreport.standards.irc.terms import Terms

_SUGGESTION = (
    "If this is a dwelling's deck, the IRC has a table for it, from tests, that usually allows more: use method "
    '"irc-2018", "irc-2021" or "irc-2024", with joist_span and ground_snow.'
)


def suggest(given: Calc) -> str:
    """Return advice to try the table, if the joint is a ledger that it may cover, or else an empty string."""
    work, entries = Worksheet(), given.entries()
    calc = DeckLedger(given, work)
    if not (calc.gives(DeckLedger.joint) and check_arrangement(Terms(work), calc)):
        return ""
    sides = [getattr(calc.side.as_given(key), "magnitude", 0) for key in (Member.thickness, Member.width)]
    is_sized = sides[0] >= THICKNESS - ROUNDING and not 0 < sides[1] < MIN_DEPTH - ROUNDING
    D = getattr(entries.get("fastener.diameter"), "magnitude", 0)
    has_gravity_load = any(
        key.endswith((".lateral", ".vertical")) and load.magnitude > 0
        for key, load in entries.items()
        if key.startswith("load[")
    )
    return _SUGGESTION if is_sized and abs(D - DIAMETER) < ROUNDING and has_gravity_load else ""


def implied_keys(given: Calc) -> dict[str, Any]:
    """Return what the table takes for granted and another method must be told: the joint, its loads and their width."""
    calc = DeckLedger(given, Worksheet())
    loads = calc.as_given(DeckLedger.load) or ()
    usual = {"D": DEAD_LOAD, "L": LIVE_LOAD}
    assumed = [
        {"kind": kind, "lateral": f"{psf} psf"}
        for kind, psf in usual.items()
        if all(load.kind != kind for load in loads)
    ]
    return {"joint": "ledger", "tributary": f"{calc.joist_span.magnitude / 2:.10g} in", "load": assumed}
