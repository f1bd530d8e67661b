"""Reads the deck's span and loads."""

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.irc_ledger.keys import DeckLedger, DeckLoad
from calcreport.standards.irc.ledger_spacing import DEAD_LOAD, LIVE_LOAD, TABLE, Deck
from calcreport.units import LENGTH, PSF, STRESS, at_most

TOTAL = Formula("q = sum(q_i)", "Total load", STATICS, shown_in=PSF)
_KINDS = {"D": ("Dead load", DEAD_LOAD), "L": ("Live load", LIVE_LOAD)}


def read_deck(work: Worksheet, calc: DeckLedger) -> Deck:
    """Return the deck. A kind of load that is not given is the table's own."""
    span, snow = calc.joist_span, calc.ground_snow
    loads = [(_kind(load), _pressure(load)) for load in calc.load]
    dead, live = (_total(work, kind, [q for each, q in loads if each == kind]) for kind in _KINDS)
    if (width := calc.tributary) and not (width.dimension == LENGTH and at_most(width.magnitude, span.magnitude / 2)):
        finding = "The table is for half of the joists' span, and the tributary that is given may be more."
        advice = "Give twice the tributary width as joist_span, or remove tributary."
        work.condition(finding, "tributary", "joist_span", id="tributary", advice=advice)
    return Deck(span, dead, live, snow)


def _kind(load: DeckLoad) -> str:
    if load.kind is None:
        raise load.omission(DeckLoad.kind, 'Give "D" or "L": the table has a limit for each.')
    if load.kind == "S":
        finding = "is snow, which the table reads as a ground snow load."
        advice = "Remove this load, and give ground_snow."
        raise load.refusal(DeckLoad.kind, finding, advice, keys=["ground_snow"], id="unsupported")
    if load.kind not in _KINDS:
        finding, advice = f'"{load.kind}" is a load that the table does not cover.', "Use an NDS method."
        raise load.refusal(DeckLoad.kind, finding, advice, keys=["method"], id="unsupported")
    return load.kind


def _pressure(load: DeckLoad) -> Value:
    if load.gives(DeckLoad.lateral) and load.gives(DeckLoad.vertical):
        finding, others = "and lateral are both the deck's load.", load.paths(DeckLoad.lateral)
        raise load.refusal(DeckLoad.vertical, finding, "Keep one of the two.", keys=others, id="conflict")
    key = DeckLoad.vertical if load.gives(DeckLoad.vertical) else DeckLoad.lateral
    if not load.gives(key):
        raise load.omission(key, 'Give the load on the deck, such as "40 psf".')
    if load.as_given(key).dimension != STRESS or load.as_given(key).magnitude < 0:
        finding = f'"{load.typed(key)}" is not a downward load per area, which is all that the table covers.'
        advice = 'Give the load on the deck, such as "40 psf", or use an NDS method.'
        raise load.refusal(key, finding, advice, keys=["method"], id="unsupported")
    return load.read(key.named(label=_KINDS[load.kind or ""][0]).required())


def _total(work: Worksheet, kind: str, loads: list[Value]) -> Value:
    label, usual = _KINDS[kind]
    if len(loads) > 1:
        return work.solve(TOTAL.named(f"q_{kind}", label), q_i=loads)
    if loads:
        return loads[0]
    load = Constant(f"q_{kind}", repr(usual * PSF.size), label, TABLE, STRESS, PSF)
    return work.constant(load, "None is given, so the table's is assumed.", ["load"])
