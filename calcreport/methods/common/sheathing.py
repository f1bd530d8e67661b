"""The keys of a layer of sheathing between a joint's members."""

from calcreport.engine.calculation import Value
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.joint import SHEATHING_NAMES, Interlayer
from calcreport.keys.declaring import Inputs, flag, number, table, word
from calcreport.methods.common import ranges
from calcreport.methods.common.keys import PANELS
from calcreport.spec.tables.fields import Length


class SheathingKeys(Inputs):
    SCHEMA_NAME = "Sheathing"

    material = word(
        tuple(SHEATHING_NAMES),
        "Sheathing material",
        "What lies between the members",
        labels=tuple(SHEATHING_NAMES.items()),
        harmless=False,
    ).required()
    thickness = number(
        Length,
        "t_sh",
        "Sheathing thickness",
        "of a layer between the side and main members, in single shear",
        usual=ranges.lengths(0.1, 4),
        examples=("1/2 in", "3/4 in"),
        harmless=False,
    ).required()
    fastened = flag(
        "Sheathing fastened",
        "Whether a structural panel is fastened to the main member for this load, and so is not a gap",
        harmless=True,
    )

    @property
    def is_given(self) -> bool:
        return self.gives(SheathingKeys.material, SheathingKeys.thickness) or bool(
            self.as_given(SheathingKeys.fastened)
        )

    @property
    def is_panel(self) -> bool:
        return self.material in PANELS

    @property
    def is_wood(self) -> bool:
        """Whether it is a wood structural panel or lumber."""
        return self.is_panel or self.material == "lumber"

    @property
    def noun(self) -> str:
        return SHEATHING_NAMES[self.material]

    @property
    def layer(self) -> Interlayer:
        return Interlayer(self.material, self.thickness.magnitude)

    def callout(self, work: Worksheet) -> str:
        """Describe it as a drawing does, such as 1/2" OSB."""
        thickness: Value = self.thickness
        return f"{work.callout(thickness)} {self.noun}"


SHEATHING = table(SheathingKeys, "Sheathing", "A layer between the side and main members")
