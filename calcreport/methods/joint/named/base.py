"""The points at which a named joint adds to the calculation. Most joints add nothing."""

from collections.abc import Sequence
from typing import ClassVar

from calcreport.engine.worksheet import Worksheet
from calcreport.figures import joint as figures
from calcreport.keys.declaring import Inputs
from calcreport.methods.common.joint_capacity import Bound
from calcreport.methods.joint.keys.connection import Connection
from calcreport.methods.joint.keys.loads import COMPONENTS
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.loading.transfer import LoadTransfer
from calcreport.methods.joint.model.joint import Joint


class NamedJoint(LoadTransfer):
    """The methods are in the order of the sheet."""

    NOUN: ClassVar[str] = "a joint"
    REFUSED_LOADS: ClassVar[tuple[str, ...]] = ()  # the components that its statics have no place for
    LOAD_ADVICE: ClassVar[str] = ""

    def __init__(self, work: Worksheet, calc: Connection) -> None:
        super().__init__(work, calc)
        self.calc = calc

    def validate(self) -> None:
        """Raise SpecError for keys that do not describe a joint of this name."""
        for load in self.calc.load:
            for key in (COMPONENTS[name] for name in self.REFUSED_LOADS):
                if getattr(load.as_given(key), "magnitude", 0):
                    advice = f"{self.LOAD_ADVICE} For another load, leave out joint."
                    raise load.refusal(key, f"is not a load on {self.NOUN}.", advice, keys=["joint"], id="unsupported")

    def describe(self, joint: Joint) -> None:
        """State its premises, its conditions and what it leaves unchecked."""
        if self.calc.gives(Connection.height) and joint.is_pulled and not (self.calc.joint or joint.has_overturning):
            finding, advice = "The load is taken at the fasteners, not at its height.", 'Give joint = "guard-post".'
            self.work.condition(finding, "joint", "height", id="height_not_used", advice=advice)

    def drawn(self, figure: figures.Joint, placing: Placing) -> figures.Joint:
        """Return the figure the right way up, with what stands around the joint."""
        return figure

    def publish(self, work: Worksheet, joint: Joint) -> None:
        """Publish the results that follow from the wood's checks on `work`."""

    def on_rated_part(self, placing: Placing, work: Worksheet, case: Case) -> Case:
        """Return a case with the forces that it puts on the rated part."""
        return case

    def capacity(self, joint: Joint, bounds: Sequence[Bound]) -> Sequence[Bound]:
        """Return the bounds on its capacity in terms of its typed loads."""
        return bounds

    def require_wood(self, member: Inputs) -> None:
        if member.gives(MemberKeys.material):
            finding = f"is given, but the {self.calc.parts[member.path].role} of {self.NOUN} is wood."
            advice = "Give its size and species, or leave out joint."
            raise member.refusal(MemberKeys.material, finding, advice, keys=["joint"], id="unsupported")

    def require_usual_grain(self, member: Inputs) -> None:
        """Refuse an angle, or an end grain, that contradicts the joint's name."""
        part, angle = self.calc.parts[member.path], member.as_given(MemberKeys.angle)
        is_end_grain = member.as_given(MemberKeys.grain) == "end"
        if is_end_grain or (angle and abs(angle.magnitude - part.angle) > 0.5):
            key = MemberKeys.grain if is_end_grain else MemberKeys.angle
            finding = f"does not suit {self.NOUN}, whose {part.role} is loaded at {part.angle:.3g}° on its side grain."
            raise member.refusal(key, finding, "Remove it, or leave out joint.", keys=["joint"], id="conflict")


def symbol_of(load: Inputs, symbol: str, tag: str) -> str:
    """Return a key's symbol with the subscript of one load."""
    return symbol.format(tag or load.tag).rstrip("_")
