"""Checking a maker's part against its rating, in each direction and at each load's duration."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.meaning import CAPACITY, Meaning
from calcreport.engine.prose import ask_for, in_words, listed
from calcreport.engine.sources import SPEC, STATICS, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import Key
from calcreport.methods.common.loading.keys import DesignKeys
from calcreport.methods.common.ratings.keys import HardwareRatingKeys, RatingKeys
from calcreport.standards.nds.duration import DurationFactor, factor_for_duration
from calcreport.units import NUMBER, at_most

_RATING = SPEC.at("rating")
_FROM_THE_MAKER = SPEC.at(
    "rating",
    rule=Rule(
        "R33",
        "A hardware rating is entered by the engineer. It must be the maker's current value for this wood and "
        "these fasteners.",
    ),
)
REDUCED_RATING = Formula("P = P*C/C_rated", "Rating for a longer load", _RATING)
WET_RATING = Formula("P = P*C_M", "Wet rating", _RATING)
INTERACTION = Formula("r_rated = sum(P/P_rated)", "Sum of the ratios", STATICS)
# Each direction is named for the key of its rating.
DIRECTIONS = {"vertical": "downward", "uplift": "uplift", "lateral": "lateral", "withdrawal": "withdrawal"}
_BY_DURATION = {
    "snow": HardwareRatingKeys.vertical_snow,
    "construction": HardwareRatingKeys.vertical_construction,
    "wind": HardwareRatingKeys.vertical_wind,
}


class Rating(NamedTuple):
    """One of the maker's values."""

    value: Value
    duration: str  # empty if the value holds at any
    duration_key: str  # the key that gave the duration


