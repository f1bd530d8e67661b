"""From Python, a spec may be a mapping."""

import datetime
import io
import tomllib
from types import MappingProxyType

import pikepdf
import pytest

import calcreport
from calcreport.record.verify import verify
from calcreport.spec import source
from tests.support.specs import SAMPLES

BEARING = {"id": "B1", "type": "bearing", "method": "fpl-1203", "parallel": "6000 lb", "perpendicular": "2000 lb"}


def test_a_mapping_gives_what_its_file_does():
    path = SAMPLES / "tension-splice.toml"
    assert calcreport.check(MappingProxyType(tomllib.loads(path.read_text("utf-8")))) == calcreport.check(path)


def test_a_mapping_is_rendered_as_a_record_with_files_from_the_current_folder(monkeypatch):
    monkeypatch.chdir(SAMPLES)
    project = {"date": datetime.date(2026, 12, 21), "firm": "firm.toml"}
    pdf = calcreport.render({"project": project, "calc": [BEARING | {"angle": "40 deg"}]}, cache=False)
    assert verify(pdf).is_intact
    assert {"spec.json", "firm.toml"} <= set(pikepdf.open(io.BytesIO(pdf)).attachments)


@pytest.mark.parametrize(("angle", "told"), [({40}, "it holds a set"), (float("nan"), "JSON"), (None, "angle")])
def test_a_faulty_mapping_is_a_spec_error(angle, told):
    with pytest.raises(calcreport.SpecError, match=told):
        calcreport.check({"calc": [BEARING | {"angle": angle}]})


def test_a_render_asks_for_each_file_once(monkeypatch):
    asked, read = [], source.SpecSource.read
    monkeypatch.setattr(
        source.SpecSource, "read", lambda self, name, *rest: asked.append(name) or read(self, name, *rest)
    )
    calcreport.render(SAMPLES / "package.toml", brief=True, cache=False)
    assert {"firm.toml", "sample-logo.svg", "sample-seal.svg"} <= set(asked)
    assert len(asked) == len(set(asked))
