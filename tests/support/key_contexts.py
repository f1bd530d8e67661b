"""Small calcs for each method, which between them give every key a chance to matter."""

from tests.support.columns import PRODUCT, column_contexts
from tests.support.specs import changed

FIR = {"species": "Douglas Fir-Larch", "grade": "No. 2", "end_distance": "8 in", "edge_distance": "2 in"}
PLATE = {"material": "A36", "thickness": "1/8 in", "width": "6 in", "end_distance": "2 in", "edge_distance": "1 1/2 in"}
CONCRETE = {
    "material": "concrete",
    "compressive_strength": "2500 psi",
    "thickness": "7 in",
    "width": "16 in",
    "depth": "24 in",
    "edge_distance": "3 in",
    "end_distance": "12 in",
}
_REPORT = {
    "report": "SAMPLE-0000",
    "report_date": "2026-01",
    "product": "Sample anchor",
    "diameter": "5/8 in",
    "anchor_category": 1,
    "k_cracked": 17,
    "k_uncracked": 24,
    "strength_exponent": 0.1,
    "nominal_tension": "13110 lb",
    "nominal_shear": "7865 lb",
    "nominal_shear_seismic": "5505 lb",
    "min_edge_distance": "1 3/4 in",
    "min_spacing": "3 in",
}
ADHESIVE = _REPORT | {
    "anchor": "adhesive",
    "effective_embedment": "7 in",
    "ductile": True,
    "bond_cracked": "600 psi",
    "bond_uncracked": "1500 psi",
    "bond_seismic_factor": 0.85,
    "min_embedment": "3 1/8 in",
    "max_embedment": "12 1/2 in",
    "min_depth_beyond": "1 1/2 in",
}
SCREW_ANCHOR = _REPORT | {
    "anchor": "screw",
    "effective_embedment": "4 in",
    "pullout_cracked": "2200 lb",
    "pullout_uncracked": "none",
    "pullout_seismic": "1900 lb",
    "min_depth": "8 in",
}
GRID = {"rows": 2, "per_row": 2, "spacing": "4 in", "row_spacing": "3 in"}
SHEAR, PULL = {"lateral": "600 lb"}, {"withdrawal": "400 lb"}
SEISMIC = {"category": "D", "overstrength": 2.5, "sds": 1.0}
RATING = {"name": "Strap", "lateral": "900 lb", "withdrawal": "900 lb", "source": "Catalog", "duration": "wind"}
FASTENERS = {
    "bolt": {"diameter": "1/2 in", "washer_diameter": "1 1/2 in"},
    "pin": {"diameter": "1/2 in"},
    "lag-screw": {"diameter": "1/2 in", "length": "5 in", "washer_diameter": "1 1/2 in"},
    "nail": {"size": "16d common"},
    "wood-screw": {"size": '#10 x 3"'},
}
_CALCULATED_SCREW = {
    "report": "SAMPLE-0000",
    "report_date": "2026-01",
    "yield_equations": True,
    "diameter": "0.3 in",
    "root_diameter": "0.26 in",
    "yield_strength": "150 ksi",
    "length": "4 in",
    "steel_shear": "800 lb",
    **{f"min_{name}": "1 in" for name in ("penetration", "end_distance", "edge_distance", "spacing", "row_spacing")},
}
# From 1/4 in up, a fastener takes the rules for bolts.
LARGE_FASTENERS = {
    "nail": {"diameter": "0.263 in", "length": "5 in", "head_diameter": "0.5 in"},
    "wood-screw": {"size": '#18 x 4"'},
    "structural-screw": _CALCULATED_SCREW,
}
_IRC_LEDGERS = [
    {"side__species": "PT HF #2", "load": [{"kind": "L", "vertical": "40 psf"}]},
    {"side__species": "PT SYP", "side__grade": "No. 2", "fastener": {"diameter": "1/2 in", "length": "4 in"}},
    {"load": [{"kind": "L", "lateral": "40 psf"}], "tributary": "6 ft", "fastener": {"size": '1/2" x 7"'}},
    {
        "side": {"thickness": "1.5 in", "width": "9.25 in", "species": "PT SYP #2"},
        "main": {"thickness": "1.5 in", "width": "9.25 in", "specific_gravity": 0.4},
    },
]
_STEPS = [{"given": "L = 12 ft"}, {"check": "L <= 14 ft", "source": "Span table"}]


def contexts(method):
    """Return the calcs in which a method's keys are tried. Add one when a new key acts in none of them."""
    calcs = _own_contexts(method)
    if "load.reaction" in method.keys:
        area = {"area": "5 in^2"} if method.type == "bearing" else {}
        calcs.append(changed(method.starter_calc, load=[{"reaction": "ABOVE", "support": 1}], **area))
    return calcs


