"""Seeded joints, each worked by the product and by the plain reference."""

import random
from collections import Counter

import pytest

from tests.support.references import nds_reference as reference
from tests.support.references.random_joints import calc_table, random_joint
from tests.support.specs import changed, report_of

pytestmark = pytest.mark.filterwarnings("ignore::calcreport.errors.SpecWarning")


def test_the_product_agrees_with_the_reference():
    rng = random.Random(4)
    joints, outcomes = [random_joint(rng) for _ in range(800)], Counter()
    for joint, done in zip(joints, report_of(*map(calc_table, joints)).calculations, strict=True):
        status, utilization, results = reference.work(joint)
        assert done.status == status, joint
        assert {name: done.results[name].number for name in results} == pytest.approx(results, rel=1e-6), joint
        assert any(check.is_limit and check.status == "fail" for check in done.checks) == (utilization is None), joint
        if utilization is not None:
            assert done.utilization == pytest.approx(utilization, rel=1e-6), joint
        outcomes[status, utilization is None] += 1
    # Passes, overloads and joints that are not permitted must all be well tried.
    assert len(outcomes) == 3 and min(outcomes.values()) >= 50, outcomes
    permitted = [joint for joint in joints if reference.work(joint)[1] is not None]
    assert sum(any(0 < wood.angle < 90 for wood in j.woods) and j.rows * j.n > 1 for j in permitted) >= 50


def test_leaving_out_an_input_never_turns_a_failure_into_a_pass():
    rng = random.Random(5)
    of_members = ("end_distance", "edge_distance", "elastic_modulus", "tension_strength", "shear_strength")
    keys = [f"{table}__{key}" for table in ("main", "side") for key in of_members]
    keys += ["layout__spacing", "layout__row_spacing"]
    failing = [joint for joint in (random_joint(rng) for _ in range(300)) if reference.work(joint)[0] == "fail"]
    sparse = [changed(calc_table(joint), **dict.fromkeys(rng.sample(keys, rng.randint(1, 6)))) for joint in failing]
    calculations = report_of(*sparse).calculations
    assert {done.status for done in calculations} == {"fail", "incomplete"}
    assert all("Z" in done.results for done in calculations)
