"""Hankinson's formula for strength at an angle to the grain, from FPL Report 1203. NDS Eq. 3.10-1 is the same."""

from calcreport.engine.formula import Formula
from calcreport.engine.sources import Document

FPL_1203 = Document(
    "FPL Report 1203",
    "Forest Products Laboratory. Bearing Strength of Wood at Angle to the Grain. Report No. 1203, revised March 1956. "
    "Madison, Wis.: U.S. Department of Agriculture, Forest Service.",
)
HANKINSON = Formula(
    "N = P*Q/(P*sin(theta)**2 + Q*cos(theta)**2)",
    label="Bearing value at an angle to the grain",
    source=FPL_1203.at("nomograph"),
)
