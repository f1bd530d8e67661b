"""Looks up a member's design values from its keys, and says what is missing or left open."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.sources import Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import Inputs
from calcreport.methods.common import keys as common
from calcreport.methods.common.keys import Member
from calcreport.methods.common.lumber import section
from calcreport.methods.common.lumber.woods import Wood
from calcreport.standards import subjects
from calcreport.standards.nds.lumber import adjustment
from calcreport.standards.nds.lumber.graded import Factor, GradedLumber, Service
from calcreport.standards.nds.lumber.tables import NotTabulatedError, find_row, is_glulam


@dataclass(eq=False)
class MemberLumber:
    """A member that has a grade. Its service and incising keys count as used only once a value is looked up."""

    keys: Member
    service: common.Service
    wood: Wood
    name: str  # in the labels of steps
    extra_factors: Mapping[str, Factor] = field(default_factory=dict)  # see `GradedLumber`
    modulus_rule: Rule | None = None

    def __post_init__(self) -> None:
        section.refuse_nominal_glulam(self.keys, self.wood)

    @property
    def is_glulam(self) -> bool:
        return is_glulam(self.wood.grade)

    @property
    def face(self) -> str:
        return section.glulam_face(self.keys)

    @property
    def needs_size(self) -> bool:
        return section.needs_size(self.keys, self.wood)

    def design_value(self, work: Worksheet, kind: str) -> Value | None:
        """Return a value adjusted for everything but duration. If the tables have none, warn and return None."""
        if isinstance(graded := self._graded, NotTabulatedError):
            work.note(Topic.WARNING, f"No strengths are looked up for the {self.keys.path} member: {graded}.")
            return None
        value = graded.design_value(work, kind)
        if self.wood.is_treated and self.keys.incised is None and graded.is_reduced_by_incising(kind):
            question_incising(work, self.keys, graded.row.species)
        return value

    def warn_if_above(self, work: Worksheet, kind: str, given: Value) -> None:
        if isinstance(self._graded, GradedLumber):
            self._graded.warn_if_above(work, kind, given)

    @cached_property
    def _graded(self) -> GradedLumber | NotTabulatedError:
        try:
            return self._look_up()
        except NotTabulatedError as error:
            return error.with_traceback(None)

    def _look_up(self) -> GradedLumber:
        keys, service, wood = self.keys, self.service, self.wood
        if wood.species is None:
            raise NotTabulatedError("its species is not listed in the NDS")
        cross_section = section.read_section(keys, wood)
        heat = service.read(common.SUSTAINED_TEMPERATURE)
        temperature = adjustment.temperature_column(heat.magnitude) if heat else Service().temperature
        row = find_row(wood.species.name, wood.grade, cross_section)
        sizes = (Member.size,) if keys.gives(Member.size) else (Member.thickness, Member.width)
        depends_on = [
            *keys.paths(Member.species, Member.grade, *sizes),
            *keys.paths(Member.face) * row.is_glulam,
            *keys.paths(Member.incised) * row.is_dimension_lumber,
            *service.paths(common.Service.moisture, common.SUSTAINED_TEMPERATURE),
        ]
        return GradedLumber(
            row,
            cross_section,
            Service(service.moisture != "dry", temperature),
            is_incised=bool(keys.incised),
            name=self.name,
            tag=keys.tag,
            keys=frozenset(depends_on),
            extra_factors=self.extra_factors,
            modulus_rule=self.modulus_rule,
        )


def question_incising(work: Worksheet, keys: Inputs, species: str) -> None:
    """For treated lumber whose `incised` is not given, state a condition or a requirement."""
    if species.startswith(adjustment.USUALLY_INCISED):
        key = keys.dotted(Member.incised)
        finding = f"Treated {species} is usually incised, which lowers its strength."
        work.condition(finding, key, id=f"incising.{keys.path}", advice=f"Give {key}.")
    else:
        work.specify(subjects.WOOD, f"Treated {species}: not incised.")
