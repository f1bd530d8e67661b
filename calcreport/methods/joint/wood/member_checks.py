"""Which checks apply to the wood at the joint: net section, row and group tear-out, and shear."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from calcreport.engine.calculation import Topic, Value, keys_of
from calcreport.engine.formula import Formula
from calcreport.engine.sources import GEOMETRY, Rule, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.vectors import Vector
from calcreport.keys.declaring import Key
from calcreport.methods.joint.fasteners.dowel import DowelBearing
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.layout.loaded_layout import LoadedLayout
from calcreport.methods.joint.members.assembly import axes_of
from calcreport.methods.joint.members.member import Member
from calcreport.methods.joint.wood.effective_depth import check_hung_load, effective_depth, missing_for_depth
from calcreport.methods.joint.wood.member_loads import MemberStrength
from calcreport.methods.joint.wood.undescribed import question_member, question_panel, question_the_end
from calcreport.standards.limit_states import Strength
from calcreport.standards.nds import shear, tear_out
from calcreport.units import NUMBER, at_most

_OBLIQUE = Rule(
    "R35", "Appendix E is for load along the grain. That component is used, as if the rows followed the grain."
)
_SMALL = Rule(
    "R36", "Tear-out is seldom checked at fasteners under 1/4 in. Appendix E is applied to them as it stands."
)


def member_strengths(work: Worksheet, layout: LoadedLayout, dowel: DowelBearing) -> list[MemberStrength]:
    """Return the checks that apply and have their inputs. Record the others as excluded or incomplete."""
    joint, strengths = layout.placing.joint, []
    for wood in (wood for wood in joint.woods if not wood.end_grain):
        member, bearing = _MemberAtJoint(work, layout, wood), layout.bearing(wood)
        if bearing.end:
            member.net_section()
            member.tear_out(joint.fastener.tear_out_thickness(joint, wood, dowel))
        if bearing.is_across:
            member.shear()
        strengths += member.strengths
    if joint.side.material == "panel":
        question_panel(work, layout)
    return strengths


class _MemberAtJoint:
    def __init__(self, work: Worksheet, layout: LoadedLayout, wood: Member) -> None:
        self._work, self._layout, self._wood = work, layout, wood
        self._placing, self._joint = layout.placing, layout.placing.joint
        self._thickness, self._width = {f"{wood.table}.thickness": wood.t}, {f"{wood.table}.width": wood.d}
        # The rows that tear out lie along both the load and the grain. An oblique grain may meet two such sets.
        self._row_axes = [axis for axis in axes_of(layout.sense) if self._joint.runs_along(wood, axis)]
        self.strengths: list[MemberStrength] = []

    def net_section(self) -> None:
        work, joint, wood, axis = self._work, self._joint, self._wood, self._row_axes[0]

        def strength(F_t: Value) -> Strength:
            assert wood.t_checked and wood.d
            if joint.is_small and not joint.fastener.has_bored_holes:
                return tear_out.gross_section(F_t, wood.t_checked, wood.d, wood.n_s)
            rows = self._placing.rows_along(work, axis)
            offset = 0 if wood.is_oblique or self._placing.missing_spacings(axis) else rows.offset
            label, symbol = f"Holes in a section, {wood.table}", f"n_h{wood.letter}"
            count = partial(tear_out.holes_in_section, work, rows.n_r, offset, joint.D, symbol, label)
            n = rows.n if wood.is_oblique and rows.n.magnitude > 1 else None
            holes = work.once((wood.keys, symbol, axis), count)
            return tear_out.net_section(F_t, wood.t_checked, wood.d, joint.fastener.hole(work), holes, n, wood.n_s)

        self._add(Exclusions.net_section, tear_out.NET_SECTION, ["tension"], self._thickness | self._width, strength)

    def tear_out(self, t: Value | None) -> None:
        work, wood, placing, axes = self._work, self._wood, self._placing, self._row_axes
        a = placing.ends.get(wood.table)
        needed = {f"{wood.table}.end_distance": a} | {
            key: None for axis in axes for key in placing.missing_spacings(axis)
        }
        if t is None:
            needed |= self._thickness

        def rows(axis: Vector) -> tear_out.Rows:
            assert t and a
            n_r, n, s, _, s_t, _ = placing.rows_along(work, axis)
            if (mean := placing.pattern.count / n_r.magnitude) != n.magnitude:
                n, s_t = work.cell("n_mean", mean, NUMBER, GEOMETRY, n.keys), None
            return tear_out.Rows(t, n_r, n, a, s, s_t if s and not wood.is_oblique else None, wood.n_s)

        def row(F_v: Value) -> Strength:
            return _weakest([tear_out.row_tear_out(work, F_v, rows(axis)) for axis in axes])

        def group(F_v: Value, F_t: Value) -> Strength:
            spacings = {axis: s_r for axis in axes if (s_r := placing.rows_along(work, axis).s_r)}
            D_h = self._joint.fastener.hole(work)
            return _weakest([tear_out.group_tear_out(F_v, F_t, rows(axis), s_r, D_h) for axis, s_r in spacings.items()])

        self._add(Exclusions.row_tear_out, tear_out.ROW_TEAR_OUT, ["shear"], needed, row)
        if any(placing.rows_along(work.draft(), axis).n_r.magnitude > 1 for axis in axes):
            needed |= {key: None for axis in axes for key in placing.missing_spacings(axis.turned(90))}
            self._add(Exclusions.group_tear_out, tear_out.GROUP_TEAR_OUT, ["shear", "tension"], needed, group)

    def shear(self) -> None:
        work, layout, joint, wood = self._work, self._layout, self._joint, self._wood
        end = self._placing.ends.get(wood.table)
        needed = self._thickness | ({} if shear.is_away_from_end(wood.d, end) else self._width)
        needed |= dict.fromkeys(missing_for_depth(layout, wood))

        def strength(F_v: Value) -> Strength:
            assert wood.t_checked and wood.d
            work.note(Topic.ASSUMPTION, "All of the load across a member's grain is shear on one side of the joint.")
            d_e = effective_depth(work, layout, wood)
            found = shear.at_a_connection(F_v, wood.t_checked, wood.d, d_e, end, wood.n_s)
            is_end_unknown = not end or wood.leaves_open(MemberKeys.end_distance)
            if joint.is_small and is_end_unknown and question_the_end(work, layout, wood, found):
                return shear.away_from_end(F_v, wood.t_checked, d_e, wood.n_s, "Assumed 5 depths or more from the end.")
            return found

        if self._add(Exclusions.shear, shear.NEAR_END, ["shear"], needed, strength, shear.AT_A_CONNECTION):
            check_hung_load(work, layout, wood)

    def _add(
        self,
        check: Key[str | None],
        formula: Formula,
        kinds: Sequence[str],
        needed: Mapping[str, Value | None],
        calculate: Callable[..., Strength],
        source: Source | None = None,
    ) -> bool:
        """Add one check, and return whether it applies.

        `calculate` takes the wood's strengths of these `kinds`, if all that is `needed` is known.
        """
        work, wood, source = self._work, self._wood, source or formula.source
        name, id = f"{formula.label}, {wood.name}", self._layout.id_of(check.name, wood)
        if self._joint.excludes(work, check, name, source, wood, id):
            return False
        unknown = [(key,) for key, value in needed.items() if not value]
        # A small fastener's member need not be described, so nothing is looked up for a check that cannot be made.
        sheet = work.draft() if self._joint.is_small and unknown else work
        stresses = {kind: wood.strength(sheet, kind) for kind in kinds}
        if missing := [*(wood.keys_for(kind) for kind in kinds if not stresses[kind]), *unknown]:
            if self._joint.is_small:
                question_member(work, self._layout, wood, check.name, name, source, missing)
            else:
                work.not_checked(name, "", source, work.loaded, id=id, keys=missing, in_working=False)
            return True
        strength = calculate(*stresses.values())
        if at_most(strength.magnitude, 0):
            keys, advice = keys_of(strength.arguments.values()), "Widen the member, or the rows."
            work.fail(name, "The holes leave no wood.", GEOMETRY, id=id, keys=keys, advice=advice)
            return True
        formula, source = strength.formula, strength.formula.source
        if wood.is_oblique and check is not Exclusions.shear:
            source = source.inferred(_OBLIQUE)
        if self._joint.is_small and check in (Exclusions.row_tear_out, Exclusions.group_tear_out):
            source = source.inferred(_SMALL)
        formula = formula.named(f"{formula.symbol}_{wood.letter}_prime", f"{formula.label}, {wood.table}", source)
        self.strengths.append(MemberStrength(check.name, name, wood, strength._replace(formula=formula)))
        return True


def _weakest(strengths: Sequence[Strength]) -> Strength:
    return min(strengths, key=lambda strength: strength.magnitude) if len(strengths) > 1 else strengths[0]
