"""Standard sizes of wood screws and nails, in inches: NDS Table L3, Table L4 and Table L6."""

from collections.abc import Iterator
from typing import NamedTuple

from calcreport.engine.formula import Formula
from calcreport.engine.sources import Rule, Source
from calcreport.standards.nds.editions import NDS


class Listed(NamedTuple):
    """One standard size, with the digits that its table prints."""

    name: str
    source: Source
    diameter: str
    head: str
    length: str = ""  # nails only
    rings: str = ""  # the ringed length of a ring shank
    root: str = ""  # screws only


_L3, _L4, _L6 = NDS.at("Table L3"), NDS.at("Table L4"), NDS.at("Table L6")
WOOD_SCREW_THREAD = Formula("T = max(4*D, 2*L/3)", "Thread length, with the tip", _L3)
_UNVERIFIED = _L6.inferred(
    Rule(
        "R16", "The dimensions of a roof sheathing ring shank nail were not verified, and must match the nail supplied."
    )
)
_COMMON_LENGTHS = {6: 2, 7: 2.25, 8: 2.5, 10: 3, 12: 3.25, 16: 3.5, 20: 4, 30: 4.5, 40: 5, 50: 5.5, 60: 6}
# In thousandths, for each pennyweight above: the shanks, and then the heads.
_NAILS = {
    "common": ("113 113 131 148 148 162 192 207 225 244 263", "266 266 281 312 312 344 406 438 469 500 531"),
    "box": ("099 099 113 128 128 135 148 148 162 - -", "266 266 297 312 312 344 375 375 406 - -"),
    "sinker": ("092 099 113 120 135 148 177 192 207 - 244", "234 250 266 281 312 344 375 406 438 - 500"),
}
_RING_SHANKS = {
    "01": ("0.113", "2.375"),
    "02": ("0.120", "2.5"),
    "03": ("0.131", "2.5"),
    "04": ("0.120", "3"),
    "05": ("0.131", "3"),
}
_SCREWS = (
    "6 7 8 9 10 12 14 16 18 20 24",
    "138 151 164 177 190 216 242 268 294 320 372",
    "113 122 131 142 152 171 196 209 232 255 298",
    "262 287 312 337 363 414 480 515 602 616 724",
)


def _nails() -> Iterator[Listed]:
    for kind, (shanks, heads) in _NAILS.items():
        for (penny, length), shank, head in zip(_COMMON_LENGTHS.items(), shanks.split(), heads.split(), strict=True):
            shorter = 0 if kind != "sinker" else 1 / 8 if penny <= 12 else 1 / 4
            if shank != "-":
                yield Listed(f"{penny}d {kind}", _L4, f"0.{shank}", f"0.{head}", f"{length - shorter:g}")
    for mark, (shank, long) in _RING_SHANKS.items():
        yield Listed(f"RSRS-{mark}", _UNVERIFIED, shank, "0.281", long, rings="1.5")


NAILS = tuple(_nails())
WOOD_SCREWS = {
    gauge: Listed(f"#{gauge}", _L3, f"0.{shank}", f"0.{head}", root=f"0.{root}")
    for gauge, shank, root, head in zip(*map(str.split, _SCREWS), strict=True)
}
