"""The stock sizes of sawn lumber, glulam and structural composite lumber.

- Joists are 2x4 to 2x12, single or doubled, and 4x4 to 4x16. Other sawn beams have up to four plies, or are 6x6 to
  10x18. Lumber 3 in thick is tried only if the calc's is.
- Posts are 4x4 to 12x12, or up to four plies if the calc's is under 3 in thick or gives `plies_joined`. Studs keep the
  wall's thickness unless none passes.
- Glulam is 3 1/8 to 10 3/4 in wide, in whole laminations, up to 60 in deep and 7 times its width.
- LVL and LSL are plies of 1 3/4 in, or the calc's own, up to 7 in in all. PSL is 3 1/2, 5 1/4 or 7 in broad. A product
  is taken as LVL unless its name or the callout says otherwise.
"""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from calcreport.sizing.sizes import inches
from calcreport.spec.stock import lumber

_BEAMS = "2x4 2x6 2x8 2x10 2x12 4x4 4x6 4x8 4x10 4x12 4x14 4x16"
_TIMBER_BEAMS = "6x6 6x8 6x10 6x12 6x14 6x16 6x18 8x8 8x10 8x12 8x14 8x16 8x18 10x10 10x12 10x14 10x16 10x18"
_THREE_INCH = "3x4 3x6 3x8 3x10 3x12"
_POSTS = "4x4 4x6 4x8 6x6 6x8 6x10 8x8 8x10 8x12 10x10 10x12 12x12"
_STUDS = "2x4 2x6 2x8"
_IN_A_WALL = "2x4 2x6 2x8 2x10 2x12 3x4 3x6 3x8 4x4 4x6 4x8 6x4 6x6 6x8 8x4 8x6 8x8"
_MAX_PLIES = 4

# By whether it is Southern Pine: the thickness of a lamination, and the standard widths.
_GLULAM = {
    False: (1.5, (3.125, 3.5, 5.125, 5.5, 6.75, 8.75, 10.75)),
    True: (1.375, (3.125, 3.5, 5.125, 5.5, 6.75, 8.5, 10.5)),
}
_MAX_GLULAM_DEPTH = 60
_MAX_ASPECT = {"beam": 7, "column": 2}  # a glulam's depth over its width

_COMPOSITE_DEPTHS = {
    "LVL": (5.5, 7.25, 9.25, 9.5, 11.25, 11.875, 14, 16, 18, 20, 24),
    "LSL": (5.5, 7.25, 9.25, 9.5, 11.25, 11.875, 14, 16),
    "PSL": (9.25, 9.5, 11.25, 11.875, 14, 16, 18),
}
_COMPOSITE_BREADTHS = {"LVL": (1.75,), "LSL": (1.75, 3.5), "PSL": (3.5, 5.25, 7)}
_COMPOSITE_POST_DEPTHS = {"LVL": (3.5, 5.5, 7.25), "LSL": (3.5, 5.5, 7.25), "PSL": (3.5, 5.25, 7)}
_MAX_SINGLE_PLY_DEPTH = 14  # makers ask for two or more thin plies in a deeper beam
_MAX_BUILT_UP_BREADTH = 7


class Section(NamedTuple):
    """A cross section, by the actual sides of one ply."""

    breadth: float
    depth: float
    plies: int = 1
    is_nominal: bool = False

    @property
    def total_breadth(self) -> float:
        return self.plies * self.breadth

    @property
    def smaller_side(self) -> float:
        return min(self.total_breadth, self.depth)

    @property
    def area(self) -> float:
        return self.total_breadth * self.depth

    @property
    def size(self) -> str:
        """The section as a spec gives it, such as "(2) 2x10" or "5 1/8 x 12"."""
        sides = self.breadth, self.depth
        if self.is_nominal:
            ply = "x".join(str(math.ceil(side)) for side in sides)
        else:
            ply = " x ".join(inches(side).typed.removesuffix(" in") for side in sides)
        return f"({self.plies}) {ply}" if self.plies > 1 else ply

    def turned(self) -> "Section":
        return self._replace(breadth=self.depth, depth=self.breadth)


def built_up(ply: Section, max_plies: int = _MAX_PLIES) -> Iterator[Section]:
    """Yield a section alone and, if it is thin enough to be built up, in each number of plies."""
    for plies in range(1, (max_plies if ply.breadth < 2.6 else 1) + 1):
        yield ply._replace(plies=plies)


def _sawn(sizes: str, max_plies: int = _MAX_PLIES) -> list[Section]:
    plies = (Section(lumber(size).sides[0], lumber(size).sides[1], is_nominal=True) for size in sizes.split())
    return [section for ply in plies for section in built_up(ply, max_plies if ply.breadth < 2 else 1)]


def sawn_beams(is_joist: bool, has_three_inch: bool) -> list[Section]:
    sizes = f"{_BEAMS} {_THREE_INCH * has_three_inch}"
    return _sawn(sizes, 2) if is_joist else _sawn(f"{sizes} {_TIMBER_BEAMS}")


def sawn_posts(may_be_built_up: bool) -> list[Section]:
    return _sawn(f"{_POSTS} {_STUDS * may_be_built_up}")


def sawn_studs() -> list[Section]:
    return _sawn(_IN_A_WALL)


def glulams(type: str, is_southern_pine: bool) -> list[Section]:
    lamination, widths = _GLULAM[is_southern_pine]
    depths = [lamination * count for count in range(3, int(_MAX_GLULAM_DEPTH / lamination) + 1)]
    return [Section(b, d) for b in widths for d in depths if b <= d <= _MAX_ASPECT[type] * b]


def composites(type: str, kind: str, own_breadth: float | None) -> list[Section]:
    """Return the usual sizes of LVL, LSL or PSL. A product that is given in a ply of its own keeps that ply."""
    breadths: Iterable[float] = _COMPOSITE_BREADTHS[kind]
    if own_breadth and not (kind == "PSL" and own_breadth in breadths):
        breadths = [round(own_breadth * 16) / 16]
    depths = (_COMPOSITE_DEPTHS if type == "beam" else _COMPOSITE_POST_DEPTHS)[kind]
    plies = (Section(b, d) for b in breadths for d in depths if d >= b)
    return [
        section
        for ply in plies
        for section in built_up(ply)
        if section.plies == 1 or section.total_breadth <= _MAX_BUILT_UP_BREADTH
        if section.total_breadth > 2.6 or section.depth <= _MAX_SINGLE_PLY_DEPTH
    ]
