"""The spacing of a deck ledger's fasteners, and the loads and sheathing that it is for: IRC Table R507.9.1.3(1)."""

from collections.abc import Iterable
from enum import IntEnum
from typing import NamedTuple

from calcreport.engine.calculation import Grid, Value, keys_of
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.lengths import span_text
from calcreport.engine.prose import in_words
from calcreport.engine.sources import Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.irc import IRC
from calcreport.standards.irc.terms import Term, Terms
from calcreport.units import FOOT, LENGTH, PSF, STRESS, at_most

TABLE = IRC.at("Table R507.9.1.3(1)")
DIAMETER = 0.5
DEAD_LOAD, LIVE_LOAD, MAX_LIVE_LOAD = 10, 40, 60  # psf
SPANS = tuple(12 * feet for feet in range(6, 19, 2))
# By the load in psf: the spacings for each `Fastening`, at each span.
_SPACINGS = {
    40: ((30, 23, 18, 15, 13, 11, 10), (36, 36, 34, 29, 24, 21, 19), (36, 36, 29, 24, 21, 18, 16)),
    50: ((29, 22, 17, 14, 12, 11, 9), (36, 36, 33, 27, 23, 20, 18), (36, 35, 28, 23, 20, 17, 15)),
    60: ((25, 18, 15, 12, 10, 9, 8), (36, 35, 28, 23, 20, 17, 15), (36, 30, 24, 20, 17, 15, 13)),
    70: ((22, 16, 13, 11, 9, 8, 7), (36, 31, 25, 20, 17, 15, 13), (35, 26, 21, 17, 15, 13, 11)),
}
_THIN, _THICK = 0.5, 1.0  # in, between the ledger and the band joist
_LOAD_ROUNDING, _SIZE_ROUNDING = 1.005, 0.002  # for values typed in SI

MAXIMUM_SPACING = Constant("s_max", "0", "Maximum spacing on center", TABLE, LENGTH)
INTERPOLATED = Formula("s_max = s_1 + (s_2 - s_1)*((l_j - l_1)/(l_2 - l_1))", MAXIMUM_SPACING.label, TABLE)
_ONE_LOAD = Rule(
    "R192",
    "The 2018 table is taken to hold for a ground snow load of up to 40 psf, and a span between two of its columns "
    "takes the longer. Neither was verified in that edition's text.",
)
_AS_IN_2021 = Rule(
    "R193",
    "The 2024 table is taken to have the 2021 table's spacings, with the ground snow load for allowable stress "
    "design. That was not verified in the 2024 text.",
)
_NEXT_ROW = Rule("R194", "A snow load between two rows takes the greater, and a span under 6 ft is taken as 6 ft.")
_WASHERS_ON_WOOD = Rule(
    "R195", "Stacked washers are taken to be permitted only over wood. That was not verified in the code's text."
)


class Fastening(IntEnum):
    LAG_SCREW = 0
    BOLT = 1
    BOLT_OVER_1_IN = 2


_FASTENINGS = ("Lag screw, 1/2 in sheathing", "Bolt, 1/2 in sheathing", "Bolt, 1 in sheathing")


class Deck(NamedTuple):
    span: Value  # of the joists
    dead: Value
    live: Value
    snow: Value  # on the ground


class Between(NamedTuple):
    """What lies between the ledger and the band joist."""

    sheathing: Value | None
    name: str  # of the sheathing
    is_wood: bool  # a structural panel or lumber
    washers: Value | None


def check_deck(terms: Terms, deck: Deck, year: int) -> int:
    """Check the span and the loads, and return the load in psf that heads the table's row for them."""
    work, rows = terms.work, [LIVE_LOAD] if year == 2018 else list(_SPACINGS)
    longest, span = (span_text(size, work.system) for size in (SPANS[-1], deck.span.magnitude))
    term = Term("joist_span", "Joist span", f"at most {longest}", span, TABLE, deck.span.keys)
    terms.check(term, at_most(deck.span.magnitude, SPANS[-1]))

    def load_term(id: str, name: str, load: Value, limit: int) -> Term:
        return Term(id, name, f"at most {_psf(work, limit)}", in_words(load), TABLE, load.keys)

    terms.check(load_term("dead_load", "Dead load", deck.dead, DEAD_LOAD), _is_within(deck.dead, DEAD_LOAD))
    live, row = load_term("live_load", "Live load", deck.live, LIVE_LOAD), LIVE_LOAD
    if year > 2018 and not _is_within(deck.live, LIVE_LOAD) and _is_within(deck.live, MAX_LIVE_LOAD):
        row = rows[-1]
        finding = (
            f"The model code has no row for a live load over {_psf(work, LIVE_LOAD)}. The row for {_psf(work, row)} "
            f"of snow is used, as one region does up to {_psf(work, MAX_LIVE_LOAD)}."
        )
        terms.assume(live, finding, "Confirm it with the building official, or use an NDS method.")
    else:
        terms.check(live, _is_within(deck.live, LIVE_LOAD))
    snow = load_term("ground_snow", "Ground snow load", deck.snow, rows[-1])
    terms.check(snow, _is_within(deck.snow, rows[-1]))
    return max(row, next((each for each in rows if _is_within(deck.snow, each)), rows[-1]))