def _own_contexts(method):
    starter = method.starter_calc
    if method.prescriptive:
        return [starter, *(changed(starter, **changes) for changes in _IRC_LEDGERS)]
    if method.name.startswith("nds") and method.type == "column":
        return [starter, *column_contexts(starter)]
    if method.type == "anchor":
        return [starter, *_anchor(starter)]
    if method.name.startswith("nds"):
        by_type = {
            "beam": _nds_beam,
            "bearing": _nds_bearing,
            "hardware": _nds_hardware,
        }
        return [starter, *by_type.get(method.type, _nds_joint)(starter)]
    return [starter, *(changed(starter, **changes) for changes in _OTHERS.get((method.type, method.name), []))]


def _with_loads_by_kind(calc, small, large):
    """Yield the calc under earthquake, snow and wind combinations, and under one factored load."""
    dead_and_live = [{"kind": "D", "lateral": small}, {"kind": "L", "lateral": small}]
    earthquake = [*dead_and_live, {"kind": "E", "lateral": large}]
    yield changed(calc, load=earthquake, seismic=SEISMIC)
    yield changed(calc, load=earthquake, seismic={"sds": 1.0})
    yield changed(calc, load=[*dead_and_live, {"kind": "S", "lateral": large}], design="LRFD")
    yield changed(calc, load=[dead_and_live[0], {"kind": "W", "lateral": f"-{large}"}])
    yield changed(calc, load=[{"lateral": large}], design="LRFD")
    yield changed(calc, load=[{"kind": "L", "lateral": f"-{small}"}, {"kind": "L", "lateral": large}])


def _nds_beam(starter):
    return [changed(starter, **changes) for changes in _BEAMS]


def _nds_bearing(starter):
    by_grade = changed(starter, parallel=None, perpendicular=None, area="5 in^2", load=[{"lateral": "900 lb"}])
    yield changed(by_grade, member={"size": "2x8", "species": "DF", "grade": "No. 2"})
    yield changed(by_grade, member={"breadth": "3.125 in", "depth": "4.5 in", "grade": "DF Comb. 2"})
    yield changed(by_grade, member={"breadth": "3.5 in", "depth": "9.5 in", "product": "PSL"} | PRODUCT)
    yield from _with_loads_by_kind(starter, "100 psi", "900 psi")
    yield changed(starter, load=[{"kind": "W", "lateral": "-900 psi"}, {"kind": "D", "lateral": "100 psi"}])


def _nds_hardware(starter):
    every_way = changed(starter, rating__lateral="900 lb", rating__withdrawal="900 lb", rating__duration="wind")
    yield from _with_loads_by_kind(every_way, "100 lb", "900 lb")
    yield changed(every_way, load=[PULL], service__moisture="wet", rating__wet_service_factor=0.8, rating__name=None)
    yield changed(starter, load=[{"uplift": "300 lb"}])
    for kind in ("S", "Lr", "W"):
        yield changed(starter, load=[{"kind": kind, "vertical": "900 lb", "reverses": False}])


