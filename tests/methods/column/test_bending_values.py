"""The adjusted bending value that beams and columns share, against the factors multiplied out here."""

import pytest

from calcreport.engine.worksheet import Worksheet
from calcreport.methods.column.keys import ColumnKeys
from calcreport.methods.common.lumber.framing import read_member
from calcreport.methods.registry import vocabulary
from calcreport.standards.nds import bending
from calcreport.standards.nds.duration import C_D
from calcreport.standards.nds.editions import EDITIONS
from calcreport.standards.nds.lumber.tables import rows
from calcreport.units import PCF
from tests.support.columns import POST, PRODUCT
from tests.support.references.column_reference import stability

WET, GLULAM = {"service": {"moisture": "wet"}}, {"size": "5.125 x 18", "grade": "24F-V4"}


def read(member, height="30 ft", **keys):
    work = Worksheet()
    work.follow(EDITIONS[2018])
    member = {"size": member} if isinstance(member, str) else member
    calc = ColumnKeys(vocabulary().calc_model(id="A", **POST | {"member": member, "height": height} | keys), work)
    return work, read_member(work, calc), calc.height


@pytest.mark.parametrize(
    ("member", "keys", "expected"),
    [
        ("2x10 DF #2", {}, 900 * 1.1),
        ("2x10 DF #2", {"spacing": "24 in"}, 900 * 1.1 * 1.15),
        ("2x10 DF #2", {"spacing": "32 in"}, 900 * 1.1),
        ("(2) 2x10 DF #2", {}, 900 * 1.1),
        ("(3) 2x10 DF #2", {}, 900 * 1.1 * 1.15),
        ("4x10 DF #2", {}, 900 * 1.2),
        ("4x14 DF #2", {}, 900),
        ("2x14 DF #2", {}, 900 * 0.9),
        ("2x4 DF Stud", {}, 700 * 1.1),
        ("2x8 DF Stud", {}, 525 * 1.2),
        ("2x10 DF #2", WET, 900 * 1.1),
        ("2x6 DF #2", WET, 900 * 1.3 * 0.85),
        ("2x10 DF #2", {"service": {"temperature": "120 degF"}}, 900 * 1.1 * 0.8),
        ({"size": "2x10 HF #2", "incised": True}, {}, 850 * 1.1 * 0.8),
        ("6x2 DF #2", {}, 900 * 1.3 * 1.15),
        ("4x8 SP #2", {}, 925 * 1.1),
        ("6x16 DF #1", {"spacing": "24 in"} | WET, 1350 * (12 / 15.5) ** (1 / 9)),
        ("12x6 DF #1", {}, 1350 * 0.74),
        (GLULAM, WET, 2400 * 0.8 * (21 / 30 * 12 / 18) ** 0.1),
        (GLULAM | {"grade": "24F-1.8E", "species": "SP"}, {}, 2400 * (21 / 30 * 12 / 18) ** 0.05),
        (GLULAM | {"grade": "DF Comb. 2"}, {}, 1700 * 0.88 * (21 / 30 * 12 / 18) ** 0.1),
        ({"size": "(3) 1-3/4 x 9-1/2 LVL"} | PRODUCT, {}, 2600 * 1.04 * (12 / 9.5) ** 0.136),
        ({"size": "7x14 PSL"} | PRODUCT, {}, 2600 * (12 / 14) ** 0.136),
        ({"size": "2x8 DF #2", "bending_strength": "800 psi"}, {}, 800 * 1.2),
        ({"size": "2x8", "species": "1650f-1.5E MSR", "bending_strength": "1650 psi"}, WET, 1650 * 0.85),
    ],
)
def test_a_braced_member_takes_each_factor(member, keys, expected):
    work, member, L = read(member, **keys)
    assert bending.adjusted_bending(work, member, work.constant(C_D), None, L).F_b_prime.magnitude == pytest.approx(
        expected
    )


def test_the_longest_unbraced_length_gives_the_stability_factor_asked_for():
    _, member, _ = read("2x10 DF #2")
    l_u = bending.max_unbraced_length(member, 580_000, 990, 0.8, bending.UNIFORM)
    assert stability(1.2 * 580_000 * 1.5**2 / ((1.63 * l_u + 3 * 9.25) * 9.25), 990, 0.95) == pytest.approx(0.8)


def test_self_weight_is_at_the_moisture_in_service():
    work, member, _ = read("4x12 DF #2", **WET)
    assert member.self_weight(work).magnitude == pytest.approx(62.4 * 0.5 * 1.3 / 1.135 * PCF.size * 3.5 * 11.25)


def test_each_sawn_modulus_for_stability_follows_from_its_modulus():
    for row in rows():
        assert row.is_glulam or int(row.Emin) == pytest.approx(0.3653 * int(row.E), abs=5000), row
