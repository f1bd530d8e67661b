"""The parts of a guard post, a knee brace, a rafter's heel and a built-up beam."""

from typing import Any

from calcreport.methods.common.named_joints.part import Arrangement, Implied, Part, PartsRule
from calcreport.spec.stock import lumber


def _guard_post(main: Any, side: Any, fastener: str) -> tuple[Part, Part]:
    return Part("rim joist", 90), Part("post", 0, is_compressed=True, ends_at_pivot=True)


def _top_and_bottom(calc: Any) -> dict[str, Any]:
    """A spacing with no count is that of a top and a bottom fastener."""
    layout = calc.layout
    has_two = layout and layout.spacing and layout.per_row is None
    return {"layout": layout.model_copy(update={"per_row": 2})} if has_two else {}


def _knee_brace(main: Any, side: Any, fastener: str) -> tuple[Part, Part]:
    return Part("post", 45), Part("brace", 0)


def _post_or_beam(calc: Any, main: Part, side: Part) -> tuple[Part, Part]:
    return main._replace(role=calc.braced_to or main.role), side


def _heel(main: Any, side: Any, fastener: str) -> tuple[Part, Part]:
    return Part("rafter", 30, is_compressed=True), Part("tie", 0)


def _at_the_pitch(calc: Any, rafter: Part, tie: Part) -> tuple[Part, Part]:
    return rafter._replace(angle=calc.pitch.magnitude) if calc.pitch else rafter, tie


def _plies(main: Any, side: Any, fastener: str) -> tuple[Part, Part]:
    ply = Part("ply", 90, waived=("spread", "shear", "hung_load"), is_ply=True)
    premise = (
        "Both edges are loaded edges. Like plies shrink together and carry the load along their length, "
        "so spread across the grain, shear at the fasteners and hung load do not apply."
    )
    return ply._replace(premise=premise), ply


def _two_plies(calc: Any) -> dict[str, Any]:
    """Return the loaded ply and the next one, from a main member that is the whole beam."""
    beam = calc.main
    if not (beam and beam.size) or getattr(calc.side, "model_fields_set", None):
        return {}
    plies, (t, _), _ = lumber(beam.size)
    if plies == 1 or abs(beam.thickness.magnitude - plies * t) > 1e-6:
        return {}
    ply = beam.model_copy(update={"thickness": beam.thickness._replace(magnitude=t)})
    return {"main": ply, "side": ply.model_copy(update={"size": Implied(beam.size)})}


JOINTS: dict[str, PartsRule] = {"guard-post": _guard_post, "knee-brace": _knee_brace, "heel": _heel, "plies": _plies}
ARRANGEMENTS = {
    "guard-post": Arrangement(tables=_top_and_bottom, has_own_statics=True),
    "knee-brace": Arrangement(
        _post_or_beam, reaction_doubt="A vertical reaction is taken as the force along the brace."
    ),
    "heel": Arrangement(
        _at_the_pitch,
        lateral_keys={"uniform": False},
        reaction_doubt="A vertical reaction is taken as the force along the tie.",
        has_own_statics=True,
    ),
    "plies": Arrangement(tables=_two_plies, lateral_keys={"vertical": False, "uplift": True}, has_own_statics=True),
}
