"""A quantity means the same in a spec, a given and a formula. Expected values are worked by hand, or come from pint."""

import math
import os
import random
import re
from fractions import Fraction

import pint
import pytest

from calcreport.errors import SpecError
from calcreport.methods.custom.notation import read_value, rewrite
from calcreport.sheet.notation import set_symbol
from calcreport.shortfall import shortfall
from calcreport.spec.notation.unit_names import UNITS, read_unit
from calcreport.spec.quantities import KINDS, parse_quantity
from calcreport.units import TEMPERATURE
from tests.support.arithmetic import is_true_as_printed
from tests.support.custom import own
from tests.support.specs import result, step

ROUNDS = int(os.environ.get("CALCREPORT_FUZZ_ROUNDS", "1"))
GIVENS = ("t = 3 in", "a = 9", "P = 1000 lb", "theta = 30 deg", "z = 0 in")
NEWTON = 1 / 4.4482216152605


def formula(right, **keys):
    return {"formula": f"y = {right}", "source": "Statics", **keys}


def warnings(done):
    return " ".join(note.text for note in done.warnings)


PINT_NAMES = {
    "inch": 'in ins inch inches "',
    "foot": "ft foot feet ' lf linft linfoot linfeet linealft linealfoot linealfeet linearft linearfoot linearfeet",
    "yard": "yd yds yard yards",
    "meter": "m metre metres meter meters",
    "centimeter": "cm centimetre centimetres centimeter centimeters",
    "millimeter": "mm millimetre millimetres millimeter millimeters",
    "lbf": "lb lbs lbf pound pounds #",
    "kip": "k kip kips",
    "short_ton_force": "ton tons",
    "newton": "n newton newtons",
    "kN": "kn kilonewton kilonewtons",
    "degree": "deg degs degree degrees °",
    "radian": "rad rads radian radians",
    "second": "s sec second seconds",
    "percent": "% percent",
    **{name: name.lower() for name in ("Pa", "kPa", "MPa", "GPa", "psi", "ksi", "mph")},
    **{"MN": "MN", "ft**2": "sf", "yd**2": "sy", "ft**3": "cf", "yd**3": "cy", "short_ton_force/ft**2": "tsf"},
    **{"lbf/ft**2": "psf", "kip/ft**2": "ksf", "lbf/ft": "plf", "kip/ft": "klf", "lbf/inch": "pli", "kip/inch": "kli"},
    **{"lbf/ft**3": "pcf", "kip/ft**3": "kcf", "lbf/inch**3": "pci"},
}


def test_every_unit_agrees_with_pint():
    registry = pint.UnitRegistry()
    meanings = {name: meaning for meaning, names in PINT_NAMES.items() for name in names.split()}
    for prefix, power in (("sq", 2), ("square", 2), ("cu", 3), ("cubic", 3)):
        meanings |= {prefix + name: f"({meaning})**{power}" for name, meaning in meanings.items()}
    for name, unit in UNITS.items():
        if unit.dimension == TEMPERATURE:
            ours = 50 * unit.size + unit.offset
            theirs = registry.Quantity(50, "degF" if name.endswith(("f", "heit")) else "degC").m_as("degF")
        else:
            bases = zip(("lbf", "inch", "degree", "degF", "second"), unit.dimension, strict=True)
            base = "*".join(f"{each}**({power})" for each, power in bases if power)
            ours, theirs = unit.size, registry.Quantity(1, meanings[name]).m_as(base)
        assert ours == pytest.approx(theirs, rel=1e-12), name


SIZES = {
    **dict.fromkeys(("in", '"', "″", "''", "in.", "INCHES", '" o.c.', "in dia."), 1),
    **dict.fromkeys(("ft", "'", "’", "feet", "LF", "lin. ft", "lb-ft", "ft-lbs", "ft.-lb.", "ftlb", "'#", "ft·lb"), 12),
    **dict.fromkeys(("'k", "k'", "'-k", "'K", "kip ft", "k-ft", "kip*ft"), 12000),
    **dict.fromkeys(("lb/sf", "psf", "p.s.f.", "#/SF", "lb per sq ft", "lbs/sq. ft.", "lb/ft²", "lb/ft2"), 1 / 144),
    **dict.fromkeys(("lb/lf", "plf", "#/'", "lb / ft", "pounds per lineal foot"), 1 / 12),
    **dict.fromkeys(("cf", "cu ft", "ft³", "cubic feet", "ft^3", "ft**3"), 1728),
    **{"yd": 36, "cy": 46656, "tons": 2000, "K": 1000, "#": 1, "lb/cf": 1 / 1728, "kip in^2": 1000, "°": 1},
    **{"mm": 1 / 25.4, "kN": 1000 * NEWTON, "kNm": NEWTON * 1e6 / 25.4, "N/mm²": NEWTON * 25.4**2, "lb-s": 1},
}


