"""An appendix or a sketch shows what its author would see on paper, or says what is lost."""

import base64
import io
import warnings

import pikepdf
import pypdfium2
import pytest
from pikepdf import Dictionary, Name
from PIL import Image, ImageDraw

from calcreport.errors import SpecError, SpecWarning
from calcreport.record.pdf import render_pdf
from calcreport.spec.files.pdf.drawing import rendered
from calcreport.spec.files.pdf.page import Raster
from calcreport.spec.files.pdf.reading import read_pages
from tests.sheet.test_submittal import bearing, report, texts, verified
from tests.support.enclosures import (
    annotation,
    appearance,
    far_from_pdf_a,
    image_file,
    pdf_of,
    text,
    with_gradient,
    with_image,
)

pytestmark = pytest.mark.filterwarnings("ignore::pikepdf.PageCopyWarning")


def page_of(*args, **options):
    return read_pages(pdf_of(*args, **options), (1,))[0]


def marked(*annotations):
    return page_of("", lambda pdf, page: page.__setitem__("/Annots", list(annotations)))


def words(page):
    return " ".join(word.text for word in page.words)


def images(page):
    return [each for each in page.drawing.resources if isinstance(each, Raster)]


def color_at(page, x, y):
    return rendered(page.drawing, 1).getpixel((x, 792 - y))


def enclosed(data, name="m.pdf"):
    return report(appendix=[{"title": "T", "file": name}], files={name: data})


@pytest.mark.parametrize("form", ["plain", "static XFA", "copied page"])
def test_filled_fields_print(form):
    def change(pdf, page):
        stored = annotation("Widget", FT=Name.Tx, V="1234", AP=appearance(pdf, "1,234 lb"))
        inherits = annotation("Widget", Parent=Dictionary(FT=Name.Tx, V="HDU5"), Rect=[100, 300, 300, 330])
        page.Annots = [pdf.make_indirect(stored), pdf.make_indirect(inherits)]
        if form != "copied page":
            pdf.Root.AcroForm = Dictionary(Fields=page.Annots)
        if form == "static XFA":
            pdf.Root.AcroForm.XFA = pdf.make_stream(b"<xdp/>")

    assert words(page_of("", change)) == "1,234 lb HDU5"


def test_a_value_that_is_only_in_the_xfa_data_prints():
    def change(pdf, page):
        data = b'<d:datasets xmlns:d="http://www.xfa.org/schema/xfa-data/1.0/"><d:data><load>950</load></d:data>'
        page.Annots = [annotation("Widget", FT=Name.Tx, T="load[0]")]
        pdf.Root.AcroForm = Dictionary(Fields=[], XFA=["datasets", pdf.make_stream(data + b"</d:datasets>")])

    assert words(page_of("", change)) == "950"


def test_a_stale_appearance_gives_way_to_the_value():
    def change(pdf, page):
        page.Annots = [annotation("Widget", FT=Name.Tx, V="NEW", AP=appearance(pdf, "OLD"))]
        pdf.Root.AcroForm = Dictionary(Fields=[], NeedAppearances=True)

    assert words(page_of("", change)) == "NEW"


def test_layers_and_stamps_are_as_they_print():
    def change(pdf, page):
        def layer(printing, viewing):
            usage = Dictionary(Print=Dictionary(PrintState=printing), View=Dictionary(ViewState=viewing))
            return pdf.make_indirect(Dictionary(Type=Name.OCG, Name="L", Usage=usage))

        paper, screen = layer(Name.ON, Name.OFF), layer(Name.OFF, Name.ON)
        pdf.Root.OCProperties = Dictionary(OCGs=[paper, screen], D=Dictionary(OFF=[paper]))
        page.Resources.Properties = Dictionary(P=paper, S=screen)
        page.Annots = [annotation("Stamp", 4 + 32, AP=appearance(pdf, "SUPERSEDED"))]

    page = page_of(f"/OC /P BDC {text('PAPER')} EMC /OC /S BDC {text('SCREEN', y=600)} 0 0 50 50 re f EMC", change)
    assert words(page) == "PAPER SUPERSEDED"
    assert color_at(page, 25, 25) == (255, 255, 255) and not images(page)


@pytest.mark.parametrize(
    ("kind", "entries"),
    [
        ("Line", {"L": [100, 420, 300, 420], "LE": [Name.OpenArrow, Name.Circle]}),
        ("PolyLine", {"Vertices": [100, 400, 150, 420, 300, 420]}),
        ("Polygon", {"Vertices": [100, 420, 300, 420, 200, 440]}),
        ("Ink", {"InkList": [[100, 420, 300, 420]]}),
        ("Circle", {"IC": [1, 0, 0]}),
        ("Highlight", {}),
    ],
)
def test_a_markup_with_no_appearance_is_drawn(kind, entries):
    page = marked(annotation(kind, C=[1, 0, 0], BS=Dictionary(W=4), **entries))
    assert color_at(page, 200, 420) == (255, 0, 0)
    assert not page.losses and not images(page)


