"""What the load path adds to a finished calc: where its loads came from, and any doubt about them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from calcreport.engine.calculation import Calculation, Check, Condition, Input, Link, Premise, Status
from calcreport.engine.prose import listed
from calcreport.engine.reactions import ReactionPart
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import sentences
from calcreport.pipeline.reactions import Brought
from calcreport.spec.document import Table, value_at
from calcreport.spec.links import entry_of, typed_key
from calcreport.spec.tables.fields import length_in
from calcreport.standards.asce_7.editions import KINDS, SNOW_LEVEL, WIND_AND_EARTHQUAKE
from calcreport.units import FORCE, LENGTH

Finding = TypeVar("Finding", Check, Condition)
_SPACING_TOLERANCE = 1.02  # so that 400 mm and 16 in are one spacing


def with_reactions(calculation: Calculation, brought: Sequence[Brought], table: Table) -> Calculation:
    """Return the calculation with the source of each reaction that it takes, and any doubt about them."""
    typed = {key: link for each in brought for key, link in _links(each, Worksheet(calculation.system))}
    inputs = tuple(_linked(each, typed[each.key]) if each.key in typed else each for each in calculation.inputs)
    statements = dict.fromkeys(statement for each in brought for statement in _statements(each))
    premise = Premise("Reactions", sentences(f"Vertical, from {listed(each.source for each in brought)}.", *statements))
    doubts = [
        *(condition for each in brought for condition in _doubts(each, calculation, table)),
        *_unmatched_cases(brought, table),
        *_opposed_directions(brought),
    ]
    return replace(
        calculation,
        inputs=inputs,
        items=tuple(_with_typed_keys(each) if isinstance(each, Check) else each for each in calculation.items),
        checks=tuple(map(_with_typed_keys, calculation.checks)),
        conditions=(*map(_with_typed_keys, calculation.conditions), *doubts),
        premises=(*calculation.premises, premise),
        taken=tuple(each.taken for each in brought),
    )


def _statements(brought: Brought) -> Iterator[str]:
    """Yield what page 1 must say of a reaction, besides its source."""
    taken = brought.taken
    yield brought.delivery.statement
    if brought.reaction.spacing and not taken.is_line_load:
        count = "one member" if taken.times == 1 else f"{taken.times:g} members"
        yield f"It carries {count} of {taken.calc}."
    if brought.reaction.side_kinds:
        yield f"The side load on {taken.calc} is not included."


def _links(brought: Brought, work: Worksheet) -> Iterator[tuple[str, Link]]:
    """Yield the text of the entry and of each of its parts, by input key. A part's text shows any arithmetic."""
    taken, spacing = brought.taken, brought.reaction.spacing
    yield f"{taken.key}.reaction", Link(sentences(brought.source, brought.name and f"({brought.name})"), taken.calc)
    for key, part in brought.parts.items():
        times = f"{taken.times:g} × " if taken.times != 1 else ""
        per = f" / {work.words(spacing, LENGTH)}" if taken.is_line_load and spacing else ""
        force = work.rounded(brought.delivery.sign * part.force, FORCE)
        yield key, Link(f"{times}{force}{per}{_qualifier(part)}", taken.calc)


def _qualifier(part: ReactionPart) -> str:
    words = [part.case, "either way" * part.reverses, "may be absent" * (not part.is_permanent)]
    return f" ({', '.join(filter(None, words))})" if any(words) else ""


def _linked(entry: Input, link: Link) -> Input:
    return entry._replace(typed=link.typed, link=link)


def _with_typed_keys(finding: Finding) -> Finding:
    """Return a check or a condition that names a reaction's entry in place of its parts."""
    return finding._replace(keys=tuple(dict.fromkeys(map(typed_key, finding.keys))))


def _doubts(brought: Brought, calculation: Calculation, table: Table) -> Iterator[Condition]:
    provider, entry = brought.provider.calculation, brought.taken.key
    name, key, kinds = provider.identity.id, f"{entry}.reaction", {part.kind for part in brought.reaction.parts}
    if brought.delivery.condition:
        yield brought.delivery.condition
    yield from _too_few_members(brought, table)
    yield from _forces_left_behind(brought, table)
    if doubt := _doubt_of_loads(provider):
        finding = f"It takes a reaction from {name}, which {doubt}."
        yield Condition(f"linked_calc.{key}", finding, f"Resolve {name} first.", (key,))
    edition = brought.reaction.asce
    if "S" in kinds and not any(document.name == f"ASCE {edition}" for document in calculation.documents):
        finding = f"The snow load from {name} is at ASCE {edition}'s {SNOW_LEVEL[edition]} level, not this edition's."
        yield Condition(f"snow_level.{key}", finding, "Use one edition of ASCE 7 in both calcs.", (key, "asce"))
    if "E" in kinds:
        yield from _seismic_factors_left_behind(brought, table)


