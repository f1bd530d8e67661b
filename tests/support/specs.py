"""Building and working specs."""

import copy
import json
from pathlib import Path

from click.testing import CliRunner

from calcreport.cli import main
from calcreport.pipeline import calculate_spec, read
from calcreport.spec.source import SpecSource

ROOT = Path(__file__).resolve().parents[2]
SAMPLES = ROOT / "samples"
SAMPLE_FILES = {path.relative_to(SAMPLES).as_posix(): path.read_bytes() for path in SAMPLES.rglob("*.*")}


def report_of(*calcs, files=None, **project):
    spec = {"project": project, "calc": [{"id": f"C{number}", **calc} for number, calc in enumerate(calcs, 1)]}
    return calculate_spec(SpecSource.from_memory("spec.json", json.dumps(spec).encode(), files))


def worked(calc, **project):
    return report_of(calc, **project).calculations[0]


def load_spec(source):
    return read(source).spec()


def plain_tables(source):
    """Those of a sound spec, with `like` and the defaults written out."""
    reading = read(source)
    reading.spec()
    return reading.tables()


def changed(calc, **changes):
    """A copy with keys set, or removed by None; `main__angle` is main.angle."""
    calc = copy.deepcopy(calc)
    for path, value in changes.items():
        *tables, key = path.split("__")
        table = calc
        for name in tables:
            table = table.setdefault(name, {})
        if value is None:
            table.pop(key, None)
        else:
            table[key] = copy.deepcopy(value)
    return calc


def result(calculation, name):
    return calculation.results[name].number


def step(calculation, symbol):
    (found,) = [step for step in calculation.steps if step.value.symbol == symbol]
    return found


def notes(calculation, topic):
    return " ".join(note.text for note in calculation.notes_on(topic))


def run(*arguments, **options):
    return CliRunner().invoke(main, [str(argument) for argument in arguments], catch_exceptions=False, **options)


def conditions(calculation):
    return " ".join(condition.text for condition in calculation.conditions)
