"""A beam's calculation, in the order of its sheet."""

from collections.abc import Sequence
from dataclasses import replace

from calcreport.engine.calculation import Sketch
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.beam import description, figures, summary
from calcreport.methods.beam.checks import bearing, bending, deflection, shear
from calcreport.methods.beam.design import BeamDesign, PrintedCases, Rated, governing
from calcreport.methods.beam.framing import Framing, read_framing
from calcreport.methods.beam.keys import BeamKeys, NotchKeys
from calcreport.methods.beam.loading.analysis import Analyzer
from calcreport.methods.beam.loading.cases import Loading
from calcreport.methods.beam.loading.entries import read_entries
from calcreport.methods.beam.rating import Rating, rate
from calcreport.methods.beam.reactions import give_reactions
from calcreport.methods.beam.unloaded import give_capacities
from calcreport.methods.common.loading.design_basis import follow_asce, follow_nds
from calcreport.methods.common.lumber.framing import read_member
from calcreport.methods.common.lumber.member_keys import MemberServiceKeys
from calcreport.standards.ibc import deflection as ibc
from calcreport.standards.nds.bending import Bending
from calcreport.standards.nds.lumber.member import WoodMember
from calcreport.units import at_least, at_most

_NEAR_THE_LIMIT = 0.9
_FEW_CASES = 5


def check_beam(year: int, calc: BeamKeys, work: Worksheet) -> None:
    """Check a beam. On a draft it gives the same checks, results and reactions, without the statics or the drawings."""
    follow_nds(work, calc, year)
    work.follow(ibc.BY_YEAR[year])
    calc.refuse_two_widths()
    calc.show(BeamKeys.use)
    member = read_member(work, calc)
    _refuse_severing_notch(calc, member)
    work.heading("Member and loads")
    framing = read_framing(work, calc)
    description.describe_member(work, calc, member, framing)
    if not calc.load:
        give_capacities(work, calc, member, framing)
        work.figure = figures.elevation(calc, member, framing)
        return
    with work.printing_if_used():
        member.section_modulus(work)
        member.inertia(work)
    design = _load(year, calc, work, member, framing)
    loading, loads = design.loading, design.loading.typed
    description.describe_loads(work, calc, loading, framing)
    rating = rate(design)
    if not (rating.bends or rating.bearings):
        keys = [load.entry.path for load in loads if load.entry.path]
        work.incomplete(
            "Bending",
            "No load bends the member or bears on it.",
            STATICS,
            id="bending",
            keys=keys or ["load"],
            advice="Give a load that is not zero.",
        )
        work.figure = figures.elevation(calc, member, framing, loads)
        return
    description.describe_limits(work, calc, bool(rating.live), bool(rating.total))
    summary.show_cases(work, design, rating)
    reactions = give_reactions(work, design)
    if not work.is_draft:
        work.show(Sketch(figures.envelopes(work, design)))
    strengths = _check_governing_cases(work, design, rating)
    deflection.flag_combined_cases(work, design, rating.total)
    if calc.usual.is_outdoors and not calc.service.gives(MemberServiceKeys.moisture) and at_most(rating.severity, 1):
        _try_wet(year, work, design)
    summary.publish_results(work, design, rating, strengths)
    work.durations += [
        (case.entry.path if case.entry else "", design.time(case).magnitude) for case in loading.strength
    ]
    work.keep_notes(design.draft)
    if not work.is_draft:
        work.figure = figures.elevation(calc, member, framing, loads, reactions)


def _load(year: int, calc: BeamKeys, work: Worksheet, member: WoodMember, framing: Framing) -> BeamDesign:
    edition = follow_asce(work, calc, year)
    loads = read_entries(work, calc, framing, member.self_weight(work) if calc.self_weight else None)
    with work.printing_if_used():
        loading = Loading(work, calc, loads, edition)
    analyzer = Analyzer(framing, loading.shapes, deflection.shear_flexibility(member))
    return BeamDesign(calc, member, loading, analyzer, work.draft())


def _try_wet(year: int, work: Worksheet, dry: BeamDesign) -> None:
    """Raise a condition if an outdoor member, whose moisture is not given, holds only while it is dry."""
    calc, lumber = dry.calc, dry.member.lumber
    if dry.member.is_composite:
        finding = "composite lumber is for dry service only"
    else:
        trial = Worksheet(work.system).draft()  # not of this sheet, whose dry values it would reuse
        follow_nds(trial, calc, year)
        member = replace(dry.member, lumber=replace(lumber, service=lumber.service._replace(is_wet=True)))
        if at_most(rate(_load(year, calc, trial, member, dry.framing)).severity, 1):
            work.premise("Member", "It would also pass wet.")
            return
        finding = "it would fail wet"
    key = calc.service.dotted(MemberServiceKeys.moisture)
    advice = f'Set {key} to "wet", or to "dry" if it is sheltered.'
    work.condition(f"A deck is usually wet. This member is taken as dry, and {finding}.", key, id="wet", advice=advice)


