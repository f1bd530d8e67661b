import io
import json
import random
import re
import zlib

import pikepdf
import pytest
from pikepdf import Dictionary, Name

from calcreport import version
from calcreport.cli.verify_text import findings_text
from calcreport.errors import SpecError
from calcreport.pipeline import calculate_spec
from calcreport.record import reading
from calcreport.record.digests import SEAL
from calcreport.record.manifest import MANIFEST, RESULTS
from calcreport.record.pdf import render_pdf
from calcreport.record.verify import verify
from calcreport.spec.source import SpecSource
from tests.support.records import SPEC, attachment, cover_tracks, marked_up, record_of, rewritten
from tests.support.specs import SAMPLES, run

WHITE_PATCH = b"1 g 50 500 200 100 re f"


def findings(found):
    return " ".join(found.to_json()["findings"])


def seal_of(pdf):
    return pdf.pages[0].Resources.XObject[SEAL]


def paint(pdf):
    pdf.pages[-1].contents_add(pdf.make_stream(WHITE_PATCH))


def swap_glyphs(pdf):
    font = next(iter(pdf.pages[0].Resources.Font.values())).DescendantFonts[0]
    font.CIDToGIDMap = pdf.make_stream(b"\0\1" * 999)


def hide_in_a_layer(pdf):
    layer = pdf.make_indirect(Dictionary(Type=Name.OCG, Name="Layer"))
    pdf.Root.OCProperties = Dictionary(OCGs=[layer], D=Dictionary(OFF=[layer]))


def annotate(**entries):
    def add(pdf):
        note = pdf.make_indirect(Dictionary(Rect=[60, 500, 300, 600], **entries))
        pdf.pages[0].Annots = [*pdf.pages[0].get("/Annots", []), note]

    return add


def replace_in(name, old, new):
    def change(pdf):
        data = attachment(pdf, name).read_bytes()
        assert old in data
        attachment(pdf, name).write(data.replace(old, new))

    return change


def covered(change, claim=lambda manifest: None):
    return lambda pdf: (change(pdf), cover_tracks(pdf, claim))


PAGE_TAMPERING = {
    "painted over": paint,
    "cropped": lambda pdf: setattr(pdf.pages[0].obj, "CropBox", [0, 300, 612, 792]),
    "turned by its parent": lambda pdf: setattr(pdf.Root.Pages, "Rotate", 180),
    "page repeated": lambda pdf: pdf.pages.append(pdf.pages[0]),
    "glyphs swapped": swap_glyphs,
    "layer added": hide_in_a_layer,
    "script added": lambda pdf: setattr(pdf.Root, "OpenAction", Dictionary(S=Name.JavaScript, JS="")),
    "link added": annotate(Subtype=Name.Link, Border=[0, 0, 90]),
    "seal replaced": lambda pdf: seal_of(pdf).write(b"0 0 99 99 re f"),
}
OTHER_TAMPERING = {
    "spec changed": replace_in("joint.toml", b"3000 lb", b"1000 lb"),
    "result changed": replace_in(RESULTS, b'"N": {"value": 3285', b'"N": {"value": 4285'),
    "working changed": replace_in(RESULTS, b'"printed": "3285"', b'"printed": "4285"'),
    "attachment added": lambda pdf: pdf.attachments.__setitem__("revised.toml", b"x"),
    "text field added": annotate(Subtype=Name.Widget, FT=Name.Tx, V="PASS"),
    "signature drawn": annotate(Subtype=Name.Widget, FT=Name.Sig, T="Engineer", V=Dictionary()),
}
TAMPERING = PAGE_TAMPERING | OTHER_TAMPERING
OTHER_MAKERS = {
    "version": lambda manifest: manifest["maker"].update(version="0.9"),
    "build": lambda manifest: manifest["maker"].update(build="0"),
    "pango": lambda manifest: manifest["maker"]["libraries"].update(pango="14400"),
}

pytestmark = pytest.mark.filterwarnings("ignore:.*not reachable from /AcroForm")


def test_an_unsigned_record_shows_consistency_and_says_so(record, tmp_path, laying_out_afresh):
    (path := tmp_path / "in.pdf").write_bytes(record)
    outcome = run("verify", path)
    assert outcome.exit_code == 0
    assert outcome.output.startswith("Intact.") and "consistency, not authorship" in outcome.output
    found = json.loads(run("verify", path, "--json").output)
    assert [found[key] for key in ("verdict", "results", "pages", "signatures")] == ["intact", "same", "same", []]


def test_the_sample_package_comes_out_the_same_when_laid_out_again(laying_out_afresh):
    assert verify(render_pdf(calculate_spec(SpecSource.from_path(SAMPLES / "package.toml")))).is_intact


def test_saving_anew_and_a_forgers_bookkeeping_alone_change_nothing(record):
    assert verify(rewritten(record, cover_tracks)).is_intact


def test_an_intact_record_of_a_failing_calc_says_that_it_fails():
    found = verify(record_of(SPEC.replace("3000 lb", "9000 lb")))
    assert found.is_intact and "a calc in it fails" in findings_text(found)


@pytest.mark.parametrize("how", TAMPERING)
def test_tampering_is_caught_even_with_the_manifest_made_to_agree(record, how):
    assert verify(rewritten(record, covered(TAMPERING[how]))).verdict == "altered"


