"""Where the two lines of fasteners lie in a ledger and its band joist: IRC Table R507.9.1.3(2)."""

from collections.abc import Iterable
from typing import NamedTuple

from calcreport.engine.calculation import Value, keys_of
from calcreport.engine.sources import Rule, Source
from calcreport.standards.irc import IRC
from calcreport.standards.irc.ledger_members import MIN_DEPTH, ROUNDING, Lumber
from calcreport.standards.irc.terms import Term, Terms

TABLE = IRC.at("Table R507.9.1.3(2)")
LOADED_EDGE, OTHER_EDGE = 2.0, 0.75
ENDS, BETWEEN_LINES = (2.0, 5.0), (1.625, 5.0)
_LOWER_LINE = {7.25: 5.5, 9.25: 6.5, 11.25: 7.5}  # below the ledger's top, by its depth
_LOWER_LINE_AT_LAG_SPACING = 4.5  # for a 2x8 on a 2x8
_OTHER_DEPTH = TABLE.inferred(
    Rule(
        "R198",
        "The lower line in a ledger between two listed depths is placed as in the deeper. In one deeper than a 2x12, "
        "it is at least two thirds of the depth down.",
    )
)


class Distances(NamedTuple):
    """The distances that the engineer gives. None leaves one to the program."""

    top: Value | None  # from the ledger's top to the upper line
    stagger: Value | None  # from the upper line to the lower
    bottom: Value | None  # from the lower line to the band joist's bottom
    ledger_end: Value | None
    band_end: Value | None


class Placement(NamedTuple):
    top: float
    stagger: float
    bottom: float
    rise: float  # of the ledger's top above the band joist's
    needs_lag_spacing: bool  # the lower line is higher than a bolt's spacing allows


def place_fasteners(terms: Terms, ledger: Lumber, band: Lumber, given: Distances, is_bolt: bool) -> Placement:
    """Settle the distances that are not given, with the members' tops as near flush as can be, and check them all."""
    d_s, d_m = ledger.depth.magnitude, band.depth.magnitude
    lowest, source = _lower_line(d_s)
    is_shallow = all(abs(depth - MIN_DEPTH) < ROUNDING for depth in (d_s, d_m))
    reduced = _LOWER_LINE_AT_LAG_SPACING if is_shallow else lowest
    top, stagger, bottom = _settle(given, d_s, d_m, lowest if is_bolt else reduced)
    needs_lag_spacing = is_shallow and top + stagger < lowest - ROUNDING
    keys = keys_of([ledger.depth, band.depth]) | {"side.edge_distance", "layout.stagger", "main.edge_distance"}

    def check(id: str, name: str, size: float, low: float, high: float = 0, on: Iterable[str] = keys) -> None:
        length, cited = terms.work.length, source if id == "lower_line" else TABLE
        required = f"{length(low)} to {length(high)}" if high else f"at least {length(low)}"
        term = Term(id, name, required, length(size) if size > 0 else "none", cited, on)
        is_met = size >= low - ROUNDING / 10 and (not high or size <= high + ROUNDING / 10)
        terms.check(term, is_met, "Move the fasteners, or leave the distance out to have it set.")

    check("edge_distance.side", "Ledger top to upper line", top, LOADED_EDGE)
    check("stagger", "Between the lines", stagger, *BETWEEN_LINES)
    check("lower_line", "Ledger top to lower line", top + stagger, reduced if needs_lag_spacing else lowest)
    check("other_edge.side", "Lower line to ledger bottom", d_s - top - stagger, OTHER_EDGE)
    check("other_edge.main", "Band top to upper line", d_m - bottom - stagger, OTHER_EDGE)
    check("edge_distance.main", "Lower line to band bottom", bottom, LOADED_EDGE)
    for table, name, end in (("side", "Ledger end", given.ledger_end), ("main", "Band joist end", given.band_end)):
        if end:
            check(f"end_distance.{table}", name, end.magnitude, *ENDS, end.keys)
    return Placement(top, stagger, bottom, top + stagger + bottom - d_m, needs_lag_spacing and is_bolt)


def _lower_line(depth: float) -> tuple[float, Source]:
    listed = next((each for each in _LOWER_LINE if depth < each + ROUNDING), None)
    if listed is None:
        return -(-depth * 2 / 3 // 0.25) * 0.25, _OTHER_DEPTH
    return _LOWER_LINE[listed], _OTHER_DEPTH if MIN_DEPTH < depth < listed - ROUNDING else TABLE


def _settle(given: Distances, d_s: float, d_m: float, lowest: float) -> tuple[float, float, float]:
    top, stagger, bottom = (each.magnitude if each else None for each in given[:3])
    if stagger is None:
        room = min(d_m - (bottom or LOADED_EDGE), d_s - (top or LOADED_EDGE)) - OTHER_EDGE
        stagger = max(min(lowest - (top or LOADED_EDGE), room, BETWEEN_LINES[1]), BETWEEN_LINES[0])
    if top is None:
        top = max(LOADED_EDGE, lowest - stagger)
    if bottom is None:
        bottom = max(d_m - stagger - max(top, OTHER_EDGE), LOADED_EDGE)
    return top, stagger, bottom
