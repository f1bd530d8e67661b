"""Seeded footings, against an independent calculation and against themselves."""

import random
from functools import cache

import pytest

from tests.support.references import footing_reference
from tests.support.specs import changed, worked

pytestmark = pytest.mark.filterwarnings("ignore::calcreport.errors.SpecWarning")
BEST_FIRST = ["pass", "conditional pass", "fail"]


def random_footing(rng):
    B = rng.choice([rng.uniform(18, 36), rng.uniform(36, 96)])
    scale = B * B * rng.choice([rng.uniform(1, 8), rng.uniform(8, 30)])
    loads = {kind: round(scale * rng.uniform(0.2, 1.5)) for kind in "DLSWE" if rng.random() < 0.6}
    if "L" in loads and rng.random() < 0.2:
        loads["L"] *= -1
    loads.setdefault("S", round(scale / 3))
    return {
        "B": B,
        "round": rng.random() < 0.3,
        "t": rng.uniform(7, 22),
        "c": rng.choice([3.5, 5.5, 7.25, 11.5]),
        "fc": rng.choice([2500, 3000, 4500, 12000]),
        "soil": rng.choice([0, 12, 30]),
        "allowable": rng.choice([1500, 3000, 12000]),
        "bars": (rng.randint(2, int(B / 5)), rng.randint(3, 8)) if rng.random() < 0.7 else None,
        "asce": rng.choice(["7-16", "7-22"]),
        "sds": rng.uniform(0.2, 1.5),
        "loads": loads,
    }


def as_calc(f):
    footing = {"diameter" if f["round"] else "width": f"{f['B']} in", "thickness": f"{f['t']} in", "dwelling": True}
    footing |= {"compressive_strength": f"{f['fc']} psi"} | ({"bars": "{} #{}".format(*f["bars"])} if f["bars"] else {})
    return {
        "type": "footing",
        "asce": f["asce"],
        "post": {"width": f"{f['c']} in"},
        "footing": footing,
        "soil": {"bearing": f"{f['allowable']} psf", "cover": f"{f['soil']} in", "unit_weight": "110 pcf"},
        "seismic": {"sds": f["sds"]},
        "load": [{"kind": kind, "axial": f"{force} lb"} for kind, force in f["loads"].items()],
    }


@cache
def seeded():
    rng = random.Random(318)
    footings = [random_footing(rng) for _ in range(200)]
    # One-way shear governs too seldom to be left to chance.
    wide = {"B": 120, "round": False, "t": 14, "c": 23.5, "fc": 3000, "allowable": 12000, "bars": (14, 5)}
    footings.append(footings[0] | wide | {"loads": {"L": 100_000}})
    return [(f, worked(as_calc(f))) for f in footings]


def magnitudes(done):
    return {name: value.magnitude for name, value in done.results.items()}


def test_every_result_and_verdict_agrees_with_the_reference():
    seen = set()
    for f, done in seeded():
        expected, utilization, bars_count = footing_reference.calculate(f)
        assert {name: magnitudes(done).get(name) for name in expected} == pytest.approx(expected, rel=1e-4), f
        assert ("uplift" in done.results) == ("uplift" in expected), f
        assert done.utilization == pytest.approx(utilization, rel=1e-4), f
        assert done.status == ("pass" if utilization <= 1 and f["t"] >= 8 else "fail"), f
        seen |= {(f["round"], bars_count, done.status), done.governing.id}
    assert {"soil_pressure", "uplift", "moment", "one_way_shear", "thickness"} <= seen
    assert {(*kind, status) for kind in ((1, 0), (0, 0), (0, 1)) for status in ("pass", "fail")} <= seen


def test_a_load_split_in_two_gives_the_same_answer():
    for f, done in seeded()[:60]:
        loads = [{"kind": kind, "axial": f"{share * P} lb"} for share in (0.25, 0.75) for kind, P in f["loads"].items()]
        split = worked(changed(as_calc(f), load=loads))
        assert split.verdict == done.verdict, f
        assert magnitudes(split) == pytest.approx(magnitudes(done)), f


def test_a_larger_load_never_improves_the_verdict_unless_it_resists_uplift():
    for f, done in seeded()[:50]:
        for kind, force in f["loads"].items():
            if not (kind == "D" and "uplift" in done.results):
                larger = worked(as_calc(f | {"loads": f["loads"] | {kind: 1.5 * force}}))
                assert BEST_FIRST.index(larger.verdict) >= BEST_FIRST.index(done.verdict), f
                assert larger.utilization >= done.utilization - 1e-9, f