def _nds_joint(starter):
    kind = starter["type"]
    fastener = FASTENERS.get(kind) or starter["fastener"] | {"min_row_spacing": "2 in"}
    wood = {
        "type": kind,
        "method": starter["method"],
        "fastener": fastener,
        "layout": GRID,
        "main": FIR | {"size": "4x8", "angle": "0 deg"},
        "side": FIR | {"size": "2x8", "angle": "0 deg"},
        "load": [SHEAR if kind == "pin" else SHEAR | PULL],
    }
    large = changed(wood, fastener=LARGE_FASTENERS.get(kind, fastener))
    yield wood
    yield from _with_loads_by_kind(wood, "100 lb", "900 lb")
    if large != wood:
        yield large
    across = changed(large, main__angle="90 deg", side__angle="90 deg", layout__per_row=1, layout__spacing=None)
    yield across
    yield changed(large, main__grain="end", main__size="8x8", main__angle=None, layout=None)
    yield changed(wood, rating=RATING)
    wet = changed(wood, rating=RATING, rating__name=None, service__moisture="wet")
    yield changed(wet, fastener__wet_service_factor=0.7) if kind == "structural-screw" else wet
    yield changed(across, joint="ledger", load=[{"vertical": "300 lb"}, {"uplift": "300 lb"}])
    sheathed = changed(wood, sheathing={"material": "plywood", "thickness": "1/4 in", "fastened": True})
    yield changed(sheathed, fastener__for_sheathing="1/2 in") if kind == "structural-screw" else sheathed
    yield changed(large, sheathing={"material": "plywood", "thickness": "1/4 in"}, load=[SHEAR])
    yield changed(sheathed, sheathing__fastened=None, layout__lever_arm="7 in", load=[{"overturning": "100 lb-ft"}])
    yield changed(wood, joint="sill", load=[{"in_plane": "300 lb"}])
    yield from _named_joints(wood)
    yield changed(wood, layout__every="24 in", tributary="5 ft", load=[{"lateral": "40 psf"}])
    yield changed(wood, layout__lever_arm="7 in", load=[{"overturning": "100 lb-ft"}])
    if kind == "structural-screw":
        large = changed(large, fastener__for_side="steel", fastener__for_side_thickness="1/8 in")
    for member in ("side", "main") if kind in ("bolt", "pin") else ("side",):
        steel = changed(large, **{member: PLATE})
        yield steel
        yield changed(steel, **{f"{member}__stress": "compression", f"{member}__buckling_length": "6 in"})
    tee = PLATE | {"thickness": "1/4 in", "shape": "tee", "bending_arm": "1 1/2 in"}
    yield changed(large, side=tee, **{"fastener__for_side_thickness": "1/4 in"} if kind == "structural-screw" else {})
    if kind in ("bolt", "pin"):
        yield from _knife_plates(wood)
    if "washer_diameter" in fastener:
        yield changed(wood, fastener__washer_diameter=None, fastener__washer_width="2 in")
    if kind == "bolt":
        yield changed(wood, side=PLATE | {"count": 2, "thickness": "1/2 in"}, fastener__grade="A325")
        yield changed(wood, fastener__length="6 in", fastener__thread_length="1 1/4 in")
        yield from _anchors(wood)
    for changes in _BY_FASTENER.get(kind, []):
        yield changed(wood, **changes)


def _named_joints(wood):
    loose = changed(wood, main={"size": "2x10 DF #2"}, side={"size": "2x8 DF #2"}, layout=None)
    roof = [{"kind": "D", "uniform": "10 psf"}]
    heel = changed(loose, joint="heel", pitch="6:12", span="20 ft", tributary="2 ft", load=roof)
    yield heel
    yield changed(loose, joint="knee-brace")
    yield changed(loose, joint="guard-post", height="39 in", layout={"spacing": "4 in", "lever_arm": "5 in"})
    composite = {"size": "1.75 x 9.5 LVL", "specific_gravity": 0.5, "product": "Beam", "report": "SAMPLE-0000"}
    yield changed(loose, main=composite, side=composite)


def _knife_plates(wood):
    plate, timber = PLATE | {"thickness": "1/4 in"}, FIR | {"size": "8x8", "stress": "tension"}
    one = changed(wood, joint="knife-plate", main=plate, side=timber, load=[SHEAR], fastener__countersink="1/2 in")
    yield changed(one, slot="1/2 in", fastener__length="6 in" if wood["type"] == "pin" else None)
    yield changed(one, main__count=2, slot_spacing="3 in")
    yield changed(one, main__angle="90 deg", main__bending_arm="10 in")
    yield changed(wood, side=plate | {"stress": "compression", "shape": "tee", "bending_arm": "1 1/2 in"})
    yield changed(wood, sheathing={"material": "plywood", "thickness": "1/4 in"})


def _anchors(wood):
    sill = changed(wood, main=CONCRETE, layout=None, fastener__anchor="hex", fastener__effective_embedment="6 in")
    yield sill
    yield changed(sill, fastener__anchor="hook", fastener__hook_length="2 in")
    yield changed(sill, load=[{"kind": "E"} | SHEAR], seismic=SEISMIC)
    yield changed(sill, load=[SHEAR | PULL | {"factored_lateral": "900 lb", "factored_withdrawal": "600 lb"}])
    yield changed(sill, main=wood["main"], side=CONCRETE)
    yield changed(sill, main__thickness=None, fastener__embedment="7 in")
    yield from _post_installed(sill)


def _post_installed(calc):
    for product in (ADHESIVE, SCREW_ANCHOR):
        anchored = changed(
            calc, fastener=product, main__compressive_strength="3000 psi", load=[{"kind": "D"} | SHEAR | PULL]
        )
        yield anchored
        yield changed(anchored, main__cracked=False)
        yield changed(anchored, load=[{"kind": "E"} | SHEAR | PULL], seismic=SEISMIC)


