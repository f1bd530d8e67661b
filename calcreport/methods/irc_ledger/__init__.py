"""A deck ledger by the prescriptive table of the 2018, 2021 or 2024 IRC."""

from functools import partial
from pathlib import Path

from calcreport.methods.common.method import Deferred, Method, Prescriptive
from calcreport.methods.irc_ledger.keys import BoltedLedger, LagScrewedLedger
from calcreport.standards.irc import EDITIONS
from calcreport.standards.nds import editions as nds
from calcreport.standards.nds.lumber.species import SPECIES

_BESIDE_THE_NDS = "calcreport.methods.irc_ledger.beside_the_nds"

METHODS = [
    Method(
        type=kind,
        name=f"irc-{year}",
        title=f"Deck ledger with {kind.replace('-', ' ')}s, by the {year} IRC's table",
        caveat="Not an NDS calculation. Loads are unfactored.",
        # The NDS gives only a lag screw's dimensions and a species' specific gravity.
        documents=(edition.document, nds.EDITIONS[2024 if year == 2024 else 2018].document),
        inputs=inputs,
        starter=Path(__file__).with_name("starters") / f"{kind}.toml",
        work_out=partial(Deferred("calcreport.methods.irc_ledger.ledger:check_deck_ledger"), year),
        species=tuple(sorted(SPECIES)),
        current=True,
        prescriptive=Prescriptive(Deferred(f"{_BESIDE_THE_NDS}:suggest"), Deferred(f"{_BESIDE_THE_NDS}:implied_keys")),
    )
    for year, edition in EDITIONS.items()
    for kind, inputs in (("bolt", BoltedLedger), ("lag-screw", LagScrewedLedger))
]
