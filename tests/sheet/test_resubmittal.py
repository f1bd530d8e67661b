"""A round of comments: the response letter, deltas, the changed-only copy, page numbers by calc, and dates."""

import io
import json
import re
import warnings

import pikepdf
import pytest

import calcreport
from calcreport.errors import SpecError, SpecWarning
from calcreport.pipeline import calculate_spec
from calcreport.printing.page_numbers import page_numbers
from calcreport.record.diff import compare, since
from calcreport.record.diff.revision import revision_of
from calcreport.record.pdf import render_pdf
from calcreport.schema import spec_schema
from calcreport.service.jobs.expanded_spec import expand_spec
from calcreport.service.jobs.saving import saved
from calcreport.sheet.delta import delta_css
from calcreport.sheet.html import standalone_html
from calcreport.sheet.options import RenderOptions
from calcreport.spec.source import SpecSource
from tests.record.keeping import KEPT
from tests.sheet.test_submittal import bearing, png, report, texts, verified
from tests.support.pages import layout_faults
from tests.support.specs import SAMPLE_FILES, SAMPLES, run

SAMPLE, EARLIER = SAMPLES / "resubmittal.toml", SAMPLES / "submittal" / "revision-a.toml"
A, B = {"mark": "A", "date": "2026-11-02"}, {"mark": "B", "date": "2026-12-21"}
COMMENT = {"number": 7, "text": "Check the bearing.", "response": "It is checked.", "calcs": ["c2"]}


def takeoff(load):
    return {"type": "custom", "step": [{"given": f"P = {load} lb"}]}


def linked_bearing(calc="C1"):
    return bearing(0) | {"load": [{"lateral": f"P from {calc}"}]}


def changes(tmp_path, old, new):
    (tmp_path / "old.json").write_bytes(old.source.data)
    for name, data in old.source.loaded_files.items():
        (tmp_path / name).write_bytes(data)
    return since(tmp_path / "old.json", new)


def linked_pages(pdf, number):
    """The pages, from 0, that one page's links lead to."""
    with pikepdf.open(io.BytesIO(pdf)) as document:
        return {pikepdf.Page(link.Dest[0]).index for link in document.pages[number].Annots}


def test_the_letter_follows_the_cover_and_links_each_response_to_its_calcs():
    job = report(bearing(100), bearing(200, title="Sill"), comment=[COMMENT, COMMENT | {"number": None}])
    pdf = render_pdf(job)
    pages = texts(pdf)
    for said in ("Comment 7. Check the bearing.", "Response. It is checked.", "Comment 2.", "See calc C2: Sill"):
        assert said in pages[1]
    assert linked_pages(pdf, 1) == {len(pages) - 1}
    assert pages[1].split().count(str(len(pages))) == 4  # two references, the title block and the footer
    assert "Both calcs pass" in pages[0] and len(job.calculations) == 2


def test_a_comment_on_an_unknown_calc_is_an_error():
    with pytest.raises(SpecError) as raised:
        report(comment=[COMMENT | {"calcs": ["C1", "Z9"]}])
    (problem,) = raised.value.problems
    assert (problem.id, problem.key) == ("unknown_name", "comment[1].calcs[2]") and "Z9" in problem.finding


def test_a_comment_needs_a_response():
    with pytest.raises(SpecError, match=r"comment\[1\]\.response"):
        report(comment=[{"text": "Why?"}])


def test_comments_are_in_the_schema_and_survive_the_web_page():
    assert list(spec_schema()["$defs"]["Comment"]["properties"]) == ["number", "text", "response", "calcs"]
    original = SAMPLE.read_text("utf-8")
    tables = expand_spec(SpecSource.from_path(SAMPLE)).tables
    assert [each.get("calcs") for each in tables["comment"]] == [["J1", "L1", "B1", "P1", "F1"], ["S1"], None]
    tables["comment"][2]["response"] = "See note 2."
    assert saved(tables, original, SAMPLE_FILES) == original.replace("A general note has been added.", "See note 2.")


def test_a_resubmittal_holds_what_changed_even_through_a_link_and_verifies(tmp_path):
    old = report(takeoff(100), linked_bearing(), bearing(300), project={"revisions": [A]})
    comment = COMMENT | {"calcs": ["C3"]}
    new = report(
        takeoff(150), linked_bearing(), bearing(300), bearing(500), project={"revisions": [A, B]}, comment=comment
    )
    pdf = render_pdf(new, RenderOptions(since=changes(tmp_path, old, new), changed=True))
    pages = texts(pdf)
    assert re.findall(r"Calc (C\d) Revision", " ".join(pages)) == ["C1", "C2", "C4"]
    assert "since revision A, 2026-11-02. Unchanged and not reissued: C3." in pages[0] and "Of 4 calcs" in pages[0]
    assert "Not reissued" in pages[1]
    with pikepdf.open(io.BytesIO(pdf)) as document:
        assert len(json.loads(document.attachments["calcreport-results.json"].get_file().read_bytes())["calcs"]) == 4
    assert verified(pdf, tmp_path)
    assert since(tmp_path / "record.pdf", new).changes == ()


