"""Notes, sketches, appendices, the stamp's settings and the short copy."""

import io
import json

import pikepdf
import pypdfium2
import pytest
from PIL import Image

from calcreport.engine.calculation import Check, Status, Value
from calcreport.engine.sources import STATICS, Basis
from calcreport.errors import SpecError
from calcreport.pipeline import calculate_spec
from calcreport.record.diff import compare
from calcreport.record.diff.revision import revision_of
from calcreport.record.digests import SEAL
from calcreport.record.pdf import render_pdf
from calcreport.sheet.closing import check_rows
from calcreport.sheet.html import standalone_html
from calcreport.sheet.options import RenderOptions
from calcreport.spec.source import SpecSource
from calcreport.units import FORCE
from tests.support.custom import custom
from tests.support.specs import SAMPLES, run

SEAL_IMAGE = (SAMPLES / "sample-seal.svg").read_bytes()


def bearing(load, **keys):
    values = {"parallel": "6000 lb", "perpendicular": "2000 lb", "angle": "90 deg"}
    return {"type": "bearing", "method": "fpl-1203", **values, "load": [{"lateral": f"{load} lb"}], **keys}


def report(*calcs, files=None, **tables):
    calcs = [{"id": f"C{number}", **calc} for number, calc in enumerate(calcs or [bearing(100)], 1)]
    return calculate_spec(SpecSource.from_memory("spec.json", json.dumps({"calc": calcs, **tables}).encode(), files))


def texts(pdf):
    with pypdfium2.PdfDocument(pdf) as opened:
        return [" ".join(page.get_textpage().get_text_bounded().split()) for page in opened]


def verified(pdf, tmp_path):
    (tmp_path / "record.pdf").write_bytes(pdf)
    return run("verify", tmp_path / "record.pdf").exit_code == 0


def png(color):
    file = io.BytesIO()
    Image.new("RGB", (40, 30), color).save(file, "PNG")
    return file.getvalue()


def makers_pdf(pages=3, **saving):
    """Far from PDF/A: CMYK, a font that is not embedded, a turned page and a script."""
    pdf, file = pikepdf.new(), io.BytesIO()
    font = pikepdf.Dictionary(Type=pikepdf.Name.Font, Subtype=pikepdf.Name.Type1, BaseFont=pikepdf.Name.Helvetica)
    for number in range(1, pages + 1):
        page = pdf.add_blank_page()
        page.Resources = pikepdf.Dictionary(Font=pikepdf.Dictionary(F=font))
        page.Contents = pdf.make_stream(
            b"0 %d 0 1 k BT /F 40 Tf 72 700 Td (Holdown sheet%d) Tj ET" % (number % 2, number)
        )
        page.Rotate = 90 * (number == 2)
    pdf.Root.OpenAction = pikepdf.Dictionary(S=pikepdf.Name.JavaScript, JS="void 0")
    pdf.save(file, **saving)
    return file.getvalue()


def test_notes_of_several_pages_print_whole_with_their_signs_and_sketch(tmp_path):
    long = " ".join(f"word{number}" for number in range(1000))
    calc = bearing(100, notes=['1/2"⌀ at ℄, ∠ 45', long, long], sketch={"file": "a.png", "caption": "Section A"})
    pdf = render_pdf(report(calc, files={"a.png": png("red")}), workers=1)
    text = " ".join(texts(pdf))
    assert text.count("word999") == 2
    assert all(each in text for each in ("⌀", "℄", "∠", "Section A"))
    assert verified(pdf, tmp_path)


def test_an_appendix_is_indexed_numbered_searchable_and_verified(tmp_path):
    appendices = [{"title": "Maker's table", "file": "m.pdf", "pages": "2-3"}, {"title": "Photo", "file": "a.png"}]
    made = report(appendix=appendices, files={"m.pdf": makers_pdf(), "a.png": png("blue")})
    pdf = render_pdf(made, workers=1)
    pages = texts(pdf)
    assert "Maker's table" in pages[1]
    assert "Holdown sheet2" in pages[3] and "Page 4 of 6" in pages[3] and "Holdown sheet3" in pages[4]
    assert "sheet1" not in " ".join(pages)
    assert "Holdown sheet3" in standalone_html(made)
    assert verified(pdf, tmp_path)
    with pikepdf.open(io.BytesIO(pdf)) as opened:
        with opened.open_outline() as outline:
            assert [item.title for item in outline.root][-2:] == ["Appendix A: Maker's table", "Appendix B: Photo"]
        assert "/OpenAction" not in opened.Root
        with pypdfium2.PdfDocument(pdf) as drawn:
            for at in (3, 4):  # between the title block and the footer
                assert drawn[at].render(crop=(70, 90, 70, 140)).to_pil().convert("L").getextrema()[0] < 80
        opened.pages[3].Resources.XObject.Enclosed = opened.pages[4].Resources.XObject.Enclosed
        opened.save(file := io.BytesIO())
    assert not verified(file.getvalue(), tmp_path)