def test_what_is_left_out_is_said_in_a_warning_and_on_the_sheet():
    lost = [annotation("FreeText", 0, Contents="Use HDU8"), annotation("Line"), annotation("Text", Contents="Check")]
    with pytest.warns(SpecWarning) as warned:
        made = enclosed(pdf_of("", lambda pdf, page: page.__setitem__("/Annots", lost)))
    assert [(each.message.args[0].id, each.message.args[0].key) for each in warned] == [
        ("not_printed", "appendix[1].file")
    ] * 3
    sheet = texts(render_pdf(made, workers=1))[-1]
    assert all(each in sheet for each in ("Appendix A", "set not to print", "cannot be drawn", "only as an icon"))


@pytest.mark.parametrize(
    ("name", "shown", "is_doubtful"), [("SymbolMT", "≤≥", False), ("Symbol", "≤≥", False), ("Webdings", None, True)]
)
def test_a_symbol_font_that_is_not_embedded(name, shown, is_doubtful):
    def change(pdf, page):
        font = Dictionary(Type=Name.Font, Subtype=Name.TrueType, BaseFont=Name(f"/{name}"))
        font.Encoding = Name.WinAnsiEncoding
        page.Resources.Font.S = font

    page = page_of(text("\xa3\xb3", font="S"), change)
    assert bool(page.losses) == is_doubtful
    assert is_doubtful or words(page) == shown


@pytest.mark.parametrize("ending", ["", "q 0 0 9 9 re W n /S sh Q"], ids=["vectors", "text over an image"])
def test_words_that_cannot_be_seen_cannot_be_found(ending):
    content = (
        f"{text('OLD 5000')} 1 g 70 690 200 30 re f 0 g {text('NEW 3000')}"
        f"1 g {text('WHITE', y=600)} 0 g q 3 Tr {text('UNSEEN', y=500)} Q"
        f"q 0 0 9 9 re W n {text('CLIPPED', y=450)} Q {text('OUTSIDE', x=700)}"
        f"70 390 200 30 re f 1 g {text('REVERSED', y=400)} 0 g {text('REDACTED', y=300)} 70 290 200 30 re f "
    )
    page = page_of(content + ending, with_gradient)
    assert words(page) == "NEW 3000 REVERSED"
    glyphs = [each for each in page.drawing.resources if isinstance(each, str)]
    assert len(glyphs) == len(set("NEW3000REVERSED")) and len(images(page)) == bool(ending)


def test_a_scan_keeps_its_pixels_and_its_ocr_but_not_what_is_whited_out():
    scan = Image.new("L", (612, 792), 255)
    for y in (78, 178):
        ImageDraw.Draw(scan).text((72, y), "HOLD", font_size=18, fill=0)
    content = f"q 612 0 0 792 0 0 cm /I Do Q q 3 Tr {text('HOLD')} {text('GONE', y=600)} Q "
    whole, covered = (page_of(content + more, with_image(scan)) for more in ("", "1 g 60 580 200 50 re f"))
    assert (words(whole), words(covered)) == ("HOLD GONE", "HOLD")
    assert images(whole)[0].width == 612 != images(covered)[0].width


def test_text_that_outlines_cannot_reproduce_becomes_an_image():
    def change(pdf, page):
        square = pdf.make_stream(b"1 0 0 0 1 1 d1 0 0 1 1 re f")
        glyphs = {"CharProcs": Dictionary(a=square), "Encoding": Dictionary(Differences=[97, Name.a])}
        sizes = {"FontBBox": [0, 0, 1, 1], "FontMatrix": [1, 0, 0, 1, 0, 0], "FirstChar": 97, "Widths": [1]}
        page.Resources.Font.T = Dictionary(Type=Name.Font, Subtype=Name.Type3, **glyphs, **sizes)

    page = page_of(text("a", font="T") + text("DOWN", y=500), change)
    assert page.drawing.resources == tuple(images(page)) and len(images(page)) == 1
    assert color_at(page, 80, 710) == (0, 0, 0) and words(page) == "a DOWN"


def test_a_large_sheet_keeps_its_vectors_or_has_150_dpi():
    assert not images(page_of(text("3/32 in lettering", size=6.75), size=(2592, 1728)))
    (image,) = images(page_of("0 0 50 50 re W n /S sh", with_gradient, size=(1224, 792)))
    assert image.width >= 11 * 150 and image.height >= 17 * 150