def _anchor(starter):
    plate = {"material": "A36", "thickness": "1/2 in", "width": "8 in", "end_distance": "2 in"}
    group = changed(starter, main=CONCRETE, main__thickness=None, layout=GRID, load=[{"kind": "L"} | SHEAR | PULL])
    yield changed(group, side=plate | {"shape": "tee", "bending_arm": "1 in"})
    yield changed(group, side=plate, main__length="40 in")
    yield changed(group, layout__lever_arm="5 in", load=[{"kind": "W", "overturning": "500 lb-ft"}])
    yield changed(starter, fastener__anchor="hook", fastener__hook_length="2 in")
    yield changed(starter, fastener=ADHESIVE | {"embedment": "13 in"})
    yield changed(starter, fastener__diameter=None, fastener__size="5/8 in", fastener__length="16 in")
    yield changed(starter, load=[{"factored_lateral": "900 lb", "factored_withdrawal": "600 lb"}])
    yield changed(starter, fastener=ADHESIVE, load=[{"kind": "L"} | PULL])
    yield changed(
        starter, load=[{"kind": "D"} | PULL, {"kind": "E"} | PULL], seismic={"category": "B", "overstrength": 2}
    )
    yield changed(starter, load=[{"kind": "L", "withdrawal": "-300 lb"}, {"kind": "L"} | PULL])
    yield from _with_loads_by_kind(starter, "100 lb", "900 lb")
    yield from _post_installed(starter)


_BY_FASTENER = {
    "lag-screw": [{"fastener__length": None, "fastener__embedment": "3 in"}],
    "nail": [
        {"fastener": {"diameter": "0.162 in", "embedment": "2 in"}},
        {"fastener__shank": "ring", "fastener__thread_length": "1 1/2 in"},
        # In double shear, with the point just out of the far side member.
        {
            "fastener__size": "10d common",
            "main__size": "2x8",
            "side": {"material": "plywood", "thickness": "1/2 in", "count": 2},
        },
    ],
    "wood-screw": [
        {"fastener": {"diameter": "0.19 in", "length": "3 in"}},
        {"fastener": {"diameter": "0.19 in", "embedment": "1 1/2 in"}},
        {"main__size": "2x8", "side": {"material": "plywood", "thickness": "1/2 in"}, "fastener__size": '#8 x 2 1/2"'},
    ],
    "structural-screw": [{"service__moisture": "wet"}],
}

