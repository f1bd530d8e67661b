"""The keys of a steel plate, and of a bolt's steel."""

from calcreport.methods.common import fasteners
from calcreport.methods.common import keys as common


class PlateKeys(common.Member):
    pass


class BoltSteelKeys(fasteners.Bolt):
    pass


NOT_FOR_SCREWS: tuple[str, ...] = ()
