"""Where pages break, wherever on the page a thing happens to fall."""

import pytest

from calcreport.engine.calculation import Grid
from calcreport.printing.layout import Printer
from calcreport.printing.part import Job
from calcreport.sheet.assets import sheet_css
from calcreport.sheet.html import Sheets
from calcreport.sheet.inputs import input_rows
from calcreport.sheet.steps import lay_out
from calcreport.sheet.templating import environment
from tests.methods.anchors.test_post_installed import SILL
from tests.support.bearings import loaded
from tests.support.specs import report_of

PAGE = 687  # points between the margins
LONG = "A name that is long enough to take three lines of its narrow column"


@pytest.fixture(scope="module")
def printer():
    return Printer()


def pages_of(printer, html, room):
    """The text of each page, when `room` points are left on the first."""
    body = f'<body class="letter"><div style="height:{PAGE - room}pt"></div>{html}'
    pages = printer.lay_out(Job(body, sheet_css())).pages
    texts = ([getattr(box, "text", "") for box in page._page_box.descendants(placeholders=True)] for page in pages)
    return [" ".join(filter(None, text)) for text in texts]


def macros(template):
    return environment().get_template(template).module


def calc_and_marks(**keys):
    report = report_of(loaded(3000, **keys))
    return report.calculations[0], Sheets(report).marks(report.calculations[0])


@pytest.mark.parametrize("long", ["label", "source"])
def test_a_step_is_never_split(printer, long):
    calc, marks = calc_and_marks()
    step = calc.steps[0]._replace(working=None, label=LONG if long == "label" else "Short")
    if long == "source":
        step = step._replace(source=step.source.document.at(LONG))
    html = macros("working.html").step(step, lay_out(step), marks)
    for room in range(4, 44, 3):
        pages = pages_of(printer, f"{html}<p>Next", room)
        assert any(LONG in page and "3285" in page for page in pages), room


@pytest.mark.parametrize("rows", [2, 9])
def test_a_table_keeps_its_heading_its_title_and_a_few_rows_together(printer, rows):
    html = "<h2>Heading</h2>" + str(macros("working.html").grid(Grid("Title", ("Column",), (("row",),) * rows)))
    for room in range(15, 175, 10):
        pages = [page for page in pages_of(printer, html, room) if page]
        assert "Heading Title Column row row" in pages[0], room
        assert all(page.count("row") >= min(rows, 3) for page in pages), room


def test_short_closing_lists_take_the_checks_with_them_to_the_last_page(printer):
    html = macros("closing.html").closing(*calc_and_marks(), ())
    for room in range(15, 150, 15):
        last = pages_of(printer, html, room)[-1]
        assert all(heading in last for heading in ("Checks", "Assumptions", "Not checked")), room


def test_long_inputs_are_split_only_with_three_rows_on_each_page(printer):
    report = report_of(SILL)
    calc = report.calculations[0]
    headings = [heading for heading, _ in input_rows(calc)]
    html = str(macros("first_page.html").inputs(calc, Sheets(report).marks(calc)))
    html = html.replace("<tr><th>", "<tr><th>ROW ")
    splits = {tuple(page.count("ROW") for page in pages_of(printer, html, room)) for room in range(30, 330, 20)}
    assert all(sum(counts) == len(headings) for counts in splits)
    assert any(len(counts) == 2 and all(counts) for counts in splits)
    assert all(count == 0 or count >= 3 for counts in splits for count in counts), splits
