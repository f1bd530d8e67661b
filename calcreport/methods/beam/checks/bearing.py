"""Bearing of the member on each of its supports."""

from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.beam.design import BeamDesign, PrintedCases
from calcreport.methods.beam.loading.analysis import Analysis
from calcreport.standards.nds.bearing import bearing_area_factor
from calcreport.standards.nds.editions import NDS
from calcreport.statics.beam.patterns import Pattern

STRESS = Formula("f_cp = R/(b*l_b)", "Bearing stress", NDS.at("3.10"))


class Bearing(NamedTuple):
    ratio: float
    analysis: Analysis
    pattern: Pattern
    support: int


def rate(design: BeamDesign) -> list[Bearing]:
    """Return each case's bearing at each support that it presses on."""
    area, found = design.member.breadth(design.draft).magnitude * design.framing.bearing.magnitude, []
    for support in design.framing.supports:
        to_end = design.framing.distance_to_end(support)
        F_cp = design.remember(("bearing", to_end), lambda: _strength(design.draft, design, to_end))  # noqa: B023
        for analysis in design.analyses:
            force, pattern = analysis.reaction_range(support)[1]
            if force > 1e-9:
                found.append(Bearing(force / area / F_cp.magnitude, analysis, pattern, support))
    return found


def check(work: Worksheet, design: BeamDesign, printed: PrintedCases, worst: Bearing) -> None:
    framing, forces = design.framing, printed.forces(worst.analysis, worst.pattern)
    printed.heading(f"Bearing at support {worst.support + 1}", forces)
    f_cp = work.solve(STRESS, R=forces.reaction(worst.support), b=design.member.breadth(work), l_b=framing.bearing)
    F_cp = _strength(work, design, framing.distance_to_end(worst.support))
    work.check("Bearing", f_cp, F_cp, STRESS.source, forces.name, id="bearing")


def _strength(work: Worksheet, design: BeamDesign, to_end: float) -> Value:
    return design.member.bearing_strength(work, bearing_area_factor(work, design.framing.bearing, to_end, "C_b"))
