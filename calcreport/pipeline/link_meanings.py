"""Keeping a linked value's meaning: converting it where that is exact, and otherwise raising a condition."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from calcreport.engine.calculation import Calculation, Check, Condition, Note, Topic, Value
from calcreport.engine.meaning import NEITHER, UNKNOWN, Meaning, Role, derived_from
from calcreport.methods.common.load_names import normalize_kind
from calcreport.spec.document import KeyPath, Table, dotted
from calcreport.standards.asce_7.editions import KINDS
from calcreport.standards.nds.duration import DURATIONS, factor_for_duration
from calcreport.units import at_most, same

# Besides a rating, the strengths that a method takes as they are, with no factor for load duration.
_NOT_ADJUSTED = (
    "fastener.steel_tension",
    "fastener.steel_shear",
    "fastener.allowable_tension",
    "perpendicular",
    "main.perpendicular_strength",
    "side.perpendicular_strength",
)
_NOT_A_STRENGTH = ("fastener.weight",)
_RATED = ("lateral", "withdrawal")
_RATING_DURATION = ("rating", "duration")


class Linked(NamedTuple):
    """One link, with the meaning of the value that it brings."""

    key: KeyPath
    typed: str
    meaning: Meaning

    @property
    def statement(self) -> str:
        return f"{self.typed} is {self.meaning.words}"


class _Misuse(NamedTuple):
    id: str
    finding: str
    advice: str
    keys: tuple[str, ...] = ()


def divisor(link: Linked, table: Table) -> float:
    """Return the factor to take out of a linked value because its key applies it again, or else 1."""
    meaning = link.meaning
    if _kind_of_load(link.key, table) == meaning.kind != "":
        return meaning.load_factor
    is_reference_key = link.key[0] in ("fastener", "parallel") and dotted(link.key) not in _NOT_ADJUSTED
    is_nds = str(table.get("method")).startswith("nds")
    if is_nds and is_reference_key and meaning.design == "ASD" and meaning.scales:
        return max(meaning.duration_limit or 1, 1)
    return 1


def implied_keys(links: Mapping[KeyPath, Linked], table: Table) -> dict[KeyPath, str]:
    """Return the duration of a rating that gives none, if its values are all linked capacities at that duration."""
    rating = table.get("rating")
    if not isinstance(rating, dict) or rating.get("duration"):
        return {}
    design = str(table.get("design", "ASD")).upper()
    rated = [links.get(("rating", name)) for name in _RATED if rating.get(name)]
    limits = [link.meaning.duration_limit if link and link.meaning.scales else None for link in rated]
    if not rated or any(link and link.meaning.design != design for link in rated):
        return {}
    for duration in DURATIONS:
        if all(limit and same(limit, factor_for_duration(duration, design == "LRFD").magnitude) for limit in limits):
            return {_RATING_DURATION: duration}
    return {}


def with_meanings(calculation: Calculation, links: Mapping[str, Linked], table: Table) -> Calculation:
    """Return the calculation with a note on what each link means, and a condition on each that is used otherwise."""
    used = {each.key: each.value for each in calculation.inputs if each.value and each.key in links}
    links = {key: link for key, link in links.items() if key in used}
    known = {key: link for key, link in links.items() if link.meaning.is_known}
    if calculation.is_custom:
        meanings = {name: _meaning_of(value, links, used) for name, value in calculation.results.items()}
        calculation = replace(calculation, meanings=meanings)
        found = [each for check in calculation.checks for each in _in_custom_check(check, known, used)]
    else:
        found = [(key, each) for key, link in known.items() for each in _in_key(link, calculation, table)]
    conditions = {
        (id := f"{each.id}.{key}"): Condition(id, each.finding, each.advice, (key, *each.keys)) for key, each in found
    }
    notes = dict.fromkeys(Note(Topic.ASSUMPTION, _explained(link, table)) for link in known.values())
    return replace(
        calculation, conditions=(*calculation.conditions, *conditions.values()), notes=(*calculation.notes, *notes)
    )


def _explained(link: Linked, table: Table) -> str:
    factor = divisor(link, table)
    return f"{link.statement}." + (f" It is divided by {factor:.3g}, to take that factor out." if factor != 1 else "")


def _kind_of_load(key: KeyPath, table: Table) -> str:
    """Return the kind of the load that a key belongs to, or an empty string."""
    if key[0] != "load" or len(key) < 3 or str(key[2]).startswith("factored_"):
        return ""
    return str(normalize_kind(table["load"][key[1]].get("kind") or ""))


# Built-in methods


def _in_key(link: Linked, calculation: Calculation, table: Table) -> Iterator[_Misuse]:
    is_load, is_demand = link.key[0] == "load", link.meaning.is_combined
    if dotted(link.key) in _NOT_A_STRENGTH or (link.meaning.role is Role.UNKNOWN and not is_load):
        return
    if is_load != is_demand:
        yield _wrong_role(link)
    elif is_load:
        yield from _as_load(link, calculation, table)
    else:
        yield from _as_strength(link, calculation, table)


def _as_load(link: Linked, calculation: Calculation, table: Table) -> Iterator[_Misuse]:
    meaning, load = link.meaning, dotted(link.key[:2])
    yield from _cautions(link)
    if kind := _kind_of_load(link.key, table):
        if kind != meaning.kind:
            finding = f"{link.statement}, but it is combined again as unfactored {KINDS[kind]} load."
            advice = f"Remove {load}.kind and give the case's duration, or give the unfactored load of each kind."
            yield _Misuse("link_combined", finding, advice, (f"{load}.kind",))
        return
    design = "LRFD" if str(link.key[-1]).startswith("factored_") else calculation.design
    if meaning.design != design:
        yield _wrong_format(link, f"an {design} load")
    elif design == calculation.design and (limit := meaning.duration_limit):
        duration = max((factor for path, factor in calculation.durations if path == load), default=limit)
        if not at_most(duration, limit):
            finding = (
                f"{link.typed} covers its calc's load cases only up to {meaning.duration_words(limit)}, "
                f"but it is taken at {meaning.duration_words(duration)}."
            )
            yield _Misuse("link_duration", finding, f"Give a longer {load}.duration.", (f"{load}.duration",))


def _as_strength(link: Linked, calculation: Calculation, table: Table) -> Iterator[_Misuse]:
    meaning, is_rating = link.meaning, link.key[0] == "rating"
    is_adjusted = bool(calculation.durations) and not is_rating and dotted(link.key) not in _NOT_ADJUSTED
    # Every strength but a rating is typed as an ASD value, which the method converts.
    design = calculation.design if is_rating or calculation.design == "ultimate" else "ASD"
    if meaning.design and meaning.design != design:
        yield _wrong_format(link, f"an {design} value")
        return
    if meaning.is_reference and is_rating:
        finding = f"{link.typed} is a reference design value, but it is used with no adjustment factors."
        yield _Misuse("link_reference", finding, "Link an adjusted value, such as joint_lateral.")
        return
    factors = [factor for _, factor in calculation.durations] or [1.0]
    limit = (meaning.duration_limit or 0) / divisor(link, table)
    if is_adjusted and meaning.design and not meaning.scales and (max(factors) > 1 or calculation.design == "LRFD"):
        finding = f"{link.statement}, but it is adjusted for load duration as if it were a reference design value."
        yield _Misuse("link_duration", finding, "Give the reference design value.")
    # The value is taken in full down to this factor.
    taken_at = 1.0 if is_adjusted else min(factors)
    if is_rating and (duration := str(table["rating"].get("duration") or "").lower()) in DURATIONS:
        taken_at = max(taken_at, factor_for_duration(duration, design == "LRFD").magnitude)
    if not at_most(limit, taken_at):
        finding = f"{link.statement}, but it is used in full at {meaning.duration_words(taken_at)}."
        if is_rating:
            yield _Misuse("link_duration", finding, "Give its duration in rating.duration.", ("rating.duration",))
        else:
            yield _Misuse("link_duration", finding, "Link a capacity at that duration.")


def _wrong_role(link: Linked) -> _Misuse:
    used_as, wanted = ("capacity",) * 2 if link.meaning.role is Role.DEMAND else ("load", "demand")
    finding = f"{link.statement}, but it is used as a {used_as}."
    return _Misuse("link_role", finding, f"Link a {wanted}, or type the value if this is intended.")


def _wrong_format(link: Linked, used_as: str) -> _Misuse:
    finding = f"{link.statement}, but it is used as {used_as}."
    return _Misuse("link_format", finding, "Use one design format in both calcs, or type the converted value.")


def _cautions(link: Linked) -> Iterator[_Misuse]:
    if link.meaning.caution:
        finding = f"{link.typed} may be less than the maximum. {link.meaning.caution}"
        yield _Misuse("link_not_maximum", finding, "Type the maximum.")


# Custom calcs


def _meaning_of(value: Value, links: Mapping[str, Linked], givens: Mapping[str, Value]) -> Meaning:
    """Return what is known of a value in a custom calc, from the links that it was calculated from."""
    behind = [key for key in links if key in value.keys]
    if len(behind) == 1 and value.origin == givens[behind[0]].origin:
        return links[behind[0]].meaning
    meaning = derived_from(links[key].meaning for key in behind)
    return meaning if value.dimension.force or meaning == UNKNOWN else NEITHER


def _in_custom_check(
    check: Check, links: Mapping[str, Linked], givens: Mapping[str, Value]
) -> Iterator[tuple[str, _Misuse]]:
    if not (check.demand and check.capacity):
        return
    smaller, larger = (_meaning_of(side, links, givens).role for side in (check.demand, check.capacity))
    demands, capacities = (
        {key: link for key, link in links.items() if key in check.keys and link.meaning.role is role}
        for role in (Role.DEMAND, Role.CAPACITY)
    )
    # Two capacities may be compared, to show which one governs, and so may two demands.
    if smaller is Role.CAPACITY and larger is not Role.CAPACITY:
        yield from ((key, _wrong_role(link)) for key, link in capacities.items() if key in check.demand.keys)
    if larger is Role.DEMAND and smaller is not Role.DEMAND:
        yield from ((key, _wrong_role(link)) for key, link in demands.items() if key in check.capacity.keys)
    is_direct = {check.demand.origin, check.capacity.origin} <= {value.origin for value in givens.values()}
    for key, demand in demands.items():
        yield from ((key, each) for each in _cautions(demand))
        for other, capacity in capacities.items():
            if misuse := _mismatch(demand, capacity, check.utilization if is_direct else None):
                yield other, misuse._replace(keys=(key,))


def _mismatch(demand: Linked, capacity: Linked, utilization: float | None) -> _Misuse | None:
    """Return why a capacity may not apply to a demand.

    `utilization` is given if the two are compared directly. The check may then have the margin for a longer load.
    """
    load, strength = demand.meaning, capacity.meaning
    finding = f"{demand.statement}, but {capacity.statement}."
    if (strength.is_reference and utilization is None) or not strength.design:
        return None
    if load.design != strength.design:
        return _Misuse("link_format", finding, "Use one design format in both calcs, or type the converted value.")
    limits = load.duration_limit, strength.duration_limit
    if (
        limits[0]
        and limits[1]
        and not at_most(min(1 if utilization is None else utilization, 1) * limits[1], limits[0])
    ):
        finding = f"{capacity.statement}, but {demand.typed} needs one at {load.duration_words(limits[0])}."
        return _Misuse("link_duration", finding, "Link a capacity at that duration, or type the converted value.")
    return None