def check_fastener(terms: Terms, D: Value, is_bolt: bool, between: Between) -> Fastening:
    """Check the diameter and what lies between the members, and return the fastening that the table has for them."""
    work, (sheathing, name, is_wood, washers) = terms.work, between
    term = Term("diameter", "Diameter", work.length(DIAMETER), work.length(D.magnitude), TABLE, D.keys)
    terms.check(term, abs(D.magnitude - DIAMETER) < _SIZE_ROUNDING)
    t, g = (each.magnitude if each else 0 for each in (sheathing, washers))
    parts = [f"{work.length(t)} {name}"] * bool(t) + [f"{work.length(g)} of washers"] * bool(g)
    provided, keys = " and ".join(parts) or "none", ("sheathing.thickness", "sheathing.material", "gap")
    is_thin = not g and (not t or (is_wood and t <= _THIN + _SIZE_ROUNDING))
    if is_thin or not is_bolt:
        required = f"at most {work.length(_THIN)} of panel or lumber"
        advice = "Use through bolts, or calculate the joint by an NDS method."
        terms.check(Term("sheathing", "Sheathing", required, provided, TABLE, keys), is_thin, advice)
        return Fastening.BOLT if is_bolt else Fastening.LAG_SCREW
    term = Term("sheathing", "Sheathing", f"at most {work.length(_THICK)} in all", provided, TABLE, keys)
    terms.check(term, t + g <= _THICK + _SIZE_ROUNDING)
    if g:
        required, provided = f"at most {work.length(_THIN)}, over wood", work.length(g) + f", over {name}" * bool(t)
        term = Term("stacked_washers", "Stacked washers", required, provided, TABLE.inferred(_WASHERS_ON_WOOD), keys)
        terms.check(term, g <= _THIN + _SIZE_ROUNDING and (is_wood or not t))
    return Fastening.BOLT_OVER_1_IN


def maximum_spacing(
    work: Worksheet, deck: Deck, row: int, fastening: Fastening, year: int, keys: Iterable[str]
) -> Value:
    """Show the table's row and read it at the span, which must be within it. `keys` chose the fastening."""
    span, spacings = deck.span.magnitude, _SPACINGS[row][fastening]
    source = TABLE.inferred(_ONE_LOAD) if year == 2018 else TABLE.inferred(_AS_IN_2021) if year == 2024 else TABLE
    is_stepped = _is_within(deck.live, LIVE_LOAD) and row > LIVE_LOAD and deck.snow.magnitude / PSF.size < row - 0.5
    if is_stepped or not at_most(SPANS[0], span):
        source = source.inferred(_NEXT_ROW)
    load = f"{_psf(work, row)} {'live' if row == LIVE_LOAD else 'ground snow'} load"
    cells = tuple((name, *map(work.length, each)) for name, each in zip(_FASTENINGS, _SPACINGS[row], strict=True))
    columns = ("Joist span", *(span_text(each, work.system) for each in SPANS))
    work.show(Grid(f"Spacing on center for a {load}", columns, cells, int(fastening), work.cite(TABLE)))

    at = next(index for index, column in enumerate(SPANS) if at_most(span, column))
    keys = keys_of(deck).union(keys)
    if year == 2018 or at == 0 or at_most(SPANS[at], span):
        reason = f"The marked row, at {columns[at + 1]}."
        return work.constant(MAXIMUM_SPACING.of(str(spacings[at]), source), reason, keys)
    ends = {}
    for number, index in enumerate((at - 1, at), 1):
        ends[f"l_{number}"] = work.inline(Constant(f"l_{number}", str(SPANS[index]), "Span", TABLE, LENGTH, FOOT))
        ends[f"s_{number}"] = work.inline(MAXIMUM_SPACING.named(f"s_{number}").of(str(spacings[index])))
    reason = f"The marked row, between {columns[at]} and {columns[at + 1]}."
    return work.solve(INTERPOLATED.named(source=source), reason, l_j=deck.span, **ends).depending_on(*keys)


def _is_within(load: Value, psf: int) -> bool:
    return load.magnitude <= psf * PSF.size * _LOAD_ROUNDING


def _psf(work: Worksheet, psf: int) -> str:
    return work.words(psf * PSF.size, STRESS, PSF)
