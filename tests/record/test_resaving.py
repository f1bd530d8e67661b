"""An honest record that a viewer has saved is not altered."""

import io

import pikepdf
import pypdfium2
import pytest
from pikepdf import Dictionary, Name
from pyhanko.pdf_utils import generic

from calcreport.cli.verify_text import findings_text
from calcreport.record.verify import verify
from tests.record.keeping import KEPT
from tests.support.records import SPEC, appended, picture, record_of, rewritten

SECOND_CALC = SPEC[SPEC.index("[[calc]]") :].replace("B1", "B2")
SHADED = b"""<svg xmlns="http://www.w3.org/2000/svg" width="1.7in" height="1.3in" viewBox="0 0 733.337 561.1">
<linearGradient id="g" x2=".7" y2=".3"><stop stop-color="#123"/><stop offset=".333" stop-color="#fda"/></linearGradient>
<circle cx="311.13" cy="277.77" r="201.123" fill="url(#g)" opacity=".3333333"/>
<text x="33.337" y="301.7" font-size="77.7" opacity=".7">SAMPLE</text></svg>"""


def saved_by_pdfium(data):
    """As Chrome and Edge save it."""
    document = pypdfium2.PdfDocument(data)
    document.save(file := io.BytesIO())
    document.close()
    return file.getvalue()


def on_page(**entries):
    return lambda pdf: [setattr(pdf.pages[0].obj, key, value) for key, value in entries.items()]


def on_root(**entries):
    return lambda pdf: [setattr(pdf.Root, key, value) for key, value in entries.items()]


HARMLESS = {
    "page mode": on_root(PageMode=Name.UseThumbs),
    "bookmarks shown": on_root(PageMode=Name.UseOutlines),
    "no page mode": lambda pdf: "/PageMode" in pdf.Root and delattr(pdf.Root, "PageMode"),
    "page layout": on_root(PageLayout=Name.OneColumn),
    "window": on_root(ViewerPreferences=Dictionary(DisplayDocTitle=True)),
    "first view": lambda pdf: setattr(pdf.Root, "OpenAction", [pdf.pages[0].obj, Name.Fit]),
    "tabs": on_page(Tabs=Name.S),
    "no rotation": on_page(Rotate=0),
    "no rotation for all": lambda pdf: setattr(pdf.Root.Pages, "Rotate", 0),
    "whole page": on_page(CropBox=[0.0, 792, 612, 0], TrimBox=[0, 0, 612, 792], UserUnit=1),
}
HARMFUL = {
    "rotation": on_page(Rotate=90),
    "crop": on_page(CropBox=[0, 1, 612, 792]),
    "crop with its page": on_page(CropBox=[0, 300, 612, 792], MediaBox=[0, 300, 612, 792]),
    "crop that is no box": on_page(CropBox=Name.All),
    "scale": on_page(UserUnit=2),
    "pages left out of the print": on_root(ViewerPreferences=Dictionary(PrintPageRange=[1, 1])),
}


@pytest.fixture(scope="module")
def package():
    data = record_of(SPEC + SECOND_CALC)
    with pikepdf.open(io.BytesIO(data)) as pdf:
        assert pdf.Root.PageMode == Name.UseOutlines
    return data


@pytest.mark.parametrize("how", HARMLESS)
def test_a_viewers_settings_change_nothing(record, package, how):
    assert [verify(rewritten(data, HARMLESS[how])).verdict for data in (record, package)] == ["intact"] * 2
    assert verify(rewritten((KEPT / "1.0.0/unsigned.pdf").read_bytes(), HARMLESS[how])).verdict == "other-version"


@pytest.mark.parametrize("how", HARMFUL)
def test_what_changes_the_view_is_still_caught(record, how):
    assert verify(rewritten(record, HARMFUL[how])).verdict == "altered"


def test_settings_added_to_a_signed_record_are_not_alteration(signed, authority):
    def open_in_columns(writer):
        writer.root["/PageLayout"] = generic.NameObject("/OneColumn")
        writer.update_root()

    found = verify(appended(signed, open_in_columns), trust=[authority.pem])
    assert found.verdict == "annotated" and "saved its settings" in findings_text(found)


def test_a_record_saved_by_pdfium_is_intact(record, package):
    shaded = record_of(files={"seal.svg": SHADED})
    scanned = record_of(SPEC.replace("seal.svg", "seal.png"), {"seal.png": picture("PNG")})
    assert [verify(saved_by_pdfium(data)).findings for data in (record, package, shaded, scanned)] == [[]] * 4


def test_nor_is_one_of_the_first_release_altered():
    data = saved_by_pdfium((KEPT / "1.0.0/unsigned.pdf").read_bytes())
    assert verify(data).verdict == "other-version"

    def crop_the_seals_text(pdf):
        pdf.pages[0].Resources.XObject.CalcreportSeal.Resources.XObject.x0.BBox[2] = 214.9

    assert verify(rewritten(data, crop_the_seals_text)).verdict == "altered"


def test_a_signature_does_not_survive_it_and_the_finding_says_why(signed, authority):
    found = verify(saved_by_pdfium(signed), trust=[authority.pem])
    assert found.verdict == "altered" and "may only have saved it again" in findings_text(found)