def test_pages_of_text_are_small_repeatable_and_inert(tmp_path):
    lines = "".join(
        text(f"Line {y}: the allowable load is {y * 37} lb in fir", y=y, size=9) for y in range(60, 740, 11)
    )
    files = dict(zip(("a.pdf", "b.pdf", "c.pdf"), (pdf_of(lines, pages=3), *far_from_pdf_a()), strict=True))

    def record():
        read_pages.cache_clear()
        return render_pdf(report(appendix=[{"title": "T", "file": name} for name in files], files=files), workers=1)

    pdf = record()
    assert pdf == record() and verified(pdf, tmp_path)
    assert len(pdf) < 300_000
    with pikepdf.open(io.BytesIO(pdf)) as opened:
        assert not any(isinstance(each, Dictionary) and "/JS" in each for each in opened.objects)
        assert not any(page.get("/Annots") for page in opened.pages[3:])


DRAWIO = """<svg xmlns="http://www.w3.org/2000/svg" width="400" height="200"><switch>
<foreignObject width="100%" height="100%" requiredFeatures="http://www.w3.org/TR/SVG11/feature#Extensibility">
<div xmlns="http://www.w3.org/1999/xhtml" style="display: flex; align-items: unsafe center;
justify-content: unsafe center; width: 118px; height: 1px; padding-top: 60px; margin-left: 241px">
<div style="font-size: 12px; color: light-dark(#000000, #ffffff)">Ledger <b>bolts</b><br/>at 16 in on center{}</div>
</div></foreignObject><text x="300" y="64">Ledger bo...</text></switch>
<switch><g requiredFeatures="http://www.w3.org/TR/SVG11/feature#Extensibility"/><text>Text is not SVG</text></switch>
</svg>"""


def test_a_sketch_keeps_its_html_labels():
    with warnings.catch_warnings(action="error", category=SpecWarning):
        pdf = render_pdf(enclosed(DRAWIO.format("").encode(), "a.svg"), workers=1)
    sheet = texts(pdf)[-1]
    assert "Ledger bolts at 16 in on center" in sheet and "..." not in sheet and "not SVG" not in sheet
    with pypdfium2.PdfDocument(pdf) as opened:
        page = opened[len(opened) - 1].get_textpage()
        assert page.get_charbox(page.search("Ledger bolts").get_next()[0])[0] > 306  # in the right half
    with pytest.warns(SpecWarning, match="left out"):
        enclosed(DRAWIO.format("<img/>").encode(), "a.svg")


def printed_picture(data):
    picture = enclosed(data, "picture").files.appendices[0].picture
    return Image.open(io.BytesIO(base64.b64decode(picture.url.partition(",")[2]))), picture.picture.aspect


def test_a_24_megapixel_photo_is_reduced_and_upright():
    photo, exif = Image.new("L", (6000, 4000), 255), Image.Exif()
    photo.paste(0, (0, 0, 600, 4000))
    exif[0x0112] = 6  # the left edge is the top
    image, aspect = printed_picture(image_file(photo, "JPEG", exif=exif))
    assert image.size == (2000, 3000) and aspect == pytest.approx(2 / 3)
    assert image.getpixel((1000, 100)) < 10 and 0x0112 not in image.getexif()


def test_a_16_bit_scan_keeps_its_grays():
    data = image_file(Image.new("I;16", (40, 30), 128 * 257), "PNG")
    assert printed_picture(data)[0].getpixel((0, 0)) == 128
    assert "Appendix A" in texts(render_pdf(enclosed(data, "scan.png"), workers=1))[-1]


def test_a_picture_beyond_any_camera_is_refused_unread():
    data = bytearray(image_file(Image.new("L", (8, 8)), "JPEG"))
    at = data.index(b"\xff\xc0") + 5
    data[at : at + 4] = (20_000).to_bytes(2) * 2
    with pytest.raises(SpecError, match="250 million pixels"):
        enclosed(bytes(data), "a.jpg")


def test_every_bad_file_is_named_at_once():
    with pytest.raises(SpecError) as raised:
        report(
            bearing(1, sketch=[{"file": "bad.png"}, {"file": "gone.png"}]),
            project={"fonts": ["a.ttf", "b.ttf"], "firm": "firm.toml", "engineer": {"seal": "seal.png"}},
            appendix=[{"title": "T", "file": "bad.pdf"}, {"title": "T", "file": "gone.pdf"}],
            files={"bad.png": b"\x89PNG", "bad.pdf": b"%PDF-"},
        )
    assert [problem.key for problem in raised.value.problems] == [
        *("project.fonts[1]", "project.fonts[2]", "project.firm", "project.engineer.seal"),
        *("sketch[1].file", "sketch[2].file", "appendix[1].file", "appendix[2].file"),
    ]
