"""The distances of nails and screws under 1/4 in, which the NDS Commentary advises but does not require."""

from calcreport.engine.calculation import Topic, Value, keys_of
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import Inputs, Key, magnitude_of
from calcreport.methods.common.named_joints import LEFT_OPEN
from calcreport.methods.joint.keys.connection import LayoutKeys
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.layout.placing import OBLIQUE_SPREAD, OUTSIDE, OUTSIDE_ADVICE, Placing, check_stagger
from calcreport.methods.joint.members.member import Member
from calcreport.methods.joint.model.joint import Joint
from calcreport.spec.tables.fields import AsRequired
from calcreport.standards.nds import nail_spacing
from calcreport.standards.nds.nail_spacing import ADVICE, Distance
from calcreport.units import LENGTH, at_least, at_most


def advise_on_spacing(work: Worksheet, joint: Joint) -> Placing:
    """Warn of each distance that is under the advised one. Fail fasteners that touch or lie outside the wood."""
    placing, layout, advised = Placing(joint), joint.keys.layout, list[str]()
    is_bored, D = joint.fastener.has_bored_holes, joint.D.magnitude

    def place(
        keys: Inputs, key: Key[Value | AsRequired | None], rule: Distance, name: str, room: float
    ) -> Value | None:
        size = nail_spacing.advised(rule, D, joint.side.material == "steel", is_bored)
        provided, words = keys.read(key), work.rounded(size, LENGTH)
        if not isinstance(provided, Value):
            advised.append(f"{name.lower()} {words}")
            # A distance that the joint's name leaves open is in no formula, so the drawings' list is enough.
            is_needed = provided and not (provided is LEFT_OPEN and keys is not layout)
            return (
                work.adopt(key.symbol.format(keys.tag), size, LENGTH, name, ADVICE, "As advised.", keys.paths(key))
                if is_needed
                else None
            )
        if at_most(provided.magnitude, room):
            finding, id = (
                f"{in_words(provided)} leaves no wood.",
                f"room.{key.name}{'' if keys is layout else f'.{keys.path}'}",
            )
            work.fail(f"Room for the fasteners: {name.lower()}", finding, GEOMETRY, id=id, keys=provided.keys)
        elif not at_least(provided.magnitude, size):
            work.note(
                Topic.WARNING,
                f"{name}: {in_words(provided)} is under the advised {words}. Verify that the wood does not split.",
                ADVICE,
            )
        return provided

    if joint.has_several_in_a_row:
        rule: Distance = "along" if any(joint.loads_along(wood) for wood in joint.woods) else "across"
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
        work.note(Topic.REQUIREMENT, f"The wood must not split. Advised minimums: {'; '.join(advised)}.", ADVICE)
    return placing


def _check_width(work: Worksheet, placing: Placing, wood: Member) -> None:
    """Check that the pattern fits the member's width. Fasteners whose spacing is not given are assumed to touch."""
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
        keys, id = (
            keys_of([wood.d, placing.edges.get(wood.table), placing.s, placing.s_r, joint.rows, joint.per_row]),
            f"within_member.{wood.table}",
        )
        work.fail(f"Fasteners within the {wood.name}", OUTSIDE, GEOMETRY, id=id, keys=keys, advice=OUTSIDE_ADVICE)
    elif wood.table not in placing.edges and not at_least(wood.d.magnitude - spread, 5 * D):
        work.note(Topic.WARNING, f"The {wood.name} is too narrow for the advised 2.5D at both edges.", ADVICE)
    elif wood.table in placing.edges and not at_least(left, 2.5 * D):
        work.note(
            Topic.WARNING, f"Other edge, {wood.label}: {work.rounded(left, LENGTH)} is under the advised 2.5D.", ADVICE
        )
