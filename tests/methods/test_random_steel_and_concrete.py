"""Seeded plates and anchors, each calculated by the product and by a plain reference."""

import random
from collections import Counter
from dataclasses import replace

import pytest

from calcreport.engine.calculation import highest_utilization
from tests.support.references import anchor_reference, plate_reference
from tests.support.references.random_joints import anchors_table, plates_table, random_anchors, random_plates
from tests.support.specs import result, worked

pytestmark = pytest.mark.filterwarnings("ignore::calcreport.errors.SpecWarning")

TOLERANCE = 2e-4  # Table J3.2 rounds a stress


def plates(*, staggered):
    rng = random.Random(6)
    return [p for p in (random_plates(rng) for _ in range(300)) if bool(p.stagger and not p.per_row) == staggered]


def test_plates_and_their_bolts_agree_with_the_reference():
    weakest = Counter()
    for p in plates(staggered=False):
        done, expected = worked(plates_table(p)), plate_reference.strengths(p)
        assert {name: result(done, name) for name in expected} == pytest.approx(expected, rel=TOLERANCE), p
        utilization = highest_utilization([check for check in done.checks if check.id.startswith(("plate", "bolt"))])
        assert utilization == pytest.approx(plate_reference.utilization(p), rel=TOLERANCE), p
        weakest[min(expected, key=expected.get)] += 1
    assert len(weakest) == 8, weakest


def test_a_staggered_plate_is_no_stronger_than_the_reference_and_no_weaker_than_with_its_holes_in_line():
    # The product gives no credit for a stagger in block shear, or in the net section of sheet.
    for p in plates(staggered=True):
        done, in_line = worked(plates_table(p)), plate_reference.strengths(replace(p, stagger=0))
        for name, expected in plate_reference.strengths(p).items():
            takes_no_credit = name == "plate_block_shear" or (name == "plate_rupture" and p.t < 3 / 16)
            minimum = in_line[name] if takes_no_credit else expected
            assert minimum * (1 - TOLERANCE) <= result(done, name) <= expected * (1 + TOLERANCE), (name, p)


def test_anchors_agree_with_the_reference():
    rng, tried = random.Random(7), Counter()
    for a in (random_anchors(rng) for _ in range(400)):
        done, expected = worked(anchors_table(a)), anchor_reference.strengths(a)
        found = {name: result(done, name) for name in done.results if name.startswith("anchor_")}
        assert found == pytest.approx(expected, rel=1e-6), a
        utilization = highest_utilization([check for check in done.checks if check.id.startswith("anchor")])
        assert utilization == pytest.approx(anchor_reference.utilization(a), rel=1e-6), a
        assert utilization <= 1 or done.status == "fail", a
        tried.update(
            staggered=bool(a.stagger),
            loaded_both_ways=bool(a.lateral and a.transverse),
            far_anchor_checked=a.n > 1 and a.s >= (a.edge if a.angle else a.end),
            blowout="anchor_blowout" in expected,
            holds=utilization <= 1,
            overloaded=utilization > 1,
        )
    assert min(tried.values()) >= 40, tried
