"""The keys of a steel plate, and of a bolt's steel."""

from typing import Annotated

from pydantic import Field

from calcreport.keys.declaring import Inputs, flag, number, word
from calcreport.methods.common import fasteners, ranges
from calcreport.spec.tables.fields import Factor, Length


class PlateKeys(Inputs):
    length = number(
        Length,
        "l_p{}",
        "Length",
        "of a plate along the rows, or of concrete along its edges where both ends are near",
        usual=ranges.lengths(1, 1200),
        examples=("30 in", "48 in"),
    )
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


class BentPlateKeys(Inputs):
    shape = word(
        ("tee", "angle"),
        "Shape",
        "of a steel plate that is pulled: a tee between two lines of fasteners, or an angle beside one",
        harmless=True,
    )
    bending_arm = number(
        Length,
        "b_p",
        "Bending arm",
        "along the rows, from a fastener to the face of a tee's stem or post, or to the center of an angle's other leg",
        usual=ranges.lengths(0.25, 24),
        examples=("1 1/2 in", "2 in"),
        harmless=True,
    )


class BoltSteelKeys(fasteners.Bolt):
    grade = word(
        ("A307", "A325", "F1554-36"),
        "Grade",
        "of the bolt's steel",
        harmless=True,
        synonyms=(("A307", "A307 A"), ("A325", "F3125 A325")),
    ).by_default("A307")
    threads_excluded = flag(
        "Threads excluded", "Whether the threads are kept out of every shear plane, for the bolt's steel", harmless=True
    )
    full_grip = flag(
        "Wood counts in the grip",
        "Whether an A307 bolt's reduction for a long grip counts the wood as well as the steel",
        harmless=True,
    )
