"""The loads of each kind, gathered from their entries: every way in which each may act."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.prose import listed
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import Key
from calcreport.methods.joint.keys.loads import PARTS, Load, SeismicKeys
from calcreport.standards.asce_7 import seismic
from calcreport.standards.asce_7.editions import KINDS

ADDED = Formula("P = sum(P)", "Sum of the loads", STATICS)
REVERSED = Formula("P = -P", "Reversed", STATICS)
# It reads one part of an entry as a force, under a tag and a label.
ReadPart = Callable[[Load, Key[Value | None], str, str], Value | None]
Parts = Mapping[str, Value]


@dataclass(frozen=True, eq=False)
class Action:
    kind: str
    entries: tuple[Load, ...]
    parts: Parts  # signed, by their keys
    name: str = ""  # where there are several of its kind to tell apart
    is_reversed: bool = False
    vertical: "Action | None" = None  # of dead load: the earthquake's Ev
    overstrength: float = 1  # of an earthquake: what its parts have been multiplied by for that


@dataclass(frozen=True)
class Actions:
    by_kind: dict[str, list[Action]]  # of which one acts at a time
    resisting: Action | None  # the dead load that is sure to be there


class Gathering:
    def __init__(self, work: Worksheet, read: ReadPart, keys: Sequence[str]) -> None:
        self._work, self._read, self._keys = work, read, [PARTS[name] for name in keys]

    def actions(self, loads: Sequence[Load], quake: SeismicKeys, overstrength: Value | None) -> Actions:
        entries = {kind: own for kind in KINDS if (own := [load for load in loads if load.kind == kind])}
        by_kind: dict[str, list[Action]] = {}
        resisting = None
        for kind, own in entries.items():
            if kind in ("W", "E"):
                ways = [way for at in range(len(own)) for way in self._one_of(kind, own, at, quake, overstrength)]
                self._if_they_may_act_together(kind, own)
            else:
                read = {load: self._parts(load, f"{kind}{load.ordinal}" if len(own) > 1 else kind) for load in own}
                ways = self._all_of(kind, read)
                if kind == "D" and ways:
                    sure = {load: parts for load, parts in read.items() if load.resists_uplift is not False}
                    resisting = (
                        ways[0] if len(sure) == len(read) else self._sum(kind, sure, "D_min", "sure to be there")
                    )
            if ways:
                by_kind[kind] = ways
        if "E" in by_kind and "D" in by_kind and (S_DS := self._acceleration(quake)):
            (dead,) = by_kind["D"]
            by_kind["D"] = [self._shaken(dead, S_DS, "Ev")]
            resisting = by_kind["D"][0] if resisting is dead else resisting and self._shaken(resisting, S_DS, "Ev_min")
        return Actions(by_kind, resisting)

    def _parts(self, load: Load, tag: str) -> Parts:
        read = {key.name: self._read(load, key, tag, _label(key.name, load.kind or "")) for key in self._keys}
        return {name: part for name, part in read.items() if part}

    def _one_of(self, kind: str, own: list[Load], at: int, quake: SeismicKeys, Omega: Value | None) -> list[Action]:
        """Each wind or earthquake is a case of its own."""
        load, tag = own[at], f"{kind}{own[at].ordinal}" if len(own) > 1 else kind
        name = (load.name or f"load {load.ordinal}") if len(own) > 1 else ""
        action = Action(kind, (load,), self._parts(load, tag), name)
        reverses = load.reverses is not False
        if not action.parts:
            return []
        if kind == "E" and Omega:
            tag = tag.replace("E", "Emh")
            rho = quake.redundancy
            parts = self._each(seismic.WITH_OVERSTRENGTH, action.parts, tag, "Q_E", Omega_0=Omega)
            action = replace(action, parts=parts, overstrength=Omega.magnitude / (rho.magnitude if rho else 1))
        elif kind == "E" and (rho := quake.redundancy):
            tag = tag.replace("E", "Eh")
            action = replace(action, parts=self._each(seismic.HORIZONTAL, action.parts, tag, "Q_E", rho=rho))
        if not reverses:
            return [action]
        return [action, replace(action, parts=self._reversed(kind, action.parts, tag), is_reversed=True)]

    def _all_of(self, kind: str, read: Mapping[Load, Parts]) -> list[Action]:
        """Entries of any other kind add."""
        turning = [load for load in read if load.reverses]
        if turning and kind == "D":
            raise turning[0].refusal(Load.reverses, "is true for a dead load, which acts one way. Remove it.")
        if kind != "D":
            self._if_they_oppose(kind, read)
        ways = [self._sum(kind, read, kind)]
        if turning:
            tags = {load: f"{kind}{load.ordinal}" if len(read) > 1 else kind for load in turning}
            turned = {**read, **{load: self._reversed(kind, read[load], tags[load]) for load in turning}}
            way = self._sum(kind, turned, f"{kind}_rev", "reversed")
            ways.append(
                way
                and replace(way, is_reversed=len(turning) == len(read), name="reversed" * (len(turning) < len(read)))
            )
        return [way for way in ways if way]

    def _sum(self, kind: str, read: Mapping[Load, Parts], tag: str, which: str = "in all") -> Action | None:
        parts = {}
        for key in self._keys:
            terms = [each[key.name] for each in read.values() if key.name in each]
            if len(terms) == 1:
                parts[key.name] = terms[0]
            elif not cancels([term.magnitude for term in terms]):
                formula = ADDED.named(key.symbol.format(tag), f"{_label(key.name, kind)}, {which}")
                parts[key.name] = self._work.solve(formula, P=terms)
        return Action(kind, tuple(load for load in read if read[load]), parts) if parts else None

    def _reversed(self, kind: str, parts: Parts, tag: str) -> Parts:
        return self._each(REVERSED.named(label=f"{KINDS[kind].capitalize()} reversed"), parts, f"{tag}_rev", "P")

    def _shaken(self, dead: Action, S_DS: Value, tag: str) -> Action:
        return replace(dead, vertical=Action("Ev", (), self._each(seismic.VERTICAL, dead.parts, tag, "D", S_DS=S_DS)))

    def _each(self, formula: Formula, parts: Parts, tag: str, argument: str, **others: Value) -> Parts:
        return {
            name: self._work.solve(
                formula.named(PARTS[name].symbol.format(tag), f"{formula.label}, {name}"), **others, **{argument: part}
            )
            for name, part in parts.items()
        }

    def _acceleration(self, quake: SeismicKeys) -> Value | None:
        if quake.sds:
            return quake.sds if quake.sds.magnitude else None
        if (category := getattr(quake, "category", None)) in ("A", "B"):
            text = f"The vertical earthquake effect is taken as zero, in design category {category}."
            self._work.note(Topic.ASSUMPTION, text, seismic.NO_VERTICAL_EFFECT)
            return None
        message = "An earthquake also shakes the dead load up and down, so give SDS, such as 1.0."
        raise quake.omission(SeismicKeys.sds, message)

    def _if_they_may_act_together(self, kind: str, own: Sequence[Load]) -> None:
        """Two entries with no part in common are more likely one load than two."""
        typed = {load: {key.name for key in self._keys if load.gives(key)} for load in own}
        for first, second in ((a, b) for at, a in enumerate(own) for b in own[at + 1 :] if not typed[a] & typed[b]):
            key = first.dotted(PARTS[min(typed[second])])
            self._work.condition(
                f"The {KINDS[kind]} loads {first.path} and {second.path} are checked apart. If they act together, give "
                f'them in one entry; if not, set {key} to "0 lb".',
                key,
            )
            return

    def _if_they_oppose(self, kind: str, read: Mapping[Load, Parts]) -> None:
        for key in self._keys:
            signs = {parts[key.name].magnitude > 0: load for load, parts in read.items() if key.name in parts}
            if len(signs) > 1:
                keys = sorted(load.dotted(key) for load in signs.values())
                self._work.condition(
                    f"The {KINDS[kind]} loads {listed(keys)} oppose each other, and only their sum is checked. If one "
                    "may act alone, check it in a calc of its own; if not, give their sum.",
                    *keys,
                )


def cancels(terms: Sequence[float]) -> bool:
    return abs(sum(terms)) <= 1e-7 * sum(map(abs, terms))


def _label(part: str, kind: str) -> str:
    return f"{KINDS[kind].capitalize()} load, {part}"
