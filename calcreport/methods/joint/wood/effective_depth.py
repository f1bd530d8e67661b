"""The depth of a member that carries a load across its grain, and whether that load hangs from its loaded half."""

from calcreport.engine.calculation import Value
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.layout.distance_rules import AdvisedRules
from calcreport.methods.joint.layout.loaded_layout import LoadedLayout
from calcreport.methods.joint.members.member import Member
from calcreport.standards.nds import shear
from calcreport.units import LENGTH, at_least


def missing_for_depth(layout: LoadedLayout, wood: Member) -> list[str]:
    """Return the keys that the effective depth lacks. Nails with no pattern need only the member's width."""
    placing = layout.placing
    missing = [f"{wood.table}.width"] * (not wood.d)
    return missing + _missing_pattern(layout, wood) * placing.joint.fastener.has_binding_distances


def _missing_pattern(layout: LoadedLayout, wood: Member) -> list[str]:
    placing = layout.placing
    return placing.unknown_spacings(wood) + [f"{wood.table}.edge_distance"] * (wood.table not in placing.edges)


def effective_depth(work: Worksheet, layout: LoadedLayout, wood: Member) -> Value:
    """Calculate the depth from the loaded edge to the farthest fastener. Of two loaded edges, the nearer counts."""
    placing, bearing = layout.placing, layout.bearing(wood)
    name = f"d_e{wood.letter}{layout.suffix}", layout.qualified(f"Effective depth, {wood.table}")
    if _missing_pattern(layout, wood):
        return work.once(
            (wood.keys, "spread over the depth"), lambda: _spread_over_the_depth(work, layout, wood, *name)
        )
    other = placing.other_edge(work, wood) if bearing.other_edge else None
    edges = [placing.edges[wood.table] if bearing.edge else None, other]
    e, w = min(filter(None, edges), key=lambda edge: edge.magnitude), placing.spread(work, wood)
    if w and not at_least(least := _least_spread(layout, wood), w.magnitude):
        w = work.cell(f"{w.symbol}_min", least, LENGTH, GEOMETRY, w.keys)
    with work.printing_if_used(bool(layout.earlier)):
        return work.solve(shear.EFFECTIVE_DEPTH.named(*name), e=e, w=w)


def _least_spread(layout: LoadedLayout, wood: Member) -> float:
    """Return the spread across the grain for the lean that gives less, since the keys do not tell which it is."""
    pattern, across = layout.placing.pattern, layout.placing.outline(wood).to_edge
    return min(pattern.extent(across), pattern.extent(across.mirrored))


def _spread_over_the_depth(work: Worksheet, layout: LoadedLayout, wood: Member, symbol: str, label: str) -> Value:
    joint = layout.placing.joint
    rule = AdvisedRules(joint, None, layout.sense).edge(wood, layout.placing, is_loaded=False)
    edge, nouns = work.callout(rule.minimum.size), f"{joint.fastener.SHORT_NOUN}s"
    work.specify(wood.name, f"Spread the {nouns} over the depth, to {edge} from its edges.")
    e = work.cell(f"e_{wood.letter}_min", rule.minimum.size, LENGTH, rule.source, _missing_pattern(layout, wood))
    reason = f"With no pattern given, the {nouns} are assumed to be spread over the depth."
    return work.solve(shear.DEPTH_LESS_EDGE.named(symbol, label), reason, d=wood.d, e=e)


def check_hung_load(work: Worksheet, layout: LoadedLayout, wood: Member) -> None:
    """State a condition if a load in this sense bears toward an edge that all the fasteners are near."""
    joint, outline = layout.placing.joint, layout.placing.outline(wood)
    is_hung = False
    if wood.d and not _missing_pattern(layout, wood):
        # A moment gives every case one sense, so each case's own force tells which edge it hangs from.
        cases = [case for case in joint.cases.stated if joint.sense_of(case) == layout.sense]
        cases = cases or [case for case in joint.cases.presumed if joint.sense_of(case) == layout.sense]
        forces = [force for case in cases for force in joint.forces(case, wood)]
        bearing, spread = joint.axes(wood).bearing(forces), _least_spread(layout, wood)
        edges = [outline.edge] * bearing.edge + [outline.other_edge] * bearing.other_edge
        is_hung = any(shear.is_hung((edge or 0) + spread, wood.d.magnitude) for edge in edges)
    # The exclusion also lets an edge distance that is left to the program be smaller, so it is then in use.
    is_open = wood.leaves_open(MemberKeys.edge_distance) and joint.exclusion(Exclusions.hung_load, wood)
    if is_hung or is_open:
        work.once((wood.keys, "hung load"), lambda: _state_hung_load(work, layout, wood))


def _state_hung_load(work: Worksheet, layout: LoadedLayout, wood: Member) -> None:
    if not layout.placing.joint.excludes(work, Exclusions.hung_load, f"Hung load, {wood.name}", shear.HUNG_LOAD, wood):
        keys = f"{wood.table}.edge_distance", f"{wood.table}.exclude.hung_load"
        finding = f"The load hangs from the loaded half of the {wood.name}'s depth, and splitting is not checked."
        advice = f"Move the fasteners with {keys[0]}, or give a reason in {keys[1]}."
        work.condition(finding, *keys, id=f"hung_load.{wood.table}", advice=advice)
