"""Reads the ledger and the band joist, and checks that they are arranged as the table's tests were."""

import re

from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.keys import PANELS, Member, made_of
from calcreport.methods.common.lumber.woods import read_wood
from calcreport.methods.irc_ledger.keys import DeckLedger
from calcreport.standards.irc.ledger_members import BAND_JOIST, Lumber
from calcreport.standards.irc.terms import Term, Terms

_ENGINEERED = re.compile(r"\b(?:lvl|lsl|psl|osb|scl|engineered|rim ?board)\b", re.IGNORECASE)


def check_arrangement(terms: Terms, calc: DeckLedger) -> bool:
    """Check that the joint is one level wood ledger on the face of a band joist."""
    side, main = calc.side, calc.main
    faults = {"joint": f"a {calc.joint.replace('-', ' ')} joint"} if calc.joint != "ledger" else {}
    for member, name in ((side, "ledger"), (main, "support")):
        if member.material and not (member is main and member.material in PANELS):
            faults[member.dotted(Member.material)] = f"a {made_of(member.material)} {name}"
        if member.face == "narrow" or member.grain == "end":
            key = Member.face if member.face == "narrow" else Member.grain
            faults[member.dotted(key)] = f"fasteners in the {name}'s {'edge' if key is Member.face else 'end'}"
        if member.gives(Member.angle) and member.angle.magnitude != 90:
            faults[member.dotted(Member.angle)] = f"a {name} that is not level"
    if side.count and side.count.magnitude > 1:
        faults["side.count"] = "a ledger on each side"
    provided = next(iter(faults.values()), "as required")
    term = Term("arrangement", "Joint", "a wood ledger on a band joist", provided, BAND_JOIST, faults or ["joint"])
    return terms.check(term, not faults)


def read_ledger(work: Worksheet, keys: Member) -> Lumber:
    return _read_lumber(work, keys)._replace(is_incised=bool(keys.incised))


def read_band_joist(work: Worksheet, keys: Member) -> Lumber:
    if keys.material and keys.is_described_as_wood:
        raise keys.two_materials_error()
    if keys.material or _ENGINEERED.search(keys.species or ""):
        return _with_sizes(keys, keys.species or f"{(keys.material or '').replace('osb', 'OSB')} rim board")
    band = _read_lumber(work, keys)
    if "Stud" in band.grade and not keys.gives(Member.angle):
        finding = "The main member is of Stud grade, but is taken as a band joist. The table does not cover studs."
        advice = 'For studs, use an NDS method. For a band joist, confirm it with main.angle = "90 deg".'
        work.condition(finding, "main.angle", "method", id="stud_as_rim_joist", advice=advice)
    return band


def _read_lumber(work: Worksheet, keys: Member) -> Lumber:
    with work.printing_if_used():
        species, grade, is_treated, G = read_wood(work, keys)
    return _with_sizes(keys, species.name if species else "")._replace(grade=grade, G=G, is_treated=is_treated)


def _with_sizes(keys: Member, species: str) -> Lumber:
    if not keys.gives(Member.thickness, Member.width):
        raise keys.omission(Member.size, 'Give one such as "2x10".', keys=keys.paths(Member.thickness, Member.width))
    depth = Member.width.named(label="Depth").required()
    return Lumber(keys.path, keys.read(Member.thickness.required()), keys.read(depth), species)
