"""What page 1 says of a column: its premises, its drawing, what the drawings must show, and what is not checked."""

from collections.abc import Sequence

from calcreport.engine.calculation import Topic
from calcreport.engine.lengths import span_text
from calcreport.engine.prose import listed
from calcreport.engine.reactions import Reaction
from calcreport.engine.sources import Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.figures import post as figures
from calcreport.methods.column.cases import ColumnCase
from calcreport.methods.column.keys import ColumnKeys
from calcreport.methods.column.plate import Plate
from calcreport.methods.column.post import Post
from calcreport.methods.column.stresses import Findings
from calcreport.methods.common.lumber.framing import state_member
from calcreport.standards.nds.bearing import MAX_WITHOUT_METAL_PLATE, METAL_PLATE
from calcreport.standards.nds.editions import NDS
from calcreport.units import FORCE, LINE_LOAD, MOMENT, PLF, POUND_FOOT

_FASTENING = {"nailed": NDS.at("15.3.3"), "bolted": NDS.at("15.3.4")}
_FASTENING_CLAUSE = Rule("R140", "The clause for fastening the plies of a built-up column was not verified.")
_MIN_DESIGN_COEFFICIENT = 0.65


def state_the_column(work: Worksheet, post: Post) -> None:
    """State the member and how it is held."""
    state_member(work, post.keys, post.member, post.noun)
    height = span_text(post.height.magnitude, work.system)
    ends = f"with a buckling length coefficient of {post.K_e.text}" if post.K_e else "pinned and held at both ends"
    work.premise("Supports", f"{height} high, {ends}.")
    work.specify(post.noun, f"Height {height} max")
    if post.unbraced is None:
        work.premise("Supports", "Braced continuously across its breadth.")
    elif post.has_braces:
        spacing = span_text(post.unbraced.magnitude, work.system)
        work.premise("Supports", f"Braced across its breadth every {spacing}.")
        work.specify(post.noun, f"Bracing across its breadth, and against twist, at {spacing} max")
    else:
        work.premise("Supports", f"Unbraced between {'its ends' if post.K_e else 'them'}.")
    if post.K_e and post.keys.pinned_base:
        work.premise("Supports", "Its base is pinned.")
    if post.K_e:
        work.note(Topic.ASSUMPTION, "The end connections give the fixity that the buckling length coefficient implies.")
    if post.K_e and post.K_e.magnitude < _MIN_DESIGN_COEFFICIENT:
        key = post.keys.dotted(ColumnKeys.K_e)
        finding = f"A buckling length coefficient of {post.K_e.text} is below the 0.65 used in design for fixed ends."
        work.condition(finding, key, id="ideal_fixity", advice=f"Give {key} as 0.65 or more.")


def finish(
    work: Worksheet,
    post: Post,
    plate: Plate | None,
    cases: Sequence[ColumnCase],
    findings: Sequence[Findings],
    reaction: Reaction | None,
) -> None:
    """Add what depends on the load cases: the drawing, the requirements, and the limits of the calc."""
    place = f"{work.length(post.e.magnitude)} off center, at the top" if post.e else "concentric"
    if not cases or any(case.P for case in cases):
        work.premise("Loads", f"Axial load is {place}. Self weight is not added.")
    if post.e:
        work.specify(post.noun, f"Load within {work.callout(post.e)} of its center")
    if plate:
        work.premise("Supports", f"It stands on {plate.callout}.")
        clear = f", running {work.callout(3, 'min')} past the {post.noun.lower()} each way" * plate.has_area_factor
        work.specify("Plate", f"{plate.callout}{clear}")
    if post.unbraced is None:
        # Bending may compress either edge.
        edges = "both edges" if post.e or any(case.is_bent for case in cases) else "it"
        work.specify(post.noun, f"Sheathing or wallboard fastened to {edges} for its full height")
    _specify_plies(work, post, cases)
    _specify_ends(work, post, cases, findings, reaction)
    _state_limits(work, post, plate, cases)
    work.figure = _figure(work, post, plate, cases)


