"""What only a workbook has: sheets, formulas, formats, and merged or hidden cells."""

import io
import re
import zipfile
from pathlib import Path

import pytest
from openpyxl.formatting.rule import Rule
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat

from calcreport.errors import SpecError, SpecWarning
from calcreport.spec.readers.cell_formats import cell_value
from tests.spec.reading import calcs, problem, saved, with_part, workbook

HEADER = ["id", "type", "method", "service.moisture", "load.lateral (lb)"]


def row(name, load=3000, moisture=""):
    return [name, "bolt", "nds-2018", moisture, load]


def read(book):
    return calcs(book if isinstance(book, bytes) else saved(book), "s.xlsx")


def test_each_sheet_with_a_header_is_read():
    book = workbook([HEADER, row("A")], Notes=[["Loads are from the model"]], Roof=[HEADER, row("B")])
    assert [calc.id for calc in read(book)] == ["A", "B"]


def test_an_id_on_two_sheets_is_a_repeat_and_not_a_further_load():
    book = workbook([HEADER, row("A")], Roof=[HEADER, row("A", 100)])
    with pytest.raises(SpecError, match=r'sheet "Roof", cell A2.*first at sheet "Joints", cell A2'):
        read(book)


def test_a_hidden_sheet_is_left_out_with_a_warning():
    book = workbook([HEADER, row("A")], Old=[HEADER, row("B")])
    book["Old"].sheet_state = "hidden"
    with pytest.warns(SpecWarning, match='"Old" is hidden'):
        assert [calc.id for calc in read(book)] == ["A"]


@pytest.mark.parametrize(("dimensions", "index"), [("row_dimensions", 3), ("column_dimensions", "E")])
def test_hidden_rows_and_columns_are_read_with_a_warning(dimensions, index):
    book = workbook([HEADER, row("A"), row("B", 500)])
    getattr(book["Joints"], dimensions)[index].hidden = True
    with pytest.warns(SpecWarning, match="hidden rows or columns"):
        assert read(book)[1].load[0].lateral.magnitude == 500


def test_a_merged_value_applies_to_each_row_that_it_spans():
    rows = [["Title"], HEADER, row("A", moisture="wet"), row("B"), ["", "", "", "", 900], row("C"), ["# Roof"]]
    book = workbook(rows)
    for cells in ("A1:E1", "D3:D5", "A4:A5", "A7:E7"):
        book["Joints"].merge_cells(cells)
    found = [(calc.id, calc.service and calc.service.moisture, len(calc.load)) for calc in read(book)]
    assert found == [("A", "wet", 1), ("B", "wet", 2), ("C", None, 1)]


def test_a_merged_value_applies_to_each_column_that_it_spans():
    book = workbook([[*HEADER, "main.angle (deg)", "side.angle (deg)"], [*row("A"), 90]])
    book["Joints"].merge_cells("F2:G2")
    assert read(book)[0].side.angle.magnitude == 90


def with_result(result):
    data = saved(workbook([HEADER, row("A", "=1500*2")]))
    return with_part(data, "sheet1", lambda xml: re.sub(rb"</f><v ?/>|</f><v></v>", b"</f><v>%s</v>" % result, xml))


def test_a_formula_gives_its_saved_result_and_is_not_evaluated():
    assert read(with_result(b"1234"))[0].load[0].lateral.magnitude == 1234


@pytest.mark.parametrize("result", [b"", b"0"])
def test_a_formula_that_was_never_worked_is_refused(result):
    found = problem(with_result(result), "s.xlsx")
    assert (found.place, "no saved result" in found.message) == ('sheet "Joints", cell E2', True)


def test_a_zero_that_a_spreadsheet_worked_out_is_read():
    data = with_part(with_result(b"0"), "workbook.xml", lambda xml: xml.replace(b'fullCalcOnLoad="1"', b""))
    assert read(data)[0].load[0].lateral.magnitude == 0


