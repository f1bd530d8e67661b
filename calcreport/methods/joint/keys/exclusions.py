"""The keys by which an engineer excludes a check, with a reason."""

from typing import Annotated

from pydantic import AfterValidator, Field

from calcreport.errors import InvalidValueError
from calcreport.keys.declaring import Inputs, Key, word
from calcreport.spec.tables.fields import Text


def _require_words(reason: str) -> str:
    if not any(character.isalpha() for character in reason):
        raise InvalidValueError("gives no reason.", "Say in words why the check does not apply; the sheet prints it.")
    return reason.strip()


_Reason = Annotated[Text, Field(max_length=400), AfterValidator(_require_words)]


def _exclusion(check: str, meaning: str = "") -> Key[str | None]:
    return word(
        _Reason,
        f"{check} check",
        meaning or f"Why {check.lower()} is not checked",
        "excluded; see Checks",
        harmless=True,
    )


class MemberExclusions(Inputs):
    SCHEMA_NAME = "MemberExclusions"

    end_distance = _exclusion("End distance")
    edge_distance = _exclusion("Edge distance")
    net_section = _exclusion("Net section")
    row_tear_out = _exclusion("Row tear-out")
    group_tear_out = _exclusion("Group tear-out")
    shear = _exclusion("Shear", "Why shear at the connection is not checked")
    hung_load = _exclusion("Hung load", "How a load that hangs below the neutral axis is provided for")
    washer_bearing = _exclusion("Washer bearing")


class CommonExclusions(MemberExclusions):
    """The exclusions that apply whatever the fastener."""

    spacing = _exclusion("Spacing", "Why the spacing in a row is not checked")
    row_spacing = _exclusion("Row spacing")
    spread = _exclusion("Spread", "Why the fasteners may lie over 5 in apart across the grain")
    tie = _exclusion("Tie", "How a guard post's rim joist is tied back to the framing")
    plate = _exclusion("Steel plate", "Why the steel plate is not checked here")
    plate_bending = _exclusion("Plate bending", "How bending, prying and pull-over of the plate are provided for")


class Exclusions(CommonExclusions):
    SCHEMA_NAME = "Exclusions"

    pull_through = _exclusion("Pull-through", "Why the head is not checked for pulling through")
    anchorage = _exclusion("Anchorage", "Why the concrete and the anchors in it are not checked here")
    steel_tension = _exclusion("Steel tension", "Why tension in the fastener is not checked")
