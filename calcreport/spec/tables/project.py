"""The keys for the project, its revisions and the firm."""

import datetime
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from calcreport.errors import InvalidValueError
from calcreport.spec import limits
from calcreport.spec.tables.engineer import Engineer
from calcreport.spec.tables.fields import Line, Mark, SpecTable, Text, key
from calcreport.units import System


def _written_date(typed: object) -> object:
    if isinstance(typed, datetime.date):
        return typed
    try:
        return datetime.date.fromisoformat(str(typed).strip())
    except ValueError:
        raise InvalidValueError(f'"{typed}" is not a date.', "Write year-month-day, such as 2026-12-21.") from None


def _initials(typed: str) -> str:
    if not typed.strip():
        raise InvalidValueError("is empty.", "Give the initials of the engineer who confirmed the rule.")
    return typed


Date = Annotated[datetime.date, BeforeValidator(_written_date)]


Paragraph = Annotated[Text, Field(max_length=limits.TEXT_LENGTH)]
_LABELS: dict[str, Any] = {"x-labels": {"us": "US", "si": "SI", "a4": "A4", "by-calc": "By calc (L1-2)"}}


class Confirmation(SpecTable):
    by: Annotated[Mark, AfterValidator(_initials)] = Field(description="The initials of who confirmed the rule")
    date: Date = Field(description="When it was confirmed")


class Firm(SpecTable):
    """The keys of the firm's file."""

    name: Line = key("The firm's name", "")
    address: Line = key("Its address", "")
    phone: Mark = key("Its telephone number", "")
    email: Line = key("Its email address", "")
    web: Line = key("Its website", "")
    registration: Line = key("Its registration or certificate of authorization, as it is to be printed", "")
    logo: Text = key("A PNG, JPEG or SVG image, named from the folder of the firm's file", "")
    products: dict[str, dict[str, Any]] = key(
        "Makers' products by name, each with the keys of a `fastener`, a `member` or a `rating` from its report", {}
    )
    confirmed: dict[str, Confirmation] = key(
        "The rules that an engineer has confirmed, each by the name that `check` gives, with `by` and `date`", {}
    )


class Revision(SpecTable):
    mark: Mark = Field(description="The revision's number or letter")
    date: Date | None = key("When it was issued")
    description: Annotated[Text, Field(max_length=1000)] = key("What it was issued for, or what changed", "")
    by: Mark = key("Who made it", "")
    checked: Mark = key("Who checked it", "")
    approved: Mark = key("Who approved it", "")


class Project(SpecTable):
    name: Line = key("The project's name", "")
    number: Mark = key("Job number", "", "Job number")
    client: Line = key("The client", "")
    address: Line = key("Where the work is", "")
    jurisdiction: Line = key("The authority that reviews it", "")
    date: Date | None = key("Date of issue, unless the last revision has a date; a final report needs one")
    revision: Mark = key("The revision's mark; by default, that of the last in revisions", "")
    by: Line = key("Who made the calculation; by default, the engineer", "", "Made by")
    checked: Line = key("Who checked it", "", "Checked by")
    status: Literal["preliminary", "final"] = key("A preliminary report is watermarked", "preliminary")
    units: System = Field("us", description="The units that results are shown in", json_schema_extra=_LABELS)
    paper: Literal["letter", "a4"] = Field("letter", description="Paper size", json_schema_extra=_LABELS)
    page_numbers: Literal["continuous", "by-calc"] = Field(
        "continuous", description="Whether pages are numbered straight through, or as L1-2", json_schema_extra=_LABELS
    )
    engineer: Engineer = key("Who stamps the report", Engineer.model_construct())
    firm: Text = key("A TOML, JSON or YAML file of the firm's name, address and logo", "", "Firm's file")
    fonts: tuple[Text, ...] = Field((), max_length=8, description="Font files for characters that ours lack")
    codes: tuple[Paragraph, ...] = Field((), max_length=100, description="The governing codes and standards")
    criteria: dict[Line, Annotated[Text, Field(max_length=2000)]] = Field(
        {}, max_length=100, description="Design criteria, each a name and its text"
    )
    notes: tuple[Paragraph, ...] = Field((), max_length=100, description="General notes and assumptions")
    revisions: tuple[Revision, ...] = Field((), max_length=100, description="The revision table, oldest first")

    @property
    def current_revision(self) -> str:
        return self.revision or (self.revisions[-1].mark if self.revisions else "")

    @property
    def issue_date(self) -> datetime.date | None:
        """The date of the title block and the seal: the latest revision's, or else the project's."""
        return (self.revisions[-1].date if self.revisions else None) or self.date

    @model_validator(mode="after")
    def _revision_is_the_last(self) -> Self:
        if self.revisions and self.current_revision != self.revisions[-1].mark:
            raise InvalidValueError(
                f'The revision is "{self.revision}", but the table of revisions ends with "{self.revisions[-1].mark}".',
                "Add a row to revisions, or leave revision out.",
                keys=("project.revision", "project.revisions"),
                id="conflict",
            )
        return self

    @model_validator(mode="after")
    def _final_is_dated(self) -> Self:
        if self.status == "final" and self.issue_date is None:
            advice = 'Add one, such as 2026-12-21, or set "preliminary".'
            keys = ("project.date", "project.status")
            raise InvalidValueError("A final report needs a date.", advice, keys=keys, id="conflict")
        return self