@pytest.mark.parametrize(
    ("value", "pattern", "pounds"),
    [
        (1250.125, "General", 1250.125),
        (125.125, "0", 125.125),
        (4200, '_(* #,##0_);_(* \\(#,##0\\);_(* "-"??_);_(@_)', 4200),
        (4200, "0.00E+00", 4200),
        (100.75, "# ?/4", 100.75),
        (100.75, "# ??/16", 100.75),
        (100.5, "# ??/100", 100.5),
        (4.125, '0.0 "kip"', 4125),
        (4.2, "[Blue]0.0\\ \\k", 4200),
        (4200, '0.0,"k"', 4200),
        (4200, '0"#"', 4200),
        ("4\u00a0200", "@", 4200),
    ],
)
def test_a_number_is_read_in_full_with_the_unit_that_its_format_shows(value, pattern, pounds):
    book = workbook([HEADER, row("A", value)])
    book["Joints"]["E2"].number_format = pattern
    assert read(book)[0].load[0].lateral.magnitude == pounds


def test_an_unknown_unit_in_a_format_is_not_taken_for_the_headings():
    book = workbook([HEADER, row("A", 900)])
    book["Joints"]["E2"].number_format = '0 "kg"'
    assert '"kg"' in problem(saved(book), "s.xlsx").message


@pytest.mark.parametrize(("pattern", "name"), [("General", "7"), ("000", "007"), ('"J"0', "J7")])
def test_a_numeric_id_is_read_as_it_is_shown(pattern, name):
    book = workbook([HEADER, row(7)])
    book["Joints"]["A2"].number_format = pattern
    assert read(book)[0].id == name


def test_a_percentage_is_a_factor_whether_the_cell_or_the_heading_says_so():
    book = workbook([[*HEADER, "factors.wet_service (%)"], [*row("A"), 0.85], [*row("B"), 85]])
    book["Joints"]["F2"].number_format = "0%"
    assert [calc.factors.wet_service for calc in read(book)] == [0.85, 0.85]


def test_rows_beyond_a_wrongly_stated_size_are_not_lost():
    data = saved(workbook([HEADER, row("A"), row("B")]))
    assert len(read(with_part(data, "sheet1", one_row_short))) == 2


def one_row_short(xml):
    assert b'ref="A1:E3"' in xml
    return xml.replace(b'ref="A1:E3"', b'ref="A1:E2"')


def test_a_damaged_workbook_says_so():
    assert "damaged" in problem(saved(workbook([HEADER, row("A")]))[:900], "s.xlsx").message


def test_an_opendocument_file_says_so():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
    assert "OpenDocument" in problem(file.getvalue(), "s.ods").message


def test_a_workbook_that_libreoffice_saved():
    """Its second sheet has title rows, a merged id, formulas, and formats with fractions, units and a scale."""
    found = calcs(Path(__file__).with_name("libreoffice.xlsx").read_bytes(), "s.xlsx")
    assert [calc.id for calc in found] == ["J1", "J2", "J3", "4", "J5", "J6"]
    sizes = {(calc.fastener.diameter.magnitude, calc.main.edge_distance.magnitude) for calc in found}
    assert sizes == {(0.75, 2.75)}
    assert [[load.lateral.magnitude for load in calc.load] for calc in found] == [[4200, 5040], *[[4200]] * 5]
    assert [calc.factors and calc.factors.wet_service for calc in found[1:3]] == [None, 1]


def formatted(value, pattern):
    book = workbook([HEADER, row("A", value)])
    book["Joints"]["E2"].number_format = pattern
    return book


