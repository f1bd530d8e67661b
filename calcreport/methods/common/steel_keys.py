"""The keys of a plate and of a bolt's steel that joints in wood and anchors in concrete share."""

from calcreport.keys.declaring import Inputs, number, word
from calcreport.methods.common import ranges
from calcreport.spec.tables.fields import Length

LENGTH = number(
    Length,
    "l_p{}",
    "Length",
    "of a plate along the rows, or of concrete along its edges where both ends are near",
    usual=ranges.lengths(1, 1200),
    examples=("30 in", "48 in"),
)
GRADE = word(
    ("A307", "A325", "F1554-36", "F1554-55", "F1554-105"),
    "Grade",
    "of the bolt's steel",
    harmless=True,
    synonyms=(("A307", "A307 A"), ("A325", "F3125 A325")),
).by_default("A307")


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
        "from a fastener to the face of a tee's stem or post, or to the center of an angle's other leg; for a plate "
        "at 90° to its load, from the fasteners' center to its support",
        usual=ranges.lengths(0.25, 24),
        examples=("1 1/2 in", "2 in"),
        harmless=True,
    )
