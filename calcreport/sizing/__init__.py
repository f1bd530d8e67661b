"""Find the smallest members, footings and fasteners that pass. Each is calculated by the calc's own method."""

from collections.abc import Sequence

from calcreport.errors import Problem, SpecError
from calcreport.methods.registry import all_methods, vocabulary
from calcreport.progress import tracked
from calcreport.sizing.job import Job, is_member
from calcreport.sizing.outcome import Design, design_json
from calcreport.sizing.pasting import HOW_TO_PASTE
from calcreport.spec.entries import Entry
from calcreport.spec.loading import LoadedSpec
from calcreport.spec.messages import suggestion
from calcreport.spec.quantities import Quantity
from calcreport.spec.source import SpecSource

__all__ = ["Design", "design", "design_json"]


def design(
    source: SpecSource,
    count: int = 3,
    ids: Sequence[str] = (),
    diameters: Sequence[Quantity] = (),
    counted: Sequence[str] = (),
) -> Design:
    """Make up to `count` proposals for each calc, or only for the calcs in `ids`.

    If `diameters` are given, no other fasteners are tried. `counted` names the calcs whose members are counted by a
    calc that was left out of the source, so that their spacing stays. Raises SpecError with the errors of every calc.
    """
    loaded = LoadedSpec(source, vocabulary())
    names = {name.casefold() for name in ids}
    wanted = [entry for entry in loaded.calcs if not names or _id_of(entry).casefold() in names]
    job = Job(source, loaded, wanted, count, diameters, counted)
    known = [calc.id for calc in loaded.spec().calc]
    if unknown := [name for name in ids if name.casefold() not in map(str.casefold, known)]:
        raise SpecError(
            Problem(f'has no calc "{name}".{suggestion(name, known)}', file=source.name) for name in unknown
        )

    sizings = {entry: sizing for entry in tracked(wanted, len(wanted), "Sizing") if (sizing := job.sizing_of(entry))}
    loaded.spec()  # raises any errors that sizing found
    if all(sizing.status == "skipped" for sizing in sizings.values()):
        types = ", ".join(dict.fromkeys(each.type for each in all_methods() if each.fastener or is_member(each)))
        message = f"has nothing to size. `design` sizes calcs of these types: {types} (members by the NDS only)."
        raise SpecError([Problem(message, file=source.name)])
    how_to_paste = (HOW_TO_PASTE[job.source_of(entry).notation] for entry, each in sizings.items() if each.proposals)
    return Design(tuple(sizings.values()), tuple(dict.fromkeys(how_to_paste)))


def _id_of(entry: Entry) -> str:
    return str(entry.table.get("id", ""))
