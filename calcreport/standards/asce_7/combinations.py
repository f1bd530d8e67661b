"""The load combinations of ASCE 7: 2.3 for strength design (2.3.1, 2.3.6), and 2.4 for ASD (2.4.1, 2.4.5).

Each is written once, as a formula, and its load factors are read from that formula. Soil pressure, H, is added to
every one, and each is also tried without it, so it never resists.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import product
from typing import NamedTuple

from calcreport.engine.formula import Constant, Formula
from calcreport.engine.sources import Source
from calcreport.standards.asce_7.editions import ASCE, EDITIONS

HALF_LIVE = Constant("f_L", "0.5", "Factor on live load", ASCE.at("2.3.1"))
HALF_LIVE_LIMIT = 100 / 144  # psi: the largest live load that may be halved
_L, _W, _E, _ROOF = ("L",), ("W",), ("E",), ("Lr", "S", "R")
_PERMANENT = ("D", "H")
_IF_ABSENT = dict.fromkeys(("D", "L", *_ROOF, "W", "E", "Ev", "H"), 0) | {"f_L": 1}


class _Row(NamedTuple):
    section: str
    principal: tuple[tuple[str, ...], ...]  # the equation is meant for one load from each of these groups
    text: str  # "Lr or S or R" is written as a sum, and one of its terms is kept
    text_7_22: str = ""  # where it differs
    alternatives: tuple[tuple[str, ...], ...] = (_ROOF,)  # the loads that "or" joins
    dead_load_resists: bool = False


_ASD = (
    _Row("2.4.1", (_PERMANENT,), "D"),
    _Row("2.4.1", (_L,), "D + L"),
    _Row("2.4.1", (_ROOF,), "D + Lr + S + R", "D + Lr + 0.7*S + R"),
    _Row("2.4.1", (_L, _ROOF), "D + 0.75*L + 0.75*Lr + 0.75*S + 0.75*R", "D + 0.75*L + 0.75*Lr + 0.75*0.7*S + 0.75*R"),
    _Row("2.4.1", (_W,), "D + 0.6*W"),
    _Row(
        "2.4.1",
        (_W, ("L", *_ROOF)),
        "D + 0.75*L + 0.75*0.6*W + 0.75*Lr + 0.75*S + 0.75*R",
        "D + 0.75*L + 0.75*0.6*W + 0.75*Lr + 0.75*0.7*S + 0.75*R",
    ),
    _Row("2.4.1", (_W,), "0.6*D + 0.6*W", dead_load_resists=True),
    _Row("2.4.5", (_E,), "D + 0.7*Ev + 0.7*E"),
    _Row(
        "2.4.5", (_E, ("L", "S")), "D + 0.525*Ev + 0.525*E + 0.75*L + 0.75*S", "D + 0.525*Ev + 0.525*E + 0.75*L + 0.1*S"
    ),
    _Row("2.4.5", (_E,), "0.6*D - 0.7*Ev + 0.7*E", dead_load_resists=True),
)
_LRFD = (
    _Row("2.3.1", (_PERMANENT,), "1.4*D"),
    _Row("2.3.1", (_L,), "1.2*D + 1.6*L + 0.5*Lr + 0.5*S + 0.5*R", "1.2*D + 1.6*L + 0.5*Lr + 0.3*S + 0.5*R"),
    _Row(
        "2.3.1",
        (_ROOF,),
        "1.2*D + 1.6*Lr + 1.6*S + 1.6*R + f_L*L + 0.5*W",
        "1.2*D + 1.6*Lr + 1.0*S + 1.6*R + f_L*L + 0.5*W",
        alternatives=(_ROOF, ("L", "W")),
    ),
    _Row("2.3.1", (_W,), "1.2*D + W + f_L*L + 0.5*Lr + 0.5*S + 0.5*R", "1.2*D + W + f_L*L + 0.5*Lr + 0.3*S + 0.5*R"),
    _Row("2.3.1", (_W,), "0.9*D + W", dead_load_resists=True),
    _Row("2.3.6", (_E,), "1.2*D + Ev + E + f_L*L + 0.2*S", "1.2*D + Ev + E + f_L*L + 0.15*S"),
    _Row("2.3.6", (_E,), "0.9*D - Ev + E", dead_load_resists=True),
)


@dataclass(frozen=True, eq=False)
class Equation:
    """One numbered load combination of one edition."""

    edition: str
    number: int
    mark: str  # the number as the edition prints it, such as "3a"
    formula: Formula
    row: _Row
    is_lrfd: bool
    halves_live: bool

    @cached_property
    def factors(self) -> dict[str, float]:
        """The factor on each load, in written order. `E` is the horizontal seismic effect, and `Ev` the vertical."""
        names = self.formula.expression.parameters
        unloaded = dict.fromkeys(names, 0.0)
        if "f_L" in names:
            unloaded["f_L"] = HALF_LIVE.magnitude if self.halves_live else 1
        return {name: round(self.formula(**unloaded | {name: 1}), 9) for name in names if name != "f_L"}

    @property
    def section(self) -> Source:
        """The section that lists all the combinations of this design format."""
        return self.formula.source.document.at("2.3" if self.is_lrfd else "2.4")

    @property
    def principal_kinds(self) -> tuple[str, ...]:
        """The kinds of load that can be this equation's principal load."""
        return self.row.principal[0]

    @property
    def dead_load_resists(self) -> bool:
        return self.row.dead_load_resists

    def subsets(self, given: Collection[str]) -> Iterator[tuple[tuple[str, ...], bool]]:
        """Yield each set of the given kinds that can act together, and whether that set is the complete combination.

        Any load but dead load may be absent. A set with no principal load is skipped, because it belongs to another
        equation or lies between two.
        """
        kinds = [kind for kind in self.factors if kind in given and kind != "D"]
        groups = [[kind for kind in group if kind in kinds] for group in self.row.alternatives]
        groups = [group for group in groups if group]
        groups += [[kind] for kind in kinds if not any(kind in group for group in groups)]
        for chosen in product(*([*group, ""] for group in groups)):
            acting = tuple(kind for kind in self.factors if kind in chosen or (kind == "D" and kind in given))
            has_principal = [any(kind in acting for kind in group) for group in self.row.principal]
            if has_principal[0] or (not self.is_lrfd and self.principal_kinds == _L and any(has_principal)):
                yield acting, all(chosen) and all(has_principal)
            elif self.dead_load_resists and self.principal_kinds == _W and acting == _PERMANENT:
                yield acting, False  # with no wind acting, the minimum dead load must still resist soil pressure