_SPRUCE = {"species": "Sitka spruce", "crushing_strength": "5000 psi", "perpendicular_strength": "840 psi"}
_WASHER = {"fastener__washer_diameter": "1 1/4 in", "readings__curve_d_washer": 1.2}
_OLD_FIR = {"basic_parallel": "900 psi", "basic_perpendicular": "150 psi", "angle": "45 deg", "count": 2}
_BY_SIZE = {"main__thickness": None, "main__width": None, "main__size": "4x6"}
_FOOTING_LOADS = [{"kind": "D", "axial": "1000 lb"}, {"kind": "L", "axial": "3000 lb"}]
_FLOOR = [{"kind": "D", "uniform": "20 plf"}, {"kind": "L", "uniform": "50 plf"}]
_BEAMS = [
    {"spans": None, "span": "12 ft", "spacing": None, "tributary": "2 ft"},
    {"spans": ["12 ft", "10 ft"], "use": "header", "member": {"size": "5.125 x 12", "grade": "24F-V4"}},
    {"use": "header", "member": {"size": "1.75 x 14", "product": "LVL", "unit_weight": "42 pcf"} | PRODUCT},
    {"member": {"breadth": "1.5 in", "depth": "9.25 in", "species": "Hem-Fir", "grade": "No. 2"}},
    {"load": [{"kind": "L", "point": "600 lb", "at": "4 ft"}, {"kind": "L", "point": "-300 lb", "at": "9 ft"}]},
    {"load": [{"kind": "S", "uniform": "20 plf", "tapers_to": "90 plf", "from": "2 ft", "to": "9 ft"}]},
    {"load": [{"kind": "W", "uniform": "-90 plf", "reverses": False}, *_FLOOR]},
    {"load": [{"kind": "E", "point": "900 lb", "at": "6 ft"}, *_FLOOR], "seismic": {"sds": 1.0, "overstrength": 2.5}},
    {"load": [{"kind": "E", "point": "900 lb", "at": "6 ft"}, *_FLOOR], "seismic": {"sds": 1.0}},
    {"member": {"size": "2x10", "species": "Hem-Fir", "grade": "No. 2"}},
    {"member": {"size": "1.75 x 16", "product": "LVL", "unit_weight": "42 pcf", "depth_exponent": 0.136} | PRODUCT},
    {"load": [{"name": "D + L", "uniform": "70 plf"}]},
    {"load": _FLOOR[::-1], "design": "LRFD"},
    {"load": [*_FLOOR[::-1], {"kind": "S", "uniform": "90 plf"}], "design": "LRFD"},
]
_OTHERS = {
    ("footing", "aci-318-19"): [
        {"footing__width": None, "footing__diameter": "36 in"},
        {"footing__width": "60 in", "footing__thickness": "18 in", "footing__bars": "7 #5"},
        {"soil__bearing": None, "soil__classification": "sand"},
        {"load": [{"kind": "L", "axial": "-2500 lb"}, *_FOOTING_LOADS]},
        {"load": [*_FOOTING_LOADS, {"kind": "S", "axial": "6000 lb"}]},
        {"load": [{"kind": "W", "axial": "900 lb", "name": "North"}, {"kind": "W", "axial": "500 lb"}]},
        {"load": [*_FOOTING_LOADS, {"kind": "E", "axial": "4000 lb"}], "seismic": {"sds": 1.0}},
    ],
    ("beam", "fpl-1184"): [
        {"section": {"shape": "rectangle", "size": "4x12"}},
        {"section": {"shape": "circle", "diameter": "8 in", "butt_diameter": "11 in"}},
        {"section": {"shape": "box", "width": "3 in", "depth": "8 in", "web": "1 in", "flange": "1 3/4 in"}},
        {"load": [{"points": [{"force": "900 lb", "position": "4 ft"}]}]},
    ],
    ("bolt", "naca-296"): [
        _BY_SIZE | {"fastener": {"size": '3/8"'}},
        _WASHER | {"load": [{"withdrawal": "-400 lb"} | SHEAR]},
        _WASHER | {"load": [{"oblique": "1000 lb", "angle_to_bolt": "50 deg"}]},
        _WASHER | {"fastener__washer_diameter": None, "fastener__washer_width": "1 1/4 in", "load": [PULL]},
        {"fastener": {"diameter": "3/4 in", "wall_thickness": "1/8 in"}, "readings__curve_hollow": 0.7},
        {"readings__curve_a": None, "readings__exponent": 3, "main__species": None},
        {"side": {"count": 2}},
        {"other_bolt": [{"diameter": "1/2 in", "curve_a": 0.7, "curve_c": 0.9, "curve_d": 1.5}], "main__width": "8 in"},
        {
            "fastener__diameter": "1/2 in",
            "main__thickness": "2 3/4 in",
            "main__angle": "0 deg",
            "main__facing": "birch",
            "main__facing_thickness": "1/2 in",
            "main__facing_crushing_strength": "7600 psi",
        },
        {
            "main": {"material": "A36"},
            "side": _SPRUCE | {"size": "2x4", "count": 2, "angle": "30 deg", "shear_strength": "750 psi"},
        },
        {
            "main": {"material": "A36"},
            "side": _SPRUCE | {"thickness": "1 in", "width": "3 in", "count": 2, "species": None, "wood": "softwood"},
        },
    ],
    ("bolt", "wood-handbook"): [
        _BY_SIZE | {"fastener": {"size": '3/4"'}},
        {"main__angle": None},
        {"side": _OLD_FIR | {"size": "4x6"}},
        {"side": {"species": "Douglas-fir", "thickness": "3 in", "count": 2}},
    ],
    ("custom", "custom"): [
        {"step": [*_STEPS, {"formula": "h = 2*sqrt(L)", "source": "Tests", "units": {"h": "in", "L": "ft"}}]},
        {
            "step": [
                {"heading": "Span"},
                {"text": "See the plan."},
                {"figure": "sample-logo.svg", "width": "2 in"},
                *_STEPS,
            ]
        },
    ],
    ("lag-screw", "usda-597"): [
        _BY_SIZE | {"fastener": {"size": '1/2" x 6"'}, "side__thickness": None, "side__size": "2x6"},
        {"side": {"material": "A36", "thickness": "1/4 in"}},
        {"fastener__diameter": "3/4 in", "main__angle": "90 deg"},
        {"main__angle": None, "side__angle": None},
        {"side__species": None, "side__group": 3, "side__group_specific_gravity": 0.5, "side__specific_gravity": 0.4},
        {"load": [{"withdrawal": "-400 lb"} | SHEAR]},
    ],
    ("washer", "naca-296"): [
        {"fastener": {"diameter": "3/8 in", "washer_width": "1 1/2 in"}},
        {"load": [{"withdrawal": "-400 lb"}]},
    ],
}
