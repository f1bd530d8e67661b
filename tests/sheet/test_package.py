"""Several calcs as one package."""

import io
import re
import subprocess

import pytest
from PIL import Image

from calcreport.errors import SpecError
from calcreport.pipeline import calculate_spec
from calcreport.printing.composition import compose
from calcreport.record.pdf import render_pdf
from calcreport.sheet import front
from calcreport.sheet.html import Sheets, standalone_html
from calcreport.sheet.options import RenderOptions
from calcreport.spec.source import SpecSource
from tests.support.bearings import BEARING, loaded
from tests.support.pages import bookmarks, layout_faults, links, overflowing_boxes, page_texts
from tests.support.specs import SAMPLES, report_of

FIRM = b'name = "Firm Name"\naddress = "Firm address"\nlogo = "art/logo.png"\n'
CALCS = (loaded(3000, title="Passing"), loaded(4000, title="Failing"), {**BEARING, "id": "C/3 #1", "title": "Unloaded"})
TITLES = ("C1: Passing", "C2: Failing", "C/3 #1: Unloaded")


def png():
    file = io.BytesIO()
    Image.new("RGBA", (60, 30), (0, 0, 128, 200)).save(file, "PNG")
    return file.getvalue()


def listed(tool, pdf, *options):
    lines = subprocess.run([tool, *options, "-"], input=pdf, capture_output=True, check=True).stdout.splitlines()
    return [line.decode().split() for line in lines[2:]]


@pytest.fixture(scope="module")
def pdf():
    report = report_of(
        *CALCS,
        files={"../office/firm.toml": FIRM, "../office/art/logo.png": png()},
        name="Project Name",
        firm="../office/firm.toml",
        codes=["A building code"],
        criteria={"Snow load": "30 psf"},
        notes=["To be verified on site."],
        revisions=[{"mark": "A", "description": "First issue"}, {"mark": "B", "date": "2026-12-21", "by": "XY"}],
    )
    return render_pdf(report, use_cache=False)


def test_the_front_pages_say_what_a_reviewer_needs(pdf):
    cover, *rest = page_texts(pdf)
    for text in ("Firm Name Firm address", "Revision B", "Engineer's seal", "For the building department's use"):
        assert text in cover
    assert "Of 3 calcs, 1 fails, 1 passes and 1 gives a capacity only." in cover
    general = " ".join(rest[: bookmarks(pdf)[TITLES[0]] - 1])
    for text in ("A First issue", "B 2026-12-21 XY", "A building code", "Snow load 30 psf", "To be verified on site."):
        assert text in general
    assert "C1 Passing FPL Report 1203 Bearing, D 0.91 PASS" in general
    assert "C2 Failing FPL Report 1203 Bearing, D 1.22 FAIL" in general
    assert " ".join(rest).count("Bearing Strength of Wood at Angle to the Grain") == 1
    assert "Engineer's seal" not in " ".join(rest)
    assert layout_faults(pdf) == []


def test_every_page_has_its_number_and_the_one_fingerprint(pdf):
    pages = page_texts(pdf)
    for number, page in enumerate(pages, 1):
        assert page.count(f"{number} of {len(pages)}") == 2
        assert "Project Name" in page
    assert len({re.search(r"Fingerprint (\S+)", page)[1] for page in pages}) == 1


def assert_page_numbers_are_true(pdf, titles):
    starts = [next(n for n, page in enumerate(page_texts(pdf)) if title in page) for title in titles]
    assert [bookmarks(pdf)[title] for title in titles] == starts
    numbers = [link for link in links(pdf) if link.page < starts[0] and link.text.isdigit()]
    assert all(int(link.text) == link.target_page + 1 for link in numbers)
    # Once in the index, and once in the summary.
    assert [link.target_page for link in numbers if link.target_page >= starts[0]] == starts * 2


def test_the_index_the_summary_and_the_bookmarks_lead_to_the_true_pages(pdf):
    assert_page_numbers_are_true(pdf, TITLES)
    sections = ["Cover", "Index", "Revisions", "Design criteria and codes", "Summary", "References"]
    assert list(bookmarks(pdf)) == [*sections, *TITLES]


def test_a_long_index_and_summary_continue_over_several_parts(monkeypatch):
    monkeypatch.setattr(front, "_SHORT_INDEX", 1)
    monkeypatch.setattr(front, "_MAX_ROWS", 2)
    pdf = render_pdf(report_of(*CALCS), workers=1)
    assert_page_numbers_are_true(pdf, TITLES)
    assert list(bookmarks(pdf)) == ["Cover", "Index", "Design criteria and codes", "Summary", "References", *TITLES]


def test_each_font_and_the_logo_are_stored_once(pdf):
    fonts = [row[0].partition("+")[2] for row in listed("pdffonts", pdf)]
    assert len(fonts) == len(set(fonts)) == 4
    images = [row for row in listed("pdfimages", pdf, "-list") if row[2] == "image"]
    assert {int(row[0]) for row in images} == set(range(1, len(page_texts(pdf)) + 1))
    assert len({row[10] for row in images}) == 1
    assert {row[9] for row in images} == {"no"}  # PDF/A forbids interpolation


@pytest.mark.parametrize("paper", ["letter", "a4"])
def test_the_fullest_cover_is_one_page(paper):
    line, mark = "Long words " * 10, "M" * 40
    firm = "".join(f'{key} = "{line}"\n' for key in ("name", "address", "email", "web", "registration"))
    report = report_of(
        BEARING,
        files={"firm.toml": f'{firm}logo = "logo"'.encode(), "logo": (SAMPLES / "sample-logo.svg").read_bytes()},
        firm="firm.toml",
        paper=paper,
        **dict.fromkeys(("name", "client", "address", "jurisdiction"), line),
        number=mark,
        date="2026-12-21",
        revisions=[{"mark": mark}],
        engineer={"name": line, "license": mark, "legend": "Legend text " * 33},
    )
    pdf = render_pdf(report, RenderOptions(checker=True))
    assert bookmarks(pdf)["Index"] == 1
    assert [fault for fault in layout_faults(pdf) if "margin" in fault] == []


def test_the_cover_does_not_hide_an_excluded_check():
    report = calculate_spec(SpecSource.from_path(SAMPLES / "package.toml"))
    assert " The engineer has excluded 2 checks." in next(Sheets(report).parts())


def test_one_calc_is_a_package_only_if_it_has_something_for_the_front_pages():
    assert "building department" not in standalone_html(report_of(BEARING))
    report = report_of(BEARING, codes=["A building code"])
    assert "A building code" in standalone_html(report)
    assert compose(report).boxes["seal"].page == 0
    assert list(overflowing_boxes(report)) == []


def test_a_revision_that_the_table_does_not_end_with_is_refused():
    with pytest.raises(SpecError, match='The revision is "A", but the table of revisions ends with "B"'):
        report_of(BEARING, revision="A", revisions=[{"mark": "A"}, {"mark": "B"}])


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ({}, r'project\.firm: "firm\.toml" cannot be read'),
        ({"firm.toml": b"name ="}, r"^firm\.toml"),
        ({"firm.toml": b'adress = "x"'}, r"^firm\.toml.*adress.*address"),
        ({"firm.toml": FIRM}, r'"art/logo\.png" cannot be read'),
        ({"firm.toml": FIRM, "art/logo.png": b"GIF89a"}, r"^firm\.toml, logo.*PNG, JPEG or SVG"),
    ],
)
def test_a_fault_in_the_firms_file_is_placed(files, expected):
    with pytest.raises(SpecError, match=expected):
        report_of(BEARING, files=files, firm="firm.toml")