def _check_governing_cases(work: Worksheet, design: BeamDesign, rating: Rating) -> dict[bool, Bending]:
    """Write each check for its governing case, and return F′b by whether the moment is negative."""
    by_sign = {sign: [bend for bend in rating.bends if bend.is_negative == sign] for sign in (False, True)}
    bends = {sign: governing(each) for sign, each in by_sign.items() if each}
    movements = {is_live: governing(each) for is_live, each in ((True, rating.live), (False, rating.total)) if each}
    in_shear = governing(rating.shears)
    at_notch = governing(rating.notches) if rating.notches else None
    in_bearing = governing(rating.bearings) if rating.bearings else None
    rated = [each for each in (*bends.values(), in_shear, at_notch, in_bearing, *movements.values()) if each]
    failing: list[Rated] = [worst for sign, worst in bends.items() if not all(each.passes for each in by_sign[sign])]
    if at_notch:
        shear.check_notch(trial := work.draft(), design, PrintedCases(trial, design), at_notch)
        failing += [at_notch] * bool(trial.broken_limits)
    written = _in_full(design, rated, failing)

    printed, drafted = PrintedCases(work, design), PrintedCases(draft := work.draft(), design)
    for each in written:
        forces = printed.forces(each.analysis, each.pattern, in_shear.relief if each is in_shear else None)
        forces.derives_moments |= each is governing(written) or len(design.framing.beam.spans) == 1
    summary.show_support_moments(work, printed, design.framing.beam)

    def sheet_for(worst: Rated) -> tuple[Worksheet, BeamDesign, PrintedCases]:
        return (work, design, printed) if any(worst is each for each in written) else (draft, design, drafted)

    strengths = {sign: bending.check(*sheet_for(worst), by_sign[sign]) for sign, worst in bends.items()}
    shear.check(*sheet_for(in_shear), in_shear)
    if at_notch:
        shear.check_notch(*sheet_for(at_notch), at_notch)
    if in_bearing:
        bearing.check(*sheet_for(in_bearing), in_bearing)
    for is_live, movement in movements.items():
        deflection.check(*sheet_for(movement), movement, is_live)
    work.keep_checks(draft.checks)
    work.keep_notes(draft)
    work.keep_rules(draft)
    return strengths


def _in_full(design: BeamDesign, rated: Sequence[Rated], failing: Sequence[Rated]) -> list[Rated]:
    """Return the checks whose steps are printed. The others pass, and are rows in the table of checks.

    The lesser sign of moment is a row, and so is the lesser deflection unless its closed form is short. So that one
    span fits two pages, long statics leave room only for bending and for what governs or is near its limit, and the
    longest leave none for bending.
    """
    framing, terms = design.framing, len(design.loading.shapes.by_name)
    is_one_span = len(framing.beam.spans) == 1
    is_longest = is_one_span and (terms > 2 or bool(framing.slope and not framing.is_simple))
    is_plain = framing.is_simple and not design.calc.notch.depth and len(design.analyses) <= _FEW_CASES
    is_long = is_longest or (is_one_span and not is_plain)
    worst = governing(rated)

    def is_row(check: Rated) -> bool:
        if check is worst or not at_most(check.ratio, 1) or any(check is each for each in failing):
            return False
        is_bending = isinstance(check, bending.Bend)
        is_paired = is_bending or (isinstance(check, deflection.Deflection) and not design.is_uniform_simple_span)
        if is_paired and check is not governing([each for each in rated if type(each) is type(check)]):
            return True
        return (is_longest if is_bending else is_long) and check.ratio < _NEAR_THE_LIMIT

    return [check for check in rated if not is_row(check)]


def _refuse_severing_notch(calc: BeamKeys, member: WoodMember) -> None:
    if (notch := calc.notch.depth) and at_least(notch.magnitude, member.d.magnitude):
        finding = f'"{calc.notch.typed(NotchKeys.depth)}" cuts through the member.'
        raise calc.notch.refusal(NotchKeys.depth, finding, "Give the depth that is cut away.", id="out_of_range")
