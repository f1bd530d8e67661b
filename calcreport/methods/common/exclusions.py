"""How a key that excludes a check is declared, and the exclusions that methods share."""

from typing import Annotated

from pydantic import AfterValidator, Field

from calcreport.errors import InvalidValueError
from calcreport.keys.declaring import Key, word
from calcreport.spec.tables.fields import Text


def _require_words(reason: str) -> str:
    if not any(character.isalpha() for character in reason):
        raise InvalidValueError("gives no reason.", "Say in words why the check does not apply; the sheet prints it.")
    return reason.strip()


_Reason = Annotated[Text, Field(max_length=400), AfterValidator(_require_words)]


def exclusion(check: str, meaning: str = "") -> Key[str | None]:
    return word(
        _Reason,
        f"{check} check",
        meaning or f"Why {check.lower()} is not checked",
        "excluded; see Checks",
        harmless=True,
    )


PLATE = exclusion("Steel plate", "Why the steel plate is not checked here")
PLATE_BENDING = exclusion("Plate bending", "How bending, prying and pull-over of the plate are provided for")
