"""The rules that AISC's examples test."""

from collections.abc import Callable, Iterator
from functools import partial

from calcreport.selftest.rules.given import WORK, Given, Results, Rule, read, term, value
from calcreport.standards import steel_plate
from calcreport.standards.aisc_360 import bolts, distances, plates
from calcreport.standards.limit_states import Strength
from calcreport.standards.steel_plate import Plate
from calcreport.units import AREA, FORCE, LENGTH

_DESIGNS = {"nominal": "", "lrfd": "LRFD", "asd": "ASD"}
_PATHS = {steel_plate.TO_THE_FAR_SIDE: "block", steel_plate.OUTER_STRIPS: "block_outer"}
_Strengths = Iterator[tuple[str, Strength]]


def _by_design(strengths: Callable[[Given, str], _Strengths], given: Given) -> Results:
    return {
        f"{name}_{suffix}": strength.solve(WORK)
        for suffix, design in _DESIGNS.items()
        for name, strength in strengths(given, design)
    }


def _plate(given: Given, design: str, with_holes: bool = False) -> Plate:
    """Build the example's plate. It has one hole unless `with_holes`, since examples give bearing per bolt."""
    F_y, F_u, D, D_h = (
        given.get_or(*each) for each in (("Fy", "1 psi"), ("Fu", "1 psi"), ("d", "1 in"), ("hole", "1 in"))
    )
    n_r, n = (given.get_or(name, 1) if with_holes else value(1) for name in ("rows", "per_row"))
    w, e, c, s, g = map(given.get, ("width", "end", "side", "spacing", "row_spacing"))
    return Plate(design, F_y, F_u, given["t"], D, D_h, n_r, n, w=w, e=e, c=c, s=s, g=g)


def _tension(given: Given, design: str) -> _Strengths:
    plate = _plate(given, design, with_holes=True)
    yield "yield", plates.gross_yield(plate, WORK)
    (straight,) = plates.net_rupture(plate, WORK.solve(plates.NET_HOLE, D_h=plate.D_h))
    yield "rupture", straight(WORK)


def _net_section(given: Given) -> Results:
    section = {"w": given["width"], "n_h": given.get_or("rows", 0)}
    d_n = WORK.solve(plates.NET_HOLE, D_h=given.get_or("hole", "1 in"))
    if staggers := given.typed.get("staggers"):
        s, g = ([read(typed) for typed in column] for column in zip(*staggers, strict=True))
        w_n = WORK.solve(plates.ZIGZAG, d_n=d_n, s=s, g=g, **section)
    else:
        w_n = WORK.solve(plates.STRAIGHT, d_n=d_n, **section)
    return _by_design(_tension, given) | {"net_width": w_n, "An": value(w_n.magnitude * given["t"].magnitude, AREA)}


def _block_shear(given: Given, design: str) -> _Strengths:
    plate = _plate(given, design, with_holes=True)
    for path, state in plates.block_shear(plate, WORK.solve(plates.NET_HOLE, D_h=plate.D_h)).items():
        yield _PATHS.get(path, "block_inner"), state(WORK)


def _holes(given: Given, design: str) -> _Strengths:
    plate = _plate(given, design)
    yield "bearing", plates.bearing(plate, WORK)
    if plate.e:
        yield "tearout_end", plates.tear_out(plate, plate.e, None, WORK)
    if plate.s:
        yield "tearout_inner", plates.tear_out(plate, None, plate.s, WORK)


def _plate_in_shear(given: Given, design: str) -> _Strengths:
    plate, d_n = _plate(given, design), WORK.solve(plates.NET_HOLE, D_h=given["hole"])
    yield "shear_yield", plates.shear_yield(plate, given["length"], WORK)
    yield "shear_rupture", plates.shear_rupture(plate, given["length"], given["holes_in_line"], d_n, WORK)


def _compression(given: Given, design: str) -> _Strengths:
    yield "compression", plates.compression(_plate(given, design), given["K"], given["L"], WORK)


def _plate_in_compression(given: Given) -> Results:
    slenderness = WORK.solve(plates.SLENDERNESS, K=given["K"], L=given["L"], t=given["t"])
    return _by_design(_compression, given) | {"slenderness": slenderness}


def _bolt_strengths(given: Given, design: str) -> _Strengths:
    grade, bolt = bolts.GRADES[given.typed["grade"]], bolts.Bolts(design, given["d"], n_s=given.get("planes"))
    F_nt, F_nv = (WORK.inline(each) for each in (grade.tension, grade.shear("threads_excluded" in given.typed)))
    yield "shear", bolt.shear(F_nv, WORK)
    yield "tension", bolt.tension(F_nt, WORK)
    if V := given.get(f"shear_{design.lower()}"):
        yield "tension_with_shear", bolt.tension_with_shear(F_nt, F_nv, V, WORK)


def _bolt(given: Given) -> Results:
    reduced = {
        f"Fnt_reduced_{suffix}": term(strength, "F_nt")
        for suffix, design in _DESIGNS.items()
        for name, strength in _bolt_strengths(given, design)
        if name == "tension_with_shear"
    }
    return _by_design(_bolt_strengths, given) | reduced


def _bolt_group(given: Given) -> Results:
    """Add up each bolt's lowest strength, as AISC does. In wood the program takes every bolt as the weakest."""
    each, results = _by_design(_holes, given) | _bolt(given), {}
    for design in _DESIGNS:
        end, inner = (
            min(each[f"{name}_{design}"].magnitude for name in ("shear", "bearing", f"tearout_{hole}"))
            for hole in ("end", "inner")
        )
        row = end + (given["per_row"].magnitude - 1) * inner
        results[f"group_{design}"] = value(given.get_or("rows", 1).magnitude * row, FORCE)
    return results


def _distances(given: Given) -> Results:
    D = given["d"].magnitude
    minimums = {
        "least_spacing": distances.minimum_spacing(D, given["hole"].magnitude),
        "least_edge": distances.minimum_edge_distance(D)[0],
    }
    return {name: value(inches, LENGTH) for name, inches in minimums.items()}


RULES: dict[str, Rule] = {
    "tension": _net_section,
    "block": partial(_by_design, _block_shear),
    "holes": partial(_by_design, _holes),
    "plate_shear": partial(_by_design, _plate_in_shear),
    "compression": _plate_in_compression,
    "bolt": _bolt,
    "bolt_group": _bolt_group,
    "detailing": _distances,
}
