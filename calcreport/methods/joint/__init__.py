"""A joint with bolts, screws or nails, by the 2018 or 2024 NDS, with its steel and concrete."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from calcreport.engine.sources import Edition
from calcreport.methods.common.loading.design_basis import CAVEAT
from calcreport.methods.common.method import Method
from calcreport.methods.joint.anchors.check import concrete_documents
from calcreport.methods.joint.connection import connection
from calcreport.methods.joint.fasteners.bolt import Bolt
from calcreport.methods.joint.fasteners.dowel import Dowel
from calcreport.methods.joint.fasteners.lag_screw import LagScrew
from calcreport.methods.joint.fasteners.nail import Nail
from calcreport.methods.joint.fasteners.pin import Pin
from calcreport.methods.joint.fasteners.structural_screw import StructuralScrew
from calcreport.methods.joint.fasteners.wood_screw import WoodScrew
from calcreport.methods.joint.keys.connection import Connection
from calcreport.methods.joint.plates.check import steel_documents
from calcreport.standards.asce_7.editions import DOCUMENTS as ASCE_DOCUMENTS
from calcreport.standards.nds.editions import EDITIONS, TR_12
from calcreport.standards.nds.lumber.species import SPECIES
from calcreport.standards.nds.lumber.tables import SUPPLEMENTS

FASTENERS: tuple[type[Dowel], ...] = (Bolt, Pin, LagScrew, Nail, WoodScrew, StructuralScrew)

_STARTERS = Path(__file__).with_name("starters")


def _methods(year: int, edition: Edition) -> Iterator[Method]:
    for kind in FASTENERS:
        yield Method(
            type=kind.TYPE,
            name=f"nds-{year}",
            title=f"{kind.NOUN.capitalize()}s, by the {year} NDS",
            caveat=CAVEAT,
            documents=(
                edition.document,
                TR_12,
                *ASCE_DOCUMENTS,
                SUPPLEMENTS[year],
                *steel_documents(year),
                *concrete_documents(year),
            ),
            inputs=Connection.of(kind, kind.TABLES),
            starter=_STARTERS / f"{kind.TYPE}.toml",
            work_out=partial(connection, year),
            species=tuple(sorted(SPECIES)),
            current=True,
        )


METHODS = [method for year, edition in EDITIONS.items() for method in _methods(year, edition)]
