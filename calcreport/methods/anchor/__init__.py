"""Anchors in concrete with no wood, such as a hold-down's rod or a post base, by ACI 318-19."""

from pathlib import Path

from calcreport.methods.anchor.keys import AnchorCalc
from calcreport.methods.common.method import Deferred, Method
from calcreport.standards.aci_318 import ACI
from calcreport.standards.aisc_360 import EDITIONS
from calcreport.standards.aisc_360.flexure import MANUAL
from calcreport.standards.aisi_s100 import AISI
from calcreport.standards.asce_7.editions import DOCUMENTS as ASCE_DOCUMENTS
from calcreport.standards.steel.materials import ASTM

METHODS = [
    Method(
        type="anchor",
        name="aci-318-19",
        title="Anchors in concrete, by ACI 318-19",
        caveat="Strength design, with factored loads.",
        documents=(ACI, *ASCE_DOCUMENTS, *(each.document for each in EDITIONS.values()), MANUAL, AISI, ASTM),
        inputs=AnchorCalc,
        starter=Path(__file__).with_name("starter.toml"),
        work_out=Deferred("calcreport.methods.anchor.check:check_anchors"),
        design="LRFD",
        current=True,
    )
]
