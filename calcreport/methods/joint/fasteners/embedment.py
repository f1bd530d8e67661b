"""A screw or a nail that is given by how much of it lies in the main member, as a drawing often gives it."""

from typing import TYPE_CHECKING

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import number
from calcreport.methods.common import ranges
from calcreport.methods.common.fasteners import LENGTH_UNDER_HEAD
from calcreport.spec.tables.fields import Length

if TYPE_CHECKING:
    from calcreport.methods.joint.fasteners.dowel import Dowel
    from calcreport.methods.joint.model.joint import Joint

EMBEDMENT = number(
    Length,
    "p",
    "Embedment",
    "the length in the main member, with the tip, in place of length",
    usual=ranges.lengths(0.5, 24),
    examples=("2 in", "3 in"),
    resizing="with_length",
)
THREAD_EMBEDMENT = number(
    Length,
    "T_m",
    "Thread embedment",
    "a lag screw's thread in the main member, without its tip; enough for withdrawal alone",
    usual=ranges.lengths(0.5, 24),
    examples=("1 in", "2 in"),
    resizing="with_length",
)
LENGTH_NEEDED = Formula(
    "L = p + t_s + t_w + g", "Length under the head", GEOMETRY, optional={"t_s": 0, "t_w": 0, "g": 0}
)


def length_for_embedment(work: Worksheet, fastener: "Dowel", joint: "Joint", t_w: Value | None) -> Value | None:
    """None unless the embedment is given."""
    if (p := fastener.read(EMBEDMENT)) is None:
        return None
    if fastener.gives(LENGTH_UNDER_HEAD) or fastener.has_listed_length:
        raise fastener.refusal(EMBEDMENT, "is given with a length. Keep one of the two.")
    work.note(Topic.REQUIREMENT, f"Embedment in the main member, with the tip: {in_words(p)}.")
    return work.solve(LENGTH_NEEDED, p=p, t_s=joint.side.t, t_w=t_w, g=joint.gap)
