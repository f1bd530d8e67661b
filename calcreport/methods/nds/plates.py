"""The steel of a joint: its plates, and its bolts."""

from collections.abc import Sequence

from calcreport.engine.calculation import Topic
from calcreport.engine.sources import Document
from calcreport.engine.worksheet import Worksheet, in_words
from calcreport.methods.common.joint_capacity import Bound
from calcreport.methods.nds.cases import Case
from calcreport.methods.nds.joint import Joint
from calcreport.methods.nds.placing import ROWS_APART, Placing
from calcreport.units import at_most


def steel_documents(year: int) -> tuple[Document, ...]:
    return ()


def check_steel(work: Worksheet, placing: Placing, cases: Sequence[Case]) -> list[Bound]:
    """`cases` is empty for a joint with no load."""
    for member in (placing.joint.main, placing.joint.side):
        if member.material == "steel":
            work.condition("The steel plate is not checked. Design it to its own code.", f"{member.table}.material")
    _warn_of_a_narrow_plate(work, placing.joint, placing)
    return []


def _warn_of_a_narrow_plate(work: Worksheet, joint: Joint, placing: Placing) -> None:
    needed = joint.D.magnitude + (ROWS_APART(n_r=joint.rows, s_r=placing.s_r) if placing.s_r else 0)
    for member in (joint.main, joint.side):
        if (
            not member.is_wood
            and member.d
            and at_most(member.d.magnitude, needed)
            and not joint.keys.layout.plate_per_row
        ):
            work.note(Topic.WARNING, f"{member.table}.width, {in_words(member.d)}, is too narrow to hold the rows.")
