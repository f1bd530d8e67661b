"""Stamped, checkable PDF calculations for timber framing and its joints. Only the names in `__all__` are public."""

from calcreport.api import check, render
from calcreport.errors import SpecError
from calcreport.version import __version__

__all__ = ["SpecError", "__version__", "check", "render"]
