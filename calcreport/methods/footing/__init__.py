"""A spread footing under a post, by ACI 318-19."""

from pathlib import Path

from calcreport.methods.common.method import Deferred, Method
from calcreport.methods.footing.keys import FootingCalc
from calcreport.standards.aci_318.footings import ACI
from calcreport.standards.asce_7.editions import DOCUMENTS as ASCE_DOCUMENTS
from calcreport.standards.ibc.footings import IBC

METHODS = [
    Method(
        type="footing",
        name="aci-318-19",
        title="Spread footing under a post, by ACI 318-19",
        caveat="Soil by allowable stress design (ASD), and concrete by strength design.",
        documents=(ACI, IBC, *ASCE_DOCUMENTS),
        inputs=FootingCalc,
        starter=Path(__file__).with_name("starter.toml"),
        work_out=Deferred("calcreport.methods.footing.check:check_footing"),
        current=True,
        main_load="axial",
    )
]