class RatedPart:
    """A part's ratings, by direction. Making one reads them."""

    def __init__(self, calc: DesignKeys, keys: RatingKeys, is_wet: bool, product: str | None = None) -> None:
        self._calc, self.keys, self._is_wet = calc, keys, is_wet
        product = keys.product or product
        self.name = keys.name or product or "Rated part"
        self.ratings: dict[str, list[Rating]] = {}
        for direction, rating in _read_ratings(keys):
            self.ratings.setdefault(direction, []).append(rating)

    def describe(self, work: Worksheet, is_either_way: bool) -> None:
        """State the rating on page 1, with what it requires and assumes."""
        source = self.keys.read(RatingKeys.source.required())
        by_duration: dict[str, list[str]] = {}
        for direction, ratings in self.ratings.items():
            for each in ratings:
                by_duration.setdefault(each.duration, []).append(f"{in_words(each.value)} {DIRECTIONS[direction]}")
        design = " as an LRFD value" if self._calc.is_lrfd else ""
        clauses = []
        for duration, loads in by_duration.items():
            way = ", in either direction" * (is_either_way and any(load.endswith("lateral") for load in loads))
            lasting = f"for {duration} duration" if duration else "with no adjustment for load duration"
            clauses.append(f"{listed(loads)}{design}{way}, {lasting}")
        work.premise("Hardware", f"{self.name}: rated at {'; '.join(clauses)}.")
        work.specify("Hardware", f"{self.name}, installed as its rating requires: {source.rstrip('.')}.")
        if self._is_wet and not self.keys.wet_service_factor:
            work.note(Topic.ASSUMPTION, f"The rating of {self.name} applies in wet service.")

    def flag_unrated(self, work: Worksheet, direction: str) -> None:
        key = f"{self.keys.path}.{direction}"
        finding = f"{self.name} has no {DIRECTIONS[direction]} rating, so it is not checked for that load."
        work.condition(finding, key, id=f"not_rated.{direction}", advice=ask_for([key]))

    def capacity(self, work: Worksheet, direction: str, time: Value, case: str = "") -> tuple[Value, Meaning]:
        """Return the rating in one direction under a load whose C_D or λ is `time`, and what that value means.

        A rating is reduced for a load of longer duration. It is never increased, since steel may govern it.
        """
        rating = self._rating_for(direction, time.magnitude)
        P, rated = rating.value, self._factor(rating) if rating.duration else None
        if self._is_wet and (C_M := self.keys.wet_service_factor):
            wet = WET_RATING.named(f"{P.symbol}_wet", f"{WET_RATING.label}, {DIRECTIONS[direction]}")
            P = work.solve(wet, P=P, C_M=C_M)
        if not rated:
            return P, CAPACITY
        if at_most(rated.magnitude, time.magnitude):
            remark = "The load lasts no longer than the one that the part was rated for. The rating is not increased."
            work.once(remark, lambda: work.remark(remark))
            return P, CAPACITY.at_duration(rated.magnitude)
        symbol, label, source = rated.constant.symbol, rated.constant.label, rated.constant.source
        tag = "_up" * (direction == "uplift") + "_down" * (direction == "vertical")
        of_rating = rated.constant.named(f"{symbol}_rated{tag}", f"{label} of the rating")
        C_rated = work.once(of_rating.symbol, lambda: work.constant(of_rating, rated.reason, [rating.duration_key]))

        def of_load() -> Value:
            reason = f"As for the wood, under {case or 'a normal load'}."
            return work.adopt(
                f"{symbol}_load", time.magnitude, NUMBER, f"{label} of the load", source, reason, time.keys
            )

        C = time if time.origin else work.once((f"{symbol}_load", time), of_load)
        reduced = REDUCED_RATING.named(
            f"{rating.value.symbol}_prime", f"{REDUCED_RATING.label}, {DIRECTIONS[direction]}"
        )
        return work.solve(reduced, P=P, C=C, C_rated=C_rated), CAPACITY.at_duration(time.magnitude)

    def check(self, work: Worksheet, case: str, loads: Mapping[str, tuple[Value, Value]]) -> None:
        """Check one case's load and capacity in each direction. The ratios in several directions add."""
        if len(loads) > 1:
            demands, capacities = (list(each) for each in zip(*loads.values(), strict=True))
            ratio, unity = (
                work.solve(INTERACTION, P=demands, P_rated=capacities),
                work.cell("r_max", 1, NUMBER, STATICS),
            )
            work.check(f"{self.name}, combined", ratio, unity, _RATING, case, id="rated_combined")
            return
        for direction, (load, capacity) in loads.items():
            work.check(f"{self.name}, {DIRECTIONS[direction]}", load, capacity, _RATING, case, id=f"rated_{direction}")

    def _rating_for(self, direction: str, time: float) -> Rating:
        """Return the value for the shortest duration that is no shorter than the load's, or else for the longest."""
        ratings = self.ratings[direction]
        if len(ratings) == 1:
            return ratings[0]
        factors = {rating: self._factor(rating).magnitude for rating in ratings}
        nearest = max((each for each in factors.values() if at_most(each, time)), default=min(factors.values()))
        return min((each for each in ratings if factors[each] == nearest), key=lambda each: each.value.magnitude)

    def _factor(self, rating: Rating) -> DurationFactor:
        return factor_for_duration(rating.duration, self._calc.is_lrfd, self._calc.IMPACT)


def _read_ratings(keys: RatingKeys) -> Iterator[tuple[str, Rating]]:
    def read(key: Key[Value | None]) -> Value | None:
        return keys.read(key.overriding(_FROM_THE_MAKER))

    duration_key = keys.dotted(RatingKeys.duration)
    if isinstance(keys, HardwareRatingKeys):
        if value := read(HardwareRatingKeys.vertical):
            yield "vertical", Rating(value, keys.duration or "normal", duration_key)
        for duration, key in _BY_DURATION.items():
            if value := read(key):
                yield "vertical", Rating(value, duration, keys.dotted(key))
        if value := read(HardwareRatingKeys.uplift):
            # A rating that gives only an uplift gives its duration for that.
            is_alone = not keys.gives(HardwareRatingKeys.vertical, RatingKeys.lateral, RatingKeys.withdrawal)
            is_shared = (
                is_alone and keys.gives(RatingKeys.duration) and not keys.gives(HardwareRatingKeys.uplift_duration)
            )
            own = RatingKeys.duration if is_shared else HardwareRatingKeys.uplift_duration
            yield "uplift", Rating(value, str(keys.read(own)), keys.dotted(own))
    for key in (RatingKeys.lateral, RatingKeys.withdrawal):
        if value := read(key):
            yield key.name, Rating(value, keys.duration or "", duration_key)
