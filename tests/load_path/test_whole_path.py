"""A deck from its joists to its footing. The expected forces are calculated by hand, by statics."""

import json
import re

import pytest
from pytest import approx

from calcreport.engine.calculation import Topic
from calcreport.engine.reactions import Reaction, ReactionPart
from calcreport.errors import SpecError
from calcreport.pipeline import calculate_spec
from calcreport.printing.composition import compose
from calcreport.record.diff import compare, since
from calcreport.record.diff.revision import revision_of
from calcreport.sheet.html import standalone_html
from calcreport.sheet.load_path import LoadPath
from calcreport.sheet.options import RenderOptions
from calcreport.sizing import design
from calcreport.spec.source import SpecSource
from tests.load_path.test_taking_reactions import BOLT, FOOTING, HANGER, POST, ids
from tests.support.reactions import report_below
from tests.support.specs import changed, notes, report_of, result, run

pytestmark = pytest.mark.filterwarnings("error::calcreport.errors.SpecWarning")

MEMBER = {"type": "beam", "method": "nds-2024", "self_weight": False, "bearing_length": "3.5 in"}
# 8 plf dead and 60 plf live on each joist.
JOISTS = MEMBER | {
    "id": "J1",
    "use": "floor-joist",
    "member": {"size": "2x10 DF #2"},
    "spans": ["9 ft"],
    "overhang_right": "4.5 ft",
    "spacing": "16 in",
    "load": [{"kind": "D", "uniform": "6 psf"}, {"kind": "L", "uniform": "45 psf"}],
}
BEAM = MEMBER | {"id": "B1", "member": {"size": "6x12 DF #1"}, "spans": ["8 ft"]}
AT_THE_HOUSE, AT_THE_BEAM = ({"load": [{"reaction": "J1", "support": number}]} for number in (1, 2))
BELOW = [POST | {"load": [{"reaction": "B1", "support": 1}]}, FOOTING | {"load": [{"reaction": "P1"}]}]
DECK = [JOISTS, HANGER | {"id": "H1"} | AT_THE_HOUSE, BEAM | AT_THE_BEAM, *BELOW]


def by_id(*calcs):
    return {done.identity.id: done for done in report_of(*calcs).calculations}


def parts(done, support=1):
    return [(part.kind, approx(part.force)) for part in done.reactions[support - 1].parts]


def source(files=None, **spec):
    return SpecSource.from_memory("spec.json", json.dumps(spec).encode(), files)


def test_the_loads_reach_the_footing_whatever_the_order_of_the_calcs():
    # R2 = w (9 + 4.5)^2 / (2 x 9) = 10.125 w, at 16 in o.c., on half of an 8 ft beam.
    dead, live = (10.125 * w * 12 / 16 * 4 for w in (8, 60))
    for calcs in (DECK, DECK[::-1]):
        done = by_id(*calcs)
        assert parts(done["P1"]) == [("D", dead), ("L", live)]
        assert result(done["F1"], "factored_load") == approx(1.2 * dead + 1.6 * live)
        assert {each.verdict for each in done.values()} == {"pass"}


def test_patterned_uplift_passes_through_a_beam_and_a_post():
    # R1 = 3.375 w for dead load; 4.5 w with live load on the span, and -1.125 w with it on the overhang.
    done = by_id(JOISTS, BEAM | AT_THE_HOUSE, *BELOW)
    assert parts(done["J1"]) == [("D", 27), ("L", 270), ("L", -67.5)]
    assert parts(done["B1"]) == parts(done["P1"]) == [("D", 81), ("L", 810), ("L", -202.5)]
    assert done["P1"].reactions[0].uplift == approx(202.5 - 81)
    assert (ids(done["J1"]), ids(done["B1"])) == ([], ["uplift.2"])


