"""Find the smallest fasteners that pass. Each layout is calculated by the calc's own method, as in `check`."""

from collections.abc import Sequence
from dataclasses import replace

from calcreport.errors import Message, Problem, SpecError
from calcreport.methods.registry import all_methods, find_method
from calcreport.pipeline import read_with_links
from calcreport.progress import tracked
from calcreport.sizing.anchors import size_anchors
from calcreport.sizing.by_table import size_by_table
from calcreport.sizing.joint import Joint
from calcreport.sizing.one_calc import size_joint
from calcreport.sizing.outcome import Design, Sizing, design_json
from calcreport.sizing.pasting import HOW_TO_PASTE, CalcSource, notation_of
from calcreport.spec.entries import Entry
from calcreport.spec.messages import suggestion
from calcreport.spec.quantities import Quantity
from calcreport.spec.source import SpecSource

__all__ = ["Design", "design", "design_json"]

_MAX_CALCS_NAMED = 5


def design(source: SpecSource, count: int = 3, ids: Sequence[str] = (), diameters: Sequence[Quantity] = ()) -> Design:
    """Propose up to `count` layouts for each calc, or only for the calcs in `ids`.

    If `diameters` are given, no others are tried. Raises SpecError with the errors of every calc.
    """
    reading, links = read_with_links(source)
    spec = reading.spec()
    wanted = _selected_ids(ids, [calc.id for calc in spec.calc], source.name)
    chosen = [(entry, calc) for entry, calc in reading.calcs.items() if calc and calc.id in wanted]
    dependents: dict[Entry | None, list[str]] = {}
    for entry in reading.calcs:
        dependents.setdefault(entry.base, []).append(entry.name)

    sizings, how_to_paste = [], []
    for entry, calc in tracked(chosen, len(chosen), "Sizing"):
        try:
            method = find_method(calc.type, calc.method)
            sizing = Sizing(calc.id, calc.title, method.type, method.name, "skipped")
            if method.fastener:
                joint, calc_source = (
                    Joint(calc, entry.table, method, method.fastener, spec.project.units),
                    _calc_source(entry, source),
                )
                only = sorted(set(diameters))
                if method.prescriptive:
                    sizing = size_by_table(sizing, joint, calc_source, only)
                elif method.type == "anchor":
                    sizing = size_anchors(sizing, joint, calc_source, count, only)
                else:
                    sizing = size_joint(sizing, joint, calc_source, count, only)
                linked = (replace(p, calculation=links.applied_to(entry, p.calculation)) for p in sizing.proposals)
                sizing = replace(sizing, proposals=tuple(linked))
                if sizing.proposals:
                    how_to_paste.append(HOW_TO_PASTE[calc_source.notation])
            sizings.append(_with_dependents(sizing, dependents.get(entry, [])))
        except SpecError as error:
            for problem in error.problems:
                reading.refuse(entry, problem)
    reading.spec()  # raises any errors that sizing found
    if all(sizing.status == "skipped" for sizing in sizings):
        types = ", ".join(dict.fromkeys(method.type for method in all_methods() if method.fastener))
        message = f"has nothing to size. `design` sizes calcs of these types: {types}."
        raise SpecError([Problem(message, file=source.name)])
    return Design(tuple(sizings), tuple(dict.fromkeys(how_to_paste)))


def _selected_ids(ids: Sequence[str], known: list[str], file: str) -> set[str]:
    """Return the requested ids as the spec spells them, ignoring case. With none requested, return them all."""
    spelled = {name.casefold(): name for name in known}
    if unknown := [name for name in ids if name.casefold() not in spelled]:
        raise SpecError(Problem(f'has no calc "{name}".{suggestion(name, known)}', file=file) for name in unknown)
    return {spelled[name.casefold()] for name in ids} or set(known)


def _calc_source(entry: Entry, source: SpecSource) -> CalcSource:
    name = entry.file.document.name
    notation = notation_of(name, source.loaded_files.get(name, source.data))
    return CalcSource(notation, entry.own, entry.base.table if entry.base else {})


def _with_dependents(sizing: Sizing, dependents: list[str]) -> Sizing:
    """Add a reminder that other calcs inherit from this one through `like`."""
    if not (dependents and sizing.proposals):
        return sizing
    names = ", ".join(dependents[:_MAX_CALCS_NAMED]) + (" and others" if len(dependents) > _MAX_CALCS_NAMED else "")
    message = Message(f"A change here also affects the calcs that are like this one ({names}). Check them again.")
    return replace(sizing, messages=(*sizing.messages, message))
