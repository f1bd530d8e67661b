"""FPL R1184, "Circular Section": a round timber's design diameter, and the square of equal area."""

from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import refusal
from calcreport.figures.member import Profile
from calcreport.methods.fpl_1184.keys import RoundSection
from calcreport.methods.fpl_1184.sources import ROUND_TIMBERS
from calcreport.units import at_least

THIRD_POINT = Formula("d_t = d_s + (d_b - d_s)/3", "Diameter a third of the way from the small end", ROUND_TIMBERS)
AREA = Formula("A = pi*d**2/4", "Area", GEOMETRY)
SIDE = Formula("s = sqrt(A)", "Side of the square of equal area", ROUND_TIMBERS)


class RoundTimber(NamedTuple):
    small_end: Value
    butt: Value | None  # None if it does not taper

    def third_point(self, work: Worksheet) -> Value:
        """Return the diameter a third of the way from the small end."""
        return work.solve(THIRD_POINT, d_s=self.small_end, d_b=self.butt) if self.butt else self.small_end

    def profile(self, design_diameter: Value) -> Profile:
        d = self.small_end.magnitude
        if not self.butt:
            return Profile("circle", d, d)
        return Profile("circle", d, d, butt=self.butt.magnitude, design_diameter=design_diameter.magnitude)


def read_round_timber(section: RoundSection) -> RoundTimber:
    if not section.gives(RoundSection.butt_diameter):
        return RoundTimber(section.read(RoundSection.diameter.required()), None)
    d_s = section.read(RoundSection.diameter.named("d_s", "Diameter at the small end").required())
    d_b = section.read(RoundSection.butt_diameter.required())
    if not at_least(d_b.magnitude, d_s.magnitude):
        finding = f"{in_words(d_b)} is less than the small end's diameter, {in_words(d_s)}."
        raise refusal("section.butt_diameter", finding, "Swap the two, or correct one.", keys=d_s.keys, id="conflict")
    return RoundTimber(d_s, d_b)