def test_the_drawings_ask_for_a_hold_down_where_a_beam_only_carries_the_joists():
    joists = by_id(JOISTS, BEAM | AT_THE_HOUSE)["J1"]
    assert joists.verdict == "pass"
    assert re.search(r"40\.50? lb", notes(joists, Topic.REQUIREMENT))
    assert "no calc checks" in joists.situation


def test_a_hanger_takes_one_joists_force_in_both_directions():
    demands = {check.id: check.demand.magnitude for check in by_id(*DECK)["H1"].checks}
    assert demands == {"rated_vertical": approx(297), "rated_uplift": approx(40.5)}


def test_a_line_load_may_cover_part_of_a_beam_and_a_force_may_stand_on_it():
    partial = {"reaction": "J1", "support": 2, "from": "4 ft"}
    assert parts(by_id(JOISTS, BEAM | {"load": [partial]})["B1"])[0] == ("D", 60.75 * 4 / 4)
    doubled = {"reaction": "J1", "support": 2, "at": "2 ft", "times": 2}
    assert parts(by_id(JOISTS, BEAM | {"load": [doubled]})["B1"])[0] == ("D", 2 * 81 * 0.75)


def test_a_wind_case_keeps_its_name_down_the_path():
    winds = [
        {"kind": "W", "name": name, "uniform": f"{q} psf", "reverses": False} for name, q in (("N", -30), ("S", 15))
    ]
    post = by_id(JOISTS | {"load": [*JOISTS["load"], *winds]}, BEAM | AT_THE_BEAM, *BELOW)["P1"]
    cases = {part.case: part.force for part in post.reactions[0].parts if part.kind == "W"}
    assert cases == {"N": approx(-30 * 10.125 * 4), "S": approx(15 * 10.125 * 4)}


@pytest.mark.parametrize(
    ("load", "key"),
    [({"reaction": "B1", "support": 1}, "load[2].at"), ({"reaction": "B1", "support": 1, "at": "9 ft"}, "load[2].at")],
)
def test_an_error_on_a_beam_names_the_entry_as_it_was_typed(load, key):
    girder = BEAM | {"id": "G1", "load": [{"kind": "D", "uniform": "50 plf"}, load]}
    with pytest.raises(SpecError) as error:
        report_of(JOISTS, BEAM | AT_THE_BEAM, girder)
    assert [problem.key for problem in error.value.problems] == [key]


def test_a_reaction_goes_with_like_and_the_defaults():
    defaults = {"method": "nds-2024", "load": [{"reverses": False, "duration": "snow"}]}
    typed = HANGER | {"id": "H0", "load": [{"kind": "D", "vertical": "90 lb"}, {"kind": "L", "vertical": "90 lb"}]}
    calcs = [JOISTS, typed, {"id": "H1", "like": "H0"} | AT_THE_HOUSE, {"id": "H2", "like": "H1"}]
    *_, first, second = calculate_spec(source(defaults=defaults, calc=calcs)).calculations
    assert (first.verdict, first.utilization) == (second.verdict, second.utilization) == ("pass", approx(0.297))


@pytest.mark.parametrize(
    "header", ["id,load.reaction,load.support,load.times", "ID,Load reaction,Load support,Load times"]
)
def test_a_schedule_has_columns_for_a_reaction(header):
    rows = f"{header}\nH1,J1,1,\nH2,J1,2,0.5\nH2,J1,1,\n".encode()
    spec = source({"hangers.csv": rows}, schedule="hangers.csv", defaults=HANGER, calc=[JOISTS])
    found = {done.identity.id: done.utilization for done in calculate_spec(spec).calculations}
    assert (found["H1"], found["H2"]) == (approx(0.297), approx(0.297 + 0.5 * 0.6885))


def test_design_sizes_a_joint_that_takes_a_reaction_as_it_would_the_typed_loads():
    typed = [{"kind": "D", "lateral": "162 lb"}, {"kind": "L", "lateral": "1215 lb"}]
    linked = [{"reaction": "J1", "support": 2, "times": 2}]
    found = [design(source(calc=[JOISTS, BOLT | {"load": loads}]), ids=[BOLT["id"]]) for loads in (typed, linked)]
    ratios = [[each.calculation.utilization for each in one.sizings[0].proposals] for one in found]
    assert ratios[0]
    assert ratios[1] == approx(ratios[0])


