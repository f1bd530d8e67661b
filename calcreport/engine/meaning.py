"""What a result means: a demand, a capacity or neither, and the design format and load duration that it is for."""

from collections.abc import Iterable
from enum import StrEnum
from typing import NamedTuple


class Role(StrEnum):
    DEMAND = "demand"
    CAPACITY = "capacity"
    NEITHER = "neither"  # a size, a count or a factor
    UNKNOWN = "unknown"  # the engineer's own value in a custom calc


class Meaning(NamedTuple):
    """The meaning of one result. A duration is given as its factor: C_D in ASD, and λ in LRFD."""

    role: Role
    design: str = ""  # "ASD", "LRFD" or "ultimate"; a worksheet fills in its own
    is_combined: bool = False  # a demand from a load case, which has its load factors already
    is_reference: bool = False  # a capacity before its adjustment factors
    duration: float | None = None  # None for a value that does not depend on it
    # A capacity holds at this duration and any shorter. A demand covers every case if taken at this or any longer.
    duration_limit: float | None = None
    scales: bool = False  # past its limit, a capacity falls in proportion to the duration factor
    kind: str = ""  # set on a demand that comes from one kind of load alone
    load_factor: float = 1  # on that kind
    caution: str = ""  # why a demand may be less than the maximum force

    def at_duration(self, duration: float, scales: bool = True) -> "Meaning":
        """Return the meaning of a value that was calculated at a load duration."""
        return self._replace(duration=duration, duration_limit=duration, scales=scales)

    @property
    def is_known(self) -> bool:
        """Whether there is anything for a link to keep."""
        return self.is_combined or self.role is Role.CAPACITY

    def duration_words(self, factor: float) -> str:
        return f"{'λ' if self.design == 'LRFD' else 'C_D'} = {factor:.3g}"

    @property
    def words(self) -> str:
        """The meaning as a phrase, such as "an ASD capacity at C_D = 1.6"."""
        noun = "reference design value" if self.is_reference else self.role.value
        if self.is_combined:
            noun = "load that is already combined"
        phrase = f"an {self.design} {noun}" if self.design else f"a {noun}"
        return f"{phrase}, at {self.duration_words(self.duration)}" if self.duration else phrase


DEMAND = Meaning(Role.DEMAND, is_combined=True)
CAPACITY = Meaning(Role.CAPACITY)
REFERENCE = Meaning(Role.CAPACITY, "ASD", is_reference=True).at_duration(1.0)
NEITHER = Meaning(Role.NEITHER)
UNKNOWN = Meaning(Role.UNKNOWN)


def derived_from(meanings: Iterable[Meaning]) -> Meaning:
    """Return what is still known of a force, moment or stress that a custom formula calculates from these values.

    The formula may have converted them, so nothing that a link converts by is kept.
    """
    # The formula is likely to adjust a reference value, to a duration and a format that cannot be known.
    known = [CAPACITY if each.is_reference else each for each in meanings if each.is_known]
    demands = [each for each in known if each.is_combined]
    if not (sources := demands or known):
        return UNKNOWN
    designs = {each.design for each in sources}
    kinds = {each.kind if each.load_factor == 1 else "" for each in sources}
    timed = [each for each in sources if each.duration_limit]
    strictest = (min if demands else max)(timed or sources, key=lambda each: each.duration_limit or 0)
    return strictest._replace(
        role=strictest.role if len({each.role for each in known}) == 1 else Role.UNKNOWN,
        design=" and ".join(sorted(filter(None, designs))),
        scales=False,
        kind=kinds.pop() if len(kinds) == 1 else "",
        load_factor=1,
        caution=next((each.caution for each in sources if each.caution), ""),
    )