class Variant(NamedTuple):
    """An equation with one set of the kinds of load that can act in it."""

    equation: Equation
    kinds: tuple[str, ...]
    is_complete: bool


@cache
def equations(edition: str, is_lrfd: bool, halves_live: bool = False) -> tuple[Equation, ...]:
    """Return the combinations of one edition and design format, in the order of their numbers."""
    found, is_7_22 = [], edition == "7-22"
    for number, row in enumerate(_LRFD if is_lrfd else _ASD, 1):
        mark = f"{number}a" if is_7_22 and _E not in row.principal else str(number)
        source = EDITIONS[edition].document.at(f"{row.section}, No. {mark}")
        text = row.text_7_22 if is_7_22 and row.text_7_22 else row.text
        formula = Formula(f"P = {text} + {'1.6*H' if is_lrfd else 'H'}", "Combined load", source)
        optional = {name: _IF_ABSENT[name] for name in formula.expression.parameters}
        formula = Formula(formula.text, formula.label, source, optional=optional)
        found.append(Equation(edition, number, mark, formula, row, is_lrfd, halves_live))
    return tuple(found)


@cache
def variants(edition: str, is_lrfd: bool, halves_live: bool, given: frozenset[str]) -> tuple[Variant, ...]:
    """Return every variant of every equation for the given kinds of load, with the complete ones first."""
    found = [
        Variant(each, *subset) for each in equations(edition, is_lrfd, halves_live) for subset in each.subsets(given)
    ]
    return tuple(sorted(found, key=lambda variant: not variant.is_complete))
