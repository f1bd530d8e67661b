"""The IBC's rules for a spread footing: 1806.1, Table 1806.2, 1809.4, and 1905.1.7 on plain concrete."""

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant
from calcreport.engine.sources import Basis, Document, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.units import PSF, STRESS, at_least

IBC = Document(
    "IBC", "ICC, International Building Code. A section cited with no year is as numbered before 2024.", Basis.SECONDARY
)

_MINIMUM_WIDTH = Rule("R164", "A footing is at least 12 in wide. The code's own text was not seen.")
ALLOWABLE_BEARING = IBC.at("1806.1")
MINIMUM_WIDTH = IBC.at("1809.4").inferred(_MINIMUM_WIDTH)
PLAIN_CONCRETE = IBC.at("1905.1.7")
PRESUMPTIVE_PSF = {"clay": 1500, "sand": 2000, "gravel": 3000, "sedimentary-rock": 4000, "crystalline-rock": 12000}


def presumptive_bearing(soil: str) -> Constant:
    psi = repr(PRESUMPTIVE_PSF[soil] * PSF.size)
    return Constant("q_a", psi, "Presumptive bearing pressure", IBC.at("Table 1806.2"), STRESS, PSF)


def flag_narrow_footing(work: Worksheet, width: Value) -> None:
    if not at_least(width.magnitude, 12):
        work.rely_on(MINIMUM_WIDTH)
        finding = f"The footing is under the IBC's minimum width of {work.quoted('12 in', 12)}."
        work.condition(finding, *width.keys, id="minimum_width", advice="Widen it, or check it as a pier.")


def check_long_overhang(
    work: Worksheet, overhang: Value, thickness: Value, category: str | None, is_dwelling: bool | None, keys: list[str]
) -> None:
    """Check a plain footing that overhangs its post by more than its thickness. `keys` give the last two arguments."""
    advice = "Thicken the footing to its overhang, or reinforce it."
    if category in ("A", "B") or is_dwelling:
        where = "for a detached one- or two-family dwelling" if is_dwelling else f"in design category {category}"
        work.remark(f"The overhang is more than the thickness, which plain concrete may have {where}.", PLAIN_CONCRETE)
    elif category and is_dwelling is False:
        finding = f"In design category {category}, a plain footing may not overhang by more than its thickness."
        work.maximum("Overhang", overhang, thickness, PLAIN_CONCRETE, finding, id="overhang", advice=advice, keys=keys)
    else:
        work.condition(
            "The overhang is more than the thickness. The IBC allows that in plain concrete only in seismic design "
            "category A or B, or for a detached one- or two-family dwelling of at most three stories.",
            *keys,
            *thickness.keys,
            id="plain_overhang",
            advice=f"Give {' and '.join(keys)}. Or t{advice[1:]}",
        )
