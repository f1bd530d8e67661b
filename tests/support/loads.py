"""A joint that is described in full, so that any condition is one of its loads."""

from tests.support.nds import BOLT
from tests.support.specs import changed, worked

SPLICE = changed(BOLT, main__angle="0 deg", side__angle="0 deg")


def bolt(**changes):
    return worked(changed(SPLICE, **changes))
