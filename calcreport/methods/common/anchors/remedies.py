"""The keys that settle each finding of `standards.aci_318`."""

from calcreport.engine.prose import ask_for
from calcreport.methods.common.anchors.keys import ConcreteKeys
from calcreport.standards.aci_318.anchorage import Anchorage
from calcreport.standards.remedies import Remedy

EXCLUDE_ANCHORAGE = Remedy("Say in exclude.anchorage how it is provided for.", ("exclude.anchorage",))
_MISSING_KEYS = {
    "anchor_pullout": "fastener.hook_length",
    "anchor_seismic_category": "seismic.category",
    "anchor_overstrength": "seismic.overstrength",
    "anchor_overturning": "layout.lever_arm",
}


def anchor_remedies(concrete: ConcreteKeys, anchors: Anchorage, for_torsion: Remedy) -> dict[str, Remedy]:
    exposure = concrete.dotted(ConcreteKeys.exposure)
    may_be_sheltered = not (anchors.bolt.is_torqued or concrete.gives(ConcreteKeys.exposure))
    cover = Remedy(f"If the concrete is sheltered, say so in {exposure}." if may_be_sheltered else "", (exposure,))
    return {id: Remedy(ask_for([key]), (key,)) for id, key in _MISSING_KEYS.items()} | {
        "anchor_edge_distance": cover,
        "anchor_torsion": for_torsion,
        "anchor_overstrength_not_applied": Remedy('To apply it, set seismic.overstrength_on = "anchors".'),
    }
