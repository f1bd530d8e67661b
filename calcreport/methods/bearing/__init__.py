"""Bearing at an angle to the grain, by the 2018 and 2024 NDS."""

from functools import partial
from pathlib import Path

from calcreport.methods.bearing.keys import BearingKeys
from calcreport.methods.common.loading.design_basis import CAVEAT
from calcreport.methods.common.method import Deferred, Method
from calcreport.standards.asce_7.editions import DOCUMENTS as ASCE_DOCUMENTS
from calcreport.standards.nds.editions import EDITIONS
from calcreport.standards.nds.lumber.species import SPECIES
from calcreport.standards.nds.lumber.tables import SUPPLEMENTS

METHODS = [
    Method(
        type="bearing",
        name=f"nds-{year}",
        title=f"Bearing at an angle to the grain, by the {year} NDS",
        caveat=CAVEAT,
        documents=(edition.document, SUPPLEMENTS[year], *ASCE_DOCUMENTS),
        inputs=BearingKeys,
        starter=Path(__file__).with_name("starter.toml"),
        work_out=partial(Deferred("calcreport.methods.bearing.check:check_bearing"), year),
        species=tuple(SPECIES),
        current=True,
    )
    for year, edition in EDITIONS.items()
]
