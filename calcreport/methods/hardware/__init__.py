"""A maker's hanger, cap, base or tie, checked against its rating with the load durations of the 2018 and 2024 NDS."""

from functools import partial
from pathlib import Path

from calcreport.methods.common.loading.design_basis import CAVEAT
from calcreport.methods.common.method import Deferred, Method
from calcreport.methods.hardware.keys import HardwareKeys
from calcreport.standards.asce_7.editions import DOCUMENTS as ASCE_DOCUMENTS
from calcreport.standards.nds.editions import EDITIONS

METHODS = [
    Method(
        type="hardware",
        name=f"nds-{year}",
        title=f"Rated hardware, with the {year} NDS",
        caveat=CAVEAT,
        documents=(edition.document, *ASCE_DOCUMENTS),
        inputs=HardwareKeys,
        starter=Path(__file__).with_name("starter.toml"),
        work_out=partial(Deferred("calcreport.methods.hardware.check:check_hardware"), year),
        current=True,
        main_load="vertical",
    )
    for year, edition in EDITIONS.items()
]
