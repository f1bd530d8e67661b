"""Citations of NACA TN 296. It does not number its equations, so they are cited by its headings."""

from calcreport.engine.sources import Basis, Document, Rule

TN_296 = Document(
    "NACA TN 296",
    "Trayer, G. W. Bearing Strength of Wood under Steel Aircraft Bolts and Washers and Other Factors Influencing "
    "Fitting Design. Technical Note No. 296, 1928. National Advisory Committee for Aeronautics.",
)

ALONG_GRAIN = TN_296.at("Parallel to Grain")
ACROSS_GRAIN = TN_296.at("Perpendicular to the Grain")
DESIGN_ALONG = TN_296.at("Design Stresses, 1")
DESIGN_ACROSS = TN_296.at("Design Stresses, 2")
DESIGN_AT_ANGLE = TN_296.at("Design Stresses, 3")
ONE_END = TN_296.at("One-End Loading")
IN_LINE = TN_296.at("Bolts on a Line")
CROSS_BOLTS = TN_296.at("Cross Bolts")
UNEQUAL = TN_296.at("Different Diameters")
WASHERS = TN_296.at("Stress for Washers")
LAMINATED = TN_296.at("Laminated Members")
CONCLUSIONS = TN_296.at("Conclusions")
FIG_2_READING = TN_296.at(
    "Fig. 2, read by the engineer",
    Basis.ENGINEER,
    Rule("R66", "The engineer has read the power that is shown on curve No. 1."),
)
