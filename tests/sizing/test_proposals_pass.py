"""Every layout that `design` proposes, pasted into its spec, passes `check` and lies on the members."""

import math
import tomllib
from fractions import Fraction

import pytest

from calcreport.pipeline import calculate_spec
from calcreport.sizing import design
from calcreport.spec.source import SpecSource
from tests.support.references.sized_joints import METHODS, as_toml, checked, pasted, random_joint, sized
from tests.support.specs import SAMPLE_FILES, SAMPLES, plain_tables, report_of

pytestmark = pytest.mark.filterwarnings("ignore::calcreport.errors.SpecWarning")


def inches(typed):
    *parts, unit = typed.split()
    return float(sum(map(Fraction, parts))) / (25.4 if unit == "mm" else 1)


def assert_on_the_members(calc, is_own_size):
    layout, diameter = calc["layout"], inches(calc["fastener"]["diameter"])
    spans = []
    for count, key in ((layout["per_row"], "spacing"), (layout["rows"], "row_spacing")):
        assert count == 1 or inches(layout[key]) >= 3 * diameter - 1e-6
        spans.append(0 if count == 1 else (count - 1) * inches(layout[key]))
    for member in (calc["main"], calc["side"]):
        angle = math.radians(float(member.get("angle", "0").split()[0]))
        spare = inches(member["width"]) - spans[0] * math.sin(angle) - spans[1] * math.cos(angle)
        edge = inches(member["edge_distance"]) if "edge_distance" in member else spare / 2
        assert min(edge, spare - edge) >= (1.25 if "material" in member else 1.5) * diameter - 1e-6
    if calc["type"] == "lag-screw" and not is_own_size:
        thickness = inches(calc["main"]["thickness"]) + inches(calc["side"]["thickness"])
        assert inches(calc["fastener"]["length"]) <= thickness + 1e-6


@pytest.mark.parametrize("units", ["us", "si"])
@pytest.mark.parametrize(("calc_type", "method"), METHODS)
def test_on_random_joints(calc_type, method, units):
    proposed = 0
    for seed in range(4, 9):
        calc = random_joint(seed, calc_type, method, units)
        spec, own, others = as_toml(calc, units), calc.get("fastener", {}), []
        proposals = sized(spec)["proposals"]
        for proposal in proposals:
            after = pasted(spec, proposal["lines"])
            calculation = checked(after)
            assert (calculation.status, calculation.utilization) == ("pass", proposal["utilization"]), after
            changed = tomllib.loads(after)["calc"][0]
            is_own_size = all(changed["fastener"].get(key) == own.get(key) for key in ("diameter", "length"))
            assert_on_the_members(changed, is_own_size)
            others += [proposal] * (not is_own_size)
        sizes = [proposal["diameter"]["value"] for proposal in others]
        counts = [proposal["count"] for proposal in others]
        assert (sizes, counts) == (sorted(set(sizes), reverse=True), sorted(set(counts)))
        proposed += len(proposals)
    assert proposed


def with_changes(calc, changes):
    after = {name: dict(value) if isinstance(value, dict) else value for name, value in calc.items()}
    for key, value in changes.items():
        name, _, inner = key.rpartition(".")
        (after.setdefault(name, {}) if name else after)[inner] = "" if value is None else value
    return after


def givers_of(calc, earlier):
    """The earlier calcs that one takes a value or a reaction from, directly or not."""
    found = []
    for other in reversed(earlier):
        if any(link in str([calc, *found]) for link in (f"from {other['id']}", f"'reaction': '{other['id']}'")):
            found.insert(0, other)
    return found


def has_fasteners(path):
    return any(f'type = "{name}"' in path.read_text("utf-8") for name in ("bolt", "lag-screw"))


@pytest.mark.parametrize("path", sorted(filter(has_fasteners, SAMPLES.glob("*.toml"))), ids=lambda path: path.stem)
def test_on_the_samples(path):
    source = SpecSource.from_path(path)
    tables, units = plain_tables(source), calculate_spec(source).project.units
    above = []  # each calc with its first proposal, which is what the calcs below it are sized for
    for calc, sizing in zip(tables["calc"], design(source).sizings, strict=True):
        assert sizing.status in ("found", "skipped"), sizing.messages
        options = [with_changes(calc, proposal.changes) for proposal in sizing.proposals]
        for after in options:
            report = report_of(*givers_of(after, above), after, files=SAMPLE_FILES, units=units, firm="firm.toml")
            assert report.calculations[-1].status == "pass"
        above.append(options[0] if options else calc)
