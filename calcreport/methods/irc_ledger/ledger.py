"""The whole check of a deck ledger by the IRC's table, in the order of the sheet."""

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.meaning import NEITHER
from calcreport.engine.worksheet import Worksheet
from calcreport.figures.ledger import Ledger, Section
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.common.fastener_sizes import called_size
from calcreport.methods.common.fasteners import SIZE, LagScrew
from calcreport.methods.common.keys import Member
from calcreport.methods.irc_ledger import description, members
from calcreport.methods.irc_ledger.keys import Bolt, DeckLedger
from calcreport.methods.irc_ledger.lengths import Stack, check_bolt, check_lag_screw
from calcreport.methods.irc_ledger.loads import read_deck
from calcreport.standards.irc import EDITIONS
from calcreport.standards.irc import ledger_spacing as table
from calcreport.standards.irc.ledger_members import Lumber, check_band_joist, check_ledger
from calcreport.standards.irc.ledger_placement import ENDS, Distances, Placement, place_fasteners
from calcreport.standards.irc.terms import Terms
from calcreport.standards.nds import editions as nds

_SPACING = "Fastener spacing"
_FASTENING_KEYS = ("sheathing.thickness", "sheathing.material", "gap")


def check_deck_ledger(year: int, calc: DeckLedger, work: Worksheet) -> None:
    work.follow(EDITIONS[year])
    work.follow(nds.EDITIONS[2024 if year == 2024 else 2018])
    work.loaded = True  # by the table's own loads, if none is given
    work.heading("Terms of the table")
    terms, fastener, is_bolt = Terms(work), calc.fastener, isinstance(calc.fastener, Bolt)
    deck = read_deck(work, calc)
    description.state_premises(work, deck, year)
    if not members.check_arrangement(terms, calc):
        terms.show()
        return
    D, between = _diameter(calc), _between(calc)
    ledger, band = members.read_ledger(work, calc.side), members.read_band_joist(work, calc.main)
    row = table.check_deck(terms, deck, year)
    fastening = table.check_fastener(terms, D, is_bolt, between)
    check_ledger(terms, ledger)
    check_band_joist(terms, band, year)
    placement = place_fasteners(terms, ledger, band, _distances(calc), is_bolt)
    terms.show()
    _question_the_layout(work, calc, placement)

    stack: Stack = {"t_s": ledger.thickness, "g": between.washers, "t_sh": between.sheathing, "t_m": band.thickness}
    assert isinstance(fastener, Bolt | LagScrew)
    drawn = check_bolt(work, fastener, stack) if isinstance(fastener, Bolt) else check_lag_screw(work, fastener, stack)
    every, end = calc.layout.every, magnitude_of(calc.side.end_distance)
    layer = calc.sheathing.layer if between.sheathing else None
    sizes = _section(ledger), _section(band), layer, magnitude_of(between.washers) or 0
    work.figure = figure = Ledger(drawn, *sizes, *placement[:3], magnitude_of(every), (end, end) if end else ENDS)
    description.list_for_the_drawings(work, calc, figure, (ledger, band))
    if work.broken_limits:
        work.remark("A term is not met, so the table gives no spacing.", table.TABLE)
        return

    work.heading("Spacing")
    keys = _FASTENING_KEYS
    if placement.needs_lag_spacing:
        work.remark("The lower line is raised, as a 2x8 on a 2x8 may have it, so bolts take the lag screws' spacing.")
        fastening, keys = table.Fastening.LAG_SCREW, ("side.edge_distance", "layout.stagger", "main.edge_distance")
    s_max = table.maximum_spacing(work, deck, row, fastening, year, keys)
    work.result("spacing_max", s_max, NEITHER, table.MAXIMUM_SPACING.label)
    if every:
        work.check(_SPACING, every, s_max, table.TABLE, id="spacing")
    else:
        work.incomplete(
            _SPACING, "The spacing on center is not given.", table.TABLE, id="spacing", keys=["layout.every"]
        )


def _diameter(calc: DeckLedger) -> Value:
    fastener = calc.fastener
    if (size := fastener.read(SIZE)) and (name := called_size(size).name):
        finding = f'"{name}" is not a size of {fastener.NOUN}.'
        raise fastener.refusal(SIZE, finding, 'Give one such as 1/2" x 4".', id="unknown_name")
    return fastener.diameter


def _between(calc: DeckLedger) -> table.Between:
    sheathing = calc.sheathing
    if not sheathing.is_given:
        return table.Between(None, "", True, calc.gap)
    return table.Between(sheathing.thickness, sheathing.noun, sheathing.is_wood, calc.gap)


def _distances(calc: DeckLedger) -> Distances:
    given = (
        calc.side.read(Member.edge_distance.named(label="Top to upper line")),
        calc.layout.stagger,
        calc.main.read(Member.edge_distance.named(label="Lower line to bottom")),
        calc.side.end_distance,
        calc.main.end_distance,
    )
    return Distances(*(each if isinstance(each, Value) else None for each in given))


def _section(lumber: Lumber) -> Section:
    return Section(lumber.thickness.magnitude, lumber.depth.magnitude)


def _question_the_layout(work: Worksheet, calc: DeckLedger, placement: Placement) -> None:
    layout = calc.layout
    if layout.gives(type(layout).rows, type(layout).per_row) and layout.is_group:
        finding = "The table has one fastener at each spacing. More than one is given, and the others are not counted."
        advice = "Remove layout.rows and layout.per_row, and give the distance from one fastener to the next."
        work.condition(finding, "layout.rows", "layout.per_row", id="one_at_each_spacing", advice=advice)
    if abs(placement.rise) >= 1 / 16:
        where = f"{work.callout(abs(placement.rise))} {'above' if placement.rise > 0 else 'below'}"
        work.specify("Assembly", f"The ledger's top is {where} the band joist's")
        if placement.rise > 0 and not isinstance(calc.main.edge_distance, Value):
            text = f"The fasteners fit only with the ledger's top {where} the band joist's."
            work.note(Topic.WARNING, text, advice="If it is not, give main.edge_distance as built.")
