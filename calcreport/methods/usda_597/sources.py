"""Citations of USDA Bulletin 597 that several modules share."""

from calcreport.engine.sources import Basis, Document, Rule
from calcreport.standards.nds.editions import NDS_2018

TB_597 = Document(
    "USDA Bulletin 597",
    "Newlin, J. A., and J. M. Gahagan. Lag-Screw Joints: Their Behavior and Design. Technical Bulletin 597, 1937. "
    "Washington, D.C.: U.S. Department of Agriculture.",
)

TABLE_4 = TB_597.at("Table 4")
TABLE_4_NOTE = TB_597.at("Table 4, note")
FIG_9_TEXT = TB_597.at("text to Fig. 9")
CONCLUSIONS = TB_597.at("Conclusions")
STANDARD_SIZES = NDS_2018.at(
    "Appendix L",
    Basis.STAND_IN,
    Rule("R81", "The bulletin has no standard dimensions. The NDS's are used, and must match the screw supplied."),
)