LONGER = [changed(JOISTS, spans=["10 ft"]), *DECK[1:]]


def test_a_change_of_span_flows_to_the_footing():
    changes = {calc.id: calc for calc in compare(*(revision_of(report_of(*each)) for each in (DECK, LONGER))).changed}
    assert list(changes) == ["J1", "H1", "B1", "P1", "F1"]
    # R2 = 14.5^2 / 20 = 10.5125 w
    assert tuple(changes["B1"].inputs[0]) == ("load[1].reaction.D.uniform", "60.75 plf", "63.08 plf")
    assert [tuple(change) for change in changes["F1"].inputs] == [
        ("load[1].reaction.D.axial", "243 lb", "252.3 lb"),
        ("load[1].reaction.L.axial", "1823 lb", "1892 lb"),
    ]


def test_the_revision_bars_mark_the_loads_that_changed_and_the_record_verifies(tmp_path):
    old, new, pdf = tmp_path / "old.json", tmp_path / "new.json", tmp_path / "new.pdf"
    old.write_text(json.dumps({"calc": DECK}))
    new.write_text(json.dumps({"calc": [*LONGER[:1], *DECK[1:2]]}))
    report = report_of(*LONGER)
    footing = standalone_html(report, RenderOptions(since=since(old, report))).partition('id="calc-F1"')[2]
    assert footing.count("given revised") == 2
    assert "No longer among" not in footing
    assert run("render", new, "--since", old, "--changed", "--brief", "-o", pdf).exit_code == 0
    assert run("verify", pdf).exit_code == 0


def test_the_load_path_runs_from_the_top_down():
    path = LoadPath(report_of(*DECK[::-1]).calculations)
    assert [(row.calc.identity.id, len(row.goes_on)) for row in path.rows] == [
        ("J1", 0),
        ("H1", 1),
        ("B1", 1),
        ("P1", 2),
        ("F1", 3),
    ]
    assert path.load(path.rows[2].taken) == "J1 (support 2): D 60.75, L 455.6 plf"
    assert path.remarks == ["No calc takes the reactions of B1 (support 2)."]


def test_a_package_that_takes_no_reaction_has_no_load_path():
    assert 'id="load-path"' not in standalone_html(report_of(POST, FOOTING))
    assert 'id="load-path"' in standalone_html(report_of(*DECK))


def test_the_load_path_of_sixty_calcs_is_one_page_in_a_short_copy_and_every_link_has_a_target():
    supports = [Reaction(number, (ReactionPart("D", 80), ReactionPart("L", 340)), "7-22") for number in range(1, 6)]
    providers = {f"J{number}": supports for number in range(10)}
    hangers = [HANGER | {"load": [{"reaction": name, "support": at}]} for name in providers for at in range(1, 6)]
    report, options = report_below(providers, *hangers), RenderOptions(governing=True)
    drawn = re.search(r'id="load-path".*?id="basis"', html := standalone_html(report, options), re.DOTALL)[0]
    targets = re.findall(r'href="#(calc-\w+)"', drawn)
    assert len(set(targets)) == 60
    assert all(f'id="{target}"' in html for target in targets)
    pdf = compose(report, options, workers=1).pdf
    assert max(len(page.get("/Annots", ())) for page in pdf.pages[:5]) >= 60


def test_a_report_in_si_passes_the_same_forces_in_its_own_units():
    us, si = (report_of(*DECK, units=units).calculations for units in ("us", "si"))
    assert [done.utilization for done in si] == approx([done.utilization for done in us])
    assert not any(re.search(r"D [\d.]+ (lb|plf)", done.situation) for done in si)