def random_quantity(chance):
    whole, thousands, power = chance.randint(1, 99), chance.randint(1000, 9_999_999), chance.randint(-3, 6)
    part = Fraction(chance.randrange(1, 16, 2), 16)
    glyph, share = chance.choice(
        [("½", 0.5), ("¾", 0.75), ("⅝", 0.625), ("⅓", 1 / 3), ("³/₁₆", 3 / 16), ("7⁄8", 0.875)]
    )
    if chance.random() < 0.2:
        form = chance.choice(["{}'-{}\"", "{}' {}\"", "{}′{}″", "{} ft-{} in", "{} ft {} in", "{}ft.–{}in."])
        inches, size = chance.choice([("6", 6), (f"3 {part}", 3 + part), (f"3-{part}", 3 + part), (glyph, share)])
        return form.format(whole, inches), float(12 * whole + size)
    text, number = chance.choice(
        [
            *[(f"{whole}", whole), (f"{whole}.25", whole + 0.25), (".5", 0.5), (f"{whole},25", whole + 0.25)],
            *[(f"{part}", part), (f"{whole} {part}", whole + part), (f"{whole}-{part}", whole + part)],
            *[(glyph, share), (f"{whole} {glyph}", whole + share), (f"{whole}-{glyph}", whole + share)],
            *[(f"{thousands:,}.0", thousands), (f"{thousands:,}".replace(",", " "), thousands)],
            *[(f"1.6{sign}{power}", 1.6 * 10**power) for sign in ("e", "×10^", " x 10^", "*10^")],
        ]
    )
    name = chance.choice(list(SIZES))
    return text + chance.choice(["", " ", "\u00a0"]) + name, float(number) * SIZES[name]


def test_any_quantity_means_the_same_in_a_spec_a_given_and_a_formula():
    chance = random.Random(22)
    for index in range(1500 * ROUNDS):
        text, size = random_quantity(chance)
        given, rewritten = read_value(text), rewrite(text, ())
        (literal,) = rewritten.operands.values()
        assert (rewritten.text, literal.unit.dimension) == ("x0", given.unit.dimension), text
        assert literal.magnitude == given.magnitude == pytest.approx(size, rel=1e-12), text
        assert read_unit(given.unit.name).size == pytest.approx(given.unit.size), text
        if given.unit.dimension in KINDS:
            assert parse_quantity(text, (given.unit.dimension,)).magnitude == given.magnitude, text
        if index % 100 == 0:  # and among operators
            done = own(f"given x = {text}", formula(f"({text})/x"))
            assert result(done, "y") == pytest.approx(1), text


PIECES = [
    *"0112346  ..,,//--+*^'\"#%°½¾²³⁄×·xe()kKmNs",
    "in",
    "ft",
    "mm",
    "lb",
    "10",
    "000",
    "sq",
    "per",
    "cf",
    "₄",
    "٣",
]


def test_scraps_never_crash_and_never_read_two_ways_in_silence():
    chance, agreed = random.Random(22), 0
    for _ in range(1500 * ROUNDS):
        text = chance.choice("13") + "".join(chance.choices(PIECES, k=chance.randint(0, 6)))
        text += chance.choice(["", " in", '"', " lb"])
        try:
            given = read_value(text)
        except ValueError:
            with pytest.raises(ValueError, match=r'^"'):
                parse_quantity(text, tuple(kind for kind in KINDS if kind != TEMPERATURE))
            continue
        try:
            done = own(formula(text))
        except SpecError:
            continue
        found = done.results["y"]
        if not done.warnings:
            assert (found.magnitude, found.dimension) == (pytest.approx(given.magnitude), given.unit.dimension), text
            agreed += 1
    assert agreed > 75


WORDS = [
    *"taPz12-+*/^,<=½ ",
    "F_b*",
    "F_b",
    "theta",
    "pi",
    "180",
    "0",
    "3 in",
    "if(",
    "sin(",
    "atan(",
    "max(",
    "(",
    ")",
]


def random_formula(chance, depth):
    if depth == 0:
        return chance.choice(
            ["t", "a", "z", "0", "2", "½", "theta", "F_b*", "F_b", "pi", "3 in", *chance.choices(WORDS)]
        )
    forms = [
        "if({} < {}, {}, {})",
        "if({} >= 0, {}, 0)",
        "{}*{}",
        "{}/{}",
        "{} - {}",
        "({})^{}",
        "sin({})",
        "-{}",
        "{}",
    ]
    return chance.choice(forms).format(*(random_formula(chance, chance.randrange(depth)) for _ in range(4)))


