"""One end of a knee brace, on its post or its beam."""

from dataclasses import replace

from calcreport.engine.calculation import Topic
from calcreport.figures import joint as figures
from calcreport.methods.joint.keys.connection import Connection
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.model.joint import Joint
from calcreport.methods.joint.named.base import NamedJoint


class KneeBrace(NamedJoint):
    NOUN = "a knee brace"

    def validate(self) -> None:
        super().validate()
        self.require_usual_grain(self.calc.side)

    def describe(self, joint: Joint) -> None:
        work, main = self.work, joint.main.name
        self.calc.show(Connection.braced_to)
        sense = "compression" if joint.side.keys.as_given(MemberKeys.stress) == "compression" else "tension"
        whole = "the braces together" if joint.side.count > 1 else "the brace"
        work.premise("Joint", f"The lateral load is the axial force in {whole}, positive in {sense}.")
        work.note(Topic.NOT_CHECKED, f"The brace's buckling and its other end, and the {main} in bending.")

    def drawn(self, figure: figures.Joint, placing: Placing) -> figures.Joint:
        geometry = figure.geometry
        main, to_end = geometry.main.outline, geometry.side.outline.to_end
        # A brace rises from its post, and hangs from its beam.
        plumb, sign = (main.to_edge, -1) if placing.joint.main.role == "beam" else (main.to_end, 1)
        return replace(figure, geometry=replace(geometry, down=plumb if sign * plumb.dot(to_end) > 0 else -plumb))
