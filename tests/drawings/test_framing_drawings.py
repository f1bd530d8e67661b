"""A beam's elevation and envelopes stay legible, from one span to ten."""

import random
from itertools import accumulate, pairwise

import pytest

from calcreport.figures.framing import Elevation, Envelope, Envelopes, Peak, SpreadLoad, Support
from calcreport.figures.member import PointLoad, Profile
from tests.support.drawings import SVG, drawing_faults, views

JOIST = Elevation(
    168,
    Profile("rectangle", 1.5, 9.25),
    (Support(0, "hanger", "610 lb"), Support(144, reaction="1240 lb", uplift="95 lb")),
    (SpreadLoad(0, 168, "D 13.3 plf"), SpreadLoad(0, 168, "L 53.3 plf")),
    name="2x10 at 16 in o.c.",
)


def labels(figure):
    return [text.text for view in views(figure) for text in view.iter(f"{SVG}text")]


def random_member(seed):
    rng = random.Random(seed)
    spans = [rng.choice([18, 96, 150.5, 240]) for _ in range(1 + seed % 10)]
    positions = list(accumulate([rng.choice([0, 6, 48]), *spans]))
    length, kind = positions[-1] + rng.choice([0, 30]), rng.choice(["bearing", "hanger"])
    notches = dict.fromkeys((positions[0], positions[-1]), rng.choice([0, 1.5]))
    supports = [Support(x, kind, "12400 lb", rng.choice(["", "1200 lb"]), notches.get(x, 0)) for x in positions]
    count = rng.choice([1, 3, 6, 30])
    extents = [(0, length), *(sorted(rng.uniform(0, length) for _ in "ab") for _ in range(count))]
    spread = [SpreadLoad(*each, "S 0 to 1250 plf", rng.choice([0, 1, -1]), 1) for each in extents]
    points = [PointLoad(rng.randint(0, int(length)), "L 2500 lb", rng.random() < 0.2) for _ in range(count)]
    profile = Profile("rectangle", *rng.choice([(1.5, 5.5), (5.25, 24), (5.5, 1.5)]))
    slope = rng.choice([0, 0, 0.02, 1])
    return Elevation(length, profile, tuple(supports), tuple(spread), tuple(points), "A name " * count, 3, slope)


def shear_of(member):
    supports = [support.position for support in member.supports]
    ends = [
        (x, sign * 900 * (1 + at % 3))
        for at, xs in enumerate(pairwise(supports))
        for x, sign in zip(xs, (1, -1), strict=True)
    ]
    stations = tuple((x, *sorted((value, value / 3))) for x, value in ends)
    shear = Envelope("Shear", stations, tuple(Peak(x, value, f"{value} lb") for x, value in ends))
    return Envelopes(member.length, tuple(supports), (shear, shear, shear))


def test_a_joist_shows_its_loads_reactions_and_spans_in_little_height():
    expected = {"D 13.3 plf, L 53.3 plf", "R1 = 610 lb", "R2 = 1240 lb", "95 lb uplift", "12'-0\"", "2'-0\""}
    assert expected <= set(labels(JOIST))
    assert {view.get("height") for view in views(JOIST)} <= {f"{height}pt" for height in range(90)}


@pytest.mark.parametrize("seed", range(40))
def test_no_label_lies_on_another_or_leaves_the_frame(seed):
    member = random_member(seed)
    assert drawing_faults(member, "si" if seed % 3 else "us") == []
    assert drawing_faults(shear_of(member)) == []


@pytest.mark.parametrize("seed", range(10))
def test_every_reaction_and_the_peak_of_each_sign_are_labeled(seed):
    member = random_member(seed)
    assert sum("12,400 lb" in text for text in labels(member)) == len(member.supports)
    peak = f"{900 * min(len(member.supports) - 1, 3)} lb"
    assert sum(text.endswith(peak) for text in labels(shear_of(member))) >= 6


def test_an_envelope_of_zero_is_a_line():
    flat = Envelopes(100, (0, 100), (Envelope("Deflection", ((0, 0, 0), (100, 0, 0)), (Peak(50, 0, "0 in"),)),))
    assert labels(flat) == ["Deflection"]
