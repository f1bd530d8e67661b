"""The keys of a steel plate, and of a bolt's steel."""

from typing import Annotated

from pydantic import Field

from calcreport.keys.declaring import Inputs, flag, number
from calcreport.methods.common import fasteners, ranges, steel_keys
from calcreport.spec.tables.fields import Factor, Length


class PlateKeys(Inputs):
    length = steel_keys.LENGTH
    buckling_length = number(
        Length,
        "L_b",
        "Buckling length",
        "of a plate in compression: the longest run between fasteners, which in a splice crosses the butt",
        usual=ranges.lengths(1, 120),
        examples=("6 in", "12 in"),
        harmless=True,
    )
    buckling_factor = number(
        Annotated[Factor, Field(ge=0.5, le=2.5)],
        "K_p",
        "Effective length factor",
        "K, of a plate in compression",
        if_omitted="1.0",
        examples=(0.65, 1.2),
        harmless=True,
    )


class BoltSteelKeys(fasteners.Bolt):
    grade = steel_keys.GRADE
    threads_excluded = flag(
        "Threads excluded", "Whether the threads are kept out of every shear plane, for the bolt's steel", harmless=True
    )
    full_grip = flag(
        "Wood counts in the grip",
        "Whether an A307 bolt's reduction for a long grip counts the wood as well as the steel",
        harmless=True,
    )
