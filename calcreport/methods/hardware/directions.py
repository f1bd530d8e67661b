"""Which of a part's ratings resists each force."""

from collections.abc import Sequence

from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.ratings.keys import HardwareRatingKeys
from calcreport.methods.common.ratings.part import RatedPart
from calcreport.methods.hardware.cases import HardwareCase


class Directions:
    """Matches forces to ratings. Making one states on page 1 what it takes for granted, and flags what is unrated.

    A part may be rated as a joint's is, across its fasteners and along them. Where no load needs them for that, its
    lateral rating then resists downward load, and its withdrawal rating uplift. The reverse holds too.
    """

    def __init__(
        self, work: Worksheet, part: RatedPart, keys: HardwareRatingKeys, cases: Sequence[HardwareCase]
    ) -> None:
        self._dead_lateral = _dead_lateral(cases)
        self._has_vertical = any("vertical" in case.forces for case in cases)
        acting = {direction for case in cases for direction in self._acting(case)}
        rated, self._by = part.ratings.keys(), {direction: direction for direction in part.ratings}
        if "vertical" in acting and _bears(keys, part):
            acting.remove("vertical")
            self._by.pop("vertical", None)
            work.premise("Hardware", "Downward load bears from member to member, and not on the part.")
            work.specify("Hardware", "The member bears directly on its support.")
        for direction, other in (("vertical", "lateral"), ("uplift", "withdrawal"), ("withdrawal", "uplift")):
            if direction in acting - rated and other in rated - acting:
                self._by[direction] = other
                work.premise("Hardware", f"Its {other} rating resists the {_NOUNS[direction]}.")
                if direction == "uplift" and len(rated) > 1:
                    finding = f"The withdrawal rating of {part.name} is assumed to be its rating for uplift."
                    key = keys.dotted(HardwareRatingKeys.uplift)
                    work.condition(finding, key, id="not_rated.uplift", advice=f"Give {key}.")
                if direction == "vertical" and "uplift" in rated and keys.bears is None:
                    finding = f"The lateral rating of {part.name} is assumed to be its rating for downward load."
                    key, bears = keys.paths(HardwareRatingKeys.vertical, HardwareRatingKeys.bears)
                    advice = f"Give {key}; or for a tie or a base that downward load passes by, set {bears} to true."
                    work.condition(finding, key, bears, id="not_rated.vertical", advice=advice)
        self.unrated = sorted(acting - self._by.keys())
        for direction in self.unrated:
            part.flag_unrated(work, direction)

    def of(self, case: HardwareCase) -> dict[str, tuple[str, str]]:
        """Return the component and the rating for each direction in which a case is checked."""
        return {each: (name, self._by[each]) for each, name in self._acting(case).items() if each in self._by}

    def _acting(self, case: HardwareCase) -> dict[str, str]:
        """Return the component that acts in each direction. A push against the fasteners' heads is not one."""
        acting = {}
        if vertical := case.signed("vertical"):
            acting["vertical" if vertical > 0 else "uplift"] = "vertical"
        if lateral := case.signed("lateral"):
            # Dead load shows which way is down.
            is_uplift = lateral * self._dead_lateral < 0 and not self._has_vertical
            acting["uplift" if is_uplift else "lateral"] = "lateral"
        if case.signed("withdrawal") > 0:
            acting["withdrawal"] = "withdrawal"
        return acting


_NOUNS = {"vertical": "downward load", "uplift": "uplift", "withdrawal": "pull"}


def _bears(keys: HardwareRatingKeys, part: RatedPart) -> bool:
    return keys.bears if keys.bears is not None else part.ratings.keys() <= {"uplift", "withdrawal"}


def _dead_lateral(cases: Sequence[HardwareCase]) -> float:
    """Return the lateral component of the dead load, or zero."""
    effects = (case.combination.effects.get("D") for case in cases if case.combination)
    return next((dead.components["lateral"].magnitude for dead in effects if dead and "lateral" in dead.components), 0)
