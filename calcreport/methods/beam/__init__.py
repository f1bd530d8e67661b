"""Joists, rafters and beams, by the 2018 and 2024 NDS."""

from functools import partial
from pathlib import Path

from calcreport.methods.beam.keys import BeamKeys
from calcreport.methods.common.loading.design_basis import CAVEAT
from calcreport.methods.common.method import Deferred, Method
from calcreport.standards import ibc
from calcreport.standards.asce_7.editions import DOCUMENTS as ASCE_DOCUMENTS
from calcreport.standards.nds.editions import EDITIONS
from calcreport.standards.nds.lumber.species import SPECIES
from calcreport.standards.nds.lumber.tables import SUPPLEMENTS

METHODS = [
    Method(
        type="beam",
        name=f"nds-{year}",
        title=f"Joists, rafters and beams, by the {year} NDS",
        caveat=CAVEAT,
        documents=(edition.document, SUPPLEMENTS[year], *ASCE_DOCUMENTS, ibc.EDITIONS[year]),
        inputs=BeamKeys,
        starter=Path(__file__).with_name("starter.toml"),
        work_out=partial(Deferred("calcreport.methods.beam.check:check_beam"), year),
        species=tuple(SPECIES),
        current=True,
        main_load="uniform",
    )
    for year, edition in EDITIONS.items()
]
