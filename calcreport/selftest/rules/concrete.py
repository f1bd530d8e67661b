"""The rules that the examples of ACI 318's Chapter 17 test."""

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant
from calcreport.selftest.rules.given import WORK, Given, Results, Rule, term, value
from calcreport.standards.aci_318 import ACI, interaction, shear, tension
from calcreport.standards.aci_318.anchorage import Anchorage, Line
from calcreport.standards.aci_318.bolts import EFFECTIVE_AREA, SIZES, AnchorBolt, Size
from calcreport.standards.limit_states import Strength, unless_one
from calcreport.units import AREA, FORCE, LENGTH, same


def _strengths(name: str, strength: Strength, factor: float = 1) -> Results:
    """Return the design strength and the nominal strength."""
    design = factor * strength.magnitude
    return {f"phi{name}": value(design, FORCE), name: value(design / term(strength, "phi").magnitude, FORCE)}


def _anchors(given: Given) -> Anchorage:
    return Anchorage(
        given.get_or("d", "1 in"),
        given.get_or("hef", "1 in"),
        given.get_or("fc", "1 psi"),
        Line(given.get("end_1"), given.get("end_2"), unless_one(given.get("n")), given.get("spacing")),
        Line(given.get("edge_1"), given.get("edge_2"), unless_one(given.get("rows")), given.get("row_spacing")),
        given.get("ha"),
        AnchorBolt(head="hook" if "kc" in given.typed else "hex"),
        is_reinforced="supplementary" in given.typed,
        edge_bar=given.typed.get("edge_bar", "none"),
    )


def _size(given: Given) -> Size:
    return next(size for size in SIZES if same(size.diameter, given["d"].magnitude))


def _bearing_area(given: Given) -> Value:
    return given.get("Abrg") or value(float(_size(given).heavy_hex), AREA)


def _steel(given: Given) -> Results:
    A_se = given.get("Ase") or WORK.solve(EFFECTIVE_AREA, D=given["d"], n_t=value(float(_size(given).threads)))
    anchor = _anchors(given), A_se, given["futa"], WORK
    return {"Ase": A_se} | _strengths("Nsa", tension.steel(*anchor)) | _strengths("Vsa", shear.steel(*anchor))


def _breakout_in_tension(given: Given) -> Results:
    anchors, k_c = _anchors(given), given.typed.get("kc")
    cone = tension.breakout(
        anchors, WORK, Constant("k_c", str(k_c), "", ACI.at("17.6.2.2.1")) if k_c else tension.CAST_IN
    )
    names = {"ANc": "A_Nc", "ANco": "A_Nco", "Nb": "N_b", "psi_ed": "psi_ed"}
    results = {name: term(cone, symbol) for name, symbol in names.items()}
    results["hef_used"] = value(term(cone, "A_Nco").magnitude ** 0.5 / 3, LENGTH)
    return results | _strengths("Ncb", cone) | _strengths("Vcp", shear.pryout(anchors, cone, WORK))


def _pullout(given: Given) -> Results:
    if e_h := given.get("eh"):
        return _strengths("Npn", tension.hooked_pullout(_anchors(given), e_h, WORK))
    return _strengths("Npn", tension.headed_pullout(_anchors(given), _bearing_area(given), WORK))


def _blowout(given: Given) -> Results:
    states = tension.blowout(_anchors(given), _bearing_area(given))
    if not states:
        return {"applies": value(0)}
    row = states[0](WORK)
    in_a_corner = row.magnitude / term(row, "phi").magnitude / term(row, "n").magnitude
    one = {"Nsb_corner": in_a_corner, "Nsb": in_a_corner / term(row, "psi").magnitude}
    return {"applies": value(1)} | {name: value(N, FORCE) for name, N in one.items()} | _strengths("Nsbg", row)


def _breakout_in_shear(given: Given) -> Results:
    anchors, c_1 = _anchors(given), given["edge_1"]
    wedge = shear.breakout(anchors, shear.Side("", c_1, anchors.across, anchors.along, "parallel" in given.typed), WORK)
    if A_Vc := given.get("AVc"):
        wedge = wedge._replace(arguments={**wedge.arguments, "A_Vc": A_Vc})
    names = {"AVc": "A_Vc", "AVco": "A_Vco", "Vb": "V_b", "psi_ed": "psi_ed", "psi_h": "psi_h"}
    psi_ec = 1 / (1 + given.get_or("eccentricity", 0).magnitude / (1.5 * c_1.magnitude))  # Eq. 17.7.2.3.1
    return {name: term(wedge, symbol) for name, symbol in names.items()} | _strengths("Vcb", wedge, psi_ec)


def _interaction(given: Given) -> Results:
    return {
        "utilization": value(interaction.utilization(given["tension_ratio"].magnitude, given["shear_ratio"].magnitude))
    }


RULES: dict[str, Rule] = {
    "anchor_steel": _steel,
    "breakout_tension": _breakout_in_tension,
    "pullout": _pullout,
    "blowout": _blowout,
    "breakout_shear": _breakout_in_shear,
    "interaction": _interaction,
}