def test_a_link_that_moves_to_another_calc_is_a_change(tmp_path):
    old, new = (report(takeoff(100), takeoff(100), linked_bearing(calc)) for calc in ("C1", "C2"))
    assert [(each.calc, each.inputs) for each in changes(tmp_path, old, new).changes] == [("C3", ("load[1].lateral",))]


def test_the_sample_resubmittal_has_only_deltas_in_its_margins():
    pdf = calcreport.render(SAMPLE, since=EARLIER, changed=True)
    assert {fault.partition(": ")[2] for fault in layout_faults(pdf)} == {"'B' is in the margin"}  # the deltas
    assert "not reissued: S1." in texts(pdf)[0]


@pytest.mark.parametrize(("flags", "said"), [((), "--since"), (("--since", EARLIER, "--governing"), "--governing")])
def test_changed_needs_since_and_excludes_governing(tmp_path, flags, said):
    refused = run("render", SAMPLE, "--changed", *flags, "-o", tmp_path / "out.pdf")
    assert refused.exit_code == 2 and said in refused.output


def test_only_the_criteria_notes_and_appendices_that_changed_get_bars(tmp_path):
    appendix = [{"title": "Plan", "file": "a.png"}, {"title": "Section", "file": "b.png"}]
    before = {"notes": ["Keep it dry.", "Paint it red."], "criteria": {"Dead": "10 psf", "Live": "40 psf", "Snow": "0"}}
    after = {"notes": ["New first note", "Keep it dry."], "criteria": {"Dead": "10 psf", "Live": "60 psf"}}
    old = report(project=before, appendix=appendix, files={"a.png": png("red"), "b.png": png("red")})
    new = report(project=after, appendix=appendix, files={"a.png": png("red"), "b.png": png("blue")})
    found = changes(tmp_path, old, new)
    assert found.items == ("notes[1]", "criteria.Live", "appendix[2]")
    assert found.removed_items == ("Snow: 0", "Paint it red.")
    options = RenderOptions(since=found, changed=True)
    html = standalone_html(new, options)
    barred = [re.sub("<.*?>", "", text) for text in re.findall(r"class=revised>(.*?)</(?:td|div)>", html)]
    assert barred == ["Live", "New first note", "Snow: 0", "Paint it red."]
    pages = texts(render_pdf(new, options))
    assert "not reissued: C1, Appendix A." in pages[0] and "Appendix B: Section" in pages[-1]
    assert "Appendix A: Plan" not in " ".join(pages)


def test_each_bar_has_the_revisions_mark_beside_it(tmp_path):
    old, new = report(bearing(100), project={"revision": "P"}), report(bearing(200), project={"revision": "Q"})
    plain, barred = (render_pdf(new, RenderOptions(since=each)) for each in (None, changes(tmp_path, old, new)))
    assert texts(barred)[0].count("Q") - texts(plain)[0].count("Q") >= 3  # the verdict, the load and the check
    assert delta_css("Rev. 2") == delta_css("2") and delta_css("") == delta_css("Permit set") == ""
    assert '"\\000022\\00003c"' in delta_css('"<')


def test_changes_under_the_same_mark_are_warned_of(tmp_path):
    old, new = (report(bearing(load), project={"revision": "A"}) for load in (100, 200))
    with pytest.warns(SpecWarning, match='still "A"'):
        changes(tmp_path, old, new)


def test_another_releases_wording_and_numbering_of_steps_is_no_change():
    old = revision_of(report(bearing(100), bearing(100)))._replace(version="1.1.0")
    for calc in old.results.values():
        for step in calc["steps"]:
            step.update(number=99, symbol=step["symbol"] + "_old", formula="other", basis="recalled")
    difference = compare(old, revision_of(report(bearing(100), bearing(100, angle="45 deg"))))
    assert difference.unchanged == ["C1"] and "N" in difference.changed[0].steps


@pytest.mark.parametrize("release", ["1.0.0", "1.1.0"])
def test_a_kept_record_serves_as_the_earlier_revision(tmp_path, release):
    record = KEPT / release / "signed.pdf"
    assert run("extract", record, "-o", tmp_path).exit_code == 0
    (tmp_path / "seal.svg").write_bytes(SAMPLE_FILES["sample-seal.svg"])
    pdf = calcreport.render(tmp_path / "job.toml", since=record, changed=True)
    assert "not reissued: B1." in texts(pdf)[0] and verified(pdf, tmp_path)


