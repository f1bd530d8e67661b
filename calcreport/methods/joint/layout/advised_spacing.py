"""Placing nails and screws under 1/4 in. The NDS asks only for no splitting; its Commentary advises distances."""

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import Inputs, Key, magnitude_of
from calcreport.methods.common.named_joints import LEFT_OPEN
from calcreport.methods.joint.keys.connection import LayoutKeys
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.layout.placing import OBLIQUE_SPREAD, Placing, check_stagger
from calcreport.methods.joint.model.joint import Joint
from calcreport.methods.joint.model.members import Member
from calcreport.spec.tables.fields import AsRequired
from calcreport.standards.nds.editions import NDS
from calcreport.units import LENGTH, at_least, at_most

_ADVICE = NDS.at("Commentary Tables C12.1.5.7, C12.1.6.6")
# In diameters, for a wood side member and then a steel one; each without bored holes, and with them.
_DIAMETERS = {
    "edge": ((2.5, 2.5), (2.5, 2.5)),
    "end in tension": ((15, 10), (10, 5)),
    "end": ((10, 5), (5, 3)),
    "along": ((15, 10), (10, 5)),
    "across": ((10, 5), (5, 2.5)),
    "rows": ((5, 3), (3, 2.5)),
    "staggered rows": ((2.5, 2.5), (2.5, 2.5)),
}


def advise_on_spacing(work: Worksheet, joint: Joint) -> Placing:
    """A shortfall is a warning. But the fasteners must lie in the wood, and apart."""
    placing, layout, advised = Placing(joint), joint.keys.layout, list[str]()
    is_bored, D = bool(getattr(joint.fastener, "bored", False)), joint.D.magnitude

    def place(keys: Inputs, key: Key[Value | AsRequired | None], rule: str, name: str, room: float) -> Value | None:
        least = _DIAMETERS[rule][joint.side.material == "steel"][is_bored] * D
        provided, words = keys.read(key), work.rounded(least, LENGTH)
        if not isinstance(provided, Value):
            advised.append(f"{name.lower()} {words}")
            # A distance that the joint's name leaves open is in no formula, so the drawings' list is enough.
            is_needed = provided and not (provided is LEFT_OPEN and keys is not layout)
            return (
                work.adopt(key.symbol.format(keys.tag), least, LENGTH, name, _ADVICE, "As advised.")
                if is_needed
                else None
            )
        if at_most(provided.magnitude, room):
            work.fail(f"Room for the fasteners: {name.lower()}", f"{in_words(provided)} leaves no wood.", GEOMETRY)
        elif not at_least(provided.magnitude, least):
            work.note(
                Topic.WARNING,
                f"{name}: {in_words(provided)} is under the advised {words}. See that the wood does not split.",
                _ADVICE,
            )
        return provided

    if joint.has_several_in_a_row:
        rule = "along" if any(joint.loads_along(wood) for wood in joint.woods) else "across"
        placing.s = place(layout, LayoutKeys.spacing, rule, "Spacing in a row", D)
    if joint.has_rows:
        placing.s_r = place(
            layout, LayoutKeys.row_spacing, "staggered rows" if joint.stagger else "rows", "Row spacing", D
        )
    check_stagger(placing)
    for wood in joint.woods:
        if not (wood.end_grain or joint.is_waived(Exclusions.end_distance, wood)):
            is_pulled = joint.takes_lateral and (joint.pulls(wood) or (joint.may_reverse and wood.loaded_along))
            if end := place(
                wood.keys,
                MemberKeys.end_distance,
                "end in tension" if is_pulled else "end",
                f"End distance, {wood.label}",
                D / 2,
            ):
                placing.ends[wood.table] = end
        if edge := place(wood.keys, MemberKeys.edge_distance, "edge", f"Edge distance, {wood.label}", D / 2):
            placing.edges[wood.table] = edge
        _check_width(work, placing, wood)
    if advised:
        work.note(Topic.REQUIREMENT, f"The wood must not split. Advised at least: {'; '.join(advised)}.", _ADVICE)
    return placing


def _check_width(work: Worksheet, placing: Placing, wood: Member) -> None:
    """With a spacing that is not given, the fasteners are taken as touching."""
    joint, D = placing.joint, placing.joint.D.magnitude
    if wood.d is None:
        return
    spread = OBLIQUE_SPREAD(
        n=joint.per_row,
        s=magnitude_of(placing.s) or D,
        s_t=joint.stagger,
        n_r=joint.rows,
        s_r=magnitude_of(placing.s_r) or D,
        theta=wood.angle,
    )
    left = wood.d.magnitude - (magnitude_of(placing.edges.get(wood.table)) or D / 2) - spread
    if at_most(left, D / 2):
        text = "The edge distance and the spacings put a fastener outside the member. Correct them, or its width."
        work.fail(f"Fasteners within the {wood.name}", text, GEOMETRY)
    elif wood.table not in placing.edges and not at_least(wood.d.magnitude - spread, 5 * D):
        work.note(Topic.WARNING, f"The {wood.name} is too narrow for the advised 2.5D at both edges.", _ADVICE)
    elif wood.table in placing.edges and not at_least(left, 2.5 * D):
        work.note(
            Topic.WARNING, f"Other edge, {wood.label}: {work.rounded(left, LENGTH)} is under the advised 2.5D.", _ADVICE
        )
