"""A beam's calculation, in the order of its sheet."""

from calcreport.engine.calculation import Sketch
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.beam import description, figures, summary
from calcreport.methods.beam.checks import bearing, bending, deflection, shear
from calcreport.methods.beam.design import BeamDesign, PrintedCases, Rated, governing
from calcreport.methods.beam.framing import read_framing
from calcreport.methods.beam.keys import BeamKeys, NotchKeys
from calcreport.methods.beam.loading.analysis import Analyzer
from calcreport.methods.beam.loading.cases import Loading
from calcreport.methods.beam.loading.entries import read_entries
from calcreport.methods.beam.rating import Rating, rate
from calcreport.methods.beam.reactions import give_reactions
from calcreport.methods.beam.unloaded import give_capacities
from calcreport.methods.common.loading.design_basis import follow_asce, follow_nds
from calcreport.methods.common.lumber.framing import read_member
from calcreport.standards.ibc import deflection as ibc
from calcreport.standards.nds.bending import Bending
from calcreport.standards.nds.lumber.member import WoodMember
from calcreport.units import at_least, at_most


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
    edition = follow_asce(work, calc, year)
    loads = read_entries(work, calc, framing, member.self_weight(work) if calc.self_weight else None)
    with work.printing_if_used():
        loading = Loading(work, calc, loads, edition)
    description.describe_loads(work, calc, loading, framing)
    analyzer = Analyzer(framing, loading.shapes, deflection.shear_flexibility(member))
    design = BeamDesign(calc, member, loading, analyzer, work.draft())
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
    summary.publish_results(work, design, rating, strengths)
    work.durations += [
        (case.entry.path if case.entry else "", design.time(case).magnitude) for case in loading.strength
    ]
    work.keep_notes(design.draft)
    if not work.is_draft:
        work.figure = figures.elevation(calc, member, framing, loads, reactions)


def _check_governing_cases(work: Worksheet, design: BeamDesign, rating: Rating) -> dict[bool, Bending]:
    """Write each check for its governing case, and return F′b by whether the moment is negative.

    Of the two signs of moment, and of the two deflections, the lesser is only a row in the table of checks, unless it
    fails or its closed form is short.
    """
    by_sign = {sign: [bend for bend in rating.bends if bend.is_negative == sign] for sign in (False, True)}
    bends = {sign: governing(each) for sign, each in by_sign.items() if each}
    movements = {is_live: governing(each) for is_live, each in ((True, rating.live), (False, rating.total)) if each}
    in_shear = governing(rating.shears)
    at_notch = governing(rating.notches) if rating.notches else None
    in_bearing = governing(rating.bearings) if rating.bearings else None
    rows: list[Rated] = []
    if len(bends) > 1:
        lesser = bends[not governing(list(bends.values())).is_negative]
        rows += [lesser] * all(bend.passes for bend in by_sign[lesser.is_negative])
    if len(movements) > 1 and not design.is_uniform_simple_span:
        greater = governing(list(movements.values()))
        rows += [each for each in movements.values() if each is not greater and at_most(each.ratio, 1)]

    printed, drafted = PrintedCases(work, design), PrintedCases(draft := work.draft(), design)
    rated = (*bends.values(), in_shear, at_notch, in_bearing, *movements.values())
    written = [each for each in rated if each and not any(each is row for row in rows)]
    for each in written:
        forces = printed.forces(each.analysis, each.pattern, in_shear.relief if each is in_shear else None)
        forces.derives_moments |= each is governing(written) or len(design.framing.beam.spans) == 1
    summary.show_support_moments(work, printed, design.framing.beam)

    def sheet_for(worst: Rated) -> tuple[Worksheet, BeamDesign, PrintedCases]:
        return (draft, design, drafted) if any(worst is row for row in rows) else (work, design, printed)

    strengths = {sign: bending.check(*sheet_for(worst), by_sign[sign]) for sign, worst in bends.items()}
    shear.check(work, design, printed, in_shear)
    if at_notch:
        shear.check_notch(work, design, printed, at_notch)
    if in_bearing:
        bearing.check(work, design, printed, in_bearing)
    for is_live, movement in movements.items():
        deflection.check(*sheet_for(movement), movement, is_live)
    work.keep_checks(draft.checks)
    work.keep_notes(draft)
    return strengths


def _refuse_severing_notch(calc: BeamKeys, member: WoodMember) -> None:
    if (notch := calc.notch.depth) and at_least(notch.magnitude, member.d.magnitude):
        finding = f'"{calc.notch.typed(NotchKeys.depth)}" cuts through the member.'
        raise calc.notch.refusal(NotchKeys.depth, finding, "Give the depth that is cut away.", id="out_of_range")
