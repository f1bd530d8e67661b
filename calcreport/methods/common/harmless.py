"""Tests of whether an unread key cannot overturn a result, and so needs no condition. No result depends on them."""

from collections.abc import Callable

from calcreport.spec.stock import lumber
from calcreport.spec.tables.fields import AsRequired, Unread
from calcreport.units import at_least, at_most

_LEVEL_USES = ("floor-joist", "deck-joist", "ceiling-joist", "header")


def up_to(maximum: float) -> Callable[[Unread], bool]:
    return lambda key: key.is_own or at_most(key.magnitude, maximum)


def at_or_above(minimum: float) -> Callable[[Unread], bool]:
    return lambda key: key.is_own or at_least(key.magnitude, minimum)


def unless(*adverse: object) -> Callable[[Unread], bool]:
    return lambda key: key.is_own or key.value not in adverse


def meant_for_others(key: Unread) -> bool:
    """Return whether the defaults gave a dimension of a beam or a roof to a calc that is not a beam."""
    return key.is_from_defaults and key.calc_type != "beam"


def span(key: Unread) -> bool:
    return key.is_own or meant_for_others(key)


def slope(key: Unread) -> bool:
    return up_to(0)(key) or meant_for_others(key)


def pitch(key: Unread) -> bool:
    # A beam with no slope of its own may be the roof's rafter.
    has_its_slope = "slope" in key.entries or key.entries.get("use") in _LEVEL_USES
    return meant_for_others(key) or (key.is_from_defaults and has_its_slope)


def with_no_span(key: Unread) -> bool:
    return key.is_own or key.entries.keys().isdisjoint(("span", "spans"))


def with_no_bending(key: Unread) -> bool:
    return key.is_own or (with_no_span(key) and not any(name.endswith("].uniform") for name in key.entries))


def with_no_own_weight(key: Unread) -> bool:
    return key.is_own or not key.value or (with_no_span(key) and "height" not in key.entries)


def with_a_report(key: Unread) -> bool:
    return key.is_own and "fastener.report" in key.entries


def roomy_end(key: Unread) -> bool:
    """Return whether an end distance is enough for the NDS's full value, as the next three do for other distances."""
    return _is_roomy(key, 4 if key.entries.get(f"{key.table}.stress") == "compression" else 7)


def roomy_edge(key: Unread) -> bool:
    return _is_roomy(key, 4 if key.size_of(f"{key.table}.angle") else 1.5)


def roomy_spacing(key: Unread) -> bool:
    # A spacing with only one fastener means that a count has been left out.
    return _is_as_required(key) or (_has_several(key, "layout.per_row") and _is_roomy(key, 4))


def roomy_rows(key: Unread) -> bool:
    is_across = key.size_of("main.angle") or key.size_of("side.angle")
    return _is_as_required(key) or (_has_several(key, "layout.rows") and _is_roomy(key, 5 if is_across else 1.5))


def long_enough(key: Unread) -> bool:
    """Return whether a bolt passes through its members."""
    sides = key.entries.get("side.count", 1) * (key.size_of("side.thickness") + key.size_of("gap"))
    return key.is_own or not at_most(key.magnitude, key.size_of("main.thickness") + sides)


def agrees_with_its_sides(key: Unread) -> bool:
    """Return whether a nominal size matches the typed thickness and width, either way round, in any number of plies."""
    names = ("width", "depth") if key.table == "section" else ("thickness", "width")
    given, nominal = [key.size_of(f"{key.table}.{name}") for name in names], lumber(key.value).sides
    return any(
        abs(given[1] - wide) < 0.07 and abs(given[0] - round(given[0] / thick) * thick) < 0.07
        for thick, wide in (nominal, nominal[::-1])
    )


def _is_as_required(key: Unread) -> bool:
    return isinstance(key.value, AsRequired)


def _has_several(key: Unread, count: str) -> bool:
    return key.entries.get(count, 1) > 1 or any(name.startswith("other_bolt") for name in key.entries)


def _is_roomy(key: Unread, diameters: float) -> bool:
    is_wood = f"{key.table}.material" not in key.entries
    if key.is_own or _is_as_required(key) or not is_wood:
        return True
    return at_least(key.magnitude, diameters * key.size_of("fastener.diameter"))
