"""What page 1 says of a deck ledger, and what the drawings must show of it."""

from calcreport.engine.calculation import Topic
from calcreport.engine.lengths import span_text
from calcreport.engine.prose import in_words
from calcreport.engine.worksheet import Worksheet
from calcreport.figures import joint as figures
from calcreport.figures.ledger import Ledger
from calcreport.methods.common.keys import Member
from calcreport.methods.common.situation import fastener_callout
from calcreport.methods.irc_ledger.keys import DeckLedger
from calcreport.spec import stock
from calcreport.standards import subjects
from calcreport.standards.irc import IRC
from calcreport.standards.irc.ledger_members import Lumber
from calcreport.standards.irc.ledger_placement import ENDS
from calcreport.standards.irc.ledger_spacing import Deck
from calcreport.units import FORCE


def state_premises(work: Worksheet, deck: Deck, year: int) -> None:
    work.premise(
        "Method",
        f"The table is prescriptive, from tests; not an NDS calculation. It is for a dwelling under the {year} IRC.",
    )
    work.premise(
        "Joint", f"Deck ledger to band joist, under joists that span {span_text(deck.span.magnitude, work.system)}."
    )
    snow = f"ground snow {in_words(deck.snow)}{' (allowable stress)' * (year >= 2024)}"
    work.premise(
        "Loads", f"Dead {in_words(deck.dead)}, live {in_words(deck.live)}, {snow}. Snow does not act with live."
    )
    work.note(Topic.NOT_CHECKED, "The deck's lateral load, its joists and hangers, and the band joist's support.")


def list_for_the_drawings(work: Worksheet, calc: DeckLedger, figure: Ledger, members: tuple[Lumber, Lumber]) -> None:
    callout, (ledger, band) = work.callout, members
    _specify_fasteners(work, calc, figure)
    ends = [
        callout(end) if (end := getattr(keys.end_distance, "magnitude", 0)) else " to ".join(map(callout, ENDS))
        for keys in (calc.side, calc.main)
    ]
    work.specify("Ledger", _described(work, calc.side, ledger))
    work.specify("Ledger", f"Upper line {callout(figure.top)} from the top; end fasteners {ends[0]} from the ends")
    work.specify("Ledger", "No beam bears on it, and it does not bear on veneer")
    work.specify("Band joist", f"{_described(work, calc.main, band)}, fully bearing on the structure below")
    work.specify("Band joist", f"Lower line {callout(figure.bottom)} from the bottom; {ends[1]} from any end")
    between = [calc.sheathing.callout(work)] if figure.sheathing else []
    between += [f"{callout(figure.washers)} of stacked washers"] * bool(figure.washers)
    work.specify("Sheathing", f"{' and '.join(between) or 'None'} between the ledger and the band joist")
    work.specify(subjects.ASSEMBLY, "Flash the ledger, to keep water from the band joist")
    two, four = (work.words(force, FORCE) for force in (1500, 750))
    ties = f"Lateral load ties: two of {two}, or four of {four}"
    work.specify(subjects.ASSEMBLY, ties, IRC.at("R507.9.2"))


def _specify_fasteners(work: Worksheet, calc: DeckLedger, figure: Ledger) -> None:
    fastener, callout = figure.fastener, work.callout
    length = calc.fastener.as_given(calc.fastener.declared()["length"])
    name = fastener_callout(work, calc.fastener.NOUN, fastener.diameter, length and length.magnitude)
    every = f" @ {callout(figure.every)} o.c." if figure.every else ""
    work.specify(
        subjects.FASTENERS, f"(1) {name}{every}, alternating between two lines {callout(figure.stagger)} apart"
    )
    is_bare = isinstance(fastener, figures.LagScrew) and not fastener.washer_thickness
    work.specify(subjects.FASTENERS, "Hot-dip galvanized or stainless steel" + ", with washers" * (not is_bare))
    if isinstance(fastener, figures.LagScrew):
        work.specify(subjects.FASTENERS, "The whole tip passes the band joist's inner face")
        holes = f"{callout(fastener.diameter)} in the ledger; {callout(5 / 16)} to {callout(3 / 8)} in the band joist"
        work.specify(subjects.HOLES, holes)


def _described(work: Worksheet, keys: Member, lumber: Lumber) -> str:
    is_by_size = keys.is_from_its_size(Member.thickness) and keys.is_from_its_size(Member.width)
    size = keys.size if is_by_size else f"{work.callout(lumber.thickness)} x {work.callout(lumber.depth)}"
    species = lumber.species or (f"wood of specific gravity {lumber.G.text} or more" if lumber.G else "")
    traits = ["preservative treated"] * lumber.is_treated + ["incised"] * lumber.is_incised
    if is_by_size and stock.lumber(keys.size).plies > 1:
        traits.append("plies fastened to act as one")
    return ", ".join([" ".join(filter(None, (size, species, lumber.grade))), *traits])
