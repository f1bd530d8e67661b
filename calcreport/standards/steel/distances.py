"""Checks of the distances between a plate's holes, and from the holes to its edges.

AISC 360 J3.4 and Table J3.4 for plate; AISI S100 J3.1 and J3.2 for sheet.
"""

import math

from calcreport.engine.calculation import Cell, Grid, Topic, Value, keys_of
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.aisc_360 import distances as aisc
from calcreport.standards.aisi_s100 import limits as aisi
from calcreport.standards.steel.materials import Codes
from calcreport.standards.steel_plate import Plate
from calcreport.units import LENGTH, at_least, at_most

_COLUMNS = ("Distance in the plate", "Minimum", "Provided", "Verdict", "Source")
_NAMES = {
    "plate_side_distance": "Side distance",
    "plate_end_distance": "End distance",
    "plate_other_end_distance": "Other end distance",
    "plate_spacing": "Spacing",
    "plate_row_spacing": "Row spacing",
}


class DistanceChecks:
    """Checks each distance against its minimum, and collects the rows of their table. An unknown one is skipped."""

    def __init__(self, work: Worksheet, plate: Plate, codes: Codes) -> None:
        self._work, self._codes = work, codes
        self._D, self._D_h = plate.D, plate.D_h
        self._rows: list[tuple[Cell, ...]] = []
        self.holes_fit = True  # false once a hole breaks out, after which no strength can be calculated

    @property
    def table(self) -> Grid | None:
        return Grid("Distances, to the centers of the holes", _COLUMNS, tuple(self._rows)) if self._rows else None

    def check_edge(self, id: str, provided: Value | None) -> None:
        if provided is None or not self._check_fit(id, provided, (self._D_h.magnitude + 1 / 16) / 2):
            return
        D, name = self._D.magnitude, _NAMES[id]
        tabulated, source = aisc.minimum_edge_distance(D)
        if self._codes.is_sheet:
            self._check_minimum(id, name, aisi.minimum_edge_distance(D), provided, aisi.EDGES)
        elif at_least(provided.magnitude, tabulated):
            self._check_minimum(id, name, tabulated, provided, source)
        else:
            self._check_minimum(id, name, D, provided, source)
            if at_least(provided.magnitude, D):
                shortfall = f"{in_words(provided)}, is under the table's {self._work.words(tabulated, LENGTH)}"
                text = f"The plate's {name.lower()}, {shortfall}. That is allowed where tear-out and block shear hold."
                self._work.note(Topic.WARNING, text, source)

    def check_spacing(self, id: str, provided: Value | None, stagger: Value | None = None) -> None:
        if provided is None or not self._check_fit(id, provided, self._D_h.magnitude + 1 / 16):
            return
        D, name = self._D.magnitude, _NAMES[id]
        if stagger:
            # Every other row is still in line, at twice the row spacing.
            nearest = min(math.hypot(provided.magnitude, stagger.magnitude), 2 * provided.magnitude)
            name = f"{name}, diagonal"
            provided = self._work.cell("s_d", nearest, LENGTH, GEOMETRY, keys_of([provided, stagger]))
        if self._codes.is_sheet:
            self._check_minimum(id, name, aisi.minimum_spacing(D), provided, aisi.SPACING)
        else:
            self._check_minimum(id, name, aisc.minimum_spacing(D, self._D_h.magnitude), provided, aisc.SPACING)

    def _check_fit(self, id: str, provided: Value, breaks_out_at: float) -> bool:
        if not at_most(provided.magnitude, breaks_out_at):
            return True
        self._work.fail(
            f"Room in the plate: {_NAMES[id].lower()}",
            "The holes break out of the plate, or into each other.",
            GEOMETRY,
            id=id,
            keys=keys_of([provided, self._D_h]),
            advice="Use a larger plate, or correct the distances.",
        )
        self.holes_fit = False
        return False

    def _check_minimum(self, id: str, name: str, minimum: float, provided: Value, source: Source) -> None:
        work, finding = self._work, "The plate is not permitted with less."
        required = work.cell(f"{provided.symbol}_pmin", minimum, LENGTH, source, keys_of([self._D, self._D_h]))
        check = work.limit(f"{name}, plate", required, provided, source, finding, id=id, in_working=False)
        self._rows.append((name, work.length(minimum, "min", provided), provided, check.status, work.cite(source)))
        work.rely_on(source)
