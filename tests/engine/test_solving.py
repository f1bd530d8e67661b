"""A step that comes from the cache is the one that would have been written without it."""

import pytest

from calcreport.engine.calculation import Identity
from calcreport.engine.formula import Formula
from calcreport.engine.sources import GEOMETRY, Document, Edition
from calcreport.engine.worksheet import Worksheet
from calcreport.units import LENGTH

STANDARD = Document("Standard", "A standard")
LARGER = Formula("c = max(a, b)", "The larger", STANDARD.at("1.1"))
IDENTITY = Identity("C1", "", "test", "test", "", "")


def solve(work, a, b, key="a"):
    given = work.cell("a", a, LENGTH, GEOMETRY, [key]), work.cell("b", b, LENGTH, GEOMETRY)
    return work.solve(LARGER, a=given[0], b=given[1])


@pytest.mark.parametrize("numbers", [(2, 2.0), (0.0, -0.0)])
def test_equal_numbers_that_json_writes_differently_stay_apart(numbers):
    assert [repr(solve(Worksheet(), number, -1.0).number) for number in numbers] == list(map(repr, numbers))


def test_a_repeated_step_has_its_own_number_and_keys():
    work = Worksheet()
    values = [solve(work.draft(), 2.0, 1.0), solve(work, 2.0, 1.0), solve(work, 2.0, 1.0), solve(work, 2.0, 1.0, "x")]
    assert [value.origin for value in values] == ["", "s1", "s2", "s3"]
    assert [value.keys for value in values] == [{"a"}, {"a"}, {"a"}, {"x"}]
    assert [step.working.substituted for step in work.finish(IDENTITY).steps] == ["max(2, 1)"] * 3


def test_a_repeated_step_cites_its_own_edition():
    for name in ("Standard 2018", "Standard 2024"):
        work = Worksheet()
        work.follow(Edition(STANDARD, Document(name, name)))
        solve(work, 2.0, 1.0)
        assert work.finish(IDENTITY).steps[0].source.document.name == name
