"""The concrete of a joint, and the anchor bolts in it."""

from collections.abc import Sequence

from calcreport.engine.sources import Document
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.joint_capacity import Bound
from calcreport.methods.nds.cases import Case
from calcreport.methods.nds.placing import Placing


def concrete_documents(year: int) -> tuple[Document, ...]:
    return ()


def check_concrete(work: Worksheet, placing: Placing, cases: Sequence[Case]) -> list[Bound]:
    """`cases` is empty for a joint with no load."""
    for member in (placing.joint.main, placing.joint.side):
        if member.material == "concrete":
            text = "The concrete, with the anchorage in it, is not checked. Design it to its own code."
            work.condition(text, f"{member.table}.material")
    return []