@pytest.mark.parametrize(
    ("value", "pattern", "pounds"),
    [
        (4.2, '[<1]0.000" lb";0.0" kip"', 4200),
        (0.5, '[<1]0.000" kip";0.0" lb"', 500),
        (4200, '[Red][>=1000]0.0," kip";0" lb"', 4200),
        (5, '[<2]0" lb";[<=5]0" kip";0" lb"', 5000),
        (600, '[<2]0" kip";[<=5]0" kip";0" lb";@', 600),
        (4.2, '[>100]0" lb";-0" lb";0.0" kip"', 4200),
        (4.2, '0.0" kip";(0.0" kip");"-"', 4200),
        (0, '0.0" kip";(0.0" kip");"-"', 0),
        (4.2, '0.0" kip";@', 4200),
        (4.2, "0.0 [$kip-409]", 4200),
        (4.2, 'GENERAL" kip"', 4200),
        (900, "[Red][>1000]0;0", 900),
    ],
)
def test_the_section_of_a_format_is_picked_as_excel_picks_it(value, pattern, pounds):
    assert read(formatted(value, pattern))[0].load[0].lateral.magnitude == pounds


@pytest.mark.parametrize(
    ("pattern", "text"), [('0.0" kip";(0.0" kN")', "-4.2 kN"), ("0.0_);\\(0.0\\)", "-4.2"), ("0.0;0.0-", "-4.2")]
)
def test_a_negative_number_keeps_its_sign_and_takes_its_own_sections_unit(pattern, text):
    assert cell_value(formatted(-4.2, pattern)["Joints"]["E2"]) == text


@pytest.mark.parametrize("pattern", ['[<1]0.0" kip"', '[<1]0" lb";[<2]0" kip"', '[>1]"high";0" kip"', '[<1]0" kip";0'])
def test_a_format_that_hides_the_unit_of_this_value_is_refused(pattern):
    found = problem(saved(formatted(4.2, pattern)), "s.xlsx")
    assert (found.place, "unit in doubt" in found.message) == ('sheet "Joints", cell E2', True)


@pytest.mark.parametrize(
    ("area", "pattern", "is_refused"),
    [("E1:E9", '0.0" kip"', True), ("F1:F9", '0" kip"', False), ("E2", "0.00", False)],
)
def test_conditional_formatting_that_can_change_a_unit_is_refused(area, pattern, is_refused):
    book = formatted(900, "0")
    style = DifferentialStyle(numFmt=NumberFormat(200, pattern))
    book["Joints"].conditional_formatting.add(area, Rule("expression", formula=["$A2<>0"], dxf=style))
    if is_refused:
        assert "unit in doubt" in problem(saved(book), "s.xlsx").message
    else:
        assert read(book)[0].load[0].lateral.magnitude == 900


def test_a_line_break_leaves_no_code_in_the_text():
    book = workbook([[*HEADER, "title"], [*row("A"), "Ledger_x000D_\nnorth wall"]])
    assert read(book)[0].title.split() == ["Ledger", "north", "wall"]


@pytest.mark.filterwarnings("error")
def test_openpyxl_is_not_heard_from():
    extension = b'<extLst><ext uri="{CCE6A557-97BC-4b89-ADB6-D9C93CAAB3DF}"/></extLst></worksheet>'  # a drop-down list
    data = with_part(saved(formatted(900, "0")), "sheet1", lambda xml: xml.replace(b"</worksheet>", extension))
    assert len(read(data)) == 1


def as_strict(data):
    with zipfile.ZipFile(io.BytesIO(data)) as usual, zipfile.ZipFile(file := io.BytesIO(), "w") as strict:
        for name in usual.namelist():
            xml = usual.read(name).replace(b"<workbook ", b'<workbook conformance="strict" ')
            for part in (b"spreadsheetml", b"officeDocument", b"drawingml"):
                xml = xml.replace(b"schemas.openxmlformats.org/%s/2006/" % part, b"purl.oclc.org/ooxml/%s/" % part)
            strict.writestr(name, xml)
    return file.getvalue()


def test_a_strict_open_xml_workbook_opens_or_is_named():
    data = as_strict(saved(formatted(4.2, '0.0" kip"')))
    assert read(data)[0].load[0].lateral.magnitude == 4200
    assert "Strict Open XML" in problem(with_part(data, "styles", lambda xml: xml[:200]), "s.xlsx").message
