"""Which of a joint's forces another calc's reaction is."""

from calcreport.engine.calculation import Condition
from calcreport.engine.reactions import Reaction
from calcreport.keys.declaring import word
from calcreport.methods.common.loading.reactions import Delivery, ReactionKeys
from calcreport.methods.common.named_joints import arrangement_of
from calcreport.spec.document import Table, value_at

_UPLIFT_PULLS = "Uplift pulls the fasteners, and downward load bears on the members."
_WEIGHT_PULLS = "The load hangs from the fasteners."


class JointReactionKeys(ReactionKeys):
    as_ = word(
        ("lateral", "withdrawal", "hanging"),
        "Reaction acts as",
        "Across the fasteners; along them, so that uplift pulls; or hanging from them, so that downward load pulls",
        if_omitted="lateral",
        harmless=False,
    )

    @classmethod
    def delivery(cls, calc: Table, entry: Table, key: str, reaction: Reaction) -> Delivery:
        is_line_load = bool(reaction.spacing and value_at(calc, ("layout", "every")))
        is_sill = calc.get("joint") == "sill"
        if entry.get("as") in (None, "lateral"):
            doubt = _sideways_on_a_sill(key) if is_sill else _along_a_member(calc, key)
            return Delivery("lateral", is_line_load, condition=None if "as" in entry else doubt)
        # A reaction that never lifts can only pull by hanging.
        lifts = any(part.force < 0 or part.reverses for part in reaction.parts)
        if entry["as"] == "withdrawal" and (lifts or is_sill):
            return Delivery("withdrawal", is_line_load, -1, statement=_UPLIFT_PULLS)
        return Delivery("withdrawal", is_line_load, holds_down=False, statement=_WEIGHT_PULLS)


def _along_a_member(calc: Table, key: str) -> Condition | None:
    finding = arrangement_of(calc.get("joint")).reaction_doubt
    advice = f'Give that force as lateral, or confirm it by setting {key}.as to "lateral".'
    return Condition(f"reaction_direction.{key}", finding, advice, (f"{key}.as",)) if finding else None


def _sideways_on_a_sill(key: str) -> Condition:
    finding = "A vertical reaction is taken as acting along the sill, so its uplift is not checked."
    return Condition(f"reaction_direction.{key}", finding, f'Set {key}.as to "withdrawal".', (f"{key}.as",))
