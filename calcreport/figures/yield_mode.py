"""The yield modes of a dowel joint."""

from dataclasses import dataclass

from calcreport.geometry.joint import Material


@dataclass(frozen=True)
class YieldMode:
    modes: tuple[tuple[str, str], ...]  # each mode's name, such as "IIIs", and its value as text
    governing: str
    double_shear: bool
    main: Material
    side: Material
