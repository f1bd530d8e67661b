"""Size one footing: the smallest of plain concrete, and a reinforced one if that takes less concrete."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import product, starmap
from typing import NamedTuple

from calcreport.errors import Message
from calcreport.sizing.changes import Changes
from calcreport.sizing.members.stock import Section
from calcreport.sizing.members.trial import Subject, Trial
from calcreport.sizing.outcome import Sizing
from calcreport.sizing.sizes import inches, millimeters, rounded_down
from calcreport.spec.quantities import Quantity
from calcreport.standards.aci_318.footings.bars import AREAS, Bars
from calcreport.standards.nds.lumber.section import SIZE_TOLERANCE
from calcreport.units import at_most

POST_WIDTH = "post.width"
_THICKNESS, _BARS = "footing.thickness", "footing.bars"
_WIDTHS = {"us": [*map(inches, range(12, 145, 2))], "si": [*map(millimeters, range(350, 3651, 50))]}
_THICKNESSES = {"us": [*map(inches, range(8, 49, 2))], "si": [*map(millimeters, range(250, 1201, 50))]}
_BAR_SIZES = (4, 5, 6, 7, 8)
_MIN_BAR_SPACING = 4  # in
_HELPED_BY_BARS = ("moment", "one_way_shear")
_FROST = "Confirm that the bottom is still below the frost line, since the soil on top is kept."


class Post(NamedTuple):
    """The column calc that stands on a footing."""

    name: str
    given: Section | None
    sized: Section


class Pad(NamedTuple):
    width: Quantity
    thickness: Quantity

    @property
    def volume(self) -> float:
        """In proportion to the concrete, for one shape."""
        return round(self.width.magnitude**2 * self.thickness.magnitude, 6)


def size_footing(sizing: Sizing, subject: Subject, count: int, post: Post | None) -> Sizing:
    """Return the sizing with its one or two proposals. Raises SpecError if the method refuses every size."""
    search = FootingSearch(subject, post)
    width, thickness = (subject.entries.get(key) for key in (search.plan_key, _THICKNESS))
    if width and thickness:
        given = subject.verdict_as_given(search.describe(Pad(width, thickness), subject.typed(_BARS)))
        sizing = replace(sizing, messages=(*sizing.messages, *given))
    plain = search.smallest_plain()
    found = [plain] if plain else []
    if len(found) < count and (reinforced := search.smallest_reinforced(plain[0].volume if plain else math.inf)):
        found.append(reinforced)
    if not found:
        advice = [Message("Bars count only in a square footing.", ("footing.width",))] * search.is_round
        is_soil = any(trial.fails("soil_pressure") for trial in search.trials[-1:])
        return subject.explain(sizing, search.trials, *advice * (not is_soil))
    proposals = []
    for pad, trial in found:
        notes = list(search.post_notes)
        if thickness and not at_most(thickness.magnitude, pad.thickness.magnitude):
            notes.append(Message(f"It is thinner than the {thickness.typed} given. {_FROST}", (_THICKNESS,)))
        proposals.append(subject.propose(trial, *notes))
    return replace(sizing, status="found", proposals=tuple(proposals))


class FootingSearch:
    def __init__(self, subject: Subject, post: Post | None) -> None:
        self._subject = subject
        self.is_round = "footing.diameter" in subject.entries
        self.plan_key = "footing.diameter" if self.is_round else "footing.width"
        self.trials: list[Trial] = []
        self._post, self.post_notes = _post_changes(subject, post)
        self._too_heavy: dict[Quantity, float] = {}  # by width: a thickness at which the soil is overloaded
        own = getattr(subject.entries.get(_THICKNESS), "magnitude", 0)
        pads = starmap(Pad, product(_WIDTHS[subject.system], _THICKNESSES[subject.system]))
        # A pad that is deeper than it is wide is a pier, so that is tried only as deep as the calc's own.
        self.pads = sorted(
            (pad for pad in pads if at_most(pad.thickness.magnitude, max(pad.width.magnitude, own))),
            key=lambda pad: (pad.volume, pad.width.magnitude),
        )

    def describe(self, pad: Pad, bars: Bars | str | None) -> str:
        plan = f"{pad.width.typed} {'round' if self.is_round else 'square'} by {pad.thickness.typed} thick"
        return f"{plan}, with {bars} each way" if bars else f"{plan}, plain"

    def smallest_plain(self) -> tuple[Pad, Trial] | None:
        trials = ((pad, self._attempt(pad, None)) for pad in self.pads)
        return next(((pad, trial) for pad, trial in trials if trial and trial.passes), None)

    def smallest_reinforced(self, max_volume: float) -> tuple[Pad, Trial] | None:
        """Return the smallest pad under this volume that passes with bars, with the least steel."""
        for pad in () if self.is_round else self.pads:
            if pad.volume >= max_volume:
                break
            if mats := dict(self._passing_mats(pad)):
                return pad, mats[min(mats, key=lambda bars: bars.quantity * float(AREAS[bars.size]))]
        return None

    def _passing_mats(self, pad: Pad) -> Iterator[tuple[Bars, Trial]]:
        """Yield the fewest bars of each size that pass."""
        width, thickness = pad.width.magnitude, pad.thickness.magnitude
        cover = getattr(self._subject.entries.get("footing.cover"), "magnitude", 3)
        for size in _BAR_SIZES:
            reach = width - 2 * cover - size / 8
            fewest = max(2, 0.0018 * width * thickness / float(AREAS[size]), 1 + reach / min(18, 2 * thickness))
            quantities = range(math.ceil(fewest - 1e-9), int(1 + reach / _MIN_BAR_SPACING) + 1)
            for quantity in quantities:
                trial = self._attempt(pad, Bars(quantity, size))
                if not trial or any(check.id not in _HELPED_BY_BARS for check in trial.failures) or _is_plain(trial):
                    return  # larger bars would not help either: they are shallower, and need more length to develop
                if trial.passes:
                    yield Bars(quantity, size), trial
                    break
                if quantity == quantities[0]:
                    most = self._attempt(pad, Bars(quantities[-1], size))
                    if most and most.failures and not _is_plain(most):
                        break

    def _attempt(self, pad: Pad, bars: Bars | None) -> Trial | None:
        if pad.thickness.magnitude >= self._too_heavy.get(pad.width, math.inf):
            return None
        changes: Changes = {self.plan_key: pad.width.typed, _THICKNESS: pad.thickness.typed}
        changes[_BARS] = f"{bars.quantity} #{bars.size}" if bars else None
        trial = self._subject.attempt(self.describe(pad, bars), changes | self._post)
        if trial:
            self.trials.append(trial)
            if trial.fails("soil_pressure", "concrete_strength"):
                self._too_heavy[pad.width] = pad.thickness.magnitude
        return trial


def _is_plain(trial: Trial) -> bool:
    """Return whether it was checked as plain concrete, since no bars count."""
    return any(check.id == "thickness" for check in trial.calculation.checks)


def _post_changes(subject: Subject, post: Post | None) -> tuple[Changes, list[Message]]:
    """Return the change that keeps `post.width` true to the post above. A narrower base stays as it is."""
    own: Quantity | None = subject.entries.get(POST_WIDTH)
    kept: Changes = {POST_WIDTH: subject.typed(POST_WIDTH)} if own and subject.inherits_a_size else {}
    if post is None:
        return kept, []
    was, now = (each.smaller_side if each else 0 for each in (post.given, post.sized))
    side = rounded_down(now, subject.system)
    if own:
        is_the_new, is_the_old = (abs(own.magnitude - each) < SIZE_TOLERANCE for each in (now, was))
        if is_the_new or (own.magnitude < now and not is_the_old):
            return kept, []
    change = f"Changes {POST_WIDTH} from {own.typed} to" if own else f"Adds {POST_WIDTH},"
    return {POST_WIDTH: side.typed}, [Message(f"{change} {side.typed}, the side of {post.name}.", (POST_WIDTH,))]
