import json

import pikepdf

from tests.support.records import SPEC, record_of, rewritten
from tests.support.specs import run


def test_a_folder_gets_a_line_for_each_pdf_and_a_summary(record, tmp_path):
    (tmp_path / "2026").mkdir()
    (tmp_path / "2026/a.PDF").write_bytes(record)
    (tmp_path / "b.pdf").write_bytes(record_of(SPEC.replace("3000 lb", "9000 lb")))
    for name in ("notes.txt", "._b.pdf"):
        (tmp_path / name).write_text("words")
    with pikepdf.new() as drawing:
        drawing.add_blank_page()
        drawing.save(tmp_path / "plan.pdf")
    done = run("verify", tmp_path)
    assert (done.exit_code, done.output.splitlines()) == (
        0,
        [
            "2026/a.PDF: Intact.",
            "b.pdf: Intact. By this version, a calc in it fails.",
            "plan.pdf: Not a record.",
            "",
            "3 PDFs: 2 intact, 1 not a record.",
        ],
    )

    (tmp_path / "cut.pdf").write_bytes(record[:9000])
    assert run("verify", tmp_path).exit_code == 1
    (tmp_path / "d.pdf").write_bytes(rewritten(record, lambda pdf: pdf.pages[0].contents_add(b"0 0 9 9 re f")))
    assert "d.pdf: Altered. What is on page 1" in run("verify", tmp_path).output
    found = json.loads(run("verify", tmp_path, "--json").output)
    assert [each["verdict"] for each in found["records"]] == [
        "intact",
        "intact",
        "unreadable",
        "altered",
        "not-a-record",
    ]
    assert (found["counts"]["intact"], found["counts"]["untrusted"]) == (2, 0)


def test_a_folder_with_no_record_does_not_pass(tmp_path):
    done = run("verify", tmp_path)
    assert done.exit_code == 2 and "holds no calcreport record" in done.output