def _specify_plies(work: Worksheet, post: Post, cases: Sequence[ColumnCase]) -> None:
    if not post.member.n:
        return
    work.specify(post.noun, "Full-length plies, each bearing at both ends")
    is_compressed = not cases or any(case.is_compression for case in cases)
    if is_compressed and post.joining in _FASTENING:
        source = _FASTENING[post.joining].inferred(_FASTENING_CLAUSE)
        work.specify(post.noun, f"Plies {post.joining} together as a built-up column", source)
    elif post.unbraced is None:
        work.specify(post.noun, "Plies fastened to one another, or each to the sheathing")


def _specify_ends(
    work: Worksheet, post: Post, cases: Sequence[ColumnCase], findings: Sequence[Findings], reaction: Reaction | None
) -> None:
    level = "factored" if post.keys.is_lrfd else "ASD"
    tension = max((-case.P.magnitude for case in cases if case.P and case.is_tension), default=0)
    shear = max((found.V.magnitude for found in findings if found.V), default=0)
    forces = [
        f"{work.rounded(force, FORCE)} {way}" for force, way in ((tension, "in tension"), (shear, "sideways")) if force
    ]
    if forces:
        work.specify("Ends", f"Connections at the top and the base for {listed(forces)} ({level})")
    if any(found.end_bearing_ratio > MAX_WITHOUT_METAL_PLATE for found in findings):
        work.specify("Ends", "A metal bearing plate at each end", METAL_PLATE)
    if not (reaction and reaction.uplift):
        return
    force, key = work.rounded(reaction.uplift, FORCE), post.keys.dotted(ColumnKeys.hold_down)
    if holder := post.keys.hold_down:
        work.specify("Ends", f"Hold down for {force} of uplift (ASD), by {holder}")
    elif any(load.is_reaction for load in post.keys.load):
        # Taking a reaction settles the condition on its uplift in the calc above, so the column passes it on.
        advice = f"Take this reaction in another calc, or say in {key} what holds it."
        work.condition(
            f"The base has {force} of net uplift, and needs a hold-down.", key, id=reaction.uplift_id, advice=advice
        )


def _state_limits(work: Worksheet, post: Post, plate: Plate | None, cases: Sequence[ColumnCase]) -> None:
    has_side_load, has_moment = any(case.w for case in cases), any(case.M for case in cases)
    unchecked = [
        "bearing on the member above" if plate else "bearing on the members above and below",
        "the end connections",
        *["the shear that goes with the moment"] * has_moment,
        *["deflection"] * bool(has_side_load or has_moment or post.e),
        "holes and notches",
        "bending across the breadth",
    ]
    work.note(Topic.NOT_CHECKED, f"{listed(unchecked).capitalize()}.")
    if has_moment:
        work.premise("Loads", "The moment is in the plane of the depth.")
    if has_side_load:
        work.note(Topic.ASSUMPTION, "The side load acts over the full height, in the plane of the depth.")
    if post.member.is_composite:
        work.note(Topic.ASSUMPTION, "The product's values entered hold about both axes, and at this length.")


def _figure(work: Worksheet, post: Post, plate: Plate | None, cases: Sequence[ColumnCase]) -> figures.Post:
    forces, member = [case.P.magnitude for case in cases if case.P], post.member
    push, pull = max([0, *forces]), -min([0, *forces])
    side = max((abs(case.w.magnitude) for case in cases if case.w), default=0)
    moment = max((abs(case.M.magnitude) for case in cases if case.M), default=0)
    K_e = post.K_e.magnitude if post.K_e else 1
    return figures.Post(
        member.b_ply.magnitude,
        member.d.magnitude,
        member.plies,
        post.height.magnitude,
        post.unbraced.magnitude if post.unbraced else None,
        compression=work.rounded(push, FORCE) if push else "",
        tension=work.rounded(pull, FORCE) if pull else "",
        side_load=work.words(float(f"{side / PLF.size:.4g}") * PLF.size, LINE_LOAD, PLF) if side else "",
        moment=work.words(round(moment / POUND_FOOT.size) * POUND_FOOT.size, MOMENT, POUND_FOOT) if moment else "",
        eccentricity=post.e.magnitude if post.e else 0,
        ends=f"Ke = {K_e:g}" if post.K_e else "",
        plate=(plate.width, plate.thickness) if plate else None,
    )
