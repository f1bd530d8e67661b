"""What is particular to a named joint: the statics of its loads, its premises, its own checks and its drawing."""

from calcreport.engine.worksheet import Worksheet
from calcreport.methods.joint.keys.connection import Connection
from calcreport.methods.joint.named.base import NamedJoint
from calcreport.methods.joint.named.guard_post import GuardPost
from calcreport.methods.joint.named.heel import Heel
from calcreport.methods.joint.named.knee_brace import KneeBrace
from calcreport.methods.joint.named.plies import Plies

__all__ = ["NamedJoint", "named_joint"]

_BY_NAME: dict[str | None, type[NamedJoint]] = {
    "guard-post": GuardPost,
    "knee-brace": KneeBrace,
    "heel": Heel,
    "plies": Plies,
}


def named_joint(work: Worksheet, calc: Connection) -> NamedJoint:
    """Return the rules of a calc's joint. Raise SpecError if its keys do not describe a joint of that name."""
    named = _BY_NAME.get(calc.joint, NamedJoint)(work, calc)
    named.validate()
    return named
