"""A bending member that is notched on its tension face at a support: NDS 3.4.3.2.

The limits on the notch are from 4.4.3 for sawn lumber, 5.4.5 for glulam and 8.4.1 for composite lumber. Glulam's shear
reduction factor is from 5.3.10.
"""

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.sources import GEOMETRY, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.nds.editions import NDS
from calcreport.standards.nds.lumber.member import WoodMember
from calcreport.units import INCH

NOTCHED = NDS.at("3.4.3.2").inferred(
    Rule("R104", "A notch takes the whole shear at its support, with the strength of a notch on the tension face.")
)
_LIMIT = Rule("R105", "The limits on a notch, and glulam's shear reduction factor at one, were not verified.")
IN_GLULAM, IN_COMPOSITE = NDS.at("5.4.5").inferred(_LIMIT), NDS.at("8.4.1").inferred(_LIMIT)

NET_DEPTH = Formula("d_n = d - h_n", "Depth at the notch", GEOMETRY)
NET_MODULUS = Formula("S_n = b*d_n**2/6", "Section modulus at the notch", GEOMETRY)
STRENGTH = Formula("V_r_prime = 2/3*F_v*C_vr*b*d_n*(d_n/d)**2", "Shear at the notch", NOTCHED, optional={"C_vr": 1})
_SHEAR_REDUCTION = Constant("C_vr", "0.72", "Shear reduction factor", NDS.at("5.3.10").inferred(_LIMIT))
_SAWN_LIMIT = Formula("h_max = d/4", "Maximum notch", NDS.at("4.4.3").inferred(_LIMIT))
_GLULAM_LIMIT = Formula("h_max = min(d/10, 3)", _SAWN_LIMIT.label, IN_GLULAM, {"h_max": INCH, "d": INCH})
_COMPOSITE_LIMIT = Formula("h_max = d/10", _SAWN_LIMIT.label, IN_COMPOSITE)


def net_depth(work: Worksheet, member: WoodMember, h_n: Value) -> Value:
    return work.once((member, NET_DEPTH), lambda: work.solve(NET_DEPTH, d=member.d, h_n=h_n))


def net_section_modulus(work: Worksheet, member: WoodMember, h_n: Value) -> Value:
    def calculate() -> Value:
        return work.solve(NET_MODULUS, b=member.breadth(work), d_n=net_depth(work, member, h_n))

    return work.once((member, NET_MODULUS), calculate)


def shear_strength(work: Worksheet, member: WoodMember, h_n: Value, F_v: Value) -> Value:
    """Return V′r, given the adjusted shear value."""
    C_vr = work.constant(_SHEAR_REDUCTION, "Glulam, at a notch.") if member.is_glulam else None
    b, d_n = member.breadth(work), net_depth(work, member, h_n)
    return work.solve(STRENGTH, F_v=F_v, C_vr=C_vr, b=b, d_n=d_n, d=member.d)


def check_depth(work: Worksheet, member: WoodMember, h_n: Value) -> None:
    """Check a notch at the end of a member against its maximum depth."""
    limit = _GLULAM_LIMIT if member.is_glulam else _COMPOSITE_LIMIT if member.is_composite else _SAWN_LIMIT
    h_max = work.solve(limit, d=member.d)
    advice = f"Cut at most {work.length(h_max.magnitude, 'max')}, or use a deeper member."
    work.maximum("Depth of notch", h_n, h_max, limit.source, "The notch is too deep.", id="notch_depth", advice=advice)