@pytest.mark.parametrize(
    ("data", "pages", "said"),
    [
        (makers_pdf(encryption=pikepdf.Encryption(user="a", owner="b")), "", "needs a password"),
        (b"%PDF-1.4 and no more", "", "is damaged"),
        (makers_pdf(), "2-9", "has pages 1 to 3"),
        (makers_pdf(101), "", "more than 100 pages"),
    ],
    ids=["locked", "damaged", "no such page", "too long"],
)
def test_an_appendix_that_cannot_be_taken_says_why(data, pages, said):
    with pytest.raises(SpecError, match=rf"appendix\[1\].*{said}"):
        report(appendix=[{"title": "T", "file": "m.pdf", "pages": pages}], files={"m.pdf": data})


def test_the_seal_is_never_taken_as_a_sketch():
    with pytest.raises(SpecError, match="is the seal"):
        files = {"seal.svg": SEAL_IMAGE, "copy.svg": SEAL_IMAGE}
        report(bearing(1, sketch={"file": "copy.svg"}), project={"engineer": {"seal": "seal.svg"}}, files=files)


def test_diff_sees_a_note_and_a_picture_that_keeps_its_name():
    def revision(note, color):
        calc = bearing(100, notes=note, sketch={"file": "a.png"})
        return revision_of(report(calc, appendix={"title": "T", "file": "a.png"}, files={"a.png": png(color)}))

    difference = compare(revision("One", "red"), revision("Two", "blue"))
    assert [change.name for change in difference.changed[0].inputs] == ["notes[1]", "sketch[1].file (content)"]
    assert [change.name for change in difference.project] == ["appendix[1].file (content)"]


def test_the_seal_and_its_scope_stand_on_every_sheet_but_an_appendix(tmp_path):
    engineer = {"seal": "seal.svg", "seal_on_every_sheet": True, "scope": "The ledger only."}
    project = {"status": "final", "date": "2026-12-01", "engineer": engineer}
    files = {"seal.svg": SEAL_IMAGE, "a.png": png("red")}
    pdf = render_pdf(report(project=project, appendix={"title": "T", "file": "a.png"}, files=files), workers=1)
    with pikepdf.open(io.BytesIO(pdf)) as opened:
        *ours, theirs = (SEAL in page.Resources.XObject for page in opened.pages)
    assert all(ours) and not theirs
    assert all("The ledger only." in text for text in texts(pdf)[:-1])
    assert verified(pdf, tmp_path)


def test_a_short_copy_works_what_governs_or_is_in_doubt_and_lists_the_rest(tmp_path):
    calcs = [
        bearing(500, notes="Field verify."),
        bearing(1500),
        bearing(700, service={"moisture": "wet"}),
        custom("a = 1", "a <= 4"),
        custom("a = 1", "a <= 2"),
        {"like": "C5", "givens": {"a": "0.5"}},
    ]
    pdf = render_pdf(report(*calcs), RenderOptions(governing=True), workers=1)
    with pikepdf.open(io.BytesIO(pdf)) as opened, opened.open_outline() as outline:
        assert [item.title for item in outline.root][-5:] == ["C2", "C3", "C4", "C5", "Schedule"]
        assert len(json.loads(opened.attachments["calcreport-results.json"].get_file().read_bytes())["calcs"]) == 6
    assert all(each in texts(pdf)[-1] for each in ("C1", "load 500 lb", "utilization 0.25", "Field verify.", "C6"))
    assert verified(pdf, tmp_path)


def test_the_options_of_an_ordinary_record_are_those_of_the_first_release():
    assert list(RenderOptions().to_json()) == ["brief", "checker", "attachments", "since"]


def test_a_long_table_of_checks_keeps_the_worst_case_of_each():
    force = Value("V", 1, FORCE, 1, "1", "lb", Basis.INPUT)
    checks = [
        Check(
            name.lower(),
            name,
            Status.FAIL if ratio > 1 else Status.PASS,
            STATICS,
            (),
            force,
            force,
            ratio,
            case=str(ratio),
        )
        for name, step in (("Shear", 0.1), ("Tension", 0.2))
        for ratio in (step * n for n in (1, 2, 7, 3, 6, 4, 5))
    ]
    rows = [(row.check.name, round(row.check.utilization, 1), row.remark) for row in check_rows(checks)]
    assert rows == [("Shear", 0.7, "worst of 7"), ("Tension", 1.4, "2 of 7 cases fail")]
