"""Deciding which of a PDF's layers print."""

from typing import Any

import pikepdf
from pikepdf import Array, Dictionary, Name

HIDDEN = "Hidden"  # the name of the one layer that holds everything that does not print


class Layers:
    """Replaces a PDF's layers with two, so that it displays as it prints."""

    def __init__(self, pdf: pikepdf.Pdf) -> None:
        self._pdf = pdf
        properties: Any = pdf.Root.get("/OCProperties", {})
        config = properties.get("/D", {})
        self._is_on_by_default = config.get("/BaseState") != "/OFF"
        self._states = dict.fromkeys(_ids(config.get("/ON")), True)
        self._states |= dict.fromkeys(_ids(config.get("/OFF")), False)
        events = (event for event in config.get("/AS", ()) if event.get("/Event") == "/Print")
        self._set_on_printing = {group for event in events for group in _ids(event.get("/OCGs"))}
        shown, hidden = (pdf.make_indirect(Dictionary(Type=Name.OCG, Name=name)) for name in ("Shown", HIDDEN))
        self._shown, self._hidden = shown, hidden
        self._states |= {shown.objgen: True, hidden.objgen: False}
        pdf.Root.OCProperties = Dictionary(OCGs=[shown, hidden], D=Dictionary(OFF=[hidden]))

    def prints(self, layer: Any) -> bool:
        """Return whether a layer, a membership dictionary or a visibility expression is on when printing."""
        if isinstance(layer, Array):
            operator, *operands = list(layer)
            states = map(self.prints, operands)
            return all(states) if operator == "/And" else any(states) != (operator == "/Not")
        if not isinstance(layer, Dictionary):
            return True
        return self._membership(layer) if layer.get("/Type") == "/OCMD" else self._group(layer)

    def apply(self, resources: Any) -> None:
        properties, objects = resources.get("/Properties", {}), resources.get("/XObject", {})
        for name, layer in list(properties.items()):
            if isinstance(layer, Dictionary) and layer.get("/Type") in ("/OCG", "/OCMD"):
                properties[name] = self._shown if self.prints(layer) else self._hidden
        for name, each in list(objects.items()):
            if isinstance(each, pikepdf.Stream) and "/OC" in each:
                if self.prints(each.OC):
                    del each["/OC"]
                else:
                    objects[name] = self._pdf.make_stream(b"", Subtype=Name.Form, BBox=[0, 0, 1, 1])

    def _group(self, group: Any) -> bool:
        usage = group.get("/Usage", {})
        printing, viewing = usage.get("/Print", {}).get("/PrintState"), usage.get("/View", {}).get("/ViewState")
        if printing == "/OFF":
            return False
        # A page that was copied out of its file keeps a layer's usage, but not the event that applies it.
        if printing == "/ON" and (group.objgen in self._set_on_printing or viewing == "/OFF"):
            return True
        return self._states.get(group.objgen, self._is_on_by_default)

    def _membership(self, membership: Any) -> bool:
        if "/VE" in membership:
            return self.prints(membership.VE)
        groups = membership.get("/OCGs", Array())
        states = [self.prints(group) for group in (list(groups) if isinstance(groups, Array) else [groups])]
        policies = {"/AllOn": all(states), "/AnyOff": not all(states), "/AllOff": not any(states)}
        return not states or policies.get(str(membership.get("/P")), any(states))


def _ids(groups: Any) -> list[tuple[int, int]]:
    return [group.objgen for group in groups or () if isinstance(group, Dictionary)]
