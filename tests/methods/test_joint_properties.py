"""Seeded properties of joints in wood, steel and concrete: one joint has one verdict, and it can be built."""

import random

import pytest

from calcreport.errors import SpecError
from tests.support.references.described_joints import (
    STACKS,
    TABLES,
    described_joint,
    from_the_other_edges,
    material,
    number,
    spread,
    turned_end_for_end,
    with_load,
    with_loads_times,
    with_rows_across_the_load,
)
from tests.support.references.random_joints import layout_table
from tests.support.specs import changed, worked

pytestmark = pytest.mark.filterwarnings("ignore::calcreport.errors.SpecWarning")

COUNT = 16
WOOD_STACKS = [name for name, (_, main, side) in STACKS.items() if main == side]
STEEL_STACKS = [name for name, stack in STACKS.items() if "steel" in stack]
BEST_FIRST = ["pass", "conditional pass", "incomplete", "fail"]


def joints(stack, angles=None, **options):
    rng = random.Random(f"{stack} {angles}")
    return [described_joint(rng, stack, angles, **options) for _ in range(COUNT)]


def tried(calc):
    try:
        return worked(calc)
    except SpecError:
        return None


def holds_a_pull(stack):
    return STACKS[stack][0] != "pin"


def breaks_a_limit(done):
    return any(check.is_limit and check.status == "fail" for check in done.checks)


def utilizations(done):
    """Return the utilization of each material. A joint that is not permitted has none to compare."""
    return {} if breaks_a_limit(done) else {part: check.utilization for part, check in done.governing_by_part.items()}


def assert_same_outcome(pairs):
    rated = 0
    for calc, other in pairs:
        first, second = worked(calc), worked(other)
        assert second.verdict == first.verdict, (calc, other)
        assert utilizations(second) == pytest.approx(utilizations(first), rel=1e-6), (calc, other)
        rated += bool(utilizations(first))
    assert rated


@pytest.mark.parametrize("stack", WOOD_STACKS)
def test_a_load_is_the_same_as_lateral_or_transverse(stack):
    assert_same_outcome((calc, with_rows_across_the_load(calc)) for calc in joints(stack, staggered=False))


def test_a_reversing_load_on_anchors_is_the_same_as_lateral_or_transverse():
    # The concrete's keys do not say which side a transverse load acts toward, so both loads act both ways.
    calcs = [with_load(calc, reverses=True) for calc in joints("anchored wood", staggered=False)]
    assert_same_outcome((calc, with_rows_across_the_load(calc)) for calc in calcs)


@pytest.mark.parametrize("stack", STEEL_STACKS)
def test_the_wood_beside_a_plate_is_the_same_under_lateral_or_transverse(stack):
    # A plate lies along the rows, so it is another plate. With one fastener along the load, its area has no effect.
    calcs = [changed(calc, exclude__plate="By others.") for calc in joints(stack, staggered=False)]
    assert_same_outcome((calc, with_rows_across_the_load(calc)) for calc in calcs if calc["layout"]["per_row"] == 1)


@pytest.mark.parametrize("stack", STACKS)
def test_a_joint_turned_end_for_end_with_its_load_reversed_is_the_same(stack):
    # Three staggered rows point the other way when turned, which no key describes.
    calcs = [calc for calc in joints(stack) if calc["layout"]["rows"] < 3 or "stagger" not in calc["layout"]]
    assert_same_outcome((calc, turned_end_for_end(calc)) for calc in calcs)


@pytest.mark.parametrize("stack", STACKS)
def test_a_joint_mirrored_along_its_rows_with_its_cross_loads_reversed_is_the_same(stack):
    def loaded(calc, sign):
        size = sign * number(calc["load"][0]["lateral"]) / 3
        has_moment = calc["layout"]["per_row"] > 1
        return with_load(calc, transverse=f"{size} lb", moment=f"{size} lb-in" if has_moment else None)

    pairs = [(calc, calc) for calc in joints(stack)]
    pairs += [(calc, from_the_other_edges(calc)) for calc in joints(stack, (0, 0), staggered=False)]
    assert_same_outcome((loaded(calc, 1), loaded(mirrored, -1)) for calc, mirrored in pairs)


