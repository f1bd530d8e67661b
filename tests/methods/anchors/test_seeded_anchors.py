"""Seeded anchors, cast in and post-installed, calculated by the product and by a plain reference."""

import random
from collections import Counter
from dataclasses import replace
from math import inf

import pytest

from calcreport.engine.calculation import highest_utilization
from tests.support.references import anchor_reference
from tests.support.references.anchor_reference import Product
from tests.support.references.random_joints import anchors_table, random_anchors
from tests.support.specs import changed, result, worked

pytestmark = pytest.mark.filterwarnings("ignore::calcreport.errors.SpecWarning")


def random_product(rng, cracked):
    kind, k_uncracked = rng.choice(["adhesive", "adhesive", "expansion", "screw", "undercut"]), rng.choice([24, 27])
    steel = rng.randrange(4000, 20000), rng.randrange(2500, 9000), rng.random() < 0.5
    product = Product(kind, rng.choice([1, 2, 3]), 17 if cracked else k_uncracked, k_uncracked, *steel, 0)
    product = replace(product, exponent=rng.choice([0, 0.1, 0.5]), critical=rng.choice([0, 0, 8, 30]))
    if kind != "adhesive":
        return replace(product, pullout=rng.choice([inf, 1500, 4000]))
    uncracked = rng.choice([700, 1500, 2500])
    return replace(product, bond=uncracked * (0.5 if cracked else 1), bond_uncracked=uncracked)


def seeded(seed, count, may_overturn):
    rng = random.Random(seed)
    for _ in range(count):
        a = replace(random_anchors(rng), cracked=rng.random() < 0.5, f_c=rng.choice([2500, 4000, 8400]))
        if rng.random() < 0.75:
            a = replace(a, product=random_product(rng, a.cracked))
        if may_overturn and not a.stagger and (a.product or a.head == "hook") and rng.random() < 0.5:
            a = replace(a, overturning=rng.randrange(2000, 30000), arm=(a.n - 1) * a.s + 2)
        yield a


def product_table(a):
    p, state = a.product, "cracked" if a.cracked else "uncracked"
    table = {
        "diameter": f"{a.d} in",
        "anchor": p.kind,
        "effective_embedment": f"{a.h_ef} in",
        "report": "SAMPLE-0000",
        "report_date": "2026-01",
        "anchor_category": p.category,
        f"k_{state}": p.k,
        "nominal_tension": f"{p.tension} lb",
        "nominal_shear": f"{p.shear} lb",
        "ductile": p.ductile,
        "strength_exponent": float(p.exponent),
        "min_edge_distance": "2 in",
        "min_spacing": "3 in",
    } | ({"critical_edge_distance": f"{p.critical} in"} if p.critical else {})
    if p.kind != "adhesive":
        return table | {f"pullout_{state}": f"{p.pullout} lb" if p.pullout < inf else "none", "min_depth": "6 in"}
    limits = {"min_embedment": "3 in", "max_embedment": "15 in", "min_depth_beyond": "2 in"}
    return table | limits | {f"bond_{state}": f"{p.bond} psi", "bond_uncracked": f"{p.bond_uncracked} psi"}


def in_a_joint(a):
    return changed(anchors_table(a), fastener=product_table(a)) if a.product else anchors_table(a)


def alone(a):
    without_wood = dict.fromkeys(("side", "exclude", "main__thickness", "main__elastic_modulus"))
    calc = changed(in_a_joint(a), type="anchor", method="aci-318-19", **without_wood)
    if not a.overturning:
        return calc
    load = calc["load"][0] | {"overturning": f"{a.overturning} lb-in"}
    return changed(calc, layout__lever_arm=f"{a.arm} in", load=[load])


def assert_agrees(done, a):
    found = {name: result(done, name) for name in done.results if name.startswith("anchor_")}
    assert found == pytest.approx(anchor_reference.strengths(a), rel=1e-6), a
    utilization = highest_utilization([check for check in done.checks if check.id.startswith("anchor")])
    assert utilization == pytest.approx(anchor_reference.utilization(a), rel=1e-6), a
    assert utilization <= 1 or done.status == "fail", a


def test_anchors_with_no_wood_agree_with_the_reference():
    tried = Counter()
    for a in seeded(1, 160, may_overturn=True):
        done = worked(alone(a))
        assert_agrees(done, replace(a, known_ends=True))
        if a.withdrawal or a.overturning:
            assert result(done, "fastener_tension") == pytest.approx(max(a.pulls.values())), a
        kind = a.product.kind if a.product else "cast in"
        tried.update([kind], overturned=bool(a.overturning), may_split=bool(a.product and not a.cracked))
        tried.update([done.status])
    assert min(tried.values()) >= 10, tried


def test_post_installed_anchors_in_a_joint_agree_with_the_reference():
    for a in seeded(2, 60, may_overturn=False):
        assert_agrees(worked(in_a_joint(a)), a)


def test_anchors_that_are_loaded_to_their_weakest_strength_have_a_utilization_of_one():
    for a in seeded(3, 25, may_overturn=False):
        bare = worked(changed(alone(a), load=None))
        strengths = {name: result(bare, name) for name in bare.results if name != "anchor_sustained"}
        in_shear = {name for name in strengths if name.endswith(("shear", "pryout"))}
        for part, names in (("lateral", in_shear), ("withdrawal", strengths.keys() - in_shear)):
            load = {part: f"{min(strengths[name] for name in names)!r} lb"}
            assert worked(changed(alone(a), load=[load])).utilization == pytest.approx(1), a
