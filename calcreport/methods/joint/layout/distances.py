"""Checks the end and edge distances, the spacings and the spread across the grain, in every wood member."""

from collections.abc import Sequence

from calcreport.engine.calculation import Status, Value
from calcreport.engine.formula import Formula
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.vectors import X
from calcreport.methods.joint.fasteners.dowel import DowelBearing
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.layout.distance_rules import AT_AN_ANGLE, DistanceRules, Edge
from calcreport.methods.joint.layout.distance_table import CheckedDistance, DistanceTable, show_distances
from calcreport.methods.joint.layout.geometry_factor import geometry_factor
from calcreport.methods.joint.layout.loaded_layout import LoadedLayout
from calcreport.methods.joint.layout.placing import OUTSIDE, OUTSIDE_ADVICE, ROWS_APART, SPACING_KEYS
from calcreport.methods.joint.layout.settling import has_end
from calcreport.methods.joint.members.assembly import axes_of
from calcreport.methods.joint.members.member import Member
from calcreport.standards.nds.spacing import FULL_VALUE, SPREAD, max_spread
from calcreport.units import LENGTH, at_least

CENTERED = Formula("e = (b - w)/2", "Edges beside a centered group", GEOMETRY, optional={"w": 0})


def check_distances(work: Worksheet, layouts: Sequence[LoadedLayout], dowel: DowelBearing | None) -> list[Value | None]:
    """Check the distances for these senses of the load in one table, and return each one's geometry factor, if any.

    A later sense lists only what it changes. With no dowel, the rules are those for withdrawal alone.
    """
    senses = [_Distances(work, layout, dowel) for layout in layouts]
    for_factors = [distances.check() for distances in senses]
    if senses:
        show_distances(work, [distances.table for distances in senses], senses[0].rules.l)
    return [
        geometry_factor(work, layout, checked) if dowel and not layout.placing.joint.is_small else None
        for layout, checked in zip(layouts, for_factors, strict=True)
    ]


