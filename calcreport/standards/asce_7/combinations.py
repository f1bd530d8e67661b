"""The combinations, each written once: its factors and its name are read from its formula."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import product
from typing import NamedTuple

from calcreport.engine.formula import Constant, Formula
from calcreport.engine.sources import Source
from calcreport.standards.asce_7.editions import ASCE, EDITIONS

HALF_LIVE = Constant("f_L", "0.5", "Factor on live load", ASCE.at("2.3.1"))
_ROOF = ("Lr", "S", "R")
_ONE_OF_THE_ROOF = (_ROOF,)


class _Row(NamedTuple):
    leading: tuple[tuple[str, ...], ...]  # it is there for one load of each of these
    text: str  # with all of an "or" as a sum, of which one term is kept
    of_7_22: str = ""  # where that differs
    either: tuple[tuple[str, ...], ...] = _ONE_OF_THE_ROOF
    is_resisted: bool = False  # its dead load holds the others down


_D, _L, _W, _E = ((("D",),), (("L",),), (("W",),), (("E",),))
_ASD = (
    _Row(_D, "D"),
    _Row(_L, "D + L"),
    _Row((_ROOF,), "D + Lr + S + R", "D + Lr + 0.7*S + R"),
    _Row((*_L, _ROOF), "D + 0.75*L + 0.75*Lr + 0.75*S + 0.75*R", "D + 0.75*L + 0.75*Lr + 0.75*0.7*S + 0.75*R"),
    _Row(_W, "D + 0.6*W"),
    _Row(
        (*_W, ("L", *_ROOF)),
        "D + 0.75*L + 0.75*0.6*W + 0.75*Lr + 0.75*S + 0.75*R",
        "D + 0.75*L + 0.75*0.6*W + 0.75*Lr + 0.75*0.7*S + 0.75*R",
    ),
    _Row(_W, "0.6*D + 0.6*W", is_resisted=True),
    _Row(_E, "D + 0.7*Ev + 0.7*E"),
    _Row((*_E, ("L", "S")), "D + 0.525*Ev + 0.525*E + 0.75*L + 0.75*S", "D + 0.525*Ev + 0.525*E + 0.75*L + 0.1*S"),
    _Row(_E, "0.6*D - 0.7*Ev + 0.7*E", is_resisted=True),
)
_LRFD = (
    _Row(_D, "1.4*D"),
    _Row(_L, "1.2*D + 1.6*L + 0.5*Lr + 0.5*S + 0.5*R", "1.2*D + 1.6*L + 0.5*Lr + 0.3*S + 0.5*R"),
    _Row(
        (_ROOF,),
        "1.2*D + 1.6*Lr + 1.6*S + 1.6*R + f_L*L + 0.5*W",
        "1.2*D + 1.6*Lr + 1.0*S + 1.6*R + f_L*L + 0.5*W",
        either=(_ROOF, ("L", "W")),
    ),
    _Row(_W, "1.2*D + W + f_L*L + 0.5*Lr + 0.5*S + 0.5*R", "1.2*D + W + f_L*L + 0.5*Lr + 0.3*S + 0.5*R"),
    _Row(_W, "0.9*D + W", is_resisted=True),
    _Row(_E, "1.2*D + Ev + E + f_L*L + 0.2*S", "1.2*D + Ev + E + f_L*L + 0.15*S"),
    _Row(_E, "0.9*D - Ev + E", is_resisted=True),
)


@dataclass(frozen=True, eq=False)
class Combination:
    number: int
    mark: str  # as its edition numbers it
    formula: Formula
    row: _Row
    is_lrfd: bool
    halves_live: bool

    @cached_property
    def factors(self) -> dict[str, float]:
        """By load, in the written order. `E` is the horizontal effect, and `Ev` the vertical."""
        names = self.formula.expression.parameters
        idle = dict.fromkeys(names, 0.0) | (
            {"f_L": HALF_LIVE.magnitude if self.halves_live else 1} if "f_L" in names else {}
        )
        return {name: round(self.formula(**idle | {name: 1}), 9) for name in names if name != "f_L"}

    @property
    def chapter(self) -> Source:
        return self.formula.source.document.at("2.3" if self.is_lrfd else "2.4")

    @property
    def is_resisted(self) -> bool:
        return self.row.is_resisted

    def subsets(self, given: Collection[str]) -> Iterator[tuple[tuple[str, ...], bool]]:
        """Each set of loads that may act in it, and whether that is the combination in full.

        Any load but the dead may be absent. Without its leading load a combination is another's, or lies between two.
        """
        kinds = [kind for kind in self.factors if kind in given and kind != "D"]
        groups = [[kind for kind in group if kind in kinds] for group in self.row.either]
        groups = [group for group in groups if group]
        groups += [[kind] for kind in kinds if not any(kind in group for group in groups)]
        for chosen in product(*([*group, ""] for group in groups)):
            acting = tuple(kind for kind in self.factors if kind in chosen or (kind == "D" and kind in given))
            led = [any(kind in acting for kind in group) for group in self.row.leading]
            if led[0] or (not self.is_lrfd and self.row.leading[0] == _L[0] and any(led)):
                yield acting, all(chosen) and all(led)


@cache
def combinations(edition: str, is_lrfd: bool, halves_live: bool = False) -> tuple[Combination, ...]:
    made = []
    for number, row in enumerate(_LRFD if is_lrfd else _ASD, 1):
        is_seismic, is_new = _E[0] in row.leading, edition == "7-22"
        mark = f"{number}{'a' * (is_new and not is_seismic)}"
        section = (("2.4.1", "2.4.5"), ("2.3.1", "2.3.6"))[is_lrfd][is_seismic]
        source = EDITIONS[edition].document.at(f"{section}, No. {mark}")
        absent = dict.fromkeys(("D", "L", *_ROOF, "W", "E", "Ev"), 0) | {"f_L": 1}
        text = (row.of_7_22 if is_new else "") or row.text
        formula = Formula(f"P = {text}", "Combined load", source)
        optional = {name: absent[name] for name in formula.expression.parameters}
        formula = Formula(formula.text, formula.label, source, optional=optional)
        made.append(Combination(number, mark, formula, row, is_lrfd, halves_live))
    return tuple(made)


@cache
def patterns(
    edition: str, is_lrfd: bool, halves_live: bool, given: frozenset[str]
) -> tuple[tuple[Combination, tuple[str, ...], bool], ...]:
    """Every combination and subset for these kinds of load; those in full come first."""
    found = [(each, *subset) for each in combinations(edition, is_lrfd, halves_live) for subset in each.subsets(given)]
    return tuple(sorted(found, key=lambda pattern: not pattern[2]))
