"""Seeded columns: against an independent calculation, with a load split in two, and typed against linked."""

import random

import pytest

from tests.support.columns import POST
from tests.support.references.column_reference import MEMBERS, utilization
from tests.support.specs import changed, report_of, worked

pytestmark = pytest.mark.filterwarnings("ignore::calcreport.errors.SpecWarning")


def seeded(seed):
    """Return a column, and the same one as the reference takes it."""
    rng = random.Random(seed)
    name = rng.choice(list(MEMBERS))
    plies, joined = rng.randint(1, 4) if name.startswith("2x") else 1, rng.choice(["nailed", "bolted"])
    h, e = rng.randrange(48, 168, 6), rng.choice([0, 0, 0.75])
    unbraced, size = rng.choice([0, h, h / 2, 24]), MEMBERS[name][0] * MEMBERS[name][1] * plies
    D, L, S, W = (round(size * rng.uniform(10, most)) for most in (120, 150, 120, 400))
    W, w = rng.choice([0, -W]), round(size * rng.uniform(0.05, 0.6), 2)
    calc = changed(
        POST,
        member={"size": name, "plies": plies},
        plies_joined=joined,
        height=f"{h} in",
        eccentricity=f"{e} in",
        braced={"weak": f"{unbraced} in" if unbraced else "continuous"},
        load=[
            *({"kind": kind, "axial": f"{P} lb"} for kind, P in (("D", D), ("L", L), ("S", S))),
            {"kind": "W", "axial": f"{W} lb", "uniform": f"{w} lb/in"},
        ],
    )
    return calc, (name, plies, joined, h, unbraced, e, (D, L, S, W, w))


def test_the_utilization_is_that_of_an_independent_calculation():
    governing = set()
    for seed in range(100):
        calc, plain = seeded(seed)
        done, expected = worked(calc), utilization(*plain)
        governing.add(done.governing.id)
        if expected is None:
            assert done.status == "fail" and any(check.is_limit and check.status == "fail" for check in done.checks)
        else:
            assert done.utilization == pytest.approx(expected, rel=1e-6), calc
            assert done.verdict == ("pass" if expected <= 1 else "fail"), calc
    assert governing >= {"compression", "compression_and_bending", "tension_and_bending"}


def _halves(load):
    for share in (0.25, 0.75):
        parts = {name: load[name].split() for name in ("axial", "uniform") if name in load}
        yield load | {name: f"{share * float(size)} {unit}" for name, (size, unit) in parts.items()}


def _results(done):
    return {"utilization": done.utilization} | {name: value.magnitude for name, value in done.results.items()}


@pytest.mark.parametrize("design", ["ASD", "LRFD"])
def test_a_load_split_in_two_gives_the_same_answer(design):
    for seed in range(20):
        calc = changed(seeded(seed)[0], design=design)
        whole, split = worked(calc), worked(changed(calc, load=[h for load in calc["load"] for h in _halves(load)]))
        assert split.verdict == whole.verdict
        assert _results(split) == pytest.approx(_results(whole))
        assert split.reactions[0].parts == whole.reactions[0].parts


@pytest.mark.parametrize("design", ["ASD", "LRFD"])
def test_a_reaction_gives_the_same_answer_typed_or_linked(design):
    for seed in range(20):
        calc = changed(seeded(seed)[0], design=design)
        *gravity, wind = calc["load"]
        above = changed(POST, member={"size": "12x12 DF #1"}, load=[*gravity, {"kind": "W", "axial": wind["axial"]}])
        below = changed(calc, load=[{"reaction": "C1"}, {"kind": "W", "uniform": wind["uniform"]}])
        typed, linked = worked(calc), report_of(above, below).calculations[1]
        assert linked.status == typed.status
        assert _results(linked) == pytest.approx(_results(typed))
        assert linked.reactions[0].uplift == pytest.approx(typed.reactions[0].uplift)
