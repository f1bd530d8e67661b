"""A maker's rated part, checked beside the rest of the joint."""

from collections.abc import Sequence

from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.joint_capacity import Bound
from calcreport.methods.nds.cases import Case
from calcreport.methods.nds.joint import Joint


def check_ratings(work: Worksheet, joint: Joint, cases: Sequence[Case]) -> list[Bound]:
    return []
