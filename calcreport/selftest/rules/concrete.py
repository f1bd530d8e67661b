"""The rules that the examples of ACI 318's Chapter 17 test."""

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant
from calcreport.geometry.outline import Side
from calcreport.geometry.vectors import X, Y
from calcreport.selftest.rules.given import WORK, Given, Results, Rule, term, value
from calcreport.standards.aci_318 import ACI, interaction, shear, tension
from calcreport.standards.aci_318.anchorage import Anchorage
from calcreport.standards.aci_318.bolts import EFFECTIVE_AREA, SIZES, AnchorBolt, Size
from calcreport.standards.aci_318.layout import AnchorLayout
from calcreport.standards.aci_318.tension import equal_shares
from calcreport.standards.limit_states import Strength, unless_one, weakest
from calcreport.units import AREA, FORCE, LENGTH, same


def _strengths(name: str, strength: Strength) -> Results:
    """Return the design strength and the nominal strength."""
    design = strength.magnitude
    return {f"phi{name}": value(design, FORCE), name: value(design / term(strength, "phi").magnitude, FORCE)}


_SIDES: dict[Side, str] = {"edge": "edge_1", "other_edge": "edge_2", "end": "end_1", "other_end": "end_2"}


def _anchors(given: Given) -> Anchorage:
    sides = {side: given[name] for side, name in _SIDES.items() if name in given.typed}
    n, n_r = unless_one(given.get("n")), unless_one(given.get("rows"))
    return Anchorage(
        given.get_or("d", "1 in"),
        given.get_or("hef", "1 in"),
        given.get_or("fc", "1 psi"),
        AnchorLayout(sides, n, n and given.get("spacing"), n_r, n_r and given.get("row_spacing")),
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
    anchors, steel = _anchors(given), (A_se, given["futa"], WORK)
    N_sa, V_sa = tension.steel(anchors, equal_shares(anchors), *steel), shear.steel(anchors, shear.Shear(), *steel)
    return {"Ase": A_se} | _strengths("Nsa", N_sa) | _strengths("Vsa", V_sa)


def _breakout_in_tension(given: Given) -> Results:
    anchors, typed = _anchors(given), given.typed.get("kc")
    k_c = Constant("k_c", str(typed), "", ACI.at("17.6.2.2.1")) if typed else tension.CAST_IN
    cone = weakest(WORK, tension.breakout(anchors, equal_shares(anchors), k_c)).strength
    names = {"ANc": "A_Nc", "ANco": "A_Nco", "Nb": "N_b", "psi_ed": "psi_ed"}
    results = {name: term(cone, symbol) for name, symbol in names.items()}
    results["hef_used"] = value(term(cone, "A_Nco").magnitude ** 0.5 / 3, LENGTH)
    return (
        results
        | _strengths("Ncb", cone)
        | _strengths("Vcp", weakest(WORK, shear.pryout(anchors, shear.Shear(), k_c)).strength)
    )


def _pullout(given: Given) -> Results:
    anchors = _anchors(given)
    if e_h := given.get("eh"):
        return _strengths("Npn", tension.hooked_pullout(anchors, equal_shares(anchors), e_h, WORK))
    return _strengths("Npn", tension.headed_pullout(anchors, equal_shares(anchors), _bearing_area(given), WORK))


def _blowout(given: Given) -> Results:
    anchors = _anchors(given)
    states = list(tension.blowout(anchors, equal_shares(anchors), _bearing_area(given)))
    if not states:
        return {"applies": value(0)}
    row = states[0](WORK)
    in_a_corner = row.magnitude / term(row, "phi").magnitude / term(row, "n_sb").magnitude
    one = {"Nsb_corner": in_a_corner, "Nsb": in_a_corner / term(row, "psi").magnitude}
    return {"applies": value(1)} | {name: value(N, FORCE) for name, N in one.items()} | _strengths("Nsbg", row)


def _breakout_in_shear(given: Given) -> Results:
    load = shear.Shear(X if "parallel" in given.typed else Y, given.get_or("eccentricity", 0).magnitude)
    wedge = weakest(WORK, shear.breakout(_anchors(given), load, ("edge",))).strength
    if A_Vc := given.get("AVc"):
        wedge = wedge._replace(arguments={**wedge.arguments, "A_Vc": A_Vc})
    names = {"AVc": "A_Vc", "AVco": "A_Vco", "Vb": "V_b", "psi_ed": "psi_ed", "psi_h": "psi_h"}
    return {name: term(wedge, symbol) for name, symbol in names.items()} | _strengths("Vcb", wedge)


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
