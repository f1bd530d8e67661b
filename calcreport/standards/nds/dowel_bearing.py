"""Dowel bearing strength.

NDS 12.3.3, Table 12.3.3, Table 12.3.3B, Eq. 12.3-11, and the notes to Table 12B, Table 12E and Table 12K.
AWC TR12, Table A1.
"""

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.sources import Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.hankinson import HANKINSON
from calcreport.standards.nds.editions import NDS, TR_12
from calcreport.standards.nds.yield_modes import is_small
from calcreport.units import INCH, PSI, STRESS, same

TABLE = NDS.at("Table 12.3.3")
MIN_GRAVITY, MAX_GRAVITY = 0.31, 0.73
PARALLEL = Formula("F_e = 11200*G", "Bearing along the grain", TABLE, {"F_e": PSI})
PERPENDICULAR = Formula("F_e = 6100*G**1.45/sqrt(D)", "Bearing across the grain", TABLE, {"F_e": PSI, "D": INCH})
AT_ANY_ANGLE = Formula("F_e = 16600*G**1.84", "Bearing strength", TABLE, {"F_e": PSI})
AT_AN_ANGLE = HANKINSON.named(source=NDS.at("Eq. 12.3-11"))
SAME = Formula("F_es = F_em", "Bearing strength", TABLE)

PANELS = NDS.at("Table 12.3.3B")
PANEL_GRAVITIES = {"osb": "0.50", "plywood-structural-1": "0.50", "plywood": "0.42"}
_PANELS_UNDER_NAILS = {"osb": "4650", "plywood-structural-1": "4650", "plywood": "3350"}
_PANEL_UNDER_BOLT = TR_12.at("Table A1").inferred(
    Rule(
        "R5",
        "A wood structural panel bears 5,600 psi under a fastener of 1/4 in or more. The value was seen for "
        "plywood only.",
    )
)
_STEEL = NDS.at("Table 12B, note")
_STRONGER_SHEET = NDS.at("Table 12K, note").inferred(
    Rule("R265", "Sheet steel bears 2.2 Fu/1.6. That rule gives the NDS's value for Grade 33, and is extended.")
)
CONCRETE, MIN_CONCRETE_STRENGTH = NDS.at("Table 12E, note"), 2500
_OTHER_MATERIALS = {
    "A36": ("87000", _STEEL, "ASTM A36 steel."),
    "A572-50": (
        "87000",
        _STEEL.inferred(
            Rule(
                "R6", "No dowel bearing strength was found for A572 steel. That of A36 is used, which is conservative."
            )
        ),
        "As for A36.",
    ),
    "A653-33": ("61850", NDS.at("Table 12K, note"), "ASTM A653 Grade 33 steel."),
    "A653-40": ("75625", _STRONGER_SHEET, "ASTM A653 Grade 40 steel."),
    "A653-50": ("89375", _STRONGER_SHEET, "ASTM A653 Grade 50 Class 1 steel."),
    "concrete": ("7500", CONCRETE, "Concrete."),
} | dict.fromkeys(PANEL_GRAVITIES, ("5600", _PANEL_UNDER_BOLT, "A wood structural panel."))


def panel_gravity(work: Worksheet, panel: str) -> Value:
    """Take the specific gravity of a wood structural panel that is a side member."""
    return work.constant(Constant("G_s", PANEL_GRAVITIES[panel], "Specific gravity, side", PANELS), "For this panel.")


class BearingStrengths:
    """The dowel bearing strengths of the members on one fastener of nominal diameter `D`.

    Each method takes the member's subscript and name. A table value that two members share is calculated once.
    """

    def __init__(self, work: Worksheet, D: Value) -> None:
        self._work, self._D = work, D
        self._known: dict[tuple[float, bool], Value] = {}  # by specific gravity, and whether across the grain

    def of_material(self, material: str, tag: str, name: str) -> Value:
        """Return the strength of steel, concrete or a wood structural panel."""
        text, source, reason = _OTHER_MATERIALS[material]
        if material in _PANELS_UNDER_NAILS and is_small(self._D):
            text, source, reason = _PANELS_UNDER_NAILS[material], PANELS, "For this panel."
        elif material == "concrete":
            reason = f"Concrete of {self._work.quoted('2,500 psi', MIN_CONCRETE_STRENGTH, STRESS)} or more."
        return self._work.constant(Constant(f"F_e{tag}", text, f"Bearing strength, {name}", source, STRESS), reason)

    def of_wood(self, G: Value, theta: Value | None, tag: str, name: str) -> Value:
        """Return the strength of wood loaded at `theta` to its grain. For a fastener in end grain, `theta` is None."""
        work, symbol, label = self._work, f"F_e{tag}", f"Bearing strength, {name}"
        if is_small(self._D):
            is_across, reason = False, "The same specific gravity."
        elif theta and 0 < theta.magnitude < 90:
            P, Q = self._tabulated(G, False, f"{symbol}_0", name), self._tabulated(G, True, f"{symbol}_90", name)
            return work.solve(AT_AN_ANGLE.named(symbol, label), P=P, Q=Q, theta=theta)
        else:
            is_across, reason = theta is None or theta.magnitude > 0, "The same specific gravity and direction."
            if theta is None:
                work.remark("The fastener is in end grain, which bears as if across the grain.", NDS.at("12.3.3.4"))
        if earlier := self._known.get((G.magnitude, is_across)):
            return work.solve(SAME.named(symbol, label), reason, F_em=earlier).depending_on(*G.keys)
        return self._tabulated(G, is_across, symbol, name)

    def _tabulated(self, G: Value, is_across: bool, symbol: str, name: str) -> Value:
        """Return the table's value, which is the equation's rounded to the nearest 50 psi."""
        work = self._work
        if known := self._known.get((G.magnitude, is_across)):
            return known.depending_on(*G.keys)
        formula, arguments = (PERPENDICULAR, {"G": G, "D": self._D}) if is_across else (PARALLEL, {"G": G})
        label = f"Bearing {'across' if is_across else 'along'} grain, {name}"
        if is_small(self._D):
            formula, label = AT_ANY_ANGLE, f"Bearing strength, {name}"
        rounded = 50 * int(formula(**arguments) / 50 + 0.5)
        if same(formula(**arguments), rounded):
            value = work.solve(formula.named(symbol, label), **arguments)
        else:
            exact = work.solve(formula.named(f"f{symbol[1:]}", label), **arguments)
            reason = f"To the nearest {work.quoted('50 psi', 50, STRESS)}."
            value = work.adopt(symbol, rounded, STRESS, "As tabulated", TABLE, reason, exact.keys)
        self._known[G.magnitude, is_across] = value
        return value