def test_any_formula_is_refused_or_is_true_as_printed():
    chance, worked = random.Random(22), 0
    for _ in range(150 * ROUNDS):
        text = random_formula(chance, 3)
        units = {"t": "ft", "z": "in", "theta": chance.choice(["rad", "deg"])}
        units = {name: unit for name, unit in units.items() if name in re.findall(r"\w+", text)}
        keys = {"units": units} if units and chance.random() < 0.3 else {}
        try:
            done = own(*GIVENS, "F_b = 2", "F_b* = 3", formula(text, **keys))
        except SpecError:
            continue
        worked += 1
        for each in done.steps[7:]:
            assert math.isfinite(each.value.number), text
            assert is_true_as_printed(each.working.substituted, (each.native or each.value).text), text
    assert worked > 25


@pytest.mark.parametrize(
    ("right", "value"),
    [
        ("t/¾ in", 4),
        ("t/1½ in", 2),
        ("a^½ + a/¾ + 1½", 16.5),
        ("a²/4", 20.25),
        ("12 ft-6 in", 150),
        ("a*10'-6\"^2/8", 9 * 126**2 / 8),
        ('t*1\'-6" + 2\'-6 1/2"² + 4"^2', 54 + 30.5**2 + 4),
        ("t + 12 ft 6 1/2 in", 153.5),
        ("min(2 ft, 6 in)", 6),
        ("max(0,5 in)", 5),
        ("P/1,000 + 1,200 k", 1_200_001),
        ("1.6×10^6 psi*t", 4.8e6),
        ("a/2*10^2", 450),
        ("3'k/t", 12000),
        ("P*sin(a*10*pi/180*1 rad)", 1000),
        ("t*theta/(1 rad)", math.pi / 2),
        ("pi*t^2*theta/(360 deg)", 0.75 * math.pi),
    ],
)
def test_ordinary_notation_in_a_formula(right, value):
    done = own(*GIVENS, formula(right))
    assert (result(done, "y"), warnings(done)) == (pytest.approx(value), "")


@pytest.mark.parametrize(
    ("right", "cause"),
    [
        *[(text, "two ways") for text in ("max(1,200)", "if(a<1,200,300)", "t/3/4 in", "3 / 4 in", "a/1.6×10^6")],
        ("12'6", "sign is missing"),
        *[(text, "two ways") for text in ("12 ft-18 in", "a*1-½ in", "1,250 mm")],
        *[(f"sin({angle})", "carries its unit") for angle in ("theta*pi/180", "theta/57.3", "2*3.14*theta/360")],
        *[(text, "carries its unit") for text in ("theta/180*pi", "atan(a)*180/pi", "theta*0.01745")],
        ("2 tons/m", "short or metric"),
        ("10 psi*CF", "CF has no value"),
        ("if(a < 1, t, P)", "chooses between a length and a force"),
        ("if(t < P, 1, 2)", "compares a length with a force"),
        ("t^if(a < 1, 3, 2)", "exponent"),
        ("if(a, 1, 2)", "a test and two values"),
        ("if(a < 1, 2)", "a test and two values"),
        ("if(a > 1, 2, a < 3)", "only in the test"),
        ("if(a > 1, 2, c)", "c has no value"),
    ],
)
def test_what_could_be_misread_is_refused(right, cause):
    with pytest.raises(SpecError, match=cause):
        own(*GIVENS, formula(right))


@pytest.mark.parametrize(
    ("typed", "value", "words"),
    [
        ("given y = 12 ft - 6 in", 150, "read as feet and inches"),
        (formula("12 ft - 6 in"), 138, "read as a subtraction"),
        (formula("2*12 ft-6 in"), 300, "read as one length"),
        (formula("100 / 2 in"), 50, "read as a division"),
        (formula("sin(90)", units={"y": "in"}), 1, "read as degrees"),
        (formula("1-1/2"), 0.5, "read as a subtraction"),
    ],
)
def test_what_could_be_meant_another_way_has_a_warning(typed, value, words):
    done = own(typed)
    assert result(done, "y") == value
    assert words in warnings(done)


def test_a_comma_is_in_doubt_where_commas_may_be_decimal():
    for lines, project in ((["b = 2"], {"units": "si"}), (["given b = 6,35 cm"], {})):
        with pytest.raises(SpecError, match="two ways"):
            own(*lines, formula("b*1,200"), **project)


def test_a_symbol_keeps_a_name_that_is_also_a_unit_of_the_site():
    assert result(own("CF = 1.3", "Sy = 2", formula("1000 psi*CF + 100 psi/Sy")), "y") == 1350