@pytest.mark.parametrize("stack", WOOD_STACKS)
def test_a_ledger_is_the_same_on_center_or_in_rows(stack):
    def pair(calc, every):
        # Shear is taken as the whole load of the calc, so it grows with the length of ledger described.
        calc = changed(calc, main__count=None, side__count=None)
        calc = changed(calc, joint="ledger", exclude__shear="The joists bear beside the fasteners.")
        on_center = changed(calc, layout={"every": f"{every} in"})
        in_rows = changed(calc, layout=layout_table(3, 1, 0, every))
        per_foot = f"{number(calc['load'][0]['lateral']) * 12 / every} plf"
        return with_load(on_center, lateral=per_foot), with_loads_times(in_rows, 3)

    rng = random.Random(stack)
    assert_same_outcome(pair(calc, rng.choice([0.75, 4, 6, 16])) for calc in joints(stack, (90, 90)))


@pytest.mark.parametrize("stack", ["nailed wood", "screwed wood", "structural screws"])
def test_a_sill_with_no_group_action_is_the_same_on_center_or_as_a_row(stack):
    def pair(calc, every):
        calc = changed(calc, joint="sill", exclude__net_section="The wall loads the sill along its length.")
        in_a_row = changed(calc, layout=layout_table(1, 4, every, 0))
        return changed(calc, layout={"every": f"{every} in"}), with_loads_times(in_a_row, 4)

    rng = random.Random(stack)
    assert_same_outcome(pair(calc, rng.choice([2, 3, 4, 6, 16])) for calc in joints(stack, (0, 0)))


_CONTINUOUS = "It is loaded or supported along its length."
_TENSION = {"stress": "tension"}
# The angles of each named joint's main and side members, and the other keys that its name stands for.
SPELLED_OUT = {
    "splice": ((0, 0), _TENSION, _TENSION),
    "beam-to-post": ((0, 90), {"stress": "compression"}, _TENSION),
    "bracket": ((90, 90), _TENSION, _TENSION),
    "ledger": ((90, 90), _TENSION | {"exclude": dict.fromkeys(["shear", "hung_load"], _CONTINUOUS)}, _TENSION),
    "sill": (
        (0, 0),
        _TENSION,
        _TENSION | {"exclude": dict.fromkeys(["net_section", "row_tear_out", "group_tear_out"], _CONTINUOUS)},
    ),
}
NAMED = [
    *((joint, stack) for joint in SPELLED_OUT for stack in ("bolted wood", "lag-screwed wood", "nailed wood")),
    *(("splice", stack) for stack in ("bolted side plates", "bolted center plate", "nailed strap")),
    *((joint, "anchored wood") for joint in ("sill", "ledger")),
    ("ledger", "structural screws"),
    ("bracket", "lag-screwed plate"),
]


def named(calc, joint):
    return changed(calc, joint=joint, **{f"{table}__{key}": None for table in TABLES for key in ("angle", "stress")})


