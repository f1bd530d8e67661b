"""What comes from the spec stays text, in our fonts, and reaches nothing outside."""

import base64
import io
import socket
import subprocess
from html.parser import HTMLParser

import pikepdf
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from PIL import Image

from calcreport.errors import SpecError
from calcreport.printing.fetcher import RestrictedFetcher
from calcreport.printing.single_page import print_page
from calcreport.record.pdf import render_pdf
from calcreport.sheet.html import Sheets, standalone_html
from calcreport.sheet.logo import Logo
from calcreport.sheet.options import Changes, RenderOptions, Since
from tests.support.bearings import BEARING, loaded
from tests.support.pages import bookmarks, page_texts
from tests.support.specs import report_of

MARKUP = "</style><x-a b='\">{{ 7*7 }}&lt;)\\"


def font(is_truetype=True, embedding=0):
    """One with a single glyph, for 木."""
    builder = FontBuilder(2048, isTTF=is_truetype)
    builder.setupGlyphOrder([".notdef", "tree"])
    builder.setupCharacterMap({ord("木"): "tree"})
    pen = TTGlyphPen(None) if is_truetype else T2CharStringPen(2048, None)
    pen.moveTo((100, 0))
    pen.lineTo((1000, 1500))
    pen.lineTo((1900, 0))
    pen.closePath()
    glyphs = dict.fromkeys([".notdef", "tree"], pen.glyph() if is_truetype else pen.getCharString())
    builder.setupGlyf(glyphs) if is_truetype else builder.setupCFF("Tree", {}, glyphs, {})
    builder.setupHorizontalMetrics(dict.fromkeys(glyphs, (2048, 100)))
    builder.setupHorizontalHeader(ascent=1800, descent=-400)
    builder.setupNameTable({"familyName": "Tree", "styleName": "Regular", "psName": "Tree"})
    builder.setupOS2(fsType=embedding)
    builder.setupPost()
    file = io.BytesIO()
    builder.save(file)
    return file.getvalue()


def font_names(pdf):
    listing = subprocess.run(["pdffonts", "-"], input=pdf, capture_output=True, check=True).stdout.decode()
    return {line.split()[0].partition("+")[2] for line in listing.splitlines()[2:]}


def with_logo(svg):
    return report_of(BEARING, files={"firm.toml": b'logo = "logo.svg"', "logo.svg": svg}, firm="firm.toml")


def svg(body):
    spaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
    return f'<svg {spaces} viewBox="0 0 90 90">{body}</svg>'.encode()


@pytest.mark.parametrize("render", [render_pdf, standalone_html])
def test_a_character_that_the_fonts_lack_is_named_with_its_place_and_the_setting(render):
    with pytest.raises(SpecError) as raised:
        render(report_of(loaded(1000, title="Post 木")))
    (problem,) = raised.value.problems
    assert (problem.calc, problem.key) == ("C1", "title")
    assert '"木" (U+6728' in problem.message
    assert 'fonts = ["MyFont.ttf"] under [project]' in problem.message


@pytest.mark.parametrize("character", ["\u2062", "\x1b", "\x00"])
def test_a_character_that_hides_is_refused(character):
    with pytest.raises(SpecError, match=r"project\.client"):
        standalone_html(report_of(BEARING, client=f"100{character}25"))


def test_a_mark_that_reorders_text_never_reaches_the_page():
    assert "Client: 10025." in standalone_html(report_of(BEARING, client="100\u202e25"))


@pytest.mark.parametrize("is_truetype", [True, False])
def test_an_added_font_prints_what_ours_lack(is_truetype):
    report = report_of(loaded(1000, title="Post 木"), files={"tree": font(is_truetype)}, fonts=["tree"])
    pdf = render_pdf(report)
    assert "C1: Post 木" in page_texts(pdf)[0]
    assert "Tree" in font_names(pdf)
    assert standalone_html(report).count("@font-face") == 5


