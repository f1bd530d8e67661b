"""The checks of a column under one load case."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.sources import STATICS, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.column.cases import ColumnCase
from calcreport.methods.column.keys import ColumnKeys
from calcreport.methods.column.plate import Plate, check_end_grain
from calcreport.methods.column.post import Post
from calcreport.standards.nds import bending
from calcreport.standards.nds.columns import combined, stability
from calcreport.standards.nds.editions import NDS
from calcreport.standards.nds.shear import SHEAR_STRESS
from calcreport.units import POUND_FOOT, at_least

_MAGNITUDE = Formula("w_abs = abs(w)", "Side load, either way", STATICS)
_TENSION = Formula("T = -P", "Tension", STATICS)
_AXIAL_STRESS = Formula("f_c = P/A", "Compressive stress", STATICS)
_MOMENT = Formula("M = w*h**2/8", "Moment at mid-height", STATICS, shown_in=POUND_FOOT)
_EITHER_WAY = Formula("M = abs(M_c)", "Moment, either way", STATICS, shown_in=POUND_FOOT)
_WITH_MOMENT = Formula("M = w*h**2/8 + abs(M_c)", "Moment, with the side load's", STATICS, shown_in=POUND_FOOT)
_BENDING_STRESS = Formula("f_b = M/S", "Bending stress", STATICS)
_BOTH = Formula("f_b_e = f_b + f_e", "Bending stress, with eccentricity", STATICS)
_SHEAR = Formula("V = w*h/2 + P*e/h", "Shear at an end", STATICS, optional={"e": 0})
_IN_COMPRESSION, _IN_TENSION = NDS.at("3.6"), NDS.at("3.8")


class _Bend(NamedTuple):
    """What bends a column besides eccentricity. At least one is given."""

    w: Value | None  # the side load's magnitude
    M: Value | None


@dataclass
class Findings:
    """What one case gives besides its checks. A value is None if the case does not have it."""

    f_c: Value | None = None
    C_P: Value | None = None
    F_c: Value | None = None  # F′c
    interaction: Value | None = None
    V: Value | None = None
    end_bearing_ratio: float = 0  # the stress on the end grain over Fc*
    has_buckled: bool = False  # fc has reached FcE1, so that the interaction has no value


class ColumnCheck:
    """Checks a column. Making it writes the steps that do not depend on the load case."""

    def __init__(self, work: Worksheet, post: Post, cases: Sequence[ColumnCase]) -> None:
        self._post, member = post, post.member
        is_compressed = not cases or any(case.is_compression for case in cases)
        bent = [case for case in cases if case.is_bent or (case.P and post.e)]
        # The side load may act on either face, so an unbalanced glulam takes its lower value.
        row = member.lumber.row
        self._is_negative = member.is_glulam and (not row.is_listed or row.Fb_neg != row.Fb)

        work.heading("Section and design values")
        self.A = member.area(work)
        if is_compressed:
            member.design_value(work, "compression")
        with work.printing_if_used():
            if any(case.is_tension for case in cases):
                member.design_value(work, "tension")
            if bent:
                bending.prepare(work, member, self._is_negative)
            if any(case.w for case in cases):
                member.design_value(work, "shear")
            if any(case.is_bent for case in cases):
                member.section_modulus(work)

        work.heading("Buckling")
        self.axes = self._column_buckling(work) if is_compressed else None
        self._edge = self._lateral_buckling(work, bent) if any(map(self._compresses_an_edge, bent)) else None

    def check(self, work: Worksheet, case: ColumnCase, time: Value, plate: Plate | None) -> Findings:
        post, found = self._post, Findings()
        w = case.w and (case.w if case.w.magnitude > 0 else work.solve(_MAGNITUDE, w=case.w))
        P = case.P and (case.P if case.is_compression else work.solve(_TENSION, P=case.P))
        bend = _Bend(w, case.M) if case.is_bent else None
        if P and case.is_compression:
            self._compression(work, case.name, P, bend, time, plate, found)
        elif P:
            self._tension(work, case.name, P, bend, time, found)
        elif bend:
            f_b, F_b = self._bending_stress(work, bend), self._bending_values(work, time).F_b_prime
            found.interaction = work.solve(combined.BENDING_ALONE, f_b=f_b, F_b=F_b)
            _check_ratio(work, "Bending", found.interaction, bending.STABILITY, case.name, "bending")
        if w:
            e = post.e if P else None
            found.V = work.solve(_SHEAR, w=w, h=post.height, P=P or w, e=e)
            f_v = work.solve(SHEAR_STRESS, V=found.V, b=post.member.breadth(work), d=post.member.d)
            F_v = post.member.strength(work, "shear", time)
            work.check("Shear", f_v, F_v, SHEAR_STRESS.source, case.name, id="shear")
        return found

    def _column_buckling(self, work: Worksheet) -> stability.Buckling:
        post = self._post
        axes = stability.buckling(work, post.member, post.height, post.unbraced, post.K_e, post.joining)
        advice = "Use a deeper member."
        if axes.most_slender is axes.lateral and post.unbraced:
            longest = (
                post.unbraced.magnitude * stability.MAX_SLENDERNESS.magnitude / axes.most_slender.slenderness.magnitude
            )
            advice = (
                f'Give {post.bracing_key}: "continuous" if it is sheathed, or at most {work.length(longest, "max")}.'
            )
        stability.check_slenderness(work, axes, advice=advice, keys=[post.bracing_key])
        return axes

    def _lateral_buckling(self, work: Worksheet, cases: Sequence[ColumnCase]) -> bending.Slenderness | None:
        post = self._post
        loading = bending.ANY_LOADING if post.e or any(case.M for case in cases) else bending.UNIFORM
        with work.printing_if_used():
            edge = bending.slenderness(work, post.member, post.unbraced, loading) if post.unbraced else None
        if edge:
            advice = f"Brace it closer, and give {post.bracing_key}."
            bending.check_slenderness(work, edge, id="slenderness_in_bending", advice=advice, keys=(post.bracing_key,))
        return edge

    def _compresses_an_edge(self, case: ColumnCase) -> bool:
        if not (case.P and case.is_tension):
            return True
        post, T = self._post, -case.P.magnitude
        M = (abs(_MOMENT(w=case.w, h=post.height)) if case.w else 0) + T * (post.e.magnitude if post.e else 0)
        M += abs(case.M.magnitude) if case.M else 0
        return T * post.member.d.magnitude / 6 < M

    def _bending_stress(self, work: Worksheet, bend: _Bend) -> Value:
        (w, M), h = bend, self._post.height
        if not M:
            M = work.solve(_MOMENT, w=w, h=h)
        elif w:
            M = work.solve(_WITH_MOMENT, w=w, h=h, M_c=M)
        elif M.magnitude < 0:
            M = work.solve(_EITHER_WAY, M_c=M)
        return work.solve(_BENDING_STRESS, M=M, S=self._post.member.section_modulus(work))

    def _eccentric_stress(self, work: Worksheet, f: Value) -> Value | None:
        e = self._post.e
        return e and work.solve(combined.ECCENTRIC_STRESS, f=f, e=e, d=self._post.member.d)

    def _bending_values(self, work: Worksheet, time: Value) -> bending.Bending:
        post = self._post
        return bending.adjusted_bending(work, post.member, time, self._edge, post.height, self._is_negative)

    def _compression(
        self,
        work: Worksheet,
        name: str,
        P: Value,
        bend: _Bend | None,
        time: Value,
        plate: Plate | None,
        found: Findings,
    ) -> None:
        assert self.axes
        post, (in_plane, lateral, _) = self._post, self.axes
        f_c = work.solve(_AXIAL_STRESS, P=P, A=self.A)
        F_c_star, found.C_P, F_c = stability.adjusted_compression(work, post.member, self.axes, time)
        found.f_c, found.F_c = f_c, F_c
        keys = [
            post.bracing_key,
            *post.keys.paths(ColumnKeys.K_e),
            *post.keys.paths(ColumnKeys.plies_joined) * post.has_free_plies,
        ]
        work.check("Compression", f_c, F_c, _IN_COMPRESSION, name, id="compression", keys=keys)
        f_end = check_end_grain(work, plate.A, P, F_c_star, name) if plate and plate.A else f_c
        found.end_bearing_ratio = f_end.magnitude / F_c_star.magnitude
        if not (bend or post.e):
            return
        if at_least(f_c.magnitude, in_plane.F_cE.magnitude):
            found.has_buckled = True
            work.remark(
                "The compressive stress reaches the buckling value, so no bending can be added.",
                combined.CONCENTRIC.source,
            )
            return
        f_b, f_e = bend and self._bending_stress(work, bend), self._eccentric_stress(work, f_c)
        F_b = self._bending_values(work, time).F_b_prime
        found.interaction, formula = combined.with_compression(work, f_c, F_c, in_plane.F_cE, f_b, f_e, F_b)
        _check_ratio(work, formula.label, found.interaction, formula.source, name, "compression_and_bending")
        if self._edge and lateral:
            ratio = work.solve(combined.LATERAL, f_c=f_c, F_cE2=lateral.F_cE, f_b=f_b, f_e=f_e, F_bE=self._edge.F_bE)
            _check_ratio(work, combined.LATERAL.label, ratio, combined.LATERAL.source, name, "lateral_buckling")

    def _tension(self, work: Worksheet, name: str, T: Value, bend: _Bend | None, time: Value, found: Findings) -> None:
        f_t = work.solve(_AXIAL_STRESS.named("f_t", "Tensile stress"), "On the gross area.", P=T, A=self.A)
        F_t = self._post.member.strength(work, "tension", time)
        work.check("Tension", f_t, F_t, _IN_TENSION, name, id="tension")
        f_w, f_e = bend and self._bending_stress(work, bend), self._eccentric_stress(work, f_t)
        if not (f_b := work.solve(_BOTH, f_b=f_w, f_e=f_e) if f_w and f_e else f_w or f_e):
            return
        values, formula = self._bending_values(work, time), combined.TENSION_EDGE
        found.interaction = combined.tension_edge(work, f_t, F_t, f_b, values)
        _check_ratio(work, formula.label, found.interaction, formula.source, name, "tension_and_bending")
        if ratio := combined.compression_edge(work, f_t, f_b, values):
            formula = combined.COMPRESSION_EDGE
            _check_ratio(work, formula.label, ratio, formula.source, name, "compression_edge")
            found.interaction = max(found.interaction, ratio, key=lambda value: value.magnitude)


def _check_ratio(work: Worksheet, name: str, ratio: Value, source: Source, case: str, id: str) -> None:
    work.check(name, ratio, work.inline(Constant("I_max", "1.0", "Limit", source)), source, case, id=id)
