"""Rule ids, their marks, the basis of calculation, and confirmations."""

import ast
import json
import re
from pathlib import Path

import pytest
from click.testing import CliRunner

import calcreport
from calcreport.cli import main
from calcreport.engine.calculation import Topic
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.look_up import look_up
from calcreport.engine.sources import Basis, Document, Rule, Source
from calcreport.engine.table import Table
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import SpecError
from calcreport.pipeline import calculate_spec
from calcreport.results import calc_json
from calcreport.sheet.html import Sheets
from calcreport.spec.source import SpecSource
from tests.support.bearings import loaded
from tests.support.specs import SAMPLES, report_of, worked

BOOK, RULE = Document("Book", "A book."), Rule("R900", "An assumption.")
SIGNED = {"by": "XY", "date": "2026-12-21"}
SCREW_SHEAR = "R53"
LAG = {
    "type": "lag-screw",
    "method": "nds-2024",
    "fastener": {"size": "1/2 x 5 in"},
    "main": {"species": "Douglas Fir-Larch", "thickness": "5 in", "angle": "0 deg"},
    "side": {"species": "Douglas Fir-Larch", "thickness": "1.5 in", "angle": "0 deg"},
    "load": [{"lateral": "100 lb"}],
}


def overridden(psi):
    return {**LAG, "fastener": {**LAG["fastener"], "yield_strength": f"{psi} psi"}}


def parts(*calcs, confirmed=()):
    firm = json.dumps({"confirmed": dict(confirmed)}).encode()
    return list(map(str, Sheets(report_of(*calcs, files={"firm.json": firm}, firm="firm.json")).sections()))


def signed(calc, id):
    return {rule.version: SIGNED for rule in worked(calc).rules if rule.id == id}


def test_every_rule_has_its_own_id_and_plain_words():
    trees = (ast.parse(path.read_text("utf-8")) for path in Path(calcreport.__file__).parent.rglob("*.py"))
    calls = [node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Call)]
    rules = [Rule(*map(ast.literal_eval, call.args)) for call in calls if getattr(call.func, "id", "") == "Rule"]
    assert len({rule.id for rule in rules}) == len({rule.text for rule in rules}) == len(rules) > 80
    for rule in rules:
        assert re.fullmatch(r"R[1-9]\d*", rule.id)
        assert not re.search(r"(?i)recalled|reconstructed|\b[a-z]+[._][a-z]{3}", rule.text), rule


@pytest.mark.parametrize(
    "make",
    [
        lambda: BOOK.at("page 1", Basis.RECONSTRUCTED),
        lambda: BOOK.at("page 1", Basis.STAND_IN),
        lambda: BOOK.at("page 1").inferred("Words with no id."),
        lambda: BOOK.at("page 1").inferred(Rule("", "Words with no id.")),
        lambda: Source(BOOK, "page 1", Basis.PRINTED, (RULE,)),
        lambda: Worksheet().note(Topic.CONFIRM, "Words with no id.", BOOK.at("page 1")),
    ],
)
def test_an_id_is_required(make):
    with pytest.raises(ValueError, match="rule"):
        make()


def test_a_version_follows_the_words_formula_value_and_citation_but_not_the_inputs():
    def versions(rule=RULE, page="page 1", formula="y = 2*x", value="3", last="2", x="1.5"):
        work, source = Worksheet(), BOOK.at(page).inferred(rule)
        given = work.constant(Constant("x", x, "Input", BOOK.at("page 9")))
        values = (
            work.solve(Formula(formula, "Result", source), x=given),
            work.constant(Constant("k", value, "Factor", source)),
            look_up(work, Table("C", "Factor", source, {1: "1", 2: last}), given),
        )
        return [value.rules[0].version for value in values]

    def changed(**change):
        return [old != new for old, new in zip(versions(), versions(**change), strict=True)]

    assert changed(x="1.7") == [False, False, False]
    assert changed(rule=RULE._replace(text="Other words.")) == changed(page="page 2") == [True, True, True]
    assert changed(formula="y = 3*x") == [True, False, False]
    assert changed(value="4") == [False, True, False]
    assert changed(last="3") == [False, False, True]


