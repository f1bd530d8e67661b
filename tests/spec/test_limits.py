"""Each limit on a spec. Those that are slow to reach are lowered."""

import json

import pytest

from calcreport.spec import limits
from tests.spec.reading import (
    BOLT,
    BOLT_TOML,
    as_csv,
    as_yaml,
    calcs,
    problem,
    problems,
    rows_of,
    saved,
    with_part,
    workbook,
)
from tests.support.bearings import BEARING
from tests.support.specs import changed, run

WORKBOOK = saved(workbook(rows_of([BOLT])))


def test_a_file_may_have_10_mb(tmp_path):
    assert calcs(json.dumps({"calc": [BOLT]}).ljust(10 * 2**20), "s.json")
    (tmp_path / "s.csv").write_bytes(b" " * (10 * 2**20 + 1))
    (tmp_path / "s.toml").write_text('schedule = "s.csv"')
    for name in ("s.csv", "s.toml"):
        assert "larger than 10 MB" in run("check", tmp_path / name).stderr


def test_a_spec_may_have_5000_calcs_with_its_schedules():
    tables = {"defaults": BEARING, "calc": [{"id": number} for number in range(5000)]}
    assert len(calcs(tables)) == 5000
    found = problem(tables | {"schedule": "s.csv"}, files={"s.csv": b"id,title\nB,One more\n"})
    assert "more than 5,000 calcs" in found.message


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("s.toml", "[[calc]]\n" * 5001),
        ("s.json", json.dumps({"calc": [{}] * 5001})),
        ("s.yaml", "calc:\n" + "- {}\n" * 5001),
        ("s.csv", "id,title\n" + "".join(f"{number},a\n" for number in range(5001))),
    ],
    ids=lambda text: text[:6],
)
def test_more_calcs_are_refused_in_each_format(name, text):
    assert "more than 5,000 calcs" in problem(text, name).message


@pytest.mark.parametrize(("name", "form"), [("s.toml", "a = {}"), ("s.json", '{{"a": {}}}'), ("s.yaml", "a: {}")])
def test_nesting_is_bounded(name, form):
    assert problem(form.format("[" * 31 + "]" * 31), name).key == "a"
    for depth in (33, 100_000):
        assert "more than 32 deep" in problem(form.format("[" * depth + "]" * depth), name).message


def test_a_dotted_key_is_nesting_too():
    assert "more than 32 deep" in problem("a." * 40 + "a = 1").message


def test_brackets_in_text_are_not_nesting():
    assert calcs(BOLT_TOML.replace("Brace", "[" * 40) + "# " + "{" * 40)[0].title.startswith("[[[")


def test_a_joint_may_have_500_fasteners():
    assert calcs({"calc": [changed(BOLT, layout__rows=5, layout__per_row=100)]})
    assert "501 fasteners" in problem({"calc": [changed(BOLT, layout__rows=3, layout__per_row=167)]}).message


def test_a_calc_may_have_200_loads():
    loads = [{"lateral": f"{100 + number} lb"} for number in range(201)]
    assert len(calcs(as_csv(rows_of([BOLT | {"load": loads[:200]}])), "s.csv")[0].load) == 200
    assert "more than 200 loads" in problem(as_csv(rows_of([BOLT | {"load": loads}])), "s.csv").message
    assert "more than 200 loads" in problem({"calc": [BOLT | {"load": loads}]}).message


def test_text_is_bounded():
    assert "limit is 10,000" in problem({"calc": [BOLT | {"title": "a" * 10_001}]}).message


def test_schedules_are_counted():
    assert "more than 100 schedules" in problem({"schedule": [f"{number}.csv" for number in range(101)]}).message


def test_toml_with_thousands_of_different_keys_is_not_parsed():
    assert "different keys" in problem("".join(f"[k{number}]\n" for number in range(100_001))).message


def test_yaml_aliases_count_as_written_out():
    doubling = "a0: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [*a{n - 1}, *a{n - 1}]\n" for n in range(1, 30))
    assert "500,000 values" in problem(doubling, "s.yaml").message
    assert "10 MB" in problem(f"a: &a {'x' * 9000}\nb: [{'*a, ' * 2000}]", "s.yaml").message
    assert "no finished anchor" in problem("a: &a [*a]", "s.yaml").message


def test_shared_values_count_for_each_calc_that_takes_them(monkeypatch):
    monkeypatch.setattr(limits, "VALUES", 200)
    copies = [{"id": number, "like": "J1"} for number in range(10)]
    assert problem(as_yaml({"calc": [BOLT, *copies]}), "s.yaml").message == limits.TOO_MANY_VALUES.message


@pytest.mark.parametrize(
    ("added", "words"),
    [
        (lambda: b" " * 50 * 2**20, "unpacks to more than 50 MB"),
        (lambda: b"<c/>" * 500_001, "more than 500,000 cells"),
        (lambda: b"".join(b'<row r="%d"><c r="XFD%d"/></row>' % (n, n) for n in range(3, 200)), "spreads over"),
        (lambda: b'<!ENTITY a "a">', "damaged"),
    ],
)
def test_a_workbook_is_bounded_unpacked(added, words):
    data = with_part(WORKBOOK, "sheet1", lambda xml: xml.replace(b"</sheetData>", added() + b"</sheetData>"))
    assert words in problem(data, "s.xlsx").message


def test_errors_stop_at_a_thousand():
    found = problems({"calc": [BOLT | {"id": number, "colour": 1} for number in range(1100)]})
    assert (len(found), "more errors" in found[-1].message) == (1001, True)