@pytest.mark.parametrize(
    ("right", "units", "value"),
    [
        ("P*sin(theta)", {"P": "lb", "theta": "rad", "y": "lb"}, 500),
        ("P*cos(pi/2 - theta)/theta", {"P": "lb", "theta": "rad", "y": "lb"}, 3000 / math.pi),
        ("P*sin(theta)*theta*pi/180", {"P": "lb", "theta": "deg", "y": "lb"}, 250 * math.pi / 3),
        ("atan(a/9)^1 + theta", {"theta": "rad", "y": "rad"}, 75),
        ("if(t < 1, 2*t, 5)", {"t": "ft", "y": "ft"}, 6),
        ("if(t < 1 in, t, 5)", {"t": "ft", "y": "ft"}, 60),
    ],
)
def test_an_empirical_formula_works_in_the_units_that_it_declares(right, units, value):
    assert result(own(*GIVENS, formula(right, units=units)), "y") == pytest.approx(value)


@pytest.mark.parametrize(
    ("right", "units"),
    [
        ("sin(theta*pi/180)", {"theta": "deg"}),
        ("sin(theta*180/pi)", {"theta": "rad"}),
        ("sin(pi*t/12)", {"t": "in"}),
        ("atan(t)*180/pi", {"t": "in", "y": "deg"}),
        ("atan(theta)", {"theta": "rad", "y": "deg"}),
    ],
)
def test_an_empirical_formula_that_mixes_degrees_and_radians_is_refused(right, units):
    with pytest.raises(SpecError, match=r"degrees|radians"):
        own(*GIVENS, formula(right, units=units))


@pytest.mark.parametrize(
    ("right", "value"),
    [("F_b*/F_c⊥", 4), ("F_b* * 2", 40), ("F_b* - F_b", 13), ("F*_b + F_b^*", 40), ("F_b * 2", 14), ("F_b*^2", 400)],
)
def test_the_symbols_of_the_nds(right, value):
    done = own("F_b = 7", "F_b* = 20", "F_c⊥ = 5", formula(right))
    assert (result(done, "y"), warnings(done)) == (value, "")
    printed = [set_symbol(each.value.symbol)[0] for each in done.steps[1:3]]
    assert printed == ["<i>F</i>*<sub>b</sub>", "<i>F</i><sub>c⊥</sub>"]


def test_a_star_that_could_be_an_operator_is_never_silent():
    assert "read as F_b times" in warnings(own("F_b = 7", "F_b* = 20", formula("F_b*2")))
    for right in ("F_b**2", "F_b* 2", "F_b*-2"):
        with pytest.raises(SpecError, match="two ways"):
            own("F_b = 7", "F_b* = 20", formula(right))


@pytest.mark.parametrize(
    ("right", "value", "unit"),
    [
        ("if(z > 0, P/z, 0)", 0, "lb/in"),
        ("if(a ≥ 9, t, sqrt(-t*t))", 3, "in"),
        ("2*IF(t < 76.2 mm, 1, a + 1)", 20, ""),
        ("if(a < 5, 1, if(7 <= a <= 14.3, 2, 3))", 2, ""),
        ("P + if(a = 9, 0, P)", 1000, "lb"),
        ("if(if(a != 9, 1, 2) > 1, -t, t)^2", 9, "in²"),
    ],
)
def test_if_takes_one_branch(right, value, unit):
    found = own(*GIVENS, formula(right)).results["y"]
    assert (found.number, found.unit) == (value, unit)


def test_if_shows_its_test_and_its_branch_and_may_be_in_a_check():
    done = own(*GIVENS, formula("if(a/2 < 4, 2*t, 3*t)"), "y <= if(P > 1 kip, 10 in, 8 in)")
    assert (step(done, "test").working.substituted, step(done, "y").working.formula) == ("9/2", "3*t")
    assert step(done, "y").reason == "The test a/2 < 4 (4.5 < 4) is false, so the second branch applies."
    assert done.verdict == "fail"
    assert {"step[2].given", "step[3].given"} <= set(done.checks[0].keys)


@pytest.mark.parametrize("units", ["us", "si"])
@pytest.mark.parametrize(
    ("demand", "limit", "excess"),
    [("450 plf", "400 plf", "50 plf"), ("13 ft", "12 ft", "1 ft"), ("40.001 psf", "40 psf", "0.001000 psf")],
)
def test_a_failed_check_is_over_by_the_difference_in_its_own_unit(demand, limit, excess, units):
    (check,) = own(f"w = {demand}", f"w <= {limit}", units=units).checks
    assert shortfall(check).startswith(f"{demand} against a capacity of {limit}, over by {excess} ")
