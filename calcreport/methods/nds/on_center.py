"""A pattern that repeats on center."""

from calcreport.engine.worksheet import Worksheet
from calcreport.methods.nds.joint import Joint


def report_spacing(work: Worksheet, joint: Joint) -> None:
    """The last step of a calc, once every check has been made."""
