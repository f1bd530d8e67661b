"""Which of a joint's forces another calc's reaction is."""

from calcreport.engine.calculation import Condition
from calcreport.engine.reactions import Reaction
from calcreport.methods.common.loading.reactions import Delivery, FastenedReactionKeys
from calcreport.methods.common.named_joints import arrangement_of
from calcreport.spec.document import Table, value_at


class JointReactionKeys(FastenedReactionKeys):
    @classmethod
    def delivery(cls, calc: Table, entry: Table, key: str, reaction: Reaction) -> Delivery:
        is_sill = calc.get("joint") == "sill"
        if is_sill and "as" not in entry:
            delivery = Delivery("lateral", holds_down=False, condition=_sideways_on_a_sill(key))
        elif "as" not in entry:
            delivery = Delivery("lateral", condition=_along_a_member(calc, key))
        elif is_sill and entry["as"] == "withdrawal":
            delivery = cls.delivery_as(entry | {"as": "uplift"}, key, reaction)
        else:
            delivery = cls.delivery_as(entry, key, reaction)
        return delivery._replace(is_line_load=bool(reaction.spacing and value_at(calc, ("layout", "every"))))


def _along_a_member(calc: Table, key: str) -> Condition | None:
    finding = arrangement_of(calc.get("joint")).reaction_doubt
    advice = f'Give that force as lateral, or confirm it by setting {key}.as to "lateral".'
    return Condition(f"reaction_direction.{key}", finding, advice, (f"{key}.as",)) if finding else None


def _sideways_on_a_sill(key: str) -> Condition:
    finding = "A vertical reaction is taken as acting along the sill, so its uplift is not checked."
    return Condition(f"reaction_direction.{key}", finding, f'Set {key}.as to "withdrawal".', (f"{key}.as",))
