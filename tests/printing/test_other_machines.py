"""What differs on Windows, or under other versions of Python and Pango, simulated here."""

import io
import tempfile

import pikepdf
import pydyf
import pytest
import weasyprint.text.fonts
from weasyprint.pdf.fonts import Font

from calcreport.printing.determinism import normalize_drawing
from calcreport.printing.layout import Printer
from calcreport.printing.part import Job, Part

JOB = Job('<title>T</title><p style="font-family: Sheet Sans">a<b>b</b></p>')


def drawn(part):
    with pikepdf.open(io.BytesIO(Part.from_bytes(part).pdf)) as pdf:
        return pdf.pages[0].Contents.read_bytes()


def test_fonts_load_though_the_temporary_folder_has_an_accent_under_cp1252(tmp_path, monkeypatch):
    expected = drawn(Printer().print(JOB))
    (folder := tmp_path / "José").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    monkeypatch.setattr(weasyprint.text.fonts, "PREFERRED_ENCODING", "cp1252")
    assert drawn(Printer().print(JOB)) == expected


def test_a_page_does_not_depend_on_how_pango_describes_a_font(monkeypatch):
    expected, made = drawn(Printer().print(JOB)), Font.__init__

    def described_otherwise(font, *arguments):
        made(font, *arguments)
        font.hash = font.hash[::-1]

    monkeypatch.setattr(Font, "__init__", described_otherwise)
    assert drawn(Printer().print(JOB)) == expected


@pytest.mark.parametrize("exact", [688.0, 0.0, 10 + 1 / 128, 97 + 3 / 128])
def test_a_page_does_not_depend_on_floating_point_noise(exact):
    drawings = set()
    for error in (-1e-13, 0, 1e-13):
        stream = pydyf.Stream()
        stream.move_to(exact + error, 1)
        normalize_drawing(stream)
        drawings.add(stream.data)
    assert len(drawings) == 1
    assert float(stream.stream[0].split()[0]) == pytest.approx(exact, abs=1e-5)
