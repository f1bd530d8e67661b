"""The smallest fasteners that pass. Every layout is worked by the calc's own method, as `check` would."""

from collections.abc import Sequence
from dataclasses import replace

from calcreport.errors import Problem, SpecError
from calcreport.methods.registry import all_methods, find_method
from calcreport.pipeline import read
from calcreport.progress import tracked
from calcreport.sizing.joint import Joint
from calcreport.sizing.one_calc import size_joint
from calcreport.sizing.outcome import Design, Sizing, design_json
from calcreport.sizing.pasting import HOW_TO_PASTE, Written, notation_of
from calcreport.spec.document import undotted
from calcreport.spec.entries import Entry
from calcreport.spec.messages import suggestion
from calcreport.spec.quantities import Quantity
from calcreport.spec.source import SpecSource

__all__ = ["Design", "design", "design_json"]

_MOST_NAMED = 5


def design(source: SpecSource, count: int = 3, ids: Sequence[str] = (), diameters: Sequence[Quantity] = ()) -> Design:
    """Up to `count` layouts for each calc, or for those in `ids`; of these diameters if any are given.

    Raises SpecError with the faults of every calc.
    """
    reading = read(source)
    spec = reading.spec()
    wanted = _wanted(ids, [calc.id for calc in spec.calc], source.name)
    chosen = [(entry, calc) for entry, calc in reading.calcs.items() if calc and calc.id in wanted]
    followers: dict[Entry | None, list[str]] = {}
    for entry in reading.calcs:
        followers.setdefault(entry.base, []).append(entry.name)

    sizings, how_to_paste = [], []
    for entry, calc in tracked(chosen, len(chosen), "Sizing"):
        try:
            method = find_method(calc.type, calc.method)
            sizing = Sizing(calc.id, calc.title, method.type, method.name, "skipped")
            if method.fastener:
                joint, written = (
                    Joint(calc, entry.table, method, method.fastener, spec.project.units),
                    _written(entry, source),
                )
                sizing = size_joint(sizing, joint, written, count, sorted(set(diameters)))
                if sizing.proposals:
                    how_to_paste.append(HOW_TO_PASTE[written.notation])
            sizings.append(_with_followers(sizing, followers.get(entry, [])))
        except SpecError as error:
            for problem in error.problems:
                reading.refuse(entry, undotted(problem.key), problem.message)
    reading.spec()  # raises what has been refused since
    if all(sizing.status == "skipped" for sizing in sizings):
        types = ", ".join(dict.fromkeys(method.type for method in all_methods() if method.fastener))
        message = f"has nothing to size. `design` sizes calcs of these types: {types}."
        raise SpecError([Problem(message, file=source.name)])
    return Design(tuple(sizings), tuple(dict.fromkeys(how_to_paste)))


def _wanted(ids: Sequence[str], known: list[str], file: str) -> set[str]:
    """The ids as the spec spells them, which is in any letter case, as for `like`."""
    spelled = {name.casefold(): name for name in known}
    if unknown := [name for name in ids if name.casefold() not in spelled]:
        raise SpecError(Problem(f'has no calc "{name}".{suggestion(name, known)}', file=file) for name in unknown)
    return {spelled[name.casefold()] for name in ids} or set(known)


def _written(entry: Entry, source: SpecSource) -> Written:
    name = entry.file.document.name
    notation = notation_of(name, source.drawn_on.get(name, source.data))
    return Written(notation, entry.own, entry.base.table if entry.base else {})


def _with_followers(sizing: Sizing, followers: list[str]) -> Sizing:
    if not (followers and sizing.proposals):
        return sizing
    names = ", ".join(followers[:_MOST_NAMED]) + (" and others" if len(followers) > _MOST_NAMED else "")
    message = f"A change here reaches the calcs that are like this one ({names}), so check those again."
    return replace(sizing, messages=(*sizing.messages, message))