class _Distances:
    def __init__(self, work: Worksheet, layout: LoadedLayout, dowel: DowelBearing | None) -> None:
        self._work, self._layout, self._placing, self._joint = work, layout, layout.placing, layout.placing.joint
        self._dowel = dowel
        self.rules = DistanceRules(self._joint, dowel, layout.sense)
        self._earlier = [DistanceRules(self._joint, dowel, sense) for sense in layout.earlier]
        self.table = DistanceTable(work, layout)
        # A distance that an earlier sense has listed still counts toward this one's geometry factor.
        self._unlisted = DistanceTable(work.draft(), layout._replace(earlier=()))

    def check(self) -> list[CheckedDistance]:
        """Check every distance, and return those that the geometry factor depends on."""
        joint, for_factor = self._joint, self.spacings()
        for wood in joint.distinct_woods:
            if has_end(joint, wood):
                for_factor.append(self.end(wood))
            self.edges(wood)
            if self._dowel and not (joint.is_small or self._layout.earlier or joint.is_waived(Exclusions.spread, wood)):
                self.spread(wood)
            if wood.end_grain:
                self.rows_in_end_grain(wood)
        if not joint.fastener.reported_distance("edge_distance"):
            if not self._dowel:
                self._work.rely_on(joint.fastener.withdrawal_distances())
            elif any(wood.is_oblique for wood in joint.woods):
                self._work.rely_on(FULL_VALUE.source.inferred(AT_AN_ANGLE))
        return for_factor

    def spacings(self) -> list[CheckedDistance]:
        checked = []
        for axis, key in SPACING_KEYS.items():
            if self._placing.count(axis).magnitude > 1:
                rule = self.rules.spacing(axis)
                table = self._unlisted if any(each.spacing(axis) == rule for each in self._earlier) else self.table
                distance = table.check_key(key, rule, self._placing.spacing(axis))
                if axis in axes_of(self._layout.sense):
                    checked.append(distance._replace(rule=self.rules.in_a_row(axis)))
        return checked

    def end(self, wood: Member) -> CheckedDistance:
        table = self.table if self._is_new(wood, slice(0, 2)) else self._unlisted
        rule = self.rules.end(self._work, wood)
        return table.check_key(MemberKeys.end_distance, rule, self._placing.ends.get(wood.table), wood)

    def edges(self, wood: Member) -> None:
        near, far = self.rules.edges(wood, self._placing)
        if any(each.edges(wood, self._placing) == (near, far) for each in self._earlier):
            return
        edge = self._placing.edges.get(wood.table)
        self.table.check_key(MemberKeys.edge_distance.named(label=near.label), near.rule, edge, wood)
        if edge:
            self._far_edge(wood, edge, far)

    def _is_new(self, wood: Member, sides: slice) -> bool:
        """Return whether the fasteners bear toward these sides of a member as they did in no earlier sense."""
        bearing = self._layout.bearing(wood)[sides]
        return all(self._joint.bearing(wood, sense)[sides] != bearing for sense in self._layout.earlier)

    def _far_edge(self, wood: Member, edge: Value, far: Edge) -> None:
        """Check the distance that the width leaves between the group and the other edge."""
        work, placing, layout, rule = self._work, self._placing, self._layout, far.rule
        has_loaded_edge = self.rules.lateral and layout.bearing(wood).is_across
        name, id = layout.name_of(far.label, wood), layout.id_of("other_edge", wood)
        is_minimum = wood.keys.dotted(MemberKeys.edge_distance) in placing.minimums
        is_excluded = self._joint.exclusion(Exclusions.edge_distance, wood)
        if wood.d is None or is_minimum:
            work.specify(
                wood.name, f"{layout.qualified(far.label)} {work.callout(rule.minimum.size, 'min')}", rule.source
            )
        if wood.d is None:
            if has_loaded_edge and not is_minimum and not is_excluded:
                self.table.incomplete(id, name, rule, [f"{wood.table}.width"])
            return
        if unknown := placing.unknown_spacings(wood):
            if not is_excluded and (keys := self._not_asked_for(unknown)):
                self.table.incomplete(id, name, rule, keys)
            return
        size = placing.outline(wood).other_edge or 0
        if not has_loaded_edge and at_least(size, edge.magnitude):
            return  # the same rule holds for both edges, and the nearer has met it
        if layout.earlier and size <= 0:
            return  # a fastener lies outside the member, which has been reported
        remaining = placing.other_edge(work, wood, name)
        assert remaining
        if remaining.magnitude <= 0:
            name, minimum = f"Fasteners within the {wood.name}", self.table.minimum(rule, remaining)
            id = f"within_member.{wood.table}"
            work.limit(name, minimum, remaining, GEOMETRY, OUTSIDE, id=id, advice=OUTSIDE_ADVICE)
        elif not is_excluded:
            self.table.check(id, name, rule, remaining)
        else:
            self.table.require_room(id, name, remaining, is_spacing=False)

    def spread(self, wood: Member) -> None:
        """Check the distance between the outer fasteners across the grain, which splits wood as it shrinks."""
        name, id = f"Spread across the grain, {wood.label}", f"spread.{wood.table}"
        if not self._joint.runs_across(wood, X) and self._placing.has_plate_per_row:
            row = (name, "a plate for each row", "no limit", None, None, None, self._work.cite(SPREAD))
            self.table.rows.append(row)
        elif unknown := self._placing.unknown_spacings(wood):
            self._ask_for_spacings(id, name, unknown)
        elif extent := self._placing.spread(self._work, wood):
            self._limit_spread(id, wood, name, extent)

    def rows_in_end_grain(self, wood: Member) -> None:
        """Check the edges and the spread beside the rows on an end face, which `width` does not measure."""
        work, joint, layout, s_r = self._work, self._joint, self._layout, self._placing.s_r
        is_loaded = self.rules.lateral and layout.bearing(wood).is_along
        if layout.earlier and not (is_loaded and self._is_new(wood, slice(0, 2))):
            return
        rule = self.rules.edge(wood, self._placing, is_loaded)
        name, spread = layout.name_of("Edges beside the rows", wood), f"Spread of the rows, {wood.label}"
        work.specify(
            wood.name,
            f"{layout.qualified('Edges beside the rows')} {work.callout(rule.minimum.size, 'min')}",
            rule.source,
        )
        formula = ROWS_APART.named("w_r", spread)
        extent = work.once((wood.keys, formula), lambda: s_r and work.solve(formula, n_r=joint.rows, s_r=s_r))
        if wood.breadth and not joint.exclusion(Exclusions.edge_distance, wood):
            centered = CENTERED.named(f"e_{wood.letter}_3", name)
            edge = work.once((wood.keys, CENTERED), lambda: work.solve(centered, b=wood.breadth, w=extent))
            self.table.check(layout.id_of("edges_beside_rows", wood), name, rule, edge)
        if layout.earlier or not self.rules.lateral:
            return
        if extent:
            self._limit_spread(f"row_spread.{wood.table}", wood, spread, extent)
        elif joint.has_rows:
            self._ask_for_spacings(f"row_spread.{wood.table}", spread, ["layout.row_spacing"])

    def _limit_spread(self, id: str, wood: Member, name: str, extent: Value) -> None:
        work, joint, service = self._work, self._joint, self._joint.keys.service
        stays_dry = wood.is_glulam and service.moisture == service.fabricated == "dry"
        limit, case, source = max_spread(joint.fastener.TYPE, wood.is_glulam, stays_dry)
        allowed, status = work.cell("w_max", limit, LENGTH, source), Status.EXCLUDED
        if not joint.excludes(work, Exclusions.spread, name, SPREAD, id=id):
            advice, keys = (
                "Close up the fasteners, or detail for shrinkage and say how in exclude.spread.",
                ["exclude.spread"],
            )
            status = work.maximum(
                name, extent, allowed, source, id=id, advice=advice, keys=keys, in_working=False
            ).status
        self.table.rows.append((name, case, f"at most {in_words(allowed)}", None, extent, status, work.cite(source)))

    def _ask_for_spacings(self, id: str, name: str, unknown: list[str]) -> None:
        keys = self._not_asked_for(unknown)
        if keys and not self._joint.excludes(self._work, Exclusions.spread, name, SPREAD, id=id):
            self._work.incomplete(name, "", SPREAD, id=id, keys=keys)

    def _not_asked_for(self, spacings: list[str]) -> list[str]:
        """Return the spacings whose own checks are excluded, and so have not asked for them."""
        return [key for key in spacings if self._joint.exclusion(Exclusions.declared()[key.removeprefix("layout.")])]