@pytest.mark.parametrize(("joint", "stack"), NAMED)
def test_a_joint_is_the_same_named_or_spelled_out(joint, stack):
    angles, *implied = SPELLED_OUT[joint]

    def spelled_out(calc):
        members = zip(TABLES, implied, strict=True)
        return calc | {table: calc[table] | keys for table, keys in members if material(calc[table]) != "concrete"}

    # A buckling length says that a named bracket may be pushed as well.
    calcs = [changed(calc, side__buckling_length=None) for calc in joints(stack, angles)[: COUNT // 2]]
    assert_same_outcome((named(calc, joint), spelled_out(calc)) for calc in calcs)


def member_checks(done):
    """Return the ids of the checks on members, and the names of the steel's and the concrete's strengths."""
    made = {check.id for check in done.checks if check.status != "excluded"}
    of_wood = {".".join(name.split(".")[:2]) for name in made if set(name.split(".")) & set(TABLES)}
    return of_wood | {name for name in done.results if name.startswith(("plate_", "bolt_", "anchor_"))}


def condition_ids(done):
    return {condition.id for condition in done.conditions}


@pytest.mark.parametrize("stack", STACKS)
@pytest.mark.parametrize("part", ["transverse", "moment", "withdrawal", "overturning"])
def test_a_trifling_load_removes_no_check_or_condition_and_lowers_no_utilization(stack, part):
    rng, compared = random.Random(part), 0
    trifle = {part: "0.001 lb-in" if part in ("moment", "overturning") else "0.001 lb"}
    for calc in joints(stack):
        layout, before = calc["layout"], worked(calc)
        if part == "moment" and layout["rows"] * layout["per_row"] == 1:
            continue
        if part == "overturning":
            calc = changed(calc, layout__lever_arm=f"{spread(layout, 90) + 0.5} in")
        is_own_case = rng.random() < 0.3
        calc = changed(calc, load=[*calc["load"], {"kind": "W"} | trifle]) if is_own_case else with_load(calc, **trifle)
        after = worked(calc)
        assert BEST_FIRST.index(after.verdict) >= BEST_FIRST.index(before.verdict), calc
        if breaks_a_limit(after):
            continue
        compared += 1
        assert not member_checks(before) - member_checks(after), calc
        assert not condition_ids(before) - condition_ids(after), calc
        for made_of, utilization in utilizations(before).items():
            assert utilizations(after).get(made_of, 0) >= utilization * (1 - 1e-4), calc
    assert bool(compared) == (holds_a_pull(stack) or part in ("transverse", "moment"))


@pytest.mark.parametrize("stack", ["nailed wood", "nailed strap", "screwed wood", "structural screws"])
def test_a_diameter_just_under_a_quarter_inch_removes_no_check_of_a_section_and_no_condition(stack):
    # At 1/4 in the NDS itself changes the yield equations, and begins to ask for distances and tear-out.
    def sections(done):
        return {c.id: c.utilization for c in done.checks if c.id.startswith(("net_section", "shear", "plate_yield"))}

    compared = 0
    for calc in joints(stack):
        root = {"fastener__root_diameter": "0.196 in"} if calc["type"] == "wood-screw" else {}
        at, under = (worked(changed(calc, fastener__diameter=f"{D} in", **root)) for D in (0.25, 0.2499))
        if breaks_a_limit(at) or breaks_a_limit(under):
            continue
        compared += len(sections(at))
        assert not sections(at).keys() - sections(under).keys(), calc
        assert not condition_ids(at) - condition_ids(under), calc
        for name, utilization in sections(at).items():
            # A hole that is not bored takes nothing from the section.
            width = number(calc[name.split(".")[1]]["width"]) if name.startswith("net_section") else float("inf")
            holes = max(calc["layout"]["rows"], calc["layout"]["per_row"])
            assert sections(under)[name] >= utilization * (1 - holes * 0.25 / width) * (1 - 1e-3), calc
    assert compared


def layers(geometry):
    return dict(zip(TABLES, (geometry.main, geometry.side), strict=True))


def assert_holes_are_inside(calc, geometry):
    pattern, radius = geometry.pattern, number(calc["fastener"]["diameter"]) / 2
    assert len(set(pattern.holes)) == calc["layout"]["rows"] * calc["layout"]["per_row"], calc
    for table, layer in layers(geometry).items():
        outline = layer.outline
        assert all(outline.contains(pattern, hole, radius) for hole in pattern.holes), calc
        to_spare = number(calc[table]["width"]) - pattern.extent(outline.to_edge)
        assert to_spare >= 2 * radius, calc
        if outline.edge is not None:
            assert outline.edge + outline.other_edge == pytest.approx(to_spare), calc


@pytest.mark.parametrize("stack", STACKS)
def test_the_holes_of_a_passing_joint_lie_inside_its_members(stack):
    rng, passed = random.Random(stack), 0
    for calc in joints(stack) * 2:
        # Cutting a member down leaves some holes at or beyond its edge, whether or not that distance is checked.
        table, cut = rng.choice(TABLES), rng.choice([0, 0.3, 0.5, 0.7])
        calc = changed(calc, **{f"{table}__width": f"{number(calc[table]['width']) * (1 - cut)} in"})
        if rng.random() < 0.5:
            calc["exclude"] = dict.fromkeys(["edge_distance", "shear", "plate", "net_section"], "By others.")
        done = tried(with_loads_times(calc, 0.2))
        if done and done.status == "pass":
            passed += 1
            assert_holes_are_inside(calc, done.figure.geometry)
    assert passed


@pytest.mark.parametrize("stack", STACKS)
def test_the_pivots_of_a_passing_joint_lie_inside_its_members(stack):
    rng, passed = random.Random(stack), 0
    for calc in joints(stack) * 2:
        arm = spread(calc["layout"], 90) + rng.choice([0.5, 1, 2, 4, 30])
        senses = rng.choice([(1,), (-1,), (1, -1)])
        calc = with_load(with_loads_times(calc, 0.2), overturning=f"{senses[0] * 20} lb-in", reverses=len(senses) > 1)
        done = tried(changed(calc, layout__lever_arm=f"{arm} in"))
        if not done or done.status != "pass":
            continue
        passed += 1
        geometry = done.figure.geometry
        for pivot in (geometry.pivot if sense > 0 else geometry.reversed_pivot for sense in senses):
            farthest = max(geometry.pattern.holes, key=lambda hole: pivot.arm_of(geometry.pattern, hole))
            point = farthest.plus(pivot.direction.times(pivot.arm - 1e-6))
            assert all(layer.outline.contains(geometry.pattern, point) for layer in layers(geometry).values()), calc
    assert bool(passed) == holds_a_pull(stack)


def left_to_the_program(joint, stack):
    """Return named joints in lumber of stock widths, with no distance in wood and no spacing."""
    rng, calcs = random.Random(f"{joint} {stack}"), []
    for calc in joints(stack, SPELLED_OUT[joint][0], staggered=False)[: COUNT // 2]:
        calc = changed(named(calc, joint), layout__spacing=None, layout__row_spacing=None)
        width = rng.choice([5.5, 7.25, 9.25, 11.25])
        for table in TABLES:
            if material(calc[table]) == "wood":
                calc[table] = changed(calc[table], end_distance=None, edge_distance=None)
            calc[table]["width"] = f"{rng.choice([width, width, 11.25])} in"
            calc[table].pop("length", None)
        calcs.append(calc)
    return calcs


def settled_distances(calc, geometry):
    """Return the distances that the program chose, by their keys."""
    found = {"layout__spacing": geometry.pattern.spacing, "layout__row_spacing": geometry.pattern.row_spacing}
    for table, layer in layers(geometry).items():
        if material(calc[table]) == "wood":
            found |= {f"{table}__end_distance": layer.outline.end, f"{table}__edge_distance": layer.outline.edge}
    return {key: distance for key, distance in found.items() if distance not in (None, float("inf"))}


@pytest.mark.parametrize(("joint", "stack"), NAMED)
def test_a_layout_left_to_the_program_is_one_set_of_holes_to_an_eighth_whatever_the_load(joint, stack):
    passed = 0
    for calc in left_to_the_program(joint, stack):
        light, heavy = (tried(with_loads_times(calc, factor)) for factor in (0.1, 3))
        if not light or light.status != "pass":
            continue
        passed += 1
        geometry = light.figure.geometry
        assert heavy.figure.geometry == geometry, calc
        assert_holes_are_inside(calc, geometry)
        distances = settled_distances(calc, geometry)
        assert all(8 * length == pytest.approx(round(8 * length)) for length in distances.values()), (calc, distances)
        main, side = geometry.main.outline, geometry.side.outline
        if joint in ("ledger", "splice") and stack in WOOD_STACKS and main.width == side.width:
            flush = side.edge if side.to_edge == main.to_edge else side.other_edge
            assert main.edge == pytest.approx(flush) or "members_offset" in condition_ids(light), calc
        typed = changed(calc, **{key: f"{length} in" for key, length in distances.items()})
        as_typed = worked(with_loads_times(typed, 0.1))
        assert (as_typed.status, utilizations(as_typed)) == ("pass", pytest.approx(utilizations(light))), calc
        assert condition_ids(as_typed) <= condition_ids(light), calc
    assert passed