@pytest.mark.parametrize(
    ("data", "expected"),
    [(b"text", "can be read"), (font()[:300], "can be read"), (font(embedding=2), "license")],
    ids=["not a font", "cut short", "restricted"],
)
def test_a_font_that_cannot_be_embedded_is_refused(data, expected):
    with pytest.raises(SpecError, match=rf"project\.fonts\[1\].*{expected}"):
        report_of(BEARING, files={"tree": data}, fonts=["tree"])


def test_text_in_a_picture_never_takes_a_font_from_the_machine():
    families = ("DejaVu Sans", "Liberation Serif", "Arial", "monospace")
    logo = Sheets(with_logo(svg("".join(f'<text y="50" font-family="{f}">Firm</text>' for f in families)))).logo
    assert font_names(print_page(logo.page())) == {"SourceSansPro-Regular"}


def test_markup_stays_text_everywhere():
    report = report_of(
        loaded(1000, id=MARKUP, title=MARKUP, load=[{"name": MARKUP, "lateral": "900 lb"}]),
        files={"firm.toml": f"name = '''{MARKUP}'''\naddress = '''{MARKUP}'''".encode()},
        firm="firm.toml",
        **dict.fromkeys(("name", "number", "client", "address", "jurisdiction", "by", "checked"), MARKUP),
        codes=[MARKUP],
        notes=[MARKUP],
        criteria={MARKUP: MARKUP},
        revisions=[dict.fromkeys(("mark", "description", "by", "checked", "approved"), MARKUP)],
        engineer=dict.fromkeys(("name", "license", "state", "legend"), MARKUP),
    )
    options = RenderOptions(checker=True, since=Since(MARKUP, (Changes(MARKUP, inputs=(MARKUP,)),), (MARKUP,)))
    tags, parser = [], HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.append(tag)
    parser.feed(html := standalone_html(report, options))
    assert "x-a" not in tags
    assert html.count("</style>") == 1
    pdf = render_pdf(report, options)
    assert f"{MARKUP}: {MARKUP}" in bookmarks(pdf)
    with pikepdf.open(io.BytesIO(pdf)) as document:
        metadata = document.open_metadata()
        assert [document.docinfo.Title, document.docinfo.Author] == [MARKUP, MARKUP]
        assert [metadata["dc:title"], *metadata["dc:creator"]] == [MARKUP, MARKUP]


REFERENCES = [
    '<image href="{}" width="90" height="90"/>',
    '<image xlink:href="{}" width="90" height="90"/>',
    '<use href="{}#a"/>',
    '<rect width="90" height="90" fill="url({}#a)"/>',
    '<style>@import "{}";</style>',
    '<style>@font-face {{ font-family: a; src: url("{}") }}</style><text y="50" font-family="a">A</text>',
]


@pytest.mark.parametrize("body", [*REFERENCES, "<script/>"])
def test_a_logo_that_refers_outside_itself_is_refused(body, tmp_path):
    with pytest.raises(SpecError, match=r"firm\.toml, logo"):
        with_logo(svg(body.format((tmp_path / "picture.png").as_uri())))


def test_the_pdf_writer_fetches_nothing_even_for_a_picture_that_was_not_checked(tmp_path, expects_weasyprint_messages):
    picture = tmp_path / "picture.png"
    Image.new("RGB", (9, 9)).save(picture)
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        for target in (picture.as_uri(), f"http://127.0.0.1:{server.getsockname()[1]}/picture.png"):
            with pytest.raises(ValueError, match="external resources"):
                RestrictedFetcher()(target)
            for body in REFERENCES:
                url = "data:image/svg+xml;base64," + base64.b64encode(svg(body.format(target))).decode()
                try:
                    pdf = print_page(Logo(url, 1).page())
                except SpecError:
                    continue
                assert b"/Image" not in pdf
        with pytest.raises(BlockingIOError):
            server.accept()


def test_an_image_that_pdf_a_cannot_hold_is_refused():
    file = io.BytesIO()
    Image.new("CMYK", (9, 9)).save(file, "JPEG")
    with pytest.raises(SpecError, match="CMYK"):
        render_pdf(with_logo(file.getvalue()))