def test_pages_numbered_by_calc_survive_an_insertion():
    def footers(*ids):
        calcs = [bearing(100, id=name, notes=["word " * 1900] * (name == "L1")) for name in ids]
        pages = texts(render_pdf(report(*calcs, project={"page_numbers": "by-calc"})))
        assert pages[1].count("L1-1") == 2  # the index and the summary
        return [re.findall(r"Page (\S+ of \w+)", page)[-1] for page in pages]

    assert footers("A1", "L1") == ["i of ii", "ii of ii", "A1-1 of 1", "L1-1 of 2", "L1-2 of 2"]
    assert footers("A1", "Ж⌀", "L1")[2:] == ["A1-1 of 1", "Ж⌀-1 of 1", "L1-1 of 2", "L1-2 of 2"]


def test_front_pages_have_roman_numerals():
    labels = [number.label for number in page_numbers([None] * 49)]
    assert [labels[number - 1] for number in (4, 9, 14, 38, 49)] == ["iv", "ix", "xiv", "xxxviii", "xlix"]


def test_the_title_block_and_the_seal_take_the_latest_revisions_date():
    with pytest.warns(SpecWarning, match="2026-11-02 is earlier than revision B, of 2026-12-21"):
        job = report(project={"date": A["date"], "revisions": [A, B], "status": "final"})
    cover, *_, calc = texts(render_pdf(job))
    assert cover.count("2026-12-21") == 3 and "2026-11-02" not in cover  # the title block, the particulars, the seal
    assert "B, 2026-12-21" in calc


@pytest.mark.parametrize(
    ("date", "last", "issued"), [(None, B, B["date"]), ("2027-01-04", {"mark": "B"}, "2027-01-04")]
)
def test_either_date_serves_a_final_report(date, last, issued):
    with warnings.catch_warnings(action="error"):
        job = report(project={"date": date, "revisions": [A, last], "status": "final"})
    assert str(job.project.issue_date) == issued


def test_the_samples_new_span_flows_to_its_footing():
    marked = since(EARLIER, calculate_spec(SpecSource.from_path(SAMPLE)))
    inputs = {each.calc: each.inputs for each in marked.changes}
    assert list(inputs) == ["J1", "L1", "B1", "P1", "F1"]
    assert all(any(".reaction." in key for key in inputs[calc]) for calc in ("L1", "B1", "P1", "F1"))


def test_a_changed_drawing_premise_and_table_rows_get_bars_and_the_rest_do_not():
    revised = calculate_spec(SpecSource.from_path(SAMPLE))
    marked = since(EARLIER, revised)
    (ledger,) = (calc for calc in revised.calculations if calc.identity.id == "L1")
    (change,) = (each for each in marked.changes if each.calc == "L1")
    # The spacing and the reaction changed, which moves no edge distance but every load case.
    assert [ledger.figures[at] for at in change.figures] == [ledger.figure]
    assert change.premises == ("Loads",)
    rows = [(ledger.tables[at].title[:15], row) for at, row in change.rows]
    assert rows == [("Every load case", 1), ("Every load case", 2)]
    options = RenderOptions(since=marked)
    assert RenderOptions.from_json(options.to_json()) == options
    html = standalone_html(revised, options)
    assert html.count("<figure class=revised>") == sum(len(each.figures) for each in marked.changes)
    assert "<th class=revised>Loads" in html
    assert "<td class=revised>2a" in html


def test_a_footings_remark_gets_a_bar_only_if_it_changed(tmp_path):
    pad = {
        "type": "footing",
        "post": {"width": "5.5 in"},
        "footing": {"width": "24 in", "thickness": "12 in", "compressive_strength": "2500 psi"},
        "soil": {"bearing": "1500 psf"},
    }
    old, new = (
        report(pad | {"load": [{"kind": "D", "axial": f"{dead} lb"}, {"kind": "L", "axial": "3000 lb"}]})
        for dead in (1000, 1200)
    )
    options = RenderOptions(since=changes(tmp_path, old, new))
    assert RenderOptions.from_json(options.to_json()) == options
    remarks = re.findall(r'<div class="remark( revised)?">.*?<p>(.*?)</p>', standalone_html(new, options))
    assert any(bar and "1680 lb" in text for bar, text in remarks)  # 1.4D
    assert {bar for bar, text in remarks if "does not arise" in text} == {""}


def test_a_new_title_gives_no_bar_to_a_figure_but_a_new_value_does(tmp_path):
    old = report(bearing(1000))
    for edit, figures in (({"title": "Renamed"}, ()), ({"angle": "11 deg"}, (0,))):
        (change,) = changes(tmp_path, old, report(bearing(1000) | edit)).changes
        assert change.figures == figures
