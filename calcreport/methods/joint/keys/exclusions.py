"""The keys by which an engineer excludes a check, with a reason."""

from calcreport.keys.declaring import Inputs
from calcreport.methods.common import exclusions
from calcreport.methods.common.exclusions import exclusion


class MemberExclusions(Inputs):
    SCHEMA_NAME = "MemberExclusions"

    end_distance = exclusion("End distance")
    edge_distance = exclusion("Edge distance")
    net_section = exclusion("Net section")
    row_tear_out = exclusion("Row tear-out")
    group_tear_out = exclusion("Group tear-out")
    shear = exclusion("Shear", "Why shear at the connection is not checked")
    hung_load = exclusion("Hung load", "How a load that hangs below the neutral axis is provided for")
    washer_bearing = exclusion("Washer bearing")


class CommonExclusions(MemberExclusions):
    """The exclusions that apply whatever the fastener."""

    spacing = exclusion("Spacing", "Why the spacing in a row is not checked")
    row_spacing = exclusion("Row spacing")
    spread = exclusion("Spread", "Why the fasteners may lie over 5 in apart across the grain")
    tie = exclusion("Tie", "How a guard post's rim joist is tied back to the framing")
    plate = exclusions.PLATE
    plate_bending = exclusions.PLATE_BENDING


class Exclusions(CommonExclusions):
    SCHEMA_NAME = "Exclusions"

    pull_through = exclusion("Pull-through", "Why the head is not checked for pulling through")
    anchorage = exclusion("Anchorage", "Why the concrete and the anchors in it are not checked here")
    steel_tension = exclusion("Steel tension", "Why tension in the fastener is not checked")