def _seismic_factors_left_behind(brought: Brought, table: Table) -> Iterator[Condition]:
    """Yield a condition for each factor on the earthquake load above that this calc does not apply."""
    name, key = brought.taken.calc, f"{brought.taken.key}.reaction"
    # A member that is designed for overstrength needs its connections designed for it, but not the member below.
    for factor in ("redundancy",) if brought.taken.by_member else ("redundancy", "overstrength"):
        above, here = (float(value_at(each, ("seismic", factor)) or 1) for each in (brought.provider.table, table))
        if above > here:
            finding = f"The earthquake load from {name} does not include its {factor} factor."
            advice = f"Give the seismic.{factor} of {name}."
            yield Condition(f"{factor}.{key}", finding, advice, (key, f"seismic.{factor}"))


def _too_few_members(brought: Brought, table: Table) -> Iterator[Condition]:
    """Yield a condition if the calc carries a wider strip than the members on center that it counts."""
    taken, spacing = brought.taken, brought.reaction.spacing
    for name in brought.delivery.width_keys if not taken.is_line_load else ():
        if spacing and (width := length_in(table, name)) and width > _SPACING_TOLERANCE * spacing * taken.times:
            finding = f"It carries a wider strip than the members of {taken.calc} that are counted."
            advice = f"Give {taken.key}.times, at least {width / spacing:.3g}."
            yield Condition(f"reaction_spacing.{taken.key}", finding, advice, (f"{taken.key}.times", name))
            return


def _forces_left_behind(brought: Brought, table: Table) -> Iterator[Condition]:
    """Yield a condition for each force at a column's base that this calc must resist, and that a reaction lacks."""
    taken, key = brought.taken, f"{brought.taken.key}.reaction"
    if brought.reaction.has_moment:
        finding = f"The moment at the fixed base of {taken.calc} is not checked."
        advice = f"If the base of {taken.calc} is pinned, give it pinned_base. If not, check it in a custom calc."
        yield Condition(f"base_moment.{key}", finding, advice, (key,))
    typed = {load.get("kind") for load in table["load"] if "reaction" not in load}
    is_connection = brought.delivery.holds_down and not taken.by_member
    if is_connection and (kinds := [kind for kind in brought.reaction.side_kinds if kind not in typed]):
        finding = f"The shear from the side load on {taken.calc} is not checked."
        advice = f"Add that shear as a lateral load of kind {listed(kinds)}, or as zero if something else resists it."
        yield Condition(f"side_load.{key}", finding, advice, (key,))


def _doubt_of_loads(provider: Calculation) -> str:
    """Return why a calc's reactions cannot be relied on. A condition on its own strength does not change them."""
    if provider.status is Status.FAIL:
        return "fails"
    if provider.status is Status.INCOMPLETE:
        return "is incomplete"
    uplifts = {reaction.uplift_id for reaction in provider.reactions}
    for condition in provider.conditions:
        is_on_loads = any(key.startswith(("load", "spacing", "tributary")) for key in condition.keys)
        if condition.id not in uplifts and (is_on_loads or condition.id == "unused_keys"):
            return "has a condition on its loads"
    return ""


def _unmatched_cases(brought: Sequence[Brought], table: Table) -> Iterator[Condition]:
    """Yield a condition if wind or earthquake comes from several sources under names that keep it from adding."""
    for kind in WIND_AND_EARTHQUAKE:
        cases: dict[str, set[str]] = {}  # by the reaction's key, or "" for the loads that are typed
        for load in table["load"]:
            if load.get("kind") == kind:
                cases.setdefault(entry_of(load.get("reaction", "")), set()).add(str(load.get("name", "")).casefold())
        every = set().union(*cases.values())
        if cases and every not in cases.values():
            finding = f"The {KINDS[kind]} loads come from cases of different names, so they are not added."
            advice = "Give cases that act together one name, in every calc. Where one does not act, give it as zero."
            keys = tuple(f"{each.taken.key}.reaction" for each in brought if each.taken.key in cases)
            yield Condition(f"unmatched_cases.{kind}", finding, advice, keys)


def _opposed_directions(brought: Sequence[Brought]) -> Iterator[Condition]:
    """Yield a condition if some reactions are taken as pulling the fasteners by uplift, and others by hanging."""
    pulling = [each for each in brought if each.delivery.key == "withdrawal"]
    if len({each.delivery.sign for each in pulling}) > 1:
        keys = tuple(f"{each.taken.key}.as" for each in pulling)
        finding = "One reaction is taken as lifting the fasteners, and another as hanging from them."
        yield Condition("opposed_reactions", finding, f'Set {listed(keys)} all to "uplift", or all to "hanging".', keys)
