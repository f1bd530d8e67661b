"""Reads a calc's loads as factored loads on its anchors, and its seismic design data."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from calcreport.engine.calculation import Value, keys_of
from calcreport.engine.prose import listed
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import Key, magnitude_of
from calcreport.methods.common import group_keys
from calcreport.methods.common.anchors.keys import FactoredKeys
from calcreport.methods.common.anchors.remedies import EXCLUDE_ANCHORAGE
from calcreport.methods.common.load_names import parse_load_name
from calcreport.methods.common.loading.factored import FactoredCase, is_sustained
from calcreport.methods.common.loading.keys import DesignKeys, LoadKeys, SeismicKeys
from calcreport.standards.aci_318 import ACI
from calcreport.standards.aci_318.loads import AnchorLoad, Force
from calcreport.standards.aci_318.seismic import CATEGORIES, SeismicDesign
from calcreport.standards.remedies import Remedy

# On a pattern that repeats, these may be per length or per area.
_SHEAR, _TENSION = FactoredKeys.lateral.unless_zero(), FactoredKeys.withdrawal.unless_zero()
FACTORED = {_SHEAR: FactoredKeys.factored_lateral, _TENSION: FactoredKeys.factored_withdrawal}
_ECCENTRIC = (group_keys.TRANSVERSE, group_keys.MOMENT, group_keys.OVERTURNING)
COMPONENTS = (_SHEAR, _TENSION, *_ECCENTRIC)


@dataclass(frozen=True)
class LoadReader:
    """Turns a calc's list of loads into factored cases."""

    calc: DesignKeys
    entries: Sequence[LoadKeys]
    read: Callable[[Worksheet, LoadKeys, Key[Value | None]], Value | None]  # one component, on the whole group
    has_wood: bool = True  # if not, nothing else checks a load that the concrete cannot take

    def stated(self, work: Worksheet, combinations: Sequence[FactoredCase]) -> list[AnchorLoad]:
        """Return the combinations of the loads by kind, and then the cases that are given already combined."""
        by_kind = [entry for entry in self.entries if entry.gives(LoadKeys.kind)]
        keys = {key.name: frozenset(each.dotted(key) for each in by_kind if each.gives(key)) for key in COMPONENTS}
        loads = [_from_combination(case, keys, is_derived=not self.has_wood) for case in combinations]
        for entry in self.entries:
            if entry not in by_kind:
                loads += self._precombined(work, entry, (1, -1) if entry.reverses else (1,))
            elif key := next((key for key in FACTORED.values() if entry.gives(key)), None):
                finding = "is calculated for a load that has a kind."
                raise entry.refusal(key, finding, "Remove it.", keys=entry.paths(LoadKeys.kind), id="conflict")
        return loads

    @property
    def may_reverse(self) -> list[LoadKeys]:
        """The combined cases of wind or earthquake that do not say whether they reverse."""
        combined = (entry for entry in self.entries if not entry.gives(LoadKeys.kind))
        return [entry for entry in combined if entry.reverses is None and entry.is_wind_or_earthquake]

    def presumed(self, work: Worksheet) -> list[AnchorLoad]:
        return [load for entry in self.may_reverse for load in self._precombined(work, entry, (-1,))]

    def _precombined(self, work: Worksheet, load: LoadKeys, senses: Sequence[int]) -> Iterator[AnchorLoad]:
        """Yield a load that is given already combined, once for each sense in which it acts."""
        own = {key: self.read(work.draft(), load, key) for key in FACTORED}
        factored = {key: self.read(work, load, FACTORED[key]) for key in FACTORED}
        if self.calc.is_lrfd:
            factored = {key: value or own[key] for key, value in factored.items()}
        is_seismic, kind, lasts = self._is_seismic(load), load.dotted(LoadKeys.kind), is_sustained(load)
        V_t, M, M_o = self._eccentric_parts(work, load)
        for sense in senses:
            V, U, V_u, N_u = (sense * (magnitude_of(each[key]) or 0) for each in (own, factored) for key in FACTORED)
            needed = {_SHEAR: V != 0, _TENSION: U > 0}
            if missing := [load.dotted(FACTORED[key]) for key in FACTORED if needed[key] and not factored[key]]:
                advice = f"Give {listed(missing)}, or each load by its kind: concrete is checked for factored loads."
                _lacks_factored_loads(work, Remedy(advice, tuple(missing)))
                continue
            for key, is_low in ((_SHEAR, abs(V_u) < 0.999 * abs(V)), (_TENSION, U > 0 and N_u < 0.999 * U)):
                if is_low:
                    other = "load on the wood" if self.has_wood else "one given beside it"
                    finding = f'The factored {key.name} load of "{load.title}" is less than the {other}.'
                    low = load.dotted(FACTORED[key])
                    remedy = Remedy(f"Correct {low}, which may not be factored.", (low,))
                    remedy.condition(work, f"anchor_load_not_factored.{key.name}", finding)
            V_u = math.copysign(V_u, V) if V else V_u
            yield AnchorLoad(
                load.title + ", reversed" * (sense < 0),
                _force(V_u, factored[_SHEAR], is_seismic),
                _force(N_u, factored[_TENSION], lasts=lasts),
                _force(sense * (magnitude_of(V_t) or 0), V_t, is_seismic),
                _force(sense * (magnitude_of(M) or 0), M, is_seismic),
                _force(sense * (magnitude_of(M_o) or 0), M_o, lasts=lasts),
                is_seismic=is_seismic,
                is_precombined=True,
                remedy=Remedy(f"Give each load by {kind}.", (kind,)),
                origin=load,
                if_sustained=None if lasts or _is_brief(load) else _how_to_tell_what_lasts(load),
            )

    def _eccentric_parts(self, work: Worksheet, load: LoadKeys) -> list[Value | None]:
        """Return a combined case's transverse load, moment and overturning. In ASD they are not factored, so None."""
        parts = [self.read(work.draft(), load, key) for key in _ECCENTRIC]
        if self.calc.is_lrfd:
            return [self.read(work, load, key) if part else None for key, part in zip(_ECCENTRIC, parts, strict=True)]
        if names := [key.label.lower() for key, part in zip(_ECCENTRIC, parts, strict=True) if part]:
            kind = load.dotted(LoadKeys.kind)
            finding = f'The concrete is not checked for the {listed(names)} of "{load.title}", which it needs factored.'
            advice = f'Give each load by {kind}, or use design = "LRFD".'
            if self.has_wood:
                work.condition(finding, kind, *EXCLUDE_ANCHORAGE.keys, id="anchorage_eccentric_load", advice=advice)
            else:
                _lacks_factored_loads(work, Remedy(advice, (kind, "design")))
        return [None] * len(parts)

    def _is_seismic(self, load: LoadKeys) -> bool:
        """Return whether a combined load is an earthquake. One that may also be wind counts in categories C to F."""
        kinds, duration = parse_load_name(load.title).kinds, load.as_given(LoadKeys.duration)
        if duration == "seismic" or "E" in kinds:
            return True
        is_wind = duration == "wind" or "W" in kinds
        return load.is_wind_or_earthquake and not is_wind and self.calc.seismic.category in CATEGORIES


