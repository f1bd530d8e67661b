"""Formats, encodings, line ends and standard input."""

import codecs
import json

import pytest

from calcreport.errors import SpecWarning
from calcreport.spec.source import SpecSource
from tests.spec.reading import (
    BOLT_TOML,
    as_csv,
    as_yaml,
    calcs,
    edited,
    problem,
    rows_of,
    saved,
    source,
    workbook,
)
from tests.support.specs import SAMPLE_FILES, SAMPLES, load_spec, plain_tables, run

TOML = edited(("5 1/2 in", "5½”"), ("Brace to post", "Brace – 45°"))
TABLES = plain_tables(source(TOML))
TEXTS = {
    "toml": TOML,
    "json": json.dumps(TABLES, indent=1, ensure_ascii=False),
    "yaml": as_yaml(TABLES),
    "csv": as_csv(rows_of(TABLES["calc"])),
}
ENCODINGS = [
    ("utf-8", b""),
    ("utf-8", codecs.BOM_UTF8),
    ("utf-16-le", codecs.BOM_UTF16_LE),
    ("utf-16-be", codecs.BOM_UTF16_BE),
    ("utf-16-le", b""),
    ("utf-16-be", b""),
    ("cp1252", b""),
]


@pytest.mark.parametrize("ending", TEXTS)
@pytest.mark.parametrize(("encoding", "mark"), ENCODINGS)
def test_each_encoding_and_line_end_reads_alike_with_or_without_a_name(ending, encoding, mark):
    for line_end in ("\n", "\r\n", "\r"):
        data = mark + TEXTS[ending].replace("\n", line_end).encode(encoding)
        (calc,) = calcs(data, f"spec.{ending}")
        assert (calc.title, calc.main.thickness.magnitude) == ("Brace – 45°", 5.5)
        assert (calc,) == calcs(data, "spec.txt") == calcs(TOML)


@pytest.mark.parametrize("data", [*TEXTS.values(), saved(workbook(rows_of(TABLES["calc"])))], ids=[*TEXTS, "xlsx"])
def test_each_format_may_come_on_standard_input(data):
    done, expected = (run("check", "-", "--json", input=given) for given in (data, TOML))
    assert (done.exit_code, done.stdout) == (0, expected.stdout)


@pytest.mark.parametrize("sample", sorted(set(SAMPLES.glob("*.toml")) - {SAMPLES / "firm.toml"}), ids=lambda p: p.stem)
def test_a_sample_reads_alike_in_every_format(sample):
    original = SpecSource.from_path(sample)
    tables, expected = plain_tables(original), [calc.entries() for calc in load_spec(original).calc]
    forms = {"s.json": json.dumps(tables).encode("utf-16"), "s.yaml": as_yaml(tables)}
    # A row cannot hold a list of tables.
    if not any(
        "other_bolt" in calc or "step" in calc or "product" in str(calc) or "points" in str(calc.get("load"))
        for calc in tables["calc"]
    ):
        rows = rows_of(tables["calc"])
        forms |= {"s.csv": as_csv([["Schedule"], [], *rows], ";"), "s.xlsx": saved(workbook(rows))}
    for name, content in forms.items():
        assert [calc.entries() for calc in calcs(content, name, SAMPLE_FILES)] == expected, name


def test_an_accent_in_a_legacy_file_is_shown_as_it_was_read():
    with pytest.warns(SpecWarning, match='Windows-1252, which gives "Café"'):
        assert calcs(edited(("Brace", "Café")).encode("cp1252"))[0].title == "Café to post"


@pytest.mark.parametrize(
    ("data", "place", "words"),
    [
        (edited(("Brace", "Подкос")).encode("cp1251"), "line 3", "Save it as UTF-8"),
        (TOML.encode().replace(b"snow", b"sn\xf6w"), "line 28", "is UTF-8 except for a character"),
        (edited(("Brace", "Brace\0")).encode(), "line 3", "NUL"),
        (b" \r\n", "", "is empty"),
        (b"%PDF-1.7", "", "calcreport extract"),
        (b"\xd0\xcf\x11\xe0", "", "Save it as .xlsx"),
    ],
)
def test_a_file_that_cannot_be_decoded_says_why(data, place, words):
    found = problem(data)
    assert (found.place, words in found.message) == (place, True), found


def test_a_code_fence_is_passed_over_and_lines_keep_their_numbers():
    assert problem(f"```toml\n{edited(('3/4 in', '3/4'))}```\n").place == "line 7"


@pytest.mark.parametrize(
    ("ending", "old", "new"),
    [
        ("toml", "count = 2", "count = 2\ncount = 1"),
        ("toml", "count = 2", "count = 2\nCount = 1"),
        ("json", '"count": 2', '"count": 2, "count": 1'),
        ("yaml", "    count: 2", "    count: 2\n    count: 1"),
    ],
)
def test_a_key_given_twice_is_refused(ending, old, new):
    assert "twice" in problem(edited((old, new), text=TEXTS[ending]), f"spec.{ending}").message


def test_yaml_keeps_text_as_it_is_written():
    text = edited(("id: J1", "id: 1.10"), ("Brace – 45°", "No"), ("4200 lb", "4200#"), text=TEXTS["yaml"])
    (calc,) = calcs(text, "spec.yaml")
    assert (calc.id, calc.title, calc.load[0].lateral.magnitude) == ("1.10", "No", 4200)


def test_yaml_anchors_and_merges_work():
    text = edited(("- id: J1", "- &first\n  id: J1"), text=TEXTS["yaml"]) + "- {<<: *first, id: J2}\n"
    first, second = calcs(text, "spec.yaml")
    assert (second.id, second.entries()) == ("J2", first.entries())


@pytest.mark.parametrize(
    ("title", "words"), [("Brace ½ #3", "takes for a comment"), ("!!python/name:os.getcwd", "has the tag")]
)
def test_yaml_that_would_lose_or_run_text_is_refused(title, words):
    assert words in problem(edited(("Brace – 45°", title), text=TEXTS["yaml"]), "spec.yaml").message


def test_a_number_that_yaml_splits_at_its_comma_is_explained():
    found = problem("calc:\n- id: J1\n  load: {lateral: 4,200 lb}\n", "spec.yaml")
    assert (found.place, "splits at its comma" in found.message) == ("line 3", True)


@pytest.mark.parametrize("name", ["s.toml", "s.json", "s.yaml", "s.csv"])
def test_an_empty_file_says_so(name):
    assert problem(" \n", name).message.startswith("is empty")


def test_only_format_1_is_read():
    assert calcs("format = 1\n" + BOLT_TOML) == calcs(BOLT_TOML)
    assert problem("format = 2\nnew_key = 1\n" + BOLT_TOML).key == "format"
