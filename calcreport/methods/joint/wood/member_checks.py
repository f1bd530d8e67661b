"""Which checks apply to the wood at the joint: net section, row and group tear-out, and shear."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from calcreport.engine.calculation import Topic, Value, keys_of
from calcreport.engine.formula import Formula
from calcreport.engine.sources import GEOMETRY, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import Key
from calcreport.methods.joint.fasteners.dowel import DowelBearing
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.members.member import Member
from calcreport.standards.limit_states import Strength
from calcreport.standards.nds import shear, tear_out
from calcreport.standards.nds.editions import NDS
from calcreport.units import at_least, at_most

STRENGTHS = {"F_t": "tension", "F_v": "shear"}
_HUNG = NDS.at("3.8.2")
_OBLIQUE = "Appendix E is for load along the grain. That component is used, as if the rows followed the grain."


class MemberStrength(NamedTuple):
    """One check of one member. Its `strength` still has F_t and F_v at normal duration."""

    result: str
    name: str
    wood: Member
    strength: Strength


def member_strengths(work: Worksheet, placing: Placing, dowel: DowelBearing) -> list[MemberStrength]:
    """Return the checks that apply and have their inputs. Record the others as excluded or incomplete."""
    joint, strengths = placing.joint, []
    for wood in joint.woods:
        member = _MemberAtJoint(work, placing, wood)
        if joint.pulls(wood):
            member.net_section()
            member.tear_out(joint.fastener.tear_out_thickness(joint, wood, dowel))
        if joint.loads_across(wood) and not wood.end_grain:
            member.shear()
        strengths += member.strengths
    return strengths


class _MemberAtJoint:
    def __init__(self, work: Worksheet, placing: Placing, wood: Member) -> None:
        self._work, self._joint, self._wood, self._placing = work, placing.joint, wood, placing
        self._thickness, self._width = {f"{wood.table}.thickness": wood.t}, {f"{wood.table}.width": wood.d}
        self.strengths: list[MemberStrength] = []

    def net_section(self) -> None:
        work, joint, wood, placing = self._work, self._joint, self._wood, self._placing

        def strength(F_t: Value) -> Strength:
            assert wood.t and wood.d
            is_known = placing.s or not joint.has_several_in_a_row
            offset = placing.offset if is_known and not wood.loaded_across else 0
            label = f"Holes in a section, {wood.table}"
            holes = tear_out.holes_in_section(work, joint.rows, offset, joint.D, f"n_h{wood.letter}", label)
            n = joint.per_row if wood.loaded_across and joint.has_several_in_a_row else None
            return tear_out.net_section(F_t, wood.t, wood.d, joint.fastener.hole(work), holes, n, wood.n_s)

        self._add(Exclusions.net_section, tear_out.NET_SECTION, ["tension"], self._thickness | self._width, strength)

    def tear_out(self, t: Value | None) -> None:
        work, joint, wood, placing = self._work, self._joint, self._wood, self._placing
        a = placing.ends.get(wood.table)
        needed = {f"{wood.table}.end_distance": a} | (
            {"layout.spacing": placing.s} if joint.has_several_in_a_row else {}
        )
        s_t = joint.stagger if joint.has_several_in_a_row and not wood.loaded_across else None

        def rows() -> tear_out.Rows:
            assert t and a
            return tear_out.Rows(t, joint.rows, joint.per_row, a, placing.s, s_t, wood.n_s)

        def group(F_v: Value, F_t: Value) -> Strength:
            assert placing.s_r
            return tear_out.group_tear_out(F_v, F_t, rows(), placing.s_r, joint.fastener.hole(work))

        self._add(
            Exclusions.row_tear_out,
            tear_out.ROW_TEAR_OUT,
            ["shear"],
            needed,
            lambda F_v: tear_out.row_tear_out(work, F_v, rows()),
        )
        if joint.has_rows:
            needed |= {"layout.row_spacing": placing.s_r}
            self._add(Exclusions.group_tear_out, tear_out.GROUP_TEAR_OUT, ["shear", "tension"], needed, group)

    def shear(self) -> None:
        wood, placing = self._wood, self._placing
        end, edge_key = placing.ends.get(wood.table), "width" if wood.table in placing.edges else "edge_distance"
        needed = self._thickness | ({} if shear.is_away_from_end(wood.d, end) else self._width)
        needed |= dict.fromkeys(placing.unknown_spacings(wood))
        if not placing.loaded_edge(wood):
            needed[f"{wood.table}.{edge_key}"] = None

        def strength(F_v: Value) -> Strength:
            assert wood.t and wood.d
            return shear.at_a_connection(F_v, wood.t, wood.d, self._effective_depth(), end, wood.n_s)

        self._add(Exclusions.shear, shear.NEAR_END, ["shear"], needed, strength, shear.AT_A_CONNECTION)

    def _effective_depth(self) -> Value:
        work, wood, placing = self._work, self._wood, self._placing
        work.note(Topic.ASSUMPTION, "All of the load across a member's grain is shear on one side of the joint.")
        symbol, label = f"d_e{wood.letter}", f"Effective depth, {wood.table}"
        name = (f"{symbol}_rev", f"{label}, reversed") if placing.is_second_sense else (symbol, label)
        d_e = work.solve(shear.EFFECTIVE_DEPTH.named(*name), e=placing.loaded_edge(wood), w=placing.spread(work, wood))
        self._check_hung_load(d_e)
        return d_e

    def _check_hung_load(self, d_e: Value) -> None:
        work, joint, wood = self._work, self._joint, self._wood
        is_hung = (
            work.loaded and not joint.is_eccentric and wood.d and not at_least(d_e.magnitude, wood.d.magnitude / 2)
        )
        # The exclusion also lets an edge distance that is left to the drawings be smaller, so it is then in use.
        is_open = not isinstance(wood.keys.edge_distance, Value) and joint.exclusion(Exclusions.hung_load, wood)
        if (is_hung or is_open) and not joint.excludes(
            work, Exclusions.hung_load, f"Hung load, {wood.name}", _HUNG, wood
        ):
            keys = f"{wood.table}.edge_distance", f"{wood.table}.exclude.hung_load"
            finding = f"The load hangs from the loaded half of the {wood.name}'s depth, and splitting is not checked."
            advice = f"Move the fasteners with {keys[0]}, or give a reason in {keys[1]}."
            work.condition(finding, *keys, id=f"hung_load.{wood.table}", advice=advice)

    def _add(
        self,
        check: Key[str | None],
        formula: Formula,
        kinds: Sequence[str],
        needed: Mapping[str, Value | None],
        calculate: Callable[..., Strength],
        source: Source | None = None,
    ) -> None:
        """Add one check. `calculate` takes the wood's strengths of these `kinds`, if all that is `needed` is known."""
        work, wood, source = self._work, self._wood, source or formula.source
        name, id = f"{formula.label}, {wood.name}", self._placing.id_of(check.name, wood)
        if self._joint.excludes(work, check, name, source, wood, id):
            return
        stresses = {kind: wood.strength(work, kind) for kind in kinds}
        missing = [wood.keys_for(kind) for kind in kinds if not stresses[kind]]
        if missing := [*missing, *((key,) for key, value in needed.items() if not value)]:
            work.not_checked(name, "", source, work.loaded, id=id, keys=missing, in_working=False)
            return
        strength = calculate(*stresses.values())
        if at_most(strength.magnitude, 0):
            keys, advice = keys_of(strength.arguments.values()), "Widen the member, or the rows."
            work.fail(name, "The holes leave no wood.", GEOMETRY, id=id, keys=keys, advice=advice)
            return
        formula = strength.formula
        ours = formula.source.inferred(_OBLIQUE) if wood.is_oblique and check is not Exclusions.shear else None
        formula = formula.named(f"{formula.symbol}_{wood.letter}_prime", f"{formula.label}, {wood.table}", ours)
        self.strengths.append(MemberStrength(check.name, name, wood, strength._replace(formula=formula)))