def read_seismic_design(keys: SeismicKeys) -> SeismicDesign:
    chosen = keys.paths(SeismicKeys.category, SeismicKeys.overstrength, SeismicKeys.overstrength_on)
    return SeismicDesign(keys.category, keys.overstrength, None, tuple(chosen), keys.overstrength_on)


def _lacks_factored_loads(work: Worksheet, remedy: Remedy) -> None:
    remedy.incomplete(work, "anchor_factored_loads", "Factored loads on the anchors", ACI.at("Chapter 17"))


def _from_combination(case: FactoredCase, keys: Mapping[str, frozenset[str]], is_derived: bool) -> AnchorLoad:
    """Return a combination as a load. Beside wood, whose steps show how loads combine, only its totals are printed."""

    def derive(name: str, work: Worksheet, subscript: str) -> Value:
        return work.once((case.combination, name), lambda: case.combination.solve(work, name, subscript))

    forces = [
        Force(
            case.totals[name],
            case.earthquake[name],
            case.redundancy,
            keys=own,
            sustained=case.sustained[name],
            derive=partial(derive, name) if is_derived else None,
        )
        for name, own in keys.items()
    ]
    V, N, V_t, M, M_o = forces
    source = case.combination.equation.formula.source
    return AnchorLoad(case.name, V, N, V_t, M, M_o, source, is_seismic=any(force.seismic for force in forces))


def _force(size: float, given: Value | None, is_seismic: bool = False, lasts: bool = False) -> Force:
    return Force(size, size if is_seismic else 0, given=given, keys=keys_of([given]), sustained=size if lasts else 0)


def _is_brief(load: LoadKeys) -> bool:
    return load.is_wind_or_earthquake or load.as_given(LoadKeys.duration) in ("construction", "impact")


def _how_to_tell_what_lasts(load: LoadKeys) -> Remedy:
    kind, duration = load.paths(LoadKeys.kind, LoadKeys.duration)
    return Remedy(f'Give each load by {kind}, or set {duration} to "permanent".', (kind, duration))
