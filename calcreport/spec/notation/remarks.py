"""The remarks that drawings add to a callout, such as TYP, HDG and MAX.

Only a remark that leaves the value as it is belongs here. Any other, such as EA. SIDE or CLR, is left in the text,
which is then refused.
"""

import re
from functools import lru_cache
from typing import NamedTuple

_NEUTRAL = (
    r"typ(?:ical)?|u\.?n\.?o|u\.?o\.?n|cont(?:inuous)?|h\.?d\.?g|zinc[ -]plated"
    r"|(?:hot[ -]dip(?:ped)? |h\.?d\.? )?galv(?:anized)?"
)
_REMARK = re.compile(rf"(?<![^\W\d_])(?:{_NEUTRAL}|(min|max)(?:imum)?)(?![^\W_])\.?", re.IGNORECASE)
_GAP = "\0"
_ENCLOSED = re.compile(r"\([ ,]*\0[\0 ,]*\)")
_WITH_PUNCTUATION = re.compile(r"[ ,]*\0[\0 ,]*")
_LONGEST = 200


class Remarked(NamedTuple):
    text: str  # without the remarks
    bounds: frozenset[str] = frozenset()  # "min" or "max", where the text is marked as one


@lru_cache(maxsize=4096)
def split_remarks(typed: str) -> Remarked:
    """Separate a callout from its remarks. Text that is nothing but remarks is left as it is."""
    if len(typed) > _LONGEST or not (found := _REMARK.findall(typed)):
        return Remarked(typed)
    text = _WITH_PUNCTUATION.sub(" ", _ENCLOSED.sub(_GAP, _REMARK.sub(_GAP, typed))).strip()
    return Remarked(text, frozenset(bound.lower() for bound in found if bound)) if text else Remarked(typed)


def without_remarks(typed: str) -> str:
    return split_remarks(typed).text
