"""How the loads that the engineer typed become the forces on one pattern of fasteners."""

from calcreport.engine.calculation import Value
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import Inputs, Key
from calcreport.methods.joint.keys.loads import LoadingKeys
from calcreport.methods.joint.loading.spread_loads import on_the_pattern


class LoadTransfer:
    """Takes each load as acting at the fasteners. A named joint with statics of its own overrides this."""

    def __init__(self, work: Worksheet, calc: LoadingKeys) -> None:
        self.work, self._loading = work, calc

    @property
    def components(self) -> dict[str, Key[Value | None]]:
        """The key of each component, labeled as the typed load that it stands for."""
        return self._loading.components

    def force(self, load: Inputs, key: Key[Value | None], tag: str = "", label: str = "") -> Value | None:
        """Return one signed component of a load at the fasteners, or None if it has none.

        `tag` and `label` replace the load's subscript and the key's label.
        """
        return on_the_pattern(self.work, self._loading, load, key, tag, label)
