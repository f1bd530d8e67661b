"""The drawing of a joint."""

from calcreport.engine.calculation import Value
from calcreport.engine.worksheet import Worksheet
from calcreport.figures import joint as figures
from calcreport.keys.declaring import Key, magnitude_of
from calcreport.methods.joint.keys.connection import LayoutKeys
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.members.member import Member
from calcreport.methods.joint.model.joint import Joint
from calcreport.spec.tables.fields import FAR, AsRequired


def joint_figure(work: Worksheet, joint: Joint, placing: Placing) -> figures.Joint:
    rows, per_row = int(joint.rows.magnitude), int(joint.per_row.magnitude)
    layout, cases = joint.keys.layout, joint.cases.stated
    least = [isinstance(layout.as_given(key), AsRequired) for key in (LayoutKeys.spacing, LayoutKeys.row_spacing)]
    return figures.Joint(
        fastener=joint.fastener.figure(work),
        main=_drawn(placing.joint.main, placing),
        side=_drawn(placing.joint.side, placing),
        side_count=joint.side.count,
        gap=magnitude_of(joint.gap) or 0,
        pattern=figures.Pattern(
            rows,
            per_row,
            magnitude_of(placing.s),
            magnitude_of(placing.s_r),
            _given(layout, LayoutKeys.stagger),
            *least,
        ),
        lateral=joint.takes_lateral,
        axial=joint.is_pulled or (joint.fastener.ALWAYS_SHOWS_WITHDRAWAL and not joint.is_loaded),
        reverses=len(joint.senses(cases)) > 1,
        moment=any(case.moment for case in cases),
        transverse=any(case.transverse for case in cases),
        lever_arm=_given(layout, LayoutKeys.lever_arm) if any(case.overturning for case in cases) else None,
        every=_given(layout, LayoutKeys.every),
        built=joint.keys.joint or "",
    )


def _given(layout: LayoutKeys, key: Key[Value | None]) -> float | None:
    """Return a key's size for the drawing, without counting the key as used."""
    return getattr(layout.as_given(key), "magnitude", None)


def _angle(member: Member) -> float:
    """Return the load's angle to the grain or, in concrete, to the edges."""
    typed = member.keys.as_given(MemberKeys.angle) if member.material == "concrete" else None
    return typed.magnitude if typed else member.angle


def _drawn(member: Member, placing: Placing) -> figures.Member:
    end, edge = placing.ends.get(member.table), placing.loaded_edge(member) if member.loaded_across else None
    edge = edge or (None if member.is_reversed and member.loaded_across else placing.edges.get(member.table))
    return figures.Member(
        member.material,
        magnitude_of(member.t),
        magnitude_of(member.d),
        _angle(member),
        member.end_grain,
        (member.keys.as_given(MemberKeys.stress) != "compression") != member.is_reversed,
        None if magnitude_of(end) == FAR.magnitude else magnitude_of(end),
        magnitude_of(edge),
        least_end=bool(end) and isinstance(member.keys.end_distance, AsRequired),
        least_edge=bool(edge) and isinstance(member.keys.edge_distance, AsRequired),
        name=member.role,
    )
