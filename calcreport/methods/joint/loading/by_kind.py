"""The cases that loads by kind make, and what the sheet says of those loads."""

from collections.abc import Iterator, Sequence

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.prose import listed
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.load_names import belies, loads_named
from calcreport.methods.joint.keys.loads import PARTS, CombiningKeys, Load
from calcreport.methods.joint.loading.actions import Actions, Gathering
from calcreport.methods.joint.loading.case import Case, Cases, FactoredCase
from calcreport.methods.joint.loading.combining import Combined, combine, follow_asce, half_live, mixes
from calcreport.standards.asce_7.editions import ASCE, KINDS, SNOW_LEVEL


def cases_by_kind(
    work: Worksheet,
    calc: CombiningKeys,
    loads: Sequence[Load],
    gathering: Gathering,
    year: int,
    is_lrfd: bool,
    overstrength: Value | None,
    has_concrete: bool = False,
) -> Cases:
    """`loads` are all of the calc's, and `overstrength` is the factor if it applies to these cases."""
    own = [load for load in loads if load.kind]
    edition = follow_asce(work, calc, year)
    actions = gathering.actions(own, calc.seismic, overstrength)
    f_L = half_live(work, calc, actions) if is_lrfd or has_concrete else None
    is_increased = bool(overstrength and not is_lrfd and "E" in actions.by_kind and calc.seismic.stress_increase)
    combined = combine(work, actions, edition, is_lrfd, f_L if is_lrfd else None, is_increased)
    stated = [case for at, each in enumerate(combined, 1) if (case := _case(work, each, at))]
    if actions.resisting and actions.by_kind.keys() & {"W", "E"}:
        text = "The dead load that resists wind or earthquake is sure to be there."
        work.note(Topic.ASSUMPTION, text, ASCE.at("2.3.1" if is_lrfd else "2.4.1"))
    _if_one_has_no_kind(work, loads)
    _if_a_name_belies_its_kind(work, own)
    factored = list(_factored(calc, actions, edition, f_L)) if has_concrete else []
    return Cases(stated, [], factored, _statement(calc, own, edition, actions, bool(overstrength)))


def _case(work: Worksheet, combined: Combined, number: int) -> Case | None:
    mix = combined.mix
    parts = {}
    for name, total in mix.totals.items():
        if name != "withdrawal" or total > 0:
            dimension = next(action.parts[name] for action in mix.acting.values() if name in action.parts).dimension
            symbol, size = PARTS[name].symbol.format(f"c{number}"), abs(total) if name == "lateral" else total
            parts[name] = work.cell(symbol, size, dimension, mix.combination.formula.source)
    if not parts:
        return None
    V, U, *eccentric = map(parts.get, PARTS)
    V_t, M, M_o = eccentric
    return Case(mix.name, mix.leading_entry, V, U, mix.totals.get("lateral", 0) < 0, V_t, M, M_o, combined)


def _factored(calc: CombiningKeys, actions: Actions, edition: str, f_L: Value | None) -> Iterator[FactoredCase]:
    for mix in mixes(actions, edition, True, f_L):
        totals, shares, rho = dict(mix.totals), {}, None
        if quake := mix.acting.get("E"):
            rho = calc.seismic.redundancy
            for name, part in quake.parts.items():
                shares[name] = part.magnitude / quake.overstrength
                totals[name] = totals.get(name, 0) - part.magnitude + shares[name]
        V, U, V_E, U_E = (each.get(name, 0.0) for each in (totals, shares) for name in ("lateral", "withdrawal"))
        source = mix.combination.formula.source
        yield FactoredCase(mix.name.replace("Emh", "Eh"), V, U, V_E, U_E, source, rho.magnitude if rho else 1)


def _if_one_has_no_kind(work: Worksheet, loads: Sequence[Load]) -> None:
    """Beside loads by kind, a case is taken as already combined. Its name must bear that out."""
    for load in loads:
        if not load.kind and len(loads_named(load.title).kinds) < 2:
            key = load.dotted(Load.kind)
            work.condition(
                f"{load.path} has no kind, so it is checked alone and never added to the others. Give {key}, or name "
                'it for the combination that it is, such as "D + L".',
                key,
                load.dotted(Load.name),
            )


def _if_a_name_belies_its_kind(work: Worksheet, loads: Sequence[Load]) -> None:
    for load in loads:
        if load.name and load.kind and belies(load.name, load.kind):
            key = load.dotted(Load.kind)
            text = f'"{load.name}" is taken as an unfactored {KINDS[load.kind]} load, but its name says otherwise.'
            work.condition(f"{text} Correct {key} or the name.", key, load.dotted(Load.name))


def _statement(calc: CombiningKeys, loads: Sequence[Load], edition: str, actions: Actions, is_amplified: bool) -> str:
    each = []
    for load in sorted(loads, key=lambda load: list(KINDS).index(load.kind or "")):
        parts = [f"{load.typed(key)} {name}" for name, key in PARTS.items() if load.gives(key)]
        reverses = load.reverses if load.reverses is not None else load.kind in ("W", "E")
        way = ", either way" if reverses else ", one way" if load.kind in ("W", "E") else ""
        each.append(f"{load.kind} {listed(parts)}{way}")
    sentences = [f"Unfactored loads, combined by ASCE {edition}: {'; '.join(each)}."]
    levels = {kind: SNOW_LEVEL[edition] if kind == "S" else "strength" for kind in "SWE" if kind in actions.by_kind}
    for level in dict.fromkeys(levels.values()):
        kinds = [kind for kind in levels if levels[kind] == level]
        sentences.append(f"{listed(kinds)} {'is' if len(kinds) == 1 else 'are'} at {level} level.")
    if "E" in levels and not is_amplified and not calc.seismic.redundancy:
        sentences.append("E includes the redundancy factor.")
    return " ".join(sentences)
