"""Draws figures as SVG. Each class is drawn by `draw` in its namesake here: `YieldMode` by `yield_mode`."""

import importlib
import re

from markupsafe import Markup

from calcreport.units import System


def draw(figure: object, system: System) -> Markup:
    module = re.sub(r"(?<=[a-z])(?=[A-Z])", "_", type(figure).__name__).lower()
    return Markup(importlib.import_module(f"{__name__}.{module}").draw(figure, system))
