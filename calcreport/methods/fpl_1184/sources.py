"""Citations of FPL R1184 that several modules share."""

from calcreport.engine.sources import Basis, Document, Rule

R1184 = Document(
    "FPL R1184",
    "Markwardt, L. J. Form Factors and Methods of Calculating the Strength of Wooden Beams. Report R1184, 1938. "
    "Madison, Wis.: U.S. Department of Agriculture, Forest Service, Forest Products Laboratory.",
)

EQ_2 = R1184.at("Eq. 2")
EQ_3 = R1184.at("Eq. 3")
EQ_4 = R1184.at(
    "Eq. 4",
    Basis.RECONSTRUCTED,
    Rule(
        "R59",
        "In the height factor, the term under the root is illegible in the copy used. Half the depth gives the "
        "paper's own 1.02, 1.00 and 0.93 for depths of 1, 2 and 8 in.",
    ),
)
_SHEAR_NOTE = Rule(
    "R60",
    "Eqs. 7 and 8 are partly illegible in the copy used. As read here they give the paper's own 7,820 lb, and "
    "Eq. 8 is where Eq. 7 peaks.",
)
EQ_7 = R1184.at("Eq. 7", Basis.RECONSTRUCTED, _SHEAR_NOTE)
EQ_8 = R1184.at(
    "Eq. 8",
    Basis.RECONSTRUCTED,
    Rule("R61", "Eq. 8 is partly illegible, and is read as the condition for the maximum of Eq. 7."),
)
ROUND_TIMBERS = R1184.at("Circular Section")
ORDINARY_SHEAR = R1184.at("shear rule 1")
TWO_BEAM_SHEAR = R1184.at("shear rule 2")
PRECISE_SHEAR = R1184.at("shear rule 3")
