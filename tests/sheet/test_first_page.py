import io
import subprocess

import pytest
from PIL import Image

from calcreport.errors import SpecError, SpecWarning
from calcreport.record.pdf import render_pdf
from calcreport.spec.files.seal import read_seal
from tests.support.bearings import BEARING
from tests.support.pages import layout_faults, overflowing_boxes, page_texts
from tests.support.specs import SAMPLES, report_of

SVG_SEAL = (SAMPLES / "sample-seal.svg").read_bytes()


def picture(kind, pixels, **options):
    file = io.BytesIO()
    Image.new("RGB", (pixels, pixels), "navy").save(file, kind, **options)
    return file.getvalue()


def sealed(image, status="final", **engineer):
    engineer = {"name": "Engineer Name", "license": "000000", "seal": "seal", **engineer}
    return report_of(BEARING, files={"seal": image}, status=status, date="2026-12-21", engineer=engineer)


@pytest.mark.parametrize("kind", ["PNG", "JPEG"])
def test_a_seal_prints_at_its_true_size(kind):
    pdf = render_pdf(sealed(picture(kind, 450, dpi=(300, 300))))
    listing = subprocess.run(["pdfimages", "-list", "-"], input=pdf, capture_output=True, check=True).stdout
    assert listing.splitlines()[2].split()[12:14] == [b"300", b"300"]


def test_a_seal_of_unknown_size_is_not_scaled_in_silence():
    with pytest.warns(SpecWarning, match="seal_size"):
        assert sealed(picture("PNG", 600)).files.seal.width == "2.000in"
    assert sealed(picture("PNG", 600), seal_size="40 mm").files.seal.width == "1.575in"


@pytest.mark.parametrize("image", [picture("PNG", 900, dpi=(300, 300)), b"\x89PNG broken", b"<html/>", b"GIF89a"])
def test_a_seal_that_cannot_print_truly_is_refused(image):
    with pytest.raises(SpecError, match=r"project\.engineer\.seal"):
        read_seal(sealed(image))


@pytest.mark.parametrize(
    ("status", "options", "has_seal"),
    [("final", {}, True), ("preliminary", {}, False), ("preliminary", {"seal_on_preliminary": True}, True)],
)
def test_the_watermark_stays_until_the_report_is_final(status, options, has_seal):
    pages = page_texts(render_pdf(sealed(SVG_SEAL, status, **options)))
    assert ("SAMPLE" in pages[0]) == has_seal
    assert "License 000000 2026-12-21" in pages[0]
    assert {"PRELIMINARY" in page.replace(" ", "") for page in pages} == {status != "final"}


def test_a_final_report_needs_a_date():
    with pytest.raises(SpecError, match="needs a date"):
        report_of(BEARING, status="final")


def test_long_and_awkward_text_stays_text_and_stays_on_the_page():
    text = '<b>{{ 1 + 1 }}</b> & "quoted" ' + "long words " * 8
    calc = {**BEARING, "id": "W" * 40, "title": text + "x" * 90, "load": [{"name": text, "lateral": "3286 lb"}]}
    report = report_of(
        calc, name=text, address=text, number="9" * 40, checked=text, engineer={"name": text, "firm": text}
    )
    pdf = render_pdf(report)
    first = page_texts(pdf)[0]
    assert '<b>{{ 1 + 1 }}</b> & "quoted"' in first
    assert "FAIL" in first
    assert "Utilization 1.01" in first
    assert list(overflowing_boxes(report)) == []
    assert [fault for fault in layout_faults(pdf) if "margin" in fault] == []
