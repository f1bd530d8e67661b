"""The lumber that the ledger table is for: IRC R507.9.1.1 (the ledger) and R507.9.1.2 (the band joist)."""

from typing import NamedTuple

from calcreport.engine.calculation import Value, keys_of
from calcreport.engine.sources import Rule
from calcreport.standards.irc import IRC
from calcreport.standards.irc.terms import Term, Terms

LEDGER, BAND_JOIST = IRC.at("R507.9.1.1"), IRC.at("R507.9.1.2")
THICKNESS, MIN_DEPTH = 1.5, 7.25  # of a 2x8
ROUNDING = 0.02  # in, for a size typed in whole millimeters
_ENGINEERED_THICKNESS, _ENGINEERED_DEPTH = 1.0, 9.5
_MIN_GRAVITY = 0.42
_NO_2_OR_BETTER = ("No. 2", "No. 1/No. 2", "No. 1", "No. 1 & Btr", "Select Structural")
_BELOW_NO_2 = ("No. 3", "No. 3/Stud", "Stud", "Construction", "Standard", "Utility")
_DURABLE = LEDGER.inferred(
    Rule(
        "R196",
        "The heartwood of redwood and of the cedars is taken as naturally durable. The code's definition was not "
        "verified.",
    )
)
_OR_BETTER = BAND_JOIST.inferred(
    Rule("R197", '"Spruce-Pine-Fir or better" is taken to mean a specific gravity of 0.42 or more.')
)


class Lumber(NamedTuple):
    """A ledger or a band joist."""

    table: str  # of its keys
    thickness: Value
    depth: Value
    species: str  # empty if only its specific gravity is known
    grade: str = ""
    G: Value | None = None  # None for an engineered rim
    is_treated: bool = False
    is_incised: bool = False


def check_ledger(terms: Terms, ledger: Lumber) -> None:
    sizes = ledger.thickness, ledger.depth
    term = Term("ledger_size", "Ledger size", "a 2x8 or larger", _size(terms, ledger), LEDGER, keys_of(sizes))
    terms.check(term, sizes[0].magnitude >= THICKNESS - ROUNDING and sizes[1].magnitude >= MIN_DEPTH - ROUNDING)
    grade = ledger.grade
    term = Term("ledger_grade", "Ledger grade", "No. 2 or better", grade, LEDGER, [f"{ledger.table}.grade"])
    if not grade:
        terms.ask(term._replace(provided="not given"))
    elif grade in (*_NO_2_OR_BETTER, *_BELOW_NO_2):
        terms.check(term, grade in _NO_2_OR_BETTER, "Use a better grade.")
    else:
        terms.assume(term, f"The ledger's grade, {grade}, is assumed to be No. 2 or better.", "Confirm it.")
    _check_durability(terms, ledger)


def _check_durability(terms: Terms, ledger: Lumber) -> None:
    species, is_hem_fir = ledger.species or "wood", ledger.species == "Hem-Fir"
    provided = f"{'treated' if ledger.is_treated else 'untreated'}{' incised' * ledger.is_incised} {species}"
    required = "treated or naturally durable wood"
    keys = [f"{ledger.table}.species", *[f"{ledger.table}.incised"] * is_hem_fir]
    term = Term("ledger_wood", "Ledger wood", required, provided, LEDGER, keys)
    is_named = species == "Southern Pine" or (is_hem_fir and ledger.is_incised)
    if species == "Redwood" or "Cedar" in species:
        terms.check(term._replace(provided=f"{species} heartwood", source=_DURABLE), True)
        terms.work.specify("Ledger", "Heartwood")
    elif ledger.is_treated and not is_named:
        finding = f"The code does not name {provided}{' that is not incised' * is_hem_fir} for a ledger."
        advice = f"Set {keys[-1]} if it is." if is_hem_fir else "Use treated Southern Pine, or get approval."
        terms.assume(term, f"{finding} It needs the building official's approval.", advice)
    else:
        terms.check(term, ledger.is_treated, 'If it is treated, say so, as in "PT SYP #2".')


def check_band_joist(terms: Terms, band: Lumber, year: int) -> None:
    work, keys = terms.work, [f"{band.table}.species"]
    minimum = THICKNESS if band.G else _ENGINEERED_THICKNESS
    required, provided = f"at least {work.length(minimum)}", work.length(band.thickness.magnitude)
    term = Term("band_thickness", "Band joist thickness", required, provided, BAND_JOIST, band.thickness.keys)
    terms.check(term, band.thickness.magnitude >= minimum - ROUNDING)
    term = Term("band_wood", "Band joist wood", "Spruce-Pine-Fir or better", band.species, BAND_JOIST, keys)
    if band.G is None:
        kind = f"Douglas fir LVL at least {work.length(_ENGINEERED_DEPTH)} deep" if year == 2018 else "rim board"
        finding = (
            f"The band joist is engineered. It is assumed to be {kind} whose maker permits this spacing and placement."
        )
        terms.assume(term._replace(required=f"lumber, or {kind}"), finding, "Confirm it with the maker's report.")
    elif band.species == "Spruce-Pine-Fir" and band.G.magnitude >= _MIN_GRAVITY:
        terms.check(term, True)
    else:
        provided = ", ".join(filter(None, (band.species, f"G = {band.G.text}")))
        term = term._replace(provided=provided, source=_OR_BETTER, keys={*keys, *band.G.keys})
        terms.check(term, band.G.magnitude >= _MIN_GRAVITY)


def _size(terms: Terms, lumber: Lumber) -> str:
    return " × ".join(terms.work.length(side.magnitude) for side in (lumber.thickness, lumber.depth))