@pytest.mark.parametrize("sample", sorted(set(SAMPLES.glob("*.toml")) - {SAMPLES / "firm.toml"}), ids=lambda p: p.stem)
def test_each_rule_is_listed_once_and_every_mark_leads_to_it(sample):
    report = calculate_spec(SpecSource.from_path(sample))
    html = "".join(Sheets(report).sections())
    listed = re.findall(r'id="rule-(\w+)"', html)
    sources = [getattr(each, "source", None) for c in report.calculations for each in (*c.steps, *c.checks, *c.notes)]
    assert len(listed) == len(set(listed))
    assert set(listed) >= {rule.id for source in sources if source for rule in source.rules}
    assert set(listed) >= set(re.findall(r'href="#rule-(\w+)"', html))
    assert not re.search(r"(?i)reconstructed|recalled", html)
    is_secondary = any(each.basis is Basis.SECONDARY for calc in report.calculations for each in calc.documents)
    assert html.count("secondary sources") == is_secondary


def test_the_json_keeps_the_basis_and_names_the_rule():
    calc = calc_json(worked(overridden(45000)))
    (step,) = (step for step in calc["steps"] if SCREW_SHEAR in step["rules"])
    (given,) = (entry for entry in calc["inputs"] if entry["rules"])
    assert (step["basis"], given["basis"], given["rules"]) == ("reconstructed", "engineer", ["R1"])
    assert [rule["id"] for rule in calc["rules"]] == ["R1", SCREW_SHEAR]


def test_neither_a_neighbor_nor_a_confirmation_changes_a_calcs_pages():
    lag = {**LAG, "id": "L"}
    *_, pages = parts(loaded(3000), lag)
    assert f"[{SCREW_SHEAR}]" in pages and "steel codes have no rule" not in pages
    assert parts(loaded(3000), overridden(45000), lag, confirmed=signed(LAG, SCREW_SHEAR))[-1] == pages


def test_a_confirmation_is_printed_only_for_what_was_confirmed():
    confirmed = signed(overridden(45000), "R1")
    assert "Confirmed by XY, 2026-12-21." in parts(overridden(45000), confirmed=confirmed)[0]
    assert "Confirmed" not in parts(overridden(44000), confirmed=confirmed)[0]
    front = parts(overridden(44000), overridden(45000), confirmed=confirmed)[1]
    assert "Confirmed by XY, 2026-12-21, for C2 only." in front


@pytest.mark.parametrize("entry", [{**SIGNED, "by": " "}, {"by": "XY"}, {**SIGNED, "date": ""}])
def test_a_confirmation_needs_initials_and_a_date(entry):
    with pytest.raises(SpecError, match="confirmed"):
        parts(LAG, confirmed={"R1-000000": entry})


def test_check_lists_the_open_rules_with_the_lines_that_confirm_them(tmp_path):
    def check(firm):
        (tmp_path / "firm.toml").write_text(firm)
        result = CliRunner().invoke(main, ["check", str(tmp_path / "spec.json")])
        assert "Status" in result.output
        return result.output

    (tmp_path / "spec.json").write_text(json.dumps({"project": {"firm": "firm.toml"}, "calc": [{"id": "L", **LAG}]}))
    said = check("")
    assert "1 rule not confirmed" in said and f"[{SCREW_SHEAR}] in L" in said
    blank = "[confirmed]\n" + said.splitlines()[-1]
    assert "No confirmation was read" in check(blank)
    firm = blank.replace('by = ""', 'by = "XY"').replace('date = ""', "date = 2026-12-21")
    assert "confirm" not in check(firm)
    assert "Your confirmation was for other" in " ".join(check(re.sub(r"-\w{6} ", "-000000 ", firm)).split())
