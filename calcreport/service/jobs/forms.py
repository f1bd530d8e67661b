"""The layout data that the page needs besides the schema, so that its scripts hold no lists of keys."""

import tomllib
from pathlib import Path
from typing import get_args

from calcreport.methods.common.anchors.keys import ConcreteKeys
from calcreport.methods.common.keys import Member, made_of
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.keys.steel import PlateKeys
from calcreport.methods.registry import all_methods
from calcreport.service.jobs.cards import Json, cards, joints_by_key
from calcreport.standards.asce_7.editions import KINDS

_FORMS = Path(__file__).parents[1] / "forms.toml"
_FOR_ANY_MATERIAL = (
    Member.material,
    Member.count,
    Member.thickness,
    Member.width,
    MemberKeys.exclude,
    MemberKeys.bearing_strength,
)
# Beyond wood, and beyond what the plate's and the concrete's own keys add.
_SHARED_WITH_WOOD = {
    "steel": (
        Member.end_distance,
        Member.edge_distance,
        Member.stress,
        Member.shear_strength,
        MemberKeys.tension_strength,
        MemberKeys.elastic_modulus,
    ),
    "concrete": (Member.end_distance, Member.edge_distance, Member.angle, MemberKeys.crushing_strength),
    "panel": (Member.edge_distance,),
}


def forms() -> Json:
    declared = tomllib.loads(_FORMS.read_text(encoding="utf-8"))
    by_kind = declared.pop("byKind")
    kinds = [by_kind | {"label": words.capitalize(), "start": {"kind": kind}} for kind, words in KINDS.items()]
    declared["entries"]["load"] = kinds + declared["entries"]["load"]
    materials = {name: made_of(name) for name in get_args(Member.material.annotation)}
    return declared | {
        "cards": cards(),
        "materials": materials,
        "memberKeys": _materials_by_key(),
        "jointKeys": joints_by_key(),
    }


def _materials_by_key() -> dict[str, list[str]]:
    """Return the materials that each member key applies to. A key that is absent applies to all."""
    own = {"steel": vars(PlateKeys), "concrete": vars(ConcreteKeys), "panel": {}}
    found: dict[str, list[str]] = {}
    for method in all_methods():
        for name in (key.split(".")[1] for key in method.keys if key.startswith(("main.", "side."))):
            if name in Member.declared() or not method.current or not any(name in keys for keys in own.values()):
                found[name] = ["wood"]
    for name, key in MemberKeys.declared().items():
        others = [
            made
            for made, keys in own.items()
            if name in keys or any(key.name == also.name for also in _SHARED_WITH_WOOD[made])
        ]
        found[name] = found.get(name, []) + others
    return {name: kinds for name, kinds in found.items() if name not in {key.name for key in _FOR_ANY_MATERIAL}}