@pytest.mark.parametrize("how", TAMPERING)
def test_tampering_is_caught_by_a_later_version(record, how, monkeypatch):
    monkeypatch.setattr(version, "__version__", "99.0")
    assert verify(rewritten(record, TAMPERING[how])).verdict == "altered"


def test_pages_swapped_over_intact_attachments(record, tmp_path):
    failing = record_of(SPEC.replace("3000 lb", "9000 lb"))

    def swap(pdf):
        pdf.pages[0] = passing.pages[0]

    with pikepdf.open(io.BytesIO(record)) as passing:
        (path := tmp_path / "in.pdf").write_bytes(rewritten(failing, swap))
    outcome = run("verify", path)
    assert outcome.exit_code == 1 and outcome.output.startswith("Altered.")
    assert re.search(r"What is on pages? 1\b", outcome.output)


def test_a_parent_outside_the_page_tree_cannot_crop_a_page(record):
    def adopt(pdf):
        pdf.pages[0].obj.Parent = pdf.make_indirect(Dictionary(Type=Name.Pages, CropBox=[0, 300, 612, 792]))

    assert verify(rewritten(record, adopt)).verdict == "altered"


def test_a_seal_that_undoes_its_clip_is_caught(record):
    forged = rewritten(record, covered(lambda pdf: seal_of(pdf).write(b"Q Q " + WHITE_PATCH + b" q q")))
    assert "paint outside its box" in findings(verify(forged))


def test_markup_is_told_apart_from_alteration(record):
    found = verify(marked_up(record))
    assert (found.verdict, found.pages) == ("annotated", "same") and "markup on page 1" in findings(found)
    assert verify(marked_up(rewritten(record, paint))).verdict == "altered"


@pytest.mark.parametrize("maker", ["build", "pango"])
def test_another_maker_that_prints_the_same_pages_leaves_a_record_intact(record, maker):
    assert verify(rewritten(record, lambda pdf: cover_tracks(pdf, OTHER_MAKERS[maker]))).is_intact


@pytest.mark.parametrize("maker", OTHER_MAKERS)
def test_other_pages_from_another_maker_are_neither_altered_nor_intact(record, maker, tmp_path):
    """An honest record from other libraries, and a forgery that claims to be one, look alike."""
    (path := tmp_path / "in.pdf").write_bytes(rewritten(record, covered(paint, OTHER_MAKERS[maker])))
    outcome = run("verify", path, "--json")
    found = json.loads(outcome.output)
    assert outcome.exit_code == 1
    assert (found["verdict"], found["results"], found["pages"]) == ("other-version", "same", "not compared")


@pytest.mark.parametrize("maker", OTHER_MAKERS)
def test_other_results_from_another_maker_are_listed(record, maker):
    found = verify(rewritten(record, covered(TAMPERING["result changed"], OTHER_MAKERS[maker])))
    assert (found.verdict, found.results) == ("other-version", "different")
    assert "does not give its results" in found.summary
    assert "stored as 4285 lb, but calculated as 3285 lb" in findings(found)


def test_another_maker_does_not_make_changed_working_intact(record):
    assert not verify(rewritten(record, covered(TAMPERING["working changed"], OTHER_MAKERS["pango"]))).is_intact


def test_a_later_format_asks_for_an_upgrade(record):
    with pytest.raises(SpecError, match="Upgrade"):
        verify(rewritten(record, replace_in(MANIFEST, b'"format": 1', b'"format": 2')))


def test_an_attachment_is_unpacked_only_so_far(record, monkeypatch):
    monkeypatch.setattr(reading, "MAX_BYTES", 1 << 20)
    bomb = zlib.compress(bytes(2 << 20))
    forged = rewritten(record, covered(lambda pdf: attachment(pdf, "joint.toml").write(bomb, filter=Name.FlateDecode)))
    assert "'joint.toml' cannot be read" in findings(verify(forged))


@pytest.mark.parametrize("command", ["verify", "extract", "diff"])
@pytest.mark.parametrize("kind", ["is not a PDF", "damaged", "not a calcreport record", "password", "cannot be read"])
def test_a_file_that_is_no_record_gets_a_clear_message(record, tmp_path, command, kind):
    path = tmp_path / "in.pdf"
    if kind in ("is not a PDF", "damaged"):
        path.write_bytes(record[:9000] if kind == "damaged" else b"")
    elif kind != "cannot be read":
        with pikepdf.new() as foreign:
            foreign.add_blank_page()
            foreign.save(path, encryption=pikepdf.Encryption(owner="x", user="x") if kind == "password" else None)
    outcome = run(command, *[path] * (2 if command == "diff" else 1))
    assert outcome.exit_code == 2 and kind in outcome.output
    assert not (tmp_path / "in-spec").exists()


def test_no_changed_byte_of_a_signed_record_passes_or_raises(signed, authority, monkeypatch):
    monkeypatch.setattr(version, "__version__", "99.0")  # which spares printing the pages each time
    with pikepdf.open(io.BytesIO(signed)) as pdf:
        _, gap, after, _ = map(int, pdf.Root.AcroForm.Fields[0].V.ByteRange)
    for at in random.Random(1).sample([*range(gap), *range(after, len(signed))], 40):
        try:
            found = verify(signed[:at] + bytes([signed[at] ^ 1]) + signed[at + 1 :], trust=[authority.pem])
        except SpecError:
            continue
        assert found.verdict == "altered", at
