"""Editing a TOML document in place, preserving its comments and everything that has not changed."""

from collections.abc import Mapping, MutableMapping, MutableSequence, Sequence
from typing import Any

from calcreport.spec.document import Table, key_parts

Written = MutableMapping[str, Any]


def edit_table(written: Written, now: Table, wanted: Table) -> None:
    """Edit `written` so that it expands to `wanted`. `now` is what it expands to now, with inherited keys."""
    for name in {**now, **wanted}:
        before, after = now.get(name), wanted.get(name)
        if before == after:
            continue
        key = name if name in written else next((key for key in written if key_parts(key) == (name,)), name)
        own = written.get(key)
        if after is None and own is not None:
            del written[key]
        elif after is None:
            written[key] = ""  # a blank cancels an inherited value
        elif isinstance(before, dict) and isinstance(after, dict) and (own is None or isinstance(own, dict)):
            if own is None:
                edit_table(own := {}, before, after)
                written[key] = own
            else:
                edit_table(own, before, after)
        elif _are_tables(own) and _are_tables(before) and _are_tables(after):
            _edit_list(written[key], now[name], wanted[name])
        else:
            written[key] = after


def edit_calcs(document: Written, calcs: list[Table], all_ids: set[str], former_ids: Mapping[str, str]) -> None:
    """Add, remove, rename and reorder the document's calcs to match `calcs`, which excludes those in schedules.

    `former_ids` gives the id that each renamed calc has in the document, by its new id.
    """
    if not document.get("calc") or not calcs:
        document.pop("calc", None)
        document.update({"calc": calcs} if calcs else {})
        return
    written = document["calc"]
    old_ids, new_ids = ([str(calc.get("id")) for calc in some] for some in (written, calcs))
    places = _old_indexes(old_ids, [former_ids.get(name, name) for name in new_ids])
    renamed = {
        old_ids[place].casefold(): name for place, name in zip(places, new_ids, strict=True) if place is not None
    }
    renamed |= {former.casefold(): name for name, former in former_ids.items()}
    known = {name.casefold() for name in all_ids}
    _arrange(written, places, calcs)
    for calc, name in zip(written, new_ids, strict=True):
        if str(calc.get("id")) != name:
            calc["id"] = name
        like = str(calc.get("like", "")).casefold()
        base = renamed.get(like, like)
        if like and base.casefold() not in known:
            del calc["like"]
        elif base.casefold() != like:
            calc["like"] = base


def _are_tables(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(entry, dict) for entry in value)


def _edit_list(written: MutableSequence[Any], now: list[Table], wanted: list[Table]) -> None:
    places = _old_indexes(now, wanted)
    _arrange(written, places, wanted)
    for entry, place, after in zip(written, places, wanted, strict=True):
        if place is not None:
            edit_table(entry, now[place], after)


def _old_indexes(old: Sequence[object], new: Sequence[object]) -> list[int | None]:
    """Return each new entry's old index: that of an equal entry, else its own if that is unmatched, else None."""
    free = dict(enumerate(old))
    places: list[int | None] = []
    for entry in new:
        places.append(place := next((index for index, other in free.items() if other == entry), None))
        if place is not None:
            del free[place]
    return [index if place is None and index in free else place for index, place in enumerate(places)]


def _arrange(written: MutableSequence[Any], places: list[int | None], wanted: list[Table]) -> None:
    entries = [after if place is None else written[place] for place, after in zip(places, wanted, strict=True)]
    kept = next((index for index, place in enumerate(places) if place != index), len(places))
    while len(written) > kept:
        del written[-1]
    for entry in entries[kept:]:
        written.append(entry)
